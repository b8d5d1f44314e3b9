//! `at`, `every` and `when` events within a stochastic run. They follow the deterministic run's rules.

use super::StochasticError;
use super::path::{Outcome, Path};
use crate::compile::Formulas;
use crate::evaluate::Interval;
use crate::solve::just_after;

const LONGEST_CHAIN: usize = 1000;
/// A count that is this near a whole number has missed it only by rounding.
const WHOLE: f64 = 1e-9;

pub(super) struct Timed {
    /// Its place among the model's events.
    event: usize,
    first: f64,
    period: f64,
    done: f64,
}

impl Timed {
    fn time(&self) -> f64 {
        if self.done == 0.0 { self.first } else { self.first + self.done * self.period }
    }
}

/// The states that an event sets, their values, and whether it reads those from before the instant in any case.
type Assignments<'a> = (&'a [usize], &'a Formulas, bool);

impl<'a> Path<'a> {
    pub(super) fn schedule(&self) -> Vec<Timed> {
        let schedules = self.sampler.instance.event_schedules().into_iter().enumerate();
        let timed = |(event, schedule): (usize, Option<(f64, Option<f64>)>)| {
            schedule.map(|(first, period)| Timed { event, first, period: period.unwrap_or(f64::INFINITY), done: 0.0 })
        };
        schedules.filter_map(timed).collect()
    }

    /// Applies those that are due, and returns the time of the next.
    pub(super) fn apply_timed_events(&mut self, schedule: &mut [Timed]) -> Outcome<f64> {
        let events = &self.sampler.model().system.events;
        let mut due = Vec::new();
        for timed in schedule.iter_mut().filter(|timed| timed.time() <= just_after(self.time)) {
            due.push((&events[timed.event].states[..], &events[timed.event].values, false));
            timed.done += 1.0;
        }
        if !due.is_empty() {
            self.assign(&due)?;
            self.apply_triggers()?;
        }
        Ok(schedule.iter().map(Timed::time).fold(f64::INFINITY, f64::min))
    }

    /// Applies those whose tests have turned true, and those that they set off.
    pub(super) fn apply_triggers(&mut self) -> Outcome {
        let events = &self.sampler.model().system.triggers.events;
        if events.is_empty() {
            return Ok(());
        }
        for _ in 0..LONGEST_CHAIN {
            self.load(true, self.time);
            self.spare.run(&self.reactions.triggers.tape);
            let mut due = Vec::new();
            for (event, noted) in events.iter().zip(&mut self.noted) {
                let was = std::mem::replace(noted, self.spare.get(event.test));
                due.extend((was == 0.0 && *noted != 0.0).then_some((&event.states[..], &event.values, event.together)));
            }
            if due.is_empty() {
                return Ok(());
            }
            self.assign(&due)?;
        }
        Err(StochasticError::Endless(self.time))
    }

    /// The first time up to `end` at which a trigger's test changes while the counts stay as they are.
    pub(super) fn next_test_on_time(&mut self, end: f64) -> Outcome<Option<f64>> {
        let Formulas { nodes, tape } = &self.reactions.triggers;
        let mut low = self.time;
        let mut width = end - low;
        while low < end && self.enclosures[1].is_some() {
            self.spend(20.0 * tape.cost)?;
            let high = end.min(low + width).max(low.next_up());
            self.load(true, high);
            let Some(enclosure) = &mut self.enclosures[1] else { break };
            enclosure.run(tape, &self.spare, Interval { low, high });
            let mut pairs = nodes.iter().zip(&self.noted);
            if !pairs.clone().all(|(&test, &noted)| enclosure.get(test, &self.spare) == Interval::point(noted)) {
                if high > low.next_up() {
                    width = 0.5 * (high - low);
                    continue;
                }
                self.spare.run(tape);
                if pairs.any(|(&test, &noted)| self.spare.get(test) != noted) {
                    return Ok(Some(high));
                }
            }
            width = 2.0 * (high - low);
            low = high;
        }
        Ok(None)
    }

    fn assign(&mut self, due: &[Assignments]) -> Outcome {
        let before = self.counts.clone();
        let mut is_assigned = vec![false; before.len()];
        for &(states, values, together) in due {
            self.spend(values.tape.cost + 50.0 + before.len() as f64)?;
            let follows = !together && states.iter().any(|&state| is_assigned[state]);
            let present =
                if follows { self.counts.clone() } else { std::mem::replace(&mut self.counts, before.clone()) };
            self.load(true, self.time);
            self.spare.run(&values.tape);
            self.counts = present;
            // Systematic rounding keeps each count's mean, and the total of an event that only moves individuals.
            let mut carried = self.draws.uniform();
            for (&state, &node) in states.iter().zip(&values.nodes) {
                let value = self.spare.get(node) * self.unit(state);
                self.counts[state] = match value {
                    _ if !value.is_finite() => return Err(StochasticError::NotANumber(self.time)),
                    _ if !self.reactions.is_count[state] => value,
                    _ if value <= 0.0 || (value - value.round()).abs() < WHOLE => value.round().max(0.0),
                    _ => {
                        let whole = (value + carried).floor();
                        carried += value - whole;
                        whole
                    }
                };
                is_assigned[state] = true;
            }
        }
        self.recount();
        self.note_change(before[self.reactions.tallies.carriers])
    }
}
