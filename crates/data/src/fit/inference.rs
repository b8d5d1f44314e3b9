//! All that an estimation finds.

use std::hash::{DefaultHasher, Hash, Hasher};

use serde::{Deserialize, Serialize};

use super::problem::{Problem, Trial};
use super::{Band, Caution, Fit, Likelihood, Profile, Warning};

/// A value whose interval is shorter than this share of it is determined, however it is correlated with others.
const NARROW: f64 = 1.0;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Inference {
    pub fit: Fit,
    pub likelihood: Likelihood,
    pub log_likelihood: f64,
    /// Akaike's criterion. It counts the normal errors' variance, and each k, as fitted values.
    pub aic: f64,
    /// Under the negative binomial, each series' k.
    pub dispersions: Vec<f64>,
    /// At the fitted values.
    pub r0: Option<f64>,
    /// Those of the free values in their order, and then that of R₀.
    pub profiles: Vec<Profile>,
    pub bands: Vec<Band>,
    pub cautions: Vec<Caution>,
    /// Equal for fits whose AICs can be compared: to the same points with the same weights, all as counts or none.
    pub data_key: u64,
}

impl Inference {
    pub(super) fn new(problem: &Problem, fit: Fit, trial: &Trial) -> Self {
        let likelihood = problem.likelihood;
        let dispersions =
            if likelihood == Likelihood::NegativeBinomial { trial.dispersions.clone() } else { Vec::new() };
        let fitted = fit.estimates.len() + dispersions.len() + usize::from(likelihood == Likelihood::Normal);
        let log_likelihood = problem.log_likelihood(trial);
        let mut key = DefaultHasher::new();
        (likelihood == Likelihood::Normal).hash(&mut key);
        for number in problem.series.iter().flat_map(|series| series.values.iter().chain([&series.weight])) {
            number.to_bits().hash(&mut key);
        }
        Self {
            r0: problem.instance_at(&fit.values()).and_then(|instance| instance.r0().ok()),
            aic: 2.0 * (fitted as f64 - log_likelihood),
            cautions: Caution::from_residuals(problem, trial),
            profiles: Vec::new(),
            bands: Vec::new(),
            data_key: key.finish(),
            fit,
            likelihood,
            log_likelihood,
            dispersions,
        }
    }

    /// Brings the warnings into line with the profiles, which know more than the standard errors do.
    pub(super) fn weigh_intervals(&mut self) {
        let is_narrow = |name: &String| {
            let is_closed =
                |it: &Profile| it.is_open == [false; 2] && it.interval[1] - it.interval[0] < NARROW * it.estimate.abs();
            self.profiles.iter().any(|profile| profile.name == *name && is_closed(profile))
        };
        self.fit.warnings.retain(|it| !matches!(it, Warning::Entangled { names } if names.iter().all(is_narrow)));
        let is_told = |name: &String| self.fit.warnings.iter().any(|warning| warning.names().contains(name));
        let open = self.profiles.iter().filter(|profile| profile.is_open.contains(&true));
        let names: Vec<_> = open.map(|profile| profile.name.clone()).filter(|name| !is_told(name)).collect();
        self.cautions.extend((!names.is_empty()).then_some(Caution::OpenInterval { names }));
    }
}
