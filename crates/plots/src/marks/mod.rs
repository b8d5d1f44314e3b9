//! The things that are drawn inside a chart's frame.

mod field;
mod heat_map;
mod line;
mod marker;
mod region;
mod ribbon;
mod rule;
mod sample;
mod sketch;
pub(crate) mod trace;

pub use field::{Contour, FlowArrows, VectorField};
pub use heat_map::{Characteristics, HeatMap};
pub use line::Line;
pub use marker::{Glyph, Marker, Points};
pub use region::Region;
pub use ribbon::Ribbon;
pub use rule::Rule;
pub use sample::{Cloud, Histogram};
pub use sketch::Sketch;

use crate::{RichText, Series, Swatch};

/// Marks are drawn in the order in which they were added, and their labels over them all.
pub trait Mark {
    fn draw(&self, sketch: &mut Sketch);

    /// Its numbers, named by its label, given the titles of the axes. A decoration has none.
    fn series(&self, _titles: [&RichText; 2]) -> Option<Series> {
        None
    }

    /// Its sample in a legend.
    fn swatch(&self) -> Option<Swatch> {
        None
    }
}
