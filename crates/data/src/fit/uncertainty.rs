//! How well the data determine the fitted values.
//!
//! The covariance is s²(JᵀJ)⁻¹ with s² = SSE / (n − p), as in Bates and Watts, *Nonlinear Regression Analysis and Its
//! Applications* (1988), §2.3. It assumes independent errors of one size, and a model that is nearly linear within them.

use super::descent::{Descent, Status};
use super::problem::Problem;
use super::symmetric::{dot, gram_eigenpairs, norm};
use super::{Estimate, Fit, Warning};

/// With J's columns of length 1, a smaller eigenvalue of JᵀJ is 0 as far as differences can tell.
const SINGULAR: f64 = 1e-8;
/// A value with more of a part than this in such a direction is not determined.
const INVOLVED: f64 = 0.01;
/// Two values cannot be told apart past the first correlation, nor past the second if both are loose.
const CORRELATED: [f64; 2] = [0.999, 0.95];
/// A standard error over this share of its value.
const LOOSE: f64 = 0.25;

pub fn conclude(problem: &Problem, descent: &Descent) -> Fit {
    let (mut values, mut residuals) = (problem.values(&descent.point), descent.residuals.clone());
    let (count, points) = (values.len(), residuals.len());
    let names = |indices: &[usize]| indices.iter().map(|&index| problem.unknowns[index].name.clone()).collect();
    let (mut warnings, mut idle, mut active) = (Vec::new(), Vec::new(), Vec::new());
    for index in 0..count {
        let mut column = problem.derivative(&values, &residuals, index);
        let length = norm(&column);
        if !length.is_normal() {
            idle.push(index);
            // The search may have left it anywhere.
            move_if_no_worse(problem, &mut values, &mut residuals, index, problem.unknowns[index].start);
        } else if settle_on_bound(problem, &mut values, &mut residuals, index, &column) {
            warnings.push(Warning::OnBound { name: problem.unknowns[index].name.clone(), bound: values[index] });
        } else {
            column.iter_mut().for_each(|slope| *slope /= length);
            active.push((index, length, column));
        }
    }

    let sse = dot(&residuals, &residuals);
    let pairs = gram_eigenpairs(&active.iter().map(|(.., column)| column.as_slice()).collect::<Vec<_>>());
    let (flat, sound): (Vec<_>, Vec<_>) = pairs.into_iter().partition(|(value, _)| *value < SINGULAR);
    let inverse = |a: usize, b: usize| sound.iter().map(|(value, vector)| vector[a] * vector[b] / value).sum::<f64>();
    let (open, known): (Vec<_>, Vec<_>) =
        (0..active.len()).partition(|&slot| flat.iter().any(|(_, vector)| vector[slot].abs() > INVOLVED));
    let (mut errors, mut correlations) = (vec![None; count], vec![vec![f64::NAN; count]; count]);
    for &a in known.iter().filter(|_| points > sound.len()) {
        errors[active[a].0] = Some((sse / (points - sound.len()) as f64 * inverse(a, a)).sqrt() / active[a].1);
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
        (is_poor(problem, sse), Warning::PoorFit),
    ];
    warnings.extend(general.into_iter().filter(|(applies, _)| *applies).map(|(_, warning)| warning));
    let estimate = |index: usize| Estimate {
        name: problem.unknowns[index].name.clone(),
        value: values[index],
        standard_error: errors[index],
    };
    Fit { estimates: (0..count).map(estimate).collect(), correlations, sse, points, converged, warnings }
}

/// A value is on a bound if it is there to within rounding, or if it would go past it were it the only one free. The
/// logarithmic scale only ever nears 0, so the last stretch is covered here.
fn settle_on_bound(
    problem: &Problem,
    values: &mut [f64],
    residuals: &mut Vec<f64>,
    index: usize,
    column: &[f64],
) -> bool {
    let (unknown, x) = (&problem.unknowns[index], values[index]);
    let wanted = x - dot(column, residuals) / dot(column, column);
    let is_reached =
        |bound: f64, is_past: bool| bound.is_finite() && (is_past || (x - bound).abs() <= 1e-9 * bound.abs());
    let ends = [(unknown.low, wanted <= unknown.low), (unknown.high, wanted >= unknown.high)];
    let bound = ends.into_iter().find(|&(bound, is_past)| is_reached(bound, is_past));
    bound.is_some_and(|(bound, _)| move_if_no_worse(problem, values, residuals, index, bound))
}

fn move_if_no_worse(problem: &Problem, values: &mut [f64], residuals: &mut Vec<f64>, index: usize, to: f64) -> bool {
    let from = std::mem::replace(&mut values[index], to);
    let allowed = norm(residuals) + 100.0 * problem.options.rtol * problem.size;
    let moved = problem.residuals(values).filter(|moved| norm(moved) <= allowed);
    values[index] = if moved.is_some() { to } else { from };
    moved.map(|moved| *residuals = moved).is_some()
}

/// Whether the curves leave more than half of what level lines through the means would.
fn is_poor(problem: &Problem, sse: f64) -> bool {
    let about_mean = |values: &[f64]| {
        let mean = values.iter().sum::<f64>() / values.len() as f64;
        values.iter().map(|value| (value - mean).powi(2)).sum::<f64>()
    };
    let total: f64 = problem.series.iter().map(|series| about_mean(&series.values)).sum();
    sse > 0.5 * total && sse.sqrt() > 1e-6 * problem.size
}
