//! Moving the focus, for when the control that had it is about to go.

use leptos::prelude::document;

pub fn focus(selector: &str) {
    if let Ok(Some(element)) = document().query_selector(selector) {
        crate::state::focus(&element, false);
    }
}
