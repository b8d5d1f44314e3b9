//! How well the data determine the fitted values.
//!
//! The covariance is s²(JᵀJ)⁻¹ with s² = SSE / (n − p), as in Bates and Watts, *Nonlinear Regression Analysis and Its
//! Applications* (1988), §2.3. It assumes independent errors of one size, and a model that is nearly linear within them.
//! For counts it is the inverse of Fisher's information, which is the same with each row of J over its standard deviation.

use super::descent::{Descent, Status};
use super::problem::{Problem, Trial};
use super::symmetric::{dot, gram_eigenpairs, norm};
use super::{Estimate, Fit, Likelihood, Warning};

/// With J's columns of length 1, a smaller eigenvalue of JᵀJ is 0 as far as differences can tell.
const SINGULAR: f64 = 1e-8;
/// A value with more of a part than this in such a direction is not determined.
const INVOLVED: f64 = 0.01;
/// Two values cannot be told apart past the first correlation, nor past the second if both are loose.
const CORRELATED: [f64; 2] = [0.999, 0.95];
/// A standard error over this share of its value.
const LOOSE: f64 = 0.25;

/// The fit, and the trial at its values.
pub fn conclude(problem: &Problem, descent: &Descent) -> (Fit, Trial) {
    let (mut values, mut trial) = (problem.values(&descent.point), descent.trial.clone());
    let (count, points) = (values.len(), problem.points());
    let names = |indices: &[usize]| indices.iter().map(|&index| problem.unknowns[index].name.clone()).collect();
    let (mut warnings, mut idle, mut active) = (Vec::new(), Vec::new(), Vec::new());
    for index in 0..count {
        let mut column = problem.derivative(&values, &trial, &problem.expected_slopes(&trial), index);
        let length = norm(&column);
        if !length.is_normal() {
            idle.push(index);
            // The search may have left it anywhere.
            move_if_no_worse(problem, &mut values, &mut trial, index, problem.unknowns[index].start);
        } else if settle_on_bound(problem, &mut values, &mut trial, index) {
            warnings.push(Warning::OnBound { name: problem.unknowns[index].name.clone(), bound: values[index] });
        } else {
            column.iter_mut().for_each(|slope| *slope /= length);
            active.push((index, length, column));
        }
    }

    let pairs = gram_eigenpairs(&active.iter().map(|(.., column)| column.as_slice()).collect::<Vec<_>>());
    let (flat, sound): (Vec<_>, Vec<_>) = pairs.into_iter().partition(|(value, _)| *value < SINGULAR);
    let inverse = |a: usize, b: usize| sound.iter().map(|(value, vector)| vector[a] * vector[b] / value).sum::<f64>();
    let (open, known): (Vec<_>, Vec<_>) =
        (0..active.len()).partition(|&slot| flat.iter().any(|(_, vector)| vector[slot].abs() > INVOLVED));
    let (mut errors, mut correlations) = (vec![None; count], vec![vec![f64::NAN; count]; count]);
    for &a in known.iter().filter(|_| points > sound.len()) {
        let variance =
            if problem.likelihood == Likelihood::Normal { trial.sse / (points - sound.len()) as f64 } else { 1.0 };
        errors[active[a].0] = Some((variance * inverse(a, a)).sqrt() / active[a].1);
        for &b in &known {
            correlations[active[a].0][active[b].0] = inverse(a, b) / (inverse(a, a) * inverse(b, b)).sqrt();
        }
    }

    let looseness = |index: usize| errors[index].map_or(0.0, |error| error / values[index].abs());
    let is_tangled = |a: usize, b: usize| {
        let limit = CORRELATED[usize::from(looseness(a).min(looseness(b)) > LOOSE)];
        a != b && correlations[a][b].abs() > limit
    };
    let is_open = |index: usize| open.iter().any(|&slot| active[slot].0 == index);
    let (tangled, others): (Vec<_>, Vec<_>) =
        (0..count).partition(|&a| is_open(a) || (0..count).any(|b| is_tangled(a, b)));
    let loose: Vec<_> = others.into_iter().filter(|&index| looseness(index) > 1.0).collect();
    let converged = descent.status == Status::Converged && idle.len() < count;
    let general = [
        (!converged, Warning::NotConverged),
        (points <= 2 * count, Warning::FewPoints { points, free: count }),
        (!idle.is_empty(), Warning::NoEffect { names: names(&idle) }),
        (!tangled.is_empty(), Warning::Entangled { names: names(&tangled) }),
        (!loose.is_empty(), Warning::Imprecise { names: names(&loose) }),
        (is_poor(problem, &trial), Warning::PoorFit),
    ];
    warnings.extend(general.into_iter().filter(|(applies, _)| *applies).map(|(_, warning)| warning));
    let estimate = |index: usize| Estimate {
        name: problem.unknowns[index].name.clone(),
        value: values[index],
        standard_error: errors[index],
    };
    let observed = problem.series.iter().flat_map(|series| &series.values);
    let sse = observed.zip(&trial.means).map(|(y, mean)| (y - mean).powi(2)).sum();
    (Fit { estimates: (0..count).map(estimate).collect(), correlations, sse, points, converged, warnings }, trial)
}

/// A value is on a bound if it is there to within rounding, or if it would go past it were it the only one free. The
/// logarithmic scale only ever nears 0, so the last stretch is covered here.
fn settle_on_bound(problem: &Problem, values: &mut [f64], trial: &mut Trial, index: usize) -> bool {
    let (unknown, x) = (&problem.unknowns[index], values[index]);
    let column = problem.derivative(values, trial, &problem.slopes(trial), index);
    let wanted = x - dot(&column, &trial.residuals) / dot(&column, &column);
    let is_reached =
        |bound: f64, is_past: bool| bound.is_finite() && (is_past || (x - bound).abs() <= 1e-9 * bound.abs());
    let ends = [(unknown.low, wanted <= unknown.low), (unknown.high, wanted >= unknown.high)];
    let bound = ends.into_iter().find(|&(bound, is_past)| is_reached(bound, is_past));
    bound.is_some_and(|(bound, _)| move_if_no_worse(problem, values, trial, index, bound))
}

fn move_if_no_worse(problem: &Problem, values: &mut [f64], trial: &mut Trial, index: usize, to: f64) -> bool {
    let from = std::mem::replace(&mut values[index], to);
    let allowed = trial.sse.sqrt() + 100.0 * problem.options.rtol * problem.size;
    let moved = problem.trial(values, Some(trial)).filter(|moved| moved.sse.sqrt() <= allowed);
    values[index] = if moved.is_some() { to } else { from };
    moved.map(|moved| *trial = moved).is_some()
}

/// Whether the curves leave more than half of what level lines through the means would.
fn is_poor(problem: &Problem, trial: &Trial) -> bool {
    let level = |values: &[f64]| vec![values.iter().sum::<f64>() / values.len() as f64; values.len()];
    let levels = problem.series.iter().flat_map(|series| level(&series.values)).collect();
    trial.sse > 0.5 * problem.judged(levels, trial.dispersions.clone()).sse && trial.sse.sqrt() > 1e-6 * problem.size
}
