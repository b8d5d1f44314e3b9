//! The infected states' rates, term by term, for the next-generation matrix to sort into new infections and transitions.

use super::graph::{Graph, Node, NodeId};
use super::{Derivatives, Operation};
use crate::model::Outline;

/// Sums shared through `let`s can unfold into very many terms. Past this many steps the rest stay whole.
const MAX_UNFOLDINGS: usize = 500;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Origin {
    /// A flow from outside the infected states.
    Entry,
    /// Either end of a flow that leaves an infected state.
    Passage,
    /// A term of a `'` line, which does not say what it is.
    Unstated,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Term {
    pub state: usize,
    pub sign: f64,
    pub origin: Origin,
}

#[derive(Debug, Default)]
pub(crate) struct InfectionTerms {
    pub terms: Vec<Term>,
    /// A row for each term, without its sign.
    pub slopes: Derivatives,
}

impl Graph {
    /// `rates` has a node for each of the outline's flows.
    pub(super) fn infection_terms(&mut self, outline: &Outline, rates: &[NodeId]) -> Option<InfectionTerms> {
        let (mut terms, mut nodes) = (Vec::new(), Vec::new());
        let infected = |end: Option<usize>| end.filter(|state| outline.infected.contains(state));
        for (flow, &rate) in outline.flows.iter().zip(rates) {
            let origin = match infected(flow.from) {
                _ if flow.is_derivative => Origin::Unstated,
                Some(_) => Origin::Passage,
                None => Origin::Entry,
            };
            for (end, sign) in [(flow.from, -1.0), (flow.to, 1.0)] {
                let Some(state) = infected(end) else { continue };
                let parts = if flow.is_derivative { self.unfold(rate, self.state(state)) } else { vec![(sign, rate)] };
                for (sign, node) in parts {
                    terms.push(Term { state, sign, origin });
                    nodes.push(node);
                }
            }
        }
        Some(InfectionTerms { terms, slopes: self.differentiate(&nodes)? })
    }

    /// The signed terms of the rate of the state `own`. A product is multiplied out where one factor is free of
    /// states, or where it is a rate per head such as `I * (beta * S - gamma)`; never in `beta * I * (N - I - R)`.
    fn unfold(&mut self, rate: NodeId, own: NodeId) -> Vec<(f64, NodeId)> {
        let (mut pending, mut terms) = (vec![(1.0, self.number(1.0), rate)], Vec::new());
        for step in 0.. {
            let Some((sign, factor, id)) = pending.pop() else { break };
            let mut parts = Vec::new();
            if let Node::Apply(operation, [a, b, _]) = self.node(id)
                && step < MAX_UNFOLDINGS
                && self.uses_states(id)
            {
                let (by, other) = if a == own || (b != own && !self.uses_states(a)) { (a, b) } else { (b, a) };
                let is_scaled = !self.uses_states(by) && (operation == Operation::Multiply || by == b);
                match operation {
                    Operation::Multiply | Operation::Divide if is_scaled => {
                        parts.push((sign, self.binary(operation, factor, by), other));
                    }
                    Operation::Multiply if by == own => {
                        let summands = self.summands(other);
                        if summands.iter().any(|&(sign, part)| sign < 0.0 && self.is_constant(part)) {
                            let factor = self.binary(operation, factor, own);
                            let products =
                                summands.iter().map(|&(s, id)| (s * sign, self.binary(operation, factor, id)));
                            terms.extend(products);
                            continue;
                        }
                    }
                    Operation::Add | Operation::Subtract | Operation::Negate => {
                        parts.extend(self.summands(id).into_iter().map(|(s, part)| (s * sign, factor, part)));
                    }
                    _ => {}
                }
            }
            if parts.is_empty() {
                terms.push((sign, self.binary(Operation::Multiply, factor, id)));
            }
            pending.extend(parts);
        }
        terms
    }

    /// What a sum adds (+1) and subtracts (−1).
    pub fn summands(&self, sum: NodeId) -> Vec<(f64, NodeId)> {
        let (mut pending, mut summands) = (vec![(1.0, sum)], Vec::new());
        while let Some((sign, id)) = pending.pop() {
            match self.node(id) {
                _ if summands.len() > MAX_UNFOLDINGS => summands.push((sign, id)),
                Node::Apply(Operation::Add, [a, b, _]) => pending.extend([(sign, a), (sign, b)]),
                Node::Apply(Operation::Subtract, [a, b, _]) => pending.extend([(sign, a), (-sign, b)]),
                Node::Apply(Operation::Negate, [a, ..]) => pending.push((-sign, a)),
                _ => summands.push((sign, id)),
            }
        }
        summands
    }
}
