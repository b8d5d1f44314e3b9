//! One term of a formula in normal form: a number times powers of atoms.

use std::cmp::Ordering;

use super::Operation;
use super::graph::{Graph, NodeId};

/// Two coefficients that differ by less than this share are the same number, rounded differently.
pub(super) const ROUNDING: f64 = 1e-12;

/// Atoms with their powers, in the order of the atoms. No power is 0.
pub(crate) type Powers = Vec<(NodeId, i32)>;

#[derive(Clone, Debug)]
pub(crate) struct Term {
    pub coefficient: f64,
    /// The atoms that read no state: parameters, and formulas in time.
    pub constants: Powers,
    /// The atoms that do.
    pub shape: Powers,
}

impl Term {
    pub fn number(coefficient: f64) -> Self {
        Self { coefficient, constants: Vec::new(), shape: Vec::new() }
    }

    pub fn atom(atom: NodeId, power: i32, reads_states: bool) -> Self {
        let mut term = Self::number(1.0);
        if reads_states { &mut term.shape } else { &mut term.constants }.push((atom, power));
        term
    }

    pub fn times(&self, other: &Self) -> Self {
        Self {
            coefficient: self.coefficient * other.coefficient,
            constants: multiplied(&self.constants, &other.constants, 1),
            shape: multiplied(&self.shape, &other.shape, 1),
        }
    }

    pub fn reciprocal(&self) -> Self {
        Self {
            coefficient: self.coefficient.recip(),
            constants: multiplied(&[], &self.constants, -1),
            shape: multiplied(&[], &self.shape, -1),
        }
    }

    /// Whether the two are the same but for their signs.
    pub fn is_as_large_as(&self, other: &Self) -> bool {
        self.constants == other.constants && self.shape == other.shape && self.has_coefficient_of(other)
    }

    pub fn has_coefficient_of(&self, other: &Self) -> bool {
        (self.coefficient.abs() - other.coefficient.abs()).abs() <= ROUNDING * self.coefficient.abs()
    }

    /// Like terms are equal in this order.
    pub fn order(&self, other: &Self) -> Ordering {
        (&self.shape, &self.constants, self.coefficient > 0.0).cmp(&(
            &other.shape,
            &other.constants,
            other.coefficient > 0.0,
        ))
    }
}

/// `left` times `right` to the power `sign`.
pub(crate) fn multiplied(left: &[(NodeId, i32)], right: &[(NodeId, i32)], sign: i32) -> Powers {
    let mut powers = left.to_vec();
    for &(atom, power) in right {
        let power = power.saturating_mul(sign);
        match powers.binary_search_by_key(&atom, |(atom, _)| *atom) {
            Ok(place) => powers[place].1 = powers[place].1.saturating_add(power),
            Err(place) => powers.insert(place, (atom, power)),
        }
    }
    powers.retain(|(_, power)| *power != 0);
    powers
}

/// Whether each atom of `part` is in `whole`, on the same side of the fraction and to at least the same power.
pub(crate) fn divides(part: &[(NodeId, i32)], whole: &[(NodeId, i32)]) -> bool {
    part.iter().all(|&(atom, power)| {
        whole.iter().any(|&(other, most)| other == atom && (most > 0) == (power > 0) && most.abs() >= power.abs())
    })
}

/// In order, with like terms added up. Terms without a parameter keep their gain and their loss apart, since in
/// `0.3 * I - 0.1 * I` nothing else tells infection from recovery.
pub(super) fn collected(mut terms: Vec<Term>) -> Vec<Term> {
    terms.retain(|term| term.coefficient != 0.0);
    terms.sort_by(Term::order);
    terms.dedup_by(|next, kept| {
        let may_cancel = !kept.constants.is_empty() || kept.has_coefficient_of(next);
        let is_like = (may_cancel || (kept.coefficient > 0.0) == (next.coefficient > 0.0))
            && kept.shape == next.shape
            && kept.constants == next.constants;
        if is_like {
            let sum = kept.coefficient + next.coefficient;
            kept.coefficient = if sum.abs() <= ROUNDING * next.coefficient.abs() { 0.0 } else { sum };
        }
        is_like
    });
    terms.retain(|term| term.coefficient != 0.0);
    terms
}

impl Graph {
    pub fn sum_of<'t>(&mut self, terms: impl Iterator<Item = &'t Term>) -> NodeId {
        let mut sum = self.number(0.0);
        for term in terms {
            let mut product = self.number(term.coefficient);
            for &(atom, power) in term.constants.iter().chain(&term.shape) {
                let size = self.number(f64::from(power).abs());
                let factor = self.binary(Operation::Power, atom, size);
                product = self.binary(if power > 0 { Operation::Multiply } else { Operation::Divide }, product, factor);
            }
            sum = self.binary(Operation::Add, sum, product);
        }
        sum
    }
}
