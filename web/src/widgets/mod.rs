//! Parts that know nothing of the open scenario.

mod buttons;
mod canvas;
mod chores;
mod copy_field;
mod dialog;
mod download;
mod go_to_figure;
mod header;
mod menu;
mod number_field;
mod plot;
mod qr_code;
mod repeat;
mod symbols;

pub use buttons::{Icon, IconButton, Toggle};
pub use chores::add_chore;
pub use copy_field::CopyField;
pub use dialog::Dialog;
pub use download::{download, download_png, download_svg_as_png};
pub use go_to_figure::go_to_figure;
pub use header::Header;
pub use menu::{Menu, MenuItem};
pub use number_field::NumberField;
pub use plot::{PlotCanvas, PlotHandle, Pointer, PointerPhase, ShownPlots, Veil};
pub use qr_code::qr_code;
pub use repeat::{Pace, repeat};
pub use symbols::{swatch, symbol};
