//! The `Model` class, and what it says about itself.

use std::sync::Arc;

use js_sys::Array;
use limiar_core::Quantity;
use serde::Serialize;
use wasm_bindgen::prelude::*;

use crate::arguments::string;
use crate::errors::{self, Thrown, language};
use crate::results::plain;

/// A compiled model. It never changes: each call takes the values to use.
#[wasm_bindgen]
pub struct Model(
    pub(crate) Arc<limiar_core::Model>,
    /** The states' names, ready for results. */ pub(crate) Array,
    /** What an SBML file's ids became, or null. */ pub(crate) JsValue,
);

#[derive(Serialize)]
struct Input<'a> {
    name: &'a str,
    value: f64,
    min: f64,
    max: f64,
    log: bool,
    label: Option<&'a str>,
    unit: Option<&'a str>,
}

#[wasm_bindgen]
impl Model {
    /// Compiles a model's text. A bad text throws a `ModelError`.
    #[wasm_bindgen(constructor)]
    pub fn new(#[wasm_bindgen(unchecked_param_type = "string")] text: JsValue) -> Result<Self, Thrown> {
        Self::parse(&string(&text, "text")?)
    }

    /// One of the models that `catalog()` lists.
    #[wasm_bindgen(js_name = builtIn)]
    pub fn built_in(#[wasm_bindgen(unchecked_param_type = "string")] id: JsValue) -> Result<Self, Thrown> {
        let id = string(&id, "id")?;
        let entry = limiar_catalog::find(&id).ok_or_else(|| Thrown::about(errors::UNKNOWN_MODEL, &id))?;
        Self::parse(entry.text)
    }

    #[wasm_bindgen(getter)]
    pub fn text(&self) -> String {
        self.0.text().to_owned()
    }

    /// The time span that the text gives.
    #[wasm_bindgen(getter)]
    pub fn until(&self) -> f64 {
        self.0.defaults().until()
    }

    #[wasm_bindgen(getter, unchecked_return_type = "Input[]")]
    pub fn params(&self) -> JsValue {
        self.describe(self.0.params.len(), Quantity::Param)
    }

    /// The states, each with its initial value.
    #[wasm_bindgen(getter, unchecked_return_type = "Input[]")]
    pub fn states(&self) -> JsValue {
        self.describe(self.0.states.len(), Quantity::State)
    }
}

impl Model {
    fn parse(text: &str) -> Result<Self, Thrown> {
        Ok(Self::of(limiar_core::Model::parse(text)?, JsValue::NULL))
    }

    pub(crate) fn of(model: Arc<limiar_core::Model>, imported: JsValue) -> Self {
        limiar_jit::install();
        limiar_jit::install_for_events();
        let names = model.states.iter().map(|state| JsValue::from(&state.name)).collect();
        Self(model, names, imported)
    }

    fn describe(&self, count: usize, kind: fn(usize) -> Quantity) -> JsValue {
        let defaults = self.0.defaults();
        let inputs = (0..count).map(kind).map(|input| {
            let (variable, range) = (self.0.variable(input), defaults.range(input));
            let (label, unit) = (variable.label(language()), variable.unit(language()));
            let (name, value) = (&variable.name, defaults.value(input));
            Input { name, value, min: range.low, max: range.high, log: range.log, label, unit }
        });
        plain(&inputs.collect::<Vec<_>>())
    }
}
