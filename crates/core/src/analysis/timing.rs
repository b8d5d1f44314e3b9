//! Whether time itself moves a model. The rates are bounded over long stretches by interval arithmetic, so that a
//! forcing of amplitude 0 does not count and a brief yearly pulse does.

use super::Remark;
use super::settled::{LATE, Settled};
use crate::compile::{Node, NodeId, Operation, Tape};
use crate::evaluate::{Enclosure, Interval};
use crate::model::{Instance, Quantity};
use crate::solve::Options;

/// `when` events are taken to be over if a run of so many spans has none in its second half.
const SPANS_WATCHED: f64 = 8.0;
const WATCHING_EFFORT: f64 = 2e7;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Timing {
    Constant,
    /// The rates change, and then stay as they are.
    Passing,
    Forced,
}

impl Instance {
    pub(super) fn timing(&self) -> Timing {
        self.timing_with(&[])
    }

    /// With what only events set as it is at the start.
    pub(super) fn timing_before_events(&self) -> Timing {
        self.timing_with(&self.model().set_by_events())
    }

    fn timing_with(&self, unchanged: &[usize]) -> Timing {
        let system = &self.model().system;
        let is_start_up = |&switch: &NodeId| matches!(system.graph.node(switch), Node::Apply(Operation::Elapsed, _));
        if system.forcings.nodes.is_empty() && system.switches.nodes.iter().all(is_start_up) {
            return Timing::Constant;
        }
        let mut settled = Settled::new(self.clone(), 0.0);
        let tape = Tape::new(&system.graph, &system.rates.nodes);
        let mut enclosure = Enclosure::new(&tape, system.graph.time());
        let (mut states, started) = (settled.ordinary_states(), settled.lags().pop().unwrap_or(0.0));
        for state in &mut states {
            unchanged.iter().for_each(|&index| state[index] = self.value(Quantity::State(index)));
        }
        let mut moves_after = |low: f64| {
            states.iter().any(|state| {
                settled.load(state, state);
                enclosure.run(&tape, &settled.evaluator, Interval { low, high: 10.0 * LATE });
                let mut bounds = system.rates.nodes.iter().map(|&rate| enclosure.get(rate, &settled.evaluator));
                bounds.any(|Interval { low, high }| !(high - low).is_finite() || high - low > 1e-12 * high.abs())
            })
        };
        match moves_after(started * (1.0 + 1e-12)) {
            false => Timing::Constant,
            true if moves_after(LATE) => Timing::Forced,
            true => Timing::Passing,
        }
    }

    /// Whether the rates or the events go on for ever, so that only a periodic R₀ can serve.
    pub(super) fn is_periodic(&self, timing: Timing) -> bool {
        timing == Timing::Forced || self.active_events().any(|event| event.period.is_some())
    }

    /// Whether events or changes in time come before the model can rest; an error if it never can.
    pub(super) fn changes_before_rest(&self) -> Result<bool, Remark> {
        match self.timing() {
            Timing::Forced => Err(Remark::Forced),
            _ if self.active_events().any(|event| event.period.is_some()) => Err(Remark::RepeatedEvents),
            _ if self.keeps_triggering() => Err(Remark::RepeatedEvents),
            timing => Ok(timing == Timing::Passing || self.has_events()),
        }
    }

    /// The model's span, stretched to take in every one-off event, and further if there are `when` events.
    pub(super) fn span_with_events(&self) -> f64 {
        let system = &self.model().system;
        let dates = system
            .triggers
            .watched
            .tape
            .instructions
            .iter()
            .filter(|step| step.operation.is_stepwise() && step.operands.contains(&system.graph.time()));
        let dates = dates.flat_map(|step| step.operands).filter(|&node| system.graph.is_constant(node));
        let times = self.active_events().map(|event| event.first).chain(dates).map(|node| self.constant(node));
        let last = times.filter(|time| time.is_finite()).fold(self.until(), f64::max);
        if system.triggers.events.is_empty() { last } else { 0.5 * SPANS_WATCHED * last }
    }

    pub(super) fn has_events(&self) -> bool {
        self.active_events().next().is_some() || !self.model().triggers.is_empty()
    }

    /// Whether the test of some `when` event reads a state.
    pub(super) fn has_state_triggers(&self) -> bool {
        let system = &self.model().system;
        system.triggers.events.iter().any(|event| system.graph.uses_states(event.test))
    }

    /// A run that cannot be finished counts too, since nothing is then known.
    fn keeps_triggering(&self) -> bool {
        if self.model().triggers.is_empty() {
            return false;
        }
        let span = self.span_with_events();
        let run = self.simulate_within_limits(&Options { effort: WATCHING_EFFORT, ..Options::until(2.0 * span) });
        run.stopped.is_some() || run.fired.last().is_some_and(|(time, _)| *time > span)
    }
}
