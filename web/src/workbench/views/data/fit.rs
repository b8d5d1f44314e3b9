//! The fit: ordered from the worker, and put on the sliders in one step that can be undone.

use std::collections::BTreeMap;

use leptos::prelude::*;
use limiar_core::locale::{format_fixed, format_number};
use limiar_core::model::round_to_grain;
use limiar_data::fit::{Inference, Wanted};
use limiar_jobs::{Answer, Job, Request};

use super::comparison::comparison;
use super::outcome::{self, Outcome, Results};
use super::study::Study;
use super::{free, observation, store};
use crate::state::{language, memo, say};
use crate::workbench::Bench;
use crate::workbench::card::Card;
use crate::workbench::work::{NO_WORKER, Work};

/// The sliders get about six digits of each value.
const GRAIN: f64 = 1e-5;
/// Past this k, the negative binomial adds nothing to Poisson's variance at any likely count.
const POISSON_LIKE: f64 = 1e6;

limiar_core::phrases! {
    TITLE: "Fit the model", "Ajuste do modelo";
    FIT: "Fit", "Ajustar";
    CANCEL: "Cancel", "Cancelar";
    FITTING: "Fitting", "Ajustando";
    APPLIED: "The sliders hold the fitted values.", "Os controles estão nos valores ajustados.";
    MOVED: "Out of date: the sliders have moved.", "Desatualizado: os controles mudaram.";
    RETURN: "Go back to the fitted values", "Voltar aos valores ajustados";
    OUTDATED: "Out of date: the model, the data or the settings have changed since this fit.",
        "Desatualizado: o modelo, os dados ou as opções mudaram depois deste ajuste.";
    CORRELATION: "The strongest correlation is {value}, between {a} and {b}. ", "A correlação mais forte é {value}, entre {a} e {b}. ";
    DISPERSION: "The dispersion is k = {value} (variance μ + μ²/k). ", "O parâmetro de dispersão é k = {value} (variância μ + μ²/k). ";
    STARRED: "* A bound has a part in this end. ", "* Um limite imposto influi neste extremo. ";
    ALL_REPORTED: "This fit takes every infection to be reported, and the starting values to be right. Where they may not be, also fit the fraction reported and the infected at the start.",
        "Este ajuste supõe que toda infecção é notificada e que os valores iniciais estão certos. Se não for o caso, ajuste também a fração notificada e os infectados no início.";
    NO_INTERVALS: "There are too many points for intervals. ", "Há pontos demais para calcular intervalos. ";
}

pub fn card(study: Study, results: Results) -> AnyView {
    let (bench, Results { free, subject, shown, is_outdated, .. }) = (study.bench, results);
    let (order, values_before) = (RwSignal::new(None::<Request>), StoredValue::new(BTreeMap::new()));
    let work = Work::new(memo(move |_| order.get()));
    let is_fitting = memo(move |_| order.read().is_some());
    let start_or_cancel = move |_| {
        let subject = subject.get_untracked().filter(|_| !is_fitting.get_untracked());
        let job = subject.map(|subject| Job::estimation(&subject.setup, &subject.free));
        values_before.set_value(bench.scenario.read_untracked().values().clone());
        work.answer.set(None);
        work.has_failed.set(false);
        order.set(job.map(|job| Request::new(&bench.instance.read_untracked(), &[], job)));
    };
    Effect::new(move || {
        subject.track();
        order.set(None);
    });
    Effect::new(move || {
        let answer = work.answer.get().filter(|_| is_fitting.get_untracked() && !work.is_stale.get_untracked());
        if work.has_failed.get() || answer.is_some() {
            order.set(None);
        }
        if let Some(inference) = answer.and_then(|answer| answer.inference()) {
            untrack(|| take(study, results, inference, values_before.get_value()));
        }
    });

    let refusal = move || match work.answer.read().as_deref() {
        _ if work.has_failed.get() => Some(NO_WORKER.get(language()).to_owned()),
        Some(Answer::Refused(message)) => Some(message.get(language()).to_owned()),
        _ => None,
    };
    let is_applied = memo(move |_| Some(shown.read().as_ref()?.values == *bench.scenario.read().values()));
    let go_back = move |_| shown.get_untracked().into_iter().for_each(|outcome| apply(bench, &outcome.values));
    let status = move || match (is_fitting.get(), is_applied.get()) {
        (true, _) => view! { <progress aria-label=say(FITTING) value=move || work.progress.get() /> }.into_any(),
        _ if is_outdated.get() => view! { <p class="notice">{say(OUTDATED)}</p> }.into_any(),
        (_, Some(true)) => view! { <span class="caption">{say(APPLIED)}</span> }.into_any(),
        (_, Some(false)) => view! {
            <span class="caption">{say(MOVED)}</span>
            <button type="button" class="quiet" on:click=go_back>{say(RETURN)}</button>
        }
        .into_any(),
        (_, None) => ().into_any(),
    };
    view! {
        <Card title=TITLE name="data-fit">
            {observation::outnumbered(study)}
            {observation::controls(study)}
            {free::list(study, results)}
            <div class="fit-actions">
                {free::adder(study, free)}
                <button type="button" class="button primary" on:click=start_or_cancel>
                    {move || (if is_fitting.get() { CANCEL } else { FIT }).get(language())}
                </button>
            </div>
            <div aria-live="polite">
                <div class="fit-status">{status}</div>
                {move || refusal().map(|why| view! { <p class="notice">{why}</p> })}
                {move || shown.get().map(|outcome| remarks(&outcome))}
            </div>
            {comparison(results)}
        </Card>
    }
    .into_any()
}

/// Puts the estimates on the sliders and in the reporting fractions' fields, and keeps the fit.
fn take(study: Study, results: Results, inference: Inference, mut values: BTreeMap<String, f64>) {
    let series = study.series.get();
    for estimate in &inference.fit.estimates {
        let value =
            if estimate.value == 0.0 { 0.0 } else { round_to_grain(estimate.value, GRAIN * estimate.value.abs()) };
        match series.iter().find(|it| it.reporting_name() == estimate.name) {
            Some(series) => {
                store::change(&|data| data.observation.set_reporting(&series.column, value.max(f64::MIN_POSITIVE)))
            }
            None => _ = values.insert(estimate.name.clone(), value),
        }
    }
    apply(study.bench, &values);
    let is_whole = |it: &limiar_data::Measured| {
        it.measure.counted().is_some()
            && it.reporting == 1.0
            && inference.fit.estimates.iter().all(|free| free.name != it.reporting_name())
    };
    let assumes_all_reported = series.iter().any(is_whole);
    if let Some(subject) = results.subject.get() {
        outcome::keep(Outcome {
            subject,
            inference,
            values,
            home: store::home(study.bench),
            series: series.len(),
            assumes_all_reported,
        });
    }
}

/// The model ran at these values in the worker, so it accepts them.
fn apply(bench: Bench, values: &BTreeMap<String, f64>) {
    bench.edit(None, |scenario| _ = scenario.replace_values(values.clone()));
}

fn remarks(outcome: &Outcome) -> AnyView {
    let Inference { fit, cautions, dispersions, profiles, .. } = &outcome.inference;
    let symbol = |name: &str| outcome.called(name, language());
    let mut caption = String::new();
    if profiles.iter().any(|it| (0..2).any(|end| it.is_open[end] && it.interval[end].is_finite())) {
        caption += STARRED.get(language());
    }
    if fit.points * fit.estimates.len() > Wanted::MOST_PROFILED {
        caption += NO_INTERVALS.get(language());
    }
    let pairs = (0..fit.estimates.len()).flat_map(|b| (0..b).map(move |a| (fit.correlations[a][b], a, b)));
    if let Some((value, a, b)) = pairs.filter(|pair| pair.0.is_finite()).max_by(|x, y| x.0.abs().total_cmp(&y.0.abs()))
    {
        let [a, b] = [a, b].map(|index| symbol(&fit.estimates[index].name));
        caption +=
            &CORRELATION.fill(language(), &[("value", &format_fixed(value, 3, language())), ("a", &a), ("b", &b)]);
    }
    if !dispersions.is_empty() {
        let each = dispersions
            .iter()
            .map(|&k| if k > POISSON_LIKE { "∞".to_owned() } else { format_number(k, 3, language()) });
        caption += &DISPERSION.fill(language(), &[("value", &each.collect::<Vec<_>>().join("; "))]);
    }
    let is_troubled = !(fit.warnings.is_empty() && cautions.is_empty());
    let warnings = fit.warnings.iter().map(|warning| warning.message(language(), &symbol));
    let warnings = warnings.chain(cautions.iter().map(|caution| caution.message(language(), &symbol)));
    view! {
        {warnings.map(|warning| view! { <p class="notice">{warning}</p> }).collect_view()}
        {outcome.assumes_all_reported.then(|| view! { <p class="caption" class:notice=is_troubled>{say(ALL_REPORTED)}</p> })}
        <p class="caption">{caption}</p>
    }
    .into_any()
}
