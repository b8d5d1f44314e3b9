//! Everything that a model's text says, with its names resolved. States are referred to by their index.

use std::collections::BTreeMap;

use super::Structure;
use crate::language::{Attributes, Expr, Role, Schedule, Span};
use crate::locale::{Language, Text};
use crate::symbol::Symbol;

/// Everything that a model's text says, with its names resolved. A [`super::Model`] dereferences to it.
#[derive(Clone, Debug, Default)]
pub struct Outline {
    /// In the order written, with every element of a family on its own.
    pub params: Vec<Variable>,
    /// Likewise. Results list the states in this order.
    pub states: Vec<Variable>,
    /// The named formulas.
    pub lets: Vec<Variable>,
    /// In the order written. A `'` line is a flow into its state, marked `is_derivative`.
    pub flows: Vec<Flow>,
    /// The lines that change several states at once, each of which gave some of those.
    pub joint_flows: Vec<JointFlow>,
    #[doc(hidden)]
    pub events: Vec<Event>,
    #[doc(hidden)]
    pub triggers: Vec<Trigger>,
    /// From the `time` line.
    pub time_unit: Option<String>,
    #[doc(hidden)]
    pub until: Option<Expr>,
    /// The states on the `infected` line.
    pub infected: Vec<usize>,
    #[doc(hidden)]
    pub r0: Option<Expr>,

    /// The `title` line.
    pub title: Option<Text>,
    /// The `about` line.
    pub about: Option<Text>,
    /// The `credit` line.
    pub credit: Option<Text>,
    /// The `note` lines.
    pub notes: Vec<Text>,
    #[doc(hidden)]
    pub groups: Vec<Group>,
    #[doc(hidden)]
    pub phase: Option<(Quantity, Quantity)>,
    #[doc(hidden)]
    pub outcome: Option<Outcome>,
    #[doc(hidden)]
    pub assumptions: Vec<Assumption>,
    #[doc(hidden)]
    pub closed_forms: Vec<(usize, Expr)>,
    #[doc(hidden)]
    pub age: Option<Age>,
    #[doc(hidden)]
    pub profiles: Vec<Variable>,
    #[doc(hidden)]
    pub densities: Vec<Density>,
    #[doc(hidden)]
    pub structure: Structure,

    /// The places of the formulas within `new(…)`.
    pub(crate) marks: Vec<Span>,
    pub(super) names: BTreeMap<String, Quantity>,
}

/// A named quantity, by its index among its kind.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Quantity {
    /// Its place in [`Outline::params`].
    Param(usize),
    /// Its place in [`Outline::states`].
    State(usize),
    /// Its place in [`Outline::lets`].
    Let(usize),
}

/// A parameter, a state or a `let`.
#[derive(Clone, Debug, PartialEq)]
pub struct Variable {
    /// Such as `beta` or `I[child]`.
    pub name: String,
    /// Where it is declared.
    pub span: Span,
    #[doc(hidden)]
    pub symbol: Symbol,
    /// For a state, its initial value.
    pub formula: Expr,
    #[doc(hidden)]
    pub attributes: Attributes,
}

/// A movement from one state to another.
#[derive(Clone, Debug)]
pub struct Flow {
    /// `None` for one that comes from outside.
    pub from: Option<usize>,
    /// `None` for one that leaves.
    pub to: Option<usize>,
    #[doc(hidden)]
    pub rate: Expr,
    /// What its line calls it.
    pub label: Option<Text>,
    /// Whether it is a whole `'` line.
    pub is_derivative: bool,
}

#[doc(hidden)]
#[derive(Clone, Debug)]
pub struct Event {
    pub schedule: Schedule,
    pub assignments: Vec<(usize, Expr)>,
}

/// `S + I -> 2 I : rate`
#[derive(Clone, Debug)]
#[non_exhaustive]
#[doc(hidden)]
pub struct JointFlow {
    #[doc(hidden)]
    pub rate: Expr,
    /// The flows that it gave, each with how many pass along it each time.
    pub flows: Vec<(usize, f64)>,
}

/// An event that happens whenever its test turns true.
#[derive(Clone, Debug)]
#[non_exhaustive]
#[doc(hidden)]
pub struct Trigger {
    #[doc(hidden)]
    pub test: Expr,
    #[doc(hidden)]
    pub assignments: Vec<(usize, Expr)>,
    /// Whether it reads the values from before the instant even if another event has just set the same state.
    pub together: bool,
}

#[doc(hidden)]
#[derive(Clone, Debug)]
pub struct Group {
    pub title: Text,
    pub members: Vec<Quantity>,
}

#[doc(hidden)]
#[derive(Clone, Debug)]
pub struct Outcome {
    pub formula: Expr,
    pub percent: bool,
    pub label: Text,
}

#[doc(hidden)]
#[derive(Clone, Debug)]
pub struct Assumption {
    pub test: Expr,
    pub warning: Text,
}

#[doc(hidden)]
#[derive(Clone, Debug)]
pub struct Age {
    pub name: String,
    pub until: Expr,
    pub label: Option<Text>,
}

#[derive(Clone, Debug)]
#[doc(hidden)]
pub struct Density {
    /// Its formula is the rate at which individuals enter at age 0.
    pub variable: Variable,
    #[doc(hidden)]
    pub survival: Expr,
}

impl Variable {
    /// What its line calls it.
    pub fn label(&self, language: Language) -> Option<&str> {
        self.attributes.label.as_ref().map(|label| label.get(language))
    }

    /// What its line gives as its `unit`.
    pub fn unit(&self, language: Language) -> Option<&str> {
        self.attributes.unit.as_ref().map(|unit| unit.get(language))
    }
}

impl Outline {
    /// The quantity with this name.
    pub fn quantity(&self, name: &str) -> Option<Quantity> {
        let spaced = || name.contains('[').then(|| self.names.get(&name.replace(' ', ""))).flatten();
        self.names.get(name).or_else(spaced).copied()
    }

    /// Panics if the quantity is another model's.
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
