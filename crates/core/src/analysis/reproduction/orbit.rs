//! The infection-free orbit of a periodic model: a fixed point of the map over one period. It is found by Anderson's
//! extrapolation (Journal of the ACM 12, 1965), which keeps every conserved total.

use super::matrices::Lineariser;
use super::{Fate, Place, R0Error};
use crate::analysis::Matrix;
use crate::analysis::matrix::{add_scaled, dot, largest};
use crate::model::Instance;
use crate::solve::{Options, Solution};

/// Sizes that differ by less than this share, after a period's run, are the same.
const SAME_SIZE: f64 = 1e-7;
const MOST_PERIODS: usize = 60;
/// So many periods are run plainly before extrapolating, so as to head for an orbit that attracts.
const PLAIN_PERIODS: usize = 2;
/// How many earlier periods an extrapolation uses.
const MEMORY: usize = 6;
/// An orbit is closed once a period moves no state by more than this share of the largest.
const CLOSED: f64 = 1e-10;
/// What is left of a drained state is below this share of the largest.
const DRAINED: f64 = 1e-7;
const RTOL: f64 = 1e-9;
/// The budget of each period’s run.
const EFFORT: f64 = 2e6;

impl Instance {
    /// One period of the orbit. `place` comes with the rates of time 0, and is left where the orbit starts.
    pub(super) fn orbit(
        &self,
        place: &mut Place,
        period: f64,
        lineariser: &mut Lineariser,
    ) -> Result<Solution, R0Error> {
        // The rates of one instant give a first guess, but say nothing of a population's fate: births may come later.
        for (members, fate) in &mut place.groups {
            *fate = Fate::Settles;
            if members.iter().all(|&i| place.state[i] == 0.0) {
                for &i in members.iter() {
                    place.state[i] = place.start[i];
                }
            }
        }
        let mut state = place.state.clone();
        let mut history: Vec<[Vec<f64>; 2]> = Vec::new();
        for turn in 0..MOST_PERIODS {
            let run = self.one_period(&state, period)?;
            let mut end = run.state_at(period);
            if self.model().transmission().infected.iter().any(|&infected| end[infected] != 0.0) {
                return Err(R0Error::NoDiseaseFreeState);
            }
            for (members, fate) in &mut place.groups {
                if turn == 0 && self.has_no_fixed_size(members, [&state, &end], period)? {
                    *fate = Fate::Grows;
                }
                let scale = self.size(members, &place.start) / self.size(members, &end);
                for &i in members.iter().filter(|_| *fate == Fate::Grows) {
                    end[i] *= scale;
                }
            }
            let mut gap = end.clone();
            add_scaled(&mut gap, -1.0, &state);
            // A count of doses grows by the same amount in every period.
            for counter in (0..state.len()).filter(|&state| !self.model().system.reads(state)) {
                gap[counter] = 0.0;
            }
            if largest(&gap) <= CLOSED * largest(&state) {
                place.move_to(state, lineariser);
                return Ok(run);
            }
            history.drain(..if turn < PLAIN_PERIODS { history.len() } else { history.len().saturating_sub(MEMORY) });
            history.push([end, gap]);
            state = extrapolated(&history);
        }
        Err(R0Error::Forced)
    }

    fn one_period(&self, state: &[f64], period: f64) -> Result<Solution, R0Error> {
        let options = Options { rtol: RTOL, effort: EFFORT, ..Options::until(period) };
        Some(self.starting_from(state).simulate_within_limits(&options))
            .filter(|run| run.stopped.is_none())
            .ok_or(R0Error::Forced)
    }

    /// Without the counters.
    fn size(&self, members: &[usize], state: &[f64]) -> f64 {
        let is_people =
            |i: usize| self.model().system.reads(i) || self.active_events().any(|event| event.states.contains(&i));
        let immune = &self.model().transmission().people.immune;
        members.iter().filter(|&&i| is_people(i) || immune.contains(&i)).map(|&i| state[i]).sum()
    }

    /// Whether a period changes a population's size, and twice the population ends twice as large.
    fn has_no_fixed_size(&self, members: &[usize], [start, end]: [&[f64]; 2], period: f64) -> Result<bool, R0Error> {
        let growth = self.size(members, end) / self.size(members, start) - 1.0;
        if !(growth > SAME_SIZE || (growth < -SAME_SIZE && self.has_susceptible(members))) {
            return Ok(false);
        }
        let mut doubled = start.to_vec();
        for &i in members {
            doubled[i] *= 2.0;
        }
        let twice = self.size(members, &self.one_period(&doubled, period)?.state_at(period));
        Ok((twice / (2.0 * self.size(members, end)) - 1.0).abs() < SAME_SIZE)
    }
}

impl Place {
    /// Takes an orbit's start, but for the populations that the events have only drained.
    fn move_to(&mut self, mut state: Vec<f64>, lineariser: &mut Lineariser) {
        let least = DRAINED * largest(&state);
        for x in state.iter_mut().filter(|x| x.abs() < least) {
            *x = 0.0;
        }
        for (members, fate) in &mut self.groups {
            let has_emptied = members.iter().any(|&i| state[i] == 0.0 && self.state[i] > least);
            if has_emptied && !lineariser.has_turnover(members, &state, 0.0) {
                *fate = Fate::Drains;
                continue;
            }
            for &i in members.iter() {
                self.state[i] = state[i];
            }
        }
    }
}

/// The mix of the last ends whose mix of gaps is least. Each entry is an end and its gap from its start.
fn extrapolated(history: &[[Vec<f64>; 2]]) -> Vec<f64> {
    let [end, gap] = &history[history.len() - 1];
    let differences = |which: usize| -> Vec<Vec<f64>> {
        let pairs = history.windows(2).rev();
        pairs.map(|pair| pair[1][which].iter().zip(&pair[0][which]).map(|(a, b)| a - b).collect()).collect()
    };
    let gaps = differences(1);
    let mut weights: Vec<f64> = gaps.iter().map(|difference| dot(difference, gap)).collect();
    Matrix::from_fn(gaps.len(), &|i, j| dot(&gaps[i], &gaps[j])).solve(&mut weights, 1e-10);
    let mut next = end.clone();
    for (weight, difference) in weights.iter().zip(differences(0)) {
        add_scaled(&mut next, -weight, &difference);
    }
    let is_possible = next
        .iter()
        .zip(end)
        .all(|(next, end)| next.is_finite() && (*end < 0.0 || *next >= -DRAINED * largest(&history[0][0])));
    if is_possible { next } else { end.clone() }
}
