//! Hands the reader a file that was made in the page.

use std::time::Duration;

use js_sys::Array;
use leptos::prelude::*;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{Blob, BlobPropertyBag, HtmlElement, Url};

/// Long enough for a reader to answer the browser's "save as".
const LINK_LIFE: Duration = Duration::from_secs(60);

/// Saves text as UTF-8.
pub fn download(file_name: &str, media_type: &str, text: &str) {
    let options = BlobPropertyBag::new();
    options.set_type(media_type);
    if let Ok(blob) = Blob::new_with_str_sequence_and_options(&Array::of1(&JsValue::from(text)), &options) {
        download_blob(file_name, &blob);
    }
}

pub fn download_blob(file_name: &str, blob: &Blob) {
    let (Ok(url), Ok(link)) = (Url::create_object_url_with_blob(blob), document().create_element("a")) else { return };
    _ = link.set_attribute("href", &url);
    _ = link.set_attribute("download", file_name);
    link.unchecked_into::<HtmlElement>().click();
    set_timeout(move || _ = Url::revoke_object_url(&url), LINK_LIFE);
}
