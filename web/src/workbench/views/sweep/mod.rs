//! The tab with a whole sweep at once. Its range is the transport bar's.

mod runs;

use std::sync::Arc;

use leptos::prelude::*;
use limiar_core::locale::format_number;
use limiar_plots::{Plot, RichText};
use limiar_scenario::{RunCount, keys};
use limiar_views::sweep::{Family, Member, PRESENT};
use limiar_views::{naming, panels};

use self::runs::{Order, Runs, make_runs};
use super::followed::Followed;
use super::time_series::shown_series;
use crate::state::{Preferences, language, memo, say};
use crate::widgets::{NumberField, PlotCanvas, PlotHandle, Toggle, swatch, symbol};
use crate::workbench::Bench;
use crate::workbench::card::Card;
use crate::workbench::method::STEP;
use crate::workbench::playback::{Swept, shown_sweep};

/// The usual number of runs and the largest: as curves, and as tiles.
const COUNTS: [[usize; 2]; 2] = [[21, RunCount::MOST], [6, 12]];

limiar_core::phrases! {
    TITLE: "All at once", "Todas as curvas";
    SWEPT: "Sweep", "Varrer";
    RUNS: "Runs", "Simulações";
    TOGETHER: "together", "juntas";
    SIDE_BY_SIDE: "side by side", "lado a lado";
    BAD_COUNT: "It must be a whole number from 2 to {most}.", "Deve ser um número inteiro de 2 a {most}.";
    PROGRESS: "{made} of {count} runs…", "{made} de {count} simulações…";
    REFUSED: "Values that the model refuses: {count}.", "Valores que o modelo não aceita: {count}.";
    CUT_SHORT: "Runs that stopped early: {count}.", "Simulações interrompidas: {count}.";
    DESCRIPTION: "{series} over time, for {count} values of {name} from {from} to {to}.",
        "{series} no tempo, para {count} valores de {name}, de {from} a {to}.";
}

pub fn sweep() -> AnyView {
    let bench = Bench::get();
    let (followed, shown) = (Followed::new(bench), shown_series(bench));
    let (tiles, count) = (bench.setting(keys::TILES), bench.setting(keys::RUNS));
    let as_tiles = memo(move |_| tiles.get() == Some(true));
    let count = memo(move |_| {
        let [usual, most] = COUNTS[usize::from(as_tiles.get())];
        count.get().map_or(usual, |count| count.0.min(most))
    });
    // A tile has room for the series that share an axis with the followed one.
    let series = memo(move |_| {
        let quantity = followed.quantity.get();
        let panels = as_tiles.get().then(|| panels(&bench.typical.read(), &shown.read(), followed.is_log.get()));
        panels.into_iter().flatten().find(|panel| panel.contains(&quantity)).unwrap_or(vec![quantity])
    });
    let order = memo(move |_| {
        let (count, series, as_tiles) = (count.get(), series.get(), as_tiles.get());
        let scenario = bench.scenario.read();
        Some(Order { swept: Swept::new(&scenario, shown_sweep(&scenario)?), count, series, as_tiles })
    });
    let runs = make_runs(order);
    let drawn_series = memo(move |_| runs.read().as_ref().map(|runs| runs.order.series.clone()));
    let axes = bench.steady_axes(move || drawn_series.track());
    let plot = PlotHandle::new(move |size, theme| {
        let Some(Runs { order, members, thresholds, .. }) = runs.get() else {
            return Plot::blank(size, theme);
        };
        let (model, track) = (bench.model(), &order.swept.track);
        let sign = track.symbol(&bench.scenario.read_untracked());
        let present = (!order.as_tiles).then(|| Member::of(f64::NAN, &bench.solution.read(), &order.series));
        let family = Family {
            model: &model,
            series: &order.series,
            members: members.iter().map(Arc::as_ref).collect(),
            thresholds: thresholds.iter().map(Arc::as_ref).collect(),
            present: present.as_ref(),
            symbol: &sign,
            title: match model.quantity(&track.name) {
                Some(input) => naming::title(model.variable(input), theme.language),
                None => RichText::from(STEP.get(theme.language)).words(", ").symbol(&sign),
            },
            range: track.range,
            until: bench.until(),
            log: followed.is_log.get(),
        };
        axes.with(|memory| if order.as_tiles { Family::tiles } else { Family::curves }(&family, size, theme, memory))
    });
    let label = Signal::derive(move || {
        let Some(Order { swept: Swept { track, .. }, count, .. }) = order.get() else { return String::new() };
        let [from, to] = [track.range.low, track.range.high].map(|end| format_number(end, 4, language()));
        let name = track.symbol(&bench.scenario.read_untracked()).plain();
        let (series, count) = (followed.name(bench), count.to_string());
        let blanks = [("series", &*series), ("count", &count), ("name", &name), ("from", &from), ("to", &to)];
        DESCRIPTION.fill(language(), &blanks)
    });
    view! {
        <Card title=TITLE name="sweep" tools=move || followed.tools(bench)>
            {options(bench, order, as_tiles, count)}
            <PlotCanvas plot label />
            {key(bench, runs)}
        </Card>
    }
    .into_any()
}

fn options(bench: Bench, order: Memo<Option<Order>>, as_tiles: Memo<bool>, count: Memo<usize>) -> AnyView {
    let swept = memo(move |_| order.read().as_ref().map(|order| order.swept.track.name.clone()));
    let has_step = memo(move |_| bench.options.get().step.is_some());
    let choices = move || {
        let model = bench.model();
        let is_offered = |&input: &_| {
            limiar_views::is_listed(&model, input) || swept.read().as_ref() == Some(&model.variable(input).name)
        };
        let inputs = model.inputs().filter(is_offered).map(|input| model.variable(input));
        let inputs = inputs.map(|input| (input.name.clone(), naming::menu_name(input, language())));
        let step = has_step.get().then(|| (keys::STEP.name.to_owned(), format!("{}, h", STEP.get(language()))));
        let option = |(name, label): (String, String)| {
            view! { <option value=name.clone() prop:selected=move || swept.read().as_ref() == Some(&name)>{label}</option> }
        };
        inputs.chain(step).map(option).collect_view()
    };
    let choose = move |event| {
        let name = event_target_value(&event);
        bench.edit(None, |scenario| {
            scenario.set(keys::SWEEP, scenario.sweep_of(&name));
            scenario.set(keys::TIME, None);
            scenario.set(keys::PLAY, None);
        });
    };
    let commit = Callback::new(move |count: f64| {
        let most = COUNTS[usize::from(as_tiles.get_untracked())][1];
        if count.fract() != 0.0 || !(2.0..=most as f64).contains(&count) {
            return Err(BAD_COUNT.fill(language(), &[("most", &most.to_string())]));
        }
        bench.set(keys::RUNS, Some(RunCount(count as usize)));
        Ok(())
    });
    let mode = move |(label, tiles): (_, bool)| {
        let set = move |is_change: bool| {
            bench.edit(None, |scenario| {
                scenario.set(keys::TILES, tiles.then_some(true));
                scenario.set(keys::RUNS, scenario.get(keys::RUNS).filter(|_| !is_change));
            })
        };
        view! { <Toggle label is_on=Signal::derive(move || as_tiles.get() == tiles) set /> }
    };
    view! {
        <div class="sweep-options">
            <label>
                <span>{say(SWEPT)}</span>
                <select class="named-choice" name=keys::SWEEP.name on:change=choose>{choices}</select>
            </label>
            <label>
                <span>{say(RUNS)}</span>
                <NumberField
                    name=keys::RUNS.name
                    label=Signal::derive(move || RUNS.fill(language(), &[]))
                    value=Signal::derive(move || count.get() as f64)
                    commit
                />
            </label>
            <span class="tools">{[(TOGETHER, false), (SIDE_BY_SIDE, true)].map(mode).collect_view()}</span>
        </div>
    }
    .into_any()
}

fn key(bench: Bench, runs: ReadSignal<Option<Runs>>) -> AnyView {
    let theme = Preferences::get().theme;
    let entries = move || {
        let (runs, theme, model) = (runs.get()?, theme.get(), bench.model());
        let (order, mut entries) = (&runs.order, Vec::new());
        let mut add = |pen, sign: Option<_>, text: String| {
            entries.push(view! { <span class="key">{swatch(pen, &theme)} {sign.map(symbol)} {text}</span> })
        };
        let sign = order.swept.track.symbol(&bench.scenario.read_untracked());
        if order.as_tiles {
            for (&quantity, pen) in order.series.iter().zip(naming::pens(&model, &order.series, &theme)) {
                let variable = model.variable(quantity);
                add(pen, Some(&variable.symbol), variable.label(language()).unwrap_or_default().to_owned());
            }
        } else {
            add(Family::present_pen(&theme), None, PRESENT.fill(language(), &[]));
        }
        for threshold in &runs.thresholds {
            let text = format!("= {} (R₀ = 1)", format_number(threshold.value, 4, language()));
            add(Family::threshold_pen(&theme), Some(&sign), text);
        }
        let cut_short = runs.members.iter().filter(|member| member.is_cut_short).count();
        let (made, count) = (runs.members.len().to_string(), order.count.to_string());
        let remarks = [(REFUSED, runs.refused), (CUT_SHORT, cut_short)].into_iter().filter(|(_, count)| *count > 0);
        let remarks = remarks.map(|(phrase, count)| phrase.fill(language(), &[("count", &count.to_string())]));
        let progress = (!runs.is_complete()).then(|| PROGRESS.fill(language(), &[("made", &made), ("count", &count)]));
        let remarks: Vec<_> = remarks.chain(progress).collect();
        Some(view! { {entries} <span class="key" data-runs=made>{remarks.join(" ")}</span> })
    };
    let is_busy = move || (!runs.read().as_ref().is_some_and(Runs::is_complete)).to_string();
    view! { <div class="legend sweep-key" aria-busy=is_busy>{entries}</div> }.into_any()
}
