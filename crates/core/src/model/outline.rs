//! Everything that a model's text says, with its names resolved. States are referred to by their index.

use std::collections::BTreeMap;

use super::Structure;
use crate::language::{Attributes, Expr, Role, Schedule, Span};
use crate::locale::{Language, Text};
use crate::symbol::Symbol;

#[derive(Clone, Debug, Default)]
pub struct Outline {
    pub params: Vec<Variable>,
    pub states: Vec<Variable>,
    pub lets: Vec<Variable>,
    /// In the order written. A `'` line is a flow into its state, marked `is_derivative`.
    pub flows: Vec<Flow>,
    /// The lines that change several states at once, each of which gave some of those.
    pub joint_flows: Vec<JointFlow>,
    pub events: Vec<Event>,
    pub triggers: Vec<Trigger>,
    pub time_unit: Option<String>,
    pub until: Option<Expr>,
    pub infected: Vec<usize>,
    pub r0: Option<Expr>,

    pub title: Option<Text>,
    pub about: Option<Text>,
    pub credit: Option<Text>,
    pub notes: Vec<Text>,
    pub groups: Vec<Group>,
    pub phase: Option<(Quantity, Quantity)>,
    pub outcome: Option<Outcome>,
    pub assumptions: Vec<Assumption>,
    pub closed_forms: Vec<(usize, Expr)>,
    pub age: Option<Age>,
    pub profiles: Vec<Variable>,
    pub densities: Vec<Density>,
    pub structure: Structure,

    /// The places of the formulas within `new(…)`.
    pub(crate) marks: Vec<Span>,
    pub(super) names: BTreeMap<String, Quantity>,
}

/// A named quantity, by its index among its kind.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Quantity {
    Param(usize),
    State(usize),
    Let(usize),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Variable {
    pub name: String,
    pub span: Span,
    pub symbol: Symbol,
    /// For a state, its initial value.
    pub formula: Expr,
    pub attributes: Attributes,
}

#[derive(Clone, Debug)]
pub struct Flow {
    pub from: Option<usize>,
    pub to: Option<usize>,
    pub rate: Expr,
    pub label: Option<Text>,
    pub is_derivative: bool,
}

#[derive(Clone, Debug)]
pub struct Event {
    pub schedule: Schedule,
    pub assignments: Vec<(usize, Expr)>,
}

/// `S + I -> 2 I : rate`
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct JointFlow {
    pub rate: Expr,
    /// The flows that it gave, each with how many pass along it each time.
    pub flows: Vec<(usize, f64)>,
}

/// An event that happens whenever its test turns true.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Trigger {
    pub test: Expr,
    pub assignments: Vec<(usize, Expr)>,
    /// Whether it reads the values from before the instant even if another event has just set the same state.
    pub together: bool,
}

#[derive(Clone, Debug)]
pub struct Group {
    pub title: Text,
    pub members: Vec<Quantity>,
}

#[derive(Clone, Debug)]
pub struct Outcome {
    pub formula: Expr,
    pub percent: bool,
    pub label: Text,
}

#[derive(Clone, Debug)]
pub struct Assumption {
    pub test: Expr,
    pub warning: Text,
}

#[derive(Clone, Debug)]
pub struct Age {
    pub name: String,
    pub until: Expr,
    pub label: Option<Text>,
}

#[derive(Clone, Debug)]
pub struct Density {
    /// Its formula is the rate at which individuals enter at age 0.
    pub variable: Variable,
    pub survival: Expr,
}

impl Variable {
    pub fn label(&self, language: Language) -> Option<&str> {
        self.attributes.label.as_ref().map(|label| label.get(language))
    }

    pub fn unit(&self, language: Language) -> Option<&str> {
        self.attributes.unit.as_ref().map(|unit| unit.get(language))
    }
}

impl Outline {
    pub fn quantity(&self, name: &str) -> Option<Quantity> {
        let spaced = || name.contains('[').then(|| self.names.get(&name.replace(' ', ""))).flatten();
        self.names.get(name).or_else(spaced).copied()
    }

    pub fn variable(&self, quantity: Quantity) -> &Variable {
        match quantity {
            Quantity::Param(index) => &self.params[index],
            Quantity::State(index) => &self.states[index],
            Quantity::Let(index) => &self.lets[index],
        }
    }

    /// What can be set: the parameters, then the states' initial values.
    pub fn inputs(&self) -> impl Iterator<Item = Quantity> + use<> {
        (0..self.params.len()).map(Quantity::Param).chain((0..self.states.len()).map(Quantity::State))
    }

    /// The declared role or, failing that, the one that the customary letters S, E, I, R and N suggest.
    pub fn role(&self, quantity: Quantity) -> Option<Role> {
        let variable = self.variable(quantity);
        variable.attributes.role.or(match variable.symbol.base.as_str() {
            _ if matches!(quantity, Quantity::State(_)) && self.is_declared_parameter(quantity) => None,
            "S" => Some(Role::Susceptible),
            "E" => Some(Role::Latent),
            "I" => Some(Role::Infected),
            "R" => Some(Role::Recovered),
            "N" => Some(Role::Total),
            _ => {
                let family = self.structure.families.iter().find(|family| family.total == Some(quantity));
                let member = family.map_or(quantity, |family| family.members[0]);
                matches!(member, Quantity::State(index) if self.infected.contains(&index)).then_some(Role::Infected)
            }
        })
    }

    pub(crate) fn input_count(&self) -> usize {
        self.params.len() + self.states.len()
    }

    pub(crate) fn input_index(&self, quantity: Quantity) -> Option<usize> {
        match quantity {
            Quantity::Param(index) => Some(index),
            Quantity::State(index) => Some(self.params.len() + index),
            Quantity::Let(_) => None,
        }
    }

    pub(crate) fn names(&self) -> impl Iterator<Item = &str> {
        self.names.keys().map(String::as_str)
    }
}
