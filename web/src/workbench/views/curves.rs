//! The time series and the phase portrait or, with chance, the outbreaks: side by side, or on a narrow screen one at a time.

use std::sync::Arc;

use leptos::prelude::*;
use limiar_scenario::keys;
use limiar_views::Underlay;

use super::portrait::{self, PhasePortrait};
use super::time_series::{self, TimeSeriesCard};
use crate::lazy::lazy;
use crate::state::memo;
use crate::widgets::Toggle;
use crate::workbench::Bench;

limiar_core::phrases! {
    OUTBREAKS: "Outbreaks", "Surtos";
}

/// The stochastic runs, which the time series draws once the part that orders them has handed them over.
#[derive(Clone, Copy)]
pub struct Chance {
    pub is_on: Memo<bool>,
    pub underlay: RwSignal<Option<Arc<dyn Underlay>>>,
}

#[component]
pub fn Curves() -> impl IntoView {
    let bench = Bench::get();
    let setting = bench.setting(keys::PHASE_FIRST);
    let is_phase_first = memo(move |_| setting.get() == Some(true));
    let chance = bench.setting(keys::CHANCE);
    let has_chance = memo(move |_| chance.get() == Some(true));
    provide_context(Chance { is_on: has_chance, underlay: RwSignal::new(None) });
    let second = move || match has_chance.get() {
        true => untrack(|| lazy!(later, super::chance::outbreaks)),
        false => untrack(|| lazy!(analysis, || PhasePortrait().into_any())),
    };
    let show_second = move |_: bool| bench.set(keys::PHASE_FIRST, Some(true));
    let second_switch = move || {
        let label = if has_chance.get() { OUTBREAKS } else { portrait::SHORT_TITLE };
        view! { <Toggle label is_on=is_phase_first set=show_second /> }
    };
    view! {
        <div class="pair" class:second-first=is_phase_first class:by-chance=has_chance>
            <div class="pair-switch">
                <Toggle
                    label=time_series::TITLE
                    is_on=Signal::derive(move || !is_phase_first.get())
                    set=move |_: bool| bench.set(keys::PHASE_FIRST, None)
                />
                {second_switch}
            </div>
            <TimeSeriesCard />
            {second}
        </div>
    }
}
