//! The card that says how the table was understood, asks what is open, and lets the reading be changed.

use leptos::prelude::*;
use limiar_core::locale::format_number;
use limiar_data::{DataError, ExtractError, Matched, Observations, Remark, Source};

use super::intake::PRIVACY;
use super::matching::{Countable, suggestion};
use super::preview::preview;
use super::store::{self, DATA, IS_UNSAVED};
use super::study::Study;
use super::{questions, settings, stretch};
use crate::state::{language, memo, say};
use crate::widgets::{Icon, IconButton};
use crate::workbench::card::Card;
use crate::workbench::work::NO_WORKER;

limiar_core::phrases! {
    TITLE: "Table", "Tabela";
    REMOVE: "Remove these data", "Remover estes dados";
    READING: "Reading the table…", "Lendo a tabela…";
    ROWS: "{name} · rows: {count}", "{name} · linhas: {count}";
    UNSAVED: "These data will be gone after a reload: they are over 1 MB, or the browser's storage is full or blocked.",
        "Estes dados se perdem ao recarregar a página: passam de 1 MB, ou o armazenamento do navegador está cheio ou bloqueado.";
    INTERVALS: "A row's t is the end of the interval whose cases it counts.", "O t de cada linha é o fim do intervalo cujos casos ela conta.";
    GUEST: "This table came with a link. Your own is kept, and comes back when you remove this one.",
        "Esta tabela veio com um link. A sua continua guardada e volta quando você remover esta.";
}

/// `previewed` is the name of the column that is drawn while none is matched, and `column` its place.
pub fn card(study: Study, previewed: RwSignal<Option<String>>, column: Memo<Option<usize>>) -> AnyView {
    provide_context(Countable(StoredValue::new(study.bench.model().countable())));
    // The times can be shown before any column is matched.
    let clock = memo(move |_| match &*study.matched.read() {
        Some(Ok(matched)) => Some(matched.clock.clone()),
        _ => Matched::clock_of(&*study.settled()?, study.bench.scenario.read_untracked().base(), &study.choices.read())
            .ok(),
    });
    let heading = move || match study.settled() {
        Some(extract) => {
            let count = format_number(extract.table.row_count as f64, 9, language());
            ROWS.fill(language(), &[("name", &store::name()), ("count", &count)])
        }
        None => store::name(),
    };
    let is_reading = memo(move |_| study.reader.progress.get() < 1.0);
    let wait = move || match study.reader.has_failed.get() {
        true => Some(view! { <p class="notice" role="alert">{say(NO_WORKER)}</p> }.into_any()),
        false => study.read.read().is_none().then(|| view! { <p role="status">{say(READING)}</p> }.into_any()),
    };
    let trouble = memo(move |_| study.matched.read().as_ref()?.as_ref().err().cloned());
    let question = move || {
        let trouble = trouble.get()?;
        let is_unmatched = matches!(trouble, ExtractError::Data(DataError::NothingMatched { .. }));
        Some(match study.settled().zip(column.get()).filter(|_| is_unmatched) {
            Some((extract, column)) => suggestion(study, &extract, column, previewed),
            None => questions::trouble(&trouble),
        })
    };
    let is_in_doubt = move || matches!(*trouble.read(), Some(ExtractError::Open(_))) && study.settled().is_none();
    let shown = memo(move |_| study.extract().filter(|_| !is_in_doubt()));
    let used = memo(move |_| study.series.read().iter().map(|series| series.column.clone()).collect::<Vec<_>>());
    let is_wide = move || shown.read().as_ref().is_some_and(|it| it.table.columns.len() > super::preview::FEW_COLUMNS);
    let order = memo(move |_| is_wide().then(|| used.get()));
    let rows = move || {
        order.track();
        shown.get().map(|extract| untrack(|| preview(study, extract, clock)))
    };
    let tools =
        move || view! { <IconButton icon=Icon::CLOSE label=REMOVE action=move || store::replace(study.bench, None) /> };
    view! {
        <Card title=TITLE name="data-table" tools>
            <p class="data-source" aria-busy=move || is_reading.get().to_string()>{heading}</p>
            {wait}
            {questions::given(study)}
            {question}
            {rows}
            {stretch::stretch(study)}
            <ul class="caption data-notes">{move || notes(study, clock).into_iter().map(|note| view! { <li>{note}</li> }).collect_view()}</ul>
            {move || IS_UNSAVED.get().then(|| view! { <p class="notice" role="status">{say(UNSAVED)}</p> })}
            {settings::settings(study, clock)}
        </Card>
    }
    .into_any()
}

fn notes(study: Study, clock: Memo<Option<Observations>>) -> Vec<String> {
    let Some(extract) = study.settled() else { return Vec::new() };
    let example = DATA.get().map(|data| data.set).filter(|set| set.source == Source::Simulated);
    // The example's first line tells the true values, so it is given in full.
    let truth =
        example.and_then(|set| Some(str::from_utf8(&set.file.0).ok()?.lines().next()?.get(2..)?.to_owned() + "."));
    let notes = clock.read().as_ref().map_or_else(|| extract.table.notes.clone(), |clock| clock.notes.clone());
    let notes = notes.iter().filter(|note| truth.is_none() || note.remark != Remark::Title);
    let mut told: Vec<_> = truth.iter().cloned().collect();
    let mut table = extract.table.clone();
    table.time.name = limiar_views::data::time_name(&extract, language()).to_owned();
    told.extend(clock.read().as_ref().map(|clock| clock.origin(&table, language())));
    let has_counts = study.series.read().iter().any(|series| series.measure.counted().is_some());
    told.extend(has_counts.then(|| INTERVALS.get(language()).to_owned()));
    told.extend(extract.steps.iter().map(|step| step.message(language())));
    told.extend(notes.map(|note| note.message(language())));
    told.push((if store::is_guest() { GUEST } else { PRIVACY }).get(language()).to_owned());
    told
}
