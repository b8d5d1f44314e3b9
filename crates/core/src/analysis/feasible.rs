//! Which states make sense: none is negative unless the text allows it, and shares do not add up to more than 1.

use super::steady::Steady;
use crate::compile::{Leaf, Node, NodeId, Operation};
use crate::model::Quantity;

#[derive(Clone)]
pub(super) struct FeasibleRegion {
    unsigned: Vec<usize>,
    shares: Vec<Vec<usize>>,
}

impl FeasibleRegion {
    pub fn contains(&self, state: &[f64]) -> bool {
        !self.unsigned.iter().any(|&i| state[i] < 0.0) && !self.shares.iter().any(|members| exceeds_one(members, state))
    }
}

fn exceeds_one(members: &[usize], state: &[f64]) -> bool {
    members.iter().map(|&i| state[i]).sum::<f64>() > 1.0 + 1e-9
}

impl Steady {
    pub fn may_be_negative(&self, state: usize) -> bool {
        self.start[state] < 0.0 || self.settled.instance.has_negative_range(Quantity::State(state))
    }

    pub fn is_feasible(&mut self, state: &[f64]) -> bool {
        let mut region = self.candidate_region();
        region.shares.retain(|members| exceeds_one(members, state) && self.cannot_pass_one(members));
        region.contains(state) && !self.breaks_the_whole(state)
    }

    /// For testing many points.
    pub fn feasible_region(&mut self) -> FeasibleRegion {
        let mut region = self.candidate_region();
        region.shares.retain(|members| self.cannot_pass_one(members));
        if self.drift_of_the_whole().is_some() {
            region.shares.push(self.states.clone());
        }
        region
    }

    /// Whether the states are shares of one population, and yet here add up to more than 1, or to less where they
    /// cover all of it.
    fn breaks_the_whole(&mut self, state: &[f64]) -> bool {
        let excess = |state: &[f64]| self.states.iter().map(|&i| state[i]).sum::<f64>() - 1.0;
        let (here, at_start) = (excess(state), excess(&self.start));
        let falls_short = here < -1e-7 && at_start.abs() < 1e-9;
        (here > 1e-7 || falls_short) && self.drift_of_the_whole().is_some_and(|leaks| here > 0.0 || !leaks)
    }

    /// The states are shares of one population if they start with a sum of at most 1, which cannot rise past 1, and
    /// which stays at 1 when no one is infected. It then tells whether the sum can fall below 1.
    fn drift_of_the_whole(&mut self) -> Option<bool> {
        let infected = self.settled.instance.model().infected_states();
        let members = self.states.clone();
        let healthy = members.iter().find(|state| !infected.contains(state) && self.start[**state] > 0.0);
        let healthy = *healthy.filter(|_| !infected.is_empty() && !exceeds_one(&members, &self.start))?;
        // The healthy alone; each state alone; each half and half with the healthy.
        let corners = members.iter().flat_map(|&state| [(state, state), (state, healthy)]);
        let mut leaks = false;
        for (a, b) in [(healthy, healthy)].into_iter().chain(corners) {
            let mut state = vec![0.0; self.start.len()];
            state[a] += 0.5;
            state[b] += 0.5;
            self.residuals(&state);
            let gross = self.settled.gross_rates();
            let drift: f64 = members.iter().map(|&i| self.rates[i]).sum();
            let rounding = 1e-12 * members.iter().map(|&i| gross[i]).sum::<f64>();
            if drift.is_nan() || drift > rounding || (a == healthy && drift < -rounding) {
                return None;
            }
            leaks |= drift < -rounding;
        }
        Some(leaks)
    }

    /// With every sum that looks like one of shares.
    fn candidate_region(&self) -> FeasibleRegion {
        let products =
            self.settled.system().rates.tape.instructions.iter().filter(|step| step.operation == Operation::Multiply);
        let mut shares: Vec<_> =
            products.flat_map(|step| &step.operands[..2]).filter_map(|&node| self.complemented(node)).collect();
        shares.retain(|members| !exceeds_one(members, &self.start));
        let unsigned = self.states.iter().copied().filter(|&i| !self.may_be_negative(i)).collect();
        FeasibleRegion { unsigned, shares }
    }

    /// The states in a factor of the form 1 − x − y.
    fn complemented(&self, factor: NodeId) -> Option<Vec<usize>> {
        let graph = &self.settled.system().graph;
        let Node::Apply(Operation::Subtract, _) = graph.node(factor) else { return None };
        let (mut members, mut whole) = (Vec::new(), 0.0);
        for (sign, node) in graph.summands(factor) {
            match graph.node(node) {
                Node::Leaf(Leaf::State(state)) if sign < 0.0 => members.push(state),
                Node::Number { bits } => whole += sign * f64::from_bits(bits),
                _ => return None,
            }
        }
        (whole == 1.0).then_some(members)
    }

    /// Whether the sum never rises where it is 1. A population with a carrying capacity of 1 may be lifted past it.
    fn cannot_pass_one(&mut self, members: &[usize]) -> bool {
        self.settled.ordinary_states().into_iter().all(|mut state| {
            let sum: f64 = members.iter().map(|&i| state[i]).sum();
            members.iter().for_each(|&i| state[i] /= sum);
            self.residuals(&state);
            let gross = self.settled.gross_rates();
            members.iter().map(|&i| self.rates[i] - 1e-12 * gross[i]).sum::<f64>() <= 0.0
        })
    }
}
