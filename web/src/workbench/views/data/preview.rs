//! The table's first rows as they were understood, with a menu over each column for what it measures.

use std::sync::Arc;

use leptos::prelude::*;
use limiar_core::Quantity;
use limiar_core::locale::format_number;
use limiar_data::{Column, Observations, Table, matches};
use limiar_views::naming::plain_name;

use super::store::{self, Study};
use crate::state::{language, memo, say};

const ROWS: usize = 3;
/// Each has a menu of all the model's quantities.
const MOST_COLUMNS: usize = 60;
const DIGITS: usize = 7;

limiar_core::phrases! {
    PREVIEW: "The first rows, as they were understood", "As primeiras linhas, como foram entendidas";
    MEASURES: "What column “{name}” measures", "O que a coluna “{name}” mede";
    UNUSED: "not used", "não usada";
    TIME: "time", "tempo";
    WORDS: "text", "texto";
    MORE: "{count} more columns are not shown. To use one, name it like a state in the file.",
        "Outras {count} colunas não aparecem. Para usar uma delas, dê a ela, no arquivo, o nome de um estado.";
}

pub fn preview(study: Study, table: Arc<Table>, clock: Memo<Option<Observations>>) -> AnyView {
    let (table, model) = (StoredValue::new(table), study.bench.model());
    let matched = memo(move |_| matches(&table.read_value(), &model, &study.choices.read()));
    let count = table.read_value().columns.len();
    let shown: Vec<_> = (0..count).filter(|&index| index < MOST_COLUMNS || matched.read()[index].is_some()).collect();
    let hidden = count - shown.len();
    let name = |&index: &usize| view! { <th scope="col">{table.read_value().columns[index].name.clone()}</th> };
    let role = |&index: &usize| match table.read_value().columns[index].words.is_some()
        && matched.read()[index].is_none()
    {
        true => say(WORDS).into_any(),
        false => {
            menu(study, table.read_value().columns[index].name.clone(), Signal::derive(move || matched.read()[index]))
        }
    };
    let row = |row: usize| {
        let time = move || {
            let table = table.get_value();
            let date = table.date(row).filter(|_| table.time.question.is_none());
            let written = date.unwrap_or_else(|| table.time.written[row].clone());
            match clock.read().as_ref().and_then(|clock| clock.times.get(row).copied()) {
                Some(time) if time == table.time.values[row] => format_number(time, DIGITS, language()),
                Some(time) => format!("{written} (t = {})", format_number(time, 4, language())),
                None => written,
            }
        };
        let cell = |&index: &usize| view! { <td>{move || understood(&table.read_value().columns[index], row)}</td> };
        view! { <tr><td>{time}</td>{shown.iter().map(cell).collect_view()}</tr> }
    };
    view! {
        <div class="scroller" tabindex="0" role="group" aria-label=say(PREVIEW)>
            <table class="numbers data-preview">
                <thead>
                    <tr><th scope="col">{table.read_value().time.name.clone()}</th>{shown.iter().map(name).collect_view()}</tr>
                    <tr><td>{say(TIME)}</td>{shown.iter().map(|index| view! { <td>{role(index)}</td> }).collect_view()}</tr>
                </thead>
                <tbody>{(0..table.read_value().lines.len().min(ROWS)).map(row).collect_view()}</tbody>
            </table>
        </div>
        {(hidden > 0).then(|| view! { <p class="caption">{move || MORE.fill(language(), &[("count", &hidden.to_string())])}</p> })}
    }
    .into_any()
}

/// A cell in doubt is shown as it is written.
fn understood(column: &Column, row: usize) -> String {
    match column.values.get(row).filter(|_| column.question.is_none()) {
        Some(&value) => format_number(value, DIGITS, language()),
        None => column.written[row].clone(),
    }
}

fn menu(study: Study, column: String, chosen: Signal<Option<Quantity>>) -> AnyView {
    let (bench, column) = (study.bench, StoredValue::new(column));
    let model = bench.model();
    let quantities = (0..model.states.len()).map(Quantity::State).chain((0..model.lets.len()).map(Quantity::Let));
    let option = |quantity: Quantity| {
        view! {
            <option value=model.variable(quantity).name.clone() prop:selected=move || chosen.get() == Some(quantity)>
                {move || plain_name(bench.model().variable(quantity), language())}
            </option>
        }
    };
    let choose = move |event| {
        let name = Some(event_target_value(&event)).filter(|name| !name.is_empty());
        store::change(&|data| data.choices.match_column(&column.read_value(), name.clone()));
    };
    view! {
        <select aria-label=move || MEASURES.fill(language(), &[("name", &column.read_value())]) on:change=choose>
            <option value="" prop:selected=move || chosen.get().is_none()>{say(UNUSED)}</option>
            {quantities.filter(|&it| model.varies(it) || chosen.get_untracked() == Some(it)).map(option).collect_view()}
        </select>
    }
    .into_any()
}
