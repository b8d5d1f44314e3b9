//! Reading a plain table, and fitting a model to one by least squares. The file comes with each order, so a new worker loses nothing.
//!
//! The choices and the results travel in parcels, which keeps the code that packs them off the page's first screen.

use limiar_core::Instance;
use limiar_data::fit::{Fit, Fitting, Free};
use limiar_data::{Choices, DataError, Observations, Parcel, Reading, Table};

use crate::desk::Task;
use crate::{Answer, Job, Message};

/// The page gets about so many cells of a table, so that drawing them and their error keeps up with a slider.
const PAGE_CELLS: usize = 20_000;
/// And no more rows than these of a narrow one.
const PAGE_ROWS: usize = 4000;

pub(crate) fn page_cells(table: &Table) -> usize {
    PAGE_CELLS.min(PAGE_ROWS * table.columns.len())
}

impl Job {
    pub fn table(file: &Parcel, reading: &Reading) -> Self {
        Self::Table { file: file.clone(), reading: Parcel::pack(reading) }
    }

    pub fn fit(file: &Parcel, choices: &Choices, free: &[Free]) -> Self {
        Self::Fit { file: file.clone(), plan: Parcel::pack(&(choices, free)) }
    }
}

impl Answer {
    pub fn table(&self) -> Option<Result<Table, DataError>> {
        if let Self::Table(parcel) = self { parcel.unpack() } else { None }
    }

    pub fn fit(&self) -> Option<Fit> {
        if let Self::Fit(parcel) = self { parcel.unpack() } else { None }
    }
}

pub(crate) struct Tabling {
    pub file: Parcel,
    pub reading: Reading,
}

impl Task for Tabling {
    fn step(&mut self, answer: &mut Option<Answer>) -> Result<f64, Message> {
        let thinned = |table: Table| {
            let cells = page_cells(&table);
            table.thinned(cells)
        };
        *answer = Some(Answer::Table(Parcel::pack(&Table::read(&self.file.0, &self.reading).map(thinned))));
        Ok(1.0)
    }
}

pub(crate) enum FitTask {
    Ordered { instance: Instance, file: Parcel, plan: (Choices, Vec<Free>) },
    Started(Box<Fitting>),
}

impl Task for FitTask {
    fn step(&mut self, answer: &mut Option<Answer>) -> Result<f64, Message> {
        let refusal = |error: limiar_data::fit::FitError| Message::new(|language| error.message(language));
        match self {
            Self::Ordered { instance, file, plan: (choices, free) } => {
                let table = Table::read(&file.0, &choices.reading);
                let observations = table.and_then(|table| Observations::new(&table, instance, choices));
                let series = observations.map_err(|error| Message::new(|language| error.message(language)))?.series;
                *self = Self::Started(Box::new(Fitting::new(instance, series, free).map_err(refusal)?));
                Ok(0.0)
            }
            Self::Started(fitting) => {
                let progress = fitting.step();
                if progress >= 1.0 {
                    *answer = Some(Answer::Fit(Parcel::pack(&fitting.finish().map_err(refusal)?)));
                }
                Ok(progress)
            }
        }
    }
}
