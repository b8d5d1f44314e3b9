//! The ways in which a reading can be changed without being asked.

use leptos::prelude::*;
use limiar_core::locale::Phrase;
use limiar_data::{
    Answer, Conversion, DecimalMark, Extract, Observations, Pick, Reading, Reply, Selection, Shape, TimeUnit, Timeline,
};
use limiar_views::data::column_name;

use super::store;
use super::study::{Study, of_setup};
use crate::state::{language, memo, say};
use crate::widgets::NumberField;
use crate::workbench::controls::select;

const MARKS: [Option<DecimalMark>; 3] = [None, Some(DecimalMark::Point), Some(DecimalMark::Comma)];
const CONVERSIONS: [Conversion; 3] = [Conversion::AsWritten, Conversion::ToNew, Conversion::ToTotal];

limiar_core::phrases! {
    SETTINGS: "Change how it is read", "Mudar a leitura";
    TIME_COLUMN: "Column of times", "Coluna dos tempos";
    UNIT: "Its unit", "Unidade";
    AS_STATED: "as its name says, or the model's", "a do cabeçalho ou a do modelo";
    START: "The earliest row is at t =", "A primeira linha fica em t =";
    MARK: "Decimal mark, where in doubt", "Separador decimal, em caso de dúvida";
    FROM_TABLE: "as the table shows", "o que a tabela indicar";
    POINT: "point", "ponto";
    COMMA: "comma", "vírgula";
    FORGET: "Forget my answers", "Limpar minhas respostas";
    VALUES_OF: "Values of “{name}”", "Valores de “{name}”";
    AS_WRITTEN: "as they are", "como estão";
    TO_NEW: "from totals to new counts", "de totais para casos novos";
    TO_TOTAL: "from new counts to totals", "de casos novos para totais";
    FILTER: "Keep only some rows, by", "Manter só algumas linhas, por";
    HEADER: "Times in the header", "Tempos no cabeçalho";
    ONE_SERIES: "make one series", "formam uma só série";
    EACH_A_SERIES: "name separate series", "nomeiam séries separadas";
}

fn phrases(all: impl IntoIterator<Item = Phrase>) -> Signal<Vec<String>> {
    let all: Vec<_> = all.into_iter().collect();
    Signal::derive(move || all.iter().map(|phrase| phrase.get(language()).to_owned()).collect())
}

pub fn settings(study: Study, clock: Memo<Option<Observations>>) -> AnyView {
    view! {
        <details class="data-settings">
            <summary>{say(SETTINGS)}</summary>
            {move || study.extract().map(|extract| untrack(|| view! { {of_rows(study, &extract)} {of_times(study, &extract, clock)} }))}
            {header(study)}
            <button type="button" class="button" on:click=move |_| forget()>{say(FORGET)}</button>
        </details>
    }
    .into_any()
}

fn forget() {
    store::change(&|data| {
        let choices = &mut data.set.choices;
        (choices.reading, choices.start, choices.unit) = (Reading::default(), None, None);
        data.selection = Selection::default();
    });
}

fn header(study: Study) -> AnyView {
    let keeps = of_setup(|data| data.selection.keeps_columns);
    let applies = memo(move |_| {
        keeps.get() || study.extract().is_some_and(|it| matches!(it.shape, Shape::Across | Shape::Crossed))
    });
    let choose = |index: usize| store::change(&|data| data.selection.keeps_columns = index == 1);
    let chosen = Signal::derive(move || Some(usize::from(keeps.get())));
    (move || {
        applies
            .get()
            .then(|| select(".across", HEADER, phrases([ONE_SERIES, EACH_A_SERIES]), chosen, Callback::new(choose)))
    })
    .into_any()
}

fn of_rows(study: Study, extract: &Extract) -> AnyView {
    let selection = of_setup(|data| data.selection.clone());
    let conversion = move |column: String, shown: String| {
        let column = StoredValue::new(column);
        let option = move |(index, text): (usize, Phrase)| {
            let is_chosen = move || {
                selection.read().conversion(&column.read_value()).unwrap_or(CONVERSIONS[0]) == CONVERSIONS[index]
            };
            view! { <option value=index prop:selected=is_chosen>{say(text)}</option> }
        };
        let choose = move |event| {
            if let Ok(index) = event_target_value(&event).parse::<usize>() {
                store::change(&|data| data.selection.take(Reply::Convert(column.get_value(), CONVERSIONS[index])));
            }
        };
        view! {
            <label>
                <span>{VALUES_OF.fill(language(), &[("name", &shown)])}</span>
                <select name=".convert" on:change=choose>{[AS_WRITTEN, TO_NEW, TO_TOTAL].into_iter().enumerate().map(option).collect_view()}</select>
            </label>
        }
    };
    let is_used = move |name: &String| {
        study.series.read().iter().any(|series| series.column == *name) || selection.read().conversion(name).is_some()
    };
    let numeric =
        extract.table.columns.iter().filter(|column| column.words.is_none()).map(|column| column.name.clone());
    let numeric: Vec<_> = numeric.collect();
    let unnamed = (extract.shape != Shape::Rows).then(|| column_name(extract, "", language()).to_owned());
    let conversions = move || {
        let used = numeric.iter().filter(|name| numeric.len() == 1 || is_used(name));
        used.map(|name| conversion(name.clone(), unnamed.clone().unwrap_or(name.clone()))).collect_view()
    };

    let is_picked = |name: &&String| selection.read_untracked().picks.iter().any(|(picked, _)| picked == *name);
    let labels = [String::new()].into_iter().chain(extract.labels.iter().filter(|name| !is_picked(name)).cloned());
    let labels = StoredValue::new(labels.collect::<Vec<_>>());
    let ask = move |index: usize| {
        if index > 0 {
            store::change(&|data| data.selection.take(Reply::Pick(labels.read_value()[index].clone(), Pick::Ask)));
        }
    };
    let filter = (labels.read_value().len() > 1).then(|| {
        select(".filter", FILTER, Signal::derive(move || labels.get_value()), Some(0).into(), Callback::new(ask))
    });
    view! { {conversions} {filter} }.into_any()
}

fn of_times(study: Study, extract: &Extract, clock: Memo<Option<Observations>>) -> AnyView {
    let table = &extract.table;
    let names = StoredValue::new([vec![table.time.name.clone()], table.column_names()].concat());
    let choose_time = move |index: usize| {
        store::change(&|data| {
            data.set.choices.take(Answer::TimeColumn(names.read_value()[index].clone()));
            data.selection.stretch = [None; 2];
        })
    };
    let time = select(
        ".time",
        TIME_COLUMN,
        Signal::derive(move || names.get_value()),
        Some(0).into(),
        Callback::new(choose_time),
    );

    let units = phrases([AS_STATED].into_iter().chain(TimeUnit::ALL.map(TimeUnit::plural)));
    let chosen = Signal::derive(move || Some(study.choices.read().unit.map_or(0, |unit| unit as usize + 1)));
    let choose_unit =
        |index: usize| store::change(&|data| data.set.choices.unit = index.checked_sub(1).map(|at| TimeUnit::ALL[at]));
    let converts = matches!(table.timeline, Timeline::Numbers(_))
        && study.bench.model().time_unit.as_deref().and_then(TimeUnit::from_word).is_some();
    let unit = converts.then(|| select(".unit", UNIT, units, chosen, Callback::new(choose_unit)));

    let marks = phrases([FROM_TABLE, POINT, COMMA]);
    let chosen = Signal::derive(move || MARKS.iter().position(|mark| *mark == study.choices.read().reading.decimal));
    let choose_mark = |index: usize| store::change(&|data| data.set.choices.reading.decimal = MARKS[index]);

    let start = Signal::derive(move || clock.read().as_ref().map_or(0.0, |clock| clock.times[0]));
    let commit = Callback::new(|time: f64| {
        store::change(&|data| data.set.choices.start = Some(time));
        Ok(())
    });
    view! {
        {(extract.shape == Shape::Rows).then_some(time)}
        {unit}
        <label>
            <span>{say(START)}</span>
            <NumberField name=".start" label=Signal::derive(|| START.get(language()).to_owned()) value=start commit />
        </label>
        {select(".decimal", MARK, marks, chosen, Callback::new(choose_mark))}
    }
    .into_any()
}
