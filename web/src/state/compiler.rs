//! Fetches the step compiler once the reader starts to move things. Until then, or if it cannot be had, models are
//! interpreted, with the same results.

use leptos::ev;
use leptos::prelude::window;
use leptos_use::{UseEventListenerOptions, use_event_listener_with_options};
use wasm_split_helpers::{SplitLoaderError, wasm_split};

use super::Scope;

#[wasm_split(compiler, fallible)]
fn install() -> Result<(), SplitLoaderError> {
    limiar_jit::install();
    Ok(())
}

pub fn fetch_on_first_use() {
    let fetch = || Scope::APP.when(install(), drop);
    let once = || UseEventListenerOptions::default().capture(true).once(true);
    _ = use_event_listener_with_options(window(), ev::pointerdown, move |_| fetch(), once());
    _ = use_event_listener_with_options(window(), ev::keydown, move |_| fetch(), once());
}
