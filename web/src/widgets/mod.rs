//! Parts that know nothing of the open scenario.

mod buttons;
mod chores;
mod copy_field;
mod dialog;
mod download;
mod every_frame;
mod go_to_figure;
mod header;
mod menu;
mod number_field;
mod optional_number;
mod plot;
mod qr_code;
mod shared_link;
mod symbols;
mod term;

pub use buttons::{Icon, IconButton, Toggle};
pub use chores::add_chore;
pub use copy_field::{CopyField, LATEX_CODE};
pub use dialog::Dialog;
pub use download::{download, download_bytes, download_png, download_png_at, download_svg_as_png};
pub use every_frame::every_frame;
pub use go_to_figure::go_to_figure;
pub use header::Header;
pub use menu::{Menu, MenuItem};
pub use number_field::NumberField;
pub use optional_number::optional_number;
pub use plot::{PlotCanvas, PlotHandle, Pointer, PointerPhase, ShownPlots, Veil};
pub use qr_code::qr_code;
pub use shared_link::{LINK, local_warning, shared_link};
pub use symbols::{swatch, symbol};
pub use term::term;
