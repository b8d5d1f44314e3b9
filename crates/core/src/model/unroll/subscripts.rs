//! Indices and loops, and the values of subscripts. These are known from the text alone, so no slider moves them.

use std::rc::Rc;

use super::{Unrolled, Unroller};
use crate::language::{Expr, ExprKind, Function, Loop, Name, Operator, Over, Precedence, Problem, Span, misuse};
use crate::limits::{MAX_LABELS, MAX_STATEMENTS};

pub(super) struct Index {
    pub name: String,
    line: usize,
    /// Empty if it is made of numbers.
    pub labels: Vec<String>,
    values: Vec<Value>,
}

/// A number or, with an index, a place among that index's labels, from 1.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Value {
    pub number: f64,
    pub index: Option<usize>,
}

impl Value {
    fn number(number: f64) -> Self {
        Self { number, index: None }
    }
}

/// A loop's variable, or a function's parameter.
pub(super) struct Binding {
    pub name: String,
    pub value: Option<Value>,
    /// A parameter's argument, written out, with its size and its depth.
    pub argument: Option<(Expr, usize, usize)>,
    outer: Scope,
}

#[derive(Clone, Default)]
pub(super) struct Scope(Option<Rc<Binding>>);

impl Scope {
    pub fn with(&self, name: &str, value: Option<Value>, argument: Option<(Expr, usize, usize)>) -> Self {
        Self(Some(Rc::new(Binding { name: name.to_owned(), value, argument, outer: self.clone() })))
    }

    pub fn find(&self, name: &str) -> Option<&Binding> {
        std::iter::successors(self.0.as_deref(), |binding| binding.outer.0.as_deref()).find(|it| it.name == name)
    }
}

impl Unroller {
    pub(super) fn index(&self, name: &str) -> Option<usize> {
        self.indices.iter().position(|index| index.name == name)
    }

    pub(super) fn add_index(&mut self, name: &Name, listed: &[Expr], is_range: bool) -> Unrolled {
        if let Some(earlier) = self.index(&name.text) {
            return Err(Problem::DuplicateName { name: name.text.clone(), first_line: self.indices[earlier].line }
                .at(name.span));
        }
        let mut index = Index { name: name.text.clone(), line: name.span.line, labels: Vec::new(), values: Vec::new() };
        if is_range {
            index.values = self.between(&listed[0], &listed[1], &Scope::default())?;
        }
        check_count(listed.len(), name.span)?;
        for label in listed.iter().filter(|_| !is_range) {
            let has_numbers = index.labels.len() < index.values.len();
            let value = match &label.kind {
                ExprKind::Name(word) if !has_numbers && !word.contains('#') && !index.labels.contains(word) => {
                    index.labels.push(word.clone());
                    Some(Value { number: index.labels.len() as f64, index: Some(self.indices.len()) })
                }
                ExprKind::Number(number) if index.labels.is_empty() && number.fract() == 0.0 => {
                    Some(Value::number(*number))
                }
                _ => None,
            };
            let value = value.filter(|value| !index.values.contains(value));
            index.values.push(value.ok_or_else(|| misuse::at(misuse::BAD_LABELS, &[], label.span))?);
        }
        if index.values.is_empty() {
            return Err(misuse::at(misuse::BAD_LABELS, &[], listed[0].span));
        }
        self.indices.push(index);
        Ok(())
    }

    fn between(&self, first: &Expr, last: &Expr, scope: &Scope) -> Unrolled<Vec<Value>> {
        let first_value = self.subscript(first, scope)?;
        let last_value = self.within(self.subscript(last, scope)?, first_value.index);
        let count = (last_value.number - first_value.number + 1.0).max(0.0) as usize;
        check_count(count, first.span.through(last.span))?;
        Ok((0..count).map(|step| Value { number: first_value.number + step as f64, ..first_value }).collect())
    }

    /// The scope of each turn of some loops, the last of which turns fastest.
    pub(super) fn turns(&mut self, loops: &[Loop], scope: &Scope) -> Unrolled<Vec<Scope>> {
        let mut scopes = vec![scope.clone()];
        for (place, Loop { variable, over }) in loops.iter().enumerate() {
            if place > crate::limits::MAX_NESTING {
                return Err(Problem::TooDeep.at(variable.span));
            }
            let mut inner = Vec::new();
            for scope in &scopes {
                if scope.find(&variable.text).is_some() {
                    return Err(misuse::at(misuse::TWO_MEANINGS, &[&variable.text], variable.span));
                }
                let values = match over {
                    Over::Range(first, last) => self.between(first, last, scope)?,
                    Over::Index(name) => match self.index(&name.text) {
                        Some(index) => self.indices[index].values.clone(),
                        None => return Err(misuse::at(misuse::UNKNOWN_INDEX, &[&name.text], name.span)),
                    },
                };
                self.spend(1 + values.len(), variable.span)?;
                inner.extend(values.into_iter().map(|value| scope.with(&variable.text, Some(value), None)));
                if inner.len() > MAX_STATEMENTS {
                    return Err(misuse::at(misuse::TOO_MANY_STATEMENTS, &[&MAX_STATEMENTS.to_string()], variable.span));
                }
            }
            scopes = inner;
        }
        Ok(scopes)
    }

    pub(super) fn subscript(&self, expr: &Expr, scope: &Scope) -> Unrolled<Value> {
        let value =
            self.fixed(expr, scope, true).filter(|value| value.number.fract() == 0.0 && value.number.abs() < 1e9);
        value.ok_or_else(|| misuse::at(misuse::NOT_A_SUBSCRIPT, &[], expr.span))
    }

    /// How a value is spelled, where a plain number counts through the labels of `index`.
    pub(super) fn label(&self, value: Value, index: Option<usize>) -> String {
        let labels = value.index.or(index).map_or(&[][..], |index| &self.indices[index].labels);
        let label = (value.number >= 1.0).then(|| labels.get(value.number as usize - 1)).flatten();
        label.cloned().unwrap_or_else(|| (value.number as i64).to_string())
    }

    /// The same label's place in another index, or 0.
    fn within(&self, value: Value, index: Option<usize>) -> Value {
        let Some(other) = index.filter(|&other| value.index.is_some_and(|own| own != other)) else { return value };
        let label = self.label(value, None);
        let place = self.indices[other].labels.iter().position(|known| *known == label);
        Value { number: place.map_or(0.0, |place| place as f64 + 1.0), index }
    }

    /// The value of a formula that holds only numbers, labels and loops' variables. Outside a subscript, a declared
    /// name comes first.
    pub(super) fn fixed(&self, expr: &Expr, scope: &Scope, is_subscript: bool) -> Option<Value> {
        let part = |expr: &Expr| self.fixed(expr, scope, is_subscript);
        match &expr.kind {
            ExprKind::Number(number) => Some(Value::number(*number)),
            ExprKind::Name(name) => match scope.find(name) {
                Some(binding) if binding.argument.is_some() => binding.value,
                _ if !is_subscript && self.is_declared(name) => None,
                Some(binding) => binding.value,
                None => self
                    .indices
                    .iter()
                    .find_map(|it| Some(it.values[it.labels.iter().position(|label| label == name)?])),
            },
            ExprKind::Negate(operand) => Some(Value::number(-part(operand)?.number)),
            ExprKind::Power(base, exponent) => Some(Value::number(part(base)?.number.powf(part(exponent)?.number))),
            ExprKind::Chain(first, rest) => {
                let mut left = part(first)?;
                let mut result = left;
                for (place, (operator, operand)) in rest.iter().enumerate() {
                    let right = part(operand)?;
                    result = if operator.precedence() == Precedence::Comparison {
                        let holds = combined(*operator, left, self.within(right, left.index));
                        Value::number(holds.number * if place == 0 { 1.0 } else { result.number })
                    } else {
                        combined(*operator, result, right)
                    };
                    left = right;
                }
                Some(result)
            }
            ExprKind::Call(Function::If, arguments) => {
                part(&arguments[if part(&arguments[0])?.number == 0.0 { 2 } else { 1 }])
            }
            ExprKind::Call(function, arguments) => {
                let numbers =
                    arguments.iter().map(|argument| Some(part(argument)?.number)).collect::<Option<Vec<_>>>()?;
                Some(Value::number(match (function, &numbers[..]) {
                    (Function::Abs, [x]) => x.abs(),
                    (Function::Floor, [x]) => x.floor(),
                    (Function::Mod, [a, b]) => a - (a / b).floor() * b,
                    (Function::Min, _) if numbers.iter().all(|x| x.is_finite()) => {
                        numbers.into_iter().reduce(f64::min)?
                    }
                    (Function::Max, _) if numbers.iter().all(|x| x.is_finite()) => {
                        numbers.into_iter().reduce(f64::max)?
                    }
                    _ => return None,
                }))
            }
        }
    }
}

/// A label plus a number is a later label.
fn combined(operator: Operator, left: Value, right: Value) -> Value {
    let (a, b) = (left.number, right.number);
    Value::number(match operator {
        Operator::Add => return Value { number: a + b, index: left.index.xor(right.index) },
        Operator::Subtract => return Value { number: a - b, index: left.index.filter(|_| right.index.is_none()) },
        Operator::Multiply => a * b,
        Operator::Divide => a / b,
        Operator::Less => f64::from(a < b),
        Operator::LessOrEqual => f64::from(a <= b),
        Operator::Greater => f64::from(a > b),
        Operator::GreaterOrEqual => f64::from(a >= b),
        Operator::Equal => f64::from(a == b),
        Operator::NotEqual => f64::from(a != b),
        Operator::And => f64::from(a != 0.0 && b != 0.0),
        Operator::Or => f64::from(a != 0.0 || b != 0.0),
    })
}

fn check_count(count: usize, span: Span) -> Unrolled {
    if count > MAX_LABELS { Err(misuse::at(misuse::TOO_MANY_LABELS, &[&MAX_LABELS.to_string()], span)) } else { Ok(()) }
}
