//! The values at which a formula is checked, and the check: its text is parsed and evaluated as a model's would be.

use super::{Derived, Formula, Gap, MAX_FORMULA};
use crate::Scatter;
use crate::compile::{Node, Operation};
use crate::model::{Instance, Model, Quantity};

const RANDOM_TRIALS: usize = 3;
/// Each parameter is lowered by up to this share: far more than the tolerance, and too little to take a share past 1.
const JITTER: f64 = 0.04;
/// A parameter of 0 is tried at this share of the smallest other one.
const LIFT: f64 = 0.05;
pub(super) const TOLERANCE: f64 = 1e-6;

pub(super) struct Trials {
    /// The present values first, and then the random ones.
    pub instances: Vec<Instance>,
    /// The parameters that are taken to be 0.
    pub zeros: Vec<usize>,
    /// For each parameter, the one that it is taken to equal: nearly always itself.
    pub twins: Vec<usize>,
    /// Whether the algebra follows the present values, and not ordinary ones near them.
    follows_present: bool,
}

/// A formula's text, and its value in each trial.
#[derive(Clone)]
pub(super) struct Tried {
    pub text: String,
    pub values: Vec<f64>,
}

impl Trials {
    /// With `is_special`, what is 0 stays so, and so does what is equal and needs to be.
    pub fn near(present: &Instance, is_special: bool) -> Self {
        let model = present.model();
        let values: Vec<f64> = (0..model.params.len()).map(|index| present.value(Quantity::Param(index))).collect();
        let lifted = LIFT * values.iter().map(|value| value.abs()).filter(|&size| size > 0.0).fold(1.0, f64::min);
        let is_switch = switches(model);
        let twins = if is_special { twins(present, &values) } else { (0..values.len()).collect() };
        let mut scatter = Scatter::default();
        let mut instances = vec![present.clone()];
        for _ in 0..RANDOM_TRIALS {
            let shares: Vec<f64> = values.iter().map(|_| 1.0 - JITTER * scatter.draw()).collect();
            let mut changes = Vec::new();
            for (index, param) in model.params.iter().enumerate().filter(|(index, _)| !is_switch[*index]) {
                let value = if values[index] == 0.0 && !is_special { lifted } else { values[index] };
                changes.push((&param.name, value * shares[twins[index]]));
            }
            instances.push(present.with(&changes).unwrap_or_else(|_| present.clone()));
        }
        let zeros = (0..values.len()).filter(|&index| is_special && values[index] == 0.0).collect();
        Self { instances, zeros, twins, follows_present: is_special }
    }

    /// The values whose choices the algebra follows.
    pub fn guide(&self) -> &Instance {
        &self.instances[usize::from(!self.follows_present)]
    }

    /// With the states at their initial values.
    pub fn evaluate(&self, text: String) -> Derived<Tried> {
        let states: Vec<_> = self.instances.iter().map(Instance::initial_state).collect();
        self.evaluate_at(text, &states)
    }

    pub fn evaluate_at(&self, text: String, states: &[Vec<f64>]) -> Derived<Tried> {
        if text.chars().count() > MAX_FORMULA {
            return Err(Gap::TooLarge);
        }
        if let Ok(number) = text.parse::<f64>()
            && number.is_finite()
        {
            return Ok(Tried { text, values: vec![number; states.len()] });
        }
        let model = self.instances[0].model();
        let names: Vec<&str> = model.inputs().map(|input| model.variable(input).name.as_str()).collect();
        let unused = "x".repeat(1 + names.iter().map(|name| name.len()).max().unwrap_or(0));
        let declarations: String = names.iter().map(|name| format!("param {name} = 1\n")).collect();
        let scratch = Model::parse(&format!("{declarations}state {unused} = 0\nlet {unused}_ = {text}"));
        let scratch = scratch.map_err(|_| Gap::Unchecked)?;
        let value = |(instance, state): (&Instance, &Vec<f64>)| {
            let params = (0..model.params.len()).map(|index| instance.value(Quantity::Param(index)));
            let values: Vec<_> = names.iter().zip(params.chain(state.iter().copied())).collect();
            scratch.with(&values).map_or(f64::NAN, |bound| bound.value(Quantity::Let(0)))
        };
        Ok(Tried { values: self.instances.iter().zip(states).map(value).collect(), text })
    }
}

impl Tried {
    /// The formula, if in each trial it has the value that `expected` gives, to within a share of the size beside it.
    pub fn checked(self, expected: &dyn Fn(usize) -> (f64, f64)) -> Derived<Formula> {
        let agrees = self.values.iter().enumerate().all(|(trial, value)| {
            let (expected, size) = expected(trial);
            (value - expected).abs() <= TOLERANCE * expected.abs() + 1e-11 * size
        });
        if agrees { Ok(self.formula()) } else { Err(Gap::Unchecked) }
    }

    /// For one that is checked together with others, or is a part of one that is.
    pub fn formula(self) -> Formula {
        Formula { text: self.text, with_r0: None, value: self.values[0] }
    }
}

/// Two parameters are twins if a total is conserved only because they are equal, as rates of birth and death may be.
fn twins(present: &Instance, values: &[f64]) -> Vec<usize> {
    let count = present.totals().len();
    let keeps_totals = |moved: &[usize]| {
        let changes: Vec<_> =
            moved.iter().map(|&i| (&present.model().params[i].name, (1.0 - JITTER) * values[i])).collect();
        present.with(&changes).is_ok_and(|moved| moved.totals().len() == count)
    };
    let twin = |j: usize| (0..j).find(|&i| values[i] == values[j] && !keeps_totals(&[j]) && keeps_totals(&[i, j]));
    (0..values.len()).map(|j| twin(j).unwrap_or(j)).collect()
}

/// For each parameter, whether it chooses between equations, as `mode` does in `if(mode == 1, …)`. Those stay as they are.
pub(super) fn switches(model: &Model) -> Vec<bool> {
    let graph = &model.system.graph;
    let mut tested: Vec<_> = model.system.events.iter().filter_map(|event| event.condition).collect();
    for id in graph.ids() {
        if let Node::Apply(Operation::Select, [test, ..]) = graph.node(id)
            && graph.is_constant(test)
        {
            tested.push(test);
        }
    }
    let mut is_tested = vec![false; graph.ids().count()];
    while let Some(id) = tested.pop() {
        if !std::mem::replace(&mut is_tested[id.index()], true)
            && let Node::Apply(_, operands) = graph.node(id)
        {
            tested.extend(operands);
        }
    }
    model.system.params.iter().map(|param| is_tested[param.index()]).collect()
}
