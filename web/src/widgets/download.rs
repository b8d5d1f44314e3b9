//! Hands the reader a file that was made in the page.

use std::time::Duration;

use js_sys::{Array, Uint8Array, encode_uri_component};
use leptos::prelude::*;
use limiar_canvas::{self as canvas, new_canvas};
use limiar_plots::{Picture, Size};
use limiar_views::export::{CSS_PIXELS_PER_INCH, with_resolution};
use wasm_bindgen::closure::Closure;
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::JsFuture;
use web_sys::{Blob, BlobPropertyBag, HtmlCanvasElement, HtmlElement, HtmlImageElement, Url};

use crate::state::Scope;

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
    let surface = new_canvas()?;
    canvas::paint(&surface, picture, density_for(picture.size))?;
    download_canvas(file_name.to_owned(), &surface)
}

/// With its resolution written in, so that a word processor gives it its true size. `None` if the browser will not
/// paint it.
pub fn download_png_at(file_name: String, picture: &Picture, dots_per_inch: f64) -> Option<()> {
    let (surface, [width, height]) = (new_canvas()?, picture.size);
    let density = (dots_per_inch / CSS_PIXELS_PER_INCH).min((MOST_PIXELS / (width * height)).sqrt());
    canvas::paint(&surface, picture, density)?;
    let save = Closure::once_into_js(move |blob: Option<Blob>| {
        let Some(blob) = blob else { return };
        Scope::APP.when(crate::upload::bytes_of(blob), move |bytes| {
            if let Some(png) = bytes.and_then(|bytes| with_resolution(&bytes, density * CSS_PIXELS_PER_INCH)) {
                download_bytes(&file_name, "image/png", &png);
            }
        });
    });
    surface.to_blob(save.unchecked_ref()).ok()
}

pub fn download_bytes(file_name: &str, media_type: &str, bytes: &[u8]) {
    let options = BlobPropertyBag::new();
    options.set_type(media_type);
    if let Ok(blob) = Blob::new_with_u8_array_sequence_and_options(&Array::of1(&Uint8Array::from(bytes)), &options) {
        download_blob(file_name, &blob);
    }
}

/// On white, since an SVG may have no background.
pub fn download_svg_as_png(file_name: String, svg: &str) {
    let source = format!("data:image/svg+xml,{}", String::from(encode_uri_component(svg)));
    let save = async move {
        let (image, surface) = (HtmlImageElement::new().ok()?, new_canvas()?);
        image.set_src(&source);
        JsFuture::from(image.decode()).await.ok()?;
        let size = [image.natural_width(), image.natural_height()].map(f64::from);
        let [width, height] = size.map(|length| (length * density_for(size)).floor());
        surface.set_width(width as u32);
        surface.set_height(height as u32);
        let context = canvas::context_of(&surface)?;
        context.set_fill_style_str("white");
        context.fill_rect(0.0, 0.0, width, height);
        context.draw_image_with_html_image_element_and_dw_and_dh(&image, 0.0, 0.0, width, height).ok()?;
        download_canvas(file_name, &surface)
    };
    Scope::APP.when(save, drop);
}

fn density_for([width, height]: Size) -> f64 {
    PNG_DENSITY.min((MOST_PIXELS / (width * height)).sqrt())
}

fn download_canvas(file_name: String, surface: &HtmlCanvasElement) -> Option<()> {
    let save =
        Closure::once_into_js(move |blob: Option<Blob>| blob.map_or((), |blob| download_blob(&file_name, &blob)));
    surface.to_blob(save.unchecked_ref()).ok()
}

fn download_blob(file_name: &str, blob: &Blob) {
    let (Ok(url), Ok(link)) = (Url::create_object_url_with_blob(blob), document().create_element("a")) else { return };
    _ = link.set_attribute("href", &url);
    _ = link.set_attribute("download", file_name);
    link.unchecked_into::<HtmlElement>().click();
    Scope::APP.after(LINK_LIFE, move || _ = Url::revoke_object_url(&url));
}
