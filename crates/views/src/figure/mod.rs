//! The pictures that only the sources' figures need: their surfaces, a close-up, and their thumbnails.

mod phase_line;
mod surface;
mod thumbnail;

pub use phase_line::close_up;
pub use surface::Surface;
pub use thumbnail::{Thumbnail, Thumbnails};
