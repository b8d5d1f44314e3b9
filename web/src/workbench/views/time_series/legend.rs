//! The time series' legend, whose entries switch the series on and off.

use leptos::prelude::*;
use limiar_catalog::figures::View;
use limiar_core::Quantity;
use limiar_scenario::keys;
use limiar_views::{LEVELS, RINGS, default_series, levels, naming};

use crate::state::{Preferences, language, memo, say};
use crate::widgets::{swatch, symbol};
use crate::workbench::Bench;
use crate::workbench::forms::faint_key;

limiar_core::phrases! {
    SERIES: "Series to draw", "Séries a desenhar";
}

fn opening_series(bench: Bench) -> Vec<Quantity> {
    let model = bench.model();
    match bench.scenario.read_untracked().figure().map(|figure| figure.view) {
        Some(View::TimeSeries(names)) => names.iter().filter_map(|name| model.quantity(name)).collect(),
        _ => default_series(&model),
    }
}

/// The series that are switched on, in the model's order.
pub fn shown_series(bench: Bench) -> Memo<Vec<Quantity>> {
    let setting = bench.setting(keys::SERIES);
    memo(move |_| {
        let model = bench.model();
        let named = setting.get().map(|names| names.iter().filter_map(|name| model.quantity(name)).collect());
        let wanted: Vec<_> = named.unwrap_or_else(|| opening_series(bench));
        model.series().into_iter().filter(|quantity| wanted.contains(quantity)).collect()
    })
}

#[component]
pub fn Legend(shown: Memo<Vec<Quantity>>) -> impl IntoView {
    let (bench, theme) = (Bench::get(), Preferences::get().theme);
    let (model, opening) = (bench.model(), opening_series(bench));
    let mut series = model.series();
    series.sort_by_key(|quantity| !opening.contains(quantity));
    let pens = memo({
        let series = series.clone();
        move |_| naming::pens(&bench.model(), &series, &theme.get())
    });
    let toggle = move |quantity: Quantity| {
        let (model, shown, opening) = (bench.model(), shown.get_untracked(), opening_series(bench));
        let mut next = model.series();
        next.retain(|other| shown.contains(other) != (*other == quantity));
        let is_opening = next.len() == opening.len() && next.iter().all(|other| opening.contains(other));
        bench
            .set(keys::SERIES, (!is_opening).then(|| next.iter().map(|&on| model.variable(on).name.clone()).collect()));
    };
    let has_levels = memo(move |_| {
        levels::levels(&bench.equilibria.read()).iter().any(|point| point.state.iter().any(|value| value.abs() > 0.0))
    });
    let level_key = move || {
        view! { <span class="key" class:unused=move || !has_levels.get()><span class="level-sample" />{say(LEVELS)}</span> }
            .into_any()
    };
    let entry = |(index, quantity): (usize, Quantity)| {
        let label = move || bench.model().variable(quantity).label(language()).map(str::to_owned);
        view! {
            <button
                type="button"
                data-series=model.variable(quantity).name.clone()
                title=label
                aria-pressed=move || shown.read().contains(&quantity).to_string()
                on:click=move |_| toggle(quantity)
            >
                {move || swatch(pens.read()[index], &theme.get())}
                {symbol(&model.variable(quantity).symbol)}
                <span class="meaning">{label}</span>
            </button>
        }
    };
    view! {
        <div class="legend" role="group" aria-label=say(SERIES)>
            {series.into_iter().enumerate().map(entry).collect_view()}
            {crate::workbench::pins::pin_keys()}
            {faint_key(bench).unwrap_or_else(level_key)}
            {(!model.closed_forms.is_empty()).then(|| view! { <span class="key"><span class="ring" />{say(RINGS)}</span> })}
        </div>
    }
}
