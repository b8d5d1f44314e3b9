//! What `name = formula` is, where no keyword says: as in class notes, it follows from how the name is used.

use std::collections::{BTreeMap, BTreeSet};

use crate::language::{Attributes, Declaration, Expr, ExprKind, Function, Name, Statement, Statements};

#[derive(Clone, PartialEq)]
enum Kind {
    Param,
    State,
    Let,
    R0,
    /// `S0 = 990`, for this state. Where other formulas use `S0`, it stays as a parameter too.
    StartOf {
        state: String,
        is_used: bool,
    },
}

/// The statements with each definition made a declaration, or the `r0` line.
pub(super) fn settled(statements: Statements) -> Statements {
    if !statements.iter().any(|(statement, _)| matches!(statement, Statement::Definition(_))) {
        return statements;
    }
    let mut kinds = Uses::of(&statements).kinds().into_iter();
    let mut settled = Vec::new();
    for (statement, span) in statements {
        let Statement::Definition(definition) = statement else {
            settled.push((statement, span));
            continue;
        };
        let statement = match kinds.next().unwrap_or(Kind::Param) {
            Kind::Param => Statement::Param(definition),
            Kind::State => Statement::State(definition),
            Kind::Let => Statement::Let(definition),
            Kind::R0 => Statement::R0(definition.formula),
            Kind::StartOf { state, is_used } => {
                let name = Name { text: state, span: definition.name.span };
                if is_used {
                    let formula = Expr { kind: ExprKind::Name(definition.name.text.clone()), span: name.span };
                    settled.push((Statement::Param(definition), span));
                    Statement::State(Declaration { name, formula, attributes: Attributes::default() })
                } else {
                    Statement::State(Declaration { name, ..definition })
                }
            }
        };
        settled.push((statement, span));
    }
    settled
}

#[derive(Default)]
struct Uses<'a> {
    definitions: Vec<&'a Declaration>,
    own_r0s: Vec<&'a Declaration>,
    /// The names that have a keyword.
    declared: BTreeSet<&'a str>,
    /// Those declared as states, and those that a flow, a derivative or an event changes.
    states: BTreeSet<&'a str>,
    /// Those that a declaration, a rate or an event reads.
    read: BTreeSet<&'a str>,
    /// For each name, the definitions and `let`s that follow its present value.
    followers: BTreeMap<&'a str, Vec<&'a str>>,
}

impl<'a> Uses<'a> {
    fn of(statements: &'a Statements) -> Self {
        let mut uses = Self::default();
        for (statement, _) in statements {
            match statement {
                Statement::Param(it) | Statement::State(it) | Statement::Let(it) | Statement::Definition(it) => {
                    let name = it.name.text.as_str();
                    uses.note_reads(&it.formula);
                    match statement {
                        Statement::Definition(_) => uses.definitions.push(it),
                        _ => _ = uses.declared.insert(name),
                    }
                    match statement {
                        Statement::State(_) => _ = uses.states.insert(name),
                        Statement::Param(_) => {}
                        // Beside a declared R0, this is the `r0` line.
                        Statement::Definition(_) if is_r0(it) => uses.own_r0s.push(it),
                        _ => visit_present(&it.formula, &mut |used| uses.followers.entry(used).or_default().push(name)),
                    }
                }
                Statement::Flow { passages, rate, .. } => {
                    let ends = passages.iter().flat_map(|passage| passage.from.iter().chain(&passage.to));
                    uses.states.extend(ends.map(|end| end.text.as_str()));
                    uses.note_reads(rate);
                }
                Statement::Derivative { state, rate } => {
                    uses.states.insert(&state.text);
                    uses.note_reads(rate);
                }
                Statement::Event { assignments, .. } | Statement::Trigger { assignments, .. } => {
                    if let Statement::Trigger { test, .. } = statement {
                        uses.note_reads(test);
                    }
                    for (state, value) in assignments {
                        uses.states.insert(&state.text);
                        uses.note_reads(value);
                    }
                }
                _ => {}
            }
        }
        for it in std::mem::take(&mut uses.own_r0s) {
            if !uses.declared.contains(it.name.text.as_str()) {
                visit_present(&it.formula, &mut |used| uses.followers.entry(used).or_default().push(&it.name.text));
            }
        }
        uses
    }

    fn note_reads(&mut self, formula: &'a Expr) {
        formula.visit_names(&mut |name, _| _ = self.read.insert(name));
    }

    /// Of the definitions, in their order.
    fn kinds(&self) -> Vec<Kind> {
        let mut varying = BTreeSet::new();
        varying.extend(self.states.iter().copied().chain(["t"]));
        let mut pending: Vec<_> = varying.iter().copied().collect();
        while let Some(name) = pending.pop() {
            pending.extend(self.followers.get(name).into_iter().flatten().filter(|follower| varying.insert(follower)));
        }
        let mut defined = BTreeSet::new();
        defined.extend(self.definitions.iter().map(|it| it.name.text.as_str()));
        let start_of = |definition: &'a Declaration| {
            let state = definition.name.text.strip_suffix('0').map(|state| state.trim_end_matches('_'))?;
            (self.states.contains(state) && !self.declared.contains(state) && !defined.contains(state)).then_some(state)
        };
        let lines_of_starts: Vec<_> = self
            .definitions
            .iter()
            .filter(|it| !is_r0(it) && start_of(it).is_some())
            .map(|it| it.name.span.line)
            .collect();

        let kind = |definition: &&'a Declaration| {
            let Name { text: name, span } = &definition.name;
            let is_used = self.read.contains(name.as_str());
            // R0 is the start of R only as a number among the other starts: S0 = 990; I0 = 10; R0 = 0.
            let is_among_starts = (span.line - 1..=span.line + 1)
                .any(|line| lines_of_starts.binary_search(&line).is_ok())
                && matches!(definition.formula.kind, ExprKind::Number(_));
            match start_of(definition) {
                Some(state) if !is_r0(definition) || is_among_starts => {
                    Kind::StartOf { state: state.to_owned(), is_used }
                }
                _ if is_r0(definition) && self.declared.contains(name.as_str()) => Kind::R0,
                _ if self.states.contains(name.as_str()) => Kind::State,
                _ if is_r0(definition) && !is_used => Kind::R0,
                _ if varying.contains(name.as_str()) => Kind::Let,
                _ => Kind::Param,
            }
        };
        self.definitions.iter().map(kind).collect()
    }
}

fn is_r0(definition: &Declaration) -> bool {
    matches!(definition.name.text.as_str(), "r0" | "R0" | "R_0")
}

/// Visits the names whose present value a formula needs. A delay needs the time.
fn visit_present<'a>(formula: &'a Expr, visit: &mut dyn FnMut(&'a str)) {
    match &formula.kind {
        ExprKind::Number(_) | ExprKind::Call(Function::Initial, _) => {}
        ExprKind::Name(name) => visit(name),
        ExprKind::Call(Function::Delay, _) => visit("t"),
        ExprKind::Call(_, arguments) => arguments.iter().for_each(|argument| visit_present(argument, visit)),
        ExprKind::Negate(operand) => visit_present(operand, visit),
        ExprKind::Power(base, exponent) => [base, exponent].into_iter().for_each(|part| visit_present(part, visit)),
        ExprKind::Chain(first, rest) => {
            visit_present(first, visit);
            rest.iter().for_each(|(_, operand)| visit_present(operand, visit));
        }
    }
}
