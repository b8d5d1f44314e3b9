//! Words on screen that lead to their entry in the glossary.

use leptos::prelude::*;

use crate::state::say;

limiar_core::phrases! {
    MEANING: "What this means", "O que isto significa";
}

/// `entry` is the id of a heading in docs/glossary.md.
pub fn term(entry: &str, words: AnyView) -> AnyView {
    view! { <a class="glossed" href=format!("#/help/glossary/{entry}") title=say(MEANING)>{words}</a> }.into_any()
}
