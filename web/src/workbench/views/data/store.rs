//! The one data set in use, and what follows from it for the open model. It lives outside any bench, so that it
//! outlasts a change of tab or of the model's text, and in the browser's storage, so that it outlasts a reload.

use std::sync::atomic::Ordering;
use std::sync::{Arc, LazyLock};

use leptos::prelude::*;
use limiar_core::{Options, Solution};
use limiar_data::{Choices, DataError, DataSet, Observations, Parcel, Reading, Source, Table};
use limiar_jobs::{Job, Request};
use limiar_scenario::Origin;

use super::{STORAGE_KEY, WAS_LOADED, stored};
use crate::state::{derived, language, memo};
use crate::workbench::Bench;
use crate::workbench::state::run;
use crate::workbench::work::Work;

/// The plots reach a little past the last point.
const MARGIN: f64 = 1.04;

limiar_core::phrases! {
    PASTED: "Pasted table", "Tabela colada";
    SIMULATED: "Simulated example", "Exemplo simulado";
}

type Asked = (Parcel, Reading);
type Understood = Result<Arc<Table>, DataError>;

pub static DATA: LazyLock<ArcRwSignal<Option<DataSet>>> =
    LazyLock::new(|| ArcRwSignal::new(stored().and_then(|stored| DataSet::from_stored(&stored))));
pub static IS_UNSAVED: LazyLock<ArcRwSignal<bool>> = LazyLock::new(ArcRwSignal::default);
/// The worker's last answer, with what was asked.
static LAST_READ: LazyLock<ArcRwSignal<Option<(Asked, Understood)>>> = LazyLock::new(ArcRwSignal::default);

pub fn replace(data: Option<DataSet>) {
    let storage = crate::dom::storage();
    let save = || storage.as_ref()?.set_item(STORAGE_KEY, &data.as_ref()?.to_stored()?).ok();
    let is_saved = save().is_some();
    if let (false, Some(storage)) = (is_saved, storage) {
        // Or a reload would bring back an older table.
        _ = storage.remove_item(STORAGE_KEY);
    }
    if is_saved {
        crate::dom::ask_to_keep_storage();
    }
    WAS_LOADED.store(data.is_some(), Ordering::Relaxed);
    IS_UNSAVED.set(!is_saved);
    DATA.set(data);
}

pub fn change(edit: &dyn Fn(&mut DataSet)) {
    let mut data = DATA.get_untracked();
    data.iter_mut().for_each(edit);
    if data != *DATA.read_untracked() {
        replace(data);
    }
}

pub fn name() -> String {
    match DATA.read().as_ref().map(|data| &data.source) {
        Some(Source::File(name)) => name.clone(),
        Some(Source::Simulated) => SIMULATED.get(language()).to_owned(),
        _ => PASTED.get(language()).to_owned(),
    }
}

/// `None` for a typed model, which may be an edit of any other.
pub fn home(bench: Bench) -> Option<String> {
    let scenario = bench.scenario.read_untracked();
    matches!(scenario.origin(), Origin::Model(_) | Origin::Figure(_)).then(|| scenario.origin().fragment())
}

#[derive(Clone, Copy)]
pub struct Study {
    pub bench: Bench,
    pub choices: Memo<Choices>,
    pub reader: Work,
    /// `None` while it is being read. A large one is thinned.
    pub table: Memo<Option<Understood>>,
    pub observations: Memo<Option<Result<Observations, DataError>>>,
    /// The adaptive run, to just past the last point.
    pub solution: Memo<Arc<Solution>>,
    pub until: Memo<f64>,
}

impl Study {
    pub fn new() -> Self {
        let bench = Bench::get();
        let choices = memo(move |_| DATA.read().as_ref().map(|data| data.choices.clone()).unwrap_or_default());
        let asked = memo(move |_| DATA.read().as_ref().map(|data| (data.file.clone(), data.choices.reading.clone())));
        let is_read = move || LAST_READ.read().as_ref().map(|(asked, _)| asked) == asked.read().as_ref();
        let reader = Work::new(memo(move |_| {
            let (file, reading) = asked.get().filter(|_| !is_read())?;
            Some(Request {
                model: bench.model().text().to_owned(),
                values: Vec::new(),
                job: Job::table(&file, &reading),
            })
        }));
        Effect::new(move || {
            let read = reader.answer.get().filter(|_| !reader.is_stale.get_untracked()).and_then(|it| it.table());
            if let Some((asked, read)) = asked.get_untracked().zip(read) {
                LAST_READ.set(Some((asked, read.map(Arc::new))));
            }
        });
        // While the same file is read again after an answer, its last reading stays on screen.
        let table = derived(move || {
            let ((file, _), read) = LAST_READ.get()?;
            (file == asked.read().as_ref()?.0).then_some(read)
        });
        let base = bench.scenario.read_untracked().base().clone();
        let observations =
            memo(move |_| Some(table.get()?.and_then(|table| Observations::new(&table, &base, &choices.read()))));
        let until = memo(move |_| match &*observations.read() {
            Some(Ok(observations)) if observations.end() > 0.0 => {
                (MARGIN * observations.end()).min(Options::LONGEST_TIME)
            }
            _ => 1.0,
        });
        let solution = derived(move || {
            let options = Options { until: Some(until.get()), ..bench.options.get().adaptive() };
            run(&bench.instance.read(), &options)
        });
        Self { bench, choices, reader, table, observations, solution, until }
    }

    pub fn table(self) -> Option<Arc<Table>> {
        self.table.get()?.ok()
    }

    /// `None` unless there are points to draw.
    pub fn with_observations<T>(self, read: impl FnOnce(&Observations) -> T) -> Option<T> {
        self.observations.read().as_ref()?.as_ref().ok().map(read)
    }
}
