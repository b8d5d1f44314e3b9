//! Builds results as plain objects.

use js_sys::{Array, Float64Array, Object, Reflect};
use limiar_core::stochastic::LEVELS;
use serde::Serialize;
use wasm_bindgen::prelude::*;

/// For keys of our own.
pub fn set(object: &JsValue, key: &str, value: impl Into<JsValue>) {
    Reflect::set(object, &key.into(), &value.into()).unwrap_throw();
}

/// For keys from a model: unlike assignment, it keeps a name such as `__proto__` an ordinary key.
pub fn record<'a>(entries: impl Iterator<Item = (&'a str, JsValue)>) -> Object {
    let pairs: Array = entries.map(|(name, value)| Array::of2(&name.into(), &value)).collect();
    Object::from_entries(&pairs).unwrap_throw()
}

pub fn floats(values: &[f64]) -> JsValue {
    Float64Array::from(values).into()
}

/// One entry for each level of the quantiles, with keys such as `0.5`.
pub fn by_level(entry: impl Fn(usize) -> JsValue) -> JsValue {
    let keys = LEVELS.map(|level| level.to_string());
    record(keys.iter().enumerate().map(|(place, key)| (key.as_str(), entry(place)))).into()
}

pub fn plain(value: &impl Serialize) -> JsValue {
    value.serialize(&serde_wasm_bindgen::Serializer::json_compatible()).unwrap_throw()
}
