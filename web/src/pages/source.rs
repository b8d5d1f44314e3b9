//! One of the works that the models come from.

use leptos::prelude::*;
use limiar_catalog::Source;

use crate::state::say;
use crate::widgets::Header;

#[component]
pub fn SourcePage(source: &'static Source) -> impl IntoView {
    view! {
        <Header />
        <main class="page">
            <h1 lang="pt-BR">{source.title}</h1>
            <p>{source.authors.join(", ")}</p>
            <p>{say(source.about)}</p>
        </main>
    }
}
