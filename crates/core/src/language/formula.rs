//! Parses formulas by precedence climbing.

use super::cursor::{Cursor, Parsed};
use super::lexer::TokenKind;
use super::{Expected, Expr, ExprKind, Function, MAX_NESTING, ModelError, Name, Operator, Precedence, Problem};
use super::{Span, closest_name, in_english};

const OPERATORS: [(&str, Operator); 12] = [
    ("or", Operator::Or),
    ("and", Operator::And),
    ("<", Operator::Less),
    ("<=", Operator::LessOrEqual),
    (">", Operator::Greater),
    (">=", Operator::GreaterOrEqual),
    ("==", Operator::Equal),
    ("!=", Operator::NotEqual),
    ("+", Operator::Add),
    ("-", Operator::Subtract),
    ("*", Operator::Multiply),
    ("/", Operator::Divide),
];

/// `sen(t)` is a call, even of a function that we lack, where `k(t)` is the quantity `k`.
const FOREIGN_FUNCTIONS: &str =
    "log log2 sen raiz tan tg sinh senh cosh asin acos atan ceil round sign heav Exp Sin Cos";

impl Cursor {
    pub fn formula(&mut self) -> Parsed<Expr> {
        self.operators_above(None)
    }

    /// The error for whatever stands after a complete formula, where `expected` should.
    pub fn unexpected_after_formula(&self, expected: Expected) -> ModelError {
        let (left, right) = (self.previous(), self.next());
        let ends_a_value = left.text == ")" || !matches!(left.kind, TokenKind::Sign(_) | TokenKind::Quoted(_));
        if ends_a_value && (right.text == "(" || matches!(right.kind, TokenKind::Word(_) | TokenKind::Number(_))) {
            return Problem::MissingOperator { left: left.text.clone(), right: right.text.clone() }.at(right.span);
        }
        self.unexpected(expected)
    }

    fn next_operator(&self) -> Option<Operator> {
        OPERATORS.iter().find(|(sign, _)| self.sees(0, sign)).map(|&(_, operator)| operator)
    }

    /// After a value, `e` and `ou` are Portuguese where they stand between a test and another value.
    fn operator_after_value(&self) -> Option<Operator> {
        let has_value_next =
            self.sees(1, "(") || matches!(self.ahead(1).kind, TokenKind::Word(_) | TokenKind::Number(_));
        let mut words =
            [("e", Operator::And), ("ou", Operator::Or)].into_iter().filter(|_| self.has_compared && has_value_next);
        self.next_operator().or_else(|| Some(words.find(|(word, _)| self.sees(0, word))?.1))
    }

    fn operators_above(&mut self, floor: Option<Precedence>) -> Parsed<Expr> {
        let start = self.next().span;
        let mut formula = self.signed()?;
        while let Some(level) =
            self.operator_after_value().map(Operator::precedence).filter(|&level| Some(level) > floor)
        {
            let mut rest = Vec::new();
            while let Some(operator) = self.operator_after_value().filter(|operator| operator.precedence() == level) {
                self.advance();
                self.has_compared |= level == Precedence::Comparison;
                rest.push((operator, self.operators_above(Some(level))?));
            }
            formula = self.finish(ExprKind::Chain(Box::new(formula), rest), start);
        }
        Ok(formula)
    }

    fn finish(&self, kind: ExprKind, start: Span) -> Expr {
        Expr { kind, span: self.span_from(start) }
    }

    /// Every recursion passes through here, so this is where depth is counted.
    fn signed(&mut self) -> Parsed<Expr> {
        let start = self.next().span;
        if self.nesting > MAX_NESTING {
            return Err(Problem::TooDeep.at(start));
        }
        self.nesting += 1;
        let formula = if self.take("-") {
            let operand = self.signed()?;
            self.finish(ExprKind::Negate(Box::new(operand)), start)
        } else if self.take("+") {
            self.signed()?
        } else {
            self.power()?
        };
        self.nesting -= 1;
        Ok(formula)
    }

    fn power(&mut self) -> Parsed<Expr> {
        let start = self.next().span;
        let base = self.atom()?;
        let exponent = match self.next().kind {
            TokenKind::Exponent(exponent) => self.number(exponent),
            TokenKind::Sign("^") => {
                self.advance();
                self.signed()?
            }
            _ => return Ok(base),
        };
        Ok(self.finish(ExprKind::Power(Box::new(base), Box::new(exponent)), start))
    }

    fn number(&mut self, value: f64) -> Expr {
        self.advance();
        Expr { kind: ExprKind::Number(value), span: self.previous().span }
    }

    fn atom(&mut self) -> Parsed<Expr> {
        match self.next().kind {
            TokenKind::Number(value) => {
                let whole = self.number(value);
                self.doubt_point();
                Ok(self.take_decimals().map_or(whole.clone(), |value| self.finish(ExprKind::Number(value), whole.span)))
            }
            TokenKind::Word(_) if self.next_operator().is_none() => {
                let name = self.name()?;
                if self.callables.contains(&name.text) && self.sees(0, "(") {
                    return self.own_call(name);
                }
                let is_quantity = !FOREIGN_FUNCTIONS.split(' ').any(|foreign| foreign == name.text)
                    && Function::ALL.iter().all(|(known, _)| known.name() != name.text);
                let is_initial = is_quantity && self.take_argument("0");
                let has_argument = is_initial || (is_quantity && self.take_argument("t"));
                if !has_argument && self.sees(0, "(") {
                    return match in_english(&name.text) {
                        "new" => self.marked(),
                        "sum" => self.sum(name),
                        _ => self.call(name),
                    };
                }
                let text = if name.text == "π" { "pi".to_owned() } else { name.text };
                let named = Expr { kind: ExprKind::Name(text), span: name.span };
                Ok(if is_initial {
                    self.finish(ExprKind::Call(Function::Initial, vec![named]), name.span)
                } else {
                    named
                })
            }
            TokenKind::Sign("(") => {
                let opening = self.next().span;
                self.advance();
                let was_in_list = std::mem::take(&mut self.is_in_list);
                let inner = self.formula()?;
                self.is_in_list = was_in_list;
                self.close(opening)?;
                Ok(inner)
            }
            _ => Err(self.unexpected(Expected::Value)),
        }
    }

    /// `new(x)` is worth `x`, so to all but R₀ it is a pair of parentheses.
    fn marked(&mut self) -> Parsed<Expr> {
        let inner = self.atom()?;
        self.marks.push(inner.span);
        Ok(inner)
    }

    pub fn close(&mut self, opening: Span) -> Parsed<()> {
        if self.take(")") {
            return Ok(());
        }
        match self.next().kind {
            TokenKind::End => Err(Problem::UnclosedParenthesis.at(opening)),
            _ => Err(self.unexpected_after_formula(Expected::Sign(")"))),
        }
    }

    /// Whether the parentheses that open here are closed, and have one that is in no inner pair.
    fn has_semicolon_within(&self) -> bool {
        let mut depth = 0;
        let mut has_one = false;
        for places in 0.. {
            match self.ahead(places).kind {
                TokenKind::Sign("(") => depth += 1,
                TokenKind::Sign(")") if depth == 1 => return has_one,
                TokenKind::Sign(")") => depth -= 1,
                TokenKind::Sign(";") => has_one |= depth == 1,
                TokenKind::End => break,
                _ => {}
            }
        }
        false
    }

    /// Those in the parentheses that open here, and the error for the first comma that may be a decimal mark.
    pub fn arguments(&mut self, may_be_several: bool) -> Parsed<(Vec<Expr>, Option<ModelError>)> {
        let opening = self.next().span;
        let (mut arguments, mut decimal_comma) = (Vec::new(), None);
        // As in a Brazilian spreadsheet, semicolons between the arguments leave the commas for decimals.
        let separator = if self.has_semicolon_within() { ";" } else { "," };
        let was_in_list = std::mem::replace(&mut self.is_in_list, separator == "," && may_be_several);
        while arguments.is_empty() || self.sees(0, separator) {
            decimal_comma = decimal_comma.or_else(|| self.decimal_comma());
            self.advance();
            arguments.push(self.formula()?);
        }
        self.is_in_list = was_in_list;
        self.close(opening)?;
        Ok((arguments, decimal_comma))
    }

    fn call(&mut self, name: Name) -> Parsed<Expr> {
        let function = function_named(&name)?;
        let (arguments, decimal_comma) = self.arguments(!function.takes(1))?;
        // `max(0,5)` can only be two values, but `max(x, 0,5)` could be two or three.
        let could_be_decimal = !function.takes(arguments.len()) || function.takes(arguments.len() - 1);
        match decimal_comma {
            Some(error) if could_be_decimal => Err(error),
            _ if function.takes(arguments.len()) => Ok(self.finish(ExprKind::Call(function, arguments), name.span)),
            _ => Err(Problem::WrongArguments { function, given: arguments.len() }.at(self.span_from(name.span))),
        }
    }
}

fn function_named(name: &Name) -> Parsed<Function> {
    let functions = Function::ALL.map(|(function, _)| function);
    functions.into_iter().find(|function| function.name() == in_english(&name.text)).ok_or_else(|| {
        let suggestion = match name.text.as_str() {
            "ifelse" => Some("if".to_owned()),
            other => closest_name(other, functions.map(Function::name)).filter(|_| other.len() > 2),
        };
        match name.text.as_str() {
            "log" => Problem::AmbiguousLog.at(name.span),
            _ => Problem::UnknownFunction { name: super::stem(&name.text).to_owned(), suggestion }.at(name.span),
        }
    })
}
