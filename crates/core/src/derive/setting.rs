//! Where a formula is read: at which state, and on which side of each test.

use std::collections::BTreeMap;

use limiar_algebra::Ratio;

use crate::compile::{Graph, Node, NodeId, Operation};
use crate::model::Instance;

/// One graph, with formulas in the place of its states.
pub(super) struct Setting<'g> {
    pub graph: &'g Graph,
    pub states: &'g [Ratio],
    /// A value for each node, by which tests are decided.
    pub values: Vec<f64>,
    /// Whether time and the states are left open, and the tests on them undecided.
    pub is_general: bool,
    pub known: BTreeMap<NodeId, Ratio>,
}

impl<'g> Setting<'g> {
    /// At time 0 and at one state, given both in formulas and in numbers.
    pub fn at(graph: &'g Graph, guide: &Instance, states: &'g [Ratio], numbers: &[f64]) -> Self {
        // Just above 0, so that `I > 0` holds for an infection that is starting.
        let state = |index: usize| if numbers[index] == 0.0 { 1e-200 } else { numbers[index] };
        let values = graph.all_values(graph.constants(guide.changes()), &state);
        Self { graph, states, values, is_general: false, known: BTreeMap::new() }
    }

    pub fn general(graph: &'g Graph, guide: &Instance, states: &'g [Ratio]) -> Self {
        Self { is_general: true, ..Self::at(graph, guide, states, &guide.initial_state()) }
    }

    /// The operand that a test picks, if it is decided.
    pub fn branch(&self, id: NodeId) -> Option<NodeId> {
        let value = |node: NodeId| self.values[node.index()];
        match self.graph.node(id) {
            Node::Apply(Operation::Select, [test, yes, _]) if self.is_start_up(test) => Some(yes),
            Node::Apply(Operation::Select, [test, yes, no]) if !self.is_general || self.graph.is_constant(test) => {
                Some(if value(test) != 0.0 { yes } else { no })
            }
            Node::Apply(Operation::Min | Operation::Max, [a, b, _])
                if !self.is_general && !self.graph.is_constant(id) =>
            {
                Some(if value(id) == value(a) { a } else { b })
            }
            _ => None,
        }
    }

    pub fn is_start_up(&self, test: NodeId) -> bool {
        matches!(self.graph.node(test), Node::Apply(Operation::Elapsed, _))
    }
}
