//! Finds where a run takes a population below 0. The equations go on from there, but no longer describe anything.

use super::Solution;
use super::history::Polynomial;
use crate::locale::{Language, format_number};
use crate::model::Quantity;

/// A dip counts once it is so many times deeper than one step's error could make it.
const ERRORS: f64 = 10.0;
/// Of the largest initial value: less than this is rounding, in a state that should have stayed at 0.
const ROUNDING: f64 = 1e-12;
/// Of the model's time span. A run that slides along a test such as `S > 0` overshoots it for up to a third of this.
const OVERSHOOT_TIME: f64 = 3e-4;
const BISECTIONS: usize = 50;

/// A population that a run takes below 0.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Negative {
    /// Which one.
    pub quantity: Quantity,
    /// When it passes 0.
    pub time: f64,
}

crate::phrases! {
    NEGATIVE: "{name} goes negative at t = {time}. A population cannot, so the curves mean nothing from there on.",
        "{name} fica negativo em t = {time}. Como uma população não pode ser negativa, as curvas perdem o sentido daí em diante.";
}

impl Solution {
    /// The first population to go below 0 by more than the run's error. Populations are the states, and the `let`s
    /// with a `role`, unless they start below 0 or have a range that reaches there.
    pub fn first_negative(&self) -> Option<Negative> {
        let model = self.instance.model();
        let rounding = ROUNDING * self.instance.initial_state().iter().fold(0.0, |largest, y| y.abs().max(largest));
        let mut suspects = Vec::new();
        for (state, slack) in self.slack.iter().enumerate() {
            let (quantity, allowance) = (Quantity::State(state), rounding.max(ERRORS * slack));
            let may_dip = |index| lower_bound(self.history.segment(index).polynomials[state]) < -allowance;
            let is_population = !self.instance.has_negative_range(quantity) && !model.is_declared_parameter(quantity);
            if is_population && (0..self.history.len()).any(may_dip) {
                suspects.push((quantity, allowance));
            }
        }
        // A formula on the states may carry the error of any of them.
        let allowance = ERRORS * self.slack.iter().sum::<f64>();
        let counted = (0..model.lets.len()).filter(|&index| {
            model.lets[index].attributes.role.is_some()
                && model.structure.family(&model.lets[index].name).is_none_or(|it| it.total.is_none())
        });
        suspects.extend(counted.map(|index| (Quantity::Let(index), allowance)));
        suspects
            .into_iter()
            .filter(|&(quantity, allowance)| self.instance.value(quantity) >= -allowance)
            .filter_map(|(quantity, allowance)| Some(Negative { quantity, time: self.descent(quantity, allowance)? }))
            .min_by(|a, b| a.time.total_cmp(&b.time))
    }

    /// A sentence on [`Self::first_negative`].
    pub fn negative_message(&self, negative: Negative, language: Language) -> String {
        let name = self.instance.model().variable(negative.quantity).symbol.to_string();
        NEGATIVE.fill(language, &[("name", &name), ("time", &format_number(negative.time, 4, language))])
    }

    /// When the quantity passes 0 on its first way down to more than `allowance` below it.
    fn descent(&self, quantity: Quantity, allowance: f64) -> Option<f64> {
        let trace = self.trace(&[quantity], 0.0, self.end, 1);
        let (times, values) = (&trace.times, &trace.values[0]);
        let may_slide = self.instance.model().system.state_tests.is_some();
        let mut last_above = 0;
        for (index, &value) in values.iter().enumerate().skip(1) {
            if value >= 0.0 {
                last_above = index;
                continue;
            }
            let [early, late] = [times[last_above], times[last_above + 1]];
            let speed = (values[last_above] - values[last_above + 1]) / (late - early);
            let overshoot =
                if may_slide && late > early { OVERSHOOT_TIME * self.instance.until() * speed } else { 0.0 };
            if -value > allowance + overshoot {
                return Some(if values[last_above] > 0.0 { self.zero_between(quantity, early, late) } else { early });
            }
        }
        None
    }

    fn zero_between(&self, quantity: Quantity, mut early: f64, mut late: f64) -> f64 {
        for _ in 0..BISECTIONS {
            let middle = early.midpoint(late);
            if self.value_at(quantity, middle) < 0.0 {
                late = middle;
            } else {
                early = middle;
            }
        }
        late
    }
}

/// Over a whole step. It spares the many states that stay well above 0 from being traced in every frame.
fn lower_bound([y0, y1, a, b, c]: Polynomial) -> f64 {
    y0.min(y1) + 0.25 * (a.min(0.0) + b.min(0.0) + c.min(0.0))
}
