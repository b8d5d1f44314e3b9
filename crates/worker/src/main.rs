//! The Web Worker's own binary, which keeps continuation and maps out of the page's. `js/worker.js` drives it.

mod render;

use std::cell::RefCell;

use js_sys::{Array, Date, Uint8Array};
use limiar_jobs::{Desk, Pacing};
use wasm_bindgen::prelude::*;

/// How long a newer order may have to wait, besides the step in hand.
const SLICE_MS: f64 = 12.0;

thread_local! {
    static DESK: RefCell<Desk> = RefCell::new(Desk::with_renderer(render::render));
    static PACING: RefCell<Pacing> = RefCell::default();
}

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_name = postMessage)]
    fn post_message(message: &JsValue, handed_over: Array);
}

/// False if the order cannot be read, as when the page is of another release.
#[wasm_bindgen]
pub fn receive(order: &[u8]) -> bool {
    DESK.with_borrow_mut(|desk| desk.receive(order))
}

/// Works for one slice of time. Gives the milliseconds to rest before the next, or `None` when there is nothing left.
#[wasm_bindgen]
pub fn work() -> Option<f64> {
    let end = Date::now() + SLICE_MS;
    let report = DESK.with_borrow_mut(|desk| desk.work(&mut || Date::now() < end))?;
    let pace = PACING.with_borrow_mut(|pacing| pacing.after(&report, Date::now()));
    if pace.is_worth_telling {
        let bytes = Uint8Array::from(report.to_bytes().as_slice());
        let bitmaps = Array::from_iter(render::take_bitmaps());
        post_message(&Array::of2(&bytes, &bitmaps), bitmaps.concat(&Array::of1(&bytes.buffer())));
    }
    Some(pace.rest_ms)
}

fn main() {
    limiar_jit::install();
    limiar_jit::install_for_events();
}
