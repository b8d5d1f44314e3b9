//! Has a workbook turned into text, by a worker that is downloaded for it and lives no longer.

use js_sys::{Array, Promise, Uint8Array};
use limiar_core::locale::Language;
use limiar_data::DataError;
use limiar_jobs::Message;
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::JsFuture;
use web_sys::{MessageEvent, Worker};

use crate::workbench::work::NO_WORKER;

pub async fn to_text(bytes: Vec<u8>) -> Result<Vec<u8>, Message> {
    let failure = || Message::new(|language| NO_WORKER.get(language).to_owned());
    let worker = Worker::new("./sheets.js").map_err(|_| failure())?;
    let heard = Promise::new(&mut |resolve, reject| {
        worker.set_onmessage(Some(&resolve));
        worker.set_onerror(Some(&reject));
    });
    worker.post_message(&Uint8Array::from(&bytes[..])).map_err(|_| failure())?;
    let event = JsFuture::from(heard).await;
    worker.terminate();
    let answer = event.map_err(|_| failure())?.unchecked_into::<MessageEvent>().data();
    if let Some(text) = answer.dyn_ref::<Uint8Array>() {
        return Ok(text.to_vec());
    }
    Err(match answer.dyn_ref::<Array>() {
        Some(each) => Message::new(|language: Language| each.get(language as u32).as_string().unwrap_or_default()),
        None if answer == "unreadable" => Message::new(|language| DataError::NotText.message(language)),
        None => failure(),
    })
}
