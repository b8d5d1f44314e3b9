//! Spells a formula in the model language.

use limiar_core::locale::{Language, format_exact};

use super::Writer;
use crate::error::{self, Read, SbmlError};
use crate::math::{Math, apply};

/// The functions that the language lacks, each in those that it has. `{name}` calls another of these.
/// The arc tangent halves its angle twice and then follows Gauss's continued fraction, which leaves only rounding.
const HELPERS: [(&str, &str); 26] = [
    ("tan", "sin(x) / cos(x)"),
    ("sec", "1 / cos(x)"),
    ("csc", "1 / sin(x)"),
    ("cot", "cos(x) / sin(x)"),
    ("sinh", "x * exprel(2 * x) * exp(-x)"),
    ("cosh", "(exp(x) + exp(-x)) / 2"),
    ("sech", "1 / {cosh}(x)"),
    ("csch", "1 / {sinh}(x)"),
    ("coth", "1 / tanh(x)"),
    ("half_angle", "x / (1 + sqrt(1 + x^2))"),
    (
        "small_arctan",
        "x / (1 + x^2 / (3 + 4 * x^2 / (5 + 9 * x^2 / (7 + 16 * x^2 / (9 + 25 * x^2 / (11 + 36 * x^2 / (13 + 49 * x^2 / \
         (15 + 64 * x^2 / (17 + 81 * x^2 / (19 + 100 * x^2 / (21 + 121 * x^2 / 23)))))))))))",
    ),
    ("arctan", "if(abs(x) > 1e150, if(x > 0, pi, -pi) / 2, 4 * {small_arctan}({half_angle}({half_angle}(x))))"),
    ("arcsin", "4 * {small_arctan}({half_angle}(x / (1 + sqrt(1 - x^2))))"),
    ("arccos", "pi / 2 - {arcsin}(x)"),
    ("arcsec", "{arccos}(1 / x)"),
    ("arccsc", "{arcsin}(1 / x)"),
    ("arccot", "{arctan}(1 / x)"),
    ("arcsinh", "if(x < 0, -1, 1) * ln(abs(x) + sqrt(x^2 + 1))"),
    ("arccosh", "ln(x + sqrt(x^2 - 1))"),
    ("arctanh", "ln((1 + x) / (1 - x)) / 2"),
    ("arcsech", "{arccosh}(1 / x)"),
    ("arccsch", "{arcsinh}(1 / x)"),
    ("arccoth", "{arctanh}(1 / x)"),
    ("ceiling", "-floor(-x)"),
    ("truncated", "if(x < 0, -floor(-x), floor(x))"),
    (
        "factorial",
        "if(x == floor(x) and 0 <= x <= 170, floor(0.5 + exp(sum({k} in 2 .. 170: ({k} <= x) * ln({k})))), 0 / 0)",
    ),
];

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Level {
    Or,
    And,
    Comparison,
    /// Or anything that starts with a minus.
    Sum,
    Product,
    Power,
    Atom,
}

pub fn number(value: f64) -> String {
    match value {
        _ if value.is_nan() => "0 / 0".to_owned(),
        _ if value.is_infinite() => format!("{} / 0", value.signum()),
        _ => format_exact(value + 0.0, Language::English),
    }
}

impl Writer<'_> {
    pub(super) fn formula(&self, math: &Math) -> Read<String> {
        self.at_least(Level::Or, &self.written_out(math)?)
    }

    fn at_least(&self, needed: Level, math: &Math) -> Read<String> {
        let (text, level) = match math {
            Math::Number(value) => {
                let text = number(*value);
                let level = if text.starts_with('-') {
                    Level::Sum
                } else if text.contains('/') {
                    Level::Product
                } else {
                    Level::Atom
                };
                (text, level)
            }
            Math::Time => ("t".to_owned(), Level::Atom),
            Math::Id(id) => {
                (self.names.get(id).ok_or_else(|| SbmlError::new(error::UNDEFINED, id))?.value.clone(), Level::Atom)
            }
            Math::Apply(operator, operands) | Math::Call(operator, operands) => {
                match self.in_other_terms(operator, operands)? {
                    Some(other) => return self.at_least(needed, &other),
                    None => self.applied(operator, operands)?,
                }
            }
        };
        Ok(if level < needed { format!("({text})") } else { text })
    }

    /// For what the language has no one word for.
    fn in_other_terms(&self, operator: &str, operands: &[Math]) -> Read<Option<Math>> {
        let number = Math::Number;
        let truth = |math: &Math| apply("neq", [math.clone(), number(0.0)]);
        let quotient = |a: &Math, b: &Math| apply("truncated", [apply("divide", [a.clone(), b.clone()])]);
        Ok(Some(match (operator, operands) {
            ("plus" | "or" | "xor", []) => number(0.0),
            ("times" | "and", []) | ("eq" | "gt" | "lt" | "geq" | "leq", [] | [_]) => number(1.0),
            ("plus" | "times" | "min" | "max" | "piecewise", [only]) => only.clone(),
            ("and" | "or" | "xor", [only]) => truth(only),
            ("times", _) if operands.iter().any(|factor| self.is_one(factor)) => Math::Apply(
                operator.to_owned(),
                operands.iter().filter(|factor| !self.is_one(factor)).cloned().collect(),
            ),
            ("divide", [above, below]) if self.is_one(below) => above.clone(),
            ("not", [test]) => apply("eq", [test.clone(), number(0.0)]),
            ("xor", _) => {
                apply("mod", [Math::Apply("plus".to_owned(), operands.iter().map(truth).collect()), number(2.0)])
            }
            ("implies", [a, b]) => apply("or", [apply("not", [a.clone()]), b.clone()]),
            ("root", [Math::Number(2.0), x]) => apply("sqrt", [x.clone()]),
            ("root", [degree, x]) => apply("power", [x.clone(), apply("divide", [number(1.0), degree.clone()])]),
            ("log", [Math::Number(10.0), x]) => apply("log10", [x.clone()]),
            ("log", [base, x]) => apply("divide", [apply("ln", [x.clone()]), apply("ln", [base.clone()])]),
            ("quotient", [a, b]) => quotient(a, b),
            ("rem", [a, b]) => apply("remainder", [a.clone(), b.clone()]),
            ("piecewise", []) => number(f64::NAN),
            // It is how a delay is exported.
            ("piecewise", [Math::Apply(name, delay), test, before])
                if name == "delay" && *test == apply("geq", [Math::Time, delay[1].clone()]) =>
            {
                apply("delay", [delay[0].clone(), delay[1].clone(), before.clone()])
            }
            ("delay", [_, lag, ..]) if !self.never_varies(lag)? => return Err(SbmlError::new(error::VARYING_LAG, "")),
            ("delay", [x, lag]) => {
                let before = self.before_the_start(x, &apply("minus", [Math::Time, lag.clone()]))?;
                return Ok(before
                    .any(&mut |part| *part == Math::Time)
                    .then(|| apply("delay", [x.clone(), lag.clone(), before])));
            }
            _ => return Ok(None),
        }))
    }

    fn applied(&self, operator: &str, operands: &[Math]) -> Read<(String, Level)> {
        let joined = |sign: &str, first: Level, later: Level, level: Level| {
            let parts = operands
                .iter()
                .enumerate()
                .map(|(place, it)| self.at_least(if place == 0 { first } else { later }, it));
            Ok((parts.collect::<Read<Vec<_>>>()?.join(sign), level))
        };
        let call = |name: &str| {
            joined(", ", Level::Or, Level::Or, Level::Atom).map(|(list, level)| (format!("{name}({list})"), level))
        };
        let compared = |sign: &str| joined(sign, Level::Sum, Level::Sum, Level::Comparison);
        match (operator, operands.len()) {
            ("pi", 0) => Ok(("pi".to_owned(), Level::Atom)),
            ("plus", _) => joined(" + ", Level::Sum, Level::Product, Level::Sum),
            ("minus", 1) => Ok((format!("-{}", self.at_least(Level::Product, &operands[0])?), Level::Sum)),
            ("minus", 2) => joined(" - ", Level::Sum, Level::Product, Level::Sum),
            ("times", _) if matches!(&operands[0], Math::Apply(name, one) if name == "minus" && one.len() == 1) => {
                joined(" * ", Level::Sum, Level::Product, Level::Sum)
            }
            ("times", _) => joined(" * ", Level::Product, Level::Product, Level::Product),
            ("divide", 2) => joined(" / ", Level::Product, Level::Power, Level::Product),
            ("power", 2) => joined("^", Level::Atom, Level::Atom, Level::Power),
            ("and", _) => joined(" and ", Level::And, Level::And, Level::And),
            ("or", _) => joined(" or ", Level::Or, Level::Or, Level::Or),
            ("eq", _) => compared(" == "),
            ("neq", 2) => compared(" != "),
            ("lt", _) => compared(" < "),
            ("leq", _) => compared(" <= "),
            ("gt", _) => compared(" > "),
            ("geq", _) => compared(" >= "),
            ("piecewise", count) => {
                let mut text = String::new();
                for [value, test] in operands.as_chunks().0 {
                    text += &format!("if({}, {}, ", self.at_least(Level::Or, test)?, self.at_least(Level::Or, value)?);
                }
                text += &self
                    .at_least(Level::Or, if count % 2 == 1 { &operands[count - 1] } else { &Math::Number(f64::NAN) })?;
                Ok((text + &")".repeat(count / 2), Level::Atom))
            }
            ("exp" | "ln" | "log10" | "sqrt" | "abs" | "sin" | "cos" | "tanh" | "floor" | "exprel" | "initial", 1)
            | ("mod" | "mating" | "delay", 2)
            | ("delay", 3)
            | ("min" | "max", 2..) => call(operator),
            ("remainder", 2) => call(&self.helper("remainder", "x, y", "x - y * {truncated}(x / y)")),
            (_, 1) if let Some((name, body)) = HELPERS.iter().find(|(name, _)| *name == operator) => {
                call(&self.helper(name, "x", body))
            }
            ("minus" | "divide" | "power" | "neq" | "not" | "root" | "log" | "exp" | "ln", _) => {
                Err(SbmlError::new(error::ARGUMENTS, operator))
            }
            _ => Err(SbmlError::new(error::UNKNOWN_ELEMENT, operator)),
        }
    }

    /// The name of a function of ours, which is defined the first time that it is used.
    fn helper(&self, id: &'static str, parameters: &str, body: &str) -> String {
        if let Some(line) = self.helpers.borrow().get(id) {
            return line["function ".len()..].split('(').next().unwrap_or(id).to_owned();
        }
        let name = self.namer.borrow_mut().fresh(id);
        let mut body = body.to_owned();
        if body.contains("{k}") {
            body = body.replace("{k}", &self.namer.borrow_mut().fresh("k"));
        }
        for (other, its_body) in HELPERS {
            if body.contains(&format!("{{{other}}}")) {
                body = body.replace(&format!("{{{other}}}"), &self.helper(other, "x", its_body));
            }
        }
        self.helpers.borrow_mut().insert(id, format!("function {name}({parameters}) = {body}\n"));
        name
    }
}
