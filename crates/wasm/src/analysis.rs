//! `analyse`: R₀, and the equilibria with their stability.

use js_sys::{Array, Object};
use limiar_core::analysis::{Equilibrium, Infection, Matrix, NextGeneration, Remark, Threshold};
use limiar_core::{Instance, Quantity};
use wasm_bindgen::prelude::*;

use crate::arguments::Arguments;
use crate::errors::{Thrown, language};
use crate::model::Model;
use crate::results::{record, set};

#[wasm_bindgen]
impl Model {
    /// R₀, and every equilibrium that can be found.
    #[wasm_bindgen(unchecked_return_type = "Analysis")]
    pub fn analyse(
        &self,
        #[wasm_bindgen(unchecked_optional_param_type = "Values")] options: JsValue,
    ) -> Result<JsValue, Thrown> {
        let mut arguments = Arguments::new(&options)?;
        let instance = arguments.instance(&self.0)?;
        arguments.finish()?;
        let (equilibria, generation) = (instance.equilibria(), instance.next_generation().ok());
        Ok(object(&[
            ("r0", or_null(instance.r0().ok().filter(|r0| !r0.is_nan()).map(JsValue::from))),
            ("nextGeneration", or_null(generation.map(|generation| next_generation(&self.0, &generation)))),
            ("threshold", or_null(instance.threshold().ok().map(|found| threshold(&self.0, &found)))),
            ("equilibria", list(equilibria.points.iter().map(|point| equilibrium(&self.0, point)))),
            ("remarks", remarks(&instance, &equilibria.remarks)),
        ]))
    }

    /// For each parameter, the elasticity of R₀ and the value at which R₀ = 1.
    #[wasm_bindgen(unchecked_return_type = "Record<string, Sensitivity>")]
    pub fn sensitivity(
        &self,
        #[wasm_bindgen(unchecked_optional_param_type = "Values")] options: JsValue,
    ) -> Result<Object, Thrown> {
        let mut arguments = Arguments::new(&options)?;
        let instance = arguments.instance(&self.0)?;
        arguments.finish()?;
        let params = self.0.params.iter().enumerate();
        Ok(record(params.map(|(index, param)| (param.name.as_str(), sensitivity(&instance, Quantity::Param(index))))))
    }
}

fn sensitivity(instance: &Instance, param: Quantity) -> JsValue {
    object(&[
        ("elasticity", or_null(instance.elasticity(param).map(JsValue::from))),
        ("critical", or_null(instance.critical_value(param).map(JsValue::from))),
    ])
}

fn equilibrium(model: &limiar_core::Model, point: &Equilibrium) -> JsValue {
    let infection = point.infection.map(|infection| match infection {
        Infection::DiseaseFree => "disease-free".into(),
        Infection::Endemic => "endemic".into(),
    });
    let eigenvalues = point.eigenvalues.iter().map(|root| Array::of2(&root.re.into(), &root.im.into()).into());
    object(&[
        ("state", state(model, &point.state)),
        ("feasible", point.feasible.into()),
        ("stable", point.is_stable().into()),
        ("eigenvalues", list(eigenvalues)),
        ("type", point.stability.id().into()),
        ("infection", or_null(infection)),
        ("isolated", point.isolated.into()),
        ("delayed", point.delayed.into()),
        ("jacobian", rows(&point.jacobian)),
        ("jacobianStates", names(model, &point.jacobian_states)),
    ])
}

fn threshold(model: &limiar_core::Model, threshold: &Threshold) -> JsValue {
    let choices = threshold.choices.iter();
    let choices = choices
        .map(|choice| object(&[("id", choice.id().into()), ("message", choice.message(model, language()).into())]));
    object(&[
        ("r0", threshold.r0.into()),
        ("infected", names(model, &model.infected_states())),
        ("state", state(model, &threshold.state)),
        ("period", or_null(threshold.period.map(JsValue::from))),
        ("choices", list(choices)),
    ])
}

fn next_generation(model: &limiar_core::Model, generation: &NextGeneration) -> JsValue {
    object(&[
        ("r0", generation.r0.into()),
        ("states", names(model, &generation.infected)),
        ("F", rows(&generation.f)),
        ("V", rows(&generation.v)),
        ("matrix", rows(&generation.matrix)),
    ])
}

/// Counters, which have no value at an equilibrium, are left out.
pub fn state(model: &limiar_core::Model, values: &[f64]) -> JsValue {
    let valued = model.states.iter().zip(values).filter(|(_, value)| !value.is_nan());
    record(valued.map(|(state, &value)| (state.name.as_str(), value.into()))).into()
}

pub fn remarks(instance: &Instance, remarks: &[Remark]) -> JsValue {
    let remark = |remark: &Remark| {
        object(&[("id", remark.id().into()), ("message", remark.explained(instance, language()).into())])
    };
    list(remarks.iter().map(remark))
}

pub fn names(model: &limiar_core::Model, states: &[usize]) -> JsValue {
    list(states.iter().map(|&state| model.states[state].name.as_str().into()))
}

fn rows(matrix: &Matrix) -> JsValue {
    list(matrix.rows().map(|row| list(row.iter().map(|&entry| entry.into()))))
}

pub fn object(fields: &[(&str, JsValue)]) -> JsValue {
    let object = Object::new();
    fields.iter().for_each(|(key, value)| set(&object, key, value));
    object.into()
}

pub fn list(items: impl Iterator<Item = JsValue>) -> JsValue {
    items.collect::<Array>().into()
}

pub fn or_null(value: Option<JsValue>) -> JsValue {
    value.unwrap_or(JsValue::NULL)
}
