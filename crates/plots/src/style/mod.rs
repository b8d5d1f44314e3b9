//! Colours, pens and the theme that picks them.

mod color;
mod pen;
mod ramp;
mod theme;

pub use color::Color;
pub use pen::{Dash, Pen};
pub use ramp::{ColorScale, Ramp};
pub use theme::{Role, Theme};
