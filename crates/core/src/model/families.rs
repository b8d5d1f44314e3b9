//! What is added to a model once each name's kind is known: the families with their totals, and the parameters that
//! turn out to be states.

use std::collections::BTreeSet;

use super::structure::{Family, labels_of};
use super::unroll::{Declared, total};
use super::{Outline, Quantity};
use crate::language::{Declaration, Expr, ExprKind, Function, ModelError, Statement, Statements};
use crate::symbol::Symbol;

/// A parameter that an event sets is a state that rests between events. Each goes after the true states, with its
/// curve switched off. Returns how many true states there are.
pub(super) fn promote_set_parameters(statements: &mut Statements) -> usize {
    let mut set = BTreeSet::new();
    let mut states = 0;
    for (statement, _) in statements.iter() {
        states += usize::from(matches!(statement, Statement::State(_)));
        if let Statement::Event { assignments, .. } | Statement::Trigger { assignments, .. } = statement {
            set.extend(assignments.iter().map(|(name, _)| name.text.clone()));
        }
    }
    let mut promoted = Vec::new();
    for (statement, span) in std::mem::take(statements) {
        match statement {
            Statement::Param(mut it) if set.contains(&it.name.text) => {
                it.attributes.hide = !it.attributes.show;
                promoted.push((it, span));
            }
            other => statements.push((other, span)),
        }
    }
    set.retain(|name| promoted.iter().any(|(it, _)| it.name.text == *name));
    for (statement, _) in statements.iter_mut().filter(|_| !set.is_empty()) {
        if let Statement::Param(it) = statement {
            read_at_start(&mut it.formula, &set);
        }
    }
    statements.extend(promoted.into_iter().map(|(it, span)| (Statement::State(it), span)));
    states
}

fn read_at_start(formula: &mut Expr, names: &BTreeSet<String>) {
    if matches!(&formula.kind, ExprKind::Name(name) if names.contains(name)) {
        formula.kind = ExprKind::Call(Function::Initial, vec![formula.clone()]);
        return;
    }
    for part in formula.parts_mut() {
        read_at_start(part, names);
    }
}

impl Outline {
    /// Elements of different kinds, as a text without keywords may give, make no family.
    pub(super) fn add_family(&mut self, declared: Declared) -> Result<(), ModelError> {
        let Declared { name, mut attributes, mut axes, elements, .. } = declared;
        let members: Vec<_> = elements.iter().filter_map(|element| self.quantity(element)).collect();
        let Some(&first) = members.first() else { return Ok(()) };
        if members.iter().any(|member| std::mem::discriminant(member) != std::mem::discriminant(&first)) {
            return Ok(());
        }
        for (place, axis) in axes.iter_mut().enumerate() {
            let mut seen = BTreeSet::new();
            let labels = elements.iter().filter_map(|element| labels_of(element).nth(place));
            axis.labels = labels.filter(|label| seen.insert(*label)).map(str::to_owned).collect();
        }
        let symbol = Symbol::from_name(attributes.symbol.as_ref().unwrap_or(&name.text));
        let mut family = Family { name: name.text.clone(), symbol, axes, members, total: None };
        if !self.is_declared_parameter(first) && matches!(first, Quantity::State(_)) {
            let formula =
                total(elements.into_iter().map(|it| Expr { kind: ExprKind::Name(it), span: name.span }), name.span);
            attributes.show = true;
            attributes.range = None;
            family.total = Some(Quantity::Let(self.lets.len()));
            self.declare(Declaration { name, formula, attributes }, Quantity::Let(self.lets.len()))?;
        }
        self.structure.families.push(family);
        Ok(())
    }
}
