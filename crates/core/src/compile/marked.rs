//! The rates lowered once more, with what `new(…)` encloses multiplied by a mark that is worth 1.

use super::graph::{Graph, Node, NodeId};
use super::lower::{Lowered, Lowering};
use super::system::System;
use crate::model::{Outline, Quantity};

pub(crate) struct Marked {
    pub graph: Graph,
    pub mark: NodeId,
    pub rates: Vec<NodeId>,
    /// The rate of each flow.
    pub flows: Vec<NodeId>,
    pub params: Vec<NodeId>,
    pub initial: Vec<NodeId>,
    /// The formula of each initial value.
    pub start_formulas: Vec<NodeId>,
}

/// The `frozen` states are read as constants.
pub(crate) fn marked(outline: &Outline, order: &[Quantity], frozen: Vec<usize>) -> Lowered<Marked> {
    let mut lowering = Lowering::new(outline);
    lowering.frozen = frozen;
    let default = lowering.graph.number(1.0);
    let mark = lowering.graph.add(Node::Input { index: outline.input_count(), default });
    lowering.mark = Some(mark);
    let mut system = System::default();
    lowering.define(order, &mut system)?;
    let mut flows = Vec::new();
    let rates = lowering.rates(&mut flows)?;
    let graph = lowering.graph;
    let formula = |&node: &NodeId| if let Node::Input { default, .. } = graph.node(node) { default } else { node };
    let start_formulas = system.initial.iter().map(formula).collect();
    Ok(Marked { graph, mark, rates, flows, params: system.params, initial: system.initial, start_formulas })
}
