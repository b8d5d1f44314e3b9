//! The Uncertainty tab: ranges for some values, what follows from them, and which of them matters.

mod ranges;

use std::sync::Arc;

use leptos::prelude::*;
use limiar_core::locale::{Language, Phrase};
use limiar_jobs::batch::Batch;
use limiar_plots::{Plot, Size, Theme};
use limiar_scenario::{MeasureKind, keys};
use limiar_uncertainty::Plan;
use limiar_views::compare::telling_series;
use limiar_views::uncertainty::Uncertain;

use super::analysis::choices::{OF, measure_choice, quantity_choice_or};
use crate::state::{derived, language, memo, say};
use crate::widgets::{PlotCanvas, PlotHandle};
use crate::workbench::Bench;
use crate::workbench::card::Card;
use crate::workbench::controls::switch;
use crate::workbench::pool::{Pooled, ordered};
use crate::workbench::work::Work;

/// A power of two, at which Sobol's sequence is most even.
const SAMPLES: usize = 1024;

limiar_core::phrases! {
    RANGES: "Uncertain values", "Valores incertos";
    BANDS: "Range of the curve", "Faixa da curva";
    DISTRIBUTION: "Distribution", "Distribuição";
    OF_R0: "Distribution of R₀", "Distribuição do R₀";
    TORNADO: "One at a time", "Um de cada vez";
    INDICES: "Which matters most", "Qual pesa mais";
    SCATTER: "The samples", "As amostras";
    SOBOL: "Sobol", "Sobol";
    BANDS_KEY: "Dotted: the median at each time. Bands: the middle 50% and 90% of the samples.",
        "Pontilhado: a mediana em cada instante. Faixas: os 50% e os 90% centrais das amostras.";
    TORNADO_KEY: "Each value goes to its low end (blue) and its high end (red), with the others at their medians.",
        "Cada valor vai ao seu extremo inferior (azul) e ao superior (vermelho), com os outros nas suas medianas.";
    PRCC_KEY: "The partial rank correlation says how steadily the result follows a value, and not by how much. Lines: 95% intervals.",
        "A correlação parcial de postos diz com que regularidade o resultado acompanha um valor, e não o quanto ele muda. Linhas: intervalos de 95%.";
    SOBOL_KEY: "Faint: the variance that a value explains alone. Solid: with its interactions too. Lines: 95% intervals.",
        "Barra fraca: a variância que um valor explica sozinho. Barra cheia: somando as suas interações. Linhas: intervalos de 95%.";
}

type Found = Memo<Option<Arc<Uncertain>>>;

pub fn uncertainty() -> AnyView {
    let bench = Bench::get();
    let (ranges, editor) = ranges::editor(bench);
    let (kind, kind_menu) = measure_choice(bench, keys::RESULT, MeasureKind::Peak);
    let (quantity, quantity_menu) = quantity_choice_or(OF, keys::RESULT_OF, telling_series(&bench.model()));
    let (seed, again) = super::chance::seed(bench);
    let sobol = bench.setting(keys::SOBOL);
    let Pooled { work, gathered, .. } = Pooled::new(memo(move |_| {
        let vary: Vec<_> = ranges.read().iter().map(|range| (range.input, range.law())).collect();
        let inputs: Vec<_> = vary.iter().map(|(input, _)| *input).collect();
        let mut plan = Plan::new(vary, kind.get().of(quantity.get()));
        plan.until = Some(bench.until());
        plan.samples = SAMPLES;
        plan.seed = seed.get();
        plan.sobol = sobol.get() == Some(true);
        plan.curves = vec![quantity.get()];
        ordered(&bench.instance.read(), &inputs, Batch::Samples(plan)).filter(|_| !inputs.is_empty())
    }));
    let found: Found =
        derived(move || Uncertain::of(&bench.instance.read_untracked(), &*gathered.get()?).map(Arc::new));
    let plot = move |label, draw| plotted(work, found, label, draw);
    let said = move |write: fn(&Uncertain, Language) -> String| view! { <p class="caption">{move || found.get().map(|it| write(&it, language()))}</p> };
    let warnings = move || {
        let all = found.get().map(|it| it.warnings(language())).unwrap_or_default();
        all.into_iter().map(|warning| view! { <p class="notice">{warning}</p> }).collect_view()
    };
    let has_r0 = move || found.get().is_none_or(|it| it.findings.chance_above_threshold().is_some());
    let distribution = Signal::derive(move || if has_r0() { OF_R0 } else { DISTRIBUTION });
    let indices_key = move || if sobol.get() == Some(true) { SOBOL_KEY } else { PRCC_KEY }.get(language());
    view! {
        <div class="uncertain">
            <Card title=RANGES name="ranges">
                {editor}
                <div class="choices">
                    <div class="choice-row">{kind_menu}<div hidden=move || kind.get() == MeasureKind::R0>{quantity_menu}</div></div>
                    {again}
                </div>
            </Card>
            <Card title=BANDS name="bands">{plot(BANDS, Uncertain::bands)}<p class="caption">{say(BANDS_KEY)}</p></Card>
            <Card title=distribution name="distribution">{plot(DISTRIBUTION, Uncertain::histogram)}{said(Uncertain::about_r0)}</Card>
            <Card title=INDICES name="indices" tools=|| switch(SOBOL, keys::SOBOL, false)>
                {plot(INDICES, Uncertain::indices)}
                {warnings}
                <p class="caption">{indices_key}</p>
            </Card>
            <Card title=TORNADO name="tornado">{plot(TORNADO, Uncertain::tornado)}<p class="caption">{say(TORNADO_KEY)}</p></Card>
            <Card title=SCATTER name="scatter">{plot(SCATTER, Uncertain::scatter)}{said(Uncertain::about_the_measure)}</Card>
        </div>
    }
    .into_any()
}

fn plotted(work: Work, found: Found, label: Phrase, draw: fn(&Uncertain, Size, &Theme) -> Plot) -> AnyView {
    let plot = PlotHandle::new(move |size, theme| {
        found.get().map_or_else(|| Plot::blank(size, theme), |it| draw(&it, size, theme))
    });
    work.frame(view! { <PlotCanvas plot label=Signal::derive(move || label.fill(language(), &[])) /> }.into_any())
}
