//! Saying what a column measures: the menu for it, and the suggestion while no column is matched.

use std::sync::Arc;

use leptos::prelude::*;
use limiar_core::{Counted, Model, Quantity};
use limiar_data::{Conversion, Extract, Reply, usual_count};
use limiar_views::data::{column_name, count_name};
use limiar_views::naming::menu_name;

use super::questions::{answer_button, frame};
use super::store;
use super::study::Study;
use crate::state::{language, say};
use crate::workbench::controls::select;

limiar_core::phrases! {
    WHAT: "What does “{name}” measure?", "O que “{name}” mede?";
    COLUMN: "Column", "Coluna";
    NEW_CASES: "New cases in each row", "Casos novos em cada linha";
    RUNNING_TOTAL: "A running total of cases", "Um total acumulado de casos";
    OTHER: "Something else…", "Outra coisa…";
    CHOOSE: "Choose…", "Escolher…";
    COUNTS: "New in each row's interval", "Novos no intervalo de cada linha";
    LEVELS: "How many there are at each row's time", "Quantos há no instante de cada linha";
}

/// What can be counted in the open model. It is found once, for all the menus.
#[derive(Clone, Copy)]
pub struct Countable(pub StoredValue<Vec<Counted>>);

pub fn menu(
    study: Study,
    column: String,
    label: Signal<String>,
    blank: Signal<String>,
    chosen: Signal<Option<String>>,
) -> AnyView {
    let (model, Countable(countable)) = (study.bench.model(), expect_context());
    let option = move |name: String, text: String| {
        view! { <option value=name.clone() prop:selected=move || chosen.read().as_ref() == Some(&name)>{text}</option> }
    };
    let groups = move || {
        let model: &Model = &model;
        let quantities = (0..model.states.len()).map(Quantity::State).chain((0..model.lets.len()).map(Quantity::Let));
        let is_chosen = |it: Quantity| chosen.get_untracked().as_ref() == Some(&model.variable(it).name);
        let levels = quantities.filter(|&it| model.varies(it) || is_chosen(it)).map(|it| model.variable(it));
        let levels =
            levels.map(|variable| option(variable.name.clone(), menu_name(variable, language()))).collect_view();
        let counts = countable
            .get_value()
            .into_iter()
            .map(|it| option(it.name(model), count_name(model, it, language())))
            .collect_view();
        view! {
            {(!counts.is_empty()).then(|| view! { <optgroup label=say(COUNTS)>{counts}</optgroup> })}
            <optgroup label=say(LEVELS)>{levels}</optgroup>
        }
    };
    let choose = move |event| {
        let name = Some(event_target_value(&event)).filter(|name| !name.is_empty());
        store::change(&|data| data.set.choices.match_column(&column, name.clone()));
    };
    view! {
        <select aria-label=label on:change=choose>
            <option value="" prop:selected=move || chosen.read().is_none()>{blank}</option>
            {groups}
        </select>
    }
    .into_any()
}

/// For the column that the preview draws.
pub fn suggestion(study: Study, extract: &Arc<Extract>, index: usize, previewed: RwSignal<Option<String>>) -> AnyView {
    let model = study.bench.model();
    let column = extract.table.columns[index].name.clone();
    let numeric: Vec<_> =
        extract.table.columns.iter().filter(|it| it.words.is_none()).map(|it| it.name.clone()).collect();
    let chooser = (numeric.len() > 1).then(|| {
        let place = numeric.iter().position(|name| *name == column);
        let names = StoredValue::new(numeric);
        let choose = move |place: usize| previewed.set(Some(names.read_value()[place].clone()));
        select(".column", COLUMN, Signal::derive(move || names.get_value()), place.into(), Callback::new(choose))
    });
    let is_rising = extract.rising.contains(&column);
    let count = usual_count(&model).map(|counted| counted.name(&model));
    let button = |label: limiar_core::locale::Phrase, conversion: Conversion, is_suggested: bool| {
        let (column, count) = (column.clone(), count.clone()?);
        let take = move |()| {
            store::change(&|data| {
                data.set.choices.match_column(&column, Some(count.clone()));
                if is_rising {
                    data.selection.take(Reply::Convert(column.clone(), conversion));
                }
            })
        };
        Some(answer_button(label.get(language()).to_owned(), is_suggested, Callback::new(take)))
    };
    let other = if count.is_some() { OTHER } else { CHOOSE };
    let other = Signal::derive(move || other.get(language()).to_owned());
    let answers = view! {
        {chooser}
        {is_rising.then(|| button(RUNNING_TOTAL, Conversion::ToNew, extract.says_total(index)))}
        {button(NEW_CASES, Conversion::AsWritten, !is_rising && extract.says_cases(index))}
        {menu(study, column.clone(), other, other, None.into())}
    };
    frame(WHAT.fill(language(), &[("name", column_name(extract, &column, language()))]), answers.into_any())
}
