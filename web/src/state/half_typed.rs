//! Chrome commits a half-typed field as it is taken off the page. After Back, that would set a value in another model.

use leptos::ev;
use leptos::prelude::*;
use leptos_use::{UseEventListenerOptions, use_event_listener_with_options};
use wasm_bindgen::JsCast;
use web_sys::HtmlInputElement;

/// Stops every `change` of a text field that comes after a journey and before the reader has done anything.
pub fn drop_half_typed_values() {
    let has_travelled = StoredValue::new(false);
    let first = || UseEventListenerOptions::default().capture(true);
    _ = use_event_listener_with_options(window(), ev::popstate, move |_| has_travelled.set_value(true), first());
    for act in ["keydown", "pointerdown", "input"] {
        let act = ev::Custom::<web_sys::Event>::new(act);
        _ = use_event_listener_with_options(window(), act, move |_| has_travelled.set_value(false), first());
    }
    let stop = move |event: web_sys::Event| {
        let field = event.target().and_then(|target| target.dyn_into::<HtmlInputElement>().ok());
        if has_travelled.get_value() && field.is_some_and(|field| field.type_() == "text") {
            event.stop_propagation();
        }
    };
    _ = use_event_listener_with_options(window(), ev::change, stop, first());
}
