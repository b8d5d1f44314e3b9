//! The views, under a few headings, and the one that is open.

use leptos::prelude::*;
use limiar_core::locale::Phrase;
use limiar_scenario::{Scenario, keys};

use super::Bench;
use super::views::{HEADINGS, VIEWS};
use crate::state::{memo, say};

limiar_core::phrases! {
    VIEWS_OF_THE_MODEL: "Views of the model", "Abas do modelo";
}

pub struct Tab {
    /// Its name in the address.
    pub id: &'static str,
    pub name: Phrase,
    pub heading: Phrase,
    pub applies: fn(&Scenario) -> bool,
    pub view: fn() -> AnyView,
}

/// Those that apply. The first is open unless the address names another.
pub fn of(scenario: &Scenario) -> Vec<&'static Tab> {
    VIEWS.iter().filter(|tab| (tab.applies)(scenario)).collect()
}

pub fn open_tab(scenario: &Scenario) -> &'static Tab {
    let (tabs, chosen) = (of(scenario), scenario.get(keys::VIEW));
    tabs.iter().find(|tab| chosen.as_deref() == Some(tab.id)).unwrap_or(&tabs[0])
}

pub fn choose(bench: Bench, tab: &Tab) {
    bench.edit(None, |scenario| {
        scenario.set(keys::VIEW, (of(scenario)[0].id != tab.id).then(|| tab.id.to_owned()));
        scenario.set(keys::ONLY, None);
    });
}

#[component]
pub fn Tabs() -> impl IntoView {
    let bench = Bench::get();
    let id = bench.of_settings(|scenario| open_tab(scenario).id);
    let open = move || VIEWS.iter().find(|tab| tab.id == id.get()).unwrap_or(&VIEWS[0]);
    let open_heading = memo(move |_| open().heading);
    let group = move |heading: Phrase| {
        let tabs: Vec<_> =
            of(&bench.scenario.read_untracked()).into_iter().filter(|tab| tab.heading == heading).collect();
        // A heading leads to the view under it that was open last.
        let last = StoredValue::new(tabs[0]);
        Effect::new(move || {
            if open().heading == heading {
                last.set_value(open());
            }
        });
        let button = |tab: &'static Tab| {
            view! {
                <button type="button" data-view=tab.id aria-current=move || (id.get() == tab.id).then_some("true") on:click=move |_| choose(bench, tab)>
                    {say(tab.name)}
                </button>
            }
        };
        let (is_open, only) = (move || open_heading.get() == heading, (tabs.len() == 1).then_some(tabs[0].id));
        view! {
            <button
                type="button"
                class="heading"
                data-view=only
                aria-current=move || is_open().then_some("true")
                on:click=move |_| choose(bench, last.get_value())
            >
                {say(heading)}
            </button>
            {only.is_none().then(|| view! {
                <div class="subtabs" role="group" aria-label=say(heading) hidden=move || !is_open()>{tabs.into_iter().map(button).collect_view()}</div>
            })}
        }
    };
    view! {
        <nav class="tabs" aria-label=say(VIEWS_OF_THE_MODEL)>{HEADINGS.map(group)}</nav>
        <For each=move || [open()] key=|tab| tab.id children=|tab| view! { <div class="view" data-view=tab.id>{(tab.view)()}</div> } />
    }
}
