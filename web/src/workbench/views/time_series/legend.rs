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
    BY_GROUP: "by group", "por grupo";
    TOTAL: "{name}, in all", "{name}, no total";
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
    let series = model.series();
    // A family's groups follow its total.
    let is_opened = |whole: Quantity| opening.iter().any(|&it| model.whole_of(it) == whole);
    let first_of = |quantity: Quantity| {
        model.structure.family(&model.variable(quantity).name).map_or(quantity, |it| it.members[0])
    };
    let mut ranked: Vec<_> =
        series.iter().map(|&it| (!is_opened(model.whole_of(it)), first_of(it), model.whole_of(it) != it, it)).collect();
    limiar_core::sort_few(&mut ranked, |a, b| a < b);
    let series: Vec<_> = ranked.into_iter().map(|rank| rank.3).collect();
    let pens = memo({
        let series = series.clone();
        move |_| naming::pens(&bench.model(), &series, &theme.get())
    });
    let change = move |is_on: &dyn Fn(Quantity, bool) -> bool| {
        let (model, shown, opening) = (bench.model(), shown.get_untracked(), opening_series(bench));
        let mut next = model.series();
        next.retain(|other| is_on(*other, shown.contains(other)));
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
    let has_groups =
        move |whole: Quantity| shown.read().iter().any(|&it| it != whole && bench.model().whole_of(it) == whole);
    let groups_switch = move |whole: Quantity| {
        let switch = move |_| {
            let (model, had_groups) = (bench.model(), untrack(|| has_groups(whole)));
            change(&|other, is_on| if model.whole_of(other) == whole { (other == whole) == had_groups } else { is_on });
        };
        let name = bench.model().variable(whole).name.clone();
        view! { <button type="button" class="by-group" data-groups=name aria-pressed=move || has_groups(whole).to_string() on:click=switch>{say(BY_GROUP)}</button> }
    };
    let entry = |(index, quantity): (usize, Quantity)| {
        let whole = model.whole_of(quantity);
        let is_total = model.structure.families.iter().any(|family| family.total == Some(quantity));
        let label = move || {
            let model = bench.model();
            let label = model.variable(quantity).label(language()).filter(|_| whole == quantity)?;
            Some(if is_total { TOTAL.fill(language(), &[("name", label)]) } else { label.to_owned() })
        };
        let button = view! {
            <button
                type="button"
                hidden=move || whole != quantity && !has_groups(whole)
                data-series=model.variable(quantity).name.clone()
                title=label
                aria-pressed=move || shown.read().contains(&quantity).to_string()
                on:click=move |_| change(&|other, is_on| is_on != (other == quantity))
            >
                {move || swatch(pens.read()[index], &theme.get())}
                {symbol(&model.variable(quantity).symbol)}
                <span class="meaning">{label}</span>
            </button>
        };
        if is_total {
            view! { <span class="family">{button}{groups_switch(quantity)}</span> }.into_any()
        } else {
            button.into_any()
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
