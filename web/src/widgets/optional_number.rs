//! A labelled field for a number that may be left out.

use leptos::prelude::*;
use limiar_core::locale::{Phrase, format_exact, parse_number};

use crate::state::{Scope, language, say};

/// `blank` shows in the empty field, and says what holds then.
pub fn optional_number(
    name: String,
    label: Phrase,
    blank: Signal<String>,
    value: Signal<Option<f64>>,
    set: Callback<Option<f64>>,
) -> AnyView {
    let refusal = RwSignal::new(None::<String>);
    let read = move |event| {
        let typed = event_target_value(&event);
        let number = (!typed.trim().is_empty()).then(|| parse_number(&typed, language())).transpose();
        refusal.set(number.map(|number| set.run(number)).err().map(|error| error.message(language())));
    };
    view! {
        <label class="inline-choice">
            {say(label)}
            <input
                type="text"
                class="number"
                name=name
                autocomplete="off"
                placeholder=blank
                aria-invalid=move || refusal.read().is_some().to_string()
                prop:value=move || value.get().map(|value| format_exact(value, language())).unwrap_or_default()
                on:change=Scope::current().guard(read)
            />
        </label>
        {move || refusal.get().map(|why| view! { <p class="refusal" role="alert">{why}</p> })}
    }
    .into_any()
}
