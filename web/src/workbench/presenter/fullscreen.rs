//! The full screen, where there is one. An iPhone has no such API and a frame may be refused it, so nothing depends on it.

use js_sys::{Function, Reflect};
use leptos::prelude::document;
use wasm_bindgen::closure::Closure;
use wasm_bindgen::{JsCast, JsValue};

pub fn enter() {
    if let Some(root) = document().document_element() {
        ask(&root, ["requestFullscreen", "webkitRequestFullscreen"]);
    }
}

pub fn leave() {
    ask(&document(), ["exitFullscreen", "webkitExitFullscreen"]);
}

/// Calls the first of the methods that exists, and takes a refusal quietly.
fn ask(target: &JsValue, names: [&str; 2]) -> Option<JsValue> {
    let promise = names.into_iter().find_map(|name| method(target, name))?.call0(target).ok()?;
    method(&promise, "catch")?.call1(&promise, &Closure::once_into_js(|_: JsValue| {})).ok()
}

fn method(target: &JsValue, name: &str) -> Option<Function> {
    Reflect::get(target, &name.into()).ok()?.dyn_into().ok()
}

pub fn is_on() -> bool {
    let element = |name: &str| Reflect::get(&document(), &name.into()).unwrap_or_default();
    ["fullscreenElement", "webkitFullscreenElement"].into_iter().any(|name| element(name).is_object())
}
