//! Writes out loops, sums, tables and the author's own functions, so that all that follows sees plain statements.
//!
//! `subscripts` gives loops and labels their values, `elements` declares the families, and `formulas` and `tables`
//! rewrite the formulas. Each keeps the place of the text that it came from.

mod elements;
mod formulas;
mod subscripts;
mod tables;

use std::collections::{BTreeMap, BTreeSet};

use super::structure::{OwnFunction, Structure, Written};
use crate::language::{Expr, Loop, ModelError, Name, Passage, Span, Statement, Statements, Syntax, misuse};
use crate::limits::{MAX_OPERATIONS, MAX_STATEMENTS};
pub(super) use elements::{Declared, total};
use subscripts::{Index, Scope};

type Unrolled<T = ()> = Result<T, ModelError>;

pub(super) struct Plain {
    pub statements: Statements,
    pub marks: Vec<Span>,
    pub structure: Structure,
    pub families: Vec<Declared>,
}

#[derive(Default)]
struct Unroller {
    indices: Vec<Index>,
    /// The line on which each name is first declared, whatever it names.
    names: BTreeMap<String, usize>,
    families: Vec<Declared>,
    elements: BTreeSet<String>,
    structure: Structure,
    marks: Vec<Span>,
    statements: Statements,
    /// The functions that are being written out, outermost first.
    calls: Vec<String>,
    operations: usize,
    statement_count: usize,
    depth: usize,
}

pub(super) fn unrolled(Syntax { statements, loops, constructs, marks }: Syntax) -> Unrolled<Plain> {
    let mut unroller =
        Unroller { marks, structure: Structure { constructs, ..Structure::default() }, ..Unroller::default() };
    let mut all: Vec<_> = statements.into_iter().zip(loops).map(|((it, span), loops)| (it, span, loops)).collect();
    for (statement, span, loops) in &all {
        unroller.note_names(statement, *span, loops)?;
    }
    for (statement, _, loops) in &mut all {
        unroller.add_implied_loops(statement, loops);
    }
    let declarations = unroller.declare(&all)?;
    for (statement, span, _) in &all {
        if let Statement::Table { name, rows, steps, attributes } = statement {
            unroller.add_table(name, rows, *steps, attributes, *span)?;
        }
    }
    unroller.define(&all, declarations)?;
    for (statement, span, loops) in all {
        unroller.write_out(statement, span, &loops)?;
    }
    let Unroller { statements, marks, structure, families, .. } = unroller;
    Ok(Plain { statements, marks, structure, families })
}

impl Unroller {
    fn note_names(&mut self, statement: &Statement, span: Span, loops: &[Loop]) -> Unrolled {
        match statement {
            Statement::Index { .. } | Statement::Function { .. } | Statement::Table { .. } if !loops.is_empty() => {
                Err(misuse::at(misuse::NOT_IN_A_LOOP, &[], span))
            }
            Statement::Index { name, labels, is_range } => self.add_index(name, labels, *is_range),
            Statement::Function { name, parameters, body } => {
                self.structure.functions.push(OwnFunction {
                    name: name.clone(),
                    parameters: parameters.clone(),
                    body: body.clone(),
                });
                self.claim_callable(name, parameters)
            }
            Statement::Table { name, .. } => self.claim_callable(name, &[]),
            _ => Ok(()),
        }
    }

    fn spend(&mut self, operations: usize, span: Span) -> Unrolled {
        self.operations += operations;
        if self.operations > MAX_OPERATIONS { Err(crate::language::Problem::TooComplex.at(span)) } else { Ok(()) }
    }

    fn count_statements(&mut self, count: usize, span: Span) -> Unrolled {
        self.statement_count += count;
        if self.statement_count > MAX_STATEMENTS {
            return Err(misuse::at(misuse::TOO_MANY_STATEMENTS, &[&MAX_STATEMENTS.to_string()], span));
        }
        Ok(())
    }

    fn remember(&mut self, formula: &Expr, loops: &[Loop], from: Option<&Name>, to: Option<&Name>) {
        let written = Written { formula: formula.clone(), loops: loops.to_vec(), from: from.cloned(), to: to.cloned() };
        self.structure.written.push(written);
    }

    /// All but declarations.
    fn write_out(&mut self, mut statement: Statement, span: Span, loops: &[Loop]) -> Unrolled {
        let first = self.structure.written.len();
        match &mut statement {
            Statement::Param(_) | Statement::State(_) | Statement::Let(_) | Statement::Definition(_) => return Ok(()),
            Statement::Index { .. } | Statement::Function { .. } | Statement::Table { .. } => return Ok(()),
            Statement::Flow { passages, rate, .. } => {
                for Passage { from, to, count } in passages {
                    self.remember(&super::resolve::times(*count, rate), loops, from.as_ref(), to.as_ref());
                }
            }
            Statement::Derivative { state, rate } => self.remember(rate, loops, None, Some(state)),
            other => {
                if let Statement::Event { assignments, .. } | Statement::Trigger { assignments, .. } = other {
                    for (name, value) in assignments {
                        self.remember(value, loops, None, Some(name));
                    }
                }
                for formula in formulas_of(other) {
                    self.remember(formula, loops, None, None);
                }
            }
        }
        let is_flow = matches!(statement, Statement::Flow { .. } | Statement::Derivative { .. });
        let flows = first..if is_flow { self.structure.written.len() } else { first };
        for scope in self.turns(loops, &Scope::default())? {
            self.count_statements(1 + flows.len(), span)?;
            let mut plain = statement.clone();
            if let Statement::Infected(names) | Statement::Group { members: names, .. } = &mut plain {
                *names = self.all_elements(names, &scope)?;
            }
            for name in heads_of(&mut plain) {
                name.text = self.element(&name.text, name.span, &scope)?;
            }
            if let Statement::Phase(across, up) = &mut plain {
                for name in [across, up].into_iter().filter(|name| name.text.contains('#')) {
                    name.text = self.element(&name.text, name.span, &scope)?;
                }
            }
            for formula in formulas_of(&mut plain) {
                self.rewrite(formula, &scope)?;
            }
            self.structure.flows.extend(flows.clone());
            self.statements.push((plain, span));
        }
        Ok(())
    }
}

/// The names that a statement declares or changes.
fn heads_of(statement: &mut Statement) -> Vec<&mut Name> {
    match statement {
        Statement::Param(it) | Statement::State(it) | Statement::Let(it) | Statement::Definition(it) => {
            vec![&mut it.name]
        }
        Statement::Profile(it) | Statement::Density { births: it, .. } => vec![&mut it.name],
        Statement::Flow { passages, .. } => {
            passages.iter_mut().flat_map(|it| it.from.iter_mut().chain(&mut it.to)).collect()
        }
        Statement::Derivative { state, .. } | Statement::Exact { state, .. } => vec![state],
        Statement::Event { assignments, .. } | Statement::Trigger { assignments, .. } => {
            assignments.iter_mut().map(|(name, _)| name).collect()
        }
        _ => Vec::new(),
    }
}

fn formulas_of(statement: &mut Statement) -> Vec<&mut Expr> {
    let mut formulas = Vec::new();
    match statement {
        Statement::Flow { rate: formula, .. }
        | Statement::Derivative { rate: formula, .. }
        | Statement::R0(formula)
        | Statement::Outcome { formula, .. }
        | Statement::Assume { test: formula, .. }
        | Statement::Exact { formula, .. }
        | Statement::Age { until: formula, .. }
        | Statement::Time { until: Some(formula), .. } => formulas.push(formula),
        Statement::Profile(it) => formulas.push(&mut it.formula),
        Statement::Density { births, survival } => formulas.extend([&mut births.formula, survival]),
        Statement::Event { schedule, assignments } => {
            formulas.push(&mut schedule.first);
            formulas.extend(schedule.period.iter_mut().chain(&mut schedule.condition));
            formulas.extend(assignments.iter_mut().map(|(_, value)| value));
        }
        Statement::Trigger { test, assignments, .. } => {
            formulas.push(test);
            formulas.extend(assignments.iter_mut().map(|(_, value)| value));
        }
        _ => {}
    }
    formulas
}
