//! The shell: it provides the shared state and shows the page that the address names.

use leptos::prelude::*;
use limiar_catalog::Source;
use limiar_scenario::{Address, Complaint};

use crate::lazy::lazy;
use crate::pages::{Gallery, Lost, source_page};
use crate::state::{Preferences, Router, compiler, drop_half_typed_values, manage_arrivals, memo};
use crate::workbench::Workbench;

/// The part of an address whose change replaces the whole page.
#[derive(Clone, PartialEq)]
enum Page {
    Gallery,
    Source(&'static Source),
    Bench,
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
        Address::Gallery => Page::Gallery,
        Address::Source(source) | Address::Drawing(source, _) => Page::Source(source),
        Address::Bench(_) => Page::Bench,
        Address::Lost(complaint) => Page::Lost(complaint.clone()),
    });
    move || match page.get() {
        Page::Gallery => view! { <Gallery /> }.into_any(),
        Page::Source(_) => lazy!(later, source_page),
        Page::Bench => view! { <Workbench /> }.into_any(),
        Page::Lost(complaint) => view! { <Lost complaint /> }.into_any(),
    }
}
