//! A model's formulas as content MathML, in which a test is no number.

use limiar_core::language::{Expr, ExprKind, Function, Operator, Precedence};

use super::Writer;

pub const TIME: &str = "<csymbol encoding=\"text\" definitionURL=\"http://www.sbml.org/sbml/symbols/time\">t</csymbol>";
const DELAY: &str =
    "<csymbol encoding=\"text\" definitionURL=\"http://www.sbml.org/sbml/symbols/delay\">delay</csymbol>";

pub fn math(content: &str) -> String {
    format!("<math xmlns=\"http://www.w3.org/1998/Math/MathML\">{content}</math>")
}

pub fn id(name: &str) -> String {
    format!("<ci>{name}</ci>")
}

pub fn number(value: f64) -> String {
    match format!("{value:?}").split_once('e') {
        _ if value.is_nan() => "<notanumber/>".to_owned(),
        _ if value.is_infinite() => applied("times", &[number(value.signum()), "<infinity/>".to_owned()]),
        Some((mantissa, exponent)) => format!("<cn type=\"e-notation\">{mantissa}<sep/>{exponent}</cn>"),
        None => format!("<cn>{value}</cn>"),
    }
}

pub fn applied(operator: &str, operands: &[String]) -> String {
    format!("<apply><{operator}/>{}</apply>", operands.concat())
}

pub fn called(function: &str, arguments: &[String]) -> String {
    format!("<apply>{}{}</apply>", id(function), arguments.concat())
}

pub fn either(test: &str, yes: &str, no: &str) -> String {
    format!("<piecewise><piece>{yes}{test}</piece><otherwise>{no}</otherwise></piecewise>")
}

impl Writer<'_> {
    pub(super) fn number(&mut self, expr: &Expr) -> String {
        match &expr.kind {
            ExprKind::Number(value) => number(*value),
            ExprKind::Name(name) => match self.model.quantity(name) {
                Some(quantity) => id(&self.ids[&quantity]),
                None if name == "pi" => "<pi/>".to_owned(),
                None => TIME.to_owned(),
            },
            ExprKind::Negate(operand) => applied("minus", &[self.number(operand)]),
            ExprKind::Power(base, exponent) => applied("power", &[self.number(base), self.number(exponent)]),
            ExprKind::Chain(first, rest) if rest[0].0.precedence() >= Precedence::Sum => self.arithmetic(first, rest),
            ExprKind::Chain(..) => either(&self.test(expr), &number(1.0), &number(0.0)),
            ExprKind::Call(function, arguments) => self.call(*function, arguments),
        }
    }

    /// Each run of terms that are subtracted is taken at once, so that a long sum is not deep.
    fn arithmetic(&mut self, first: &Expr, rest: &[(Operator, Expr)]) -> String {
        let (combine, undo) =
            if rest[0].0.precedence() == Precedence::Sum { ("plus", "minus") } else { ("times", "divide") };
        let gathered =
            |mut parts: Vec<String>| if parts.len() == 1 { parts.remove(0) } else { applied(combine, &parts) };
        let mut parts = vec![self.number(first)];
        for run in rest.chunk_by(|a, b| a.0 == b.0) {
            let operands: Vec<_> = run.iter().map(|(_, operand)| self.number(operand)).collect();
            match run[0].0 {
                Operator::Add | Operator::Multiply => parts.extend(operands),
                Operator::Subtract if rest.len() > run.len() => parts.push(applied(undo, &[gathered(operands)])),
                _ => parts = vec![applied(undo, &[gathered(parts), gathered(operands)])],
            }
        }
        gathered(parts)
    }

    pub(super) fn test(&mut self, expr: &Expr) -> String {
        let (first, rest) = match &expr.kind {
            ExprKind::Chain(first, rest) if rest[0].0.precedence() < Precedence::Sum => (&**first, rest),
            _ => return applied("neq", &[self.number(expr), number(0.0)]),
        };
        let operands = [first].into_iter().chain(rest.iter().map(|(_, operand)| operand));
        if rest[0].0.precedence() < Precedence::Comparison {
            return applied(name(rest[0].0), &operands.map(|operand| self.test(operand)).collect::<Vec<_>>());
        }
        let values: Vec<_> = operands.map(|operand| self.number(operand)).collect();
        let mut tests: Vec<_> =
            rest.iter().zip(values.windows(2)).map(|((operator, _), pair)| applied(name(*operator), pair)).collect();
        if tests.len() == 1 { tests.remove(0) } else { applied("and", &tests) }
    }

    fn call(&mut self, function: Function, arguments: &[Expr]) -> String {
        match (function, arguments) {
            (Function::Initial, [x]) => return self.at_start(x),
            (Function::If, [test, yes, no]) => return either(&self.test(test), &self.number(yes), &self.number(no)),
            // Before the start SBML runs a formula backwards in time, where ours holds it still.
            (Function::Delay, [x, lag, before @ ..]) => {
                let before = if let [before] = before { self.number(before) } else { self.at_start(x) };
                let (x, lag) = (self.number(x), self.number(lag));
                return either(
                    &applied("geq", &[TIME.to_owned(), lag.clone()]),
                    &format!("<apply>{DELAY}{x}{lag}</apply>"),
                    &before,
                );
            }
            _ => {}
        }
        let values: Vec<_> = arguments.iter().map(|argument| self.number(argument)).collect();
        match function {
            Function::Log10 => applied("log", &values),
            Function::Sqrt => applied("root", &values),
            Function::Mod | Function::Exprel | Function::Mating => {
                self.functions.insert(function.name());
                called(function.name(), &values)
            }
            _ => applied(function.name(), &values),
        }
    }
}

fn name(operator: Operator) -> &'static str {
    match operator {
        Operator::Or => "or",
        Operator::And => "and",
        Operator::Less => "lt",
        Operator::LessOrEqual => "leq",
        Operator::Greater => "gt",
        Operator::GreaterOrEqual => "geq",
        Operator::Equal => "eq",
        _ => "neq",
    }
}
