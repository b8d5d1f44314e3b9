//! Finding elements, moving the focus, and reaching the browser's storage.

use leptos::prelude::{document, window};
use wasm_bindgen::JsCast;
use web_sys::{Element, FocusOptions, HtmlElement, Storage};

pub fn find(selector: &str) -> Option<Element> {
    document().query_selector(selector).ok()?
}

/// Gives the focus to any element, even one that the Tab key passes over.
pub fn focus(element: &Element, scrolls: bool) {
    let (element, options) = (element.unchecked_ref::<HtmlElement>(), FocusOptions::new());
    if element.tab_index() < 0 {
        element.set_tab_index(-1);
    }
    options.set_prevent_scroll(!scrolls);
    _ = element.focus_with_options(&options);
}

/// For when the control that had the focus is about to go.
pub fn focus_on(selector: &str) {
    if let Some(element) = find(selector) {
        focus(&element, false);
    }
}

/// `None` where the browser blocks it.
pub fn storage() -> Option<Storage> {
    window().local_storage().ok()?
}

pub fn stored(key: &str) -> Option<String> {
    storage()?.get_item(key).ok()?
}
