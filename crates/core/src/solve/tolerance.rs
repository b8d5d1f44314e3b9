//! How large an error each state may have.
//!
//! An infection can fall to 1e-100 and come back, and the time of its return depends on every digit of the trough. So
//! by default errors are relative, all the way down. Only where that cannot work is there an absolute allowance: for
//! a state that is still rising from exactly 0, for one that is lost in rounding, and for one that runs into 0.

use super::stepper::Step;
use super::{Options, larger, smaller};

/// Just above where floating-point numbers begin to lose digits, and to be slow.
const SMALLEST: f64 = 1e-290;
/// A state counts as 0 below this share of the size that it is compared with.
const NEGLIGIBLE: f64 = 1e-6;

pub(super) struct Tolerance {
    rtol: f64,
    atol: f64,
    /// The size below which a state that began at 0 has not yet taken off.
    seed: f64,
    peaks: Vec<f64>,
    /// For each state: the rounding error in its rate, and how long it takes to forget an error.
    noise: Vec<(f64, f64)>,
}

impl Tolerance {
    pub fn new(options: &Options, initial: &[f64]) -> Self {
        let peaks: Vec<_> = initial.iter().map(|y| y.abs()).collect();
        let smallest = peaks.iter().copied().filter(|&size| size > 0.0).reduce(f64::min).unwrap_or(NEGLIGIBLE);
        let (rtol, atol) = (options.rtol.max(1e-14), options.atol.unwrap_or(0.0).max(SMALLEST));
        Self { rtol, atol, seed: NEGLIGIBLE * smallest, noise: vec![(0.0, 0.0); peaks.len()], peaks }
    }

    /// Notes a state that the run has reached, and updates how far below 0 is within the error.
    pub fn observe(&mut self, state: &[f64], slack: &mut [f64]) {
        for ((peak, y), slack) in self.peaks.iter_mut().zip(state).zip(slack) {
            *peak = larger(*peak, y.abs());
            *slack = if *peak > 0.0 { larger(self.rtol * *peak, 10.0 * self.atol) } else { 0.0 };
        }
    }

    /// Estimates each rate's rounding error from the size of the terms that cancel in it.
    pub fn observe_jacobian(&mut self, jacobian: &[f64], state: &[f64]) {
        for (i, row) in jacobian.chunks_exact(state.len()).enumerate() {
            let terms: f64 = row.iter().zip(state).map(|(slope, y)| (slope * y).abs()).sum();
            self.noise[i] = (20.0 * f64::EPSILON * terms, row[i].abs().recip());
        }
    }

    /// The largest of the errors, each as a multiple of what its state is allowed; NaN if any is not finite.
    pub fn norm(&self, step: &Step, error: impl Fn(usize) -> f64) -> f64 {
        let is_cornered = step.width < 1e-8 * step.time;
        let (mut largest, mut total) = (0.0_f64, 0.0);
        for (i, (&peak, &(noise, forgetting_time))) in self.peaks.iter().zip(&self.noise).enumerate() {
            let floor = match () {
                _ if peak < self.seed => self.seed,
                _ if is_cornered => NEGLIGIBLE * peak,
                _ => 0.0,
            };
            let size = larger(larger(step.state[i].abs(), step.new_state[i].abs()), floor);
            let memory = smaller(step.width, forgetting_time);
            largest = larger(largest, error(i).abs() / (self.atol + self.rtol * size + noise * memory));
            total += error(i) + step.new_state[i];
        }
        if total.is_finite() { largest } else { f64::NAN }
    }
}
