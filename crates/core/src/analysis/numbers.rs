//! What `derive` asks of the numerical analysis: the structure to follow, and the numbers to check against.

use super::settled::Settled;
use super::steady::Steady;
use super::timing::Timing;
use super::totals::Structure;
use super::{Matrix, Place, Total};
use crate::model::Instance;

impl Instance {
    /// Whether neither time nor an event ever changes the equations.
    pub(crate) fn is_autonomous(&self) -> bool {
        self.timing() == Timing::Constant && !self.has_events()
    }

    /// Every state but the counters.
    pub(crate) fn states_at_rest(&self) -> Vec<usize> {
        Steady::at(self, 0.0).states
    }

    pub(crate) fn totals(&self) -> Vec<Total> {
        Steady::at(self, 0.0).totals
    }

    /// The states that move and the totals that are kept, in one population without the infection.
    pub(crate) fn equations_within(&self, place: &Place, members: &[usize]) -> (Vec<usize>, Vec<Total>) {
        let mut settled = Settled::without(self.starting_from(&place.start), &self.model().transmission().infected);
        let structure = Structure::of(&mut settled);
        let steady = Steady::within(settled, &structure, members);
        (steady.states, steady.totals)
    }

    /// Whether the rates vanish and the totals are kept, each to a share of the size of its terms.
    pub(crate) fn rests_at(&self, state: &[f64], share: f64) -> bool {
        Steady::at(self, 0.0).is_balanced_within(state, share)
    }

    /// An ordinary state, and the Jacobian there at time 0.
    pub(crate) fn jacobian_somewhere(&self) -> Option<(Vec<f64>, Matrix)> {
        let mut settled = Settled::new(self.clone(), 0.0);
        let state = settled.ordinary_states().into_iter().next()?;
        let mut jacobian = Matrix::zeros(state.len());
        settled.jacobian(&state, &mut jacobian);
        Some((state, jacobian))
    }

    /// On the level set of the totals. `None` if the rates do not vanish there.
    pub(crate) fn jacobian_at_rest(&self, state: &[f64]) -> Option<Matrix> {
        let mut steady = Steady::at(&self.starting_from(state), 0.0);
        steady.is_balanced_within(state, 1e-6).then(|| steady.linearise(&steady.whole_space(), state).linear.sum())
    }
}
