//! The workbench: the sliders, the verdict, and the views of one scenario.

mod announcer;
mod backdrop;
mod card;
mod controls;
mod critical;
mod distant;
mod export;
mod forms;
mod grid;
mod inputs;
mod lesson;
mod method;
mod notices;
mod offload;
mod page;
mod pins;
mod playback;
mod pool;
mod presenter;
mod share;
mod shortcuts;
mod slider;
mod sliders;
mod state;
mod tabs;
mod verdict;
mod views;
mod work;

pub use lesson::{answer_sheet, lesson_shelf, open_lesson_file};
pub use page::{Workbench, keep_place};
use state::Bench;
