//! The `at` and `every` events of a run.

use super::equations::Equations;
use super::just_after;
use crate::compile::CompiledEvent;
use crate::model::Instance;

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
        let pending = instance.active_events().map(|event| Pending {
            event,
            first: instance.constant(event.first),
            period: event.period.map(|period| instance.constant(period)),
            done: 0.0,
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
    /// The events whose `when` holds.
    pub(crate) fn active_events(&self) -> impl Iterator<Item = &CompiledEvent> {
        let events = self.model().system.events.iter();
        events.filter(|event| event.condition.is_none_or(|condition| self.constant(condition) != 0.0))
    }
}
