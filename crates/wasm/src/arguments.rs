//! Reads an options object. It is read by hand because serde would pass over a misspelt option, and would not say
//! which option has the wrong type.

use std::sync::Arc;

use js_sys::{Array, Map, Object};
use limiar_core::{Instance, Model, Quantity};
use wasm_bindgen::prelude::*;

use crate::errors::{self, Thrown};

const MOST_NUMBERS: u32 = 1_000_000;

pub type Reader<T> = fn(&JsValue, &str) -> Result<T, Thrown>;

/// The options not yet taken.
pub struct Arguments(Vec<(String, JsValue)>);

impl Arguments {
    pub fn new(options: &JsValue) -> Result<Self, Thrown> {
        Ok(Self(if options.is_null_or_undefined() { Vec::new() } else { entries(options, "options")? }))
    }

    pub fn optional<T>(&mut self, name: &str, read: Reader<T>) -> Result<Option<T>, Thrown> {
        let found = self.0.iter().position(|(key, _)| key == name).map(|index| self.0.swap_remove(index).1);
        found.filter(|value| !value.is_null_or_undefined()).map(|value| read(&value, name)).transpose()
    }

    pub fn required<T>(&mut self, name: &str, read: Reader<T>) -> Result<T, Thrown> {
        self.optional(name, read)?.ok_or_else(|| Thrown::about(errors::MISSING, name))
    }

    /// The model with the `set` option applied.
    pub fn instance(&mut self, model: &Arc<Model>) -> Result<Instance, Thrown> {
        let changes = self.optional("set", entries)?.unwrap_or_default();
        let changes = changes.into_iter().map(|(name, value)| number(&value, &name).map(|value| (name, value)));
        Ok(model.with(&changes.collect::<Result<Vec<_>, _>>()?)?)
    }

    pub fn finish(self) -> Result<(), Thrown> {
        let unknown = self.0.iter().find(|(_, value)| !value.is_undefined());
        unknown.map_or(Ok(()), |(name, _)| Err(Thrown::about(errors::UNKNOWN_OPTION, name)))
    }
}

pub fn entries(value: &JsValue, name: &str) -> Result<Vec<(String, JsValue)>, Thrown> {
    if !value.is_object() || value.is_array() || value.is_instance_of::<Map>() {
        return Err(Thrown::about(errors::NOT_AN_OBJECT, name));
    }
    let pairs = Object::entries(value.unchecked_ref()).into_iter().map(JsValue::unchecked_into::<Array>);
    Ok(pairs.map(|pair| (pair.get(0).as_string().unwrap_or_default(), pair.get(1))).collect())
}

pub fn number(value: &JsValue, name: &str) -> Result<f64, Thrown> {
    value.as_f64().filter(|number| number.is_finite()).ok_or_else(|| Thrown::about(errors::NOT_A_NUMBER, name))
}

pub fn whole<const LOW: u32, const HIGH: u32>(value: &JsValue, name: &str) -> Result<u32, Thrown> {
    let is_allowed = |number: &f64| number.fract() == 0.0 && (f64::from(LOW)..=f64::from(HIGH)).contains(number);
    value.as_f64().filter(is_allowed).map(|number| number as u32).ok_or_else(|| {
        let fields = [("a", name), ("low", &LOW.to_string()), ("high", &HIGH.to_string())];
        Thrown::new(&errors::NOT_A_COUNT.fill(errors::language(), &fields))
    })
}

pub fn quantity(model: &Model, name: &str) -> Result<Quantity, Thrown> {
    model.quantity(name).ok_or_else(|| Thrown::about(errors::UNKNOWN_QUANTITY, name))
}

pub fn string(value: &JsValue, name: &str) -> Result<String, Thrown> {
    value.as_string().ok_or_else(|| Thrown::about(errors::NOT_A_STRING, name))
}

pub fn flag(value: &JsValue, name: &str) -> Result<bool, Thrown> {
    value.as_bool().ok_or_else(|| Thrown::about(errors::NOT_A_FLAG, name))
}

pub fn one_of<T: Copy>(value: &JsValue, name: &str, meanings: &[(&str, T)]) -> Result<T, Thrown> {
    meanings.iter().find(|(word, _)| value == *word).map(|(_, meaning)| *meaning).ok_or_else(|| {
        let words: Vec<_> = meanings.iter().map(|(word, _)| format!("\"{word}\"")).collect();
        Thrown::new(&errors::NOT_ONE_OF.fill(errors::language(), &[("words", &words.join(", ")), ("a", name)]))
    })
}

pub fn strings(value: &JsValue, name: &str) -> Result<Vec<String>, Thrown> {
    serde_wasm_bindgen::from_value(value.clone()).map_err(|_| Thrown::about(errors::NOT_STRINGS, name))
}

#[wasm_bindgen(module = "/js/runs.js")]
extern "C" {
    #[wasm_bindgen(js_name = lengthOf)]
    fn length_of(list: &JsValue) -> f64;
    #[wasm_bindgen(js_name = copyNumbers)]
    fn copy_numbers(list: &JsValue, target: &mut [f64]) -> bool;
}

pub fn numbers(value: &JsValue, name: &str) -> Result<Vec<f64>, Thrown> {
    let length = Some(length_of(value)).filter(|length| (0.0..=f64::from(MOST_NUMBERS)).contains(length));
    let copy = length
        .map(|length| vec![0.0; length as usize])
        .and_then(|mut copy| copy_numbers(value, &mut copy).then_some(copy));
    copy.ok_or_else(|| Thrown::about(errors::NOT_NUMBERS, name))
}
