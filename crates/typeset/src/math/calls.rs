//! Functions in their customary notation: eˣ, roots, cases, and x(t − τ) for a delay.

use super::Math;
use super::composer::{Binding, Bound, Composer, at_least};
use crate::terms::shifts_time;
use crate::words;
use limiar_core::language::{Expr, ExprKind, Function};

impl Composer<'_> {
    pub(super) fn call(&mut self, function: Function, arguments: &[Expr]) -> Bound {
        let atom = |math| (math, Binding::Atom);
        match (function, arguments) {
            // Where the model has an `e` of its own, Euler's number would be mistaken for it.
            (Function::Exp, [x]) if self.model.quantity("e").is_none() => {
                (Math::word("e").scripted(Math::NOTHING, self.on_one_line(x)), Binding::Power)
            }
            (Function::Sqrt, [x]) => (Math::Root(Box::new(self.formula(x))), Binding::Power),
            (Function::Abs, [x]) => atom(Math::Fenced(['|', '|'], Box::new(self.formula(x)))),
            (Function::Floor, [x]) => atom(Math::Fenced(['⌊', '⌋'], Box::new(self.formula(x)))),
            (Function::Log10, _) => {
                let name = Math::word("log").scripted(Math::Number("10".to_owned()), Math::NOTHING);
                atom(self.applied(name, arguments))
            }
            (Function::Sin, _) => atom(self.applied(Math::word(words::SINE.get(self.language)), arguments)),
            (Function::If, _) if !self.is_inline => (self.cases(arguments), Binding::Cases),
            (Function::Initial, [x]) => self.at_time(x, atom(Math::Number("0".to_owned())), true),
            (Function::Delay, [x, lag, before @ ..]) => self.delay(x, lag, before.first()),
            _ => atom(self.applied(Math::word(function.name()), arguments)),
        }
    }

    pub fn applied(&mut self, name: Math, arguments: &[Expr]) -> Math {
        let commas_before = self.decimal_commas;
        let arguments: Vec<_> = arguments.iter().map(|argument| self.formula(argument)).collect();
        let separator = Math::Tight(if self.decimal_commas > commas_before { ';' } else { ',' });
        let separated = arguments.into_iter().flat_map(|argument| [separator.clone(), argument]).skip(1);
        Math::Row(vec![name, Math::Row(separated.collect()).in_parentheses()])
    }

    /// An `if` in the last place adds a row instead of nesting.
    fn cases(&mut self, mut arguments: &[Expr]) -> Math {
        let mut rows = Vec::new();
        while let [test, value, otherwise] = arguments {
            let word = Math::Text(format!("{} ", words::IF.get(self.language)));
            let mut test = self.bound(test);
            if !matches!(test.1, Binding::Or | Binding::And | Binding::Comparison) {
                test.0 = Math::Row(vec![
                    at_least(Binding::Sum, test.clone()),
                    Math::Infix('≠'),
                    Math::number(0.0, self.language),
                ]);
            }
            rows.push([at_least(Binding::Or, self.bound(value)), Math::Row(vec![word, test.0])]);
            if let ExprKind::Call(Function::If, inner) = &otherwise.kind {
                arguments = inner;
            } else {
                rows.push([self.formula(otherwise), Math::Text(words::OTHERWISE.get(self.language).to_owned())]);
                break;
            }
        }
        Math::Cases(rows)
    }

    fn delay(&mut self, x: &Expr, lag: &Expr, before: Option<&Expr>) -> Bound {
        let is_short = matches!(lag.kind, ExprKind::Name(_) | ExprKind::Number(_));
        let lag = self.bound(lag);
        let time = vec![Math::letter('t'), Math::Infix('−'), at_least(Binding::Quotient, lag.clone())];
        let is_brief = is_short || matches!(x.kind, ExprKind::Name(_));
        let delayed = self.at_time(x, (Math::Row(time), Binding::Sum), is_brief);
        if let Some(before) = before {
            let value = vec![delayed.0.clone(), Math::Infix('='), self.formula(before)];
            let span = vec![self.spaced(words::FOR), Math::letter('t'), Math::Infix('<'), lag.0];
            let remark = Math::Row([value, span].concat());
            self.remarks.push(remark);
        }
        delayed
    }

    /// Writes the time after each quantity where that is brief and unambiguous, and otherwise once, under a bracket.
    fn at_time(&mut self, x: &Expr, time: Bound, is_brief: bool) -> Bound {
        if is_brief && !shifts_time(x) {
            self.time = Some(time);
            let shifted = self.bound(x);
            self.time = None;
            return shifted;
        }
        let when = Math::Row(vec![Math::letter('t'), Math::Infix('→'), time.0]);
        (Math::Fenced(['[', ']'], Box::new(self.formula(x))).scripted(when, Math::NOTHING), Binding::Power)
    }
}
