//! The compiled form of a model: its graph, and the nodes and tapes that solvers and analyses ask for.

use super::graph::Graph;
use super::{Corners, Derivatives, NodeId, Sparsity, StateTests, Tape, Triggers};
use crate::language::Span;
use crate::model::Quantity;

#[derive(Debug, Default)]
pub(crate) struct System {
    pub graph: Graph,
    pub params: Vec<NodeId>,
    pub initial: Vec<NodeId>,
    pub lets: Vec<NodeId>,
    pub lets_at_start: Vec<NodeId>,

    /// The rate of each flow, and of each joint flow.
    pub flows: Vec<NodeId>,
    pub joint_flows: Vec<NodeId>,
    /// The states' derivatives, with switches held still.
    pub rates: Formulas,
    pub jacobian: Derivatives,
    pub sparsity: Sparsity,
    /// In the order of their lags, and then of their states.
    pub lagged: Vec<LaggedState>,
    /// Their tape also computes what follows from them alone.
    pub switches: Formulas,
    pub corners: Corners,
    /// Where the rates jump as a state crosses some value.
    pub state_tests: Option<StateTests>,
    pub triggers: Triggers,
    /// For each state, whether any rate reads its present value.
    pub is_read: Vec<bool>,
    /// The smooth formulas in time alone that drive the rates.
    pub forcings: Formulas,
    pub events: Vec<CompiledEvent>,
    pub durations: Vec<Duration>,

    pub until: Option<NodeId>,
    pub r0: Option<NodeId>,
    pub ranges: Vec<Option<(NodeId, NodeId)>>,
    pub outcome: Option<Formula>,
    pub assumptions: Vec<NodeId>,
    pub closed_forms: Vec<Formula>,
    pub oldest_age: Option<NodeId>,
    pub profiles: Vec<Formula>,
    pub densities: Vec<CompiledDensity>,
}

#[derive(Debug)]
pub(crate) struct Formula {
    pub node: NodeId,
    pub tape: Tape,
}

#[derive(Debug, Default)]
pub(crate) struct Formulas {
    pub nodes: Vec<NodeId>,
    pub tape: Tape,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct LaggedState {
    pub node: NodeId,
    pub state: usize,
    pub lag: usize,
}

#[derive(Debug)]
pub(crate) struct CompiledEvent {
    pub first: NodeId,
    pub period: Option<NodeId>,
    pub condition: Option<NodeId>,
    pub states: Vec<usize>,
    pub values: Formulas,
}

#[derive(Debug)]
pub(crate) struct CompiledDensity {
    pub births: Formula,
    pub survival: Formula,
}

/// A lag, period or time that must not be negative while its condition holds.
#[derive(Debug)]
pub(crate) struct Duration {
    pub node: NodeId,
    pub span: Span,
    pub may_be_zero: bool,
    /// Whether it lies between two of a table's times.
    pub is_in_table: bool,
    pub condition: Option<NodeId>,
}

impl System {
    pub fn node(&self, quantity: Quantity) -> NodeId {
        match quantity {
            Quantity::Param(index) => self.params[index],
            Quantity::State(index) => self.graph.state(index),
            Quantity::Let(index) => self.lets[index],
        }
    }

    /// Whether any rate reads a state's present value.
    pub fn reads(&self, state: usize) -> bool {
        self.is_read[state]
    }

    /// The tapes for the rates and for the Jacobian, with the tests on states held still or not.
    pub fn tapes(&self, holds_tests: bool) -> [&Tape; 2] {
        match &self.state_tests {
            Some(held) if holds_tests => [&held.rates, &held.jacobian],
            _ => [&self.rates.tape, &self.jacobian.tape],
        }
    }

    pub fn node_at_start(&self, quantity: Quantity) -> NodeId {
        match quantity {
            Quantity::Param(index) => self.params[index],
            Quantity::State(index) => self.initial[index],
            Quantity::Let(index) => self.lets_at_start[index],
        }
    }
}

impl Formulas {
    pub fn new(graph: &Graph, nodes: Vec<NodeId>) -> Self {
        Self { tape: Tape::new(graph, &nodes), nodes }
    }

    pub fn holding_switches(graph: &Graph, nodes: Vec<NodeId>) -> Self {
        Self { tape: Tape::holding_switches(graph, &nodes), nodes }
    }
}
