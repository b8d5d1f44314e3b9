//! Reads the lagged states during a step.
//!
//! A lag shorter than the step reaches into the step itself. Its term is then written y(t) + [p(t − τ) − p(t)], where
//! p is a guess at the step's polynomial, and the step is repeated until p settles. The bracket shrinks with the lag,
//! so a tiny lag settles at once, and the stiff method sees the term in its Jacobian.

use super::Equations;
use crate::compile::LaggedState;
use crate::solve::history::{self, Polynomial, Segment};
use crate::solve::{just_after, larger, smaller};

impl Equations<'_> {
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
}

fn reaches_into_step(lag: f64, start: f64, width: f64) -> bool {
    lag == 0.0 || just_after(start + lag) < start + width
}
