//! The Data tab's layout.

use leptos::ev::DragEvent;
use leptos::html::Div;
use leptos::prelude::*;

use super::intake::Intake;
use super::store::{self, DATA, Study};
use super::{fit, plots, table};
use crate::state::{Scope, memo};

pub fn data_tab() -> AnyView {
    let (study, intake, holder) = (Study::new(), Intake::new(), NodeRef::<Div>::new());
    let has_data = memo(move |_| DATA.read().is_some());
    let has_points = memo(move |_| study.with_observations(|_| ()).is_some());
    Effect::new(move || {
        DATA.track();
        if let Some(home) = store::home(study.bench) {
            store::change(&|data| data.home = Some(home.clone()));
        }
    });
    // The button that was pressed goes with the card that it was in, and the keyboard's place must not go with it.
    Effect::new(move |was_shown: Option<()>| {
        _ = (has_data.get(), study.observations.read());
        let is_lost = || document().active_element().is_none_or(|element| element.tag_name() == "BODY");
        if let Some(holder) = holder.get_untracked().filter(|_| was_shown.is_some()) {
            Scope::current().next_frame(move || _ = is_lost().then(|| holder.focus()));
        }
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
            class:plotted=has_points
            class:drop-target=is_over
            on:dragover=hover
            on:dragleave=move |_| is_over.set(false)
            on:drop=drop
        >
            {move || has_points.get().then(|| untrack(|| plots::plots(study)))}
            <div class="data-side">
                {intake.refusal()}
                {move || if has_data.get() { untrack(|| table::card(study)) } else { untrack(|| intake.card()) }}
                {move || has_points.get().then(|| untrack(|| fit::card(study)))}
            </div>
        </div>
    }
    .into_any()
}
