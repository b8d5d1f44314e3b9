//! The frame around every plot: a heading, its tools, the plot, and its legend.

use leptos::prelude::*;
use limiar_core::locale::Phrase;

use crate::state::language;

#[component]
pub fn Card(
    #[prop(into)] title: Signal<Phrase>,
    /// Its name for the style sheet and the tests.
    name: &'static str,
    #[prop(optional, into)] tools: Option<ViewFnOnce>,
    children: Children,
) -> impl IntoView {
    view! {
        <section class="panel" data-panel=name>
            <div class="panel-head">
                <h2>{move || title.get().get(language())}</h2>
                <div class="tools">{tools.map(ViewFnOnce::run)}</div>
            </div>
            {children()}
        </section>
    }
}
