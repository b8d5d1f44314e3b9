//! Maps over two inputs, a row at a time: rows share nothing, so they can be made in any order, or dropped.
//!
//! For an equilibrium map only some cells get a full search. Where two of them find the same kinds of equilibria, the
//! cells between take a Newton step or two from their neighbours; where they differ, the stretch is halved.

use super::destination::STRETCHES;
use super::matrix::between;
use super::prospect::Prospect;
use super::steady::Steady;
use crate::model::{Instance, Quantity};
use crate::solve::{Options, Solution};

/// The most cells from one full search to the next.
const STRIDE: usize = 15;

/// One number that sums up a model with its values.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Measure {
    /// As [`Instance::r0`].
    R0,
    /// At the stable equilibrium that the run reaches.
    Equilibrium(Quantity),
    /// The largest value in a run.
    Peak(Quantity),
    /// The end of the run, if the quantity is still rising or has levelled off.
    PeakTime(Quantity),
    /// The value at the end of a run.
    Final(Quantity),
}

struct Row<'a> {
    cells: &'a [Option<Instance>],
    states: Vec<Option<Vec<f64>>>,
}

impl Instance {
    /// A measure for each of the `columns`' values, with the `row`'s input set to its one. NaN where there is none: a
    /// run that fails, an oscillation, values that the model refuses. `options` serve the measures read off a run.
    pub fn map_row(
        &self,
        measure: Measure,
        row: (Quantity, f64),
        columns: (Quantity, &[f64]),
        options: &Options,
    ) -> Vec<f64> {
        let name = |input: Quantity| self.model().variable(input).name.as_str();
        let cell = |&value: &f64| self.with(&[(name(row.0), row.1), (name(columns.0), value)]).ok();
        let cells: Vec<Option<Instance>> = columns.1.iter().map(cell).collect();
        let states = if matches!(measure, Measure::Equilibrium(_)) { Row::solve(&cells) } else { Vec::new() };
        let value = |(index, cell): (usize, &Option<Instance>)| {
            let cell = cell.as_ref()?;
            let run = || cell.simulate(options).ok().filter(|run| run.stopped.is_none());
            match measure {
                Measure::R0 => cell.r0().ok(),
                Measure::Equilibrium(Quantity::State(state)) => Some(states[index].as_ref()?[state]),
                Measure::Equilibrium(quantity) => Some(cell.value_at_rest(quantity, states[index].as_ref()?)),
                Measure::Peak(quantity) => Some(run()?.peak(quantity).1),
                Measure::PeakTime(quantity) => Some(run()?.peak(quantity).0),
                Measure::Final(quantity) => run().map(|run| run.value_at(quantity, run.end)),
            }
        };
        cells.iter().enumerate().map(|cell| value(cell).filter(|x| x.is_finite()).unwrap_or(f64::NAN)).collect()
    }
}

impl Solution {
    /// The time and the height of a quantity's largest value. One that has levelled off peaks at the end.
    pub fn peak(&self, quantity: Quantity) -> (f64, f64) {
        let mut samples = self.trace(&[quantity], 0.0, self.end, 100);
        let mut peak = (0.0, self.value_at(quantity, 0.0));
        for _ in 0..4 {
            let (times, values) = (&samples.times, &samples.values[0]);
            let Some(top) =
                (0..times.len()).reduce(|a, b| if values[b] > values[a] || values[a].is_nan() { b } else { a })
            else {
                break;
            };
            if values[top] > peak.1 || peak.1.is_nan() {
                peak = (times[top], values[top]);
            }
            samples = self.trace(&[quantity], times[top.saturating_sub(1)], times[(top + 1).min(times.len() - 1)], 16);
        }
        let has_levelled = peak.0 > 0.0 && peak.1 - self.value_at(quantity, self.end) <= 1e-5 * peak.1.abs();
        (if has_levelled { self.end } else { peak.0 }, peak.1)
    }
}

impl<'a> Row<'a> {
    fn solve(cells: &'a [Option<Instance>]) -> Vec<Option<Vec<f64>>> {
        let mut row = Self { cells, states: vec![None; cells.len()] };
        let Some(last) = cells.len().checked_sub(1) else { return row.states };
        let (mut left, stretches) = ((0, row.search(0)), last.div_ceil(STRIDE));
        for index in (1..=stretches).map(|stretch| stretch * last / stretches) {
            let right = (index, row.search(index));
            row.fill(&left, &right);
            left = right;
        }
        row.states
    }

    fn equations(&self, index: usize) -> Option<Steady> {
        Steady::in_the_long_run(self.cells[index].as_ref()?).ok()
    }

    fn search(&mut self, index: usize) -> Prospect {
        let Some(mut steady) = self.equations(index) else { return Prospect::default() };
        let prospect = steady.prospect();
        let attractor = prospect.attractor.as_ref().map(|root| steady.without_counters(root));
        self.states[index] = if prospect.needs_run { steady.end_of_run() } else { attractor };
        prospect
    }

    fn fill(&mut self, (first, left): &(usize, Prospect), (last, right): &(usize, Prospect)) {
        let (inner, is_alike) = (first + 1..*last, left.kinds == right.kinds && left.needs_run == right.needs_run);
        let has_delays = self.cells[*first].as_ref().is_some_and(|cell| !cell.model().system.lagged.is_empty());
        match (&left.attractor, &right.attractor) {
            _ if inner.is_empty() => {}
            (Some(from), Some(to)) if is_alike => {
                for index in inner {
                    let guess = between(from, to, (index - first) as f64 / (last - first) as f64);
                    self.states[index] = self.equations(index).and_then(|mut steady| steady.still_attracting(&guess));
                    if self.states[index].is_none() {
                        self.search(index);
                    }
                }
            }
            _ if is_alike && left.needs_run => {
                for index in inner {
                    self.states[index] = self.equations(index).and_then(|mut steady| steady.end_of_run());
                }
            }
            _ if is_alike && has_delays && !left.kinds.is_empty() => {}
            _ => {
                let index = first.midpoint(*last);
                let middle = (index, self.search(index));
                self.fill(&(*first, left.clone()), &middle);
                self.fill(&middle, &(*last, right.clone()));
            }
        }
    }
}

impl Steady {
    fn end_of_run(&mut self) -> Option<Vec<f64>> {
        self.run_to_rest(&STRETCHES).map(|(root, _)| self.without_counters(&root))
    }

    /// The equilibrium near a guess, if it is feasible, stable, and has the same states present. A delay model's
    /// roots cost too much for every cell, so there the searched cells on either side vouch for its stability.
    fn still_attracting(&mut self, guess: &[f64]) -> Option<Vec<f64>> {
        let root = self.polish(&self.face(&|state| guess[state] != 0.0), guess)?;
        let is_alike = root.iter().zip(guess).all(|(&x, &guess)| (x == 0.0) == (guess == 0.0));
        let is_stable = !self.settled.lags().is_empty() || {
            let face = self.face_of_run();
            self.linearise(&face, &root).stability.is_stable()
        };
        (is_alike && is_stable && self.is_feasible(&root)).then(|| self.without_counters(&root))
    }
}
