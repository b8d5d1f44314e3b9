//! Tau-leaping by the weak trapezoidal rule, whose error is of second order (Anderson and Koyama, Multiscale Modeling and
//! Simulation 10, 2012). A leap that would take a count below 0, or change a test, is halved by sharing its events out
//! binomially, which leaves their law as it is (Anderson, Journal of Chemical Physics 128, 2008).

use super::path::{Outcome, Path};
use crate::solve::just_after;

/// In one leap, this share of a state may come or go. A bound on the net change alone (Cao, Gillespie and Petzold, 2006)
/// lets a leap at an equilibrium outlast the return to it, which inflates the variance.
const TURNOVER: f64 = 0.05;
/// A rate may change by this share within a leap, unless that is worth less than `NEGLIGIBLE` events.
const RATE_CHANGE: f64 = 0.15;
const NEGLIGIBLE: f64 = 0.02;
/// With fewer events than this for each flow, exact steps are quicker.
const WORTHWHILE: f64 = 10.0;

impl Path<'_> {
    /// False if exact steps should be taken instead.
    pub(super) fn leap(&mut self, stop: f64) -> Outcome<bool> {
        self.spend(20.0 * self.event_cost())?;
        self.record_before(self.time.next_up().min(stop * (1.0 - 16.0 * f64::EPSILON)));
        let output = self.next_output();
        let limit = if just_after(output) < stop { output } else { stop };
        let Some(end) = self.end_of_leap(limit)? else { return Ok(false) };
        let end = self.next_test_on_time(end)?.unwrap_or(end);

        let middle = self.time.midpoint(end);
        let scale = (middle - self.time) * self.sampler.population;
        self.compute_rates(self.time)?;
        let first = self.rates.clone();
        let tests = self.tests_at(self.time);
        let events: Vec<_> = first.iter().map(|rate| self.draws.poisson(rate * scale)).collect();
        if self.advance(&events, middle, &tests)? {
            self.compute_rates(middle)?;
            let mut events = Vec::with_capacity(first.len());
            for (&before, &now) in first.iter().zip(&self.rates) {
                let rate = 2.0 * now - before;
                events.push(self.draws.poisson(if rate * now > 0.0 { rate * scale } else { 0.0 }));
            }
            self.advance(&events, end, &tests)?;
        }
        Ok(true)
    }

    /// `None` if so short a leap is not worth taking.
    fn end_of_leap(&mut self, limit: f64) -> Outcome<Option<f64>> {
        let population = self.sampler.population;
        let total = self.compute_rates(self.time)? * population;
        let mut traffic = vec![[0.0; 2]; self.reactions.is_count.len()];
        for (reaction, rate) in self.reactions.list.iter().zip(&self.rates) {
            for &(state, by) in &reaction.changes {
                traffic[state][usize::from(by * rate < 0.0)] += (by * rate).abs() * population;
            }
        }
        let mut width = limit - self.time;
        for (state, [gain, loss]) in traffic.iter().enumerate() {
            if self.sampler.model().system.reads(state) || *loss > 0.0 {
                width = width.min(TURNOVER * self.counts[state].max(1.0) / gain.max(*loss));
            }
        }
        while total * width >= WORTHWHILE * self.rates.len() as f64 && just_after(self.time) < self.time + width {
            let end = if 1.001 * width >= limit - self.time { limit } else { self.time + width };
            if self.rates_hold_until(end, &traffic)? {
                return Ok(Some(end));
            }
            width *= 0.5;
        }
        Ok(None)
    }

    /// Whether each rate stays near its present value, both along the expected path and as time goes by.
    fn rates_hold_until(&mut self, end: f64, traffic: &[[f64; 2]]) -> Outcome<bool> {
        let width = end - self.time;
        let scale = width * self.sampler.population;
        let is_near = |a: f64, b: f64| {
            (a - b).abs() <= (RATE_CHANGE * a.abs().max(b.abs())).max(NEGLIGIBLE / scale) && (a - b).is_finite()
        };
        if self.reactions.varies && !self.rate_bounds(end)?.all(|sizes| is_near(sizes.low, sizes.high)) {
            return Ok(false);
        }
        self.spend(self.event_cost())?;
        let (counts, rates) = (self.counts.clone(), self.rates.clone());
        for (count, [gain, loss]) in self.counts.iter_mut().zip(traffic) {
            // Less than one individual's drift must not cross the level at which a flow stops.
            *count += ((gain - loss) * width).trunc();
        }
        let holds =
            self.compute_rates(self.time).is_ok() && rates.iter().zip(&self.rates).all(|(&a, &b)| is_near(a, b));
        self.counts = counts;
        self.rates = rates;
        Ok(holds)
    }

    fn tests_at(&mut self, time: f64) -> Vec<f64> {
        let tests = &self.reactions.tests;
        self.load(true, time);
        self.spare.run(&tests.tape);
        tests.nodes.iter().map(|&test| self.spare.get(test)).collect()
    }

    /// Applies so many events of each flow, up to `end`. False if it stopped sooner, at a change of the tests or at a 0.
    fn advance(&mut self, events: &[f64], end: f64, tests: &[f64]) -> Outcome<bool> {
        self.spend(5.0 * self.event_cost())?;
        let before = self.counts.clone();
        for (reaction, &times) in self.reactions.list.iter().zip(events) {
            self.apply(reaction, times);
        }
        let is_possible =
            self.counts.iter().zip(&self.reactions.is_count).all(|(&count, &is_count)| !is_count || count >= 0.0);
        let is_smooth = is_possible && self.tests_at(end) == tests;
        let total: f64 = events.iter().map(|count| count.abs()).sum();
        let middle = self.time.midpoint(end);
        if is_smooth || total <= 1.0 {
            self.time = end;
            let carriers = before[self.reactions.tallies.carriers];
            if is_possible {
                self.events += total;
            } else {
                self.counts = before;
            }
            self.note_change(carriers)?;
            self.apply_triggers()?;
            return Ok(is_smooth);
        }
        self.counts = before;
        let early: Vec<_> = events.iter().map(|&count| self.draws.first_half(count)).collect();
        let late: Vec<_> = events.iter().zip(&early).map(|(all, early)| all - early).collect();
        Ok(self.advance(&early, middle, tests)? && self.advance(&late, end, tests)?)
    }
}
