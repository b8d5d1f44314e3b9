//! Gathers statements into an outline, and refuses names that are repeated, reserved or of the wrong kind.

use super::outline::*;
use super::unroll::Declared;
use crate::language::{Declaration, Expr, ExprKind, MAX_STATES, ModelError, Name, Operator, Passage, Problem, Span};
use crate::language::{Statement, Statements, closest_name, product_of_names};
use crate::symbol::Symbol;

const RESERVED: [&str; 5] = ["t", "pi", "π", "and", "or"];

type Resolved<T> = Result<T, ModelError>;

/// `count * rate`, in the rate's own place.
pub(super) fn times(count: f64, rate: &Expr) -> Expr {
    let number = Box::new(Expr { kind: ExprKind::Number(count), span: Span { length: 0, ..rate.span } });
    let product = || Expr { kind: ExprKind::Chain(number, vec![(Operator::Multiply, rate.clone())]), span: rate.span };
    if count == 1.0 { rate.clone() } else { product() }
}

fn variable(Declaration { name, formula, attributes }: Declaration) -> Variable {
    let symbol = Symbol::from_name(attributes.symbol.as_ref().unwrap_or(&name.text));
    Variable { name: name.text, span: name.span, symbol, formula, attributes }
}

fn refuse_if(is_repeated: bool, what: &str, span: Span) -> Resolved<()> {
    if is_repeated { Err(Problem::Repeated { what: what.to_owned() }.at(span)) } else { Ok(()) }
}

fn set_once<T>(place: &mut Option<T>, value: T, keyword: &str, span: Span) -> Resolved<()> {
    refuse_if(place.replace(value).is_some(), keyword, span)
}

impl Outline {
    pub(super) fn with(mut self, statements: Statements, families: Vec<Declared>) -> Resolved<Self> {
        let mut uses = Vec::new();
        for (statement, span) in statements {
            match statement {
                Statement::Param(declaration) => self.declare(declaration, Quantity::Param(self.params.len()))?,
                Statement::State(declaration) => self.declare(declaration, Quantity::State(self.states.len()))?,
                Statement::Let(declaration) => self.declare(declaration, Quantity::Let(self.lets.len()))?,
                statement => uses.push((statement, span)),
            }
        }
        for family in families {
            self.add_family(family)?;
        }
        for (statement, span) in uses {
            self.add(statement, span)?;
        }
        if self.states.is_empty() { Err(Problem::NoStates.at(Span::START)) } else { Ok(self) }
    }

    fn check_is_free(&self, name: &Name) -> Resolved<()> {
        if RESERVED.contains(&name.text.as_str()) {
            return Err(Problem::ReservedName { name: name.text.clone() }.at(name.span));
        }
        let Some(earlier) = self.quantity(&name.text) else { return Ok(()) };
        let first_line = self.variable(earlier).span.line;
        Err(Problem::DuplicateName { name: name.text.clone(), first_line }.at(name.span))
    }

    pub(super) fn declare(&mut self, declaration: Declaration, quantity: Quantity) -> Resolved<()> {
        self.check_is_free(&declaration.name)?;
        self.names.insert(declaration.name.text.clone(), quantity);
        match quantity {
            Quantity::State(MAX_STATES..) => return Err(Problem::TooManyStates.at(declaration.name.span)),
            Quantity::Param(_) => self.params.push(variable(declaration)),
            Quantity::State(_) => self.states.push(variable(declaration)),
            Quantity::Let(_) => self.lets.push(variable(declaration)),
        }
        Ok(())
    }

    pub(crate) fn resolve(&self, name: &str, span: Span) -> Resolved<Quantity> {
        self.quantity(name).ok_or_else(|| {
            let product = product_of_names(name, &|factor| factor == "t" || self.quantity(factor).is_some());
            let suggestion = product.or_else(|| closest_name(name, self.names()));
            Problem::UnknownName { name: name.to_owned(), suggestion }.at(span)
        })
    }

    fn state_named(&self, name: &Name) -> Resolved<usize> {
        if let Some(Quantity::State(index)) = self.quantity(&name.text) {
            return Ok(index);
        }
        let suggestion = closest_name(&name.text, self.states.iter().map(|state| state.name.as_str()));
        Err(Problem::UnknownState { name: name.text.clone(), suggestion }.at(name.span))
    }

    fn assigned(&self, assignments: Vec<(Name, Expr)>) -> Resolved<Vec<(usize, Expr)>> {
        let mut assigned: Vec<(usize, Expr)> = Vec::new();
        for (name, formula) in assignments {
            let state = self.state_named(&name)?;
            refuse_if(assigned.iter().any(|(earlier, _)| *earlier == state), &name.text, name.span)?;
            assigned.push((state, formula));
        }
        Ok(assigned)
    }

    fn add(&mut self, statement: Statement, span: Span) -> Resolved<()> {
        match statement {
            Statement::Flow { passages, rate, label } => {
                let mut flows = Vec::new();
                for Passage { from, to, count } in passages {
                    let end = |name: Option<Name>| name.map(|name| self.state_named(&name)).transpose();
                    let (from, to) = (end(from)?, end(to)?);
                    flows.push((self.flows.len(), count));
                    self.flows.push(Flow {
                        from,
                        to,
                        rate: times(count, &rate),
                        label: label.clone(),
                        is_derivative: false,
                    });
                }
                if !matches!(flows[..], [(_, 1.0)]) {
                    self.joint_flows.push(JointFlow { rate, flows });
                }
            }
            Statement::Derivative { state, rate } => {
                let to = Some(self.state_named(&state)?);
                let is_repeated = self.flows.iter().any(|flow| flow.is_derivative && flow.to == to);
                refuse_if(is_repeated, &format!("{}'", state.text), span)?;
                self.flows.push(Flow { from: None, to, rate, label: None, is_derivative: true });
            }
            Statement::Event { schedule, assignments } => {
                self.events.push(Event { schedule, assignments: self.assigned(assignments)? });
            }
            Statement::Trigger { test, assignments, together } => {
                self.triggers.push(Trigger { test, assignments: self.assigned(assignments)?, together });
            }
            Statement::Time { unit, until } => {
                refuse_if(self.time_unit.is_some() || self.until.is_some(), "time", span)?;
                (self.time_unit, self.until) = (unit, until);
            }
            Statement::Infected(names) => {
                for name in names {
                    let state = self.state_named(&name)?;
                    refuse_if(self.infected.contains(&state), &name.text, name.span)?;
                    self.infected.push(state);
                }
            }
            Statement::R0(formula) => set_once(&mut self.r0, formula, "r0", span)?,
            description => self.describe(description, span)?,
        }
        Ok(())
    }

    fn describe(&mut self, statement: Statement, span: Span) -> Resolved<()> {
        match statement {
            Statement::Title(text) => set_once(&mut self.title, text, "title", span)?,
            Statement::About(text) => set_once(&mut self.about, text, "about", span)?,
            Statement::Credit(text) => set_once(&mut self.credit, text, "credit", span)?,
            Statement::Note(text) => self.notes.push(text),
            Statement::Group { title, members } => {
                let members = members.iter().map(|name| self.resolve(&name.text, name.span));
                self.groups.push(Group { title, members: members.collect::<Resolved<_>>()? });
            }
            Statement::Phase(across, up) => {
                let axes = (self.resolve(&across.text, across.span)?, self.resolve(&up.text, up.span)?);
                refuse_if(axes.0 == axes.1, &up.text, up.span)?;
                set_once(&mut self.phase, axes, "phase", span)?;
            }
            Statement::Outcome { formula, percent, label } => {
                set_once(&mut self.outcome, Outcome { formula, percent, label }, "outcome", span)?;
            }
            Statement::Assume { test, warning } => self.assumptions.push(Assumption { test, warning }),
            Statement::Exact { state, formula } => self.closed_forms.push((self.state_named(&state)?, formula)),
            Statement::Age { name, until, label } => {
                self.check_is_free(&name)?;
                set_once(&mut self.age, Age { name: name.text, until, label }, "age", span)?;
            }
            Statement::Profile(declaration) => self.profiles.push(variable(declaration)),
            Statement::Density { births, survival } => {
                self.densities.push(Density { variable: variable(births), survival });
            }
            _ => unreachable!("declarations and dynamics are gathered before descriptions"),
        }
        Ok(())
    }
}
