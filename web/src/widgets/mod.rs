//! Parts that know nothing of the open scenario.

mod buttons;
mod canvas;
mod header;
mod number_field;
mod plot;
mod symbols;

pub use buttons::{Icon, IconButton, Toggle};
pub use header::Header;
pub use number_field::NumberField;
pub use plot::{PlotCanvas, PlotHandle, Pointer, PointerPhase};
pub use symbols::{swatch, symbol};
