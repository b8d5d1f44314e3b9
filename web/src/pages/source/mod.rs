//! One of the works that the models come from: its credit, its models, its figures and its drawings.

mod drawings;
mod figures;

use leptos::prelude::*;
use limiar_scenario::Address;
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;

use super::gallery::model_card;
use crate::state::{Router, Scope, say};
use crate::widgets::Header;

limiar_core::phrases! {
    MODELS: "Models", "Modelos";
}

pub fn source_page() -> AnyView {
    let router = Router::get();
    let (Address::Source(source) | Address::Drawing(source, _)) = router.address().get_untracked() else {
        return ().into_any();
    };
    Effect::new(move || {
        let place = match (&*router.address().read(), &*router.previous.read_value()) {
            (Address::Drawing(_, drawing), _) => drawing.number,
            (_, Address::Bench(last)) => last.figure().filter(|last| last.source == source).map(|last| &*last.number),
            _ => None,
        };
        // A frame later than the scroll to the top that every new page gets.
        let scope = Scope::current();
        scope.next_frame(move || scope.next_frame(move || _ = place.and_then(show_figure)));
    });
    let year = source.year.map(|year| format!(", {year}"));
    view! {
        <Header tab_title=source.title />
        <main class="page source">
            <div class="hero">
                <p class="kind">{say(source.kind)} " · " {source.institution} {year}</p>
                <h1 lang="pt-BR">{source.title}</h1>
                <p class="authors">{source.authors.join(", ")}</p>
                <p>{say(source.about)}</p>
            </div>
            <section class="shelf">
                <h2>{say(MODELS)}</h2>
                <ul class="cards">{source.models().map(model_card).collect_view()}</ul>
            </section>
            {figures::shelf(source)}
            {drawings::shelf(source)}
        </main>
    }
    .into_any()
}

/// Focus scrolls to it, and lets the keyboard go on from there.
fn show_figure(number: &str) -> Option<()> {
    let selector = format!("[data-figure=\"{number}\"]");
    crate::dom::find(&selector)?.dyn_into::<HtmlElement>().ok()?.focus().ok()
}
