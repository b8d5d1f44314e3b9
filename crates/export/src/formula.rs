//! Writes a formula in a target's notation, with the parentheses that the target needs.

use limiar_core::Quantity;
use limiar_core::language::{Expr, ExprKind, Function, Operator, Precedence, Span};
use limiar_core::model::TableRead;

use crate::plan::{Made, Plan};
use crate::{Obstacle, Target};

/// Python's compiler and R's evaluator recurse along a sum.
const MOST_OPERATORS: usize = 800;
const DEEPEST: usize = 400;

/// When a formula is evaluated.
#[derive(Clone, Copy)]
pub enum Moment<'m> {
    Now,
    Start,
    /// For XPPAUT, which delays states only and has no fresh `let`s in an event: every `let` is spelled out, and the
    /// states are read so long ago.
    SpelledOut {
        ago: Option<&'m str>,
    },
}

/// How tightly a written formula holds together, loosest first.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Level {
    /// True or false, which in Python is no number: NumPy adds two of them as "or".
    Test,
    /// A sum, or anything that starts with a minus.
    Signed,
    Product,
    Power,
    Atom,
}

pub struct Written {
    text: String,
    level: Level,
    test_prefix: &'static str,
}

impl Written {
    /// With a minus sign in front. Not every version of XPPAUT takes -x^2 as -(x^2).
    pub fn negated(self, least: Level, target: Target) -> String {
        format!("-{}", self.at_least(if target == Target::Xppaut { Level::Atom } else { least }))
    }

    pub fn new(text: String, level: Level) -> Self {
        Self { text, level, test_prefix: "" }
    }

    pub fn at_least(self, level: Level) -> String {
        if self.level >= level { self.text } else { format!("{}({})", self.test_prefix, self.text) }
    }
}

fn atom(text: String) -> Written {
    Written::new(text, Level::Atom)
}

pub fn number(value: f64, target: Target) -> String {
    let sign = if value < 0.0 { "-" } else { "" };
    match value.abs() {
        size if size.is_nan() => ["np.nan", "NaN", "(0/0)"][target as usize].to_owned(),
        f64::INFINITY => sign.to_owned() + ["np.inf", "Inf", "1e308"][target as usize],
        size if size == 0.0 || (1e-4..1e9).contains(&size) => format!("{value}"),
        _ => format!("{value:e}"),
    }
}

impl<'a> Plan<'a> {
    /// A formula that stands alone, as a number.
    pub fn whole(&mut self, expr: &'a Expr, moment: Moment) -> Made {
        let written = self.formula(expr, moment)?;
        self.checked(written, expr.span)
    }

    /// Refuses what the target's own parser would: Python nests 200 parentheses, R 50, and XPPAUT reads short lines.
    pub fn checked(&self, written: Written, span: Span) -> Made {
        let text = written.at_least(Level::Signed);
        let nesting = text.bytes().scan(0, |depth, byte| {
            *depth += i32::from(byte == b'(') - i32::from(byte == b')');
            Some(*depth)
        });
        let (deepest, longest) = [(150, 100_000), (20, 100_000), (40, 900)][self.target as usize];
        let operators = text.matches(['+', '-', '*', '/', '^']).count();
        let fits = nesting.max() <= Some(deepest) && text.len() <= longest && operators <= MOST_OPERATORS;
        if fits { Ok(text) } else { Err(Obstacle::FormulaTooLarge { line: span.line }) }
    }

    pub fn formula(&mut self, expr: &'a Expr, moment: Moment) -> Made<Written> {
        let too_large = Obstacle::FormulaTooLarge { line: expr.span.line };
        self.budget = self.budget.checked_sub(1).filter(|_| self.depth < DEEPEST).ok_or(too_large.clone())?;
        self.depth += 1;
        let written = match &expr.kind {
            _ if let Some(read) = self.table_read_as(expr) => self.interpolation(read, moment)?,
            ExprKind::Number(value) => {
                Written::new(number(*value, self.target), if *value < 0.0 { Level::Signed } else { Level::Atom })
            }
            ExprKind::Name(name) => self.named(name, moment)?,
            ExprKind::Negate(operand) => {
                Written::new(self.formula(operand, moment)?.negated(Level::Power, self.target), Level::Signed)
            }
            ExprKind::Power(base, exponent) => {
                let base = self.formula(base, moment)?.at_least(Level::Atom);
                let exponent = self.formula(exponent, moment)?.at_least(Level::Atom);
                Written::new([base, exponent].join(self.choose(["**", "^", "^"])), Level::Power)
            }
            ExprKind::Chain(first, rest) if rest[0].0.precedence() >= Precedence::Sum => {
                self.arithmetic(first, rest, moment)?
            }
            ExprKind::Chain(first, rest) => self.logic(first, rest, moment)?,
            ExprKind::Call(function, arguments) => self.call(*function, arguments, moment)?,
        };
        self.depth -= 1;
        if written.text.len() > 100_000 { Err(too_large) } else { Ok(written) }
    }

    /// XPPAUT keeps its tables in other files, so it gets the tests that a table is spelled out in.
    fn table_read_as(&self, formula: &Expr) -> Option<&'a TableRead> {
        let (model, reads) = (self.model, &self.model.structure.table_reads);
        let is_its = |read: &&TableRead| {
            model.quantity(&read.name).is_some_and(|it| std::ptr::eq(&model.variable(it).formula, formula))
        };
        reads
            .iter()
            .filter(|_| self.target != Target::Xppaut && matches!(formula.kind, ExprKind::Call(Function::If, _)))
            .find(is_its)
    }

    fn interpolation(&mut self, read: &'a TableRead, moment: Moment) -> Made<Written> {
        let table = &self.model.structure.tables[read.table];
        let mut columns = [Vec::new(), Vec::new()];
        for point in &table.points {
            for (column, part) in columns.iter_mut().zip(point) {
                column.push(self.formula(part, moment)?.at_least(Level::Signed));
            }
        }
        let [times, values] = columns.map(|column| column.join(", "));
        let at = self.formula(&read.argument, moment)?.at_least(Level::Signed);
        Ok(atom(match (self.target, table.steps) {
            (Target::Python, false) => format!("np.interp({at}, [{times}], [{values}])"),
            (Target::Python, true) => format!("[{values}][max(np.searchsorted([{times}], {at}, \"right\") - 1, 0)]"),
            (_, false) => format!("approx(c({times}), c({values}), {at}, rule = 2)$y"),
            (_, true) => format!("c({values})[max(findInterval({at}, c({times})), 1)]"),
        }))
    }

    fn choose(&self, spellings: [&'static str; 3]) -> &'static str {
        spellings[self.target as usize]
    }

    fn named(&mut self, name: &str, moment: Moment) -> Made<Written> {
        let Some(quantity) = self.model.quantity(name) else {
            return Ok(atom(match moment {
                _ if name == "pi" => self.choose(["np.pi", "pi", "pi"]).to_owned(),
                Moment::Start => "0".to_owned(),
                Moment::SpelledOut { ago: Some(ago) } => format!("(t - ({ago}))"),
                _ => "t".to_owned(),
            }));
        };
        Ok(atom(match (moment, quantity) {
            _ if matches!(moment, Moment::Start) || !self.varies(quantity) => self.start_name(quantity),
            (Moment::SpelledOut { .. }, Quantity::Let(_)) => {
                return self.formula(&self.model.variable(quantity).formula, moment);
            }
            (Moment::SpelledOut { ago: Some(ago) }, _) => format!("delay({}, {ago})", self.name(quantity)),
            _ => {
                self.used_lets.extend(matches!(quantity, Quantity::Let(_)).then_some(quantity));
                self.name(quantity).to_owned()
            }
        }))
    }

    fn arithmetic(&mut self, first: &'a Expr, rest: &'a [(Operator, Expr)], moment: Moment) -> Made<Written> {
        let is_sum = rest[0].0.precedence() == Precedence::Sum;
        // `-a * b` needs no parentheses, but then starts with a minus.
        let is_signed = is_sum || matches!(first.kind, ExprKind::Negate(_));
        let level = if is_signed { Level::Signed } else { Level::Product };
        let mut text = self.formula(first, moment)?.at_least(level);
        for (operator, operand) in rest {
            text += self.sign(*operator);
            text += &self.formula(operand, moment)?.at_least(if is_sum { Level::Product } else { Level::Power });
        }
        Ok(Written::new(text, level))
    }

    fn logic(&mut self, first: &'a Expr, rest: &'a [(Operator, Expr)], moment: Moment) -> Made<Written> {
        let (mut parts, mut joint) = (Vec::new(), rest[0].0);
        if joint.precedence() == Precedence::Comparison {
            joint = Operator::And;
            let mut left = self.formula(first, moment)?;
            for (operator, right) in rest {
                self.has_equality |= matches!(operator, Operator::Equal | Operator::NotEqual);
                let right = self.formula(right, moment)?.at_least(Level::Product);
                parts.push(self.comparison(left, *operator, &right));
                left = Written::new(right, Level::Product);
            }
        } else {
            for operand in [first].into_iter().chain(rest.iter().map(|(_, operand)| operand)) {
                parts.push(self.test(operand, moment)?);
            }
        }
        if parts.len() > 1 {
            parts.iter_mut().for_each(|part| *part = format!("({part})"));
        }
        Ok(Written {
            text: parts.join(self.sign(joint)),
            level: Level::Test,
            test_prefix: self.choose(["float", "", ""]),
        })
    }

    /// In XPPAUT a comparison binds as tightly as a power, and an event takes any `=` for an assignment.
    fn comparison(&self, left: Written, operator: Operator, right: &str) -> String {
        match (self.target, operator) {
            (Target::Xppaut, Operator::NotEqual) => format!("abs({} - ({right})) > 0", left.at_least(Level::Signed)),
            (Target::Xppaut, Operator::Equal) => format!("not({})", self.comparison(left, Operator::NotEqual, right)),
            (Target::Xppaut, Operator::LessOrEqual) => {
                format!("not({})", self.comparison(left, Operator::Greater, right))
            }
            (Target::Xppaut, Operator::GreaterOrEqual) => {
                format!("not({})", self.comparison(left, Operator::Less, right))
            }
            (Target::Xppaut, _) => format!("{}{}({right})", left.at_least(Level::Atom), self.sign(operator)),
            _ => left.at_least(Level::Signed) + self.sign(operator) + right,
        }
    }

    fn test(&mut self, expr: &'a Expr, moment: Moment) -> Made {
        let written = self.formula(expr, moment)?;
        Ok(if written.level == Level::Test { written.text } else { self.comparison(written, Operator::NotEqual, "0") })
    }

    fn sign(&self, operator: Operator) -> &'static str {
        match operator {
            Operator::Or => self.choose([" or ", " || ", " | "]),
            Operator::And => self.choose([" and ", " && ", " & "]),
            Operator::Less => " < ",
            Operator::LessOrEqual => " <= ",
            Operator::Greater => " > ",
            Operator::GreaterOrEqual => " >= ",
            Operator::Equal => " == ",
            Operator::NotEqual => " != ",
            Operator::Add => " + ",
            Operator::Subtract => " - ",
            Operator::Multiply => " * ",
            Operator::Divide => " / ",
        }
    }

    fn either(&self, test: &str, yes: Written, no: Written) -> Written {
        let (yes, no) = (yes.at_least(Level::Signed), no.at_least(Level::Signed));
        atom(match self.target {
            Target::Python => format!("({yes} if {test} else {no})"),
            Target::R => format!("(if ({test}) {yes} else {no})"),
            Target::Xppaut => format!("(if({test})then({yes})else({no}))"),
        })
    }

    fn call(&mut self, function: Function, arguments: &'a [Expr], moment: Moment) -> Made<Written> {
        if !self.used_functions.contains(&function) {
            self.used_functions.push(function);
        }
        match function {
            Function::Initial => return self.formula(&arguments[0], Moment::Start),
            Function::Delay => return self.delay(arguments, moment),
            Function::If => {
                let test = self.test(&arguments[0], moment)?;
                let (yes, no) = (self.formula(&arguments[1], moment)?, self.formula(&arguments[2], moment)?);
                return Ok(self.either(&test, yes, no));
            }
            _ => {}
        }
        let mut values = Vec::new();
        for argument in arguments {
            values.push(self.formula(argument, moment)?.at_least(Level::Signed));
        }
        let name = match function {
            Function::Ln => self.choose(["log", "log", "ln"]),
            Function::Floor => self.choose(["floor", "floor", "flr"]),
            Function::Mod => self.choose(["mod", "", "floormod"]),
            other => other.name(),
        };
        let is_numpys =
            !matches!(function, Function::Min | Function::Max | Function::Abs | Function::Exprel | Function::Mating);
        Ok(atom(match (self.target, function) {
            (Target::R, Function::Mod) => format!("(({}) %% ({}))", values[0], values[1]),
            (Target::Xppaut, Function::Min | Function::Max) => {
                values.into_iter().reduce(|most, next| format!("{name}({most}, {next})")).unwrap_or_default()
            }
            (Target::Python, _) if is_numpys => format!("np.{name}({})", values.join(", ")),
            _ => format!("{name}({})", values.join(", ")),
        }))
    }

    fn delay(&mut self, arguments: &'a [Expr], moment: Moment) -> Made<Written> {
        let (delayed, lag) = (&arguments[0], self.formula(&arguments[1], Moment::Start)?.at_least(Level::Atom));
        let before = match (arguments.get(2), moment) {
            (Some(before), _) => self.formula(before, moment)?,
            (None, Moment::Start) => return self.formula(delayed, moment),
            (None, _) => self.formula(delayed, Moment::Start)?,
        };
        let earlier = match moment {
            Moment::Start => self.formula(delayed, moment)?,
            Moment::SpelledOut { ago: Some(ago) } => {
                self.formula(delayed, Moment::SpelledOut { ago: Some(&format!("{ago} + {lag}")) })?
            }
            _ if self.target == Target::Xppaut => self.formula(delayed, Moment::SpelledOut { ago: Some(&lag) })?,
            _ => atom(format!("{}(t - {lag})", self.delayed_name(delayed, &lag))),
        };
        let now = self.named("t", moment)?;
        let delay = self.either(&self.comparison(now, Operator::GreaterOrEqual, &lag), earlier, before);
        // No solver's record of the past reaches to the very present.
        if matches!(moment, Moment::Start) || !self.instance.lag_values().contains(&0.0) {
            return Ok(delay);
        }
        let present = self.formula(delayed, moment)?;
        Ok(self.either(&self.comparison(atom(lag), Operator::Equal, "0"), present, delay))
    }

    fn delayed_name(&mut self, formula: &'a Expr, lag: &str) -> String {
        if !self.lags.iter().any(|known| known == lag) {
            self.lags.push(lag.to_owned());
        }
        if let Some((_, name)) = self.delayed.iter().find(|(known, _)| std::ptr::eq(*known, formula)) {
            return name.clone();
        }
        let name = self.namer.fresh(&format!("delayed_{}", self.delayed.len() + 1));
        self.delayed.push((formula, name.clone()));
        name
    }
}
