//! The formulas that depend on time or age alone: closed forms, age profiles and survival.

use super::Instance;
use crate::compile::Formula;
use crate::evaluate::Evaluator;

impl Instance {
    /// The values of the `index`th `exact` line.
    pub fn closed_form(&self, index: usize, times: &[f64]) -> Vec<f64> {
        self.curve(&self.model().system.closed_forms[index], times)
    }

    /// The values of the `index`th `profile` line.
    pub fn profile(&self, index: usize, ages: &[f64]) -> Vec<f64> {
        self.curve(&self.model().system.profiles[index], ages)
    }

    /// The share of the `index`th `density`'s entrants that reach each age.
    pub fn survival(&self, index: usize, ages: &[f64]) -> Vec<f64> {
        self.curve(&self.model().system.densities[index].survival, ages)
    }

    /// The largest age to draw.
    pub fn oldest_age(&self) -> Option<f64> {
        self.model().system.oldest_age.map(|node| self.constant(node))
    }

    fn curve(&self, formula: &Formula, points: &[f64]) -> Vec<f64> {
        let mut evaluator = Evaluator::new(self);
        let value_at = |&point: &f64| {
            evaluator.set_time(point);
            evaluator.run(&formula.tape);
            evaluator.get(formula.node)
        };
        points.iter().map(value_at).collect()
    }
}
