//! Many values at once: how often they fall in each bin, or each as a speck.

use super::{Mark, Sketch};
use crate::{Color, Form, Rect, RichText, Scale, Series, Swatch};

pub struct Histogram {
    /// One more than the bins.
    edges: Vec<f64>,
    /// The percentage of the values in each bin.
    heights: Vec<f64>,
    color: Color,
}

impl Histogram {
    /// About so many equal bins. Whole numbers get bins of whole widths, so that none holds more of them than another.
    /// The percentages are of all the values, those that are not numbers too.
    pub fn of(values: &[f64], range: Scale, bins: usize, color: Color) -> Self {
        let known = || values.iter().copied().filter(|value| value.is_finite());
        let mut width = (range.high() - range.low()) / bins.max(1) as f64;
        let mut low = range.low();
        if known().all(|value| value.fract() == 0.0) {
            width = width.ceil();
            low = low.floor() - 0.5;
        }
        let count = (((range.high() - low) / width).ceil() as usize).clamp(1, bins + 2);
        let mut heights = vec![0.0; count];
        for value in known() {
            heights[(((value - low) / width) as usize).min(count - 1)] += 100.0 / values.len() as f64;
        }
        Self { edges: (0..=count).map(|edge| low + edge as f64 * width).collect(), heights, color }
    }

    pub fn highest(&self) -> f64 {
        self.heights.iter().copied().fold(0.0, f64::max)
    }
}

impl Mark for Histogram {
    fn draw(&self, sketch: &mut Sketch) {
        let frame = sketch.frame;
        for (ends, &height) in self.edges.windows(2).zip(&self.heights).filter(|(_, height)| **height > 0.0) {
            let [left, top] = frame.to_pixel([ends[0], height]);
            let right = frame.to_pixel([ends[1], 0.0])[0];
            let Rect { bottom, .. } = frame.rect;
            // One run in a thousand must still show.
            let top = top.min(bottom - 1.5).max(frame.rect.top);
            let bar =
                Rect { left: left.max(frame.rect.left) + 0.5, top, right: right.min(frame.rect.right) - 0.5, bottom };
            sketch.picture.fill(bar.corners(), self.color);
        }
    }

    fn series(&self, [x, y]: [&RichText; 2]) -> Option<Series> {
        let [from, to] = [" ≥", " <"].map(|sign| x.clone().words(sign));
        Some(Series::new(y, Form::Points, &[(&from, &self.edges), (&to, &self.edges[1..]), (y, &self.heights)]))
    }

    fn swatch(&self) -> Option<Swatch> {
        Some(Swatch::Area(self.color))
    }
}

/// Give it a see-through colour, so that its density shows.
pub struct Cloud<'a> {
    x: &'a [f64],
    y: &'a [f64],
    color: Color,
}

impl<'a> Cloud<'a> {
    pub fn new(x: &'a [f64], y: &'a [f64], color: Color) -> Self {
        Self { x, y, color }
    }
}

impl Mark for Cloud<'_> {
    fn draw(&self, sketch: &mut Sketch) {
        for (&x, &y) in self.x.iter().zip(self.y) {
            let at = sketch.frame.to_pixel([x, y]);
            if sketch.frame.window().contains(at) {
                sketch.picture.fill(Rect::around(at, [sketch.theme.px(2.5); 2]).corners(), self.color);
            }
        }
    }

    fn series(&self, [x, y]: [&RichText; 2]) -> Option<Series> {
        Some(Series::new(&RichText::default(), Form::Points, &[(x, self.x), (y, self.y)]))
    }
}
