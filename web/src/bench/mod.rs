//! The workbench: the sliders, the verdict, and the views of one scenario.

mod announcer;
mod card;
mod critical;
mod export;
mod method;
mod notices;
mod page;
mod share;
mod slider;
mod sliders;
mod state;
mod tabs;
mod verdict;
mod views;
mod work;

pub use page::Workbench;
use state::Bench;
