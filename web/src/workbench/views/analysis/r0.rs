//! The R₀ view: where it comes from, which parameters move it most, and where each would bring it to 1.

use leptos::prelude::*;
use limiar_core::Quantity;
use limiar_core::locale::{format_number, format_percent};
use limiar_jobs::sensitivity::Sensitivity;
use limiar_plots::bar_chart_height;
use limiar_scenario::keys;
use limiar_views::analysis::threshold::{MOST_BARS, draw_elasticities, ranked};

use super::choices::set_button;
use super::derivation::derivation;
use super::generations::{formula, next_generation};
use super::infected::infected_choice;
use crate::state::{Preferences, language, memo, say};
use crate::widgets::{PlotCanvas, PlotHandle, Toggle, symbol};
use crate::workbench::Bench;
use crate::workbench::card::Card;
use crate::workbench::critical::sensitivities;

/// A larger change is given as a factor.
const LARGEST_PERCENTAGE: f64 = 10.0;

limiar_core::phrases! {
    DERIVE: "Derive the formulas", "Deduzir as fórmulas";
    ELASTICITIES: "Elasticities", "Elasticidades";
    DESCRIPTION: "Elasticities of R₀: {list}.", "Elasticidades de R₀: {list}.";
    ONLY_THE_FIRST: "Only the {count} strongest are drawn.", "Só aparecem as {count} maiores em módulo.";
    NONE_MOVES: "With these values, no parameter moves R₀.", "Com estes valores, nenhum parâmetro altera R₀.";
    CRITICAL_VALUES: "Critical values", "Valores críticos";
    EXPLANATION: "Where each parameter alone brings R₀ to 1, as the ticks on the sliders show. Press one to go there.",
        "O valor com que cada parâmetro, sozinho, leva R₀ a 1, como indicam as marcas nos controles. Clique em um valor para ir até lá.";
    NOW: "now", "agora";
    AT_THRESHOLD: "R₀ = 1 at", "R₀ = 1 em";
    CHANGE: "change", "variação";
    NO_VALUE: "none found", "não encontrado";
}

pub fn r0() -> AnyView {
    let bench = Bench::get();
    let shows_formulas = bench.of_settings(|scenario| scenario.get(keys::FORMULAS) == Some(true));
    let show = move |is_on: bool| bench.set(keys::FORMULAS, is_on.then_some(true));
    view! {
        <div class="r0-bar">{infected_choice(bench)} <Toggle label=DERIVE is_on=shows_formulas set=show /></div>
        {move || if shows_formulas.get() { untrack(|| derivation(bench)) } else { untrack(|| numbers(bench)) }}
    }
    .into_any()
}

fn numbers(bench: Bench) -> AnyView {
    let has_r0 = memo(move |_| bench.r0.read().is_ok());
    view! {
        <div class="halves">
            <div>{formula(bench)} {move || has_r0.get().then(|| next_generation(bench))}</div>
            <div>{move || if has_r0.get() { untrack(|| answers(bench)) } else { next_generation(bench) }}</div>
        </div>
    }
    .into_any()
}

fn answers(bench: Bench) -> AnyView {
    let model = bench.model();
    let params =
        model.inputs().filter(|&it| model.is_declared_parameter(it) && limiar_views::is_listed(&model, it)).collect();
    let (found, work) = sensitivities(bench, Signal::stored(params));
    let order = memo(move |shown: Option<&Vec<_>>| ranked(shown.map_or(&[], Vec::as_slice), &found.read()));
    let row_of = move |input| {
        let row = found.read().iter().find(|row| row.input == input).copied();
        row.unwrap_or(Sensitivity { input, elasticity: None, critical: None })
    };
    let rows = memo(move |_| order.get().into_iter().map(row_of).collect::<Vec<_>>());
    let (axes, theme) = (bench.steady_axes(|| ()), Preferences::get().theme);
    let plot = PlotHandle::new(move |size, theme| {
        axes.with(|memory| draw_elasticities(&bench.model(), &rows.read(), size, theme, memory))
    });
    let label = Signal::derive(move || {
        let item = |row: &Sensitivity| {
            Some(format!(
                "{} {}",
                bench.model().variable(row.input).symbol,
                format_number(row.elasticity?, 3, language())
            ))
        };
        DESCRIPTION.fill(language(), &[("list", &rows.read().iter().filter_map(item).collect::<Vec<_>>().join("; "))])
    });
    let height = move || format!("{}px", bar_chart_height(order.read().len().min(MOST_BARS), &theme.get()));
    let chart = view! { <div class="bars" style:height=height><PlotCanvas plot label /></div> }.into_any();
    let note = move || match order.read().len() {
        0 if work.is_none_or(|work| work.answer.read().is_some()) => NONE_MOVES.get(language()).to_owned(),
        ..=MOST_BARS => String::new(),
        _ => ONLY_THE_FIRST.fill(language(), &[("count", &MOST_BARS.to_string())]),
    };
    let chart = if let Some(work) = work { work.frame(chart) } else { chart };
    let line = move |input| critical_row(bench, input, memo(move |_| row_of(input).critical));
    view! {
        <Card title=ELASTICITIES name="elasticities">{chart}<p class="caption">{note}</p></Card>
        <Card title=CRITICAL_VALUES name="critical">
            <p class="caption">{say(EXPLANATION)}</p>
            <table class="numbers critical">
                <thead><tr><td />{[NOW, AT_THRESHOLD, CHANGE].map(|name| view! { <th scope="col">{say(name)}</th> })}</tr></thead>
                <tbody>{move || order.get().into_iter().map(line).collect_view()}</tbody>
            </table>
        </Card>
    }
    .into_any()
}

fn critical_row(bench: Bench, input: Quantity, critical: Memo<Option<f64>>) -> AnyView {
    let variable = bench.model().variable(input).clone();
    let (name, now) = (symbol(&variable.symbol), memo(move |_| bench.instance.read().value(input)));
    let target = move || match critical.get() {
        Some(value) => set_button(bench, input, value, format_number(value, 4, language()).into_any()),
        None => view! { <span class="gloss">{say(NO_VALUE)}</span> }.into_any(),
    };
    let change = move || {
        let change =
            Some(critical.get()? / now.get() - 1.0).filter(|change| change.is_finite() && change.abs() > 1e-6)?;
        if change > LARGEST_PERCENTAGE {
            return Some(format!("× {}", format_number(change + 1.0, 3, language())));
        }
        Some(format!("{}{}", if change > 0.0 { "+" } else { "" }, format_percent(change, 3, language())))
    };
    view! {
        <tr>
            <th scope="row">{name} " " <span class="gloss">{move || variable.label(language()).map(str::to_owned)}</span></th>
            <td>{move || format_number(now.get(), 4, language())}</td>
            <td>{target}</td>
            <td>{change}</td>
        </tr>
    }
    .into_any()
}
