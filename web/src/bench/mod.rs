//! The workbench: the sliders, the verdict, and the views of one scenario.

mod card;
mod method;
mod notices;
mod page;
mod slider;
mod sliders;
mod state;
mod tabs;
mod verdict;
mod views;

pub use page::Workbench;
use state::Bench;
