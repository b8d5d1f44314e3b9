//! The switch and the menu that any view may use.

use leptos::prelude::*;
use limiar_core::locale::Phrase;
use limiar_scenario::Key;

use super::Bench;
use crate::state::say;
use crate::widgets::Toggle;

/// A toggle for a setting that is on or off.
pub fn switch(label: Phrase, key: Key<bool>, default: bool) -> AnyView {
    let bench = Bench::get();
    let setting = bench.setting(key);
    let is_on = Signal::derive(move || setting.get().unwrap_or(default));
    view! { <Toggle label is_on set=move |is_on: bool| bench.set(key, (is_on != default).then_some(is_on)) /> }
        .into_any()
}

pub fn select(
    name: &'static str,
    label: Phrase,
    options: Signal<Vec<String>>,
    chosen: Signal<Option<usize>>,
    choose: Callback<usize>,
) -> AnyView {
    let option = move |(index, text): (usize, String)| {
        view! { <option value=index prop:selected=move || chosen.get() == Some(index)>{text}</option> }
    };
    view! {
        <label>
            <span>{say(label)}</span>
            <select name=name on:change=move |event| _ = event_target_value(&event).parse().map(|index| choose.run(index))>
                {move || options.get().into_iter().enumerate().map(option).collect_view()}
            </select>
        </label>
    }
    .into_any()
}
