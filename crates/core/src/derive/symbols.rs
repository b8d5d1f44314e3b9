//! From a model's graph to rational functions. The variables are the parameters, the states, and then whatever is not
//! rational, such as exp(−μτ), each under its own text.

use std::collections::BTreeSet;
use std::f64::consts::PI;

use limiar_algebra::{Budget, Ratio};

use super::setting::Setting;
use super::trials::Trials;
use super::{Derived, Gap, MAX_FORMULA};
use crate::compile::{Leaf, Node, NodeId, Operation};
use crate::model::{Instance, Quantity};

/// Whole powers up to this one are rational functions; higher ones are variables of their own.
const MAX_POWER: f64 = 8.0;

pub(super) struct Symbols<'a> {
    present: &'a Instance,
    budget: &'a Budget<'a>,
    zeros: Vec<usize>,
    twins: Vec<usize>,
    names: Vec<String>,
    /// Of each variable, at the values that guide the algebra.
    pub values: Vec<f64>,
    /// The variables that stand for functions of the states.
    hiding_states: Vec<usize>,
    /// Whether a test has been replaced by its outcome.
    pub has_decided: bool,
}

impl<'a> Symbols<'a> {
    pub fn new(present: &'a Instance, trials: &Trials, budget: &'a Budget) -> Self {
        let model = present.model();
        Self {
            names: model.inputs().map(|input| model.variable(input).name.clone()).collect(),
            values: model.inputs().map(|input| trials.guide().value(input)).collect(),
            zeros: trials.zeros.clone(),
            twins: trials.twins.clone(),
            hiding_states: Vec::new(),
            has_decided: false,
            present,
            budget,
        }
    }

    /// The variable that is a state.
    pub fn state(&self, state: usize) -> usize {
        self.present.model().params.len() + state
    }

    pub fn states(&self) -> Vec<Ratio> {
        (0..self.present.model().states.len()).map(|state| Ratio::variable(self.state(state))).collect()
    }

    pub fn uses_states(&self, ratio: &Ratio) -> bool {
        let states = self.state(0)..self.present.model().input_count();
        ratio.uses(&|variable| states.contains(&variable)) || self.hides_states(ratio)
    }

    pub fn hides_states(&self, ratio: &Ratio) -> bool {
        ratio.uses(&|variable| self.hiding_states.contains(&variable))
    }

    pub fn text(&self, ratio: &Ratio) -> String {
        ratio.text(&self.names, &self.values, self.budget)
    }

    /// The variable with this text, which must need no parentheses.
    pub fn named(&mut self, text: String, value: f64) -> Ratio {
        Ratio::variable(self.names.iter().position(|name| *name == text).unwrap_or_else(|| {
            self.names.push(text);
            self.values.push(value);
            self.names.len() - 1
        }))
    }

    pub fn number(&mut self, value: f64) -> Derived<Ratio> {
        for power in 0..=2 {
            if let Some(multiple) = Ratio::number(value / PI.powi(power)) {
                return Ok(multiple.times(&self.named("pi".to_owned(), PI).power(power)?));
            }
        }
        Ratio::near(value).ok_or(Gap::NoForm)
    }

    pub fn ratio(&mut self, setting: &mut Setting, formula: NodeId) -> Derived<Ratio> {
        let mut needed = BTreeSet::new();
        let mut pending = vec![formula];
        while let Some(id) = pending.pop() {
            if !setting.known.contains_key(&id) && needed.insert(id) {
                match (setting.branch(id), setting.graph.node(id)) {
                    (Some(branch), _) => pending.push(branch),
                    (_, Node::Apply(_, operands)) => pending.extend(operands),
                    (_, Node::Input { index, default }) if index >= self.state(0) => pending.push(default),
                    _ => {}
                }
            }
        }
        for id in needed {
            let ratio = self.node(setting, id)?;
            setting.known.insert(id, ratio);
        }
        Ok(setting.known[&formula].clone())
    }

    fn node(&mut self, setting: &Setting, id: NodeId) -> Derived<Ratio> {
        if let (Some(branch), Node::Apply(_, [test, ..])) = (setting.branch(id), setting.graph.node(id)) {
            self.has_decided |= !setting.is_start_up(test);
            return Ok(setting.known[&branch].clone());
        }
        Ok(match setting.graph.node(id) {
            Node::Number { bits } => self.number(f64::from_bits(bits))?,
            Node::Input { index, .. } if self.zeros.contains(&index) => Ratio::whole(0),
            Node::Input { index, .. } if index < self.state(0) => Ratio::variable(self.twins[index]),
            // An initial value has no name in a formula, so its own formula stands for it.
            Node::Input { index, default } => match self.present.changes().get(index) {
                Some(Some(_)) => self.number(self.present.value(Quantity::State(index - self.state(0))))?,
                _ => setting.known[&default].clone(),
            },
            Node::Leaf(Leaf::State(state) | Leaf::Lagged { state, .. }) => setting.states[state].clone(),
            Node::Leaf(Leaf::Time) if setting.is_general => self.named("t".to_owned(), 0.0),
            Node::Leaf(Leaf::Time) => Ratio::whole(0),
            Node::Apply(operation, _) if operation.is_stepwise() && !setting.is_general => {
                self.has_decided = true;
                self.number(setting.values[id.index()])?
            }
            Node::Apply(operation, operands) => self.apply(operation, operands.map(|id| &setting.known[&id]))?,
        })
    }

    pub fn apply(&mut self, operation: Operation, operands: [&Ratio; 3]) -> Derived<Ratio> {
        let [a, b, _] = operands;
        let whole_power = b.as_number().filter(|power| power.fract() == 0.0 && power.abs() <= MAX_POWER);
        let result = match (operation, whole_power) {
            (Operation::Add, _) => a.plus(b, self.budget)?,
            (Operation::Subtract, _) => a.minus(b, self.budget)?,
            (Operation::Multiply, _) => a.times(b),
            (Operation::Divide, _) => a.over(b)?,
            (Operation::Negate, _) => a.negated(),
            (Operation::Power, Some(power)) => a.power(power as i32)?,
            _ => self.function(operation, operands)?,
        };
        // Products cost nothing to make, so this is where their size is held.
        Ok(result.power(1)?)
    }

    fn function(&mut self, operation: Operation, operands: [&Ratio; 3]) -> Derived<Ratio> {
        let [x, y, z] = operands.map(|operand| operand.value(&self.values));
        let value = operation.apply(x, y, z);
        // exp(0), 0^p and 1^p, as where there is no infection.
        let is_plain = operands.iter().all(|operand| operand.as_number().is_some())
            || (operation == Operation::Power
                && operands[0].as_number().is_some_and(|base| base == 0.0 || base == 1.0));
        if let Some(number) = Ratio::number(value).filter(|_| is_plain) {
            return Ok(number);
        }
        // So that exp(x) cancels exp(−x).
        if operation == Operation::Exp {
            let opposite = format!("exp({})", self.text(&operands[0].negated()));
            if let Some(known) = self.names.iter().position(|name| *name == opposite) {
                return Ok(Ratio::variable(known).power(-1)?);
            }
        }
        let [a, b, c] = operands.map(|operand| self.text(operand));
        let text = match operation {
            Operation::Power => format!("(({a})^({b}))"),
            Operation::Less => format!("({a} < {b})"),
            Operation::LessOrEqual => format!("({a} <= {b})"),
            Operation::Equal => format!("({a} == {b})"),
            Operation::Select => format!("if({a}, {b}, {c})"),
            Operation::Min => format!("min({a}, {b})"),
            Operation::Max => format!("max({a}, {b})"),
            Operation::Mating | Operation::TabulatedMating => format!("mating({a}, {b})"),
            _ => format!("{}({a})", name_of(operation).ok_or(Gap::NoForm)?),
        };
        if text.len() > MAX_FORMULA {
            return Err(Gap::TooLarge);
        }
        let count = self.names.len();
        let variable = self.named(text, value);
        if self.names.len() > count && operands.iter().any(|operand| self.uses_states(operand)) {
            self.hiding_states.push(count);
        }
        Ok(variable)
    }
}

/// `None` for the slopes of special functions, which the language cannot write.
fn name_of(operation: Operation) -> Option<&'static str> {
    Some(match operation {
        Operation::Exp => "exp",
        Operation::Ln => "ln",
        Operation::Log10 => "log10",
        Operation::Sqrt => "sqrt",
        Operation::Abs => "abs",
        Operation::Sin => "sin",
        Operation::Cos => "cos",
        Operation::Tanh => "tanh",
        Operation::Floor => "floor",
        Operation::Exprel => "exprel",
        _ => return None,
    })
}
