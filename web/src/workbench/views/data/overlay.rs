//! On the Curves tab: hands the points to the time series, and tells their error under it.

use leptos::prelude::*;
use limiar_data::Measured;

use super::plots::{key, misfit};
use super::study::Study;
use super::{Overlay, link, store};
use crate::state::say;
use crate::workbench::Bench;

limiar_core::phrases! {
    ELSEWHERE: "Counts of new cases, and columns with a reporting fraction, are drawn on the Data tab.",
        "As contagens de casos novos e as colunas com fração notificada aparecem na aba Dados.";
}

pub fn caption() -> AnyView {
    let damaged_link = link::follow(Bench::get());
    if !store::is_at_home(Bench::get()) {
        return damaged_link;
    }
    let (study, Overlay(observed)) = (Study::new(), expect_context());
    Effect::new(move || observed.set(study.series.read().iter().filter_map(Measured::observed).collect()));
    let has_others = move || observed.read().len() < study.series.read().len();
    view! {
        {damaged_link}
        <div class="data-line" hidden=move || study.series.read().is_empty()>
            <span class="data-name">{store::name}</span>
            {key(study, |series| series.observed().is_some())}
            {move || has_others().then(|| view! { <span class="caption">{say(ELSEWHERE)}</span> })}
            {misfit(study)}
        </div>
    }
    .into_any()
}
