//! One descent to the nearest least sum of squares, an iteration at a time.
//!
//! The method of Levenberg (1944) and Marquardt (1963), with Nielsen's (1999) rule for the damping. Bounds are kept by
//! projection: a value that presses on its bound is held there for the step. The `levenberg-marquardt` crate has no
//! bounds, cannot pause between iterations, gives up at the first run that fails, and brings in `nalgebra`.

use super::problem::{Problem, Trial};
use super::symmetric::{dot, gram_eigenpairs, norm};
use super::target::Constraint;

/// No value moves by more than a factor of about 7 in one step, which keeps a rate from leaping to where it no longer
/// has any effect.
const LONGEST_STEP: f64 = 2.0;
const FIRST_DAMPING: f64 = 1e-2;
const MOST_TRIALS: usize = 12;
/// Where no step helps, it is a minimum if the residuals are this near to perpendicular to every derivative.
const FLAT_COSINE: f64 = 2e-3;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Status {
    Going,
    Converged,
    /// No step helps, though the slope says that one should: the edge of where the model runs, or a jump.
    Stuck,
}

pub struct Descent {
    pub point: Vec<f64>,
    pub trial: Trial,
    /// See [`Problem::cost`].
    pub cost: f64,
    pub status: Status,
    pub iterations: usize,
    damping: Option<f64>,
}

impl Descent {
    pub fn new(problem: &Problem, point: Vec<f64>, like: Option<&Trial>) -> Option<Self> {
        let trial = problem.trial(&problem.values(&point), like)?;
        Some(Self::at(problem, point, trial))
    }

    fn at(problem: &Problem, point: Vec<f64>, trial: Trial) -> Self {
        let trial = problem.redispersed(trial);
        Self { point, cost: problem.cost(&trial), trial, status: Status::Going, iterations: 0, damping: None }
    }

    /// Near a minimum, undamped steps are best; damped ones would be so short as to look like convergence.
    pub fn expect_to_be_near(&mut self) {
        self.damping = Some(0.0);
    }

    pub fn iterate(&mut self, problem: &Problem) {
        self.iterations += 1;
        let moving = self.moving_columns(problem);
        let columns: Vec<_> = moving.iter().map(|(_, column)| column.as_slice()).collect();
        let gradient: Vec<_> = columns.iter().map(|column| dot(column, &self.trial.residuals)).collect();
        let pairs = gram_eigenpairs(&columns);
        let largest = pairs.iter().map(|pair| pair.0).fold(0.0, f64::max);
        let is_level = |cosine: f64| {
            columns
                .iter()
                .zip(&gradient)
                .all(|(column, slope)| slope.abs() <= cosine * norm(column) * self.trial.sse.sqrt())
        };
        let is_exact = self.trial.sse.sqrt() <= 100.0 * problem.options.rtol * problem.size;
        let (is_near, is_there) = (is_exact || is_level(FLAT_COSINE), is_level(1e-8));

        let mut damping = self.damping.unwrap_or(FIRST_DAMPING * largest).max(1e-12 * largest);
        for trial in 0..if is_there { 0 } else { MOST_TRIALS } {
            let (mut point, mut step) = (self.point.clone(), Vec::new());
            for (slot, &(index, _)) in moving.iter().enumerate() {
                let along =
                    |(value, vector): &(f64, Vec<f64>)| -vector[slot] * dot(vector, &gradient) / (value + damping);
                let wanted = pairs.iter().map(along).sum::<f64>().clamp(-LONGEST_STEP, LONGEST_STEP);
                let [low, high] = problem.unknowns[index].search_bounds();
                point[index] = (point[index] + wanted).clamp(low, high);
                step.push(point[index] - self.point[index]);
            }
            let curvature: f64 = pairs.iter().map(|(value, vector)| value * dot(vector, &step).powi(2)).sum();
            let promised = -2.0 * dot(&gradient, &step) - curvature;
            let tried = problem.trial(&problem.values(&point), Some(&self.trial));
            if let Some(better) = tried.filter(|tried| tried.sse < self.trial.sse) {
                let gain = (self.trial.sse - better.sse) / promised.max(f64::MIN_POSITIVE);
                let next = Self::at(problem, point, better);
                let is_slight = self.cost - next.cost <= 10.0 * problem.options.rtol * self.cost || norm(&step) < 1e-9;
                let status = if is_near && is_slight { Status::Converged } else { Status::Going };
                let damping = Some(damping * (1.0 - (2.0 * gain - 1.0).powi(3)).max(0.2));
                *self = Self { status, damping, iterations: self.iterations, ..next };
                return;
            }
            if norm(&step) < 1e-9 {
                break;
            }
            damping *= 2.0_f64.powi(trial as i32 + 1);
        }
        self.status = if is_near { Status::Converged } else { Status::Stuck };
    }

    /// The Jacobian's columns on the search's scale, less those of values that have no effect or press on a bound.
    fn moving_columns(&self, problem: &Problem) -> Vec<(usize, Vec<f64>)> {
        let values = problem.values(&self.point);
        let slopes = problem.slopes(&self.trial);
        let is_free = |&index: &usize| !matches!(problem.constraint, Some(Constraint::Held(held)) if held == index);
        let column = |index: usize| {
            let (unknown, mut column) =
                (&problem.unknowns[index], problem.derivative(&values, &self.trial, &slopes, index));
            column.iter_mut().for_each(|slope| *slope *= unknown.stretch(values[index]));
            let ([low, high], slope) = (unknown.search_bounds(), dot(&column, &self.trial.residuals));
            let is_held = if slope > 0.0 { self.point[index] <= low } else { self.point[index] >= high };
            // So near to 0, all that is left to gain by going there is lost in the solver's error.
            let is_spent = slope > 0.0 && unknown.low == 0.0 && slope < problem.options.rtol * self.trial.sse;
            let is_vanishing = is_spent && values[index] < 1e-3 * unknown.typical && slope > dot(&column, &column);
            (!is_held && !is_vanishing && norm(&column).is_normal()).then_some((index, column))
        };
        (0..values.len()).filter(is_free).filter_map(column).collect()
    }
}
