//! `derive`: R₀ and the equilibria as formulas.

use js_sys::Date;
use limiar_core::derive::{Equilibrium, Formula, MAX_TIME_MS, Polynomial};
use limiar_typeset::{comparison_sentence, derivation_latex, derived_latex, derived_matrix_latex};
use wasm_bindgen::prelude::*;

use crate::analysis::{list, names, object, or_null};
use crate::arguments::Arguments;
use crate::errors::{Thrown, language};
use crate::model::Model;
use crate::results::{record, set};

#[wasm_bindgen]
impl Model {
    /// R₀, the matrices behind it and the equilibria, as formulas in the parameters.
    #[wasm_bindgen(unchecked_return_type = "Derivation")]
    pub fn derive(
        &self,
        #[wasm_bindgen(unchecked_optional_param_type = "Values")] options: JsValue,
    ) -> Result<JsValue, Thrown> {
        let mut arguments = Arguments::new(&options)?;
        let instance = arguments.instance(&self.0)?;
        arguments.finish()?;
        let deadline = Date::now() + MAX_TIME_MS;
        let derivation = instance.derive(&|| Date::now() > deadline);
        let found = derivation.reproduction.as_ref();
        let remark = |id: &str, message: String| object(&[("id", id.into()), ("message", message.into())]);
        let comparison = derivation.comparison.as_ref().zip(comparison_sentence(&self.0, &derivation, language()));
        let notes = derivation.notes.iter().map(|note| remark(note.id(), note.message(&self.0, language())));
        Ok(object(&[
            ("r0", or_null(found.and_then(|found| found.r0.as_ref()).map(|r0| self.formula(r0)))),
            ("diseaseFree", or_null(found.map(|found| self.point(&found.disease_free)))),
            ("states", names(&self.0, found.map_or(&[], |found| &found.infected))),
            ("F", or_null(found.map(|found| self.matrix(&found.f)))),
            ("V", or_null(found.map(|found| self.matrix(&found.v)))),
            ("matrix", or_null(found.and_then(|found| found.matrix.as_ref()).map(|matrix| self.matrix(matrix)))),
            ("jacobian", or_null(derivation.jacobian.as_ref().map(|jacobian| self.matrix(jacobian)))),
            ("endemic", list(derivation.endemic.iter().map(|point| self.point(point)))),
            ("polynomials", list(derivation.polynomials.iter().map(|polynomial| self.polynomial(polynomial)))),
            ("comparison", or_null(comparison.map(|(comparison, message)| remark(comparison.id(), message)))),
            ("remarks", list(notes)),
            ("latex", derivation_latex(&instance, &derivation, language()).into()),
        ]))
    }
}

impl Model {
    fn formula(&self, formula: &Formula) -> JsValue {
        object(&[("text", formula.text.as_str().into()), ("latex", derived_latex(&self.0, formula, language()).into())])
    }

    fn point(&self, point: &Equilibrium) -> JsValue {
        record(point.iter().map(|(state, formula)| (self.0.states[*state].name.as_str(), self.formula(formula)))).into()
    }

    /// Rows of formulas, which as a whole are a formula too.
    fn matrix(&self, rows: &[Vec<Formula>]) -> JsValue {
        let matrix = list(rows.iter().map(|row| list(row.iter().map(|entry| self.formula(entry)))));
        let row = |row: &Vec<Formula>| row.iter().map(|entry| entry.text.as_str()).collect::<Vec<_>>().join(", ");
        set(&matrix, "text", format!("[{}]", rows.iter().map(row).collect::<Vec<_>>().join("; ")));
        set(&matrix, "latex", derived_matrix_latex(&self.0, rows, language()));
        matrix
    }

    fn polynomial(&self, polynomial: &Polynomial) -> JsValue {
        let coefficients = list(polynomial.coefficients.iter().map(|coefficient| self.formula(coefficient)));
        object(&[("state", self.0.states[polynomial.state].name.as_str().into()), ("coefficients", coefficients)])
    }
}
