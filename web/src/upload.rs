//! Files that the reader chooses or drops: models, lessons and tables.

use js_sys::Uint8Array;
use leptos::prelude::event_target;
use wasm_bindgen_futures::JsFuture;
use web_sys::{Blob, DataTransfer, Event, File, HtmlInputElement};

limiar_core::phrases! {
    UNREADABLE: "The browser could not read this file. If it is open in another program, close it there and try again.",
        "O navegador não conseguiu ler este arquivo. Se ele estiver aberto em outro programa, feche-o e tente de novo.";
}

/// From a file field's `change`. It empties the field, or the same file, once mended, could not be chosen again.
pub fn chosen(event: &Event) -> Option<File> {
    let field = event_target::<HtmlInputElement>(event);
    let file = field.files()?.get(0);
    field.set_value("");
    file
}

pub fn dropped(transfer: Option<DataTransfer>) -> Option<File> {
    transfer?.files()?.get(0)
}

/// `None` calls for [`UNREADABLE`].
pub async fn bytes_of(file: Blob) -> Option<Vec<u8>> {
    let buffer = JsFuture::from(file.array_buffer()).await.ok()?;
    Some(Uint8Array::new(&buffer).to_vec())
}
