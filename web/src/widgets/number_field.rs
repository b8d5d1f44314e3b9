//! A text field for a number. What cannot be used is explained, and the last value stays in force.

use leptos::html::Input;
use leptos::prelude::*;
use limiar_core::locale::{format_exact, parse_number};

use crate::state::{Scope, language, memo};

const FITTING_CHARACTERS: usize = 8;

limiar_core::phrases! {
    KEPT: "The value stays {value}.", "O valor continua {value}.";
}

/// `commit` may refuse the number, with a message.
#[component]
pub fn NumberField(
    #[prop(into)] name: String,
    #[prop(into)] label: Signal<String>,
    #[prop(into)] value: Signal<f64>,
    commit: Callback<f64, Result<(), String>>,
) -> impl IntoView {
    let (input, refusal) = (NodeRef::<Input>::new(), RwSignal::new(None::<String>));
    let text = memo(move |_| format_exact(value.get(), language()));
    let show_value = move || {
        if let (text, Some(input)) = (text.get(), input.get()) {
            input.set_value(&text);
            refusal.maybe_update(|refusal| refusal.take().is_some());
        }
    };
    Effect::new(show_value);

    let read = move |typed: String| {
        let number = parse_number(&typed, language()).map_err(|error| error.message(language()));
        match number.and_then(|number| commit.run(number)) {
            Ok(()) => show_value(),
            Err(why) => refusal.set(Some(format!("{why} {}", KEPT.fill(language(), &[("value", &text.get())])))),
        }
    };
    let message_id = StoredValue::new(format!("refusal-{name}"));
    view! {
        <input
            node_ref=input
            type="text"
            class="number"
            class:long=move || { text.read().len() > FITTING_CHARACTERS }
            name=name
            value=text.get_untracked()
            aria-label=label
            aria-invalid=move || refusal.read().is_some().to_string()
            aria-describedby=move || refusal.read().is_some().then(|| message_id.get_value())
            autocomplete="off"
            autocapitalize="off"
            spellcheck="false"
            enterkeyhint="done"
            on:change=Scope::current().guard(move |event| read(event_target_value(&event)))
            on:keydown=move |event| if event.key() == "Escape" { show_value() }
        />
        {move || refusal.get().map(|why| view! { <p class="refusal" role="alert" id=message_id.get_value()>{why}</p> })}
    }
}
