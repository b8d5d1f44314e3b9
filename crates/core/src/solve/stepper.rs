//! What every method's step reads and writes.

use super::history::{Polynomial, Segment};

/// One step: its start is given, and a method fills in the rest.
pub(super) struct Step {
    pub time: f64,
    pub width: f64,
    pub state: Vec<f64>,
    pub rates: Vec<f64>,
    pub new_state: Vec<f64>,
    pub new_rates: Vec<f64>,
    pub error: Vec<f64>,
    pub polynomials: Vec<Polynomial>,
}

impl Step {
    pub fn new(state: Vec<f64>) -> Self {
        let zeros = || vec![0.0; state.len()];
        let (rates, new_state, new_rates, error) = (zeros(), zeros(), zeros(), zeros());
        let polynomials = vec![[0.0; 5]; state.len()];
        Self { time: 0.0, width: 0.0, state, rates, new_state, new_rates, error, polynomials }
    }

    pub fn segment(&self) -> Segment<'_> {
        Segment { start: self.time, width: self.width, polynomials: &self.polynomials }
    }

    /// Makes the step's end the start of the next.
    pub fn move_to(&mut self, end: f64) {
        self.time = end;
        std::mem::swap(&mut self.state, &mut self.new_state);
        std::mem::swap(&mut self.rates, &mut self.new_rates);
    }

    /// Sets the polynomials from the stages, of which `dense` holds three sets of weights.
    pub fn interpolate(&mut self, stages: &[Stages], dense: [&[f64]; 3], scale: f64) {
        for (i, polynomial) in self.polynomials.iter_mut().enumerate() {
            let [a, b, c] = dense.map(|weights| scale * weighted(weights, &stages[i]));
            *polynomial = [self.state[i], self.new_state[i], a, b, c];
        }
    }
}

/// One state's value at each stage of a step.
pub(super) type Stages = [f64; 8];

#[inline(always)]
pub(super) fn weighted(weights: &[f64], stages: &Stages) -> f64 {
    weights.iter().zip(stages).fold(0.0, |sum, (weight, stage)| sum + weight * stage)
}
