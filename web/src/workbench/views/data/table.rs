//! The card that says how the table was understood, asks what is open, and lets the reading be changed.

use leptos::prelude::*;
use limiar_core::locale::format_number;
use limiar_data::{DataError, DecimalMark, Observations, Reading, Remark, Source, Table, TimeUnit, Timeline};

use super::intake::PRIVACY;
use super::preview::preview;
use super::store::{self, DATA, IS_UNSAVED, Study};
use crate::state::{language, memo, say};
use crate::widgets::{Icon, IconButton, NumberField};
use crate::workbench::card::Card;
use crate::workbench::controls::select;
use crate::workbench::work::NO_WORKER;

const MARKS: [Option<DecimalMark>; 3] = [None, Some(DecimalMark::Point), Some(DecimalMark::Comma)];

limiar_core::phrases! {
    TITLE: "Table", "Tabela";
    REMOVE: "Remove these data", "Remover estes dados";
    READING: "Reading the table…", "Lendo a tabela…";
    ROWS: "{name} · rows: {count}", "{name} · linhas: {count}";
    UNSAVED: "These data will be gone after a reload: they are over 1 MB, or the browser's storage is full or blocked.",
        "Estes dados se perdem ao recarregar a página: passam de 1 MB, ou o armazenamento do navegador está cheio ou bloqueado.";
    SETTINGS: "Change how it is read", "Mudar a leitura";
    TIME_COLUMN: "Column of times", "Coluna dos tempos";
    UNIT: "Its unit", "Unidade";
    AS_STATED: "as its name says, or the model's", "a do nome, ou a do modelo";
    START: "The earliest row is at t =", "A primeira linha fica em t =";
    MARK: "Decimal mark, where in doubt", "Sinal decimal, em caso de dúvida";
    FROM_TABLE: "as the table shows", "o que a tabela indicar";
    POINT: "point", "ponto";
    COMMA: "comma", "vírgula";
    FORGET: "Forget my answers", "Esquecer minhas respostas";
}

pub fn card(study: Study) -> AnyView {
    // The times can be shown before any column is matched.
    let clock = memo(move |_| {
        let table = study.table().filter(|table| table.time.question.is_none())?;
        Observations::on_the_clock(&table, study.bench.scenario.read_untracked().base(), &study.choices.read()).ok()
    });
    let heading = move || match study.table() {
        Some(table) => {
            let count = format_number(table.row_count as f64, 9, language());
            ROWS.fill(language(), &[("name", &store::name()), ("count", &count)])
        }
        None => store::name(),
    };
    let is_reading = memo(move |_| study.reader.progress.get() < 1.0);
    let wait = move || match study.reader.has_failed.get() {
        true => Some(view! { <p class="notice" role="alert">{say(NO_WORKER)}</p> }.into_any()),
        false => study.table.read().is_none().then(|| view! { <p role="status">{say(READING)}</p> }.into_any()),
    };
    let tools = move || view! { <IconButton icon=Icon::CLOSE label=REMOVE action=move || store::replace(None) /> };
    view! {
        <Card title=TITLE name="data-table" tools>
            <p class="data-source" aria-busy=move || is_reading.get().to_string()>{heading}</p>
            {wait}
            {move || study.observations.get()?.err().map(trouble)}
            {move || study.table().map(|table| untrack(|| preview(study, table, clock)))}
            <ul class="caption data-notes">{move || notes(study, clock).into_iter().map(|note| view! { <li>{note}</li> }).collect_view()}</ul>
            {move || IS_UNSAVED.get().then(|| view! { <p class="notice" role="status">{say(UNSAVED)}</p> })}
            <details class="data-settings">
                <summary>{say(SETTINGS)}</summary>
                {move || study.table().map(|table| untrack(|| settings(study, &table, clock)))}
                <button type="button" class="button" on:click=move |_| forget()>{say(FORGET)}</button>
            </details>
        </Card>
    }
    .into_any()
}

fn forget() {
    store::change(&|data| {
        (data.choices.reading, data.choices.start, data.choices.unit) = (Reading::default(), None, None)
    });
}

/// An error, or a question with a button for each answer.
fn trouble(error: DataError) -> AnyView {
    let answers = if let DataError::Open(question) = &error { question.answers(language()) } else { Vec::new() };
    let button = |(answer, label): (limiar_data::Answer, String)| {
        let take = move |_| store::change(&|data| data.choices.take(answer.clone()));
        view! { <button type="button" class="button" on:click=take>{label}</button> }
    };
    view! {
        <div class="notice data-question">
            <p role="alert">{error.message(language())}</p>
            {answers.into_iter().map(button).collect_view()}
        </div>
    }
    .into_any()
}

fn notes(study: Study, clock: Memo<Option<Observations>>) -> Vec<String> {
    let Some(table) = study.table() else { return Vec::new() };
    let notes = study.with_observations(|it| it.notes.clone()).or_else(|| Some(clock.read().as_ref()?.notes.clone()));
    let example = DATA.get().filter(|data| data.source == Source::Simulated);
    // The example's first line tells the true values, so it is given in full.
    let truth =
        example.and_then(|data| Some(str::from_utf8(&data.file.0).ok()?.lines().next()?.get(2..)?.to_owned() + "."));
    let notes = notes.unwrap_or_else(|| table.notes.clone());
    let notes = notes.iter().filter(|note| truth.is_none() || note.remark != Remark::Title);
    let origin = clock.read().as_ref().map(|clock| clock.origin(&table, language()));
    let told = truth.iter().cloned().chain(origin).chain(notes.map(|note| note.message(language())));
    told.chain([PRIVACY.get(language()).to_owned()]).collect()
}

fn settings(study: Study, table: &Table, clock: Memo<Option<Observations>>) -> AnyView {
    let names = StoredValue::new([vec![table.time.name.clone()], table.column_names()].concat());
    let choose_time = move |index: usize| {
        store::change(&|data| data.choices.take(limiar_data::Answer::TimeColumn(names.read_value()[index].clone())))
    };
    let time = select(
        ".time",
        TIME_COLUMN,
        Signal::derive(move || names.get_value()),
        Some(0).into(),
        Callback::new(choose_time),
    );

    let units = [AS_STATED].into_iter().chain(TimeUnit::ALL.map(TimeUnit::plural));
    let units = Signal::derive(move || units.clone().map(|unit| unit.get(language()).to_owned()).collect());
    let chosen = Signal::derive(move || Some(study.choices.read().unit.map_or(0, |unit| unit as usize + 1)));
    let choose_unit =
        |index: usize| store::change(&|data| data.choices.unit = index.checked_sub(1).map(|at| TimeUnit::ALL[at]));
    let converts = matches!(table.timeline, Timeline::Numbers(_))
        && study.bench.model().time_unit.as_deref().and_then(TimeUnit::from_word).is_some();
    let unit = converts.then(|| select(".unit", UNIT, units, chosen, Callback::new(choose_unit)));

    let marks = Signal::derive(|| [FROM_TABLE, POINT, COMMA].map(|mark| mark.get(language()).to_owned()).into());
    let chosen = Signal::derive(move || MARKS.iter().position(|mark| *mark == study.choices.read().reading.decimal));
    let choose_mark = |index: usize| store::change(&|data| data.choices.reading.decimal = MARKS[index]);

    let start = Signal::derive(move || clock.read().as_ref().map_or(0.0, |clock| clock.times[0]));
    let commit = Callback::new(|time: f64| {
        store::change(&|data| data.choices.start = Some(time));
        Ok(())
    });
    view! {
        {time}
        {unit}
        <label>
            <span>{say(START)}</span>
            <NumberField name=".start" label=Signal::derive(|| START.get(language()).to_owned()) value=start commit />
        </label>
        {select(".decimal", MARK, marks, chosen, Callback::new(choose_mark))}
    }
    .into_any()
}
