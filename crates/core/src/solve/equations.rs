//! The right-hand side that the steppers see: an ordinary equation, whose delayed terms are read from the history.
//!
//! A lag shorter than the step reaches into the step itself. Its term is then written y(t) + [p(t − τ) − p(t)], where
//! p is a guess at the step's polynomial, and the step is repeated until p settles. The bracket shrinks with the lag,
//! so a tiny lag settles at once, and the stiff method sees the term in its Jacobian.

use super::history::{self, History, Polynomial, Segment};

use super::stepper::{Real, RightHandSide};
use super::{just_after, larger, smaller};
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
            lags,
            evaluations: 0,
            effort: 0.0,
            start: 0.0,
            width: 0.0,
            guess: Vec::new(),
            guess_span: (0.0, 0.0),
            #[cfg(feature = "hand-written")]
            hand_written: instance.model().hand_written.get().copied(),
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

    /// Leaves in the evaluator the formulas' values at exactly `time`, which is the present instant but for rounding.
    pub fn evaluate_now(&mut self, formulas: &Formulas, time: f64, state: &[f64]) {
        self.load(0.0, state);
        self.evaluator.set_time(time);
        self.run(formulas);
    }

    fn run(&mut self, formulas: &Formulas) {
        self.evaluator.run_forgivingly(self.system, &formulas.tape, &formulas.nodes, &self.slack);
        self.effort += evaluation_cost(self.system, formulas);
    }

    /// A lagged state is its `offset` plus this times the present state.
    pub fn weight(&self, lag_index: usize) -> f64 {
        f64::from(self.reaches_into_step(self.lags[lag_index]))
    }

    /// Writes the lagged states' offsets at each of these fractions of the step, one fraction after another.
    pub fn offsets(&mut self, fractions: &[f64], offsets: &mut [f64]) {
        self.read_past(fractions, offsets, |segment, state, theta| history::value(segment.polynomials[state], theta));
    }

    /// Writes the derivatives of the offsets at the start of the step.
    pub fn offset_slopes(&mut self, slopes: &mut [f64]) {
        self.read_past(&[0.0], slopes, Segment::slope);
    }

    #[inline(always)]
    fn read_past<'s>(
        &'s mut self,
        fractions: &[f64],
        results: &mut [f64],
        read: impl Fn(&Segment<'s>, usize, f64) -> f64,
    ) {
        let (lagged, start, width) = (&self.system.lagged, self.start, self.width);
        // Looking from a little inside the step picks the right side of a jump at either of its ends.
        let margin = 1e-13 * (start + width) + 1e-100;
        let margin = if width > 0.0 { smaller(margin, 0.5 * width) } else { margin };
        let (start_of_guess, width_of_guess) = self.guess_span;
        let guess = Segment { start: start_of_guess, width: width_of_guess, polynomials: &self.guess };
        let mut first = 0;
        for group in lagged.chunk_by(|a, b| a.lag == b.lag) {
            let (lag, hint) = (self.lags[group[0].lag], &mut self.hints[group[0].lag]);
            let overlaps = reaches_into_step(lag, start, width);
            for (stage, fraction) in fractions.iter().enumerate() {
                let results = &mut results[stage * lagged.len() + first..][..group.len()];
                if lag == 0.0 {
                    results.fill(0.0);
                    continue;
                }
                let time = start + fraction * width;
                let inside = larger(smaller(time, start + width - margin), start + margin) - lag;
                let past = if overlaps && inside > start {
                    guess
                } else {
                    *hint = self.history.locate(inside, *hint);
                    self.history.segment(*hint)
                };
                let (then, now) = (past.fraction(time - lag), overlaps.then(|| guess.fraction(time)));
                for (result, &LaggedState { state, .. }) in results.iter_mut().zip(group) {
                    *result = read(&past, state, then) - now.map_or(0.0, |now| read(&guess, state, now));
                }
            }
            first += group.len();
        }
    }

    fn reaches_into_step(&self, lag: f64) -> bool {
        reaches_into_step(lag, self.start, self.width)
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

fn reaches_into_step(lag: f64, start: f64, width: f64) -> bool {
    lag == 0.0 || just_after(start + lag) < start + width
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
        #[cfg(feature = "hand-written")]
        if let Some(hand_written) = self.hand_written {
            return hand_written(state, rates);
        }
        self.load(fraction, state);
        self.run(&self.system.rates);
        for (rate, &node) in rates.iter_mut().zip(&self.system.rates.nodes) {
            *rate = self.evaluator.get(node);
        }
    }

    fn linearise(&mut self, state: &[f64], jacobian: &mut [f64], by_time: &mut [f64]) {
        let system = self.system;
        self.load(0.0, state);
        self.evaluator.run(&system.jacobian.tape);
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
