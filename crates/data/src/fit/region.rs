//! The values that the data cannot reject at 95%: those whose likelihood is near enough to the best.

use super::Likelihood;
use super::problem::{Problem, Trial};
use super::symmetric::{dot, gram_eigenpairs};

/// The 97.5% point of the standard normal distribution.
const Z: f64 = 1.959_963_984_540_054;
/// Those of Student's t with 1 to 4 degrees of freedom, where the series below is poor.
const T: [f64; 4] = [12.706_204_7, 4.302_652_7, 3.182_446_3, 2.776_445_1];
/// Residuals below this share of the data are the solver's own.
const RESOLUTION: f64 = 1e-7;
const LOOSEST: f64 = 1e-7;
/// A point at which fewer cases are expected says next to nothing of the dispersion.
const TELLING_MEAN: f64 = 0.5;
/// A value that was fitted as 0 starts each profile at this share of its typical size, from where it can move.
const NEAR_ZERO: f64 = 1e-5;

pub struct Region {
    pub values: Vec<f64>,
    /// The same on the search's scale.
    pub point: Vec<f64>,
    pub trial: Trial,
    pub cost: f64,
    /// How far the cost may rise within it.
    pub allowance: f64,
    /// The same as a rise of −2 ln L.
    pub limit: f64,
    /// With the variance of normal errors profiled out, −2 ln L is the number of points times the cost's logarithm.
    normal: Option<(f64, f64)>,
    /// The cost's curvature on the search's scale, as eigenvalues and vectors.
    curvature: Vec<(f64, Vec<f64>)>,
}

impl Region {
    /// `None` with no more points than free values, where the errors' size is not known.
    pub fn new(problem: &Problem, values: Vec<f64>, trial: Trial) -> Option<Self> {
        let points = match problem.likelihood {
            Likelihood::NegativeBinomial => trial.means.iter().filter(|mean| **mean >= TELLING_MEAN).count(),
            _ => problem.points(),
        };
        // Where the errors' size is estimated too, χ² is too narrow for few points. Student's t makes the interval exact
        // for a linear model (Bates and Watts, 1988, §6.1).
        let limit = match problem.likelihood {
            Likelihood::Poisson => Z * Z,
            _ if problem.points() <= values.len() => return None,
            _ => {
                let freedom = points.saturating_sub(values.len()).max(1);
                (freedom + values.len()) as f64 * (student(freedom).powi(2) / freedom as f64).ln_1p()
            }
        };
        let cost = problem.cost(&trial);
        let normal = (problem.likelihood == Likelihood::Normal)
            .then(|| (points as f64, cost.max((RESOLUTION * problem.size).powi(2)).max(f64::MIN_POSITIVE)));
        let allowance = normal.map_or(limit, |(points, scale)| scale * (limit / points).exp_m1());

        let slopes = problem.expected_slopes(&trial);
        let lifted: Vec<_> = values
            .iter()
            .zip(&problem.unknowns)
            .map(|(&x, it)| if x == 0.0 && it.low == 0.0 { NEAR_ZERO * it.typical } else { x })
            .collect();
        let column = |index: usize| {
            let stretch = problem.unknowns[index].stretch(lifted[index]);
            problem.derivative(&values, &trial, &slopes, index).iter().map(|slope| slope * stretch).collect::<Vec<_>>()
        };
        let columns: Vec<_> = (0..values.len()).map(column).collect();
        let curvature = gram_eigenpairs(&columns.iter().map(Vec::as_slice).collect::<Vec<_>>());
        Some(Self { point: problem.point(&lifted), values, trial, cost, allowance, limit, normal, curvature })
    }

    /// The loosest tolerance of the solver at which its error is a small part of the allowance.
    pub fn tolerance(&self, problem: &Problem) -> f64 {
        let tolerance = 1e-4 * self.allowance / (problem.size * self.trial.sse.max(self.allowance).sqrt());
        tolerance.clamp(problem.options.rtol, LOOSEST)
    }

    /// 0 at the best fit and 1 at the edge. For a linear model it grows in proportion to the distance.
    pub fn distance(&self, cost: f64) -> f64 {
        ((cost - self.cost).max(0.0) / self.allowance).sqrt()
    }

    /// How much greater −2 ln L is than at the best fit.
    pub fn rise(&self, cost: f64) -> f64 {
        let excess = (cost - self.cost).max(0.0);
        self.normal.map_or(excess, |(points, scale)| points * (excess / scale).ln_1p())
    }

    /// Were the model linear: the move to the point of the edge at which a function with this gradient is greatest.
    /// A direction that the data do not bound counts as bounded at a factor of e.
    pub fn linear_extreme(&self, gradient: &[f64]) -> Vec<f64> {
        let mut direction = vec![0.0; gradient.len()];
        for (value, vector) in &self.curvature {
            let share = dot(vector, gradient) / (value / self.allowance).max(1.0);
            direction.iter_mut().zip(vector).for_each(|(sum, part)| *sum += share * part);
        }
        let length = dot(&direction, gradient).sqrt();
        direction.iter().map(|part| if length > 0.0 { part / length } else { 0.0 }).collect()
    }
}

/// The 97.5% point of Student's t: Abramowitz and Stegun, 26.7.5.
fn student(freedom: usize) -> f64 {
    let z2 = Z * Z;
    let terms = [
        (z2 + 1.0) / 4.0,
        ((5.0 * z2 + 16.0) * z2 + 3.0) / 96.0,
        (((3.0 * z2 + 19.0) * z2 + 17.0) * z2 - 15.0) / 384.0,
        ((((79.0 * z2 + 776.0) * z2 + 1482.0) * z2 - 1920.0) * z2 - 945.0) / 92_160.0,
    ];
    let series = terms.iter().rev().fold(0.0, |sum, term| (sum + term) / freedom as f64);
    T.get(freedom - 1).copied().unwrap_or(Z * (1.0 + series))
}
