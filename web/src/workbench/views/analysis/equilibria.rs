//! The equilibria side by side in a table. The one that is chosen gets its Jacobian and eigenvalues.

use leptos::prelude::*;
use limiar_core::Quantity;
use limiar_core::analysis::{Equilibrium, Total};
use limiar_core::locale::format_number;
use limiar_core::symbol::Symbol;
use limiar_scenario::{Ordinal, keys};
use limiar_views::analysis::branches::INFEASIBLE;

use super::stability::{eigenvalues, jacobian};
use crate::state::{language, memo, say};
use crate::widgets::symbol;
use crate::workbench::Bench;
use crate::workbench::card::Card;
use crate::workbench::controls::switch;

limiar_core::phrases! {
    EQUILIBRIA: "Equilibria", "Equilíbrios";
    SHOW_INFEASIBLE: "infeasible too", "também os inviáveis";
    ONE_OF_MANY: "one of a continuum", "parte de um contínuo";
    TYPE: "type", "tipo";
    THIS_RUN: "this run", "esta simulação";
    HEADS_HERE: "heads here", "tende a este";
    NO_INFEASIBLE: "No infeasible equilibrium was found.", "Nenhum equilíbrio inviável foi encontrado.";
    WHAT_INFEASIBLE_IS: "An infeasible equilibrium solves the equations, but no population could be in that state.",
        "Um equilíbrio inviável resolve as equações, mas nenhuma população poderia estar nesse estado.";
    CONSERVED: "Conserved, so it adds no eigenvalue: ", "Conserva-se, e por isso não gera autovalor: ";
    IN_TRANSIT: " with those in transit through a lag", " incluindo os que ainda cumprem o retardo";
    COUNTERS: "Left out, since they only count: ", "Ficam de fora, pois são apenas contadores: ";
}

pub fn name_of(index: usize) -> AnyView {
    symbol(&Symbol { base: "E".to_owned(), subscript: (index + 1).to_string() })
}

pub fn equilibria() -> AnyView {
    let bench = Bench::get();
    let (setting, shows_infeasible) = (bench.setting(keys::EQUILIBRIUM), bench.setting(keys::INFEASIBLE));
    let listed = memo(move |_| {
        let found = bench.equilibria.read();
        if shows_infeasible.get() == Some(true) { found.points.len() } else { found.feasible().count() }
    });
    let reached = memo(move |_| bench.equilibria.get().position(bench.destination.get().as_ref()?));
    let chosen = memo(move |_| {
        let found = bench.equilibria.get();
        let endemic = found.endemic().and_then(|point| found.position(point));
        let wishes = [setting.get().map(|ordinal| ordinal.0), reached.get(), endemic, listed.get().checked_sub(1)];
        wishes.into_iter().flatten().find(|&index| index < listed.get())
    });
    let point = memo(move |_| chosen.get().and_then(|index| bench.equilibria.read().points.get(index).cloned()));
    let has_point = memo(move |_| chosen.get().is_some());
    let grid = move || has_point.get().then(|| table(bench, listed.get(), chosen.get(), reached.get()));
    view! {
        <div class="halves">
            <div>
                <Card title=EQUILIBRIA name="equilibria" tools=|| switch(SHOW_INFEASIBLE, keys::INFEASIBLE, false)>
                    {move || Some(bench.distant_search?.work.get()?.status())}
                    <div class="scroller">{grid}</div>
                    {move || remarks(bench, shows_infeasible.get() == Some(true))}
                </Card>
                {move || has_point.get().then(|| jacobian(point))}
            </div>
            <div>{move || has_point.get().then(|| eigenvalues(chosen, point))}</div>
        </div>
    }
    .into_any()
}

fn table(bench: Bench, count: usize, chosen: Option<usize>, reached: Option<usize>) -> AnyView {
    let (model, found, instance, language) = (bench.model(), bench.equilibria.get(), bench.instance.get(), language());
    let points = || found.points.iter().enumerate().take(count);
    let row = |heading: AnyView, text: &dyn Fn(usize, &Equilibrium) -> String| {
        let cell = |(index, point)| view! { <td class:chosen-column={chosen == Some(index)}>{text(index, point)}</td> };
        view! { <tr><th scope="row">{heading}</th>{points().map(cell).collect_view()}</tr> }
    };
    let heading = |(index, point): (usize, &Equilibrium)| {
        let kind = match point.infection {
            _ if !point.feasible => INFEASIBLE.get(language),
            _ if !point.isolated => ONE_OF_MANY.get(language),
            infection => infection.map_or("", |infection| infection.name(language)),
        };
        view! {
            <th scope="col">
                <button type="button" class="toggle" aria-pressed=(chosen == Some(index)).to_string()
                    on:click=move |_| bench.set(keys::EQUILIBRIUM, Some(Ordinal(index)))>
                    <span>{name_of(index)} " " {kind}</span>
                </button>
            </th>
        }
    };
    let value_row = |quantity: Quantity| {
        let variable = model.variable(quantity);
        let label = variable.label(language).unwrap_or_default().to_owned();
        let heading = view! { {symbol(&variable.symbol)} " " <span class="gloss">{label}</span> }.into_any();
        row(heading, &|_, point| {
            let value = if let Quantity::State(i) = quantity {
                point.state[i]
            } else {
                instance.value_at_rest(quantity, &point.state)
            };
            if value.is_finite() { format_number(value, 4, language) } else { "–".to_owned() }
        })
    };
    let is_counter = |quantity: &Quantity| matches!(quantity, Quantity::State(state) if found.counters.contains(state));
    let is_total = |it: &Quantity| model.structure.families.iter().any(|family| family.total == Some(*it));
    let (totals, rest): (Vec<_>, Vec<_>) = model.series().into_iter().partition(is_total);
    let arrow = |index, _: &Equilibrium| if reached == Some(index) { HEADS_HERE.get(language) } else { "" }.to_owned();
    view! {
        <table class="numbers equilibria">
            <thead><tr><td />{points().map(heading).collect_view()}</tr></thead>
            <tbody class="in-words">
                {row(say(TYPE).into_any(), &|_, point| point.stability.name(language).to_owned())}
                {row(say(THIS_RUN).into_any(), &arrow)}
            </tbody>
            <tbody>{[totals, rest].concat().into_iter().filter(|it| !is_counter(it)).map(value_row).collect_view()}</tbody>
        </table>
    }
    .into_any()
}

fn remarks(bench: Bench, shows_infeasible: bool) -> AnyView {
    let (model, found, language) = (bench.model(), bench.equilibria.get(), language());
    let has_infeasible = found.points.iter().any(|point| !point.feasible);
    let on_infeasible = if has_infeasible { WHAT_INFEASIBLE_IS } else { NO_INFEASIBLE }.get(language);
    let sentences = found.remarks.iter().map(|remark| remark.explained(&bench.instance.read_untracked(), language));
    let term = |before: String, state: usize| (before, symbol(&model.states[state].symbol));
    let total = |total: &Total| {
        let weighted = total.weights.iter().enumerate().filter(|(_, weight)| **weight != 0.0);
        let terms = weighted.enumerate().map(|(place, (state, &weight))| {
            let sign = if weight < 0.0 {
                " − "
            } else if place > 0 {
                " + "
            } else {
                ""
            };
            let size = format_number(weight.abs(), 4, language);
            term(format!("{sign}{}", if size == "1" { "" } else { &size }), state)
        });
        let end = match total.spans_lag {
            true => format!("{}.", IN_TRANSIT.get(language)),
            false => format!(" = {}.", format_number(total.level, 4, language)),
        };
        view! { <p class="caption">{CONSERVED.get(language)} {terms.collect_view()} {end}</p> }
    };
    let counter = |(place, &state): (usize, &usize)| term(if place > 0 { ", " } else { "" }.to_owned(), state);
    let counters = found.counters.iter().enumerate().map(counter).collect_view();
    view! {
        {sentences.map(|text| view! { <p class="remark-line">{text}</p> }).collect_view()}
        {shows_infeasible.then(|| view! { <p class="caption">{on_infeasible}</p> })}
        {found.totals.iter().map(total).collect_view()}
        {(!found.counters.is_empty()).then(|| view! { <p class="caption">{COUNTERS.get(language)} {counters} "."</p> })}
    }
    .into_any()
}
