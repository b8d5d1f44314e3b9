//! A model's results as plots and sentences. Nothing here uses browser types, so the screen, the exports and the
//! tests all draw the same picture.

mod accuracy;
pub mod age;
pub mod analysis;
mod axis_memory;
mod bands;
pub mod chance;
pub mod compare;
pub mod data;
pub mod export;
pub mod figure;
mod ghost;
pub mod levels;
mod map;
pub mod moment;
pub mod naming;
pub mod portrait;
mod qr;
mod reduced;
pub mod remote;
mod slider_groups;
pub mod sweep;
mod time_series;
pub mod uncertainty;
mod verdict;

pub use accuracy::{Deviation, largest_deviation};
pub use axis_memory::AxisMemory;
pub use ghost::{FEW_INFECTED, Ghost, is_flat_endemic, pin_letter, with_few_infected};
pub use map::{Map, SLIDERS};
pub use qr::{TooLongForQr, qr_svg};
pub use reduced::Reduced;
pub use slider_groups::{SliderGroup, grid_of, is_listed, slider_groups};
pub use time_series::{LEVELS, RINGS, TimeSeries, Underlay, default_series, panels};
pub use verdict::{Verdict, format_r0};
