//! A field that leads to a work's figure by its number.

use leptos::ev::SubmitEvent;
use leptos::html::Input;
use leptos::prelude::*;
use limiar_catalog::figures::figure_number;
use limiar_catalog::{Source, figures};

use super::Icon;
use crate::state::{language, say};

limiar_core::phrases! {
    GO_TO: "Go to figure", "Ir para a figura";
    GO: "Go", "Ir";
    NO_SUCH: "Type the number of one of this work’s figures, from {first} to {last}.",
        "Digite o número de uma das figuras deste trabalho, de {first} a {last}.";
}

pub fn go_to_figure(source: &'static Source) -> AnyView {
    let (field, is_refused) = (NodeRef::<Input>::new(), RwSignal::new(false));
    let go = move |event: SubmitEvent| {
        event.prevent_default();
        let number = field.get_untracked().and_then(|field| figure_number(source.id, &field.value()));
        is_refused.set(number.is_none());
        if let Some(number) = number {
            _ = window().location().set_hash(&format!("#/figure/{}/{number}", source.id));
        }
    };
    let refusal = move || {
        let (first, last) = figures(source.id).first().zip(figures(source.id).last()).filter(|_| is_refused.get())?;
        let message = NO_SUCH.fill(language(), &[("first", &first.number), ("last", &last.number)]);
        Some(view! { <p class="refusal" role="alert">{message}</p> })
    };
    view! {
        <form class="go-to-figure" on:submit=go>
            <label>
                {say(GO_TO)}
                <input node_ref=field type="text" name=".figure" inputmode="decimal" enterkeyhint="go" autocomplete="off" aria-invalid=move || is_refused.get().to_string() />
            </label>
            <button type="submit" class="icon-button" aria-label=say(GO) title=say(GO)>{Icon::RIGHT.view()}</button>
            {refusal}
        </form>
    }
    .into_any()
}
