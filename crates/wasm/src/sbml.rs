//! `Model.fromSBML`, `imported` and `toSBML`.

use limiar_core::limits::MAX_SBML_BYTES;
use limiar_sbml::{Names, SbmlError};
use wasm_bindgen::prelude::*;

use crate::analysis::object;
use crate::arguments::Arguments;
use crate::errors::{Thrown, language};
use crate::model::Model;
use crate::results::{record, set};
use crate::table_options::bytes_within;

#[wasm_bindgen]
impl Model {
    /// Reads SBML, Level 2 or 3. What cannot be expressed throws, and is named.
    #[wasm_bindgen(js_name = fromSBML)]
    pub fn from_sbml(
        #[wasm_bindgen(unchecked_param_type = "string | ArrayBuffer | ArrayBufferView")] data: JsValue,
    ) -> Result<Self, Thrown> {
        let imported =
            limiar_sbml::import(&bytes_within(&data, "data", MAX_SBML_BYTES)?.ok_or_else(SbmlError::too_large)?)?;
        let names = record(imported.names.iter().map(|(id, names)| (id.as_str(), names_of(names))));
        Ok(Self::of(imported.model, names.into()))
    }

    /// For each id of the SBML file that the model was read from, its names here.
    #[wasm_bindgen(getter, unchecked_return_type = "Record<string, ImportedNames> | null")]
    pub fn imported(&self) -> JsValue {
        self.2.clone()
    }

    /// The model as SBML Level 3 Version 2.
    #[wasm_bindgen(js_name = toSBML)]
    pub fn to_sbml(
        &self,
        #[wasm_bindgen(unchecked_optional_param_type = "Values")] options: JsValue,
    ) -> Result<String, Thrown> {
        let mut arguments = Arguments::new(&options)?;
        let instance = arguments.instance(&self.0)?;
        arguments.finish()?;
        Ok(limiar_sbml::export(&instance))
    }
}

fn names_of(names: &Names) -> JsValue {
    let all = [
        ("value", Some(&names.value)),
        ("amount", names.amount.as_ref()),
        ("concentration", names.concentration.as_ref()),
    ];
    object(&all.into_iter().filter_map(|(key, name)| Some((key, name?.into()))).collect::<Vec<_>>())
}

impl From<SbmlError> for Thrown {
    fn from(error: SbmlError) -> Self {
        let thrown = Self::new(&error.message(language()));
        if let Some(line) = error.line() {
            set(&thrown.0, "line", line);
        }
        thrown
    }
}
