//! The display list that every plot produces, in CSS pixels from the top left, and the ways to put it out.

mod geometry;
mod monochrome;
mod paint;
mod pdf;
mod svg;
mod text;

pub use geometry::{Point, Rect, Size};
pub(crate) use geometry::{along, crisp, distance, drawable};
pub use paint::{Extras, SUBPIXELS, paint};
pub use pdf::{MissingCharacter, to_pdf};
pub use svg::to_svg;
pub use text::{Align, FONT_FAMILY, Label, RichText};

use crate::charts::veil::is_veiled;
use crate::{Color, Contents};

#[derive(Clone, Debug, PartialEq)]
pub struct Picture {
    pub size: Size,
    pub background: Color,
    /// From back to front.
    pub shapes: Vec<Shape>,
    pub contents: Contents,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Shape {
    Path { points: Vec<Point>, stroke: Stroke },
    Polygon { points: Vec<Point>, fill: Color },
    Disc { centre: Point, radius: f64, fill: Color },
    Text(Label),
    Raster(Raster),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stroke {
    pub color: Color,
    pub width: f64,
    /// Lengths drawn and skipped in turn, in widths. Empty for a solid line.
    pub dash: &'static [f64],
}

/// Coloured cells stretched over a rectangle, without smoothing.
#[derive(Clone, Debug, PartialEq)]
pub struct Raster {
    pub rect: Rect,
    pub columns: usize,
    pub rows: usize,
    /// Four bytes a cell, row by row from the top, as `ImageData` takes them.
    pub rgba: Vec<u8>,
}

impl Stroke {
    pub fn solid(color: Color, width: f64) -> Self {
        Self { color, width, dash: &[] }
    }

    /// The dash pattern as SVG's `stroke-dasharray`.
    pub fn dash_array(&self) -> String {
        let lengths: Vec<_> = self.dash.iter().map(|length| format!("{:.1}", length * self.width)).collect();
        if lengths.is_empty() { "none".to_owned() } else { lengths.join(" ") }
    }
}

impl Picture {
    pub fn new(size: Size, background: Color) -> Self {
        Self { size: drawable(size), background, shapes: Vec::new(), contents: Contents::default() }
    }

    pub fn stroke(&mut self, points: Vec<Point>, stroke: Stroke) {
        if points.len() > 1 && !is_veiled() {
            self.shapes.push(Shape::Path { points, stroke });
        }
    }

    /// A line of an axis or a grid, which a veiled plot keeps.
    pub(crate) fn ruling(&mut self, points: Vec<Point>, stroke: Stroke) {
        self.shapes.push(Shape::Path { points, stroke });
    }

    pub fn fill(&mut self, points: Vec<Point>, fill: Color) {
        if points.len() > 2 {
            self.shapes.push(Shape::Polygon { points, fill });
        }
    }

    pub fn disc(&mut self, centre: Point, radius: f64, fill: Color) {
        self.shapes.push(Shape::Disc { centre, radius, fill });
    }

    pub fn write(&mut self, label: Label) {
        if !label.text.is_empty() {
            self.shapes.push(Shape::Text(label));
        }
    }

    /// Lays another picture over this one, with its top left corner at the given point.
    pub fn place(&mut self, mut other: Self, [dx, dy]: Point) {
        let shift = |point: &mut Point| *point = [point[0] + dx, point[1] + dy];
        for shape in &mut other.shapes {
            match shape {
                Shape::Path { points, .. } | Shape::Polygon { points, .. } => points.iter_mut().for_each(shift),
                Shape::Disc { centre, .. } => shift(centre),
                Shape::Text(label) => shift(&mut label.at),
                Shape::Raster(raster) => raster.rect = raster.rect.shifted([dx, dy]),
            }
        }
        self.shapes.append(&mut other.shapes);
        self.contents.absorb(other.contents);
    }

    pub fn labels(&self) -> impl Iterator<Item = &Label> {
        self.shapes.iter().filter_map(|shape| if let Shape::Text(label) = shape { Some(label) } else { None })
    }
}
