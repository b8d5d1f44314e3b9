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
        Self::of(graph, graph.needed_for(outputs, &|id| graph.is_switch(id)))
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
