//! A step of any explicit Runge-Kutta method.

use super::equations::Equations;
use super::stepper::{Stages, Step, weighted};
use super::tableaux::Tableau;

pub(super) struct Explicit {
    tableau: &'static Tableau,
    stages: Vec<Stages>,
}

impl Explicit {
    pub fn new(tableau: &'static Tableau, size: usize) -> Self {
        Self { tableau, stages: vec![Stages::default(); size] }
    }

    pub fn attempt(&mut self, equations: &mut Equations, step: &mut Step) {
        let h = step.width;
        self.stages.iter_mut().zip(&step.rates).for_each(|(k, &rate)| k[0] = rate);
        for (stage, &(fraction, weights)) in self.tableau.stages.iter().enumerate() {
            for ((new, y), k) in step.new_state.iter_mut().zip(&step.state).zip(&self.stages) {
                *new = y + h * weighted(weights, k);
            }
            equations.rates(step.time + fraction * h, &step.new_state, &mut step.new_rates);
            self.stages.iter_mut().zip(&step.new_rates).for_each(|(k, &rate)| k[stage + 1] = rate);
        }
        step.error.iter_mut().zip(&self.stages).for_each(|(error, k)| *error = h * weighted(self.tableau.error, k));
        step.interpolate(&self.stages, self.tableau.dense, h);
    }
}
