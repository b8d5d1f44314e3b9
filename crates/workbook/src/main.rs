//! The binary of the worker that opens workbooks. `js/sheets.js` drives it.

use limiar_core::locale::Language;
use wasm_bindgen::prelude::*;

/// The text of the sheets, or else a message in each language.
#[wasm_bindgen]
pub fn sheets(bytes: &[u8]) -> Result<Vec<u8>, Vec<String>> {
    let text = limiar_workbook::to_text(bytes);
    text.map(String::into_bytes).map_err(|error| Language::ALL.map(|language| error.message(language)).into())
}

fn main() {}
