//! Which of a figure's two forms of the equations is in use, and the other values that give its printed numbers.

use limiar_catalog::figures::{Form, Remedy};

use crate::{Scenario, keys};

impl Scenario {
    /// Which equations are in use, if the figure has two forms.
    pub fn form(&self) -> Option<Form> {
        self.figure()?.departure()?;
        Some(if self.get(keys::PRINTED) == Some(true) { Form::Printed } else { Form::Drawn })
    }

    /// The values stay. It does nothing unless the figure has two forms.
    pub fn set_form(&mut self, form: Form) {
        if self.form().is_some_and(|present| present != form) {
            self.set(keys::PRINTED, (form == Form::Printed).then_some(true));
        }
    }

    pub(crate) fn take_up_form(&mut self) {
        if let Some((figure, form)) = self.figure().zip(self.form()) {
            self.base = figure.instance_in(form);
            if self.replace_values(self.values().clone()).is_err() {
                self.reset();
            }
        }
    }

    /// Goes back to the figure's values and its printed equations, and then takes these values.
    pub fn take(&mut self, remedy: Remedy) {
        self.reset();
        self.set_form(Form::Printed);
        for &(name, value) in remedy.set {
            _ = self.set_value(name, Some(value));
        }
    }

    pub fn has_taken(&self, remedy: Remedy) -> bool {
        self.form() != Some(Form::Drawn)
            && self.values().len() == remedy.set.len()
            && remedy.set.iter().all(|(name, value)| self.values().get(*name) == Some(value))
    }
}
