//! "Predict first": the question that stands in the verdict's place while the results are held.

use leptos::prelude::*;
use limiar_core::locale::format_number;
use limiar_scenario::keys;
use limiar_views::compare::differing_inputs;

use crate::dom::focus_on;
use crate::state::{language, say};
use crate::widgets::{Toggle, symbol};
use crate::workbench::Bench;

const MOST_CHANGES_NAMED: usize = 3;

limiar_core::phrases! {
    QUESTION: "What will happen?", "O que vai acontecer?";
    EARLIER: "Earlier curves", "Curvas anteriores";
    REVEAL: "Reveal", "Revelar";
}

pub fn toggle(bench: Bench) {
    bench.edit(None, |scenario| scenario.set_predicting(scenario.get(keys::PREDICT).is_none()));
}

/// Shows or hides the curves that are being held.
pub fn toggle_earlier(bench: Bench) {
    bench.edit(None, |scenario| scenario.set(keys::PREDICT, scenario.get(keys::PREDICT).map(|hides| !hides)));
}

pub fn question() -> AnyView {
    let bench = Bench::get();
    let predict = bench.setting(keys::PREDICT);
    let changes = move || {
        let (held, present) = (bench.instance.get(), bench.scenario.read().instance().clone());
        let change = |input| {
            let [before, after] = [&held, &present].map(|values| format_number(values.value(input), 4, language()));
            view! { <span>{symbol(&held.model().variable(input).symbol)} {format!(": {before} → {after}")}</span> }
        };
        differing_inputs(&[&held, &present]).into_iter().take(MOST_CHANGES_NAMED).map(change).collect_view()
    };
    let reveal = move |_| {
        toggle(bench);
        focus_on(".desk");
    };
    view! {
        <div class="verdict question">
            <p><strong>{say(QUESTION)}</strong> {changes}</p>
            <Toggle label=EARLIER is_on=Signal::derive(move || predict.get() == Some(false)) set=move |_: bool| toggle_earlier(bench) />
            <button type="button" class="button primary" on:click=reveal>{say(REVEAL)}</button>
        </div>
    }
    .into_any()
}
