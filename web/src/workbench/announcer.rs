//! Tells a screen reader of a result once it has stopped changing, so that a drag or a sweep is not a stream of speech.

use std::time::Duration;

use leptos::prelude::*;

use crate::state::{Router, Scope};

const QUIET_TIME: Duration = Duration::from_millis(700);

/// What the page opens with is not announced: it is there to be read.
pub fn announcer(text: Signal<String>) -> AnyView {
    let (is_pressed, spoken) = (Router::get().is_pressed, RwSignal::new(String::new()));
    let known = StoredValue::new(text.get_untracked());
    Effect::new(move || {
        let text = text.get();
        if !is_pressed.get() && text != *known.read_value() {
            Scope::current().after(QUIET_TIME, move || {
                known.set_value(text.clone());
                spoken.set(text);
            });
        }
    });
    view! { <div class="announcer visually-hidden" aria-live="polite" aria-atomic="true">{spoken}</div> }.into_any()
}
