//! What the reader must know before trusting the curves: unused parts of the link, broken assumptions, a negative
//! population, too long a step, a run that rests on a switch, a stopped run.

use leptos::prelude::*;
use limiar_core::locale::format_number;
use limiar_core::{Options, Quantity, StopReason};
use limiar_scenario::Origin;
use limiar_views::largest_deviation;

use super::Bench;
use crate::state::{Router, language, memo, say};
use crate::widgets::{Icon, IconButton};

/// The error of a fixed step, as a share of a curve’s peak, at which the plot tells another story than the model.
const FAR: f64 = 0.2;

limiar_core::phrases! {
    LINK_PART: "Part of this link could not be used, and the model’s own values stand in its place.",
        "Parte deste link não pôde ser usada; no lugar dela valem os valores do próprio modelo.";
    NEGATIVE: "{name} is negative, which this model is not meant for.", "{name} é negativo, o que este modelo não prevê.";
    BY_STEP: "The method’s step is the cause: try a shorter one.", "A causa é o passo do método: tente um menor.";
    BY_TEXT: "Look for a term that takes from {name} even when {name} is 0. If {name} is no population and may be negative, add a range such as “in -1 .. 1” to line {line}.",
        "Procure um termo que retire de {name} mesmo quando {name} é 0. Se {name} não é uma população e pode ser negativo, acrescente à linha {line} um intervalo como “in -1 .. 1”.";
    FAR_OFF: "With this step the curves are far from the model’s own, which the sentence above describes. Try a shorter step.",
        "Com este passo, as curvas se afastam muito da solução do modelo, que é a descrita na frase acima. Tente um passo menor.";
    ON_A_SWITCH: "From t = {first} to t = {last} the run rests on a switch: a test on a state flips back and forth, and the curves follow the average of its two sides.",
        "De t = {first} a t = {last}, a simulação fica presa em uma mudança de regra: uma condição sobre um estado alterna sem parar, e as curvas seguem a média dos dois casos.";
    SHORTEN: "Try a shorter time span, or a longer step if you chose one.",
        "Tente uma duração menor ou, se você escolheu um passo, um passo maior.";
    SPAN_CUT: "The “time” line asks for a span of {asked}. The limit is {limit}, so the run goes no further.",
        "A linha “time” pede uma duração de {asked}. O limite é {limit}, e a simulação não passa dele.";
    DISMISS: "Dismiss", "Fechar";
}

#[component]
pub fn Notices() -> impl IntoView {
    let (bench, router) = (Bench::get(), Router::get());
    let warnings = memo(move |_| {
        let (instance, model, scenario) = (bench.instance.read(), bench.model(), bench.scenario.read());
        let negative =
            model.inputs().find(|&input| instance.value(input) < 0.0 && scenario.base().range(input).low >= 0.0);
        let negative =
            negative.map(|input| NEGATIVE.fill(language(), &[("name", &model.variable(input).symbol.plain())]));
        let cut = scenario.is_span_cut().then(|| {
            let [asked, limit] =
                [scenario.instance().until(), Options::LONGEST_TIME].map(|span| format_number(span, 4, language()));
            SPAN_CUT.fill(language(), &[("asked", &asked), ("limit", &limit)])
        });
        instance
            .warnings()
            .iter()
            .map(|warning| warning.get(language()).to_owned())
            .chain(negative.or_else(|| negative_population(bench)).or_else(|| far_off(bench)))
            .chain(on_a_switch(bench))
            .chain(cut)
            .chain(stop(bench))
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
    let negative = bench.negative.get()?;
    let message = solution.negative_message(negative, language());
    let is_typed = matches!(bench.scenario.read_untracked().origin(), Origin::Own(_));
    let advice = match bench.reference.get() {
        Some(accurate) if accurate.first_negative().is_none() => BY_STEP,
        _ if is_typed && matches!(negative.quantity, Quantity::State(_)) => BY_TEXT,
        _ => return Some(message),
    };
    let variable = solution.instance().model().variable(negative.quantity);
    let blanks = [("name", variable.name.as_str()), ("line", &variable.span.line.to_string())];
    Some(format!("{message} {}", advice.fill(language(), &blanks)))
}

fn far_off(bench: Bench) -> Option<String> {
    let deviation = largest_deviation(&bench.solution.read(), &*bench.reference.get()?)?;
    (bench.options.get().method.is_fixed_step() && deviation.share > FAR).then(|| FAR_OFF.fill(language(), &[]))
}

fn on_a_switch(bench: Bench) -> Option<String> {
    let [first, last] = bench.solution.read().time_on_switch()?.map(|time| format_number(time, 3, language()));
    Some(ON_A_SWITCH.fill(language(), &[("first", &first), ("last", &last)]))
}

fn stop(bench: Bench) -> Option<String> {
    let stop = bench.solution.read().stopped?;
    let advice = if stop.reason == StopReason::Budget { SHORTEN.get(language()) } else { "" };
    Some(format!("{} {advice}", bench.solution.read().stop_message(language())?).trim_end().to_owned())
}
