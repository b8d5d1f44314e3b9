//! The normal form of a formula: multiplied out into a sum of terms, with like terms collected.
//!
//! Two spellings of one rate, factored or expanded, give the same terms. What cannot be multiplied out is an atom: a
//! parameter, a state, a function's value, a sum in a denominator, or a test that is 0 or 1.

use std::collections::{BTreeMap, BTreeSet};

use super::Operation;
use super::graph::{Graph, Node, NodeId};
use super::term::{ROUNDING, Term, collected};

/// A formula of more terms than this stays whole, as one atom.
const MAX_TERMS: usize = 4000;
/// So does every formula, once so many terms have been made on the way for one model, or so many given out.
const MAX_WORK: usize = 300_000;
const MAX_GIVEN: usize = 20_000;
/// Both are more in a large model, so that each of its operations may give a few.
const WORK_FOR_AN_OPERATION: usize = 8;
/// Whole powers up to this one are multiplied out.
const MAX_POWER: f64 = 4.0;

pub(crate) struct Expansion<'a> {
    graph: &'a mut Graph,
    known: BTreeMap<NodeId, Vec<Term>>,
    /// The terms of each sum that stands in a denominator.
    denominators: BTreeMap<NodeId, Vec<Term>>,
    /// How many nodes read each of those that the graph began with.
    readers: Vec<u32>,
    work: usize,
    given: usize,
    most_work: usize,
}

impl<'a> Expansion<'a> {
    pub fn new(graph: &'a mut Graph) -> Self {
        let readers = graph.readers(graph.ids(), &[]);
        let most_work = MAX_WORK + WORK_FOR_AN_OPERATION * readers.len();
        Self { graph, known: BTreeMap::new(), denominators: BTreeMap::new(), readers, work: 0, given: 0, most_work }
    }

    pub fn terms(&mut self, formula: NodeId) -> Vec<Term> {
        let mut needed = BTreeSet::new();
        let mut pending = vec![formula];
        while let Some(id) = pending.pop() {
            if !self.known.contains_key(&id)
                && needed.insert(id)
                && let Node::Apply(operation, operands) = self.graph.node(id)
            {
                if operation == Operation::Add {
                    pending.extend(self.summands(id));
                } else {
                    pending.extend(operands);
                }
            }
        }
        for id in needed {
            let terms = if self.work < self.most_work { self.multiplied_out(id) } else { None };
            let terms = terms.filter(|terms| terms.len() <= MAX_TERMS).unwrap_or_else(|| vec![self.atom(id, 1)]);
            self.work += terms.len();
            self.known.insert(id, terms);
        }
        self.given += self.known[&formula].len();
        if self.given > MAX_GIVEN + self.readers.len() {
            vec![self.atom(formula, 1)]
        } else {
            self.cancelled(self.known[&formula].clone())
        }
    }

    /// A long sum is taken at once, since each of its partial sums would copy all the terms so far.
    fn summands(&self, sum: NodeId) -> Vec<NodeId> {
        let (mut pending, mut summands) = (vec![sum], Vec::new());
        while let Some(id) = pending.pop() {
            match self.graph.node(id) {
                Node::Apply(Operation::Add, [a, b, _]) if id == sum || self.readers.get(id.index()) == Some(&1) => {
                    pending.extend([b, a]);
                }
                _ => summands.push(id),
            }
        }
        summands
    }

    fn atom(&self, id: NodeId, power: i32) -> Term {
        Term::atom(id, power, self.graph.uses_states(id))
    }

    /// `None` for an atom.
    fn multiplied_out(&mut self, id: NodeId) -> Option<Vec<Term>> {
        let (operation, [a, b, c]) = match self.graph.node(id) {
            Node::Number { bits } => return Some(collected(vec![Term::number(f64::from_bits(bits))])),
            Node::Apply(operation, operands) => (operation, operands),
            _ => return None,
        };
        let negated = |terms: &[Term]| terms.iter().map(|term| term.times(&Term::number(-1.0))).collect::<Vec<_>>();
        match operation {
            Operation::Add => {
                Some(collected(self.summands(id).iter().flat_map(|part| &self.known[part]).cloned().collect()))
            }
            Operation::Subtract => Some(collected([self.known[&a].clone(), negated(&self.known[&b])].concat())),
            Operation::Negate => Some(negated(&self.known[&a])),
            Operation::Multiply => product(&self.known[&a], &self.known[&b]),
            Operation::Divide => {
                let reciprocal = self.reciprocal(b);
                product(&self.known[&a], &[reciprocal])
            }
            Operation::Power => {
                let power = self.graph.as_number(b).filter(|power| power.fract() == 0.0 && power.abs() <= MAX_POWER)?;
                let base = if power < 0.0 { vec![self.reciprocal(a)] } else { self.known[&a].clone() };
                (0..power.abs() as u32).try_fold(vec![Term::number(1.0)], |so_far, _| product(&so_far, &base))
            }
            // In the long run every lag has passed.
            Operation::Select if matches!(self.graph.node(a), Node::Apply(Operation::Elapsed, _)) => {
                Some(self.known[&b].clone())
            }
            Operation::Select => self.either(a, b, c),
            Operation::Min | Operation::Max if self.graph.uses_states(id) => {
                let a_is_less = self.graph.binary(Operation::Less, a, b);
                if operation == Operation::Min { self.either(a_is_less, a, b) } else { self.either(a_is_less, b, a) }
            }
            _ => None,
        }
    }

    /// Each branch times an atom that is 1 where the branch is taken.
    fn either(&mut self, test: NodeId, yes: NodeId, no: NodeId) -> Option<Vec<Term>> {
        if !self.graph.uses_states(yes) && !self.graph.uses_states(no) {
            return None;
        }
        let zero = self.graph.number(0.0);
        let one = self.graph.number(1.0);
        let holds = self.graph.select(test, one, zero);
        let fails = self.graph.select(test, zero, one);
        let yes = product(&self.known[&yes], &[self.atom(holds, 1)])?;
        let no = product(&self.known[&no], &[self.atom(fails, 1)])?;
        Some(collected([yes, no].concat()))
    }

    /// 1 over a formula, as one term. Each sum among its factors becomes an atom, the same however it is ordered.
    fn reciprocal(&mut self, formula: NodeId) -> Term {
        let mut result = Term::number(1.0);
        let mut pending = vec![formula];
        while let Some(id) = pending.pop() {
            self.work += 1;
            let factor = match (&self.known[&id][..], self.graph.node(id)) {
                ([only], _) => only.reciprocal(),
                ([], _) => self.atom(id, -1),
                (_, Node::Apply(Operation::Multiply, [a, b, _])) if self.work < self.most_work => {
                    pending.extend([a, b]);
                    continue;
                }
                (terms, _) => {
                    let sum = self.graph.sum_of(terms.iter());
                    self.work += terms.len();
                    self.denominators.insert(sum, terms.to_vec());
                    self.atom(sum, -1)
                }
            };
            result = result.times(&factor);
        }
        result
    }

    /// Undoes a common denominator: γIS/N + γI²/N + γIR/N is γI, where N = S + I + R.
    fn cancelled(&mut self, mut terms: Vec<Term>) -> Vec<Term> {
        let mut index = 0;
        while index < terms.len() && self.work < 4 * self.most_work {
            match self.with_one_cancelled(&terms, index) {
                Some(simpler) => (terms, index) = (simpler, 0),
                None => index += 1,
            }
        }
        terms
    }

    /// The terms, if the one at `index` is the first of a group that adds up to a multiple of its denominator.
    fn with_one_cancelled(&mut self, terms: &[Term], index: usize) -> Option<Vec<Term>> {
        let term = &terms[index];
        for &(sum, _) in term.constants.iter().chain(&term.shape).filter(|(_, power)| *power < 0) {
            let Some(summands) = self.denominators.get(&sum) else { continue };
            let share = term.times(&summands[0].reciprocal());
            let mut group = Vec::new();
            for summand in summands {
                self.work += 1;
                let wanted = share.times(summand);
                // A term may belong to two groups, as I·A does in (I + A)(S + I + A).
                match terms.binary_search_by(|term| term.order(&wanted)) {
                    Ok(place) if terms[place].coefficient / wanted.coefficient > 1.0 - ROUNDING => {
                        group.push((place, wanted));
                    }
                    _ => break,
                }
            }
            if group.len() == summands.len() {
                self.work += terms.len();
                let mut rest = terms.to_vec();
                for (place, wanted) in group {
                    let term = &mut rest[place];
                    term.coefficient =
                        if term.has_coefficient_of(&wanted) { 0.0 } else { term.coefficient - wanted.coefficient };
                }
                rest.push(share.times(&self.atom(sum, 1)));
                return Some(collected(rest));
            }
        }
        None
    }
}

fn product(left: &[Term], right: &[Term]) -> Option<Vec<Term>> {
    let products = left.iter().flat_map(|a| right.iter().map(|b| a.times(b)));
    (left.len() * right.len() <= MAX_TERMS).then(|| collected(products.collect()))
}
