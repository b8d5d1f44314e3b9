//! The size of the lasting oscillation round an unstable spiral, found by running the model until it repeats itself.
//! So only a cycle that attracts is seen, which is the one that a student's run would show.

use std::f64::consts::TAU;

use super::Stability;
use super::matrix::between;
use crate::model::{Instance, Quantity};
use crate::solve::{Options, Solution};

/// The budget of each run.
const EFFORT: f64 = 1e8;
/// The lengths of the runs, in periods of the spiral.
const PERIODS: [f64; 4] = [40.0, 160.0, 640.0, 2560.0];

/// A lasting cycle, as a long run shows it.
#[derive(Clone, Debug, PartialEq)]
pub struct Oscillation {
    /// For each quantity asked for, its smallest and its largest value.
    pub extremes: Vec<(f64, f64)>,
    /// False if they were still drifting when the budget ran out, as they do very near a Hopf point, or in chaos.
    pub is_settled: bool,
}

impl Instance {
    /// `None` if no feasible equilibrium is an unstable spiral, or if runs leave it for good.
    pub fn oscillation(&self, quantities: &[Quantity]) -> Option<Oscillation> {
        let equilibria = self.equilibria();
        let spiral = equilibria.feasible().rfind(|point| point.stability == Stability::UnstableSpiral)?;
        let (start, period) = (self.initial_state(), TAU / spiral.eigenvalues[0].im);
        let watched: Vec<Quantity> = spiral.jacobian_states.iter().map(|&state| Quantity::State(state)).collect();
        let centre: Vec<f64> =
            spiral.state.iter().zip(&start).map(|(&x, &start)| if x.is_nan() { start } else { x }).collect();
        // Both ends have the same totals, and so has every point between; unless events or lags come into them.
        let keeps_totals = !equilibria.totals.iter().any(|total| total.spans_lag) && !self.has_events();
        let mut near = between(&centre, &start, 0.02);
        if equilibria.totals.is_empty() {
            near = centre
                .iter()
                .zip(&start)
                .map(|(&x, start)| x + 0.05 * x.abs().copysign(start - x) + 1e-9 * start)
                .collect();
        }
        let nearby = (keeps_totals || equilibria.totals.is_empty()).then(|| self.starting_from(&near));
        // The start-up of a delay may assume the text's own initial state.
        let starts = if spiral.delayed { [Some(self), nearby.as_ref()] } else { [nearby.as_ref(), Some(self)] };
        let (run, is_settled) =
            starts.into_iter().flatten().find_map(|start| start.run_onto_cycle(&watched, period))?;
        // Far from its Hopf point a cycle is slow, and a quarter of a run that was cut short may miss its peak.
        let from = if run.stopped.is_some() && !is_settled { 0.5 } else { 0.75 };
        Some(Oscillation { extremes: extremes(&run, quantities, from, 1.0), is_settled })
    }

    fn run_onto_cycle(&self, watched: &[Quantity], period: f64) -> Option<(Solution, bool)> {
        let mut longest = None;
        for periods in PERIODS {
            let until = (periods * period).max(2.0 * self.span_with_events().min(10.0 * periods * period));
            let run = self.simulate(&Options { effort: EFFORT, ..Options::until(until) }).ok()?;
            if run.stopped.is_some_and(|stop| stop.reason != crate::StopReason::Budget) {
                return None;
            }
            match Motion::of(&run, watched) {
                Motion::Still => return None,
                Motion::Repeating => return Some((run, true)),
                motion if run.stopped.is_some() => return (motion == Motion::Swinging).then_some((run, false)),
                motion => longest = (motion == Motion::Swinging).then_some((run, false)),
            }
        }
        longest
    }
}

/// What a run does in its second half.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Motion {
    Still,
    /// Every state only rises or only falls.
    Leaving,
    Swinging,
    Repeating,
}

impl Motion {
    pub fn of(run: &Solution, watched: &[Quantity]) -> Self {
        let (earlier, later) = (extremes(run, watched, 0.5, 0.75), extremes(run, watched, 0.75, 1.0));
        let moves = |(_, (low, high)): &(_, &(f64, f64))| high - low > 1e-4 * high.abs().max(1e-200);
        let mut swings = earlier.iter().zip(&later).filter(moves);
        if swings.clone().next().is_none() {
            Self::Still
        } else if swings.clone().all(|(was, is)| (was.0 - is.0).abs() + (was.1 - is.1).abs() < 1e-3 * (is.1 - is.0)) {
            Self::Repeating
        } else if swings.any(|(was, is)| was.1.min(is.1) - was.0.max(is.0) > 0.3 * (was.1 - was.0)) {
            Self::Swinging
        } else {
            Self::Leaving
        }
    }
}

/// Between two shares of a run.
fn extremes(run: &Solution, quantities: &[Quantity], from: f64, to: f64) -> Vec<(f64, f64)> {
    let bounds =
        |values: &Vec<f64>| values.iter().fold((f64::NAN, f64::NAN), |(low, high), &x| (low.min(x), high.max(x)));
    run.trace(quantities, from * run.end, to * run.end, 2000).values.iter().map(bounds).collect()
}
