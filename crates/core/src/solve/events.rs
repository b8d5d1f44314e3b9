//! The `at` and `every` events of a run.

use super::equations::Equations;
use super::just_after;
use crate::compile::CompiledEvent;
use crate::model::{EventsKept, Instance};

struct Pending<'a> {
    event: &'a CompiledEvent,
    first: f64,
    period: Option<f64>,
    done: f64,
}

impl Pending<'_> {
    /// Computed afresh each time, so that rounding errors do not pile up.
    fn time(&self) -> f64 {
        if self.done == 0.0 { self.first } else { self.first + self.done * self.period.unwrap_or(f64::INFINITY) }
    }
}

pub(super) struct Events<'a> {
    pending: Vec<Pending<'a>>,
    before: Vec<f64>,
    is_assigned: Vec<bool>,
}

impl<'a> Events<'a> {
    pub fn new(instance: &'a Instance) -> Self {
        let pending = instance.active_events().filter_map(|event| {
            let (first, period) = instance.schedule(event)?;
            Some(Pending { event, first, period, done: 0.0 })
        });
        let size = instance.model().states.len();
        Self { pending: pending.collect(), before: vec![0.0; size], is_assigned: vec![false; size] }
    }

    pub fn next_time(&self) -> f64 {
        self.pending.iter().map(Pending::time).fold(f64::INFINITY, f64::min)
    }

    /// Applies those that are due. They all read the state from before, unless two set the same state: the later
    /// line then sees the earlier one's result, so that neither is lost.
    pub fn apply(&mut self, equations: &mut Equations, time: f64, state: &mut [f64]) {
        self.before.copy_from_slice(state);
        self.is_assigned.fill(false);
        equations.effort += self.pending.len() as f64;
        for pending in self.pending.iter_mut().filter(|pending| pending.time() <= just_after(time)) {
            let CompiledEvent { states, values, .. } = pending.event;
            if states.iter().any(|&index| self.is_assigned[index]) {
                self.before.copy_from_slice(state);
            }
            equations.evaluate_now(values, pending.time(), &self.before);
            for (&index, &node) in states.iter().zip(&values.nodes) {
                state[index] = equations.evaluator.get(node);
                self.is_assigned[index] = true;
            }
            pending.done += 1.0;
        }
    }
}

impl Instance {
    /// The same, with its one-off and `when` events left out, and the repeated ones as if they had always been going on.
    pub(crate) fn repeating(&self) -> Self {
        let mut repeating = self.clone();
        repeating.events = EventsKept::OnlyRepeated;
        repeating
    }

    /// The same without its `every` lines, which leave a model no equilibrium.
    #[doc(hidden)]
    pub fn without_repeated_events(&self) -> Self {
        let mut resting = self.clone();
        resting.events = EventsKept::AllButRepeated;
        resting
    }

    /// An event's first time and its period.
    fn schedule(&self, event: &CompiledEvent) -> Option<(f64, Option<f64>)> {
        let first = self.constant(event.first);
        let period = event.period.map(|period| self.constant(period));
        if self.events != EventsKept::OnlyRepeated {
            return Some((first, period));
        }
        let phase = first % period?;
        Some((if phase > 1e-9 * period? { phase } else { period? }, period))
    }

    /// What the events that are due at a time make of a state. `None` if there are none.
    pub(crate) fn after_events(&self, time: f64, state: &[f64]) -> Option<Vec<f64>> {
        let mut events = Events::new(self);
        for pending in &mut events.pending {
            pending.done =
                pending.period.map_or(0.0, |period| ((time - pending.first) / period - 1e-9).ceil().max(0.0));
        }
        let due = events.next_time();
        (due <= time * (1.0 + 1e-9)).then(|| {
            let mut after = state.to_vec();
            events.apply(&mut Equations::new(self, state), due, &mut after);
            after
        })
    }

    /// The events whose `when` holds.
    pub(crate) fn active_events(&self) -> impl Iterator<Item = &CompiledEvent> {
        let keeps_repeated = self.events != crate::model::EventsKept::AllButRepeated;
        let events = self.model().system.events.iter().filter(move |event| keeps_repeated || event.period.is_none());
        events.filter(|event| event.condition.is_none_or(|condition| self.constant(condition) != 0.0))
    }
}
