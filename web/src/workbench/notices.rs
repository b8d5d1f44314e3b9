//! What the reader must know before trusting the curves: unused parts of the link, broken assumptions, a negative
//! population, a stopped run.

use leptos::prelude::*;
use limiar_core::locale::format_number;
use limiar_core::{Options, Quantity};
use limiar_scenario::Origin;

use super::Bench;
use crate::state::{Router, language, memo, say};
use crate::widgets::{Icon, IconButton};

limiar_core::phrases! {
    LINK_PART: "Part of this link could not be used, and the model’s own values stand in its place.",
        "Parte deste link não pôde ser usada; no lugar dela valem os valores do próprio modelo.";
    NEGATIVE: "{name} is negative, which this model is not meant for.", "{name} é negativo, o que este modelo não prevê.";
    BY_STEP: "The method’s step is the cause: try a shorter one.", "A causa é o passo do método: tente um menor.";
    BY_TEXT: "Look for a loss from {name} that goes on at 0 or, if {name} may be negative, give it a range such as “in -1 .. 1”.",
        "Procure uma saída de {name} que continue quando chega a 0 ou, se {name} pode ser negativo, dê-lhe um intervalo como “in -1 .. 1”.";
    SPAN_CUT: "The “time” line asks for a span of {asked}. The limit is {limit}, so the run goes no further.",
        "A linha “time” pede uma duração de {asked}. O limite é {limit}, e a simulação não passa dele.";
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
        let cut = scenario.is_span_cut().then(|| {
            let [asked, limit] =
                [scenario.instance().until(), Options::LONGEST_TIME].map(|span| format_number(span, 4, language()));
            SPAN_CUT.fill(language(), &[("asked", &asked), ("limit", &limit)])
        });
        instance
            .warnings()
            .iter()
            .map(|warning| warning.get(language()).to_owned())
            .chain(negative.or_else(|| negative_population(bench)))
            .chain(cut)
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

fn negative_population(bench: Bench) -> Option<String> {
    let solution = bench.solution.get();
    let negative = solution.first_negative()?;
    let message = solution.negative_message(negative, language());
    let is_typed = matches!(bench.scenario.read_untracked().origin(), Origin::Own(_));
    let advice = match bench.reference.get() {
        Some(accurate) if accurate.first_negative().is_none() => BY_STEP,
        _ if is_typed && matches!(negative.quantity, Quantity::State(_)) => BY_TEXT,
        _ => return Some(message),
    };
    let name = &solution.instance().model().variable(negative.quantity).name;
    Some(format!("{message} {}", advice.fill(language(), &[("name", name)])))
}
