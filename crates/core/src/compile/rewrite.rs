//! Moves formulas in time. A delay becomes the same formula on lagged states, so nested delays need nothing more.

use rustc_hash::FxHashMap as HashMap;

use super::Operation;
use super::graph::{Graph, Leaf, Node, NodeId};

/// What a rewrite has made of each node so far. Keeping it between calls keeps long chains of `let`s linear.
pub(super) type Rewritten = HashMap<NodeId, NodeId>;

impl Graph {
    /// Copies a formula, with each node for which `replace` gives another swapped for it.
    pub(super) fn rewrite(
        &mut self,
        root: NodeId,
        done: &mut Rewritten,
        replace: &mut dyn FnMut(&mut Self, Node) -> Option<NodeId>,
    ) -> NodeId {
        for id in self.needed_for(&[root], &|id| done.contains_key(&id)) {
            let node = self.node(id);
            let copy = replace(self, node).unwrap_or_else(|| match node {
                Node::Apply(operation, operands) => {
                    self.apply(operation, operands.map(|operand| *done.get(&operand).unwrap_or(&operand)))
                }
                _ => id,
            });
            done.insert(id, copy);
        }
        *done.get(&root).unwrap_or(&root)
    }

    /// The formula's value at time 0. `initial` gives the node of a state's initial value.
    pub(super) fn at_start(&mut self, root: NodeId, done: &mut Rewritten, initial: &dyn Fn(usize) -> NodeId) -> NodeId {
        self.rewrite(root, done, &mut |graph, node| match node {
            Node::Leaf(Leaf::State(state) | Leaf::Lagged { state, .. }) => Some(initial(state)),
            Node::Leaf(Leaf::Time) => Some(graph.number(0.0)),
            _ => None,
        })
    }

    /// The formula's value one `lag` ago.
    pub(super) fn earlier(&mut self, root: NodeId, lag: NodeId) -> NodeId {
        self.rewrite(root, &mut Rewritten::default(), &mut |graph, node| match node {
            Node::Leaf(Leaf::Time) => Some(graph.binary(Operation::Subtract, graph.time(), lag)),
            Node::Leaf(Leaf::State(state)) => Some(graph.lagged(state, lag)),
            Node::Leaf(Leaf::Lagged { state, lag: inner }) => {
                let total = graph.binary(Operation::Add, graph.lags[inner], lag);
                Some(graph.lagged(state, total))
            }
            _ => None,
        })
    }

    fn lagged(&mut self, state: usize, lag: NodeId) -> NodeId {
        let lag = self.lags.iter().position(|&known| known == lag).unwrap_or_else(|| {
            self.lags.push(lag);
            self.lags.len() - 1
        });
        self.add(Node::Leaf(Leaf::Lagged { state, lag }))
    }
}
