//! SBML files, in and out. Their code is a part of its own, which is fetched with the first such file.

use limiar_core::Instance;
use limiar_core::limits::MAX_SBML_BYTES;
use limiar_core::locale::{Language, decode_text};
use limiar_sbml::SbmlError;
use wasm_split_helpers::SplitLoaderError;

use super::files::Opened;
use crate::lazy::FAILED;

/// Enough to see how a file begins.
const OPENING_BYTES: usize = 512;

#[wasm_split_helpers::wasm_split(sbml, fallible)]
fn read(bytes: Vec<u8>, language: Language) -> Result<Opened, SplitLoaderError> {
    let imported = limiar_sbml::import(&bytes).map_err(|error| error.message(language));
    Ok(imported.map(|imported| {
        let title = imported.model.title.as_ref().map(|title| title.get(language).to_owned());
        (title.unwrap_or_default(), limiar_editor::in_language(imported.model.text(), language))
    }))
}

#[wasm_split_helpers::wasm_split(sbml, fallible)]
fn write(instance: Instance) -> Result<String, SplitLoaderError> {
    Ok(limiar_sbml::export(&instance))
}

/// No model's text begins with `<`.
pub fn is_xml(bytes: &[u8]) -> bool {
    decode_text(&bytes[..bytes.len().min(OPENING_BYTES)]).is_some_and(|opening| opening.trim_start().starts_with('<'))
}

/// Why a file of this size is not read, if it is not.
pub fn too_large(size: f64, language: Language) -> Option<String> {
    (size > MAX_SBML_BYTES as f64).then(|| SbmlError::too_large().message(language))
}

/// The model's title and text, or the reason why there is none.
pub async fn import(bytes: Vec<u8>, language: Language) -> Opened {
    read(bytes, language).await.map_err(|_| FAILED.fill(language, &[]))?
}

pub async fn export(instance: Instance, language: Language) -> Result<String, String> {
    write(instance).await.map_err(|_| FAILED.fill(language, &[]))
}
