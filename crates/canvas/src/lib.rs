//! Paints a picture on a canvas, in the page or in a worker. A worker's `OffscreenCanvas` has all the methods that are
//! called here, so it goes under the page's types.

mod backend;
mod layered;

use std::cell::RefCell;
use std::collections::BTreeMap;

use js_sys::{Array, Object, Reflect};
use limiar_plots::{Extras, FONT_FAMILY, Picture, Raster, SUBPIXELS, Size};
use wasm_bindgen::{Clamped, JsCast, JsValue};
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement, ImageBitmap, ImageData, OffscreenCanvas};

use self::backend::TerseBackend;
pub use self::layered::LayeredPainter;

const MOST_CACHED_WIDTHS: usize = 1000;

thread_local! {
    static TEXT_WIDTHS: RefCell<BTreeMap<(String, bool), f64>> = RefCell::default();
}

/// `density` is the number of the canvas's pixels to each of the picture's. `None` if the browser refuses.
pub fn paint(canvas: &HtmlCanvasElement, picture: &Picture, density: f64) -> Option<()> {
    fit(canvas, picture.size, density);
    let context = context_of(canvas)?;
    context.set_transform(density / SUBPIXELS, 0.0, 0.0, density / SUBPIXELS, 0.0, 0.0).ok()?;
    context.set_line_join("round");
    let mut backend = TerseBackend::new(context.clone(), picture.size);
    limiar_plots::paint(picture, &mut backend, &mut CanvasExtras(context)).ok()
}

fn fit(canvas: &HtmlCanvasElement, size: Size, density: f64) {
    let [width, height] = size.map(|length| (length * density).round() as u32);
    if (canvas.width(), canvas.height()) != (width, height) {
        canvas.set_width(width);
        canvas.set_height(height);
    }
}

pub fn new_canvas() -> Option<HtmlCanvasElement> {
    Some(match web_sys::window() {
        Some(window) => window.document()?.create_element("canvas").ok()?.unchecked_into(),
        None => OffscreenCanvas::new(1, 1).ok()?.unchecked_into(),
    })
}

/// Copies a bitmap of the canvas's own size onto it.
pub fn show_bitmap(canvas: &HtmlCanvasElement, bitmap: &ImageBitmap) -> Option<()> {
    let context =
        context_of(canvas).filter(|_| (canvas.width(), canvas.height()) == (bitmap.width(), bitmap.height()))?;
    context.reset_transform().ok()?;
    context.draw_image_with_image_bitmap(bitmap, 0.0, 0.0).ok()
}

/// Spares the browser from blending the canvas with the page. It works only before the first painting.
pub fn make_opaque(canvas: &HtmlCanvasElement) {
    let options = Object::new();
    _ = Reflect::set(&options, &"alpha".into(), &false.into());
    _ = canvas.get_context_with_context_options("2d", &options);
}

pub fn context_of(canvas: &HtmlCanvasElement) -> Option<CanvasRenderingContext2d> {
    Some(canvas.get_context("2d").ok()??.unchecked_into())
}

struct CanvasExtras(CanvasRenderingContext2d);

impl Extras for CanvasExtras {
    fn text_width(&mut self, text: &str, italic: bool) -> f64 {
        TEXT_WIDTHS.with_borrow_mut(|widths| {
            if widths.len() > MOST_CACHED_WIDTHS {
                widths.clear();
            }
            *widths.entry((text.to_owned(), italic)).or_insert_with(|| {
                self.0.save();
                self.0.set_font(&format!("{} 100px {FONT_FAMILY}", if italic { "italic" } else { "normal" }));
                let width = self.0.measure_text(text).map_or(0.0, |metrics| metrics.width() / 100.0);
                self.0.restore();
                width
            })
        })
    }

    fn set_dash(&mut self, pattern: &[f64]) {
        _ = self.0.set_line_dash(&pattern.iter().copied().map(JsValue::from).collect::<Array>());
    }

    fn draw_raster(&mut self, raster: &Raster) {
        self.stretch(raster);
    }
}

impl CanvasExtras {
    fn stretch(&self, raster: &Raster) -> Option<()> {
        let (columns, rows, rect) = (raster.columns as u32, raster.rows as u32, raster.rect);
        let cells = new_canvas()?;
        cells.set_width(columns);
        cells.set_height(rows);
        let pixels = ImageData::new_with_u8_clamped_array(Clamped(&raster.rgba), columns).ok()?;
        context_of(&cells)?.put_image_data(&pixels, 0.0, 0.0).ok()?;
        let [x, y, width, height] = [rect.left, rect.top, rect.width(), rect.height()].map(|length| length * SUBPIXELS);
        self.0.set_image_smoothing_enabled(false);
        self.0.draw_image_with_html_canvas_element_and_dw_and_dh(&cells, x, y, width, height).ok()
    }
}
