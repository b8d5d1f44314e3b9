//! Exact first derivatives, by forward symbolic differentiation on the graph. Only those that are not 0 are made.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap as HashMap;

use super::graph::{Graph, Leaf, Node, NodeId};
use super::{Operation, Tape};

/// Sums copy their operands' gradients without adding nodes, so the copies are limited as well.
const MAX_PARTIALS: usize = 4_000_000;

/// In the order of the leaves.
type Gradient = Vec<(Leaf, NodeId)>;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Partial {
    pub row: usize,
    pub by: Leaf,
    pub node: NodeId,
}

/// A sparse Jacobian: after `tape` has run, each partial's node holds its value.
#[derive(Debug, Default)]
pub(crate) struct Derivatives {
    pub partials: Vec<Partial>,
    pub tape: Tape,
}

impl Graph {
    /// The derivatives of `outputs` by the leaves that are wanted, with switches held still. `None` if they are too large.
    pub fn differentiate(&mut self, outputs: &[NodeId], is_wanted: &dyn Fn(Leaf) -> bool) -> Option<Derivatives> {
        let mut gradients: HashMap<NodeId, Gradient> = HashMap::default();
        let (zero, one) = (self.number(0.0), self.number(1.0));
        let mut count = 0;
        let needed = self.needed_for(outputs, &|id| self.is_switch(id));
        let readers = self.readers(needed.iter().copied(), outputs);
        for id in needed {
            let gradient = match self.node(id) {
                Node::Leaf(leaf) if is_wanted(leaf) => vec![(leaf, one)],
                Node::Apply(operation, operands) => {
                    // A long sum takes over the gradient of its first part, so that its cost is linear in its terms.
                    let size = |position: &usize| gradients.get(&operands[*position]).map_or(0, Vec::len);
                    let first = match operation {
                        Operation::Add => (0..2).max_by_key(size),
                        Operation::Subtract => Some(0),
                        _ => None,
                    };
                    let first = first.filter(|&position| readers[operands[position].index()] == 1);
                    let mut gradient = first.and_then(|it| gradients.remove(&operands[it])).unwrap_or_default();
                    let mut slopes: BTreeMap<Leaf, [NodeId; 3]> = BTreeMap::new();
                    for (position, operand) in operands.iter().enumerate() {
                        for &(leaf, slope) in gradients.get(operand).into_iter().flatten() {
                            slopes.entry(leaf).or_insert([zero; 3])[position] = slope;
                        }
                    }
                    count += slopes.len();
                    for (leaf, mut slopes) in slopes {
                        let place = gradient.partition_point(|(other, _)| *other < leaf);
                        if let Some(first) = first.filter(|_| gradient.get(place).is_some_and(|it| it.0 == leaf)) {
                            slopes[first] = gradient.remove(place).1;
                        }
                        let slope = self.chain_rule(id, operation, operands, slopes);
                        if slope != zero {
                            gradient.insert(place, (leaf, slope));
                        }
                    }
                    gradient
                }
                _ => Vec::new(),
            };
            if count > MAX_PARTIALS || self.is_too_large() {
                return None;
            }
            gradients.insert(id, gradient);
        }
        let mut partials = Vec::new();
        for (row, output) in outputs.iter().enumerate() {
            partials.extend(gradients.get(output).into_iter().flatten().map(|&(by, node)| Partial { row, by, node }));
        }
        let nodes: Vec<_> = partials.iter().map(|partial| partial.node).collect();
        Some(Derivatives { partials, tape: Tape::holding_switches(self, &nodes) })
    }

    /// The slope of `f = operation(a, b, c)`, given the slopes of its operands.
    fn chain_rule(&mut self, f: NodeId, operation: Operation, operands: [NodeId; 3], slopes: [NodeId; 3]) -> NodeId {
        use Operation::*;
        let ([a, b, _], [da, db, dc]) = (operands, slopes);
        let zero = self.number(0.0);
        match operation {
            Add | Subtract => self.binary(operation, da, db),
            Select if db == dc => db,
            Select => self.select(a, db, dc),
            Min | Max => {
                let a_is_less = self.binary(Less, a, b);
                if operation == Min { self.select(a_is_less, da, db) } else { self.select(a_is_less, db, da) }
            }
            _ => {
                [(0, da), (1, db)].into_iter().filter(|&(_, slope)| slope != zero).fold(zero, |sum, (which, slope)| {
                    let Some(partial) = self.partial(f, operation, which, a, b) else { return sum };
                    let term = self.binary(Multiply, partial, slope);
                    self.binary(Add, sum, term)
                })
            }
        }
    }

    /// The derivative of `f = operation(a, b)` by its first (0) or second (1) operand, unless it is 0.
    fn partial(&mut self, f: NodeId, operation: Operation, which: usize, a: NodeId, b: NodeId) -> Option<NodeId> {
        use Operation::*;
        let (zero, one) = (self.number(0.0), self.number(1.0));
        let (combine, left, right) = match (operation, which) {
            (Multiply, 0) => return Some(b),
            (Multiply, 1) => return Some(a),
            (Exp, 0) => return Some(f),
            (Negate, 0) => (Subtract, zero, one),
            (Divide, 0) => (Divide, one, b),
            (Divide, 1) => (Divide, self.unary(Negate, f), b),
            (Power, 0) => {
                let lowered = self.binary(Subtract, b, one);
                (Multiply, b, self.binary(Power, a, lowered))
            }
            (Power, 1) => (Multiply, f, self.unary(Ln, a)),
            (Ln, 0) => (Divide, one, a),
            (Log10, 0) => (Divide, self.number(std::f64::consts::LOG10_E), a),
            (Sqrt, 0) => (Divide, self.number(0.5), f),
            (Abs, 0) => (Subtract, self.binary(LessOrEqual, zero, a), self.binary(Less, a, zero)),
            (Sin, 0) => return Some(self.unary(Cos, a)),
            (Cos, 0) => (Subtract, zero, self.unary(Sin, a)),
            (Tanh, 0) => (Subtract, one, self.binary(Multiply, f, f)),
            (Exprel, 0) => return Some(self.unary(ExprelSlope, a)),
            (Mating, 0) => (MatingByBurden, a, b),
            (TabulatedMating, 0) => (TabulatedMatingSlope, a, b),
            (Mating, 1) => (MatingByClumping, a, b),
            _ => return None,
        };
        Some(self.binary(combine, left, right))
    }
}
