//! The fit: ordered from the worker, and put on the sliders in one step that can be undone.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use leptos::prelude::*;
use limiar_core::Instance;
use limiar_core::locale::format_fixed;
use limiar_core::model::round_to_grain;
use limiar_data::fit::Fit;
use limiar_data::{Choices, Parcel};
use limiar_jobs::{Answer, Job, Request};

use super::free;
use super::store::{DATA, Study};
use crate::state::{language, memo, say};
use crate::workbench::Bench;
use crate::workbench::card::Card;
use crate::workbench::work::{NO_WORKER, Work};

/// The sliders get about six digits of each value.
const GRAIN: f64 = 1e-5;

limiar_core::phrases! {
    TITLE: "Fit by least squares", "Ajuste por mínimos quadrados";
    FIT: "Fit", "Ajustar";
    CANCEL: "Cancel", "Cancelar";
    FITTING: "Fitting", "Ajustando";
    APPLIED: "The sliders hold the fitted values.", "Os controles estão nos valores ajustados.";
    RETURN: "Go back to the fitted values", "Voltar aos valores ajustados";
    CORRELATION: "The strongest correlation is {value}, between {a} and {b}.", "A correlação mais forte é {value}, entre {a} e {b}.";
}

/// A fit says nothing once any of these has changed.
#[derive(Clone, PartialEq)]
struct Subject {
    base: Instance,
    file: Parcel,
    choices: Choices,
}

#[derive(Clone, PartialEq)]
struct Outcome {
    subject: Subject,
    fit: Fit,
    /// All the scenario's values, since the fit holds only with those that were not free.
    values: BTreeMap<String, f64>,
}

/// It outlasts a look at another tab.
static LAST: LazyLock<ArcRwSignal<Option<Outcome>>> = LazyLock::new(ArcRwSignal::default);

pub fn card(study: Study) -> AnyView {
    let (bench, free) = (study.bench, free::chosen(study.bench));
    let subject = memo(move |_| {
        let (file, base) = (DATA.read().as_ref()?.file.clone(), bench.scenario.read_untracked().base().clone());
        Some(Subject { base, file, choices: study.choices.get() })
    });
    let outcome = memo(move |_| LAST.get().filter(|last| subject.read().as_ref() == Some(&last.subject)));
    let fit = memo(move |_| outcome.get().map(|outcome| outcome.fit));

    let (order, values_before) = (RwSignal::new(None::<Request>), StoredValue::new(BTreeMap::new()));
    let work = Work::new(memo(move |_| order.get()));
    let is_fitting = memo(move |_| order.read().is_some());
    let start_or_cancel = move |_| {
        let subject = subject.get_untracked().filter(|_| !is_fitting.get_untracked());
        let job = subject.map(|subject| Job::fit(&subject.file, &subject.choices, &free.read_untracked()));
        values_before.set_value(bench.scenario.read_untracked().values().clone());
        work.answer.set(None);
        work.has_failed.set(false);
        order.set(job.map(|job| Request::new(&bench.instance.read_untracked(), &[], job)));
    };
    Effect::new(move || {
        _ = (subject.read(), free.read());
        order.set(None);
    });
    Effect::new(move || {
        let answer = work.answer.get().filter(|_| is_fitting.get_untracked() && !work.is_stale.get_untracked());
        if work.has_failed.get() || answer.is_some() {
            order.set(None);
        }
        if let Some((fit, subject)) = answer.and_then(|answer| answer.fit()).zip(subject.get_untracked()) {
            let rounded = |value: f64| if value == 0.0 { value } else { round_to_grain(value, GRAIN * value.abs()) };
            let mut values = values_before.get_value();
            values.extend(fit.estimates.iter().map(|estimate| (estimate.name.clone(), rounded(estimate.value))));
            untrack(|| apply(bench, &values));
            LAST.set(Some(Outcome { subject, fit, values }));
        }
    });

    let refusal = move || match work.answer.read().as_deref() {
        _ if work.has_failed.get() => Some(NO_WORKER.get(language()).to_owned()),
        Some(Answer::Refused(message)) => Some(message.get(language()).to_owned()),
        _ => None,
    };
    let is_applied = memo(move |_| Some(outcome.read().as_ref()?.values == *bench.scenario.read().values()));
    let go_back = move |_| outcome.get_untracked().into_iter().for_each(|outcome| apply(bench, &outcome.values));
    let status = move || match (is_fitting.get(), is_applied.get()) {
        (true, _) => view! { <progress aria-label=say(FITTING) value=move || work.progress.get() /> }.into_any(),
        (_, Some(true)) => view! { <span class="caption">{say(APPLIED)}</span> }.into_any(),
        (_, Some(false)) => {
            view! { <button type="button" class="quiet" on:click=go_back>{say(RETURN)}</button> }.into_any()
        }
        (_, None) => ().into_any(),
    };
    view! {
        <Card title=TITLE name="data-fit">
            {free::list(bench, free, fit)}
            <div class="fit-actions">
                {free::adder(bench, free)}
                <button type="button" class="button primary" on:click=start_or_cancel>
                    {move || (if is_fitting.get() { CANCEL } else { FIT }).get(language())}
                </button>
            </div>
            <div aria-live="polite">
                <div class="fit-status">{status}</div>
                {move || refusal().map(|why| view! { <p class="notice">{why}</p> })}
                {move || fit.get().map(|fit| remarks(bench, &fit))}
            </div>
        </Card>
    }
    .into_any()
}

/// The model ran at these values in the worker, so it accepts them.
fn apply(bench: Bench, values: &BTreeMap<String, f64>) {
    bench.edit(None, |scenario| _ = scenario.replace_values(values.clone()));
}

fn remarks(bench: Bench, fit: &Fit) -> AnyView {
    let model = bench.model();
    let symbol = |name: &str| model.quantity(name).map_or(name.to_owned(), |it| model.variable(it).symbol.to_string());
    let pairs = (0..fit.estimates.len()).flat_map(|b| (0..b).map(move |a| (fit.correlations[a][b], a, b)));
    let strongest = pairs.filter(|pair| pair.0.is_finite()).max_by(|x, y| x.0.abs().total_cmp(&y.0.abs()));
    let correlation = strongest.map(|(value, a, b)| {
        let [a, b] = [a, b].map(|index| symbol(&fit.estimates[index].name));
        CORRELATION.fill(language(), &[("value", &format_fixed(value, 3, language())), ("a", &a), ("b", &b)])
    });
    let warnings = fit.warnings.iter().map(|warning| warning.message(language(), &symbol));
    view! {
        {warnings.map(|warning| view! { <p class="notice">{warning}</p> }).collect_view()}
        <p class="caption">{correlation}</p>
    }
    .into_any()
}
