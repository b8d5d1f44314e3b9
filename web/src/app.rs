//! The shell: it provides the shared state and shows the page that the address names.

use std::time::Duration;

use leptos::prelude::*;
use limiar_catalog::Source;
use limiar_scenario::{Address, Complaint};

use crate::lazy::lazy;
use crate::pages::{Gallery, Lost, help_page, source_page};
use crate::state::{Preferences, Router, Scope, compiler, drop_half_typed_values, manage_arrivals, memo};
use crate::workbench::{Workbench, answer_sheet};

/// The part of an address whose change replaces the whole page.
#[derive(Clone, PartialEq)]
enum Page {
    Waiting,
    Gallery,
    Source(&'static Source),
    Bench,
    AnswerSheet,
    Help,
    Lost(Complaint),
}

#[component]
pub fn App() -> impl IntoView {
    if let Some(placeholder) = document().get_element_by_id("loading") {
        placeholder.remove();
    }
    Preferences::provide();
    // Before the router, whose listener starts to take the page down.
    drop_half_typed_values();
    let router = Router::provide();
    manage_arrivals(router);
    compiler::fetch_on_first_use();
    let page = memo(move |_| match &*router.address().read() {
        _ if router.waiting.read().is_some() => Page::Waiting,
        Address::Gallery => Page::Gallery,
        Address::Source(source) | Address::Drawing(source, _) => Page::Source(source),
        Address::Bench(scenario) if scenario.shows_answer_sheet() => Page::AnswerSheet,
        Address::Bench(_) => Page::Bench,
        address if address.help().is_some() => Page::Help,
        Address::Lost(complaint) => Page::Lost(complaint.clone()),
    });
    move || match page.get() {
        Page::Waiting => lazy!(analysis, resume),
        Page::Gallery => view! { <Gallery /> }.into_any(),
        Page::Source(_) => lazy!(later, source_page),
        Page::Bench => view! { <Workbench /> }.into_any(),
        Page::AnswerSheet => answer_sheet(),
        Page::Help => lazy!(later, help_page),
        Page::Lost(complaint) => view! { <Lost complaint /> }.into_any(),
    }
}

fn resume() -> AnyView {
    let router = Router::get();
    Scope::current().after(Duration::ZERO, move || _ = router.waiting.get_untracked().inspect(|it| router.open(it)));
    ().into_any()
}
