//! Where one population goes without the infection: to an equilibrium, or to fixed shares.

use crate::analysis::matrix::{all_finite, largest};
use crate::analysis::newton::Tactics;
use crate::analysis::steady::Steady;
use crate::analysis::totals::CANCELLED;
use crate::analysis::{Matrix, eigenvalues};

/// How far past the dominant eigenvalue inverse iteration is shifted, as a share of the largest one.
const SHIFT: f64 = 1e-7;
const MOST_ITERATIONS: usize = 50;

impl Steady {
    /// The equilibrium that the flow leads to, if it attracts.
    pub(super) fn limit(&mut self, start: &[f64]) -> Option<Vec<f64>> {
        let face = self.face_through(start);
        let tactics = Tactics { per_head: &face.free, stays_positive: true, follows_flow: true, avoids: &[] };
        (0..4).find_map(|attempt| {
            let root = match attempt {
                0 => self.newton(&face, start, tactics),
                1 => self.newton(&face, start, Tactics { per_head: &[], ..tactics }),
                2 => self.polish(&face, start),
                _ => self.approach(&face, start, &[]).and_then(|near| self.polish(&face, &near)),
            }?;
            let is_possible = self.states.iter().all(|&i| root[i] >= 0.0 || self.may_be_negative(i));
            (is_possible && self.linearise(&face, &root).unstable == 0).then_some(root)
        })
    }

    /// Where twice the population has twice the rates and its size is not kept: the shares to which it tends, at its
    /// initial size. They are the Jacobian's dominant eigenvector, which inverse iteration finds. Only a whole
    /// population `may_shrink`: where S is written as 1 − I − R, the fall of R leads to a limit.
    pub(super) fn shares(&mut self, start: &[f64], may_shrink: bool) -> Option<Vec<f64>> {
        if !self.scales_with_size() {
            return None;
        }
        let members = self.face_through(start).free;
        let size: f64 = members.iter().map(|&i| start[i]).sum();
        let mut state = start.to_vec();
        for _ in 0..MOST_ITERATIONS {
            self.evaluate(&state);
            let jacobian = self.jacobian.part(&members);
            let roots = eigenvalues(&jacobian)?;
            let growth = roots.first()?.re;
            let fastest = roots.iter().map(|root| root.norm()).fold(0.0, f64::max);
            if growth.abs() <= CANCELLED * fastest || (growth < 0.0 && !may_shrink) {
                return None;
            }
            let shift = growth + SHIFT * fastest;
            let mut shifted = Matrix::from_fn(members.len(), &|i, j| shift * f64::from(i == j) - jacobian[(i, j)]);
            let mut next: Vec<f64> = members.iter().map(|&i| state[i]).collect();
            shifted.solve(&mut next, 0.0);
            let scale = size / next.iter().sum::<f64>();
            let mut change = 0.0_f64;
            for (&i, x) in members.iter().zip(&next) {
                let x = if (scale * x).abs() < 1e-14 * size { 0.0 } else { scale * x };
                change = change.max((x - state[i]).abs());
                state[i] = x;
            }
            if !all_finite(&state) || change <= 1e-13 * size {
                return (all_finite(&state) && members.iter().all(|&i| state[i] >= 0.0)).then_some(state);
            }
        }
        None
    }

    fn scales_with_size(&mut self) -> bool {
        let Some(mut state) = self.settled.ordinary_states().into_iter().next() else { return false };
        let has_lags = self
            .settled
            .linearise(&state)
            .delayed
            .iter()
            .any(|(_, slopes)| slopes.part(&self.states).rows().any(|row| largest(row) > 0.0));
        self.residuals(&state);
        let once = self.rates.clone();
        for &i in &self.states {
            state[i] *= 2.0;
        }
        self.residuals(&state);
        let gross = self.settled.gross_rates();
        !has_lags && self.states.iter().all(|&i| (self.rates[i] - 2.0 * once[i]).abs() <= CANCELLED * gross[i])
    }
}
