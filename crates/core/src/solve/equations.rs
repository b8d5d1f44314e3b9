//! The right-hand side that the steppers see: an ordinary equation, whose delayed terms are read from the history.
//!
//! A lag shorter than the step reaches into the step itself. Its term is then written y(t) + [p(t − τ) − p(t)], where
//! p is a guess at the step's polynomial, and the step is repeated until p settles. The bracket shrinks with the lag,
//! so a tiny lag settles at once, and the stiff method sees the term in its Jacobian.

use super::history::{self, History, Polynomial, Segment};
use super::just_after;
use super::stepper::{Real, RightHandSide};
use crate::compile::{Formulas, LaggedState, Leaf, NodeId, Partial, System};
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
    slopes: Vec<f64>,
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
            slopes: vec![0.0; system.lagged.len()],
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

    /// Leaves the formulas' values in the evaluator.
    pub fn evaluate(&mut self, formulas: &Formulas, time: f64, state: &[f64]) {
        self.load(time, state);
        self.evaluator.run_forgivingly(self.system, &formulas.tape, &formulas.nodes, &self.slack);
        self.effort += evaluation_cost(self.system, formulas);
    }

    /// A lagged state is its `offset` plus this times the present state.
    pub fn weight(&self, lag_index: usize) -> f64 {
        f64::from(self.reaches_into_step(self.lags[lag_index]))
    }

    /// Sets each lagged state's offset at a time within the step.
    #[inline]
    pub fn offsets(&mut self, time: f64, mut set: impl FnMut(&mut Evaluator, usize, f64)) {
        self.read_past(time, history::value_between, &mut set);
    }

    /// Sets the derivatives of the offsets at the start of the step.
    pub fn offset_slopes(&mut self, mut set: impl FnMut(&mut Evaluator, usize, f64)) {
        self.read_past(self.start, history::slope_between, &mut set);
    }

    #[inline(always)]
    fn read_past(
        &mut self,
        time: f64,
        read: impl Fn(Polynomial, f64, f64) -> f64,
        set: &mut impl FnMut(&mut Evaluator, usize, f64),
    ) {
        // Lagged states come grouped by lag, so each group is looked up once.
        let mut index = 0;
        for group in self.system.lagged.chunk_by(|a, b| a.lag == b.lag) {
            let lag = self.lags[group[0].lag];
            let segment = self.find_past(group[0].lag, time);
            let guess = Segment { start: self.guess_span.0, width: self.guess_span.1, polynomials: &self.guess };
            let past = segment.map_or(guess, |index| self.history.segment(index));
            let then = past.fraction(time - lag);
            let now = (lag > 0.0 && self.reaches_into_step(lag)).then(|| guess.fraction(time));
            for &LaggedState { state, .. } in group {
                let present = now.map_or(0.0, |now| read(guess.polynomials[state], now, guess.width));
                let offset = if lag > 0.0 { read(past.polynomials[state], then, past.width) - present } else { 0.0 };
                set(&mut self.evaluator, index, offset);
                index += 1;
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
        let lagged = &self.system.lagged;
        if !lagged.is_empty() {
            self.offsets(time, |evaluator, index, offset| evaluator.set(lagged[index].node, offset));
            for &LaggedState { node, state: index, lag } in lagged {
                self.evaluator.set(node, self.evaluator.get(node) + self.weight(lag) * state[index]);
            }
        }
    }

    /// The segment of the history that holds the states one lag before `time`, or `None` if the guess does.
    #[inline]
    fn find_past(&mut self, lag_index: usize, time: f64) -> Option<usize> {
        // Looking from a little inside the step picks the right side of a jump at either of its ends.
        let (margin, end) = (1e-13 * (self.start + self.width) + 1e-100, self.start + self.width);
        let inside = match self.width {
            0.0 => self.start + margin,
            width if width < 2.0 * margin => self.start + width / 2.0,
            _ if time < self.start + margin => self.start + margin,
            _ if time > end - margin => end - margin,
            _ => time,
        };
        let lag = self.lags[lag_index];
        if lag > 0.0 && inside - lag > self.start && self.reaches_into_step(lag) {
            return None;
        }
        self.hints[lag_index] = self.history.locate(inside - lag, self.hints[lag_index]);
        Some(self.hints[lag_index])
    }
}

pub(super) fn evaluation_cost(system: &System, formulas: &Formulas) -> f64 {
    formulas.tape.cost + (20 + 8 * system.initial.len() + 20 * system.lagged.len()) as f64
}

pub(super) fn linearisation_cost(system: &System) -> f64 {
    system.jacobian.tape.cost + (system.initial.len().pow(2) + 2 * system.jacobian.partials.len()) as f64
}

impl RightHandSide<f64> for Equations<'_> {
    fn rates(&mut self, fraction: f64, state: &[f64], rates: &mut [f64]) {
        self.evaluations += 1;
        self.evaluate(&self.system.rates, self.start + fraction * self.width, state);
        for (rate, &node) in rates.iter_mut().zip(&self.system.rates.nodes) {
            *rate = self.evaluator.get(node);
        }
    }

    fn linearise(&mut self, state: &[f64], jacobian: &mut [f64], by_time: &mut [f64]) {
        let system = self.system;
        self.load(self.start, state);
        self.evaluator.run(&system.jacobian.tape);
        self.effort += linearisation_cost(system);
        let mut slopes = std::mem::take(&mut self.slopes);
        self.offset_slopes(|_, index, slope| slopes[index] = slope);
        // A root has no finite slope at 0; the error control makes up for leaving it out.
        let partial = |node| Some(self.evaluator.get(node)).filter(|slope| slope.is_finite()).unwrap_or(0.0);
        assemble(system, partial, |lag| self.weight(lag), &slopes, jacobian, by_time);
        self.slopes = slopes;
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
    let (size, add) = (by_time.len(), |total: &mut T, part: T| *total = *total + part);
    for &Partial { row, by, node } in &system.jacobian.partials {
        match by {
            Leaf::Time => add(&mut by_time[row], partial(node)),
            Leaf::State(column) => add(&mut jacobian[row * size + column], partial(node)),
            Leaf::Lagged { state, lag } => {
                let index = system.lagged.partition_point(|lagged| (lagged.lag, lagged.state) < (lag, state));
                add(&mut jacobian[row * size + state], partial(node) * weight(lag));
                add(&mut by_time[row], partial(node) * offset_slopes[index]);
            }
        }
    }
}
