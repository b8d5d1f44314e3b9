//! What follows from the data set for the open model.

use std::sync::{Arc, LazyLock};

use leptos::prelude::*;
use limiar_core::{Options, Solution};
use limiar_data::{
    Choices, DataError, Doubt, Extract, ExtractError, Matched, Measured, Parcel, Reading, Selection, Setup,
};
use limiar_jobs::{Job, Request};

use super::store::DATA;
use crate::state::{derived, memo};
use crate::workbench::Bench;
use crate::workbench::state::run;
use crate::workbench::work::Work;

/// The plots reach a little past the last point.
const MARGIN: f64 = 1.04;

type Asked = (Parcel, Reading, Selection);
type Understood = Result<Arc<Extract>, ExtractError>;

/// The worker's last answer, with what was asked.
static LAST_READ: LazyLock<ArcRwSignal<Option<(Asked, Understood)>>> = LazyLock::new(ArcRwSignal::default);

/// Something of the data set's, for those who need not wake when the rest changes.
pub fn of_setup<T: Default + PartialEq + Send + Sync + 'static>(read: fn(&Setup) -> T) -> Memo<T> {
    memo(move |_| DATA.read().as_ref().map(read).unwrap_or_default())
}

#[derive(Clone, Copy)]
pub struct Study {
    pub bench: Bench,
    pub choices: Memo<Choices>,
    pub reader: Work,
    /// `None` while it is being read. A large one is thinned.
    pub read: Memo<Option<Understood>>,
    /// The error is the first thing that keeps the points from being drawn.
    pub matched: Memo<Option<Result<Matched, ExtractError>>>,
    /// Empty unless there are points to draw.
    pub series: Memo<Vec<Measured>>,
    /// How far a fit's band goes, while one is drawn.
    pub horizon: RwSignal<f64>,
    /// The adaptive run, to just past the last point or to the horizon.
    pub solution: Memo<Arc<Solution>>,
    pub until: Memo<f64>,
}

impl Study {
    pub fn new() -> Self {
        let bench = Bench::get();
        let choices = of_setup(|data| data.set.choices.clone());
        let observation = of_setup(|data| data.observation.clone());
        let asked =
            of_setup(|data| Some((data.set.file.clone(), data.set.choices.reading.clone(), data.selection.clone())));
        let is_read = move || LAST_READ.read().as_ref().map(|(asked, _)| asked) == asked.read().as_ref();
        let reader = Work::new(memo(move |_| {
            let (file, reading, selection) = asked.get().filter(|_| !is_read())?;
            let job = Job::extract(&file, &reading, &selection);
            Some(Request { model: bench.model().text().to_owned(), values: Vec::new(), job })
        }));
        Effect::new(move || {
            let read = reader.answer.get().filter(|_| !reader.is_stale.get_untracked()).and_then(|it| it.extract());
            if let Some((asked, read)) = asked.get_untracked().zip(read) {
                LAST_READ.set(Some((asked, read.map(Arc::new))));
            }
        });
        // While the same file is read again after an answer, its last reading stays on screen.
        let read = derived(move || {
            let ((file, ..), read) = LAST_READ.get()?;
            (file == asked.read().as_ref()?.0).then_some(read)
        });
        let base = bench.scenario.read_untracked().base().clone();
        let matched = memo(move |_| {
            Some(read.get()?.and_then(|extract: Arc<Extract>| {
                blocker(&extract).map_or(Ok(()), Err)?;
                let matched = Matched::new(&extract, &base, &choices.read(), &observation.read())?;
                // A conversion that was just chosen is still on its way from the worker.
                let is_answered = |doubt: &Doubt| match (doubt, &*asked.read()) {
                    (Doubt::Rising { column }, Some((.., selection))) => selection.conversion(column).is_some(),
                    _ => false,
                };
                matched
                    .doubt(&extract)
                    .filter(|doubt| !is_answered(doubt))
                    .map_or(Ok(matched), |it| Err(ExtractError::Open(it)))
            }))
        });
        let series = memo(move |_| match &*matched.read() {
            Some(Ok(matched)) => matched.series.clone(),
            _ => Vec::new(),
        });
        let horizon = RwSignal::new(0.0);
        let until = memo(move |_| match &*matched.read() {
            Some(Ok(matched)) if matched.end() > 0.0 => {
                (MARGIN * matched.end()).max(horizon.get()).min(Options::LONGEST_TIME)
            }
            _ => 1.0,
        });
        let solution = derived(move || {
            let options = Options { until: Some(until.get()), ..bench.options.get().adaptive() };
            run(&bench.instance.read(), &options)
        });
        Self { bench, choices, reader, read, matched, series, horizon, solution, until }
    }

    pub fn extract(self) -> Option<Arc<Extract>> {
        self.read.get()?.ok()
    }

    /// `None` while its rows are a guess.
    pub fn settled(self) -> Option<Arc<Extract>> {
        self.extract().filter(|extract| blocker(extract).is_none())
    }
}

/// What must be answered before the rows mean anything. Periods left out usually matter only to counts.
fn blocker(extract: &Extract) -> Option<ExtractError> {
    let question = extract.table.time.question.clone().map(|question| DataError::Open(question).into());
    let doubt = extract.doubts.iter().find(|doubt| !matches!(doubt, Doubt::Gaps { is_zero_usual: false, .. }));
    question.or(doubt.cloned().map(ExtractError::Open))
}
