//! A curve through data points, perhaps with arrows that show which way it is travelled.

use super::sketch::places_around;
use super::trace::{length, walk};
use super::{Mark, Sketch};
use crate::{Form, Pen, Point, RichText, Series, Swatch};
use std::borrow::Cow;

pub struct Line<'a> {
    x: Cow<'a, [f64]>,
    y: Cow<'a, [f64]>,
    pen: Pen,
    form: Form,
    label: RichText,
}

impl<'a> Line<'a> {
    /// Takes slices or vectors. A NaN, or a value that a logarithmic axis cannot show, leaves a gap.
    pub fn new(x: impl Into<Cow<'a, [f64]>>, y: impl Into<Cow<'a, [f64]>>, pen: Pen) -> Self {
        Self { x: x.into(), y: y.into(), pen, form: Form::Curve, label: RichText::default() }
    }

    pub fn arrows(self) -> Self {
        Self { form: Form::Path, ..self }
    }

    /// A boundary, whose summary names no start or end.
    pub fn outline(self) -> Self {
        Self { form: Form::Outline, ..self }
    }

    pub fn label(self, label: impl Into<RichText>) -> Self {
        Self { label: label.into(), ..self }
    }
}

impl Mark for Line<'_> {
    fn draw(&self, sketch: &mut Sketch) {
        let pieces = sketch.trace(self.x.iter().zip(self.y.iter()).map(|(&x, &y)| [x, y]).collect());
        label_along(sketch, &pieces, &self.label, self.pen);
        let mut heads = Vec::new();
        for piece in pieces {
            if self.form == Form::Path {
                arrows(sketch, &piece, self.pen, &mut heads);
            }
            sketch.curve(piece, self.pen);
        }
    }

    fn series(&self, [x, y]: [&RichText; 2]) -> Option<Series> {
        Some(Series::new(&self.label, self.form, &[(x, &self.x), (y, &self.y)]))
    }

    fn swatch(&self) -> Option<Swatch> {
        Some(Swatch::Line(self.pen))
    }
}

/// Spaces arrows by length on the screen, and skips those that would pile up on a cycle or in a spiral.
fn arrows(sketch: &mut Sketch, piece: &[Point], pen: Pen, heads: &mut Vec<Point>) {
    let (total, theme) = (length(piece), sketch.theme);
    if total < theme.px(24.0) {
        return;
    }
    let spacing = theme.px(150.0).min(total);
    for index in 0..((total / spacing).round() as usize).min(12) {
        let Some((at, direction)) = walk(piece, (index as f64 + 0.45) * spacing) else { break };
        if heads.iter().all(|&head| crate::picture::distance(head, at) > theme.px(48.0)) {
            heads.push(at);
            sketch.arrowhead(at, direction, 6.5 + 2.0 * pen.width, pen.color);
        }
    }
}

/// Offers a label several places beside the longest piece of a curve.
pub(super) fn label_along(sketch: &mut Sketch, pieces: &[Vec<Point>], label: &RichText, pen: Pen) {
    if label.is_empty() {
        return;
    }
    let Some(piece) = pieces.iter().max_by(|a, b| length(a).total_cmp(&length(b))) else { return };
    let spots = [0.7, 0.5, 0.85, 0.3].into_iter().filter_map(|share| walk(piece, share * length(piece)));
    let places: Vec<_> = spots.flat_map(|(at, _)| places_around(at, sketch.theme.px(5.0), sketch.theme)).collect();
    sketch.label(label, pen.color, &places);
}
