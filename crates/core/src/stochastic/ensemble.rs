//! Many runs, summed up. They must be added in the order of their numbers, for sums that are the same to the last bit.

use super::sampler::{Outbreak, Run};

/// The shares of the runs that lie below each curve of a [`Spread`].
pub const LEVELS: [f64; 5] = [0.05, 0.25, 0.5, 0.75, 0.95];
/// Whole runs are kept for the quantiles until they hold so many values, 64 MB. Later ones count in all else.
const MOST_KEPT_VALUES: usize = 8_000_000;

/// The quantiles of one quantity at each time, for each of the [`LEVELS`].
pub type Spread = [Vec<f64>; LEVELS.len()];

/// Many runs, summed up as they come.
#[derive(Clone, Debug, Default)]
pub struct Ensemble {
    kept: Vec<Vec<Vec<f64>>>,
    /// For each quantity and time, the mean and the sum of squared deviations (Welford, Technometrics 4, 1962).
    moments: Vec<Vec<[f64; 2]>>,
    ends: Vec<Vec<f64>>,
    outbreaks: Vec<Outbreak>,
    events: f64,
}

/// Of values that are in order, by straight lines between them. NaN if there is none.
pub fn quantile(sorted: &[f64], level: f64) -> f64 {
    let place = level * sorted.len().saturating_sub(1) as f64;
    match (sorted.get(place as usize), sorted.get(place.ceil() as usize)) {
        (Some(low), Some(high)) => low + (high - low) * place.fract(),
        _ => f64::NAN,
    }
}

impl Ensemble {
    /// Takes in one more run.
    pub fn add(&mut self, run: Run) {
        self.outbreaks.push(run.outbreak);
        self.events += run.events;
        self.moments.resize_with(run.values.len(), || vec![[0.0; 2]; run.values[0].len()]);
        self.ends.resize(run.values.len(), Vec::new());
        let count = self.outbreaks.len() as f64;
        for ((values, moments), ends) in run.values.iter().zip(&mut self.moments).zip(&mut self.ends) {
            ends.extend(values.last());
            for (value, [mean, squares]) in values.iter().zip(moments) {
                let deviation = value - *mean;
                *mean += deviation / count;
                *squares += deviation * (value - *mean);
            }
        }
        if self.kept.len() * run.values.iter().map(Vec::len).sum::<usize>() < MOST_KEPT_VALUES {
            self.kept.push(run.values);
        }
    }

    /// One for each run.
    pub fn outbreaks(&self) -> &[Outbreak] {
        &self.outbreaks
    }

    /// In all the runs together.
    pub fn events(&self) -> f64 {
        self.events
    }

    /// The first runs' values.
    pub fn kept(&self) -> &[Vec<Vec<f64>>] {
        &self.kept
    }

    /// Each run's last value of a quantity, which is given by its place among those reported.
    pub fn ends(&self, quantity: usize) -> &[f64] {
        &self.ends[quantity]
    }

    /// At each time. `quantity` is a place among those that the runs record.
    pub fn mean(&self, quantity: usize) -> Vec<f64> {
        self.moments[quantity].iter().map(|[mean, _]| *mean).collect()
    }

    /// The standard deviation between runs.
    pub fn deviation(&self, quantity: usize) -> Vec<f64> {
        let freedom = self.outbreaks.len().saturating_sub(1).max(1) as f64;
        self.moments[quantity].iter().map(|[_, squares]| (squares / freedom).sqrt()).collect()
    }

    /// The quantiles at each time, likewise.
    pub fn spread(&self, quantity: usize) -> Spread {
        Self::spread_of(&self.kept.iter().map(|run| &run[quantity][..]).collect::<Vec<_>>())
    }

    /// For any curves on the same times. Values that are not numbers are left out.
    pub fn spread_of(curves: &[&[f64]]) -> Spread {
        let mut spread = Spread::default();
        let mut values = Vec::new();
        for time in 0..curves.first().map_or(0, |curve| curve.len()) {
            values.clear();
            values.extend(curves.iter().map(|curve| curve[time]).filter(|value| value.is_finite()));
            values.sort_unstable_by(f64::total_cmp);
            for (curve, level) in spread.iter_mut().zip(LEVELS) {
                curve.push(quantile(&values, level));
            }
        }
        spread
    }
}
