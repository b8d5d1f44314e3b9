//! What the evaluations show.

use limiar_core::stochastic::{Ensemble, LEVELS, Spread, quantile};

use crate::{Evaluation, Study, prcc, sobol};

/// Results that differ by less than this share differ only by the solver's error, and no input explains that.
const SOLVER_NOISE: f64 = 1e-5;

/// With its 95% interval, which is that of the sampling alone.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Estimate {
    /// From all the samples.
    pub value: f64,
    /// Its low end and its high one.
    pub interval: [f64; 2],
}

/// Of one input on the measure. An estimate is `None` where the measure does not vary, or too few samples have one.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Influence {
    /// Its value in each sample.
    pub values: Vec<f64>,
    /// The measure at its low end and at its high one, with the others at their medians.
    pub swing: [f64; 2],
    /// The partial rank correlation coefficient.
    pub prcc: Option<Estimate>,
    /// Whether the measure both rises and falls with it, so that the PRCC misleads.
    pub turns: bool,
    /// Sobol's first-order index, if the plan asks for it.
    pub first: Option<Estimate>,
    /// Sobol's total index, likewise.
    pub total: Option<Estimate>,
}

/// What a [`Study`] shows.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Findings {
    /// The measure and R₀ in each sample. NaN where there is none.
    pub values: Vec<f64>,
    /// See [`Self::values`].
    pub r0: Vec<f64>,
    /// With every input at its median.
    pub central: f64,
    /// In the order of the plan.
    pub inputs: Vec<Influence>,
    /// For each of the plan's curves.
    pub bands: Vec<Spread>,
}

impl Findings {
    /// Of some values, at each of the [`LEVELS`].
    pub fn quantiles(values: &[f64]) -> [f64; LEVELS.len()] {
        let mut sorted: Vec<_> = values.iter().copied().filter(|value| value.is_finite()).collect();
        sorted.sort_unstable_by(f64::total_cmp);
        LEVELS.map(|level| quantile(&sorted, level))
    }

    /// The samples that have no measure, and are left out.
    pub fn failures(&self) -> usize {
        self.values.iter().filter(|value| value.is_nan()).count()
    }

    /// Among the samples that have an R₀.
    pub fn chance_above_threshold(&self) -> Option<f64> {
        let known = self.r0.iter().filter(|r0| !r0.is_nan()).count();
        (known > 0).then(|| self.r0.iter().filter(|&&r0| r0 > 1.0).count() as f64 / known as f64)
    }
}

pub(crate) fn varies(values: impl Iterator<Item = f64> + Clone) -> bool {
    let low = values.clone().fold(f64::INFINITY, f64::min);
    let high = values.fold(f64::NEG_INFINITY, f64::max);
    high - low > SOLVER_NOISE * high.abs().max(low.abs())
}

impl Study {
    /// From the first so many evaluations, which need not be all.
    pub fn findings(&self, evaluations: &[Evaluation]) -> Findings {
        let [hypercube, sobol] = self.starts().map(|start| start.min(evaluations.len()));
        let samples = &evaluations[hypercube..sobol];
        let values: Vec<_> = samples.iter().map(|sample| sample.value).collect();
        let value = |index: usize| evaluations.get(index).map_or(f64::NAN, |it| it.value);
        let correlations = prcc::of(&self.hypercube, &values);
        let outputs: Vec<_> = evaluations[sobol..].iter().map(|it| it.value).collect();
        let indices = sobol::indices(&outputs, self.plan.vary.len(), self.plan.seed);
        let influence = |input: usize| Influence {
            values: self.hypercube[input][..values.len()].to_vec(),
            swing: [value(1 + 2 * input), value(2 + 2 * input)],
            prcc: correlations.get(input).map(|it| it.0),
            turns: correlations.get(input).is_some_and(|it| it.1),
            first: indices.get(input).map(|it| it[0]),
            total: indices.get(input).map(|it| it[1]),
        };
        let band = |curve: usize| {
            Ensemble::spread_of(&samples.iter().filter_map(|it| Some(&it.curves.get(curve)?[..])).collect::<Vec<_>>())
        };
        Findings {
            inputs: (0..self.plan.vary.len()).map(influence).collect(),
            bands: (0..self.plan.curves.len()).map(band).collect(),
            r0: samples.iter().map(|sample| sample.r0).collect(),
            central: value(0),
            values,
        }
    }
}
