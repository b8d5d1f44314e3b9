//! What the reader must know before trusting the curves: unused parts of the link, broken assumptions, a stopped run.

use leptos::prelude::*;

use super::Bench;
use crate::state::{Router, language, memo, say};
use crate::widgets::{Icon, IconButton};

limiar_core::phrases! {
    LINK_PART: "Part of this link could not be used, and the model’s own values stand in its place.",
        "Parte deste link não pôde ser usada; no lugar dela valem os valores do próprio modelo.";
    NEGATIVE: "{name} is negative, which this model is not meant for.", "{name} é negativo, o que este modelo não prevê.";
    DISMISS: "Dismiss", "Fechar";
}

#[component]
pub fn Notices() -> impl IntoView {
    let (bench, router) = (Bench::get(), Router::get());
    let warnings = memo(move |_| {
        let stop = bench.solution.read().stopped.map(|stop| stop.message(language()));
        let (instance, model, scenario) = (bench.instance.read(), bench.model(), bench.scenario.read());
        let negative =
            model.inputs().find(|&input| instance.value(input) < 0.0 && scenario.base().range(input).low >= 0.0);
        let negative =
            negative.map(|input| NEGATIVE.fill(language(), &[("name", &model.variable(input).symbol.to_string())]));
        instance
            .warnings()
            .iter()
            .map(|warning| warning.get(language()).to_owned())
            .chain(negative)
            .chain(stop)
            .collect::<Vec<_>>()
    });
    let complaints = move || {
        let messages: Vec<_> = router.complaints.read().iter().map(|complaint| complaint.message(language())).collect();
        (!messages.is_empty()).then(|| {
            view! {
                <div class="notice" role="alert">
                    <p><strong>{say(LINK_PART)}</strong> " " {messages.join(" ")}</p>
                    <IconButton icon=Icon::CLOSE label=DISMISS action=move || router.tidy() />
                </div>
            }
        })
    };
    view! {
        {complaints}
        <div class="notices" role="status">
            {move || warnings.get().into_iter().map(|warning| view! { <p class="notice">{warning}</p> }).collect_view()}
        </div>
    }
}
