//! On the Curves tab: hands the points to the time series, and tells their error under it.

use leptos::prelude::*;

use super::Overlay;
use super::plots::{key, misfit};
use super::store::{self, DATA, Study};
use crate::workbench::Bench;

pub fn caption() -> AnyView {
    // Data that were loaded for one built-in model do not turn up uninvited on another.
    let home = store::home(Bench::get());
    if !DATA.read_untracked().as_ref().is_some_and(|data| home.is_none() || data.home == home) {
        return ().into_any();
    }
    let (study, Overlay(observed)) = (Study::new(), expect_context());
    Effect::new(move || observed.set(study.with_observations(|it| it.series.clone()).unwrap_or_default()));
    view! {
        <div class="data-line" hidden=move || observed.read().is_empty()>
            <span class="data-name">{store::name}</span>
            {key(study)}
            {misfit(study)}
        </div>
    }
    .into_any()
}
