//! Reads the lagged states during a step.
//!
//! A lag shorter than the step reaches into the step itself. Its term is then written y(t) + [p(t − τ) − p(t)], where
//! p is a guess at the step's polynomial, and the step is repeated until p settles. The bracket shrinks with the lag,
//! so a tiny lag settles at once, and the stiff method sees the term in its Jacobian.

use super::Equations;
use crate::solve::history::{self, Polynomial, Segment, Span};
use crate::solve::{just_after, larger, smaller};

impl Equations<'_> {
    /// Announces a step, or with no width a single instant. Returns whether some lag reaches into it.
    #[inline(always)]
    pub fn begin_step(&mut self, start: f64, width: f64, state: &[f64]) -> bool {
        (self.start, self.width) = (start, width);
        let overlaps = self.shortest_lag.is_some_and(|lag| reaches_into_step(lag, start, width));
        if overlaps {
            self.make_first_guess(state);
        }
        overlaps
    }

    fn make_first_guess(&mut self, state: &[f64]) {
        let last = self.history.segment(self.history.len() - 1);
        let continues = last.polynomials.iter().zip(state).all(|(polynomial, &y)| polynomial[1] == y);
        self.guess.clear();
        if continues && self.width <= 4.0 * last.span.width {
            self.guess.extend_from_slice(last.polynomials);
            self.guess_span = last.span;
        } else {
            self.guess.extend(state.iter().copied().map(history::constant));
            self.guess_span = Span::new(self.start, self.width);
        }
    }

    pub fn guess(&self) -> Segment<'_> {
        Segment { span: self.guess_span, polynomials: &self.guess }
    }

    pub fn improve_guess(&mut self, polynomials: &[Polynomial]) {
        self.guess.copy_from_slice(polynomials);
        self.guess_span = Span::new(self.start, self.width);
    }

    /// A lagged state is its `offset` plus this times the present state.
    #[inline(always)]
    pub fn weight(&self, lag_index: usize) -> f64 {
        f64::from(reaches_into_step(self.lags[lag_index], self.start, self.width))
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
        let (earliest, latest) = (start + margin, start + width - margin);
        let guess = Segment { span: self.guess_span, polynomials: &self.guess };
        let mut first = 0;
        for group in lagged.chunk_by(|a, b| a.lag == b.lag) {
            let (lag, mut hint) = (self.lags[group[0].lag], self.hints[group[0].lag]);
            let overlaps = reaches_into_step(lag, start, width);
            // Most stages read the same segment as the one before.
            let (mut past, mut covered) = (guess, 0.0..0.0);
            for (stage, fraction) in fractions.iter().enumerate() {
                let results = &mut results[stage * lagged.len() + first..][..group.len()];
                if lag == 0.0 {
                    results.fill(0.0);
                    continue;
                }
                let time = start + fraction * width;
                let inside = larger(smaller(time, latest), earliest) - lag;
                if overlaps && inside > start {
                    (past, covered) = (guess, 0.0..0.0);
                } else if !covered.contains(&inside) {
                    hint = self.history.locate(inside, hint);
                    past = self.history.segment(hint);
                    covered = past.span.start..self.history.start_after(hint);
                }
                let then = past.span.fraction(time - lag);
                for (result, lagged) in results.iter_mut().zip(group) {
                    *result = read(&past, lagged.state, then);
                    if overlaps {
                        *result -= read(&guess, lagged.state, guess.span.fraction(time));
                    }
                }
            }
            self.hints[group[0].lag] = hint;
            first += group.len();
        }
    }
}

#[inline(always)]
fn reaches_into_step(lag: f64, start: f64, width: f64) -> bool {
    lag == 0.0 || just_after(start + lag) < start + width
}
