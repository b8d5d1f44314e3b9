//! A checked and compiled model, and the instances that give it values.

mod curves;
#[doc(hidden)]
pub mod deferred;
mod definitions;
mod families;
mod instance;
mod order;
mod outline;
mod range;
mod resolve;
#[doc(hidden)]
mod structure;
mod unroll;

use std::ops::Deref;
use std::sync::{Arc, OnceLock};

pub(crate) use instance::EventsKept;
pub use instance::{Instance, ValueError};
pub use outline::*;
pub use range::SliderRange;
#[doc(hidden)]
pub use range::round_to_grain;
#[doc(hidden)]
pub use structure::{Axis, Family, OwnFunction, Structure, Table, TableRead, Written, labels_of};

use crate::compile::{self, System};
use crate::language::{self, ModelError};
use crate::solve::fused::FusedSteps;
use crate::stochastic::{Reactions, StochasticError};
use crate::transmission::Transmission;

/// What the text says (it dereferences to its [`Outline`]) together with its compiled form.
#[derive(Debug)]
pub struct Model {
    text: String,
    outline: Outline,
    pub(crate) system: System,
    pub(crate) fused_steps: FusedSteps,
    pub(crate) transmission: OnceLock<Transmission>,
    pub(crate) reactions: OnceLock<Result<Reactions, StochasticError>>,
    #[doc(hidden)]
    #[cfg(feature = "hand-written")]
    pub hand_written: OnceLock<HandWritten>,
}

/// Writes the rates for a state, in place of the model's own equations.
#[cfg(feature = "hand-written")]
pub type HandWritten = fn(&[f64], &mut [f64]);

impl Model {
    /// Reads, checks and compiles a text in the language of `docs/model-language.md`.
    ///
    /// ```
    /// use limiar_core::Model;
    ///
    /// let model = Model::parse("state S = 99\nstate I = 1\nS -> I : 0.004 * S * I")?;
    /// assert_eq!(model.states[1].name, "I");
    /// assert!(Model::parse("state S = 99\nS -> : beta * S").unwrap_err().to_string().contains("beta"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn parse(text: &str) -> Result<Arc<Self>, ModelError> {
        let unroll::Plain { statements, marks, mut structure, families } = deferred::plain(language::parse(text)?)?;
        let mut statements = definitions::settled(statements);
        structure.first_set_parameter = families::promote_set_parameters(&mut statements);
        let outline = Outline { marks, structure, ..Outline::default() }.with(statements, families)?;
        let system = compile::system(&outline, &order::definition_order(&outline)?)?;
        let model = Arc::new(Self {
            text: text.to_owned(),
            outline,
            system,
            fused_steps: FusedSteps::default(),
            transmission: OnceLock::new(),
            reactions: OnceLock::new(),
            #[cfg(feature = "hand-written")]
            hand_written: OnceLock::new(),
        });
        let defaults = model.defaults();
        defaults.check()?;
        defaults.check_ranges()?;
        Ok(model)
    }

    /// As it was given.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The model with the values that its text gives.
    pub fn defaults(self: &Arc<Self>) -> Instance {
        Instance::bind(self, vec![None; self.input_count()])
    }

    /// The model with some parameters or initial values changed.
    pub fn with(self: &Arc<Self>, changes: &[(impl AsRef<str>, f64)]) -> Result<Instance, ValueError> {
        Instance::checked(self, vec![None; self.input_count()], changes.iter().map(|(name, x)| (name.as_ref(), *x)))
    }

    /// Every quantity, each after those that its formula uses.
    pub fn in_order_of_use(&self) -> Vec<Quantity> {
        order::definition_order(&self.outline).unwrap_or_default()
    }

    /// Whether the quantity can change during a run.
    pub fn varies(&self, quantity: Quantity) -> bool {
        !self.system.graph.is_constant(self.system.node(quantity))
    }

    /// For each parameter, whether no rate, initial value or event reads it.
    pub fn idle_parameters(&self) -> Vec<bool> {
        let system = &self.system;
        let mut is_read = vec![false; system.graph.ids().count()];
        let mut pending = [&system.rates.nodes[..], &system.initial, &system.graph.lags].concat();
        for event in &system.events {
            pending
                .extend(event.values.nodes.iter().chain([&event.first]).chain(&event.period).chain(&event.condition));
        }
        for trigger in &system.triggers.events {
            pending.extend(trigger.values.nodes.iter().chain([&trigger.test]));
        }
        while let Some(id) = pending.pop() {
            match system.graph.node(id) {
                _ if std::mem::replace(&mut is_read[id.index()], true) => {}
                compile::Node::Apply(_, operands) => pending.extend(operands),
                compile::Node::Input { default, .. } => pending.push(default),
                _ => {}
            }
        }
        system.params.iter().map(|param| !is_read[param.index()]).collect()
    }

    /// The states, then the `let`s marked `show` that vary: everything that has a curve.
    pub fn series(&self) -> Vec<Quantity> {
        let shown = self.shown_lets().filter(|&quantity| self.varies(quantity));
        (0..self.states.len()).map(Quantity::State).chain(shown).collect()
    }

    /// The `let`s marked `show` that depend on parameters only.
    pub fn readings(&self) -> Vec<Quantity> {
        self.shown_lets().filter(|&quantity| !self.varies(quantity)).collect()
    }

    fn shown_lets(&self) -> impl Iterator<Item = Quantity> {
        (0..self.lets.len()).filter(|&index| self.lets[index].attributes.show).map(Quantity::Let)
    }
}

impl Deref for Model {
    type Target = Outline;

    fn deref(&self) -> &Outline {
        &self.outline
    }
}

impl PartialEq for Model {
    fn eq(&self, other: &Self) -> bool {
        self.text == other.text
    }
}
