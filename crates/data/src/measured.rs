//! A column's points, and what in the model they are compared with.

use std::sync::Arc;

use limiar_core::{Counted, Incidence, Model, Quantity, Solution};
use serde::{Deserialize, Serialize};

use crate::fit::Likelihood;
use crate::selection::set_entry;
use crate::{Misfit, Observed};

#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Measure {
    /// A state or a `let`, at each row's time.
    Level(Quantity),
    /// New cases, in each row's interval.
    Count(Arc<Incidence>),
}

impl PartialEq for Measure {
    fn eq(&self, other: &Self) -> bool {
        (self.quantity(), self.counted()) == (other.quantity(), other.counted())
    }
}

impl Measure {
    /// A state, a `let`, a flow such as `S -> I`, or `new infections`.
    pub fn named(name: &str, model: &Model) -> Option<Self> {
        match model.quantity(name) {
            Some(Quantity::Param(_)) => None,
            Some(quantity) => Some(Self::Level(quantity)),
            None => model.incidence(name).map(|incidence| Self::Count(Arc::new(incidence))),
        }
    }

    pub fn name(&self, model: &Model) -> String {
        match self {
            Self::Level(quantity) => model.variable(*quantity).name.clone(),
            Self::Count(incidence) => incidence.counted().name(model),
        }
    }

    pub fn quantity(&self) -> Option<Quantity> {
        if let Self::Level(quantity) = self { Some(*quantity) } else { None }
    }

    pub fn counted(&self) -> Option<Counted> {
        if let Self::Count(incidence) = self { Some(incidence.counted()) } else { None }
    }

    /// NaN where the run gives none. Only a count reads the starts.
    pub fn values(&self, solution: &Solution, starts: &[f64], times: &[f64]) -> Vec<f64> {
        match self {
            Self::Level(quantity) => {
                let mut values = solution.sample(&[*quantity], times).values.swap_remove(0);
                values.resize(times.len(), f64::NAN);
                values
            }
            Self::Count(incidence) => solution.count(incidence, starts, times),
        }
    }
}

/// In order of time, with none missing.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Measured {
    pub column: String,
    pub measure: Measure,
    pub times: Vec<f64>,
    /// For counts, when each one's interval starts. Empty otherwise.
    pub starts: Vec<f64>,
    pub values: Vec<f64>,
    /// What its share of the log-likelihood, or of the sum of squares, is multiplied by.
    pub weight: f64,
    /// The fraction of the model's value that the column reports.
    pub reporting: f64,
}

impl From<&Observed> for Measured {
    fn from(Observed { column, quantity, times, values }: &Observed) -> Self {
        let (column, times, values) = (column.clone(), times.clone(), values.clone());
        Self {
            column,
            measure: Measure::Level(*quantity),
            times,
            starts: Vec::new(),
            values,
            weight: 1.0,
            reporting: 1.0,
        }
    }
}

impl Measured {
    /// What the run says that each point should be. NaN where it says nothing.
    pub fn expected(&self, solution: &Solution) -> Vec<f64> {
        let mut values = self.measure.values(solution, &self.starts, &self.times);
        values.iter_mut().for_each(|value| *value *= self.reporting);
        values
    }

    /// Each point less the run. `None` unless the run gives a number for all.
    pub fn residuals(&self, solution: &Solution) -> Option<Vec<f64>> {
        let residuals = self.values.iter().zip(self.expected(solution)).map(|(value, expected)| value - expected);
        residuals.map(|residual| residual.is_finite().then_some(residual)).collect()
    }

    pub fn misfit(series: &[Self], solution: &Solution) -> Option<Misfit> {
        let mut misfit = Misfit { sse: 0.0, points: 0 };
        for series in series {
            misfit.sse += series.residuals(solution)?.iter().map(|residual| residual * residual).sum::<f64>();
            misfit.points += series.values.len();
        }
        Some(misfit)
    }

    /// The points, if they can be laid over a curve of the model as they are.
    pub fn observed(&self) -> Option<Observed> {
        let quantity = self.measure.quantity().filter(|_| self.reporting == 1.0)?;
        Some(Observed { column: self.column.clone(), quantity, times: self.times.clone(), values: self.values.clone() })
    }

    /// The name of its reporting fraction among the free values.
    pub fn reporting_name(&self) -> String {
        format!("reporting[{}]", self.column)
    }

    pub(crate) fn end_of(series: &[Self]) -> f64 {
        series.iter().filter_map(|series| series.times.last().copied()).fold(0.0, f64::max)
    }

    /// At most so many evenly spaced points. The last is always kept, so that a run that serves them reaches all.
    pub(crate) fn thinned(&self, most: usize) -> Self {
        let stride = self.times.len().div_ceil(most).max(1);
        let thin = |all: &[f64]| all.iter().rev().step_by(stride).rev().copied().collect();
        let (column, measure) = (self.column.clone(), self.measure.clone());
        Self {
            column,
            measure,
            times: thin(&self.times),
            starts: thin(&self.starts),
            values: thin(&self.values),
            ..*self
        }
    }
}

/// How the data come from the model's values. Columns are given by their names; those not listed have 1.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct ObservationModel {
    /// `None` leaves it to [`Likelihood::suggested_for`].
    pub likelihood: Option<Likelihood>,
    pub weights: Vec<(String, f64)>,
    pub reporting: Vec<(String, f64)>,
}

impl ObservationModel {
    pub fn set_weight(&mut self, column: &str, weight: f64) {
        set_entry(&mut self.weights, column.to_owned(), weight);
    }

    pub fn set_reporting(&mut self, column: &str, fraction: f64) {
        set_entry(&mut self.reporting, column.to_owned(), fraction);
    }
}
