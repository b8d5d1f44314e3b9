//! A model's results as plots and sentences. Everything here is a pure function of results, with no browser types,
//! so the screen, the exports and the tests all draw the same picture.

mod accuracy;
pub mod age;
pub mod analysis;
mod axis_memory;
pub mod compare;
pub mod data;
pub mod export;
pub mod figure;
mod ghost;
pub mod levels;
mod map;
pub mod moment;
pub mod naming;
mod panels;
pub mod portrait;
mod qr;
mod reduced;
mod slider_groups;
pub mod sweep;
mod time_series;
mod time_series_contents;
mod verdict;

pub use accuracy::{Deviation, largest_deviation};
pub use axis_memory::AxisMemory;
pub use ghost::{Ghost, pin_letter};
pub use map::{Map, SLIDERS};
pub use panels::{default_series, panels};
pub use qr::{TooLongForQr, qr_svg};
pub use reduced::Reduced;
pub use slider_groups::{SliderGroup, slider_groups};
pub use time_series::TimeSeries;
pub use time_series_contents::{LEVELS, RINGS};
pub use verdict::{Verdict, format_r0};
