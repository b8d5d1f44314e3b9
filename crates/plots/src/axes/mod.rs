//! Axes: their ranges, their ticks, and the mapping between data and pixels.

pub(crate) mod rulers;
mod scale;
pub(crate) mod ticks;

pub use scale::Scale;

use crate::{Point, Rect, RichText};

#[derive(Clone, Debug, PartialEq)]
pub struct Axis {
    pub scale: Scale,
    pub title: RichText,
}

impl Axis {
    pub fn new(scale: Scale, title: impl Into<RichText>) -> Self {
        Self { scale, title: title.into() }
    }
}

/// Where a chart's data were drawn: what hovering, clicking and zooming need.
#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
pub struct Frame {
    pub rect: Rect,
    pub x: Scale,
    pub y: Scale,
}

impl Frame {
    /// A coordinate with no place on its axis gives NaN; one outside the range gives a pixel outside the frame.
    #[inline]
    pub fn to_pixel(&self, [x, y]: Point) -> Point {
        let rect = self.rect;
        [rect.left + self.x.share(x) * rect.width(), rect.bottom - self.y.share(y) * rect.height()]
    }

    pub fn to_data(&self, [x, y]: Point) -> Point {
        let rect = self.rect;
        [self.x.value((x - rect.left) / rect.width()), self.y.value((rect.bottom - y) / rect.height())]
    }

    /// The frame and a hair more, so that a curve which runs along an edge is not lost to rounding.
    pub(crate) fn window(&self) -> Rect {
        self.rect.grown(0.25)
    }
}
