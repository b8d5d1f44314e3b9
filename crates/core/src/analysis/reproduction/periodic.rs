//! R₀ where the rates or the events repeat (Bacaër and Guernaoui, Journal of Mathematical Biology 53, 2006; Wang and
//! Zhao, Journal of Dynamics and Differential Equations 20, 2008). This file finds the infection-free orbit.

use super::matrices::Lineariser;
use super::monodromy::Cycle;
use super::period::Period;
use super::{Choice, Fate, Place, R0Error, Threshold};
use crate::analysis::Matrix;
use crate::analysis::matrix::{add_scaled, dot, largest};
use crate::analysis::timing::Timing;
use crate::model::Instance;
use crate::solve::{Options, Solution};

/// The work grows with the cube of their number.
const MOST_INFECTED: usize = 16;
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
    pub(super) fn periodic_threshold(&self, timing: Timing) -> Result<Threshold, R0Error> {
        let transmission = self.model().transmission();
        if transmission.infected.len() > MOST_INFECTED || self.lag_values().iter().any(|&lag| lag > 0.0) {
            return Err(R0Error::Forced);
        }
        let Period { length: period, cycles } = self.period(timing).ok_or(R0Error::Forced)?;
        let mut lineariser = Lineariser::new(self);
        let mut place = self.place(&mut lineariser)?;
        let repeating = self.repeating();
        let orbit = repeating.orbit(&mut place, period, &mut lineariser)?;

        let mut cycle = Cycle { instance: &repeating, lineariser, orbit: &orbit, place: &place, period, cycles };
        let found = transmission.splits.iter().find_map(|split| Some((split, cycle.threshold(split)?)));
        let (split, (r0, is_confirmed)) = found.ok_or(R0Error::NoExit)?;
        if r0.is_nan() {
            return Err(R0Error::Forced);
        }
        let mut choices = self.choices(&place, split);
        choices.retain(|choice| *choice != Choice::AtRest);
        choices.push(Choice::Periodic(period));
        choices.extend((!is_confirmed).then_some(Choice::Unconfirmed));
        Ok(Threshold { r0, state: place.state, period: Some(period), choices })
    }

    /// A fixed point of the map over one period, by Anderson's extrapolation (Journal of the ACM 12, 1965), which
    /// keeps every conserved total. It leaves in `place` where the orbit starts.
    fn orbit(&self, place: &mut Place, period: f64, lineariser: &mut Lineariser) -> Result<Solution, R0Error> {
        let mut state = place.state.clone();
        let mut history: Vec<[Vec<f64>; 2]> = Vec::new();
        for turn in 0..MOST_PERIODS {
            let run = self.starting_from(&state).simulate_within_limits(&Options {
                rtol: RTOL,
                effort: EFFORT,
                ..Options::until(period)
            });
            let end = place.comparable(run.state_at(period));
            if run.stopped.is_some() {
                break;
            }
            if self.model().transmission().infected.iter().any(|&infected| end[infected] != 0.0) {
                return Err(R0Error::NoDiseaseFreeState);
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
}

impl Place {
    /// The end of a period, with the populations that grow brought back to size, and those taken at the start put back.
    fn comparable(&self, mut end: Vec<f64>) -> Vec<f64> {
        for (members, fate) in &self.groups {
            let size = |state: &[f64]| members.iter().map(|&i| state[i]).sum::<f64>();
            let scale = size(&self.start) / size(&end);
            for &i in members {
                match fate {
                    Fate::Grows => end[i] *= scale,
                    Fate::Drains => end[i] = self.start[i],
                    _ => {}
                }
            }
        }
        end
    }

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
            if *fate == Fate::Wanders {
                *fate = Fate::Settles;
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
