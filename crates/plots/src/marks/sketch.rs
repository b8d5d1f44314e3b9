//! A frame being drawn in. It holds the marks' labels back, to set each where it hides the least.

use super::trace::trace;
use crate::{Align, Color, Frame, Label, Pen, Picture, Point, Rect, RichText, Shape, Theme};

/// More labels than this could not be read, and placing them takes quadratic time.
const MOST_LABELS: usize = 40;

pub struct Sketch<'a> {
    pub(crate) frame: Frame,
    pub(crate) theme: &'a Theme,
    pub(crate) picture: &'a mut Picture,
    /// Markers and labels, which no label may cover.
    pub(crate) taken: Vec<Rect>,
    /// Which of the picture's shapes are curves that labels should keep off.
    curves: Vec<usize>,
    /// For each label, its possible places, best first.
    labels: Vec<Vec<Label>>,
}

impl<'a> Sketch<'a> {
    pub(crate) fn new(frame: Frame, theme: &'a Theme, picture: &'a mut Picture) -> Self {
        Self { frame, theme, picture, taken: Vec::new(), curves: Vec::new(), labels: Vec::new() }
    }

    /// The visible pieces of a curve through data points, in pixels.
    pub(crate) fn trace(&self, mut points: Vec<Point>) -> Vec<Vec<Point>> {
        points.iter_mut().for_each(|point| *point = self.frame.to_pixel(*point));
        trace(&points, self.frame.window())
    }

    pub(crate) fn curve(&mut self, pixels: Vec<Point>, pen: Pen) {
        let stroke = pen.stroke(self.theme);
        if let [alone] = pixels[..] {
            return self.picture.disc(alone, stroke.width / 2.0, stroke.color);
        }
        self.curves.push(self.picture.shapes.len());
        self.picture.stroke(pixels, stroke);
    }

    /// A notched arrowhead centred on a point, for a direction of any length.
    pub(crate) fn arrowhead(&mut self, [x, y]: Point, [dx, dy]: Point, size: f64, color: Color) {
        let stretch = self.theme.px(size) / dx.hypot(dy);
        if stretch.is_finite() {
            let (dx, dy) = (dx * stretch, dy * stretch);
            let outline = [(0.6, 0.0), (-0.5, 0.42), (-0.25, 0.0), (-0.5, -0.42)];
            self.picture.fill(outline.map(|(on, off)| [x + on * dx - off * dy, y + on * dy + off * dx]).into(), color);
        }
    }

    pub(crate) fn label(&mut self, text: &RichText, color: Color, places: &[(Point, Align)]) {
        if !text.is_empty() && self.labels.len() < MOST_LABELS {
            // Text needs more contrast than a line does.
            let color = color.with_alpha(1.0).mixed(self.theme.ink(), 0.3);
            let label = Label::new(text.clone(), [0.0; 2], Align::Start, self.theme.small_type(), color);
            let label = label.fitted(0.8 * self.frame.rect.width());
            self.labels.push(places.iter().map(|&(at, align)| Label { at, align, ..label.clone() }).collect());
        }
    }

    /// A label with no free place is left out.
    pub(crate) fn set_labels(mut self) {
        for places in std::mem::take(&mut self.labels) {
            let is_free = |label: &Label| {
                let bounds = label.bounds();
                self.frame.rect.encloses(bounds) && !self.taken.iter().any(|taken| taken.overlaps(bounds))
            };
            let free = places.into_iter().filter(is_free);
            if let Some(label) = free.min_by_key(|label| self.curves_through(label.bounds())) {
                self.taken.push(label.bounds().grown(2.0));
                self.picture.fill(label.bounds().grown(1.0).corners(), self.theme.surface().with_alpha(0.82));
                self.picture.write(label);
            }
        }
    }

    fn curves_through(&self, rect: Rect) -> usize {
        let crosses = |pair: &[Point]| rect.clip_segment(pair[0], pair[1]).is_some();
        let shapes = self.curves.iter().filter_map(|&index| self.picture.shapes.get(index));
        shapes.filter(|shape| matches!(shape, Shape::Path { points, .. } if points.windows(2).any(crosses))).count()
    }
}

/// The eight places around a point, so far from it.
pub(super) fn places_around([x, y]: Point, gap: f64, theme: &Theme) -> [(Point, Align); 8] {
    let sides = [(1, -1), (-1, -1), (1, 1), (-1, 1), (1, 0), (-1, 0), (0, -1), (0, 1)];
    sides.map(|(across, down): (i8, i8)| {
        let at = [x + f64::from(across) * gap, y + f64::from(down) * (gap + 0.6 * theme.small_type())];
        (at, [Align::End, Align::Middle, Align::Start][(across + 1) as usize])
    })
}
