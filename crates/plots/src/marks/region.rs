//! Shaded areas. Give them a see-through colour, such as `color.with_alpha(0.12)`, and add them first.

use super::sketch::places_around;
use super::{Mark, Sketch};
use crate::{Color, Frame, Point, Rect, RichText, Swatch};

/// Like `to_pixel`, but what is infinite, or too low for a logarithmic axis, lies far beyond the frame's edge.
pub(super) fn edge_pixel(frame: &Frame, [x, y]: Point) -> Point {
    let finite = |value: f64, is_log: bool| value.clamp(if is_log { 5e-324 } else { f64::MIN }, f64::MAX);
    frame.to_pixel([finite(x, frame.x.is_log()), finite(y, frame.y.is_log())])
}

/// A strip between two values of x. With an infinite end it is a half-plane.
pub struct Region {
    corners: [Point; 2],
    color: Color,
    label: RichText,
}

impl Region {
    pub fn between_x(from: f64, to: f64, color: Color) -> Self {
        Self { corners: [[from, f64::MIN], [to, f64::MAX]], color, label: RichText::default() }
    }

    pub fn label(self, label: impl Into<RichText>) -> Self {
        Self { label: label.into(), ..self }
    }
}

impl Mark for Region {
    fn draw(&self, sketch: &mut Sketch) {
        let (frame, theme) = (sketch.frame.rect, sketch.theme);
        let [a, b] = self.corners.map(|corner| edge_pixel(&sketch.frame, corner));
        let rect = Rect {
            left: a[0].min(b[0]).max(frame.left),
            top: a[1].min(b[1]).max(frame.top),
            right: a[0].max(b[0]).min(frame.right),
            bottom: a[1].max(b[1]).min(frame.bottom),
        };
        if rect.width() > 0.0 && rect.height() > 0.0 && !(a[0] + a[1] + b[0] + b[1]).is_nan() {
            sketch.picture.fill(rect.corners(), self.color);
            let size = [self.label.width(theme.small_type()), theme.small_type()];
            let places = rect.corners().into_iter().flat_map(|corner| places_around(corner, theme.px(6.0), theme));
            let is_inside = |([x, y], align): &(Point, crate::Align)| {
                rect.encloses(Rect::around([x + size[0] * (0.5 - align.share()), *y], size))
            };
            sketch.label(&self.label, self.color, &places.filter(is_inside).collect::<Vec<_>>());
        }
    }

    fn swatch(&self) -> Option<Swatch> {
        Some(Swatch::Area(self.color))
    }
}
