//! The faces of the positive orthant that the equations keep: sets of states that stay at 0 once they are all there,
//! such as the infected, one of two strains, or a predator. Solving on a face gives its zeros exactly.

use super::matrix::{add_scaled, all_finite};
use super::steady::Steady;

const MAX_FACES: usize = 32;
const MAX_EFFORT: f64 = 3e6;

/// Some states left free, the others held, and as many equations as free states.
#[derive(Clone, Debug)]
pub(super) struct Face {
    pub free: Vec<usize>,
    /// For each free state, the total whose level takes the place of its rate.
    pub replaced_by: Vec<Option<usize>>,
}

impl Steady {
    pub fn face(&self, is_free: &dyn Fn(usize) -> bool) -> Face {
        let free: Vec<usize> = self.states.iter().copied().filter(|&state| is_free(state)).collect();
        let mut replaced_by = vec![None; free.len()];
        let mut pivots: Vec<(usize, Vec<f64>)> = Vec::new();
        for (index, total) in self.totals.iter().enumerate() {
            let mut weights: Vec<f64> = free.iter().map(|&state| total.weights[state]).collect();
            for (place, pivot) in &pivots {
                let factor = -weights[*place] / pivot[*place];
                add_scaled(&mut weights, factor, pivot);
            }
            let mut usable = (0..free.len()).filter(|&k| replaced_by[k].is_none() && weights[k].abs() > 1e-12);
            if let Some(place) = usable.clone().find(|&k| free[k] == total.dependent).or_else(|| usable.next()) {
                replaced_by[place] = Some(index);
                pivots.push((place, weights));
            }
        }
        Face { free, replaced_by }
    }

    pub fn whole_space(&self) -> Face {
        self.face(&|_| true)
    }

    /// The smallest kept face on which a state lies.
    pub fn face_through(&mut self, state: &[f64]) -> Face {
        let mut support: Vec<bool> = state.iter().map(|&x| x != 0.0).collect();
        if let Some(ordinary) = self.settled.ordinary_states().first() {
            self.close(&mut support, ordinary);
        }
        self.face(&|state| support[state])
    }

    /// The kept faces, the smallest first and the whole space second, and whether that is all of them.
    pub fn faces(&mut self) -> (Vec<Face>, bool) {
        let Some(ordinary) = self.settled.ordinary_states().into_iter().next() else {
            return (vec![self.whole_space()], true);
        };
        let mut least = self.least_support(&ordinary);
        let (mut supports, mut is_complete) = self.supports_above(least.clone(), &ordinary, false);
        if !is_complete {
            // With many groups, nearly all faces are ones on which some group is missing or only fades.
            for total in self.totals.iter().filter(|total| total.level != 0.0) {
                let members = (0..ordinary.len()).filter(|&state| total.weights[state] != 0.0);
                let largest = members.clone().reduce(|a, b| if self.start[b] > self.start[a] { b } else { a });
                if let Some(largest) = largest.filter(|_| !members.clone().any(|state| least[state])) {
                    least[largest] = true;
                }
            }
            self.close(&mut least, &ordinary);
            (supports, is_complete) = self.supports_above(least, &ordinary, true);
        }
        (supports.iter().map(|support| self.face(&|state| support[state])).collect(), is_complete)
    }

    /// Adds one state at a time. With `needs_gain`, only one that something then feeds, as it must at an equilibrium.
    fn supports_above(&mut self, least: Vec<bool>, ordinary: &[f64], needs_gain: bool) -> (Vec<Vec<bool>>, bool) {
        let (n, limit) = (ordinary.len(), self.effort + if needs_gain { 10.0 * MAX_EFFORT } else { MAX_EFFORT });
        let mut supports = vec![least, vec![true; n]];
        supports.dedup();
        let (mut next, mut is_complete) = (0, true);
        while next < supports.len() && is_complete {
            for state in (0..n).rev() {
                is_complete = supports.len() <= MAX_FACES && self.effort < limit;
                if !supports[next][state] && is_complete {
                    let mut support = supports[next].clone();
                    support[state] = true;
                    self.close(&mut support, ordinary);
                    let only_fades =
                        needs_gain && self.settled.gross_rates()[state] <= -self.rates[state] * (1.0 + 1e-12);
                    if !only_fades && !supports.contains(&support) {
                        supports.push(support);
                    }
                }
            }
            next += 1;
        }
        (supports, is_complete)
    }

    /// The states that are always there: one for each denominator, and whatever is fed from nothing.
    fn least_support(&mut self, ordinary: &[f64]) -> Vec<bool> {
        let mut state = ordinary.to_vec();
        let infected = self.settled.instance.model().infected_states();
        for i in infected.into_iter().chain((0..state.len()).rev()) {
            let before = std::mem::replace(&mut state[i], 0.0);
            self.settled.rates(&state, &mut self.rates);
            if !all_finite(&self.rates) {
                state[i] = before;
            }
        }
        let mut support: Vec<bool> = state.iter().map(|&x| x != 0.0).collect();
        self.close(&mut support, ordinary);
        support
    }

    /// Adds to `support` every state that would not stay at 0.
    fn close(&mut self, support: &mut [bool], ordinary: &[f64]) {
        for total in &self.totals {
            let members = (0..support.len()).filter(|&state| total.weights[state] != 0.0);
            if total.spans_lag || members.count() == 1 {
                support[total.dependent] = true;
            }
        }
        self.counters.iter().for_each(|&counter| support[counter] = true);
        let mut has_grown = true;
        while std::mem::take(&mut has_grown) {
            let state: Vec<f64> =
                ordinary.iter().zip(&*support).map(|(&x, &is_in)| if is_in { x } else { 0.0 }).collect();
            self.residuals(&state);
            for (is_in, rate) in support.iter_mut().zip(&self.rates).filter(|(is_in, _)| !**is_in) {
                *is_in = *rate != 0.0;
                has_grown |= *is_in;
            }
        }
    }
}
