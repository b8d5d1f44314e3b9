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
    /// It is in `js/worker.js`.
    fn tell(report: Uint8Array, canvases: Array);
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
        tell(report.to_bytes().as_slice().into(), Array::from_iter(render::take_painted()));
    }
    Some(pace.rest_ms)
}

fn main() {
    limiar_jit::install();
    limiar_jit::install_for_events();
}
