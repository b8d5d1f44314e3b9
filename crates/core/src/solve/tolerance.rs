//! How large an error each state may have.
//!
//! An infection can fall to 1e-100 and come back, and the time of its return depends on every digit of the trough. So
//! by default errors are relative, all the way down. Only where that cannot work is there an absolute allowance: for
//! a state that is still rising from exactly 0, for one that is lost in rounding, and for one that runs into 0.

use super::stepper::Step;
use super::{Options, larger, smaller};
use crate::compile::Sparsity;

/// Just above where floating-point numbers begin to lose digits, and to be slow.
const SMALLEST: f64 = 1e-290;
/// A state counts as 0 below this share of the size that it is compared with.
const NEGLIGIBLE: f64 = 1e-6;

/// A state is at least as large as its change over so many steps. Otherwise an oscillation would lose a step or two
/// at each passage through 0, where its own size says nothing of the error that it can bear.
const STEPS_OF_CHANGE: f64 = 4.0;

pub(super) struct Tolerance {
    rtol: f64,
    atol: f64,
    /// The size below which a state that began at 0 has not yet taken off.
    seed: f64,
    states: Vec<Watched>,
}

struct Watched {
    peak: f64,
    /// The rounding error in the state's rate.
    noise: f64,
    /// How long it takes to forget an error.
    forgetting_time: f64,
}

impl Tolerance {
    pub fn new(options: &Options, initial: &[f64]) -> Self {
        let smallest = initial.iter().map(|y| y.abs()).filter(|&size| size > 0.0).reduce(smaller).unwrap_or(NEGLIGIBLE);
        let (rtol, atol) = (options.rtol.max(1e-14), options.atol.unwrap_or(0.0).max(SMALLEST));
        let states = initial.iter().map(|_| Watched { peak: 0.0, noise: 0.0, forgetting_time: 0.0 }).collect();
        Self { rtol, atol, seed: NEGLIGIBLE * smallest, states }
    }

    /// Notes a state that the run has reached, and updates how far below 0 is within the error.
    #[inline(always)]
    pub fn observe(&mut self, state: &[f64], slack: &mut [f64]) {
        for ((watched, y), slack) in self.states.iter_mut().zip(state).zip(slack) {
            if y.abs() > watched.peak {
                watched.peak = y.abs();
                *slack = larger(self.rtol * watched.peak, 10.0 * self.atol);
            }
        }
    }

    /// Estimates each rate's rounding error from the size of the terms that cancel in it.
    pub fn observe_jacobian(&mut self, sparsity: &Sparsity, jacobian: &[f64], state: &[f64]) {
        for (row, watched) in sparsity.rows.iter().zip(&mut self.states) {
            let terms: f64 =
                row.entries.clone().map(|entry| (jacobian[entry] * state[sparsity.columns[entry]]).abs()).sum();
            (watched.noise, watched.forgetting_time) =
                (20.0 * f64::EPSILON * terms, jacobian[row.diagonal].abs().recip());
        }
    }

    /// The largest of the errors, each as a multiple of what its state is allowed; NaN if any is not finite.
    #[inline(always)]
    pub fn norm(&self, step: &Step, errors: &[f64]) -> f64 {
        let share_of_peak = if step.width < 1e-8 * step.time { NEGLIGIBLE } else { 0.0 };
        let (mut largest, mut total) = (0, 0.0);
        let count = self.states.len();
        let (before, after, errors) = (&step.state[..count], &step.new_state[..count], &errors[..count]);
        for (i, watched) in self.states.iter().enumerate() {
            let floor = if watched.peak < self.seed { self.seed } else { share_of_peak * watched.peak };
            let change = STEPS_OF_CHANGE * (after[i] - before[i]);
            let size = f64::from_bits(rank(before[i]).max(rank(floor)).max(rank(after[i])).max(rank(change)));
            let memory = f64::from_bits(rank(step.width).min(rank(watched.forgetting_time)));
            largest = largest.max(rank(errors[i] / (self.atol + watched.noise * memory + self.rtol * size)));
            total += errors[i] + after[i];
        }
        if total.is_finite() { f64::from_bits(largest) } else { f64::NAN }
    }
}

/// Magnitudes are in the order of their bits, and whole numbers are compared without a branch to mispredict.
#[inline(always)]
fn rank(x: f64) -> u64 {
    x.abs().to_bits()
}
