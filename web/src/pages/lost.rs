//! Where an address that leads nowhere ends up.

use leptos::prelude::*;
use limiar_scenario::Complaint;

use crate::state::{language, say};
use crate::widgets::Header;

limiar_core::phrases! {
    TITLE: "This link leads nowhere", "Este link não leva a lugar algum";
    WAY_ON: "See all the models", "Ver todos os modelos";
}

#[component]
pub fn Lost(complaint: Complaint) -> impl IntoView {
    view! {
        <Header />
        <main class="page lost">
            <h1>{say(TITLE)}</h1>
            <p role="alert">{move || complaint.message(language())}</p>
            <a class="button primary" href="#/">{say(WAY_ON)}</a>
        </main>
    }
}
