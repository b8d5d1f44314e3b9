//! Makes one attempt at a step: with the model's compiled routine where it has one, and otherwise by interpreting.

use super::equations::Equations;
use super::explicit::Explicit;
use super::rosenbrock::Rosenbrock;
use super::stepper::Step;
use super::{Method, tableaux};
use crate::model::Model;

/// The interpreted methods get their memory when first needed.
pub(super) struct Methods<'a> {
    model: &'a Model,
    explicit: Option<Explicit>,
    rosenbrock: Option<Rosenbrock<'a>>,
    inputs: Vec<f64>,
}

impl<'a> Methods<'a> {
    pub fn new(model: &'a Model) -> Self {
        Self { model, explicit: None, rosenbrock: None, inputs: Vec::new() }
    }

    /// A run may use the stiff method and one explicit method.
    pub fn attempt(&mut self, method: Method, equations: &mut Equations, step: &mut Step) {
        let size = step.state.len();
        if method == Method::Rosenbrock {
            equations.effort += self.model.system.sparsity.cost;
        }
        let fused = self.model.fused_steps.get(&self.model.system, method, equations.holds_tests);
        if fused.is_some_and(|fused| fused.attempt(equations, step, &mut self.inputs)) {
            return;
        }
        match tableaux::of(method) {
            Some(tableau) => self.explicit.get_or_insert_with(|| Explicit::new(tableau, size)).attempt(equations, step),
            None => self
                .rosenbrock
                .get_or_insert_with(|| Rosenbrock::new(&self.model.system.sparsity))
                .attempt(equations, step),
        }
    }
}
