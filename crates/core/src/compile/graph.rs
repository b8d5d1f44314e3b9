//! All of a model's formulas as one graph, in which equal subexpressions are one node.
//! A node always comes after its operands, so every pass is a loop and none recurses.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap as HashMap;

use super::Operation;
use crate::limits::MAX_OPERATIONS;

const MAX_SUMMANDS: usize = 500;
const MANY_OUTPUTS: usize = 16;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct NodeId(u32);

impl NodeId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// What changes during a run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum Leaf {
    State(usize),
    /// A state's value one lag ago. `lag` indexes [`Graph::lags`].
    Lagged {
        state: usize,
        lag: usize,
    },
    Time,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Node {
    Number {
        bits: u64,
    },
    /// A parameter or an initial value: `default`, unless the user has changed it.
    Input {
        index: usize,
        default: NodeId,
    },
    Leaf(Leaf),
    /// Unused operands repeat the first.
    Apply(Operation, [NodeId; 3]),
}

#[derive(Clone, Copy, Debug, Default)]
struct Dependence {
    on_time: bool,
    on_states: bool,
    /// Whether it can change at other times than a switch does.
    moves: bool,
}

/// The first nodes are the states, in order, and then time.
#[derive(Clone, Debug, Default)]
pub(crate) struct Graph {
    nodes: Vec<(Node, Dependence)>,
    known: HashMap<Node, NodeId>,
    state_count: usize,
    pub lags: Vec<NodeId>,
}

impl Graph {
    pub fn new(state_count: usize) -> Self {
        let mut graph = Self { state_count, ..Self::default() };
        for leaf in (0..state_count).map(Leaf::State).chain([Leaf::Time]) {
            graph.add(Node::Leaf(leaf));
        }
        graph
    }

    pub fn state(&self, index: usize) -> NodeId {
        NodeId(index as u32)
    }

    pub fn time(&self) -> NodeId {
        NodeId(self.state_count as u32)
    }

    pub fn node(&self, id: NodeId) -> Node {
        self.nodes[id.index()].0
    }

    pub fn ids(&self) -> impl Iterator<Item = NodeId> + use<> {
        (0..self.nodes.len() as u32).map(NodeId)
    }

    pub fn is_too_large(&self) -> bool {
        self.nodes.len() > MAX_OPERATIONS
    }

    pub fn uses_time(&self, id: NodeId) -> bool {
        self.nodes[id.index()].1.on_time
    }

    pub fn uses_states(&self, id: NodeId) -> bool {
        self.nodes[id.index()].1.on_states
    }

    pub fn is_constant(&self, id: NodeId) -> bool {
        !self.uses_time(id) && !self.uses_states(id)
    }

    pub fn uses_time_only(&self, id: NodeId) -> bool {
        self.uses_time(id) && !self.uses_states(id)
    }

    /// A switch jumps at times that can be found ahead of the run. The solver holds it still during a step.
    pub fn is_switch(&self, id: NodeId) -> bool {
        self.uses_time_only(id) && matches!(self.node(id), Node::Apply(operation, _) if operation.is_stepwise())
    }

    /// Whether it is a switch, or follows from switches and constants alone.
    pub fn is_held(&self, id: NodeId) -> bool {
        self.uses_time(id) && !self.nodes[id.index()].1.moves
    }

    /// Whether it jumps, at times that only a run can find.
    pub fn is_state_test(&self, id: NodeId) -> bool {
        self.uses_states(id) && matches!(self.node(id), Node::Apply(operation, _) if operation.is_stepwise())
    }

    pub fn add(&mut self, node: Node) -> NodeId {
        if let Some(&id) = self.known.get(&node) {
            return id;
        }
        let dependence = match node {
            Node::Number { .. } | Node::Input { .. } => Dependence::default(),
            Node::Leaf(leaf) => Dependence { on_time: leaf == Leaf::Time, on_states: leaf != Leaf::Time, moves: true },
            Node::Apply(operation, operands) => {
                let on_states = operands.iter().any(|&id| self.uses_states(id));
                let follows = operands.iter().any(|&id| self.nodes[id.index()].1.moves);
                let moves = on_states || (follows && !operation.is_stepwise());
                Dependence { on_time: operands.iter().any(|&id| self.uses_time(id)), on_states, moves }
            }
        };
        let id = NodeId(self.nodes.len() as u32);
        self.nodes.push((node, dependence));
        self.known.insert(node, id);
        id
    }

    pub fn number(&mut self, value: f64) -> NodeId {
        self.add(Node::Number { bits: value.to_bits() })
    }

    pub fn as_number(&self, id: NodeId) -> Option<f64> {
        if let Node::Number { bits } = self.node(id) { Some(f64::from_bits(bits)) } else { None }
    }

    pub fn unary(&mut self, operation: Operation, a: NodeId) -> NodeId {
        self.apply(operation, [a, a, a])
    }

    pub fn binary(&mut self, operation: Operation, a: NodeId, b: NodeId) -> NodeId {
        self.apply(operation, [a, b, a])
    }

    pub fn select(&mut self, test: NodeId, yes: NodeId, no: NodeId) -> NodeId {
        self.apply(Operation::Select, [test, yes, no])
    }

    /// Adds an operation, simplified only in ways that change no result.
    pub fn apply(&mut self, operation: Operation, operands: [NodeId; 3]) -> NodeId {
        use Operation::*;
        let [a, b, c] = operands;
        match (operation, operands.map(|id| self.as_number(id))) {
            (_, [Some(a), Some(b), Some(c)]) => self.number(operation.apply(a, b, c)),
            (Add, [Some(0.0), ..]) | (Multiply, [Some(1.0), ..]) => b,
            (Add | Subtract, [_, Some(0.0), _]) | (Multiply | Divide | Power, [_, Some(1.0), _]) => a,
            (Subtract, [Some(0.0), ..]) | (Multiply, [Some(-1.0), ..]) => self.unary(Negate, b),
            (Multiply, [_, Some(-1.0), _]) => self.unary(Negate, a),
            (Power, [_, Some(2.0), _]) => self.binary(Multiply, a, a),
            (Select, [Some(0.0), ..]) => c,
            (Select, [Some(_), ..]) => b,
            (Add | Multiply, _) if b < a => self.add(Node::Apply(operation, [b, a, b])),
            _ => self.add(Node::Apply(operation, operands)),
        }
    }

    /// The varying nodes that `outputs` need, operands first. The search does not look below a node that `is_given`.
    pub fn needed_for(&self, outputs: &[NodeId], is_given: &dyn Fn(NodeId) -> bool) -> Vec<NodeId> {
        // A set is quicker for a few nodes of a large graph, and a flag for each node is for many.
        if outputs.len() > MANY_OUTPUTS {
            let mut is_found = vec![false; self.nodes.len()];
            self.search(outputs, &mut |id| !is_given(id) && !std::mem::replace(&mut is_found[id.index()], true));
            return self.ids().filter(|id| is_found[id.index()]).collect();
        }
        let mut found = BTreeSet::new();
        self.search(outputs, &mut |id| !is_given(id) && found.insert(id));
        found.into_iter().collect()
    }

    fn search(&self, outputs: &[NodeId], enters: &mut dyn FnMut(NodeId) -> bool) {
        let mut pending = outputs.to_vec();
        while let Some(id) = pending.pop() {
            if !self.is_constant(id)
                && enters(id)
                && let Node::Apply(_, operands) = self.node(id)
            {
                pending.extend(operands);
            }
        }
    }

    /// For each node, how many of `nodes` and `outputs` read it.
    pub fn readers(&self, nodes: impl Iterator<Item = NodeId>, outputs: &[NodeId]) -> Vec<u32> {
        let mut readers = vec![0; self.nodes.len()];
        for id in nodes {
            if let Node::Apply(operation, operands) = self.node(id) {
                let used = if operation == Operation::Select { 3 } else { 2 };
                operands[..used].iter().for_each(|operand| readers[operand.index()] += 1);
            }
        }
        outputs.iter().for_each(|output| readers[output.index()] += 1);
        readers
    }

    /// One register for each node, with the constant ones computed.
    pub fn constants(&self, changes: &[Option<f64>]) -> Vec<f64> {
        let mut registers: Vec<f64> = Vec::with_capacity(self.nodes.len());
        for id in self.ids() {
            registers.push(match self.node(id) {
                Node::Number { bits } => f64::from_bits(bits),
                Node::Input { index, default } => {
                    changes.get(index).copied().flatten().unwrap_or(registers[default.index()])
                }
                Node::Apply(operation, [a, b, c]) if self.is_constant(id) => {
                    operation.apply(registers[a.index()], registers[b.index()], registers[c.index()])
                }
                _ => 0.0,
            });
        }
        registers
    }

    /// Fills in the registers that [`Self::constants`] leaves: at time 0, with every lag passed.
    pub fn all_values(&self, mut registers: Vec<f64>, state: &dyn Fn(usize) -> f64) -> Vec<f64> {
        for id in self.ids().filter(|&id| !self.is_constant(id)) {
            registers[id.index()] = match self.node(id) {
                Node::Leaf(Leaf::State(index) | Leaf::Lagged { state: index, .. }) => state(index),
                Node::Apply(Operation::Elapsed, _) => 1.0,
                Node::Apply(operation, [a, b, c]) => {
                    operation.apply(registers[a.index()], registers[b.index()], registers[c.index()])
                }
                _ => 0.0,
            };
        }
        registers
    }

    /// What a sum adds (+1) and subtracts (−1). Sums shared through `let`s can be very long, so it stops at some length.
    pub fn summands(&self, sum: NodeId) -> Vec<(f64, NodeId)> {
        let (mut pending, mut summands) = (vec![(1.0, sum)], Vec::new());
        while let Some((sign, id)) = pending.pop() {
            match self.node(id) {
                _ if summands.len() > MAX_SUMMANDS => summands.push((sign, id)),
                Node::Apply(Operation::Add, [a, b, _]) => pending.extend([(sign, b), (sign, a)]),
                Node::Apply(Operation::Subtract, [a, b, _]) => pending.extend([(-sign, b), (sign, a)]),
                Node::Apply(Operation::Negate, [a, ..]) => pending.push((-sign, a)),
                _ => summands.push((sign, id)),
            }
        }
        summands
    }
}
