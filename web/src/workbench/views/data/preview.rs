//! The table's first rows as they were understood, with a menu over each column for what it measures.

use std::sync::Arc;

use leptos::prelude::*;
use limiar_core::locale::format_number;
use limiar_data::{Column, Extract, Observations, measures};
use limiar_views::data::{column_name, time_name};

use super::matching::menu;
use super::study::Study;
use crate::state::{language, memo, say};

const ROWS: usize = 3;
/// Each has a menu of all the model's quantities.
const MOST_COLUMNS: usize = 60;
pub const FEW_COLUMNS: usize = 3;
const DIGITS: usize = 7;

limiar_core::phrases! {
    PREVIEW: "The first rows, as they were understood", "As primeiras linhas, como foram interpretadas";
    MEASURES: "What column “{name}” measures", "O que a coluna “{name}” mede";
    UNUSED: "not used", "não usada";
    TIME: "time", "tempo";
    WORDS: "text", "texto";
    MORE: "{count} more columns are not shown. One of them can be chosen while no column is in use.",
        "Outras {count} colunas não aparecem. É possível escolher uma delas enquanto nenhuma coluna está em uso.";
}

pub fn preview(study: Study, extract: Arc<Extract>, clock: Memo<Option<Observations>>) -> AnyView {
    let (table, model) = (StoredValue::new(extract.table.clone()), study.bench.model());
    let matched = memo(move |_| {
        let each = measures(&table.read_value(), &model, &study.choices.read()).into_iter();
        each.map(|measure| Some(measure?.name(&model))).collect::<Vec<_>>()
    });
    let count = table.read_value().columns.len();
    let mut shown: Vec<_> =
        (0..count).filter(|&index| index < MOST_COLUMNS || matched.read()[index].is_some()).collect();
    // In a wide table, the columns in use would otherwise be out of sight.
    shown.sort_by_key(|&index| count > FEW_COLUMNS && matched.read()[index].is_none());
    let hidden = count - shown.len();
    let extract = StoredValue::new(extract);
    let called = move |index: usize| {
        column_name(&extract.read_value(), &table.read_value().columns[index].name, language()).to_owned()
    };
    let name = |&index: &usize| view! { <th scope="col">{move || called(index)}</th> };
    let role = |&index: &usize| {
        let Column { name, words, .. } = table.read_value().columns[index].clone();
        if words.is_some() && matched.read()[index].is_none() {
            return say(WORDS).into_any();
        }
        let label = Signal::derive(move || MEASURES.fill(language(), &[("name", &called(index))]));
        let blank = Signal::derive(|| UNUSED.get(language()).to_owned());
        menu(study, name, label, blank, Signal::derive(move || matched.read()[index].clone()))
    };
    let row = |row: usize| {
        let time = move || {
            let table = &extract.read_value().table;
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
                    <tr><th scope="col">{move || time_name(&extract.read_value(), language()).to_owned()}</th>{shown.iter().map(name).collect_view()}</tr>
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
