//! The row of views, and the one that is open.

use leptos::html::Nav;
use leptos::prelude::*;
use limiar_core::locale::Phrase;
use limiar_scenario::{Scenario, keys};
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;

use super::Bench;
use super::views::VIEWS;
use crate::state::{memo, say};

limiar_core::phrases! {
    VIEWS_OF_THE_MODEL: "Views of the model", "Abas do modelo";
}

pub struct Tab {
    /// Its name in the address.
    pub id: &'static str,
    pub name: Phrase,
    pub applies: fn(&Scenario) -> bool,
    pub view: fn() -> AnyView,
}

#[component]
pub fn Tabs() -> impl IntoView {
    let bench = Bench::get();
    let chosen = bench.setting(keys::VIEW);
    let tabs: Vec<&'static Tab> = VIEWS.iter().filter(|tab| (tab.applies)(&bench.scenario.read_untracked())).collect();
    let (tabs, count) = (StoredValue::new(tabs.clone()), tabs.len());
    let tab = move |index: usize| tabs.read_value()[index];
    let open = memo(move |_| (0..count).find(|&index| chosen.read().as_deref() == Some(tab(index).id)).unwrap_or(0));
    let button = move |index: usize| {
        view! {
            <button
                type="button"
                data-view=tab(index).id
                aria-current=move || (open.get() == index).then_some("true")
                on:click=move |_| bench.set(keys::VIEW, (index > 0).then(|| tab(index).id.to_owned()))
            >
                {say(tab(index).name)}
            </button>
        }
    };
    let strip = NodeRef::<Nav>::new();
    Effect::new(move |_| {
        let (strip, index) = (strip.get()?, open.get());
        let button: HtmlElement = strip.children().item(index as u32)?.unchecked_into();
        let middle = button.offset_left() - strip.offset_left() + button.offset_width() / 2;
        strip.set_scroll_left(middle - strip.client_width() / 2);
        Some(())
    });
    view! {
        <nav node_ref=strip class="tabs" aria-label=say(VIEWS_OF_THE_MODEL)>{(0..count).map(button).collect_view()}</nav>
        <For
            each=move || [open.get()]
            key=|index| *index
            children=move |index| view! { <div class="view" data-view=tab(index).id>{(tab(index).view)()}</div> }
        />
    }
}
