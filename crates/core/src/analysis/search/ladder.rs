//! The textbook's way to endemic points, done by numbers: hold one infected state at a level, solve the other
//! equations, and see at which levels its own rate vanishes. Raising the level step by step from almost 0 keeps every
//! solve easy, and it finds the pairs of a backward bifurcation, which no count of equilibria shows to be missing.

use crate::analysis::Matrix;
use crate::analysis::faces::Face;
use crate::analysis::matrix::{between, largest};
use crate::analysis::steady::Steady;

const RUNGS: usize = 60;
/// From one level to the next, in logarithms.
const USUAL_RISE: f64 = 0.7;

struct Rung {
    state: Vec<f64>,
    /// The held state's rate per head.
    rate: f64,
}

impl Steady {
    /// States near which there may be an equilibrium, as `held` rises from its value in `foot` to `top`.
    pub fn climb(&mut self, foot: &[f64], held: usize, top: f64) -> Vec<Vec<f64>> {
        let (face, limit) = (self.face(&|state| state != held), self.effort + 2e7);
        let mut rungs: Vec<Rung> = self.rung(&face, foot.to_vec(), held).into_iter().collect();
        let (mut rise, mut guesses) = (USUAL_RISE, Vec::new());
        for _ in 0..RUNGS {
            let Some(last) = rungs.last().filter(|last| last.state[held] <= top) else { break };
            if rise < 0.02 || self.effort > limit {
                break;
            }
            let mut guess = last.state.clone();
            if let [.., Rung { state: a, .. }, Rung { state: b, .. }] = rungs.as_slice() {
                let power = rise / (b[held] / a[held]).ln();
                let positive = face.free.iter().filter(|&&i| a[i] > 0.0 && b[i] > 0.0);
                positive.for_each(|&i| guess[i] *= (b[i] / a[i]).powf(power).clamp(0.1, 10.0));
            }
            guess[held] *= rise.exp();
            let Some(next) = self.rung(&face, guess, held) else {
                rise *= 0.3;
                continue;
            };
            // Where next to nothing has changed, a longer step is safe.
            let is_flat = (next.rate - last.rate).abs() < 0.02 * next.rate.abs();
            rise = (2.0 * rise).min(if is_flat { 2.5 * USUAL_RISE } else { USUAL_RISE });
            rungs.push(next);
            match rungs.as_slice() {
                [.., a, b] if a.rate * b.rate <= 0.0 && a.rate != b.rate => {
                    guesses.push(between(&a.state, &b.state, a.rate / (a.rate - b.rate)));
                }
                // Two roots may hide between rungs where the rate comes near 0 and turns away.
                [.., a, b, c] if a.rate * c.rate > 0.0 && (b.rate / a.rate).max(b.rate / c.rate) < 0.999 => {
                    guesses.extend([a.state.clone(), c.state.clone()]);
                }
                _ => {}
            }
        }
        guesses
    }

    /// Solves the other equations roughly. `None` if that fails, or takes a state below 0.
    fn rung(&mut self, face: &Face, mut state: Vec<f64>, held: usize) -> Option<Rung> {
        let (mut matrix, mut step) = (Matrix::zeros(face.free.len()), vec![0.0; face.free.len()]);
        for _ in 0..6 {
            self.evaluate(&state);
            self.linear_system(face, &mut matrix, &mut step);
            self.solve(&mut matrix, &mut step);
            let noise = 1e-14 * largest(&state);
            let is_small = face.free.iter().zip(&step).all(|(&i, step)| step.abs() <= 0.02 * state[i].abs() + noise);
            face.free.iter().zip(&step).for_each(|(&i, step)| state[i] += step);
            if is_small {
                self.residuals(&state);
                let rate = self.rates[held] / state[held];
                let is_feasible = face.free.iter().all(|&i| state[i] >= -noise || self.may_be_negative(i));
                return (is_feasible && rate.is_finite()).then_some(Rung { state, rate });
            }
        }
        None
    }
}
