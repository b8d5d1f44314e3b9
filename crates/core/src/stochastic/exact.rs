//! Gillespie's direct method (Journal of Physical Chemistry 81, 1977). Rates that vary with time are thinned (Lewis and
//! Shedler, Naval Research Logistics Quarterly 26, 1979) under a bound from interval arithmetic, so they stay exact.

use super::StochasticError;
use super::draws::BATCH;
use super::path::{Outcome, Path};
use crate::evaluate::Interval;

/// A window in which the bound promises more candidates than this is narrowed, which tightens the bound.
const CANDIDATES_IN_A_WINDOW: f64 = 4.0;

impl Path<'_> {
    /// Goes on to `stop`, or until the batch of random numbers is used up.
    pub(super) fn exact_batch(&mut self, stop: f64) -> Outcome {
        self.draws.refill_if_empty();
        while self.time < stop {
            self.run_compiled(stop)?;
            if self.draws.used == BATCH {
                break;
            }
            self.exact_step(stop)?;
            if self.draws.used == BATCH {
                break;
            }
        }
        Ok(())
    }

    fn exact_step(&mut self, stop: f64) -> Outcome {
        self.spend(self.event_cost())?;
        let (bound, end) =
            if self.reactions.varies { self.bounded_window(stop)? } else { (self.compute_rates(self.time)?, stop) };
        let [wait, choice] = self.draws.take();
        let next = self.time + wait / (bound * self.sampler.population);
        if let Some(change) = self.next_test_on_time(next.min(end))? {
            self.record_before(change);
            self.time = change;
            return self.apply_triggers();
        }
        if next > end || next.is_nan() {
            // Waiting times have no memory, so the wait starts afresh there. A result at the very time of a timed event
            // is the one after it.
            self.record_before(end * (1.0 - 16.0 * f64::EPSILON));
            self.time = end;
            return Ok(());
        }
        self.record_before(next);
        self.time = next;
        if self.reactions.varies {
            self.compute_rates(next)?;
        }
        let mut sum = 0.0;
        let chosen = self.rates.iter().position(|rate| {
            sum += rate.abs();
            choice * bound < sum
        });
        let Some(chosen) = chosen else { return Ok(()) };
        let carriers = self.counts[self.reactions.tallies.carriers];
        self.apply(&self.reactions.list[chosen], self.rates[chosen].signum());
        self.events += 1.0;
        self.note_change(carriers)?;
        self.apply_triggers()
    }

    /// A bound on the total rate, and the time until which it holds.
    fn bounded_window(&mut self, stop: f64) -> Outcome<(f64, f64)> {
        loop {
            let end = stop.min(self.time + self.window).max(self.time.next_up());
            let bound: f64 = self.rate_bounds(end)?.map(|sizes| sizes.high).sum();
            let candidates = bound * self.sampler.population * (end - self.time);
            let is_finest = end == self.time.next_up();
            if candidates <= CANDIDATES_IN_A_WINDOW || (is_finest && bound.is_finite()) {
                self.window *= if candidates < 0.5 * CANDIDATES_IN_A_WINDOW && end < stop { 2.0 } else { 1.0 };
                return Ok((bound, end));
            }
            if is_finest {
                return Err(StochasticError::NotANumber(self.time));
            }
            self.window = 0.25 * (end - self.time);
        }
    }

    /// The size of each rate from now to `end`, if the counts stay as they are.
    pub(super) fn rate_bounds(&mut self, end: f64) -> Outcome<impl Iterator<Item = Interval>> {
        self.spend(20.0 * self.event_cost())?;
        self.load(false, self.time);
        if let Some(enclosure) = &mut self.enclosures[0] {
            enclosure.run(&self.reactions.tape, &self.evaluator, Interval { low: self.time, high: end });
        }
        let path = &*self;
        Ok(path.reactions.list.iter().filter_map(move |reaction| {
            let Interval { low, high } = path.enclosures[0].as_ref()?.get(reaction.rate, &path.evaluator);
            // Where nobody is left, 0/0 is no rate.
            let is_unknown = !(high - low).is_finite();
            if is_unknown && !path.allows(reaction, 1.0) {
                return Some(Interval::point(0.0));
            }
            let forwards = if path.allows(reaction, 1.0) { high.max(0.0) } else { 0.0 };
            let backwards = if path.allows(reaction, -1.0) { (-low).max(0.0) } else { 0.0 };
            let most = forwards.max(backwards);
            Some(Interval { low: low.max(-high).clamp(0.0, most), high: most })
        }))
    }
}
