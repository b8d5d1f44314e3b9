//! A model with values. Everything that depends on parameters alone is computed here, once.

use std::sync::Arc;

use super::{Model, Quantity};
use crate::compile::NodeId;
use crate::language::{ModelError, Problem, closest_name, misuse};
use crate::locale::{Language, Text};

const DEFAULT_UNTIL: f64 = 100.0;

/// A model with a value for each parameter and each initial state. Runs and analyses start from one.
///
/// ```
/// use limiar_core::Model;
///
/// let model = Model::parse("param N = 100\nstate S = N - 1\nS -> : S")?;
/// // What is written as a formula follows the values that it reads.
/// assert_eq!(model.with(&[("N", 500.0)])?.initial_state(), [499.0]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Instance {
    model: Arc<Model>,
    /// For each input, the value that replaces its formula.
    changes: Vec<Option<f64>>,
    /// A value for each node of the model's graph; only the constant ones are filled.
    pub(crate) registers: Vec<f64>,
    pub(crate) events: EventsKept,
}

/// Which of the model's events happen. Some analyses set others aside.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum EventsKept {
    All,
    /// As if they had always been going on.
    OnlyRepeated,
    AllButRepeated,
}

/// Why a model refuses a value.
#[derive(Clone, Debug, PartialEq)]
pub enum ValueError {
    /// It has no parameter or state of that name.
    UnknownName {
        /// As it was given.
        name: String,
        /// A name of the model's that is like it.
        suggestion: Option<String>,
    },
    /// The value, or one that follows from it, is infinite or NaN.
    NotFinite {
        /// Whose value that is.
        name: String,
    },
    /// The values make part of the model meaningless, such as a negative lag.
    Model(ModelError),
}

mod words {
    crate::phrases! {
        UNKNOWN_NAME: "This model has no parameter or state called “{name}”.",
            "Este modelo não tem parâmetro nem estado chamado “{name}”.";
        DID_YOU_MEAN: " Did you mean “{name}”?", " Você quis dizer “{name}”?";
    }
}

impl ValueError {
    /// A sentence for the user.
    pub fn message(&self, language: Language) -> String {
        match self {
            Self::UnknownName { name, suggestion } => {
                let advice = suggestion.as_ref().map(|name| words::DID_YOU_MEAN.fill(language, &[("name", name)]));
                words::UNKNOWN_NAME.fill(language, &[("name", name)]) + &advice.unwrap_or_default()
            }
            Self::NotFinite { name } => Problem::NotFinite { name: name.clone() }.message(language),
            Self::Model(error) => error.message(language),
        }
    }
}

crate::english_error!(ValueError);

impl Model {
    /// The parameter or state of this name.
    pub fn input(&self, name: &str) -> Result<Quantity, ValueError> {
        self.quantity(name).filter(|quantity| !matches!(quantity, Quantity::Let(_))).ok_or_else(|| {
            let inputs = self.inputs().map(|input| self.variable(input).name.as_str());
            ValueError::UnknownName { name: name.to_owned(), suggestion: closest_name(name, inputs) }
        })
    }
}

impl Instance {
    pub(super) fn bind(model: &Arc<Model>, changes: Vec<Option<f64>>) -> Self {
        Self {
            registers: model.system.graph.constants(&changes),
            model: Arc::clone(model),
            changes,
            events: EventsKept::All,
        }
    }

    pub(super) fn checked<'a>(
        model: &Arc<Model>,
        mut changes: Vec<Option<f64>>,
        further: impl Iterator<Item = (&'a str, f64)>,
    ) -> Result<Self, ValueError> {
        for (name, value) in further {
            let index = model.input_index(model.input(name)?).expect("inputs have an index");
            if !value.is_finite() {
                return Err(ValueError::NotFinite { name: name.to_owned() });
            }
            changes[index] = Some(value);
        }
        let instance = Self::bind(model, changes);
        instance.check().map_err(ValueError::Model)?;
        Ok(instance)
    }

    /// This instance with further changes.
    pub fn with(&self, changes: &[(impl AsRef<str>, f64)]) -> Result<Self, ValueError> {
        Self::checked(&self.model, self.changes.clone(), changes.iter().map(|(name, x)| (name.as_ref(), *x)))
    }

    /// This instance with one parameter or initial value changed.
    pub fn with_input(&self, input: Quantity, value: f64) -> Result<Self, ValueError> {
        self.with(&[(&self.model.variable(input).name, value)])
    }

    /// This instance, started elsewhere. What the text derives from the initial values stays as it is.
    pub(crate) fn starting_from(&self, state: &[f64]) -> Self {
        let mut moved = self.clone();
        self.model.system.initial.iter().zip(state).for_each(|(node, &value)| moved.registers[node.index()] = value);
        moved
    }

    pub(crate) fn changes(&self) -> &[Option<f64>] {
        &self.changes
    }

    /// Whether the input with this index no longer follows its formula.
    pub(crate) fn overrides(&self, index: usize) -> bool {
        self.changes[index].is_some()
    }

    /// Whether a value has been set in place of the quantity's formula.
    pub fn is_set(&self, quantity: Quantity) -> bool {
        self.model.input_index(quantity).is_some_and(|index| self.overrides(index))
    }

    /// The model that it gives values to.
    pub fn model(&self) -> &Arc<Model> {
        &self.model
    }

    /// A parameter's value, or a state's or a `let`'s value at the start of the run.
    pub fn value(&self, quantity: Quantity) -> f64 {
        self.constant(self.model.system.node_at_start(quantity))
    }

    /// [`Self::value`], by name.
    pub fn value_of(&self, name: &str) -> Option<f64> {
        self.model.quantity(name).map(|quantity| self.value(quantity))
    }

    /// A value for each of the model's states.
    pub fn initial_state(&self) -> Vec<f64> {
        (0..self.model.states.len()).map(|index| self.value(Quantity::State(index))).collect()
    }

    /// The time span that the text gives.
    pub fn until(&self) -> f64 {
        self.model.system.until.map_or(DEFAULT_UNTIL, |node| self.constant(node))
    }

    /// The lags of the delayed states. A delay within a delay counts with the sum of both.
    pub fn lag_values(&self) -> Vec<f64> {
        self.model.system.graph.lags.iter().map(|&lag| self.constant(lag)).collect()
    }

    /// Each event's first time and period, or `None` where its `when` turns it off.
    pub fn event_schedules(&self) -> Vec<Option<(f64, Option<f64>)>> {
        let schedules = self.model.system.events.iter().map(|event| {
            let is_on = event.condition.is_none_or(|condition| self.constant(condition) != 0.0);
            is_on.then(|| (self.constant(event.first), event.period.map(|period| self.constant(period))))
        });
        schedules.collect()
    }

    /// The value of the author's `r0` line.
    pub fn r0_by_formula(&self) -> Option<f64> {
        self.model.system.r0.map(|node| self.constant(node))
    }

    /// The warnings of the `assume` lines that do not hold.
    pub fn warnings(&self) -> Vec<&Text> {
        let tests = self.model.assumptions.iter().zip(&self.model.system.assumptions);
        tests.filter(|(_, test)| self.constant(**test) == 0.0).map(|(assumption, _)| &assumption.warning).collect()
    }

    pub(crate) fn constant(&self, node: NodeId) -> f64 {
        self.registers[node.index()]
    }

    pub(super) fn check(&self) -> Result<(), ModelError> {
        if let Some(input) = self.model.inputs().find(|&input| !self.value(input).is_finite()) {
            let variable = self.model.variable(input);
            return Err(Problem::NotFinite { name: variable.name.clone() }.at(variable.span));
        }
        for duration in &self.model.system.durations {
            let value = self.constant(duration.node);
            let applies = duration.condition.is_none_or(|condition| self.constant(condition) != 0.0);
            if applies && !(value.is_finite() && (value > 0.0 || (value == 0.0 && duration.may_be_zero))) {
                if duration.is_in_table {
                    return Err(misuse::at(misuse::TABLE_ORDER, &[], duration.span));
                }
                let problem = if duration.may_be_zero { Problem::MustNotBeNegative } else { Problem::MustBePositive };
                return Err(problem.at(duration.span));
            }
        }
        Ok(())
    }
}

impl PartialEq for Instance {
    fn eq(&self, other: &Self) -> bool {
        self.changes == other.changes
            && self.events == other.events
            && (Arc::ptr_eq(&self.model, &other.model) || self.model == other.model)
    }
}
