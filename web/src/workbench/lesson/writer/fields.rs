//! The fields that a step's forms share.

use std::ops::Range;

use leptos::prelude::*;
use limiar_catalog::lessons::plan::{ANY, MOST_CHARACTERS, Step};
use limiar_core::locale::{Phrase, Text};
use limiar_lessons::{RELATIVE, measure_name, measures_of};

use super::draft::Slot;
use crate::state::{language, memo, say};
use crate::widgets::optional_number;

limiar_core::phrases! {
    FROM: "from", "de";
    TO: "up to", "até";
}

/// What is typed stands for both languages, or a student in the other would read what it said before.
pub fn typed(event: &web_sys::Event) -> Text {
    Text { original: event_target_value(event), portuguese: None }
}

pub fn line(name: &'static str, label: Phrase, text: &Text, set: Callback<Text>) -> AnyView {
    let value = text.get(untrack(language)).to_owned();
    view! {
        <label class="field">
            {say(label)}
            <input type="text" name=name autocomplete="off" maxlength=MOST_CHARACTERS prop:value=value on:input=move |event| set.run(typed(&event)) />
        </label>
    }
    .into_any()
}

pub fn paragraph(name: &'static str, label: Phrase, text: &Text, set: Callback<Text>) -> AnyView {
    let value = text.get(untrack(language)).to_owned();
    view! {
        <label class="field">
            {say(label)}
            <textarea name=name rows="2" maxlength=MOST_CHARACTERS prop:value=value on:input=move |event| set.run(typed(&event)) />
        </label>
    }
    .into_any()
}

pub fn step_text(slot: Slot, name: &'static str, label: Phrase, part: fn(&mut Step) -> &mut Text) -> AnyView {
    paragraph(
        name,
        label,
        part(&mut slot.now()),
        Callback::new(move |text: Text| slot.change(&|step| *part(step) = text.clone())),
    )
}

/// The two ends of a goal or of a choice. An empty field is no end.
pub fn ends(name: String, range: Signal<Range<f64>>, set: Callback<Range<f64>>) -> AnyView {
    let finite = |end: f64| end.is_finite().then_some(end);
    let set_low = Callback::new(move |low: Option<f64>| set.run(low.unwrap_or(ANY.start)..range.get_untracked().end));
    let set_high =
        Callback::new(move |high: Option<f64>| set.run(range.get_untracked().start..high.unwrap_or(ANY.end)));
    let [no_low, no_high] = ["−∞", "∞"].map(|blank| Signal::stored(blank.to_owned()));
    view! {
        <div class="ends">
            {optional_number(format!("{name}-low"), FROM, no_low, Signal::derive(move || finite(range.get().start)), set_low)}
            {optional_number(format!("{name}-high"), TO, no_high, Signal::derive(move || finite(range.get().end)), set_high)}
        </div>
    }
    .into_any()
}

/// The choice of what a step is judged by.
pub fn measure(slot: Slot, label: Phrase) -> AnyView {
    let chosen = memo(move |_| {
        let measure = slot.get().measure;
        measure.strip_prefix(RELATIVE).map_or(measure.clone(), str::to_owned)
    });
    let mut measures = measures_of(&slot.scene());
    measures.extend(Some(chosen.get_untracked()).filter(|chosen| !measures.contains(chosen)));
    let option = move |measure: String| {
        let (value, is_chosen) = (measure.clone(), measure == chosen.get_untracked());
        view! { <option value=value selected=is_chosen>{move || measure_name(&measure, &slot.draft.bench.model(), language())}</option> }
    };
    let choose = move |event| {
        let prefix = if slot.now().measure.starts_with(RELATIVE) { RELATIVE } else { "" };
        slot.change(&|step| step.measure = format!("{prefix}{}", event_target_value(&event)));
    };
    view! {
        <label class="field">{say(label)} <select name="measure" on:change=choose>{measures.into_iter().map(option).collect_view()}</select></label>
    }
    .into_any()
}
