//! Which equilibrium a run is heading to. The run is made longer until it is near one that attracts it, and so near
//! that the linearised equations hold; being near is not enough, since an epidemic's trough passes close to a saddle.

use super::matrix::largest;
use super::newton::SINGULAR;
use super::steady::Steady;
use super::{Equilibrium, Matrix};
use crate::solve::{Options, Solution};

/// The budget of each longer run.
const EFFORT: f64 = 4e6;

impl Solution {
    /// `None` if the run keeps oscillating, grows without bound, is driven by time, or has not come near an
    /// equilibrium in 4096 times its span. On a continuum it is the point at which the run ends.
    pub fn destination(&self) -> Option<Equilibrium> {
        let mut steady = Steady::in_the_long_run(self.instance()).ok()?;
        let (root, isolated) = steady.destination(Some(self))?;
        Some(steady.describe(&root, isolated))
    }
}

impl Steady {
    /// The equilibrium, and whether it is isolated. A run that has already been made is looked at first.
    pub fn destination(&mut self, made: Option<&Solution>) -> Option<(Vec<f64>, bool)> {
        let instance = self.settled.instance.clone();
        let span = instance.span_with_events().max(2.0 * self.settled.lags().pop().unwrap_or(0.0));
        let made = made.filter(|run| run.end >= span && run.stopped.is_none());
        if let Some(arrival) = made.and_then(|run| self.arrival(run)) {
            return Some(arrival);
        }
        for stretch in [1.0, 8.0, 64.0, 4096.0].into_iter().skip(usize::from(made.is_some())) {
            let run = instance.simulate(&Options { effort: EFFORT, ..Options::until(stretch * span) }).ok()?;
            let arrival = if run.end >= span { self.arrival(&run) } else { None };
            if arrival.is_some() || run.stopped.is_some() {
                return arrival;
            }
        }
        None
    }

    fn arrival(&mut self, run: &Solution) -> Option<(Vec<f64>, bool)> {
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
                matrix.solve(&mut step, SINGULAR);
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
