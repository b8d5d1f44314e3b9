//! Another run, drawn faintly behind the present one: a trail, a pin, or the adaptive run behind a fixed-step one.

use limiar_core::Solution;
use limiar_plots::{Line, Pen};

#[derive(Clone, Copy)]
pub struct Ghost<'a> {
    pub solution: &'a Solution,
    pub opacity: f64,
    pub width: f64,
    /// Written beside each of its curves.
    pub label: &'a str,
}

/// Colours and patterns already tell the series apart, so pins go by letters.
pub fn pin_letter(index: usize) -> &'static str {
    "ABCDEFGHIJ".get(index..=index).unwrap_or_default()
}

impl<'a> Ghost<'a> {
    /// A figure's run with its other equations.
    pub fn other_form(solution: &'a Solution) -> Self {
        Self { solution, opacity: 0.3, width: 2.0, label: "" }
    }

    /// One of its curves, where the present run's has this pen.
    pub(crate) fn line(&self, x: Vec<f64>, y: Vec<f64>, pen: Pen) -> Line<'static> {
        Line::new(x, y, pen.opacity(self.opacity).width(self.width)).label(self.label)
    }
}
