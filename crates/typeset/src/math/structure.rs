//! Subscripts, sums and the author's own functions, in a formula as it was written.

use limiar_core::language::{Construct, Expr, ExprKind, Loop, Operator, Over, stem};
use limiar_core::symbol::Symbol;

use super::Math;
use super::composer::{Binding, Bound, Composer, at_least};

/// What a loop's variable is shown as.
#[derive(Clone, PartialEq)]
pub enum Shown {
    /// Another variable, plus a number.
    Shifted(String, i64),
    Label(String),
}

/// A subscript of the form `k`, `k + 1` or `k - 1`.
pub fn as_shift(subscript: &Expr) -> Option<(&str, i64)> {
    match &subscript.kind {
        ExprKind::Name(name) => Some((name, 0)),
        ExprKind::Chain(first, rest) => match (&first.kind, &rest[..]) {
            (
                ExprKind::Name(name),
                [(sign @ (Operator::Add | Operator::Subtract), Expr { kind: ExprKind::Number(by), .. })],
            ) => Some((name, *by as i64 * if *sign == Operator::Add { 1 } else { -1 })),
            _ => None,
        },
        _ => None,
    }
}

pub fn separated(parts: impl IntoIterator<Item = Math>) -> Math {
    let mut row: Vec<_> = parts.into_iter().flat_map(|part| [Math::Tight(','), part]).skip(1).collect();
    if row.len() == 1 { row.remove(0) } else { Math::Row(row) }
}

/// A symbol with more subscripts after its own.
pub fn subscripted(symbol: &Symbol, more: impl IntoIterator<Item = Math>) -> Math {
    let (base, own, marks) = match Math::symbol(symbol) {
        Math::Scripts(parts) => (*parts).into(),
        plain => (plain, Math::NOTHING, Math::NOTHING),
    };
    base.scripted(separated([own].into_iter().filter(|own| !own.is_nothing()).chain(more)), marks)
}

pub fn word(name: &str) -> Math {
    Math::symbol(&Symbol::from_name(name))
}

impl Composer<'_> {
    /// `None` for a plain name that no loop has.
    pub(super) fn structured(&mut self, name: &str) -> Option<Bound> {
        if let Some(shown) = self.shifted(name, 0) {
            return Some(shown);
        }
        let structure = &self.model.structure;
        let symbol = match (structure.family(name), self.model.quantity(stem(name))) {
            (Some(family), _) => family.symbol.clone(),
            (None, Some(quantity)) => self.model.variable(quantity).symbol.clone(),
            (None, None) => Symbol::from_name(stem(name)),
        };
        Some(match structure.construct(name)? {
            Construct::Subscripts(subscripts) => {
                let element = subscripted(&symbol, subscripts.iter().map(|it| self.subscript(it)).collect::<Vec<_>>());
                let varies = structure.family(name).is_some_and(|family| self.model.varies(family.members[0]));
                match self.time.as_ref().filter(|_| varies) {
                    Some((time, _)) => (Math::Row(vec![element, time.clone().in_parentheses()]), Binding::Atom),
                    None => (element, Binding::Atom),
                }
            }
            Construct::Arguments(arguments) => (self.applied(Math::symbol(&symbol), arguments), Binding::Atom),
            Construct::Sum(loops, term) if loops.is_empty() => {
                (Math::Row(vec![Math::Sum(Box::new([Math::NOTHING; 2])), self.formula(term)]), Binding::BigSum)
            }
            Construct::Sum(loops, term) => {
                // Its variables are its own, whatever an outer loop's are shown as.
                let outer = self.shown.clone();
                self.shown.retain(|(name, _)| loops.iter().all(|it| it.variable.text != *name));
                let sum = self.summed(loops, |composer| composer.bound(term));
                self.shown = outer;
                sum
            }
            _ => (Math::Text("…".to_owned()), Binding::Atom),
        })
    }

    /// A variable plus a number, if the variable is shown as something else.
    fn shifted(&self, name: &str, by: i64) -> Option<Bound> {
        let (name, by) = match &self.shown.iter().find(|(variable, _)| variable == name)?.1 {
            Shown::Shifted(other, more) => (other, by + more),
            Shown::Label(label) => match label.parse::<i64>() {
                Ok(number) => {
                    return Some((
                        Math::number((number + by) as f64, self.language),
                        if number + by < 0 { Binding::Negative } else { Binding::Atom },
                    ));
                }
                Err(_) => (label, by),
            },
        };
        let shift = [Math::Infix(if by < 0 { '−' } else { '+' }), Math::Number(by.abs().to_string())];
        Some(if by == 0 {
            (word(name), Binding::Atom)
        } else {
            (Math::Row([&[word(name)], &shift[..]].concat()), Binding::Sum)
        })
    }

    fn subscript(&mut self, subscript: &Expr) -> Math {
        match as_shift(subscript) {
            Some((name, by)) if let Some((shown, _)) = self.shifted(name, by) => shown,
            // A label may also be the name of a quantity, whose symbol it must not take.
            Some((name, 0)) => word(name),
            _ => self.on_one_line(subscript),
        }
    }

    /// Σ for each loop, before a term.
    pub fn summed(&mut self, loops: &[Loop], term: impl FnOnce(&mut Self) -> Bound) -> Bound {
        let mut row = Vec::new();
        for it in loops {
            let variable = word(&it.variable.text);
            row.push(Math::Sum(Box::new(match &it.over {
                Over::Range(first, last) => {
                    [Math::Row(vec![variable, Math::Tight('='), self.subscript(first)]), self.subscript(last)]
                }
                _ => [variable, Math::NOTHING],
            })));
        }
        row.push(at_least(Binding::Quotient, term(self)));
        (Math::Row(row), Binding::BigSum)
    }

    /// `a in age` or `k = 1, …, 4`
    pub fn loop_head(&mut self, it: &Loop) -> Math {
        let variable = word(&it.variable.text);
        Math::Row(match &it.over {
            Over::Range(first, last) => {
                vec![
                    variable,
                    Math::Infix('='),
                    separated([self.subscript(first), Math::Tight('…'), self.subscript(last)]),
                ]
            }
            Over::Index(index) if index.text != it.variable.text => {
                vec![variable, self.spaced(crate::words::IN), word(&index.text)]
            }
            _ => vec![variable],
        })
    }
}
