//! Finding elements, moving the focus, and reaching the browser's storage and the site's files.

use std::sync::Once;

use js_sys::Reflect;
use leptos::prelude::{document, window};
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::JsFuture;
use web_sys::{Element, FocusOptions, HtmlElement, Response, Storage, StorageManager};

use crate::state::Scope;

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

/// Browsers may clear a site's storage, and Safari does after seven days without use. Firefox puts the question to the
/// reader, so it is asked only when there is work to keep, and once in a visit.
pub fn ask_to_keep_storage() {
    static ASKED: Once = Once::new();
    ASKED.call_once(|| {
        // Pages served without HTTPS have no manager.
        let manager = Reflect::get(&window().navigator(), &"storage".into()).ok().filter(|found| found.is_object());
        if let Some(Ok(answer)) = manager.map(|manager| manager.unchecked_into::<StorageManager>().persist()) {
            Scope::APP.when(JsFuture::from(answer), drop);
        }
    });
}

/// One of the site's own files.
pub async fn fetch_text(path: &str) -> Option<String> {
    let response: Response = JsFuture::from(window().fetch_with_str(path)).await.ok()?.unchecked_into();
    JsFuture::from(response.ok().then(|| response.text())?.ok()?).await.ok()?.as_string()
}
