//! Which equilibrium a run is heading to. The run is made longer until it is near one that attracts it, and so near
//! that the linearised equations hold; being near is not enough, since an epidemic's trough passes close to a saddle.

use std::borrow::Cow;

use super::matrix::largest;
use super::oscillation::Motion;
use super::steady::Steady;
use super::{Equilibrium, Matrix};
use crate::model::Quantity;
use crate::solve::{Options, Solution, StopReason};

/// The budget of each longer run.
const EFFORT: f64 = 4e6;

/// The lengths of the runs, in the model's own spans.
pub(super) const STRETCHES: [f64; 4] = [1.0, 8.0, 64.0, 4096.0];

impl Solution {
    /// `None` if the run keeps oscillating, grows without bound, rests on a switch or is driven by time; also if there are several
    /// candidates and it comes near none in 4096 times its span. On a continuum it is the point at which the run ends.
    pub fn destination(&self) -> Option<Equilibrium> {
        let mut steady = Steady::in_the_long_run(self.instance()).ok()?;
        if self.ends_on_switch() || self.stopped.is_some_and(|stop| stop.reason != StopReason::Budget) {
            return None;
        }
        let (root, isolated) = steady.arrival(self).or_else(|| {
            let prospect = steady.prospect();
            // A new run would spend its budget before it got as far as this one.
            let is_longest = self.statistics.effort > EFFORT && self.end >= steady.span();
            // An event may yet turn the run away from the only attractor.
            if prospect.needs_run || self.instance().has_state_triggers() {
                return if is_longest { None } else { steady.run_to_rest(&STRETCHES[1..]) };
            }
            // A slowly damped spiral can take centuries to settle, so the only attractor is believed unless the run is
            // seen to be caught on a cycle.
            let attractor = prospect.attractor?;
            let run = if is_longest { Cow::Borrowed(self) } else { Cow::Owned(steady.run_for(STRETCHES[1])?) };
            let watched: Vec<_> = steady.states.iter().map(|&state| Quantity::State(state)).collect();
            let has_failed = run.stopped.is_some_and(|stop| stop.reason != StopReason::Budget);
            (!has_failed && Motion::of(&run, &watched) != Motion::Repeating).then_some((attractor, true))
        })?;
        Some(steady.describe(&root, isolated))
    }
}

impl Steady {
    /// The equilibrium that ever longer runs reach, and whether it is isolated.
    pub fn run_to_rest(&mut self, stretches: &[f64]) -> Option<(Vec<f64>, bool)> {
        for &stretch in stretches {
            let run = self.run_for(stretch)?;
            let arrival = self.arrival(&run);
            if arrival.is_some() || run.stopped.is_some() {
                return arrival;
            }
        }
        None
    }

    fn span(&self) -> f64 {
        self.settled.instance.span_with_events().max(2.0 * self.settled.lags().pop().unwrap_or(0.0))
    }

    fn run_for(&self, stretch: f64) -> Option<Solution> {
        self.settled.instance.simulate(&Options { effort: EFFORT, ..Options::until(stretch * self.span()) }).ok()
    }

    fn arrival(&mut self, run: &Solution) -> Option<(Vec<f64>, bool)> {
        if run.end < self.span() {
            return None;
        }
        let mut end = run.state_at(run.end);
        self.counters.iter().for_each(|&counter| end[counter] = self.start[counter]);
        // A state that has underflowed in a trough is not one that was never there.
        let earlier = [0.0, 1e-3, 0.03, 0.5].map(|share| run.state_at(share * run.end));
        let sizes: Vec<f64> =
            (0..end.len()).map(|i| earlier.iter().fold(end[i].abs(), |most, x| most.max(x[i].abs()))).collect();
        let face = self.face_through(if self.follows_changes { &end } else { &sizes });
        let root = self.polish(&face, &end).or_else(|| self.with_remnants_removed(&end, &sizes))?;
        let distance = |state: &[f64]| {
            let size = |i: usize| if root[i] == 0.0 { sizes[i] } else { root[i].abs() };
            largest(&face.free.iter().map(|&i| (state[i] - root[i]) / size(i)).collect::<Vec<_>>())
        };
        // One instant says little of an oscillation, least of all where the past matters.
        let recent = [0.0, 0.013, 0.047, 0.1].map(|share| distance(&run.state_at((1.0 - share) * run.end)));
        if largest(&recent) > 0.1 {
            return None;
        }
        let stability = self.linearise(&face, &root).stability;
        let isolated = !self.is_on_continuum(&root);
        let has_arrived = match stability {
            _ if largest(&recent) == 0.0 => true,
            _ if stability.is_unstable() => false,
            _ if !isolated => recent[0] < 1e-7,
            _ if !stability.is_stable() => recent[0] < 1e-3 && recent[0] < 0.95 * recent[3],
            _ => {
                let (mut matrix, mut step) = (Matrix::zeros(face.free.len()), vec![0.0; face.free.len()]);
                self.evaluate(&end);
                self.linear_system(&face, &mut matrix, &mut step);
                self.solve(&mut matrix, &mut step);
                face.free.iter().zip(step).for_each(|(&i, step)| end[i] += step);
                distance(&end) <= 0.1 * recent[0] + 1e-7
            }
        };
        has_arrived.then_some((root, isolated))
    }

    /// The equilibrium without the states that have all but died out, for where Newton's method is slow to reach 0.
    fn with_remnants_removed(&mut self, end: &[f64], sizes: &[f64]) -> Option<Vec<f64>> {
        let guess: Vec<f64> =
            end.iter().zip(sizes).map(|(&x, size)| if x.abs() < 1e-3 * size { 0.0 } else { x }).collect();
        let face = self.face_through(&guess);
        self.polish(&face, &guess)
    }
}
