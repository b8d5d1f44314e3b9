//! The equilibria of a model that is too large to be searched within a frame.

use limiar_core::analysis::{Equilibria, Equilibrium};
use limiar_core::{Instance, Options};
use serde::{Deserialize, Serialize};

use crate::desk::Task;
use crate::{Answer, Message};

/// The budget of the run whose destination is sought.
const EFFORT: f64 = 1e8;

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Found {
    pub equilibria: Equilibria,
    /// The one that the run heads to.
    pub destination: Option<Equilibrium>,
}

pub(crate) struct Searching {
    instance: Instance,
    equilibria: Option<Equilibria>,
}

impl Searching {
    pub fn new(instance: Instance) -> Self {
        Self { instance, equilibria: None }
    }
}

impl Task for Searching {
    fn step(&mut self, answer: &mut Option<Answer>) -> Result<f64, Message> {
        let Some(equilibria) = self.equilibria.take() else {
            self.equilibria = Some(self.instance.equilibria());
            return Ok(0.5);
        };
        let run = self.instance.simulate(&Options { effort: EFFORT, ..Options::default() });
        let destination = run.ok().and_then(|run| run.destination());
        *answer = Some(Answer::Equilibria(Box::new(Found { equilibria, destination })));
        Ok(1.0)
    }
}
