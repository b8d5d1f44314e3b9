//! The Data tab's layout.

use leptos::ev::DragEvent;
use leptos::html::Div;
use leptos::prelude::*;

use super::intake::Intake;
use super::outcome::Results;
use super::store::{self, DATA};
use super::study::Study;
use super::{fit, link, plots, table};
use crate::dom::find;
use crate::state::{Scope, memo};

pub fn data_tab() -> AnyView {
    let damaged_link = link::follow(crate::workbench::Bench::get());
    let (study, intake, holder) = (Study::new(), Intake::new(), NodeRef::<Div>::new());
    let has_data = memo(move |_| DATA.read().is_some());
    let has_points = memo(move |_| !study.series.read().is_empty());
    let results = Results::new(study);
    let previewed = RwSignal::new(None::<String>);
    let column = memo(move |_| {
        let extract = study.settled()?;
        let named = |name: &str| extract.table.columns.iter().position(|it| it.name == name && it.words.is_none());
        let matched = study.choices.read().columns.iter().filter(|it| it.1.is_some()).find_map(|it| named(&it.0));
        matched.or_else(|| named(previewed.read().as_ref()?)).or(extract.likeliest_column())
    });
    let has_preview = memo(move |_| !has_points.get() && column.get().is_some());
    Effect::new(move || {
        DATA.track();
        if let Some(home) = store::home(study.bench) {
            store::change(&|data| data.set.home = Some(home.clone()));
        }
    });
    // The button that was pressed goes with the card that it was in, and the keyboard's place must not go with it.
    Effect::new(move |was_shown: Option<()>| {
        _ = (has_data.get(), study.matched.read());
        let is_lost = || document().active_element().is_none_or(|element| element.tag_name() == "BODY");
        if let Some(holder) = holder.get_untracked().filter(|_| was_shown.is_some()) {
            Scope::current().next_frame(move || _ = is_lost().then(|| holder.focus()));
        }
    });
    // Once the last question is answered, the next thing to do is the fit, which may lie below the table.
    Effect::new(move |was_previewed: Option<bool>| {
        if has_points.get() && was_previewed == Some(true) {
            Scope::current()
                .next_frame(|| _ = find(".data-side").map(|side| side.set_scroll_top(side.scroll_height())));
        }
        has_preview.get()
    });
    let is_over = RwSignal::new(false);
    let hover = move |event: DragEvent| {
        event.prevent_default();
        is_over.set(true);
    };
    let drop = move |event: DragEvent| {
        is_over.set(false);
        intake.take_drop(&event);
    };
    view! {
        <div
            node_ref=holder
            tabindex="-1"
            class="data-tab"
            class:plotted=move || has_points.get() || has_preview.get()
            class:drop-target=is_over
            on:dragover=hover
            on:dragleave=move |_| is_over.set(false)
            on:drop=drop
        >
            {move || has_points.get().then(|| untrack(|| plots::plots(study, results)))}
            {move || has_preview.get().then(|| untrack(|| plots::preview(study, column)))}
            <div class="data-side">
                {damaged_link}
                {intake.status()}
                {move || if has_data.get() { untrack(|| table::card(study, previewed, column)) } else { untrack(|| intake.card()) }}
                {move || has_points.get().then(|| untrack(|| fit::card(study, results)))}
            </div>
        </div>
    }
    .into_any()
}
