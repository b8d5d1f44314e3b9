//! The age structure: the age–time map, the curves over age, and the simpler model that it reduces to.

mod reduction;

use leptos::prelude::*;
use limiar_core::locale::format_number;
use limiar_core::model::round_to_grain;
use limiar_plots::Point;
use limiar_scenario::keys;
use limiar_views::age::{self, AgeMap};
use limiar_views::naming;

use self::reduction::reduction_card;
use crate::state::{language, memo};
use crate::widgets::{Icon, IconButton, PlotCanvas, PlotHandle, Pointer, PointerPhase, symbol};
use crate::workbench::Bench;
use crate::workbench::card::Card;

const MOST_MAPS: usize = 4;

limiar_core::phrases! {
    MAP: "Age and time", "Idade e tempo";
    CURVES: "Over age", "Em função da idade";
    EARLIER: "Earlier", "Antes";
    LATER: "Later", "Depois";
    MAP_DESCRIPTION: "Map of {name}, over time and age, from t = {from} to {to}.",
        "Mapa de {name}, em função do tempo e da idade, de t = {from} a {to}.";
    OVERVIEW: "The whole run. Click or drag to choose the stretch that the map shows.",
        "A simulação inteira. Clique ou arraste para escolher o trecho que o mapa mostra.";
    CHARACTERISTICS: "Each slanted line is a characteristic: one cohort, growing older as time passes.",
        "Cada reta inclinada é uma característica: uma coorte, que envelhece com o tempo.";
    ENTERED: "entered at t = {time}", "entrada em t = {time}";
    TOO_OLD: "older than the run", "anterior ao início";
}

pub fn age_view() -> AnyView {
    let bench = Bench::get();
    let maps = (0..bench.model().densities.len().min(MOST_MAPS)).map(|density| map_card(bench, density));
    let axes = bench.steady_axes(|| ());
    let plot = PlotHandle::new(move |size, theme| {
        axes.with(|memory| age::curves_over_age(&bench.instance.read(), size, theme, memory))
    });
    view! {
        <div class="ages">
            {maps.collect_view()}
            <Card title=CURVES name="age-curves">
                <PlotCanvas plot label=Signal::derive(|| CURVES.fill(language(), &[])) />
            </Card>
        </div>
        {reduction_card()}
    }
    .into_any()
}

fn map_card(bench: Bench, density: usize) -> AnyView {
    let (from, cursor) = (bench.setting(keys::AGE_FROM), RwSignal::new(None::<Point>));
    let window = memo(move |_| age::window(&bench.solution.read(), bench.until(), from.get()));
    let axes = bench.steady_axes(move || window.track());
    let plot = PlotHandle::new(move |size, theme| {
        let map = AgeMap { solution: &bench.solution.get(), density, window: window.get() };
        axes.with(|memory| map.draw(cursor.get(), size, theme, memory))
    });
    let overview = PlotHandle::new(move |size, theme| {
        AgeMap { solution: &bench.solution.get(), density, window: window.get() }.overview(bench.until(), size, theme)
    });

    let width = move || window.with_untracked(|[from, to]| to - from);
    let start_at = move |from: f64| {
        let from = round_to_grain(from.min(untrack(|| bench.until()) - width()).max(0.0), width() / 15.0);
        bench.edit(Some(keys::AGE_FROM.name), |scenario| scenario.set(keys::AGE_FROM, Some(from)));
    };
    let shift = move |widths: f64| start_at(window.get_untracked()[0] + widths * width());
    let choose = Callback::new(move |pointer: Pointer| {
        if let (PointerPhase::Down | PointerPhase::Drag, Some([time, _])) = (pointer.phase, pointer.data()) {
            start_at(time - width() / 2.0);
        }
    });
    let read = Callback::new(move |pointer: Pointer| match pointer.phase {
        PointerPhase::Leave if pointer.is_touch => {}
        PointerPhase::Leave => cursor.set(None),
        _ => cursor.set(pointer.data().map(|point| point.map(|value| round_to_grain(value, width() / 150.0)))),
    });
    let number = |value: f64| format_number(value, 4, language());
    let foot = move || {
        let Some([time, age]) = cursor.get() else { return CHARACTERISTICS.get(language()).into_any() };
        let map = AgeMap { solution: &bench.solution.get(), density, window: window.get() };
        let (model, value) = (bench.model(), map.at_age(age, &[time])[0]);
        let entry = if age > time { TOO_OLD } else { ENTERED }.fill(language(), &[("time", &number(time - age))]);
        view! {
            <span class="symbol">"t"</span> {format!(" = {}; ", number(time))}
            {symbol(&age::age_symbol(&model))} {format!(" = {} ({entry}); ", number(age))}
            {symbol(&model.densities[density].variable.symbol)} {format!(" = {}", number(value))}
        }
        .into_any()
    };
    let label = Signal::derive(move || {
        let name = naming::plain_name(&bench.model().densities[density].variable, language());
        let [from, to] = window.get().map(number);
        MAP_DESCRIPTION.fill(language(), &[("name", &name), ("from", &from), ("to", &to)])
    });
    let tools = move || {
        view! {
            <IconButton icon=Icon::LEFT label=EARLIER action=move || shift(-2.0 / 3.0) />
            <IconButton icon=Icon::RIGHT label=LATER action=move || shift(2.0 / 3.0) />
        }
    };
    view! {
        <Card title=MAP name="age-map" tools>
            <PlotCanvas plot label on_pointer=read />
            <p class="caption age-foot">{foot}</p>
            <div class="overview"><PlotCanvas plot=overview label=Signal::derive(|| OVERVIEW.fill(language(), &[])) on_pointer=choose /></div>
        </Card>
    }
    .into_any()
}
