//! The residuals as a function of the free values, and their derivatives.

use limiar_core::{Instance, Options, Solution};

use super::likelihood::{self, Likelihood};
use super::symmetric::{dot, norm};
use super::target::Constraint;
use super::unknown::Unknown;
use crate::Measured;

/// Relative steps for differences. The second is for a value whose effect the first loses in the solver's error.
const STEPS: [f64; 2] = [1e-4, 1e-2];
/// The negative binomial's k, before anything is known of it.
const FIRST_DISPERSION: f64 = 5.0;

pub struct Problem {
    pub instance: Instance,
    pub series: Vec<Measured>,
    pub likelihood: Likelihood,
    pub unknowns: Vec<Unknown>,
    pub options: Options,
    /// Central differences cost twice the runs, and give standard errors their digits.
    pub is_precise: bool,
    /// The norm of the data, on the scale of the residuals.
    pub size: f64,
    /// What a profile holds still.
    pub constraint: Option<Constraint>,
}

/// The model at some values, against the data.
#[derive(Clone)]
pub struct Trial {
    /// What it expects at each point of each series, end to end. A constraint adds one more.
    pub means: Vec<f64>,
    /// Each series' k.
    pub dispersions: Vec<f64>,
    pub residuals: Vec<f64>,
    pub sse: f64,
}

impl Problem {
    pub fn new(
        instance: &Instance,
        series: Vec<Measured>,
        likelihood: Likelihood,
        unknowns: &[Unknown],
        is_precise: bool,
    ) -> Self {
        let options =
            Options { rtol: if is_precise { 1e-10 } else { 1e-7 }, ..Options::until(Measured::end_of(&series)) };
        let size_of = |series: &Measured| match likelihood {
            Likelihood::Normal => series.weight.sqrt() * norm(&series.values),
            _ => (series.weight * series.values.iter().sum::<f64>()).sqrt(),
        };
        let size = norm(&series.iter().map(size_of).collect::<Vec<_>>());
        let (instance, unknowns) = (instance.clone(), unknowns.to_vec());
        Self { instance, series, likelihood, unknowns, options, is_precise, size, constraint: None }
    }

    pub fn points(&self) -> usize {
        self.series.iter().map(|series| series.values.len()).sum()
    }

    pub fn values(&self, point: &[f64]) -> Vec<f64> {
        self.unknowns.iter().zip(point).map(|(unknown, &u)| unknown.value(u)).collect()
    }

    pub fn point(&self, values: &[f64]) -> Vec<f64> {
        self.unknowns.iter().zip(values).map(|(unknown, &x)| unknown.to_search(x)).collect()
    }

    pub fn instance_at(&self, values: &[f64]) -> Option<Instance> {
        let inputs = self.unknowns.iter().zip(values).filter(|(unknown, _)| unknown.reports.is_empty());
        self.instance.with(&inputs.map(|(unknown, &x)| (unknown.name.as_str(), x)).collect::<Vec<_>>()).ok()
    }

    pub fn run(&self, values: &[f64]) -> Option<Solution> {
        self.instance_at(values)?.simulate(&self.options).ok()
    }

    pub fn reporting(&self, series: usize, values: &[f64]) -> f64 {
        let free = self.unknowns.iter().position(|unknown| unknown.reports.contains(&series));
        free.map_or(self.series[series].reporting, |index| values[index])
    }

    /// `None` where the model refuses the values or its run stops early.
    pub fn means(&self, values: &[f64]) -> Option<Vec<f64>> {
        let solution = self.run(values)?;
        let mut means = Vec::with_capacity(self.points() + 1);
        for (index, series) in self.series.iter().enumerate() {
            let reporting = self.reporting(index, values);
            means.extend(
                series.measure.values(&solution, &series.starts, &series.times).iter().map(|it| reporting * it),
            );
        }
        if let Some(Constraint::Near { target, .. }) = self.constraint {
            means.push(target.on_its_scale(target.value(self, values, &solution)?));
        }
        norm(&means).is_finite().then_some(means)
    }

    /// For each series, each point less its mean.
    pub fn plain_residuals(&self, values: &[f64]) -> Option<Vec<Vec<f64>>> {
        let less =
            |(series, means): (&Measured, &[f64])| series.values.iter().zip(means).map(|(y, mean)| y - mean).collect();
        Some(self.parts(&self.means(values)?).map(less).collect())
    }

    /// With the dispersions of an earlier trial, if any.
    pub fn trial(&self, values: &[f64], like: Option<&Trial>) -> Option<Trial> {
        let dispersions = like.map_or_else(|| vec![FIRST_DISPERSION; self.series.len()], |it| it.dispersions.clone());
        Some(self.judged(self.means(values)?, dispersions)).filter(|trial| trial.sse.is_finite())
    }

    pub fn judged(&self, means: Vec<f64>, dispersions: Vec<f64>) -> Trial {
        let mut trial = Trial { means, dispersions, residuals: Vec::new(), sse: 0.0 };
        trial.residuals = self.weighted(&trial, |y, mean, k| self.likelihood.residual(y, mean, k));
        if let Some(Constraint::Near { at, stiffness, .. }) = self.constraint {
            trial.residuals.extend(trial.means.last().map(|value| stiffness * (at - value)));
        }
        trial.sse = dot(&trial.residuals, &trial.residuals);
        trial
    }

    /// Each series with its part of a list that has them end to end.
    pub fn parts<'a>(&'a self, mut all: &'a [f64]) -> impl Iterator<Item = (&'a Measured, &'a [f64])> {
        self.series.iter().map(move |series| {
            let part;
            (part, all) = all.split_at(series.values.len());
            (series, part)
        })
    }

    /// A function of each point, its mean and its k, times the root of its weight.
    pub fn weighted(&self, trial: &Trial, of: impl Fn(f64, f64, f64) -> f64) -> Vec<f64> {
        let mut all = Vec::with_capacity(trial.means.len());
        for ((series, means), &k) in self.parts(&trial.means).zip(&trial.dispersions) {
            let root = series.weight.sqrt();
            all.extend(series.values.iter().zip(means).map(|(&y, &mean)| root * of(y, mean, k)));
        }
        all
    }

    /// The trial with the dispersions that suit its means best.
    pub fn redispersed(&self, trial: Trial) -> Trial {
        if self.likelihood != Likelihood::NegativeBinomial {
            return trial;
        }
        let parts = self.parts(&trial.means).zip(&trial.dispersions);
        let dispersions =
            parts.map(|((series, means), &k)| likelihood::likeliest_dispersion(&series.values, means, k)).collect();
        self.judged(trial.means, dispersions)
    }

    /// What the fit makes least: the sum of squares or, for counts, −2 ln L less a constant.
    pub fn cost(&self, trial: &Trial) -> f64 {
        let prices =
            self.series.iter().zip(&trial.dispersions).filter(|_| self.likelihood == Likelihood::NegativeBinomial);
        trial.sse
            + prices.map(|(series, &k)| series.weight * likelihood::price_of_dispersion(&series.values, k)).sum::<f64>()
    }

    pub fn log_likelihood(&self, trial: &Trial) -> f64 {
        let each = |of: &dyn Fn(&Measured) -> f64| self.series.iter().map(of).sum::<f64>();
        if self.likelihood != Likelihood::Normal {
            return each(&|series| series.weight * likelihood::saturated(&series.values)) - 0.5 * self.cost(trial);
        }
        let points = self.points() as f64;
        let variance = (trial.sse / points).max(f64::MIN_POSITIVE);
        0.5 * (each(&|it| it.values.len() as f64 * it.weight.ln())
            - points * ((std::f64::consts::TAU * variance).ln() + 1.0))
    }

    /// How each residual changes with its mean.
    pub fn slopes(&self, trial: &Trial) -> Vec<f64> {
        let mut slopes = self.weighted(trial, |y, mean, k| self.likelihood.slope(y, mean, k));
        if let Some(Constraint::Near { stiffness, .. }) = self.constraint {
            slopes.push(-stiffness);
        }
        slopes
    }

    /// The same on average over all possible data, which is what standard errors rest on.
    pub fn expected_slopes(&self, trial: &Trial) -> Vec<f64> {
        self.weighted(trial, |_, mean, k| self.likelihood.slope(mean, mean, k))
    }

    /// How the means change with one value, each times its factor: all 0 if it has no effect that the solver can tell.
    /// Differences serve delays and events too, which sensitivity equations would not. They never step past a bound,
    /// and are one-sided where a run fails.
    pub fn derivative(&self, values: &[f64], here: &Trial, factors: &[f64], index: usize) -> Vec<f64> {
        let (unknown, x) = (&self.unknowns[index], values[index]);
        let scaled: Vec<_> = here.means.iter().zip(factors).take(self.points()).map(|(mean, by)| mean * by).collect();
        let size = if self.likelihood == Likelihood::Normal { self.size.max(norm(&scaled)) } else { norm(&scaled) };
        let noise = self.options.rtol * size;
        let beside = |step: f64| {
            let mut moved = values.to_vec();
            moved[index] = (x + step).clamp(unknown.low, unknown.high);
            (moved[index] != x).then(|| Some((moved[index], self.means(&moved)?))).flatten()
        };
        let scale = unknown.stretch(x);
        let steps = [
            (STEPS[0] * scale, if self.is_precise { 1e4 } else { 10.0 }),
            (STEPS[1] * scale.max(0.01 * unknown.typical), 30.0),
        ];
        for (step, least_change) in steps {
            let above = beside(step);
            let below = (self.is_precise || above.is_none()).then(|| beside(-step)).flatten();
            let [(high, upper), (low, lower)] =
                [&above, &below].map(|side| side.as_ref().map_or((x, &here.means), |(x, means)| (*x, means)));
            let mut slope: Vec<_> =
                upper.iter().zip(lower).zip(factors).map(|((up, down), by)| by * (up - down)).collect();
            if norm(&slope) > least_change * noise {
                slope.iter_mut().for_each(|change| *change /= high - low);
                return slope;
            }
        }
        vec![0.0; factors.len()]
    }
}
