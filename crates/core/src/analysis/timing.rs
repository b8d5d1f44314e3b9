//! Whether time itself moves a model. The rates are bounded over long stretches by interval arithmetic, so that a
//! forcing of amplitude 0 does not count and a brief yearly pulse does.

use super::Remark;
use super::settled::{LATE, Settled};
use crate::compile::{Node, NodeId, Operation, Tape};
use crate::evaluate::{Enclosure, Interval};
use crate::model::Instance;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Timing {
    Constant,
    /// The rates change, and then stay as they are.
    Passing,
    Forced,
}

impl Instance {
    pub(super) fn timing(&self) -> Timing {
        let system = &self.model().system;
        let is_start_up = |&switch: &NodeId| matches!(system.graph.node(switch), Node::Apply(Operation::Elapsed, _));
        if system.forcings.nodes.is_empty() && system.switches.nodes.iter().all(is_start_up) {
            return Timing::Constant;
        }
        let mut settled = Settled::new(self.clone(), 0.0);
        let tape = Tape::new(&system.graph, &system.rates.nodes);
        let mut enclosure = Enclosure::new(&tape, system.graph.time());
        let (states, started) = (settled.ordinary_states(), settled.lags().pop().unwrap_or(0.0));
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
            timing => Ok(timing == Timing::Passing || self.active_events().next().is_some()),
        }
    }

    /// The model's span, stretched to take in every one-off event.
    pub(super) fn span_with_events(&self) -> f64 {
        self.active_events().map(|event| self.constant(event.first)).fold(self.until(), f64::max)
    }
}
