//! The Web Worker's own binary, which keeps continuation and maps out of the page's. `js/worker.js` drives it.

use std::cell::RefCell;

use js_sys::Date;
use limiar_jobs::Desk;
use wasm_bindgen::prelude::*;

/// How long a newer order may have to wait, besides the step in hand.
const SLICE_MS: f64 = 12.0;

thread_local! {
    static DESK: RefCell<Desk> = RefCell::default();
}

/// False if the order cannot be read, as when the page is of another release.
#[wasm_bindgen]
pub fn receive(order: &[u8]) -> bool {
    DESK.with_borrow_mut(|desk| desk.receive(order))
}

/// Works for one slice of time. `None` when there is nothing left to do.
#[wasm_bindgen]
pub fn work() -> Option<Vec<u8>> {
    let end = Date::now() + SLICE_MS;
    DESK.with_borrow_mut(|desk| desk.work(&mut || Date::now() < end)).map(|report| report.to_bytes())
}

fn main() {
    limiar_jit::install();
}
