//! Why an estimation cannot be made, and why its intervals may promise too much.

use limiar_core::locale::{Language, format_number};
use serde::{Deserialize, Serialize};

use super::messages::listed;
use super::problem::{Problem, Trial};
use super::symmetric::dot;
use super::{FitError, Likelihood};

/// A sign is told only where chance would give it about once in a thousand fits: past so many standard deviations.
const SURE: f64 = 3.1;
/// A residual below this share of the typical one has no sign worth counting.
const SLIGHT: f64 = 0.1;
/// With so large a share of the runs that chance would give, a pattern does little harm, however sure it is.
const HARMLESS: f64 = 0.8;
/// Residuals below this share of the data are those of rounding.
const ROUNDING: f64 = 1e-3;

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum EstimationError {
    Fit(FitError),
    NegativeCount {
        column: String,
        value: f64,
    },
    /// A weight or a reporting fraction.
    NotPositive {
        column: String,
    },
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Caution {
    /// The variance is so many times the mean.
    Overdispersed {
        ratio: f64,
    },
    Patterned,
    OpenInterval {
        names: Vec<String>,
    },
}

limiar_core::phrases! {
    NEGATIVE_COUNT: "Column “{column}” has {value}, and a count cannot be negative. Use least squares, or a stretch of time without it.",
        "A coluna “{column}” tem {value}, e uma contagem não pode ser negativa. Use mínimos quadrados ou um período sem esse valor.";
    NOT_POSITIVE: "The weight and the reporting fraction of “{column}” must be above 0.",
        "O peso e a fração notificada de “{column}” devem ser maiores que 0.";
    OVERDISPERSED: "The counts vary {ratio} times as much as Poisson allows, so these intervals are too narrow. Use the negative binomial.",
        "A variância das contagens é {ratio} vezes a prevista pela Poisson; por isso estes intervalos são estreitos demais. Use a binomial negativa.";
    PATTERN: "The points stay on one side of the curve for long stretches. The model misses something, or they are running totals; either way the intervals are too narrow.",
        "Os pontos ficam do mesmo lado da curva por longos trechos. Falta algo ao modelo, ou eles são totais acumulados; nos dois casos, os intervalos são estreitos demais.";
    OPEN_INTERVAL: "For {names}, it is a bound that ends the interval, and not the data alone.",
        "O intervalo de {names} depende de um limite imposto, e não só dos dados.";
}

impl From<FitError> for EstimationError {
    fn from(error: FitError) -> Self {
        Self::Fit(error)
    }
}

impl EstimationError {
    pub fn message(&self, language: Language) -> String {
        match self {
            Self::Fit(error) => error.message(language),
            Self::NegativeCount { column, value } => {
                NEGATIVE_COUNT.fill(language, &[("value", &format_number(*value, 6, language)), ("column", column)])
            }
            Self::NotPositive { column } => NOT_POSITIVE.fill(language, &[("column", column)]),
        }
    }
}

limiar_core::english_error!(EstimationError);

impl Caution {
    /// Its name in the JavaScript package.
    pub fn id(&self) -> &'static str {
        match self {
            Self::Overdispersed { .. } => "overdispersed",
            Self::Patterned => "patterned",
            Self::OpenInterval { .. } => "open-interval",
        }
    }

    pub fn names(&self) -> &[String] {
        if let Self::OpenInterval { names } = self { names } else { &[] }
    }

    /// `write` gives the form in which a name is shown.
    pub fn message(&self, language: Language, write: &dyn Fn(&str) -> String) -> String {
        match self {
            Self::Overdispersed { ratio } => {
                OVERDISPERSED.fill(language, &[("ratio", &format_number(*ratio, 2, language))])
            }
            Self::Patterned => PATTERN.fill(language, &[]),
            Self::OpenInterval { names } => OPEN_INTERVAL.fill(language, &[("names", &listed(names, language, write))]),
        }
    }

    /// What the residuals say against the likelihood's assumptions.
    pub(super) fn from_residuals(problem: &Problem, trial: &Trial) -> Vec<Self> {
        let mut cautions = Vec::new();
        // Where hardly any case is expected, the deviance is far from χ².
        let observed = problem.series.iter().flat_map(|series| &series.values);
        let telling = observed.zip(&trial.means).filter(|(y, mean)| mean.max(**y) >= 1.0);
        let squares: Vec<_> = telling.map(|(&y, &mean)| Likelihood::Poisson.residual(y, mean, 0.0).powi(2)).collect();
        let freedom = squares.len() as f64 - problem.unknowns.len() as f64;
        if problem.likelihood == Likelihood::Poisson && freedom > 0.0 {
            let ratio = squares.iter().sum::<f64>() / freedom;
            // The cube root of χ² over its degrees of freedom is nearly normal (Wilson and Hilferty, 1931).
            let variance = 2.0 / (9.0 * freedom);
            cautions.extend(
                (ratio.cbrt() > 1.0 - variance + SURE * variance.sqrt()).then_some(Self::Overdispersed { ratio }),
            );
        }
        let is_rounding = match problem.likelihood {
            Likelihood::Normal => trial.sse.sqrt() < ROUNDING * problem.size,
            _ => squares.iter().sum::<f64>() < 0.5 * freedom,
        };
        let is_patterned = |residuals: &[f64], means: &[f64]| {
            let least = SLIGHT * (dot(residuals, residuals) / residuals.len() as f64).sqrt();
            let is_telling = |&(residual, mean): &(&f64, &f64)| {
                residual.abs() > least && (problem.likelihood == Likelihood::Normal || *mean >= 1.0)
            };
            has_long_runs(
                &residuals
                    .iter()
                    .zip(means)
                    .filter(is_telling)
                    .map(|(residual, _)| *residual > 0.0)
                    .collect::<Vec<_>>(),
            )
        };
        if !is_rounding
            && problem
                .parts(&trial.residuals)
                .zip(problem.parts(&trial.means))
                .any(|(residuals, means)| is_patterned(residuals.1, means.1))
        {
            cautions.push(Self::Patterned);
        }
        cautions
    }
}

/// The runs test of Wald and Wolfowitz (1940).
fn has_long_runs(signs: &[bool]) -> bool {
    let count = signs.len() as f64;
    let above = signs.iter().filter(|is_above| **is_above).count() as f64;
    let runs = signs.chunk_by(|a, b| a == b).count() as f64;
    let expected = 1.0 + 2.0 * above * (count - above) / count;
    let variance = (expected - 1.0) * (expected - 2.0) / (count - 1.0);
    runs < HARMLESS * expected && expected - runs > SURE * variance.sqrt()
}
