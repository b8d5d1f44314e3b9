//! Fitting within bounds, in short steps, so that a caller can report progress and give up between them.
//!
//! [`Fitting`] is plain least squares. [`Estimation`] also takes counts of new cases, other likelihoods, weights and
//! reporting fractions, and goes on to profile-likelihood intervals and a band round the curve.

#[doc(hidden)]
mod band;
#[doc(hidden)]
mod cautions;
mod descent;
#[doc(hidden)]
mod estimation;
#[doc(hidden)]
mod inference;
#[doc(hidden)]
mod likelihood;
mod messages;
mod problem;
#[doc(hidden)]
mod profile;
mod profiling;
mod region;
mod search;
mod symmetric;
mod target;
mod uncertainty;
mod unknown;

use limiar_core::Instance;
use serde::{Deserialize, Serialize};

#[doc(hidden)]
pub use self::band::Band;
#[doc(hidden)]
pub use self::cautions::{Caution, EstimationError};
#[doc(hidden)]
pub use self::estimation::{Estimation, Wanted};
#[doc(hidden)]
pub use self::inference::Inference;
#[doc(hidden)]
pub use self::likelihood::Likelihood;
pub use self::messages::{FitError, Warning};
#[doc(hidden)]
pub use self::profile::Profile;
use self::search::Search;
pub use self::unknown::{Free, default_bounds, usual_free};
use crate::{Measured, Observed};

/// The values that fit best, by least squares.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Fit {
    /// In the order asked for.
    pub estimates: Vec<Estimate>,
    /// Between the estimates; NaN where one has no standard error.
    pub correlations: Vec<Vec<f64>>,
    /// The sum of squared residuals.
    pub sse: f64,
    /// How many measurements were fitted.
    pub points: usize,
    /// Whether the search came to rest.
    pub converged: bool,
    /// Show them with the estimates.
    pub warnings: Vec<Warning>,
}

/// One fitted value.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Estimate {
    /// The parameter's, or the state's.
    pub name: String,
    /// The best found.
    pub value: f64,
    /// `None` where the data do not determine it, or it sits on a bound. A warning then says which.
    pub standard_error: Option<f64>,
}

/// A fit under way. The crate's first page has an example.
pub struct Fitting {
    search: Search,
    series: Vec<Observed>,
}

impl Fitting {
    /// The search starts from the instance's values.
    pub fn new(instance: &Instance, series: Vec<Observed>, free: &[Free]) -> Result<Self, FitError> {
        let measured = series.iter().map(Measured::from).collect();
        Ok(Self { search: Search::new(instance, measured, free, Likelihood::Normal)?, series })
    }

    /// Makes one run or one iteration, and returns the share of the work that is done: 1 once there is an outcome.
    pub fn step(&mut self) -> f64 {
        self.search.step()
    }

    /// Takes all the steps that are left.
    pub fn finish(&mut self) -> Result<Fit, FitError> {
        Ok(self.search.finish()?.0)
    }

    /// What is being fitted.
    pub fn series(&self) -> &[Observed] {
        &self.series
    }

    /// The residuals of a fit, for each series.
    pub fn residuals(&self, fit: &Fit) -> Option<Vec<Vec<f64>>> {
        self.search.exact.plain_residuals(&fit.values())
    }
}

impl Fit {
    fn values(&self) -> Vec<f64> {
        self.estimates.iter().map(|estimate| estimate.value).collect()
    }
}
