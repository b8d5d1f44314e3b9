//! A finished run, which can be read at any time: asking for results never changes them.

use std::sync::OnceLock;

use super::history::{self, History};
use super::{Stop, just_after, larger, smaller};
use crate::compile::{NodeId, Tape};
use crate::evaluate::Evaluator;
use crate::model::{Instance, Quantity};

/// A share of a run too short to be seen.
const BRIEF: f64 = 0.005;

/// A finished run. It holds a polynomial for each step, so it can be read at any time.
///
/// ```
/// use limiar_core::{Model, Options};
///
/// let model = Model::parse("state x = 0\nx' = exp(-t) - x")?;
/// let run = model.defaults().simulate(&Options::until(10.0))?;
/// let x = model.input("x")?;
/// assert!(run.stopped.is_none() && (run.peak(x).0 - 1.0).abs() < 1e-3);
/// assert_eq!(run.sample(&[x], &[0.0, 5.0, 20.0]).times, [0.0, 5.0]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Solution {
    pub(super) instance: Instance,
    pub(super) history: History,
    /// For each step, whether a curve may jump at its end. The first trace finds them.
    pub(super) breaks: OnceLock<Vec<bool>>,
    pub(super) slack: Vec<f64>,
    /// Where a `let` may jump though no state does: at switches, and one lag after events.
    pub(super) jump_times: Vec<f64>,
    pub(super) on_switch: Option<[f64; 2]>,
    /// Each `when` event that happened: its time, and its place among the model's triggers.
    pub(crate) fired: Vec<(f64, usize)>,
    pub(super) endless: Option<usize>,
    /// The last time for which there are results.
    pub end: f64,
    /// Why it ended early, if it did.
    pub stopped: Option<Stop>,
    /// The times at which events changed a state.
    pub event_times: Vec<f64>,
    /// The times at which a test on `t` changed.
    pub switch_times: Vec<f64>,
    /// What it cost.
    pub statistics: Statistics,
}

/// The work that a run took.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Statistics {
    /// Those accepted.
    pub steps: usize,
    /// Those of them that the Rosenbrock method took.
    pub stiff_steps: usize,
    /// Those tried and taken again, shorter.
    pub rejected_steps: usize,
    /// Of the rates.
    pub evaluations: usize,
    /// In the units of [`super::Options::effort`].
    pub effort: f64,
}

/// Some quantities' values at common times.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Samples {
    /// At a jump, [`Solution::trace`] gives one time twice.
    pub times: Vec<f64>,
    /// One list for each quantity.
    pub values: Vec<Vec<f64>>,
}

/// A time, with the segment to read it from: at a jump, two segments meet.
pub(super) type Place = (f64, usize);

impl Solution {
    /// What was run.
    pub fn instance(&self) -> &Instance {
        &self.instance
    }

    /// The first and the last time at which the run rests on a switch: a test on a state, such as `I > 50`, that
    /// pushes it back from either side.
    pub fn time_on_switch(&self) -> Option<[f64; 2]> {
        self.on_switch.filter(|[first, last]| last - first > BRIEF * self.end)
    }

    /// Whether it still does so when it ends.
    pub fn ends_on_switch(&self) -> bool {
        self.time_on_switch().is_some_and(|[_, last]| self.end - last < BRIEF * self.end)
    }

    /// The states at a time, which is kept within the run.
    pub fn state_at(&self, time: f64) -> Vec<f64> {
        let (time, index) = self.place(time, 0);
        let segment = self.history.segment(index);
        (0..segment.polynomials.len()).map(|state| segment.value(state, time)).collect()
    }

    /// One quantity at a time, which is kept within the run.
    pub fn value_at(&self, quantity: Quantity, time: f64) -> f64 {
        self.read(&[quantity], &[self.place(time, 0)]).values[0][0]
    }

    /// The value of the model's `outcome` line at a time.
    pub fn outcome_at(&self, time: f64) -> Option<f64> {
        let outcome = self.instance.model().system.outcome.as_ref()?;
        Some(self.evaluate(&outcome.tape, &[outcome.node], &[self.place(time, 0)])[0][0])
    }

    /// The rate of entry into the `index`th `density`, at those of the times that the run reached.
    pub fn births(&self, index: usize, times: &[f64]) -> Vec<f64> {
        let births = &self.instance.model().system.densities[index].births;
        self.evaluate(&births.tape, &[births.node], &self.places(times)).swap_remove(0)
    }

    /// The quantities at those of the times that the run reached, in the order given.
    pub fn sample(&self, quantities: &[Quantity], times: &[f64]) -> Samples {
        self.read(quantities, &self.places(times))
    }

    /// Appends each state's values at the times, one state after another. It is [`Self::sample`] for times that rise
    /// and lie within the run, several times quicker.
    pub fn append_states(&self, times: &[f64], values: &mut Vec<f64>) {
        let (first, size) = (values.len(), self.slack.len());
        values.resize(first + size * times.len(), 0.0);
        let (mut done, mut index) = (0, 0);
        while let Some(&time) = times.get(done) {
            index = self.place(time, index).1;
            let segment = self.history.segment(index);
            let next = self.history.start_after(index);
            let count = 1 + count_before(&times[done + 1..], next);
            let times_here = &times[done..done + count];
            for (series, &polynomial) in values[first..].chunks_exact_mut(times.len()).zip(segment.polynomials) {
                for (value, time) in series[done..done + count].iter_mut().zip(times_here) {
                    *value = history::value(polynomial, segment.span.fraction(*time));
                }
            }
            done += count;
        }
    }

    /// The start of every step, and the end of the run.
    pub fn step_times(&self) -> Vec<f64> {
        let starts = (1..self.history.len()).map(|index| self.history.segment(index).span.start);
        starts.filter(|&start| just_after(start) < self.end).chain([self.end]).collect()
    }

    pub(super) fn place(&self, time: f64, hint: usize) -> Place {
        let time = smaller(larger(0.0, time), self.end);
        (time, self.history.locate(just_after(time), hint))
    }

    fn places(&self, times: &[f64]) -> Vec<Place> {
        let mut place = (0.0, 0);
        let mut places = Vec::with_capacity(times.len());
        for &time in times.iter().filter(|&&time| 0.0 <= time && time <= just_after(self.end)) {
            place = (time, self.place(time, place.1).1);
            places.push(place);
        }
        places
    }

    pub(super) fn read(&self, quantities: &[Quantity], places: &[Place]) -> Samples {
        let system = &self.instance.model().system;
        let formulas = quantities.iter().filter(|quantity| !matches!(quantity, Quantity::State(_)));
        let nodes: Vec<_> = formulas.map(|&quantity| system.node(quantity)).collect();
        let mut computed = self.evaluate(&Tape::new(&system.graph, &nodes), &nodes, places).into_iter();
        let mut values = Vec::with_capacity(quantities.len());
        let mut states = Vec::new();
        for quantity in quantities {
            if let Quantity::State(state) = *quantity {
                states.push((values.len(), state));
                values.push(vec![0.0; places.len()]);
            } else {
                values.push(computed.next().unwrap_or_default());
            }
        }
        // Step by step and not state by state, since the steps of a long run do not fit in the processor's cache.
        for (row, &(time, index)) in places.iter().enumerate() {
            let segment = self.history.segment(index);
            let theta = segment.span.fraction(time);
            for &(column, state) in &states {
                values[column][row] = history::value(segment.polynomials[state], theta);
            }
        }
        Samples { values, times: places.iter().map(|place| place.0).collect() }
    }

    fn evaluate(&self, tape: &Tape, nodes: &[NodeId], places: &[Place]) -> Vec<Vec<f64>> {
        if nodes.is_empty() {
            return Vec::new();
        }
        let system = &self.instance.model().system;
        let mut evaluator = Evaluator::new(&self.instance);
        let mut columns: Vec<_> = nodes.iter().map(|_| Vec::with_capacity(places.len())).collect();
        let is_read =
            |node| nodes.contains(&node) || tape.instructions.iter().any(|step| step.operands.contains(&node));
        let lagged: Vec<_> = system.lagged.iter().filter(|lagged| is_read(lagged.node)).collect();
        for &(time, index) in places {
            let segment = self.history.segment(index);
            // At a step's very end, tests on time must still give the value that they had within it.
            let is_at_end = segment.span.width > 0.0 && just_after(time) >= segment.span.start + segment.span.width;
            let inside = if is_at_end { time - 1e-13 * time } else { time };
            evaluator.set_time(inside);
            for state in 0..segment.polynomials.len() {
                evaluator.set(system.graph.state(state), segment.value(state, time));
            }
            for lagged in &lagged {
                let lag = self.instance.constant(system.graph.lags[lagged.lag]);
                let past = self.history.segment(self.history.locate(just_after(inside) - lag, index));
                evaluator.set(lagged.node, past.value(lagged.state, time - lag));
            }
            evaluator.run_forgivingly(system, tape, nodes, &self.slack);
            columns.iter_mut().zip(nodes).for_each(|(column, &node)| column.push(evaluator.get(node)));
        }
        columns
    }
}

/// How many of the rising times come before `limit`. There are usually few, so it strides from the front.
fn count_before(times: &[f64], limit: f64) -> usize {
    const STRIDE: usize = 4;
    let is_before = |time: &f64| just_after(*time) < limit;
    let whole = STRIDE * times.as_chunks::<STRIDE>().0.iter().take_while(|chunk| is_before(&chunk[STRIDE - 1])).count();
    whole + times[whole..].iter().take_while(|time| is_before(time)).count()
}
