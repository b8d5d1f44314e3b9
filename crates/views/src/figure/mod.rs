//! The pictures that only the sources' figures need: their surfaces, a close-up, their thumbnails and end values.

mod end_value;
mod phase_line;
mod surface;
mod thumbnail;

pub use end_value::end_value;
pub use phase_line::close_up;
pub use surface::Surface;
pub use thumbnail::{Thumbnail, Thumbnails};
