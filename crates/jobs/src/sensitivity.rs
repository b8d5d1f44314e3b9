//! How R₀ answers to each input. With a formula the page works this out itself; by the next-generation matrix each
//! input costs up to a hundred matrices, and it is a job.

use limiar_core::{Instance, Quantity};
use serde::{Deserialize, Serialize};

use crate::desk::Task;
use crate::{Answer, Message};

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Sensitivity {
    pub input: Quantity,
    pub elasticity: Option<f64>,
    /// The value at which R₀ = 1.
    pub critical: Option<f64>,
}

impl Sensitivity {
    pub fn of(instance: &Instance, input: Quantity) -> Self {
        Self { input, elasticity: instance.elasticity(input), critical: instance.critical_value(input) }
    }
}

pub(crate) struct Probing {
    instance: Instance,
    inputs: Vec<Quantity>,
    found: Vec<Sensitivity>,
}

impl Probing {
    pub fn new(instance: Instance, names: &[String]) -> Self {
        let inputs = names.iter().filter_map(|name| instance.model().quantity(name)).collect();
        Self { instance, inputs, found: Vec::new() }
    }
}

impl Task for Probing {
    fn step(&mut self, answer: &mut Option<Answer>) -> Result<f64, Message> {
        self.found.extend(self.inputs.get(self.found.len()).map(|&input| Sensitivity::of(&self.instance, input)));
        if self.found.len() < self.inputs.len() {
            return Ok(self.found.len() as f64 / self.inputs.len() as f64);
        }
        *answer = Some(Answer::Sensitivity(std::mem::take(&mut self.found)));
        Ok(1.0)
    }
}
