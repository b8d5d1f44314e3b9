//! Tells a screen reader of a result once it has stopped changing, so that a drag or a sweep is not a stream of speech.

use std::time::Duration;

use leptos::prelude::*;

use crate::state::Router;

const QUIET_TIME: Duration = Duration::from_millis(700);

/// What the page opens with is not announced: it is there to be read.
pub fn announcer(text: Signal<String>) -> AnyView {
    let (is_pressed, spoken) = (Router::get().is_pressed, RwSignal::new(String::new()));
    let (known, timer) = (StoredValue::new(text.get_untracked()), StoredValue::new(None::<TimeoutHandle>));
    Effect::new(move || {
        timer.get_value().inspect(|timer| timer.clear());
        let text = text.get();
        if !is_pressed.get() && text != *known.read_value() {
            let speak = move || _ = (known.try_set_value(text.clone()), spoken.try_set(text));
            timer.set_value(set_timeout_with_handle(speak, QUIET_TIME).ok());
        }
    });
    view! { <div class="announcer visually-hidden" aria-live="polite" aria-atomic="true">{spoken}</div> }.into_any()
}
