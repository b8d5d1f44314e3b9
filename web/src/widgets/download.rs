//! Hands the reader a file that was made in the page.

use std::time::Duration;

use js_sys::Array;
use leptos::prelude::*;
use limiar_plots::Picture;
use wasm_bindgen::closure::Closure;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{Blob, BlobPropertyBag, HtmlCanvasElement, HtmlElement, Url};

use super::canvas;

/// About 300 dots an inch across a printed page.
const PNG_DENSITY: f64 = 3.0;
/// Safari on a phone paints no larger canvas.
const MOST_PIXELS: f64 = 16e6;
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

/// `None` if the browser will not paint it.
pub fn download_png(file_name: &str, picture: &Picture) -> Option<()> {
    let surface: HtmlCanvasElement = document().create_element("canvas").ok()?.unchecked_into();
    let density = PNG_DENSITY.min((MOST_PIXELS / (picture.size[0] * picture.size[1])).sqrt());
    canvas::paint(&surface, picture, density)?;
    let file_name = file_name.to_owned();
    let save =
        Closure::once_into_js(move |blob: Option<Blob>| blob.map_or((), |blob| download_blob(&file_name, &blob)));
    surface.to_blob(save.unchecked_ref()).ok()
}

fn download_blob(file_name: &str, blob: &Blob) {
    let (Ok(url), Ok(link)) = (Url::create_object_url_with_blob(blob), document().create_element("a")) else { return };
    _ = link.set_attribute("href", &url);
    _ = link.set_attribute("download", file_name);
    link.unchecked_into::<HtmlElement>().click();
    set_timeout(move || _ = Url::revoke_object_url(&url), LINK_LIFE);
}
