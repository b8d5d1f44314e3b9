//! How far a point lies from the value that the model expects, under each kind of error.
//!
//! Counts are measured by their deviance residuals (McCullagh and Nelder, *Generalized Linear Models*, 1989, §2.4), whose
//! sum of squares is least where the likelihood is greatest. So one least-squares method serves all three.

use std::f64::consts::TAU;

use limiar_core::locale::Phrase;
use serde::{Deserialize, Serialize};

use crate::Measured;

/// An expected count is at least this, so that a case where the model has none is unlikely and not impossible.
const LEAST_MEAN: f64 = 1e-100;
/// The bounds of the negative binomial's k. At the upper one it is as good as Poisson.
const DISPERSIONS: [f64; 2] = [1e-3, 1e12];
const NEWTON_STEPS: usize = 25;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Likelihood {
    /// Errors of one size, which is least squares.
    #[default]
    Normal,
    Poisson,
    /// Counts with variance μ + μ²/k, where each column has its own k.
    NegativeBinomial,
}

impl Likelihood {
    pub const ALL: &[Self] = &[Self::Normal, Self::Poisson, Self::NegativeBinomial];

    /// Reported cases nearly always vary more than Poisson allows, and where they do not, k grows until they agree.
    pub fn suggested_for(series: &[Measured]) -> Self {
        let are_counts = |it: &Measured| it.measure.counted().is_some() && it.values.iter().all(|value| *value >= 0.0);
        if series.iter().all(are_counts) { Self::NegativeBinomial } else { Self::Normal }
    }

    /// Its name in the JavaScript package.
    pub fn id(self) -> &'static str {
        match self {
            Self::Normal => "normal",
            Self::Poisson => "poisson",
            Self::NegativeBinomial => "negative-binomial",
        }
    }

    pub fn name(self) -> Phrase {
        match self {
            Self::Normal => Phrase::new("least squares", "mínimos quadrados"),
            Self::Poisson => Phrase::new("Poisson", "Poisson"),
            Self::NegativeBinomial => Phrase::new("negative binomial", "binomial negativa"),
        }
    }

    pub(super) fn residual(self, y: f64, mean: f64, k: f64) -> f64 {
        if self == Self::Normal {
            return y - mean;
        }
        let mean = mean.max(LEAST_MEAN);
        let half_deviance = match self {
            Self::Poisson => divergence(y - mean, mean),
            _ if (y - mean).abs() < 0.5 * mean => divergence(y - mean, mean) - divergence(y - mean, mean + k),
            _ => (if y > 0.0 { y * (y / mean).ln() } else { 0.0 }) - (y + k) * ln_ratio(y + k, mean + k, y - mean),
        };
        (2.0 * half_deviance.max(0.0)).sqrt().copysign(y - mean)
    }

    pub(super) fn variance(self, mean: f64, k: f64) -> f64 {
        let mean = mean.max(LEAST_MEAN);
        match self {
            Self::Normal => 1.0,
            Self::Poisson => mean,
            Self::NegativeBinomial => mean + mean * mean / k,
        }
    }

    /// The residual's derivative by the mean.
    pub(super) fn slope(self, y: f64, mean: f64, k: f64) -> f64 {
        let (variance, residual) = (self.variance(mean, k), self.residual(y, mean, k));
        match self {
            Self::Normal => -1.0,
            _ if mean <= LEAST_MEAN => 0.0,
            _ if (y - mean).abs() < 1e-5 * mean || residual == 0.0 => -variance.sqrt().recip(),
            _ => (mean - y) / (variance * residual),
        }
    }
}

/// ln(a / b), given a − b.
fn ln_ratio(a: f64, b: f64, difference: f64) -> f64 {
    if difference.abs() < 0.5 * b { (difference / b).ln_1p() } else { (a / b).ln() }
}

/// y ln(y / μ) − (y − μ), from y − μ and μ.
fn divergence(excess: f64, mean: f64) -> f64 {
    let x = excess / mean;
    match x {
        ..=-1.0 => mean,
        _ if x.abs() < 1e-4 => mean * x * x * (0.5 - x / 6.0 + x * x / 12.0),
        _ => mean * ((1.0 + x) * x.ln_1p() - x),
    }
}

/// ln Γ(z) less Stirling's approximation to it, as in C. Loader, "Fast and accurate computation of binomial
/// probabilities" (2000). Differences of ln Γ itself would lose every digit for a large k.
fn stirling_error(mut z: f64) -> f64 {
    let mut error = 0.0;
    while z < 8.0 {
        error += (z + 0.5) * z.recip().ln_1p() - 1.0;
        z += 1.0;
    }
    let w = (z * z).recip();
    error + (1.0 / 12.0 - w * (1.0 / 360.0 - w * (1.0 / 1260.0 - w * (1.0 / 1680.0 - w / 1188.0)))) / z
}

/// The Poisson log-likelihood of counts that are each just what was expected.
pub(super) fn saturated(counts: &[f64]) -> f64 {
    counts.iter().filter(|y| **y > 0.0).map(|&y| -0.5 * (TAU * y).ln() - stirling_error(y)).sum()
}

/// What the negative binomial adds to −2 times that.
pub(super) fn price_of_dispersion(counts: &[f64], k: f64) -> f64 {
    let at_k = stirling_error(k);
    counts.iter().filter(|y| **y > 0.0).map(|&y| (y / k).ln_1p() - 2.0 * (stirling_error(y + k) - at_k)).sum()
}

/// The likeliest k for these means, by Newton's method on its logarithm.
pub(super) fn likeliest_dispersion(counts: &[f64], means: &[f64], last: f64) -> f64 {
    const STEP: f64 = 1e-3;
    let [low, high] = DISPERSIONS.map(f64::ln);
    let points = || counts.iter().zip(means);
    let cost = |u: f64| {
        let k = u.exp();
        let deviance: f64 = points().map(|(&y, &mean)| Likelihood::NegativeBinomial.residual(y, mean, k).powi(2)).sum();
        deviance + price_of_dispersion(counts, k)
    };
    // The estimate by moments is the other start. It is infinite where the counts vary no more than Poisson's.
    let excess: f64 = points().map(|(y, mean)| (y - mean).powi(2) - y).sum();
    let by_moments =
        if excess > 0.0 { means.iter().map(|mean| mean * mean).sum::<f64>() / excess } else { f64::INFINITY };
    let [a, b] = [last, by_moments].map(|k| k.ln().clamp(low, high)).map(|u| (u, cost(u)));
    let (mut u, mut least) = if b.1 < a.1 { b } else { a };
    for _ in 0..NEWTON_STEPS {
        let (above, below) = (cost(u + STEP), cost(u - STEP));
        let (slope, curvature) = ((above - below) / (2.0 * STEP), (above - 2.0 * least + below) / (STEP * STEP));
        let wanted = if curvature > 0.0 { (-slope / curvature).clamp(-3.0, 3.0) } else { -3.0 * slope.signum() };
        let mut tries =
            [1.0, 0.25, 0.05].into_iter().map(|share| (u + share * wanted).clamp(low, high)).map(|u| (u, cost(u)));
        let Some(next) = tries.find(|next| next.1 < least) else { break };
        let gain = least - next.1;
        (u, least) = next;
        if gain < 1e-7 {
            break;
        }
    }
    u.exp()
}
