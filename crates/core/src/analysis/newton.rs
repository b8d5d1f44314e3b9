//! Newton's method for an equilibrium, with three aids for a poor first guess.
//!
//! - Rates per head (fᵢ/xᵢ) have no root where xᵢ = 0, so the iteration does not fall into the disease-free point.
//! - Pseudo-transient continuation (Kelley and Keyes, SIAM J. Numer. Anal. 35, 1998) takes ever longer implicit Euler
//!   steps, and so follows the flow to a stable point from far away.
//! - Deflation (Farrell, Birkisson and Funke, SIAM J. Sci. Comput. 37, 2015) repels it from the roots already known.

use super::Matrix;
use super::faces::Face;
use super::matrix::{all_finite, largest};
use super::steady::Steady;

/// A column that cancels to this share leaves its unknown where it is.
const SINGULAR: f64 = 1e-13;

#[derive(Clone, Copy, Default)]
pub(super) struct Tactics<'a> {
    /// The states whose rates are taken per head.
    pub per_head: &'a [usize],
    /// Whether positive states stay so, and change by a bounded factor in each step.
    pub stays_positive: bool,
    pub follows_flow: bool,
    pub avoids: &'a [Vec<f64>],
}

impl Steady {
    /// The equilibrium on a face to which plain Newton steps lead.
    pub fn polish(&mut self, face: &Face, guess: &[f64]) -> Option<Vec<f64>> {
        self.newton(face, guess, Tactics::default())
    }

    pub fn newton(&mut self, face: &Face, guess: &[f64], tactics: Tactics) -> Option<Vec<f64>> {
        let (mut x, m) = (guess.to_vec(), face.free.len());
        let (mut matrix, mut step) = (Matrix::zeros(m), vec![0.0; m]);
        let farthest =
            if tactics.avoids.is_empty() { 1e13 } else { 1e5 } * largest(&self.settled.scales).max(largest(guess));
        let (mut inertia, mut last_change) = (0.0, f64::INFINITY);
        let mut patience = if tactics.follows_flow { 70.0 } else { 18.0 };
        for iteration in 0..100 {
            self.evaluate(&x);
            if tactics.follows_flow && iteration == 0 {
                let speeds = face.free.iter().filter(|&&i| x[i] != 0.0).map(|&i| (self.rates[i] / x[i]).abs());
                inertia = speeds.fold(0.0, f64::max);
            }
            self.linear_system(face, &mut matrix, &mut step);
            for (k, &i) in face.free.iter().enumerate().filter(|&(k, _)| face.replaced_by[k].is_none()) {
                let is_per_head = x[i] != 0.0 && tactics.per_head.contains(&i);
                matrix[(k, k)] -= inertia + if is_per_head { self.rates[i] / x[i] } else { 0.0 };
            }
            self.solve(&mut matrix, &mut step);
            if !all_finite(&step) {
                return None;
            }

            let noise = 1e-6 * largest(&x).max(1e-6 * largest(guess)) + f64::MIN_POSITIVE;
            let changes = face.free.iter().zip(&step).map(|(&i, step)| step.abs() / (x[i].abs() + noise));
            let change = changes.fold(0.0, f64::max);
            let stretch = if change > 1e-7 { deflation(face, &x, guess, &step, tactics.avoids) } else { 1.0 };
            for (&i, step) in face.free.iter().zip(&step) {
                let next = x[i] + stretch * step;
                let is_bounded = tactics.stays_positive && x[i] > 0.0 && change > 1e-3;
                x[i] = if is_bounded { next.clamp(0.05 * x[i], 50.0 * x[i]) } else { next };
            }
            // At a double root rounding stops the steps from shrinking, at about the square root of the precision.
            if (change < 1e-8 || (change < 1e-6 && change >= last_change))
                && let Some(root) = self.snapped(&x, guess)
            {
                return Some(root);
            }
            // Steps that keep shrinking earn more tries: a multiple root is neared only by a fixed share each time.
            patience -= if change < 0.1 && change < 0.9 * last_change { 0.2 } else { 1.0 };
            if patience <= 0.0 || largest(&x) > farthest {
                break;
            }
            inertia *= if change < 0.05 {
                0.05
            } else if change < 1.0 {
                0.3
            } else {
                1.2
            };
            last_change = change;
        }
        None
    }

    /// Turns the right side of Newton's equations into the step.
    pub fn solve(&mut self, matrix: &mut Matrix, right_side: &mut [f64]) {
        let m = matrix.size();
        matrix.solve(right_side, SINGULAR);
        self.effort += (m * m * (m + 12) / 3 + 100) as f64;
    }

    /// Newton's equations on a face, from the last evaluation.
    pub fn linear_system(&self, face: &Face, matrix: &mut Matrix, right_side: &mut [f64]) {
        for (k, &i) in face.free.iter().enumerate() {
            let (residual, slopes) = match face.replaced_by[k] {
                Some(total) => (self.excesses[total], self.gradients[total].as_slice()),
                None => (self.rates[i], self.jacobian.row(i)),
            };
            right_side[k] = -residual;
            matrix.row_mut(k).iter_mut().zip(&face.free).for_each(|(entry, &j)| *entry = slopes[j]);
        }
    }

    /// The state, with what is only rounding set to 0, if it is an equilibrium.
    pub fn snapped(&mut self, state: &[f64], guess: &[f64]) -> Option<Vec<f64>> {
        let size = largest(state).max(largest(guess));
        let mut tried: Vec<f64> = Vec::new();
        for share in [1e-12, 1e-24, 0.0] {
            let snapped: Vec<f64> = state.iter().map(|&x| if x.abs() <= share * size { 0.0 } else { x }).collect();
            // Rates that underflow only seem to balance, as on the way to a point where they are 0/0.
            let underflows = snapped.iter().any(|&x| x != 0.0 && x.abs() < 1e-100);
            if snapped != tried && !underflows && self.is_balanced(&snapped) {
                return Some(snapped);
            }
            tried = snapped;
        }
        None
    }

    /// Whether an equilibrium is one of a continuum: its equations are singular, and hold some way off too.
    pub fn is_on_continuum(&mut self, state: &[f64]) -> bool {
        let face = self.whole_space();
        let (mut matrix, mut residuals) = (Matrix::zeros(face.free.len()), vec![0.0; face.free.len()]);
        self.evaluate(state);
        self.linear_system(&face, &mut matrix, &mut residuals);
        let sizes: Vec<f64> = face.free.iter().map(|&i| state[i].abs().max(self.settled.scales[i])).collect();
        matrix.null_vectors(1e-9).iter().any(|direction| {
            let relative: Vec<f64> = direction.iter().zip(&sizes).map(|(step, size)| step / size).collect();
            let lead = largest(&relative);
            let Some(k) = relative.iter().position(|step| step.abs() == lead) else { return false };
            [0.01, -0.01].into_iter().any(|length| {
                let mut moved = state.to_vec();
                face.free.iter().zip(direction).for_each(|(&i, step)| moved[i] += length * step / lead);
                // The leading state is held, so that the iteration cannot slide back.
                let others = self.face(&|i| i != face.free[k]);
                self.snapped(&moved, state).is_some() || self.polish(&others, &moved).is_some()
            })
        })
    }
}

/// The factor by which multiplying the equations by Π (1 + 1/‖x − root‖) changes Newton's step.
fn deflation(face: &Face, x: &[f64], guess: &[f64], step: &[f64], roots: &[Vec<f64>]) -> f64 {
    let mut slope = 0.0;
    for root in roots.iter().filter(|root| root.iter().zip(guess).all(|(&x, &start)| start != 0.0 || x == 0.0)) {
        let (mut square, mut along) = (0.0, 0.0);
        for (&i, step) in face.free.iter().zip(step) {
            let weight = (root[i].abs() + guess[i].abs() + 1e-150).recip();
            square += ((x[i] - root[i]) * weight).powi(2);
            along += (x[i] - root[i]) * weight * step * weight;
        }
        slope += along / (square * (1.0 + square.sqrt()));
    }
    if slope.is_finite() { (1.0 + slope).recip().clamp(-1e3, 1e3) } else { 1.0 }
}

/// Whether two equilibria are the same, to the accuracy that a double root allows.
pub(super) fn coincide(a: &[f64], b: &[f64]) -> bool {
    let noise = 1e-12 * largest(a).max(largest(b));
    a.iter().zip(b).all(|(a, b)| a.is_nan() || b.is_nan() || (a - b).abs() <= 1e-6 * (a.abs() + b.abs()) + noise)
}
