//! Whole plots: marks inside axes, and the ways to put several together.

mod bars;
mod caption;
mod chart;
mod color_bar;
mod multiples;
mod panels;
pub(crate) mod veil;

pub use bars::{BarRow, bar_chart, bar_chart_height, row_chart};
pub use caption::{LegendEntry, Swatch, captioned, footnoted};
pub use chart::{Chart, Plot};
pub(crate) use color_bar::color_bar_layout;
pub use color_bar::with_color_bar;
pub use multiples::{multiples_in_columns, small_multiples};
pub use panels::stack;
