//! The best fit, and then how sure it is: a profile for each free value and for R₀, and a band for each curve.

use limiar_core::{Instance, Options};
use serde::{Deserialize, Serialize};

use super::profiling::Profiling;
use super::region::Region;
use super::search::Search;
use super::{Band, EstimationError, Fit, Free, Inference, Likelihood};
use crate::Measured;

/// How often a profile may find a better fit, from which all starts again.
const MOST_RESTARTS: usize = 4;
const SEARCH_SHARE: f64 = 0.35;

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Wanted {
    pub likelihood: Likelihood,
    pub intervals: bool,
    /// The time up to which bands are wanted. They need the intervals.
    pub band_until: Option<f64>,
}

impl Wanted {
    /// Points times free values. Each profile takes hundreds of runs, so past this they are left out unless asked for.
    pub const MOST_PROFILED: usize = 100_000;

    /// With intervals unless the data are too many, and no band.
    pub fn usual(likelihood: Likelihood, series: &[Measured], free: usize) -> Self {
        let points: usize = series.iter().map(|series| series.values.len()).sum();
        Self { likelihood, intervals: points * free <= Self::MOST_PROFILED, band_until: None }
    }

    /// How far a band goes by default: half as far again as the data.
    pub fn usual_horizon(series: &[Measured]) -> f64 {
        (1.5 * Measured::end_of(series)).min(Options::LONGEST_TIME)
    }
}

/// ```
/// use limiar_core::Model;
/// use limiar_data::fit::{Estimation, Free, Likelihood, Wanted};
/// use limiar_data::{Choices, Extract, Matched};
///
/// let model = Model::parse("param k = 1\nstate I = 80\nstate R = 0\nI -> R : k * I")?.defaults();
/// let mut choices = Choices::default();
/// choices.match_column("cases", Some("I -> R".into()));
/// let extract = Extract::read(b"t,cases\n1,40\n2,20\n3,10", &choices.reading, &Default::default())?;
/// let series = Matched::new(&extract, &model, &choices, &Default::default())?.series;
/// let wanted = Wanted::usual(Likelihood::Poisson, &series, 1);
/// let [low, high] = Estimation::new(&model, series, &[Free::named("k")], wanted)?.finish()?.profiles[0].interval;
/// assert!(low < 2.0_f64.ln() && 2.0_f64.ln() < high);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Estimation {
    search: Search,
    wanted: Wanted,
    outcome: Option<Result<Inference, EstimationError>>,
    profiling: Option<Profiling>,
    restarts: usize,
    progress: f64,
}

impl Estimation {
    pub fn new(
        instance: &Instance,
        series: Vec<Measured>,
        free: &[Free],
        wanted: Wanted,
    ) -> Result<Self, EstimationError> {
        for Measured { column, values, weight, reporting, .. } in &series {
            if ![weight, reporting].iter().all(|factor| **factor > 0.0 && factor.is_finite()) {
                return Err(EstimationError::NotPositive { column: column.clone() });
            }
            if let Some(&value) = values.iter().find(|value| **value < 0.0 && wanted.likelihood != Likelihood::Normal) {
                return Err(EstimationError::NegativeCount { column: column.clone(), value });
            }
        }
        let search = Search::new(instance, series, free, wanted.likelihood)?;
        Ok(Self { search, wanted, outcome: None, profiling: None, restarts: 0, progress: 0.0 })
    }

    /// Does a little of the work, and returns the share that is done: 1 once there is an outcome.
    pub fn step(&mut self) -> f64 {
        let share = match (&self.outcome, self.profiling.take()) {
            (None, _) => SEARCH_SHARE * self.search_on(),
            (_, Some(profiling)) => SEARCH_SHARE + (0.99 - SEARCH_SHARE) * self.profile_on(profiling),
            (_, None) => 1.0,
        };
        self.progress = self.progress.max(share);
        self.progress
    }

    /// Takes all the steps that are left.
    pub fn finish(&mut self) -> Result<Inference, EstimationError> {
        loop {
            if let (1.0, Some(outcome)) = (self.step(), &self.outcome) {
                return outcome.clone();
            }
        }
    }

    pub fn series(&self) -> &[Measured] {
        &self.search.exact.series
    }

    /// For each series, each point less the fitted curve.
    pub fn residuals(&self, fit: &Fit) -> Option<Vec<Vec<f64>>> {
        self.search.exact.plain_residuals(&fit.values())
    }

    fn search_on(&mut self) -> f64 {
        let share = self.search.step();
        if share < 1.0 {
            return share;
        }
        let found = self.search.finish();
        let problem = &self.search.exact;
        self.outcome = Some(found.map_err(EstimationError::Fit).map(|(fit, trial)| {
            let mut inference = Inference::new(problem, fit, &trial);
            if let Some(region) =
                self.wanted.intervals.then(|| Region::new(problem, inference.fit.values(), trial)).flatten()
            {
                let until = self.wanted.band_until.map(|until| until.max(Measured::end_of(&problem.series)));
                inference.bands = until
                    .iter()
                    .flat_map(|&until| problem.series.iter().map(move |it| Band::empty(it, until)))
                    .collect();
                self.profiling = Some(Profiling::new(problem, region, &inference));
            }
            inference
        }));
        share
    }

    fn profile_on(&mut self, mut profiling: Profiling) -> f64 {
        let Some(Ok(inference)) = &mut self.outcome else { return 1.0 };
        let problem = &mut self.search.exact;
        let is_going = profiling.step(problem, inference);
        let share = profiling.share_done();
        if let Some(point) = profiling.better().filter(|_| self.restarts < MOST_RESTARTS) {
            self.restarts += 1;
            self.search.resume_from(point);
            self.outcome = None;
        } else if is_going {
            self.profiling = Some(profiling);
        } else {
            inference.weigh_intervals();
        }
        share
    }
}
