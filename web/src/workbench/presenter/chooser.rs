//! Choosing the view, the plots and the sliders of a presentation.

use leptos::prelude::*;
use limiar_core::{Model, Quantity};
use limiar_scenario::keys;
use limiar_views::naming;
use wasm_bindgen::JsCast;
use web_sys::Element;

use super::desk::{Desk, all_sliders};
use crate::state::{language, say};
use crate::workbench::Bench;
use crate::workbench::method::METHOD;
use crate::workbench::tabs::{self, Tab};

limiar_core::phrases! {
    VIEW: "View", "Aba";
    PLOTS: "Plots", "Gráficos";
    SLIDERS: "Sliders", "Controles";
}

/// The tabs, and which of them is open.
fn tabs(bench: Bench) -> (Vec<&'static Tab>, usize) {
    let scenario = bench.scenario.read_untracked();
    let (tabs, open) = (tabs::of(&scenario), tabs::open_tab(&scenario));
    let index = tabs.iter().position(|tab| tab.id == open.id);
    (tabs, index.unwrap_or(0))
}

fn open_tab(bench: Bench, index: usize) {
    if let Some(tab) = tabs(bench).0.get(index) {
        tabs::choose(bench, tab);
    }
}

pub fn turn_tab(bench: Bench, backwards: bool) {
    let (tabs, open) = tabs(bench);
    open_tab(bench, (open + if backwards { tabs.len() - 1 } else { 1 }) % tabs.len());
}

/// The names and titles of the open view's panels, read from the page so that no view has to list its own.
pub fn panels() -> Option<Vec<(String, String)>> {
    let all = document().query_selector_all(".view [data-panel]").ok()?;
    let panel = |index| {
        let panel: Element = all.item(index)?.unchecked_into();
        Some((panel.get_attribute("data-panel")?, panel.query_selector("h2").ok()??.text_content()?))
    };
    Some((0..all.length()).filter_map(panel).collect())
}

/// The step's slider goes by the name of the method, whose controls come with it.
pub fn slider_name(model: &Model, name: &str) -> String {
    match model.quantity(name) {
        Some(input @ Quantity::State(_)) => naming::menu_name(model.variable(input), language()) + "(0)",
        Some(input) => naming::menu_name(model.variable(input), language()),
        None if name == keys::STEP.name => METHOD.fill(language(), &[]),
        None => name.to_owned(),
    }
}

fn toggled(mut names: Vec<String>, name: &str) -> Vec<String> {
    match names.iter().position(|other| other == name) {
        Some(index) => _ = names.remove(index),
        None => names.push(name.to_owned()),
    }
    names
}

fn checkbox(label: String, is_on: Signal<bool>, is_fixed: Signal<bool>, toggle: Callback<()>) -> AnyView {
    view! {
        <label class="check">
            <input type="checkbox" prop:checked=is_on disabled=is_fixed on:change=move |_| toggle.run(()) />
            {label}
        </label>
    }
    .into_any()
}

pub fn chooser(Desk { bench, sliders, .. }: Desk) -> AnyView {
    let (shown_panels, hidden) = (RwSignal::new(panels().unwrap_or_default()), bench.setting(keys::HIDDEN_PLOTS));
    let choose_view = move |event| {
        open_tab(bench, event_target_value(&event).parse().unwrap_or_default());
    };
    // A view's panels may come some frames after it is chosen.
    let watch = move || {
        let found = panels().unwrap_or_default();
        shown_panels.maybe_update(|known| std::mem::replace(known, found) != *known);
        true
    };
    crate::widgets::every_frame(crate::state::Scope::current(), Box::new(watch));
    let (tabs, open) = tabs(bench);
    let option =
        |(index, tab): (usize, &Tab)| view! { <option value=index selected={index == open}>{say(tab.name)}</option> };
    let is_shown = move |name: &String| !hidden.get().unwrap_or_default().contains(name);
    let plot = move |(name, title): (String, String)| {
        let name = StoredValue::new(name);
        let is_on = Signal::derive(move || is_shown(&name.read_value()));
        let is_last = move || is_on.get() && shown_panels.read().iter().filter(|(name, _)| is_shown(name)).count() == 1;
        let toggle = move |()| {
            let names = toggled(hidden.get_untracked().unwrap_or_default(), &name.read_value());
            bench.set(keys::HIDDEN_PLOTS, (!names.is_empty()).then_some(names));
        };
        checkbox(title, is_on, Signal::derive(is_last), Callback::new(toggle))
    };
    let slider = move |name: String| {
        let label = slider_name(&bench.model(), &name);
        let name = StoredValue::new(name);
        let toggle = move |()| bench.set(keys::SLIDERS, Some(toggled(sliders.get_untracked(), &name.read_value())));
        let is_on = Signal::derive(move || sliders.read().contains(&name.read_value()));
        checkbox(label, is_on, Signal::stored(false), Callback::new(toggle))
    };
    view! {
        <label class="choice">
            {say(VIEW)}
            <select name=keys::VIEW.name on:change=choose_view>{tabs.into_iter().enumerate().map(option).collect_view()}</select>
        </label>
        <fieldset class="checks">
            <legend>{say(PLOTS)}</legend>
            {move || shown_panels.get().into_iter().map(plot).collect_view()}
        </fieldset>
        <fieldset class="checks">
            <legend>{say(SLIDERS)}</legend>
            {all_sliders(&bench.scenario.get_untracked()).into_iter().map(slider).collect_view()}
        </fieldset>
    }
    .into_any()
}
