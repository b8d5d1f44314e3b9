//! A step of any explicit Runge-Kutta method.

use super::stepper::{Real, RightHandSide, Stages, Step, weighted};
use super::tableaux::Tableau;

pub(super) struct Explicit<T = f64> {
    tableau: &'static Tableau,
    stages: Vec<Stages<T>>,
}

impl<T: Real> Explicit<T> {
    pub fn new(tableau: &'static Tableau, size: usize) -> Self {
        Self { tableau, stages: vec![[T::from(0.0); 8]; size] }
    }

    pub fn attempt(&mut self, equations: &mut impl RightHandSide<T>, step: &mut Step<T>) {
        let h = step.width;
        self.stages.iter_mut().zip(&step.rates).for_each(|(k, &rate)| k[0] = rate);
        for (stage, &(fraction, weights)) in self.tableau.stages.iter().enumerate() {
            for ((new, &y), k) in step.new_state.iter_mut().zip(&step.state).zip(&self.stages) {
                *new = y + h * weighted(weights, k);
            }
            equations.rates(fraction, &step.new_state, &mut step.new_rates);
            self.stages.iter_mut().zip(&step.new_rates).for_each(|(k, &rate)| k[stage + 1] = rate);
        }
        step.error.iter_mut().zip(&self.stages).for_each(|(error, k)| *error = h * weighted(self.tableau.error, k));
        step.interpolate(&self.stages, self.tableau.dense, h);
    }
}
