//! Questions about a formula's syntax that both the equations and the diagram ask.

use limiar_core::language::{Expr, ExprKind, Function, Loop, Operator, Precedence};
use limiar_core::{Model, Quantity};
use std::collections::BTreeSet;

/// The operands of a sum or a product, each with whether it is subtracted or divided by. Anything else is one operand.
pub fn operands(formula: &Expr, level: Precedence) -> Vec<(bool, &Expr)> {
    match &formula.kind {
        ExprKind::Chain(first, rest) if rest.first().is_some_and(|(operator, _)| operator.precedence() == level) => {
            let is_inverse = |operator| matches!(operator, Operator::Subtract | Operator::Divide);
            let rest = rest.iter().map(|(operator, operand)| (is_inverse(*operator), operand));
            [(false, &**first)].into_iter().chain(rest).collect()
        }
        _ => vec![(false, formula)],
    }
}

/// A product with its leading sign taken out.
#[derive(Clone)]
pub struct Term<'a> {
    pub is_negative: bool,
    /// Each with whether it divides.
    pub factors: Vec<(bool, &'a Expr)>,
    /// The loops that it is summed over.
    pub summed: &'a [Loop],
}

impl<'a> Term<'a> {
    pub fn new(formula: &'a Expr) -> Self {
        let mut term = Self { is_negative: false, factors: operands(formula, Precedence::Product), summed: &[] };
        while let ExprKind::Negate(operand) = &term.factors[0].1.kind {
            term.is_negative ^= true;
            term.factors.splice(..1, operands(operand, Precedence::Product));
        }
        term
    }

    pub fn negated_if(self, condition: bool) -> Self {
        Self { is_negative: self.is_negative != condition, ..self }
    }

    /// The term divided by a name that is one of its factors.
    pub fn per(&self, is_wanted: &dyn Fn(&str) -> bool) -> Option<Self> {
        let is_it = |(divides, factor): &(bool, &Expr)| {
            !divides && matches!(&factor.kind, ExprKind::Name(name) if is_wanted(name))
        };
        let mut quotient = self.clone();
        quotient.factors.remove(self.factors.iter().position(is_it)?);
        Some(quotient)
    }
}

pub fn terms(formula: &Expr) -> Vec<Term<'_>> {
    let operands = operands(formula, Precedence::Sum).into_iter();
    operands.map(|(is_subtracted, operand)| Term::new(operand).negated_if(is_subtracted)).collect()
}

pub fn children(formula: &Expr) -> Vec<&Expr> {
    match &formula.kind {
        ExprKind::Number(_) | ExprKind::Name(_) => Vec::new(),
        ExprKind::Negate(operand) => vec![operand],
        ExprKind::Power(base, exponent) => vec![base, exponent],
        ExprKind::Chain(first, rest) => [&**first].into_iter().chain(rest.iter().map(|(_, operand)| operand)).collect(),
        ExprKind::Call(_, arguments) => arguments.iter().collect(),
    }
}

/// Whether a formula reads some quantity at another time.
pub fn shifts_time(formula: &Expr) -> bool {
    matches!(formula.kind, ExprKind::Call(Function::Delay | Function::Initial, _))
        || children(formula).into_iter().any(shifts_time)
}

/// What some formulas use, directly or through `let`s. It keeps its own stack, since a chain of `let`s can be long.
pub fn used<'a>(model: &'a Model, mut pending: Vec<&'a Expr>, enters_initial: bool) -> BTreeSet<Quantity> {
    let mut found = BTreeSet::new();
    while let Some(formula) = pending.pop() {
        match &formula.kind {
            ExprKind::Name(name) => {
                if let Some(Quantity::Let(index)) = model.quantity(name).filter(|&quantity| found.insert(quantity)) {
                    pending.push(&model.lets[index].formula);
                }
            }
            ExprKind::Call(Function::Initial, _) if !enters_initial => {}
            _ => pending.extend(children(formula)),
        }
    }
    found
}
