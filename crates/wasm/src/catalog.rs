//! The list of built-in models.

use limiar_core::Model;
use limiar_core::locale::Text;
use serde::Serialize;
use wasm_bindgen::prelude::*;

use crate::errors::{Thrown, language};
use crate::results::plain;

#[derive(Serialize)]
struct Listing {
    id: &'static str,
    disease: &'static str,
    title: Option<String>,
    about: Option<String>,
    credit: Option<String>,
    text: &'static str,
}

/// The built-in models.
#[wasm_bindgen(unchecked_return_type = "CatalogEntry[]")]
pub fn catalog() -> Result<JsValue, Thrown> {
    let localised = |text: &Option<Text>| text.as_ref().map(|text| text.get(language()).to_owned());
    let mut listings = Vec::new();
    for entry in limiar_catalog::MODELS.iter() {
        let model = Model::parse(entry.text)?;
        let [title, about, credit] = [&model.title, &model.about, &model.credit].map(localised);
        let disease = entry.shelf().get(language());
        listings.push(Listing { id: entry.id, disease, title, about, credit, text: entry.text });
    }
    Ok(plain(&listings))
}
