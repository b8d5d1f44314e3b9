//! The right-hand side that the steppers see: an ordinary equation, whose delayed terms are read from the history.

mod past;

use super::history::{History, Polynomial, Span};
use super::stepper::{Real, RightHandSide};
use crate::compile::{Formulas, LaggedState, Leaf, NodeId, Partial, System, Tape};
use crate::evaluate::Evaluator;
use crate::model::Instance;

pub(super) struct Equations<'a> {
    pub system: &'a System,
    pub evaluator: Evaluator,
    pub history: History,
    /// For each state, how far below 0 is taken for a rounding error.
    pub slack: Vec<f64>,
    pub lags: Vec<f64>,
    /// Of those that are not 0.
    pub shortest_lag: Option<f64>,
    /// Whether the tests on states keep the values in their registers.
    pub holds_tests: bool,
    pub evaluations: usize,
    /// The operations done so far, roughly.
    pub effort: f64,
    /// The step being tried.
    start: f64,
    width: f64,
    guess: Vec<Polynomial>,
    guess_span: Span,
    /// For each lag, the segment that it last read.
    hints: Vec<usize>,
    /// A place for each lagged state.
    scratch: Vec<f64>,
    #[cfg(feature = "hand-written")]
    hand_written: Option<crate::model::HandWritten>,
}

impl<'a> Equations<'a> {
    pub fn new(instance: &'a Instance, initial: &[f64]) -> Self {
        let system = &instance.model().system;
        let lags: Vec<_> = system.graph.lags.iter().map(|&node| instance.constant(node)).collect();
        Self {
            system,
            evaluator: Evaluator::new(instance),
            history: History::new(initial),
            slack: vec![0.0; initial.len()],
            hints: vec![0; lags.len()],
            scratch: vec![0.0; system.lagged.len()],
            shortest_lag: lags.iter().copied().filter(|&lag| lag > 0.0).reduce(f64::min),
            lags,
            holds_tests: false,
            evaluations: 0,
            effort: 0.0,
            start: 0.0,
            width: 0.0,
            guess: Vec::new(),
            guess_span: Span::new(0.0, 0.0),
            #[cfg(feature = "hand-written")]
            hand_written: instance.model().hand_written.get().copied(),
        }
    }

    /// Leaves in the evaluator the formulas' values at exactly `time`, which is the present instant but for rounding.
    pub fn evaluate_now(&mut self, formulas: &Formulas, time: f64, state: &[f64]) {
        self.load(0.0, state);
        self.evaluator.set_time(time);
        self.run(&formulas.tape, &formulas.nodes);
    }

    fn run(&mut self, tape: &Tape, outputs: &[NodeId]) {
        self.evaluator.run_forgivingly(self.system, tape, outputs, &self.slack);
        self.effort += evaluation_cost(self.system, tape);
    }

    fn load(&mut self, fraction: f64, state: &[f64]) {
        self.evaluator.set_time(self.start + fraction * self.width);
        self.evaluator.set_state(state);
        if !self.scratch.is_empty() {
            let mut offsets = std::mem::take(&mut self.scratch);
            self.offsets(&[fraction], &mut offsets);
            for (&LaggedState { node, state: index, lag }, offset) in self.system.lagged.iter().zip(&offsets) {
                self.evaluator.set(node, offset + self.weight(lag) * state[index]);
            }
            self.scratch = offsets;
        }
    }
}

pub(super) fn evaluation_cost(system: &System, tape: &Tape) -> f64 {
    tape.cost + (20 + 8 * system.initial.len() + 20 * system.lagged.len()) as f64
}

pub(super) fn linearisation_cost(system: &System) -> f64 {
    system.jacobian.tape.cost + (system.sparsity.columns.len() + 2 * system.jacobian.partials.len()) as f64
}

impl RightHandSide<f64> for Equations<'_> {
    fn rates(&mut self, fraction: f64, state: &[f64], rates: &mut [f64]) {
        self.evaluations += 1;
        #[cfg(feature = "hand-written")]
        if let Some(hand_written) = self.hand_written {
            return hand_written(state, rates);
        }
        self.load(fraction, state);
        self.run(self.system.tapes(self.holds_tests)[0], &self.system.rates.nodes);
        for (rate, &node) in rates.iter_mut().zip(&self.system.rates.nodes) {
            *rate = self.evaluator.get(node);
        }
    }

    fn linearise(&mut self, state: &[f64], jacobian: &mut [f64], by_time: &mut [f64]) {
        let system = self.system;
        self.load(0.0, state);
        self.evaluator.run(system.tapes(self.holds_tests)[1]);
        self.effort += linearisation_cost(system);
        let mut slopes = std::mem::take(&mut self.scratch);
        self.offset_slopes(&mut slopes);
        // A root has no finite slope at 0; the error control makes up for leaving it out.
        let partial = |node| Some(self.evaluator.get(node)).filter(|slope| slope.is_finite()).unwrap_or(0.0);
        assemble(system, partial, |lag| self.weight(lag), &slopes, jacobian, by_time);
        self.scratch = slopes;
    }
}

/// Adds up the partial derivatives. A lagged state acts through its weight on the present, and its offset's slope.
pub(super) fn assemble<T: Real>(
    system: &System,
    partial: impl Fn(NodeId) -> T,
    weight: impl Fn(usize) -> T,
    offset_slopes: &[T],
    jacobian: &mut [T],
    by_time: &mut [T],
) {
    jacobian.fill(T::from(0.0));
    by_time.fill(T::from(0.0));
    let add = |total: &mut T, part: T| *total = *total + part;
    for (&Partial { row, by, node }, &entry) in system.jacobian.partials.iter().zip(&system.sparsity.entries) {
        match by {
            Leaf::Time => add(&mut by_time[row], partial(node)),
            Leaf::State(_) => add(&mut jacobian[entry], partial(node)),
            Leaf::Lagged { state, lag } => {
                let index = system.lagged.partition_point(|lagged| (lagged.lag, lagged.state) < (lag, state));
                add(&mut jacobian[entry], partial(node) * weight(lag));
                add(&mut by_time[row], partial(node) * offset_slopes[index]);
            }
        }
    }
}
