//! A tape is the list of operations that some outputs need, less everything that is constant during a run.

use super::Operation;
use super::graph::{Graph, Node, NodeId};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Instruction {
    pub operation: Operation,
    pub operands: [NodeId; 3],
    pub result: NodeId,
}

#[derive(Debug, Default)]
pub(crate) struct Tape {
    pub instructions: Vec<Instruction>,
    pub cost: f64,
}

impl Tape {
    pub fn new(graph: &Graph, outputs: &[NodeId]) -> Self {
        Self::of(graph, graph.needed_for(outputs, &|_| false))
    }

    /// A tape that reads the switches' registers and leaves them as they are.
    pub fn holding_switches(graph: &Graph, outputs: &[NodeId]) -> Self {
        Self::holding(graph, outputs, &|id| graph.is_held(id))
    }

    pub fn holding(graph: &Graph, outputs: &[NodeId], is_held: &dyn Fn(NodeId) -> bool) -> Self {
        Self::of(graph, graph.needed_for(outputs, is_held))
    }

    /// A tape for the tests on states that the outputs need, and one for the outputs that leaves those tests as they are.
    pub fn with_tests_apart(graph: &Graph, outputs: &[NodeId]) -> (Self, Self) {
        let is_test = |id: NodeId| graph.is_state_test(id);
        let mut tests = graph.needed_for(outputs, &|_| false);
        tests.retain(|&id| is_test(id));
        (Self::new(graph, &tests), Self::of(graph, graph.needed_for(outputs, &is_test)))
    }

    fn of(graph: &Graph, nodes: Vec<NodeId>) -> Self {
        let instruction = |result| match graph.node(result) {
            Node::Apply(operation, operands) => Some(Instruction { operation, operands, result }),
            _ => None,
        };
        let instructions: Vec<_> = nodes.into_iter().filter_map(instruction).collect();
        Self { cost: instructions.iter().map(|instruction| instruction.operation.cost()).sum(), instructions }
    }
}
