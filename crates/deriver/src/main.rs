//! The binary of the worker that derives formulas. It is apart from the other worker, which every visit downloads.

use js_sys::Date;
use limiar_core::Model;
use limiar_core::derive::MAX_TIME_MS;
use limiar_core::locale::Language;
use limiar_typeset::{derivation_html, derivation_latex};
use wasm_bindgen::prelude::*;

/// The derivation as HTML and as LaTeX, for a model with some values changed. Empty if those cannot be used.
#[wasm_bindgen]
pub fn derive(text: &str, names: Vec<String>, values: Vec<f64>, is_portuguese: bool) -> Vec<String> {
    let deadline = Date::now() + MAX_TIME_MS;
    let changes: Vec<_> = names.iter().zip(values).collect();
    let Some(instance) = Model::parse(text).ok().and_then(|model| model.with(&changes).ok()) else { return Vec::new() };
    let language = if is_portuguese { Language::Portuguese } else { Language::English };
    let derivation = instance.derive(&|| Date::now() > deadline);
    vec![derivation_html(&instance, &derivation, language), derivation_latex(&instance, &derivation, language)]
}

fn main() {}
