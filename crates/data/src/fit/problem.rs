//! The residuals as a function of the free values, and their derivatives.

use limiar_core::{Instance, Options, Solution};

use super::symmetric::norm;
use super::unknown::Unknown;
use crate::observations::end_of;
use crate::{Observed, residuals};

/// Relative steps for differences. The second is for a value whose effect the first loses in the solver's error.
const STEPS: [f64; 2] = [1e-4, 1e-2];

pub struct Problem {
    pub instance: Instance,
    pub series: Vec<Observed>,
    pub unknowns: Vec<Unknown>,
    pub options: Options,
    /// Central differences cost twice the runs, and give standard errors their digits.
    pub is_precise: bool,
    /// The norm of the data.
    pub size: f64,
}

impl Problem {
    pub fn new(instance: &Instance, series: Vec<Observed>, unknowns: &[Unknown], is_precise: bool) -> Self {
        let options = Options { rtol: if is_precise { 1e-10 } else { 1e-7 }, ..Options::until(end_of(&series)) };
        let size = norm(&series.iter().map(|series| norm(&series.values)).collect::<Vec<_>>());
        Self { instance: instance.clone(), series, unknowns: unknowns.to_vec(), options, is_precise, size }
    }

    pub fn run(&self, values: &[f64]) -> Option<Solution> {
        let changes: Vec<_> = self.unknowns.iter().zip(values).map(|(it, &x)| (it.name.as_str(), x)).collect();
        self.instance.with(&changes).ok()?.simulate(&self.options).ok()
    }

    /// All the series', end to end. `None` where the model refuses the values or its run stops early.
    pub fn residuals(&self, values: &[f64]) -> Option<Vec<f64>> {
        let (solution, mut all) = (self.run(values)?, Vec::new());
        for series in &self.series {
            all.append(&mut residuals(series, &solution)?);
        }
        norm(&all).is_finite().then_some(all)
    }

    pub fn values(&self, point: &[f64]) -> Vec<f64> {
        self.unknowns.iter().zip(point).map(|(unknown, &u)| unknown.value(u)).collect()
    }

    /// How the residuals, which are `here` at `values`, change with one value: all 0 if it has no effect that the
    /// solver can tell. Differences serve delays and events too, which sensitivity equations would not. They never step
    /// past a bound, and are one-sided where a run fails.
    pub fn derivative(&self, values: &[f64], here: &[f64], index: usize) -> Vec<f64> {
        let (unknown, x) = (&self.unknowns[index], values[index]);
        let noise = self.options.rtol * self.size.max(norm(here));
        let beside = |step: f64| {
            let mut moved = values.to_vec();
            moved[index] = (x + step).clamp(unknown.low, unknown.high);
            (moved[index] != x).then(|| Some((moved[index], self.residuals(&moved)?))).flatten()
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
                [&above, &below].map(|side| side.as_ref().map_or((x, here), |(x, residuals)| (*x, residuals)));
            let mut slope: Vec<_> = upper.iter().zip(lower).map(|(upper, lower)| upper - lower).collect();
            if norm(&slope) > least_change * noise {
                slope.iter_mut().for_each(|change| *change /= high - low);
                return slope;
            }
        }
        vec![0.0; here.len()]
    }
}
