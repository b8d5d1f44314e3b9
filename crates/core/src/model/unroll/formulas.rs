//! Writes out one formula: its subscripts, its sums and its calls.

use super::subscripts::Scope;
use super::{Unrolled, Unroller, total};
use crate::language::{Construct, Expr, ExprKind, Function, Loop, Operator, Precedence, Problem, Span, misuse, stem};
use crate::limits::MAX_NESTING;

/// Functions can nest a formula deeper than its text does. All that reads a formula recurses on it.
const DEEPEST: usize = 2 * MAX_NESTING;

impl Unroller {
    /// Returns how deep the formula has become. It keeps its place in the text.
    pub(super) fn rewrite(&mut self, expr: &mut Expr, scope: &Scope) -> Unrolled<usize> {
        self.spend(1, expr.span)?;
        self.depth += 1;
        let depth = if self.depth > DEEPEST { DEEPEST } else { self.rewrite_within(expr, scope)? };
        self.depth -= 1;
        if depth >= DEEPEST { Err(Problem::TooDeep.at(expr.span)) } else { Ok(depth + 1) }
    }

    fn rewrite_within(&mut self, expr: &mut Expr, scope: &Scope) -> Unrolled<usize> {
        match &mut expr.kind {
            ExprKind::Name(name) => {
                let name = std::mem::take(name);
                let (plain, depth) = self.named(&name, expr.span, scope)?;
                self.replace(expr, plain);
                return Ok(depth);
            }
            // The branch that is not taken may name an element that does not exist.
            ExprKind::Call(Function::If, arguments) if let Some(test) = self.fixed(&arguments[0], scope, false) => {
                let mut taken = arguments.swap_remove(if test.number == 0.0 { 2 } else { 1 });
                let depth = self.rewrite(&mut taken, scope)?;
                self.replace(expr, taken);
                return Ok(depth);
            }
            ExprKind::Chain(_, rest) if rest[0].0.precedence() == Precedence::Comparison => {
                if let Some(value) = self.fixed(expr, scope, false) {
                    expr.kind = ExprKind::Number(value.number);
                }
            }
            _ => {}
        }
        let mut deepest = 0;
        for part in expr.parts_mut() {
            deepest = deepest.max(self.rewrite(part, scope)?);
        }
        Ok(deepest)
    }

    /// `new(…)` is known by its place, so a marked formula keeps its own, as a factor.
    fn replace(&self, expr: &mut Expr, plain: Expr) {
        let one = Expr { kind: ExprKind::Number(1.0), span: Span { length: 0, ..expr.span } };
        let is_marked = plain.span != expr.span && self.marks.contains(&plain.span);
        expr.kind =
            if is_marked { ExprKind::Chain(Box::new(plain), vec![(Operator::Multiply, one)]) } else { plain.kind };
    }

    fn named(&mut self, name: &str, span: Span, scope: &Scope) -> Unrolled<(Expr, usize)> {
        let leaf = |kind| (Expr { kind, span }, 0);
        if let Some(binding) = scope.find(name) {
            if let Some((argument, size, depth)) = &binding.argument {
                self.spend(*size, span)?;
                return Ok((argument.clone(), *depth));
            }
            let value = binding.value.filter(|_| !self.is_declared(name));
            return Ok(leaf(ExprKind::Number(
                value.ok_or_else(|| misuse::at(misuse::TWO_MEANINGS, &[name], span))?.number,
            )));
        }
        match self.structure.construct(name) {
            Some(Construct::Sum(loops, term)) => self.sum(&loops.clone(), &term.clone(), span, scope),
            Some(Construct::Arguments(arguments)) => self.call(stem(name), arguments.clone(), span, scope),
            Some(Construct::Rows(_)) => Err(misuse::at(misuse::NEEDS_INDEX, &[], span)),
            None if self.structure.functions.iter().any(|it| it.name.text == name) => {
                self.call(name, Vec::new(), span, scope)
            }
            _ => Ok(leaf(ExprKind::Name(self.element(name, span, scope)?))),
        }
    }

    fn sum(&mut self, loops: &[Loop], term: &Expr, span: Span, scope: &Scope) -> Unrolled<(Expr, usize)> {
        let mut terms = Vec::new();
        let mut deepest = 0;
        if loops.is_empty() {
            let name = if let ExprKind::Name(name) = &term.kind { name.as_str() } else { "…" };
            let family = self.family(name).ok_or_else(|| misuse::at(misuse::NOT_A_FAMILY, &[stem(name)], term.span))?;
            terms.extend(
                family.elements.iter().map(|name| Expr { kind: ExprKind::Name(name.clone()), span: term.span }),
            );
            self.spend(terms.len(), span)?;
        } else {
            for scope in self.turns(loops, scope)? {
                let mut term = term.clone();
                deepest = deepest.max(self.rewrite(&mut term, &scope)?);
                terms.push(term);
            }
        }
        Ok((total(terms, span), deepest + 1))
    }

    fn call(&mut self, name: &str, arguments: Vec<Expr>, span: Span, scope: &Scope) -> Unrolled<(Expr, usize)> {
        let function = self.structure.functions.iter().find(|function| function.name.text == name).cloned();
        let wanted = function.as_ref().map_or(1, |function| function.parameters.len());
        if arguments.len() != wanted {
            return Err(misuse::at(
                misuse::ARGUMENT_COUNT,
                &[name, &wanted.to_string(), &arguments.len().to_string()],
                span,
            ));
        }
        // A function sees its parameters and the model's names, but no loop that it is called in.
        let mut inner = Scope::default();
        for (place, mut argument) in arguments.into_iter().enumerate() {
            let before = self.operations;
            let value = self.fixed(&argument, scope, false);
            if let Some(label) = value.filter(|value| value.index.is_some()) {
                argument.kind = ExprKind::Number(label.number);
            }
            let depth = self.rewrite(&mut argument, scope)?;
            let Some(function) = &function else { return Ok((self.read_table(name, argument, span)?, 0)) };
            inner =
                inner.with(&function.parameters[place].text, value, Some((argument, self.operations - before, depth)));
        }
        if let Some(first) = self.calls.iter().position(|caller| caller == name) {
            return Err(Problem::Circular { names: [&self.calls[first..], &[name.to_owned()]].concat() }.at(span));
        }
        let Some(mut body) = function.map(|function| function.body) else { return Err(Problem::TooDeep.at(span)) };
        self.calls.push(name.to_owned());
        let depth = self.rewrite(&mut body, &inner)?;
        self.calls.pop();
        Ok((body, depth))
    }
}
