//! The right-hand side that the steppers see: an ordinary equation, whose delayed terms are read from the history.
//!
//! A lag shorter than the step reaches into the step itself. Its term is then written y(t) + [p(t − τ) − p(t)], where
//! p is a guess at the step's polynomial, and the step is repeated until p settles. The bracket shrinks with the lag,
//! so a tiny lag settles at once, and the stiff method sees the term in its Jacobian.

use super::history::{self, History, Polynomial, Segment};
use super::just_after;
use crate::compile::{Formulas, LaggedState, Leaf, System};
use crate::evaluate::Evaluator;
use crate::model::Instance;

pub(super) struct Equations<'a> {
    pub system: &'a System,
    pub evaluator: Evaluator,
    pub history: History,
    /// For each state, how far below 0 is taken for a rounding error.
    pub slack: Vec<f64>,
    pub lags: Vec<f64>,
    pub evaluations: usize,
    /// The operations done so far, roughly.
    pub effort: f64,
    /// The step being tried.
    start: f64,
    width: f64,
    guess: Vec<Polynomial>,
    guess_span: (f64, f64),
    /// For each lag, the segment that it last read.
    hints: Vec<usize>,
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
            lags,
            evaluations: 0,
            effort: 0.0,
            start: 0.0,
            width: 0.0,
            guess: Vec::new(),
            guess_span: (0.0, 0.0),
        }
    }

    /// Announces a step, or with no width a single instant. Returns whether some lag reaches into it.
    pub fn begin_step(&mut self, start: f64, width: f64, state: &[f64]) -> bool {
        (self.start, self.width) = (start, width);
        let overlaps = self.lags.iter().any(|&lag| lag > 0.0 && self.reaches_into_step(lag));
        if overlaps {
            let last = self.history.segment(self.history.len() - 1);
            let continues = last.polynomials.iter().zip(state).all(|(polynomial, &y)| polynomial[1] == y);
            self.guess.clear();
            if continues && width <= 4.0 * last.width {
                self.guess.extend_from_slice(last.polynomials);
                self.guess_span = (last.start, last.width);
            } else {
                self.guess.extend(state.iter().copied().map(history::constant));
                self.guess_span = (start, width);
            }
        }
        overlaps
    }

    pub fn guess(&self) -> Segment<'_> {
        Segment { start: self.guess_span.0, width: self.guess_span.1, polynomials: &self.guess }
    }

    pub fn improve_guess(&mut self, polynomials: &[Polynomial]) {
        self.guess.copy_from_slice(polynomials);
        self.guess_span = (self.start, self.width);
    }

    pub fn rates(&mut self, time: f64, state: &[f64], rates: &mut [f64]) {
        self.evaluations += 1;
        self.evaluate(&self.system.rates, time, state);
        for (rate, &node) in rates.iter_mut().zip(&self.system.rates.nodes) {
            *rate = self.evaluator.get(node);
        }
    }

    /// Leaves the formulas' values in the evaluator.
    pub fn evaluate(&mut self, formulas: &Formulas, time: f64, state: &[f64]) {
        self.load(time, state);
        self.evaluator.run_forgivingly(self.system, &formulas.tape, &formulas.nodes, &self.slack);
        self.effort += formulas.tape.cost + (20 + 8 * state.len() + 20 * self.system.lagged.len()) as f64;
    }

    /// Fills the Jacobian (row by row) and the derivative by time, at the start of the step.
    pub fn linearise(&mut self, state: &[f64], jacobian: &mut [f64], by_time: &mut [f64]) {
        let (system, time, size) = (self.system, self.start, state.len());
        self.load(time, state);
        self.evaluator.run(&system.jacobian.tape);
        self.effort += system.jacobian.tape.cost + (size * size + 2 * system.jacobian.partials.len()) as f64;
        jacobian.fill(0.0);
        by_time.fill(0.0);
        for partial in &system.jacobian.partials {
            // A root has no finite slope at 0; the error control makes up for leaving it out.
            let slope = Some(self.evaluator.get(partial.node)).filter(|slope| slope.is_finite()).unwrap_or(0.0);
            match partial.by {
                Leaf::Time => by_time[partial.row] += slope,
                Leaf::State(column) => jacobian[partial.row * size + column] += slope,
                Leaf::Lagged { state: column, lag: index } => {
                    let lag = self.lags[index];
                    if self.reaches_into_step(lag) {
                        jacobian[partial.row * size + column] += slope;
                    }
                    if lag > 0.0 {
                        let now = if self.reaches_into_step(lag) { self.guess().slope(column, time) } else { 0.0 };
                        by_time[partial.row] += slope * (self.past(index, time).slope(column, time - lag) - now);
                    }
                }
            }
        }
    }

    fn reaches_into_step(&self, lag: f64) -> bool {
        lag == 0.0 || just_after(self.start + lag) < self.start + self.width
    }

    #[inline]
    fn load(&mut self, time: f64, state: &[f64]) {
        self.evaluator.set_time(time);
        self.evaluator.set_state(state);
        for &LaggedState { node, state: index, lag: lag_index } in &self.system.lagged {
            let lag = self.lags[lag_index];
            let value = if lag == 0.0 {
                state[index]
            } else if self.reaches_into_step(lag) {
                state[index] - self.guess().value(index, time) + self.past(lag_index, time).value(index, time - lag)
            } else {
                self.past(lag_index, time).value(index, time - lag)
            };
            self.evaluator.set(node, value);
        }
    }

    /// The polynomial that holds the states one lag before `time`.
    fn past(&mut self, lag_index: usize, time: f64) -> Segment<'_> {
        // Looking from a little inside the step picks the right side of a jump at either of its ends.
        let margin = 1e-13 * (self.start + self.width) + 1e-100;
        let inside = match self.width {
            0.0 => self.start + margin,
            width => time.max(self.start + margin.min(width / 2.0)).min(self.start + width - margin.min(width / 2.0)),
        };
        let lag = self.lags[lag_index];
        if inside - lag > self.start && self.reaches_into_step(lag) {
            return self.guess();
        }
        self.hints[lag_index] = self.history.locate(inside - lag, self.hints[lag_index]);
        self.history.segment(self.hints[lag_index])
    }
}
