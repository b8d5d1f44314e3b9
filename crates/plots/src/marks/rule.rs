//! A straight line across the frame: an equilibrium level, the time of an event, a slider's value.

use super::sketch::places_around;
use super::{Mark, Sketch};
use crate::picture::along;
use crate::{Form, Pen, RichText, Series, Swatch};

pub struct Rule {
    value: f64,
    is_vertical: bool,
    pen: Pen,
    label: RichText,
}

impl Rule {
    pub fn horizontal(y: f64, pen: Pen) -> Self {
        Self { value: y, is_vertical: false, pen, label: RichText::default() }
    }

    pub fn vertical(x: f64, pen: Pen) -> Self {
        Self { is_vertical: true, ..Self::horizontal(x, pen) }
    }

    pub fn label(self, label: impl Into<RichText>) -> Self {
        Self { label: label.into(), ..self }
    }
}

impl Mark for Rule {
    fn draw(&self, sketch: &mut Sketch) {
        let (rect, [x, y]) = (sketch.frame.rect, sketch.frame.to_pixel([self.value; 2]));
        let [from, to] =
            if self.is_vertical { [[x, rect.top], [x, rect.bottom]] } else { [[rect.right, y], [rect.left, y]] };
        if sketch.frame.window().contains(from) {
            sketch.curve(vec![from, to], self.pen);
            let spots = [0.0, 1.0, 0.25, 0.5, 0.75].map(|share| along(from, to, share));
            let places =
                spots.iter().flat_map(|&at| places_around(at, sketch.theme.px(4.0), sketch.theme).into_iter().take(4));
            sketch.label(&self.label, self.pen.color, &places.collect::<Vec<_>>());
        }
    }

    fn series(&self, [x, y]: [&RichText; 2]) -> Option<Series> {
        Some(Series::new(&self.label, Form::Points, &[(if self.is_vertical { x } else { y }, &[self.value])]))
    }

    fn swatch(&self) -> Option<Swatch> {
        Some(Swatch::Line(self.pen))
    }
}
