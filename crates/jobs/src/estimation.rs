//! Taking a series from a table of any shape, and estimating a model's values from it. See `data` for the parcels.

use limiar_core::Instance;
use limiar_data::fit::{Estimation, EstimationError, Free, Inference, Likelihood, Wanted};
use limiar_data::{Choices, Extract, ExtractError, Matched, ObservationModel, Parcel, Reading, Selection, Setup};

use crate::data::page_cells;
use crate::desk::Task;
use crate::{Answer, Job, Message};

type Plan = (Choices, Vec<Free>, Selection, ObservationModel);

impl Job {
    pub fn extract(file: &Parcel, reading: &Reading, selection: &Selection) -> Self {
        Self::Table { file: file.clone(), reading: Parcel::pack(&(reading, selection)) }
    }

    /// With profiles and bands.
    pub fn estimation(Setup { set, selection, observation, .. }: &Setup, free: &[Free]) -> Self {
        Self::Fit { file: set.file.clone(), plan: Parcel::pack(&(&set.choices, free, selection, observation)) }
    }
}

impl Answer {
    /// The answer to [`Job::extract`].
    pub fn extract(&self) -> Option<Result<Extract, ExtractError>> {
        if let Self::Table(parcel) = self { parcel.unpack() } else { None }
    }

    /// The answer to [`Job::estimation`].
    pub fn inference(&self) -> Option<Inference> {
        if let Self::Fit(parcel) = self { parcel.unpack() } else { None }
    }
}

pub(crate) struct Extracting {
    pub file: Parcel,
    pub reading: Reading,
    pub selection: Selection,
}

impl Task for Extracting {
    fn step(&mut self, answer: &mut Option<Answer>) -> Result<f64, Message> {
        let thinned = |extract: Extract| {
            let cells = page_cells(&extract.table);
            extract.thinned(cells)
        };
        let extract = Extract::read(&self.file.0, &self.reading, &self.selection);
        *answer = Some(Answer::Table(Parcel::pack(&extract.map(thinned))));
        Ok(1.0)
    }
}

pub(crate) enum Estimating {
    Ordered { instance: Instance, file: Parcel, plan: Box<Plan> },
    Started(Box<Estimation>),
}

impl Task for Estimating {
    fn step(&mut self, answer: &mut Option<Answer>) -> Result<f64, Message> {
        let refusal = |error: EstimationError| Message::new(|language| error.message(language));
        match self {
            Self::Ordered { instance, file, plan } => {
                let (choices, free, selection, observation) = &**plan;
                let extract = Extract::read(&file.0, &choices.reading, selection);
                let matched = extract.and_then(|extract| Ok(Matched::new(&extract, instance, choices, observation)?));
                let series = matched.map_err(|error| Message::new(|language| error.message(language)))?.series;
                let likelihood = observation.likelihood.unwrap_or_else(|| Likelihood::suggested_for(&series));
                let mut wanted = Wanted::usual(likelihood, &series, free.len());
                wanted.band_until = Some(Wanted::usual_horizon(&series));
                *self = Self::Started(Box::new(Estimation::new(instance, series, free, wanted).map_err(refusal)?));
                Ok(0.0)
            }
            Self::Started(estimation) => {
                let progress = estimation.step();
                if progress >= 1.0 {
                    *answer = Some(Answer::Fit(Parcel::pack(&estimation.finish().map_err(refusal)?)));
                }
                Ok(progress)
            }
        }
    }
}
