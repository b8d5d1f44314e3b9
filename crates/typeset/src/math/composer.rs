//! From syntax to notation, with the fewest parentheses that keep the meaning.

use super::Math;
use super::structure::Shown;
use crate::terms::Term;
use crate::words;
use limiar_core::Model;
use limiar_core::language::{Expr, ExprKind, Operator, Precedence};
use limiar_core::locale::{Language, Phrase};
use limiar_core::symbol::Symbol;

/// How firmly a piece of notation holds together, loosest first.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Binding {
    Cases,
    Or,
    And,
    Comparison,
    Sum,
    Negative,
    /// A fraction written with a slash.
    Quotient,
    /// Σ and its term, which reaches to the end of a product.
    BigSum,
    Product,
    Power,
    Atom,
}

pub type Bound = (Math, Binding);

pub(super) fn at_least(needed: Binding, (math, binding): Bound) -> Math {
    if binding < needed { math.in_parentheses() } else { math }
}

pub struct Composer<'a> {
    pub(super) model: &'a Model,
    pub(super) language: Language,
    /// Keeps to one line of text: slashes for fractions, and no cases.
    pub(super) is_inline: bool,
    /// Inside `delay` and `initial`, the time at which quantities are read.
    pub(super) time: Option<Bound>,
    /// What the delays met so far stand for at the start of a run.
    pub(super) remarks: Vec<Math>,
    pub(super) decimal_commas: usize,
    /// The loops' variables that are shown as something else.
    pub shown: Vec<(String, Shown)>,
}

impl<'a> Composer<'a> {
    pub fn new(model: &'a Model, language: Language) -> Self {
        Self {
            model,
            language,
            is_inline: false,
            time: None,
            remarks: Vec::new(),
            decimal_commas: 0,
            shown: Vec::new(),
        }
    }

    pub fn inline(model: &'a Model, language: Language) -> Self {
        Self { is_inline: true, ..Self::new(model, language) }
    }

    pub fn formula(&mut self, formula: &Expr) -> Math {
        self.bound(formula).0
    }

    /// A term with its sign, as it stands first in a sum or later.
    pub fn term(&mut self, term: &Term, is_first: bool) -> Math {
        let product = match term.summed {
            [] => self.product(&term.factors),
            loops => self.summed(loops, |composer| composer.product(&term.factors)),
        };
        match (is_first, term.is_negative) {
            (true, false) => at_least(Binding::Sum, product),
            (true, true) => at_least(Binding::Quotient, product).negated(),
            (false, is_negative) => {
                Math::Row(vec![Math::Infix(if is_negative { '−' } else { '+' }), at_least(Binding::Quotient, product)])
            }
        }
    }

    /// A term that is a whole side of an equation, and so needs no parentheses.
    pub fn alone(&mut self, term: &Term) -> Math {
        if term.is_negative || !term.summed.is_empty() { self.term(term, true) } else { self.product(&term.factors).0 }
    }

    /// "with x(t − τ) = 0 for t < τ", once for each delay so far that names its early value.
    pub fn take_remarks(&mut self) -> Vec<Math> {
        let mut remarks = std::mem::take(&mut self.remarks);
        remarks.dedup();
        let with = Math::Text(format!("{} ", words::WITH.get(self.language)));
        remarks.into_iter().map(|remark| Math::Row(vec![with.clone(), remark])).collect()
    }

    /// A word with a space on each side.
    pub fn spaced(&self, word: Phrase) -> Math {
        Math::Text(format!(" {} ", word.get(self.language)))
    }

    pub(super) fn bound(&mut self, formula: &Expr) -> Bound {
        match &formula.kind {
            ExprKind::Number(value) => {
                let math = Math::number(*value, self.language);
                self.decimal_commas += usize::from(self.language.decimal_mark() == ',' && value.fract() != 0.0);
                let binding = if matches!(math, Math::Number(_)) { Binding::Atom } else { Binding::Product };
                (math, binding)
            }
            ExprKind::Name(name) => self.structured(name).unwrap_or_else(|| self.name(name)),
            ExprKind::Power(base, exponent) => {
                let base = at_least(Binding::Atom, self.bound(base));
                (base.scripted(Math::NOTHING, self.on_one_line(exponent)), Binding::Power)
            }
            ExprKind::Call(function, arguments) => self.call(*function, arguments),
            ExprKind::Chain(first, rest) if rest.iter().any(|(sign, _)| sign.precedence() != Precedence::Product) => {
                self.chain(first, rest)
            }
            ExprKind::Negate(_) | ExprKind::Chain(..) => {
                let term = Term::new(formula);
                if term.is_negative { (self.term(&term, true), Binding::Negative) } else { self.product(&term.factors) }
            }
        }
    }

    /// For exponents and subscripts, where a stacked fraction would be too small to read.
    pub(super) fn on_one_line(&mut self, formula: &Expr) -> Math {
        let was_inline = std::mem::replace(&mut self.is_inline, true);
        let math = self.formula(formula);
        self.is_inline = was_inline;
        math
    }

    fn name(&self, name: &str) -> Bound {
        let quantity = self.model.quantity(name);
        let symbol = match quantity {
            Some(quantity) => Math::symbol(&self.model.variable(quantity).symbol),
            None => Math::symbol(&Symbol::from_name(name)),
        };
        match &self.time {
            Some(time) if name == "t" => time.clone(),
            Some((time, _)) if quantity.is_some_and(|quantity| self.model.varies(quantity)) => {
                (Math::Row(vec![symbol, time.clone().in_parentheses()]), Binding::Atom)
            }
            _ => (symbol, Binding::Atom),
        }
    }

    fn chain(&mut self, first: &Expr, rest: &[(Operator, Expr)]) -> Bound {
        let (binding, needed) = match rest[0].0.precedence() {
            Precedence::Or => (Binding::Or, Binding::Comparison),
            Precedence::And => (Binding::And, Binding::And),
            Precedence::Comparison => (Binding::Comparison, Binding::Sum),
            Precedence::Sum | Precedence::Product => (Binding::Sum, Binding::Sum),
        };
        let mut row = vec![at_least(needed, self.bound(first))];
        for (operator, operand) in rest {
            let operand = self.bound(operand);
            let has_sign = *operand.0.edge(false) == Math::Tight('−');
            let (sign, needed) = match operator {
                Operator::Or => (self.spaced(words::OR), needed),
                Operator::And => (self.spaced(words::AND), needed),
                Operator::Less => (Math::Infix('<'), needed),
                Operator::LessOrEqual => (Math::Infix('≤'), needed),
                Operator::Greater => (Math::Infix('>'), needed),
                Operator::GreaterOrEqual => (Math::Infix('≥'), needed),
                Operator::Equal => (Math::Infix('='), needed),
                Operator::NotEqual => (Math::Infix('≠'), needed),
                Operator::Subtract => (Math::Infix('−'), Binding::Quotient),
                _ => (Math::Infix('+'), if has_sign { Binding::Quotient } else { needed }),
            };
            row.extend([sign, at_least(needed, operand)]);
        }
        (Math::Row(row), binding)
    }

    /// Each division closes a fraction, so `a / b * c` stays (a/b) c, as its author grouped it.
    fn product(&mut self, factors: &[(bool, &Expr)]) -> Bound {
        let mut groups = Vec::new();
        for group in factors.chunk_by(|before, after| !before.0 || after.0) {
            let (mut above, mut below) = (Vec::new(), Vec::new());
            for (divides, factor) in group {
                if *divides { &mut below } else { &mut above }.push(self.bound(factor));
            }
            if below.is_empty() {
                groups.append(&mut above);
                continue;
            }
            let (above, below) = (juxtapose(above), juxtapose(below));
            groups.push(if self.is_inline {
                let parts = vec![at_least(Binding::Product, above), Math::Tight('/'), at_least(Binding::Power, below)];
                (Math::Row(parts), Binding::Quotient)
            } else {
                (above.0.over(below.0), Binding::Product)
            });
        }
        juxtapose(groups)
    }
}

fn juxtapose(mut factors: Vec<Bound>) -> Bound {
    if factors.len() < 2 {
        return factors.pop().unwrap_or((Math::Number("1".to_owned()), Binding::Atom));
    }
    let mut row: Vec<Math> = Vec::new();
    let (count, ends_in_sum) = (factors.len(), factors.last().is_some_and(|last| last.1 == Binding::BigSum));
    for (place, factor) in factors.into_iter().enumerate() {
        let factor = at_least(if place + 1 == count { Binding::BigSum } else { Binding::Product }, factor);
        if let Some(previous) = row.last() {
            // A dot goes wherever two factors side by side could be read as one number or one word.
            row.push(match (previous.edge(true), factor.edge(false)) {
                (_, Math::Sum(_)) => Math::Times { is_spaced: true },
                (_, Math::Number(_)) | (Math::Number(_) | Math::Fraction(_), Math::Fraction(_)) => Math::Infix('⋅'),
                (Math::Word(_), _) => Math::Infix('⋅'),
                (_, Math::Word(_)) if !matches!(factor, Math::Row(_) | Math::Scripts(_)) => Math::Infix('⋅'),
                (_, Math::Word(_)) | (Math::Fenced(..), Math::Letter(..)) => Math::Times { is_spaced: true },
                _ => Math::Times { is_spaced: false },
            });
        }
        row.push(factor);
    }
    (Math::Row(row), if ends_in_sum { Binding::BigSum } else { Binding::Product })
}
