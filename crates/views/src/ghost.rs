//! Another run, drawn faintly behind the present one: a trail, a pin, or the adaptive run behind a fixed-step one.

use limiar_core::Solution;
use limiar_plots::{Line, Pen, Scale};

/// The opacity and width of a figure's other form.
const FAINT: (f64, f64) = (0.3, 2.0);
/// The most that the other form may stretch an axis. Its run can explode, and would flatten the one in use.
const MOST_STRETCH: f64 = 3.0;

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
        Self { solution, opacity: FAINT.0, width: FAINT.1, label: "" }
    }

    /// Whether an axis that spans `own` should grow to span `with_this`.
    pub(crate) fn may_stretch(&self, own: Scale, with_this: Scale) -> bool {
        (self.opacity, self.width) != FAINT || own.share(with_this.high()) - own.share(with_this.low()) <= MOST_STRETCH
    }

    /// One of its curves, where the present run's has this pen.
    pub(crate) fn line(&self, x: Vec<f64>, y: Vec<f64>, pen: Pen) -> Line<'static> {
        Line::new(x, y, pen.opacity(self.opacity).width(self.width)).label(self.label)
    }
}
