//! Stochastic runs on the Curves tab: the line under the time series that orders them, and the card of their outbreaks.

use std::sync::{Arc, LazyLock};

use leptos::prelude::*;
use limiar_core::Instance;
use limiar_jobs::batch::Batch;
use limiar_plots::Plot;
use limiar_scenario::{Ordinal, Positive, keys};
use limiar_views::Underlay;
use limiar_views::chance::{OUTCOMES, Scatter};

use super::curves::{Chance, OUTBREAKS};
use super::time_series::shown_series;
use crate::state::{language, memo, say};
use crate::widgets::{PlotCanvas, PlotHandle, Veil, optional_number, term};
use crate::workbench::Bench;
use crate::workbench::card::Card;
use crate::workbench::controls::select;
use crate::workbench::pool::{Pooled, ordered};

const RUNS: usize = 1000;
/// With more series than this there are fewer runs, so that the page holds no more values.
const SERIES_WITH_ALL_RUNS: usize = 12;

limiar_core::phrases! {
    AGAIN: "Draw again", "Sortear de novo";
    POPULATION: "Population", "População";
    SHOW: "Histogram of", "Histograma de";
    PAIRED: "The events that the derivatives were taken to mean", "Os eventos deduzidos das derivadas";
    PAIRED_NOTE: "Other flows could give the same derivatives, and scatter differently. To choose, write the model as flows.",
        "Outros fluxos poderiam dar as mesmas derivadas, com outra dispersão. Para escolher, escreva o modelo com fluxos.";
    NO_INFECTED: "No state is known to be infected, so there are no outbreaks to count. Add a line such as “infected I”.",
        "Nenhum estado é reconhecido como infectado, e por isso não há surtos a contar. Acrescente uma linha como “infected I”.";
    DESCRIPTION: "Histogram of the runs’ outbreaks.", "Histograma dos surtos das simulações.";
    WHAT_IS_IT: "Stochastic runs", "Simulações estocásticas";
}

/// The two views stand in different cards.
static LATEST: LazyLock<ArcRwSignal<Option<Arc<Scatter>>>> = LazyLock::new(ArcRwSignal::default);

/// The seed of the address, and a button that takes the next.
pub fn seed(bench: Bench) -> (Memo<u32>, AnyView) {
    let setting = bench.setting(keys::SEED);
    let seed = memo(move |_| setting.get().map_or(1, |Ordinal(place)| (place as u32).wrapping_add(1)));
    let next = move |_| bench.set(keys::SEED, Some(Ordinal(seed.get_untracked() as usize % 1_000_000_000)));
    (seed, view! { <button type="button" class="quiet draw-again" on:click=next>{say(AGAIN)}</button> }.into_any())
}

fn has_shares(instance: &Instance) -> bool {
    instance.initial_state().iter().any(|value| (f64::MIN_POSITIVE..1.0).contains(value))
}

pub fn runs() -> AnyView {
    let (bench, Chance { underlay, .. }) = (Bench::get(), expect_context());
    let (shown, (seed, again), population) = (shown_series(bench), seed(bench), bench.setting(keys::POPULATION));
    // A size that is left over from an earlier text must not multiply head counts.
    let is_in_shares =
        memo(move |_| has_shares(&bench.instance.read()) || has_shares(bench.scenario.read_untracked().base()));
    let Pooled { work, gathered, .. } = Pooled::new(memo(move |_| {
        let quantities = shown.get();
        let count = (RUNS * SERIES_WITH_ALL_RUNS / quantities.len().max(SERIES_WITH_ALL_RUNS)) as u32;
        let population = population.get().filter(|_| is_in_shares.get()).map(|size| size.0);
        ordered(
            &bench.instance.read(),
            &[],
            Batch::Runs { quantities, until: bench.until(), seed: seed.get(), population, count },
        )
    }));
    Effect::new(move || {
        let scatter = gathered.get().and_then(|gathered| Scatter::of(bench.model(), &gathered)).map(Arc::new);
        underlay.set(scatter.clone().map(|it| it as Arc<dyn Underlay>));
        LATEST.set(scatter);
    });
    on_cleanup(move || {
        underlay.try_set(None);
        LATEST.set(None);
    });
    let size = move || {
        let set = Callback::new(move |size: Option<f64>| {
            bench.set(keys::POPULATION, size.map(|size| Positive(size.max(1.0))))
        });
        optional_number(
            keys::POPULATION.name.to_owned(),
            POPULATION,
            Signal::stored(String::new()),
            Signal::derive(move || Some(population.get()?.0)),
            set,
        )
    };
    view! {
        <div class="chance-line work" aria-busy=move || (work.progress.get() < 1.0).to_string()>
            <progress aria-label=say(WHAT_IS_IT) value=move || work.progress.get() />
            <p class="caption" hidden=move || work.trouble().is_some()>
                {term("stochastic-run", say(WHAT_IS_IT).into_any())}{move || LATEST.read().as_ref().map(|it| it.key(language()))}
            </p>
            {move || work.trouble().map(|why| view! { <p class="notice" role="alert">{why}</p> })}
            <div class="choice-row">{move || is_in_shares.get().then(|| untrack(size))} {again}</div>
        </div>
    }
    .into_any()
}

pub fn outbreaks() -> AnyView {
    let (bench, Veil(is_veiled)) = (Bench::get(), expect_context());
    let setting = bench.setting(keys::HISTOGRAM);
    let outcome = memo(move |_| setting.get().map_or(0, |place| place.0.min(OUTCOMES.len() - 1)));
    let has_hosts = memo(move |_| LATEST.read().as_ref().map(|it| !it.overview.hosts.is_empty()));
    let axes = bench.steady_axes(move || _ = outcome.get());
    let plot = PlotHandle::new(move |size, theme| match LATEST.get().filter(|it| !it.overview.hosts.is_empty()) {
        Some(scatter) => axes.with(|memory| scatter.histogram(outcome.get(), size, theme, memory)),
        None => Plot::blank(size, theme),
    });
    let options = Signal::derive(|| OUTCOMES.iter().map(|name| name.get(language()).to_owned()).collect());
    let choose = Callback::new(move |place: usize| bench.set(keys::HISTOGRAM, (place > 0).then_some(Ordinal(place))));
    let fates = move || match has_hosts.get().filter(|_| !is_veiled.get())? {
        true => Some(LATEST.read().as_ref()?.fates(language())),
        false => Some(NO_INFECTED.get(language()).to_owned()),
    };
    let flows = memo(move |_| LATEST.read().as_ref().map(|it| it.overview.paired_flows.join("\n")).unwrap_or_default());
    view! {
        <Card title=OUTBREAKS name="outbreaks">
            <PlotCanvas plot label=Signal::derive(|| DESCRIPTION.fill(language(), &[])) />
            <div class="choices" hidden=move || has_hosts.get() != Some(true)><div class="choice-row">{select(keys::HISTOGRAM.name, SHOW, options, Signal::derive(move || Some(outcome.get())), choose)}</div></div>
            <p class="fates">{fates}</p>
            {move || LATEST.read().as_ref()?.counted(language()).map(|text| view! { <p class="caption">{text}</p> })}
            <details class="paired" hidden=move || flows.read().is_empty()>
                <summary>{say(PAIRED)}</summary>
                <pre tabindex="0">{flows}</pre>
                <p class="caption">{say(PAIRED_NOTE)}</p>
            </details>
        </Card>
    }
    .into_any()
}
