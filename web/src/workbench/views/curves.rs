//! The time series and the phase portrait: side by side, or on a narrow screen one at a time.

use leptos::prelude::*;
use limiar_scenario::keys;

use super::portrait::{self, PhasePortrait};
use super::time_series::{self, TimeSeriesCard};
use crate::lazy::lazy;
use crate::state::memo;
use crate::widgets::Toggle;
use crate::workbench::Bench;

#[component]
pub fn Curves() -> impl IntoView {
    let bench = Bench::get();
    let setting = bench.setting(keys::PHASE_FIRST);
    let is_phase_first = memo(move |_| setting.get() == Some(true));
    view! {
        <div class="pair" class:second-first=is_phase_first>
            <div class="pair-switch">
                <Toggle
                    label=time_series::TITLE
                    is_on=Signal::derive(move || !is_phase_first.get())
                    set=move |_: bool| bench.set(keys::PHASE_FIRST, None)
                />
                <Toggle label=portrait::SHORT_TITLE is_on=is_phase_first set=move |_: bool| bench.set(keys::PHASE_FIRST, Some(true)) />
            </div>
            <TimeSeriesCard />
            {lazy!(analysis, || PhasePortrait().into_any())}
        </div>
    }
}
