//! The sets of values, in the order of their numbers: the tornado's, the Latin hypercube's, and then Sobol's.

use limiar_core::analysis::Measure;
use limiar_core::{Instance, Options};
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use serde::{Deserialize, Serialize};

use crate::{Plan, PlanError};

const CURVE_INTERVALS: u32 = 200;
/// The first so many samples give the bands.
const MOST_CURVES: usize = 2000;

/// A plan with its samples drawn.
pub struct Study {
    instance: Instance,
    pub(crate) plan: Plan,
    /// For each input, its value in each sample.
    pub(crate) hypercube: Vec<Vec<f64>>,
}

/// What one set of values gives. NaN where the model refuses them, or has no such number.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Evaluation {
    /// The plan's measure, or NaN.
    pub value: f64,
    /// These two are for the hypercube only.
    pub r0: f64,
    /// For each of the plan's curves, its value at each time.
    pub curves: Vec<Vec<f64>>,
}

impl Study {
    /// Checks the plan against the model.
    pub fn new(instance: &Instance, plan: Plan) -> Result<Self, PlanError> {
        plan.check(instance.model())?;
        // McKay, Beckman and Conover, Technometrics 21, 1979.
        let mut generator = Xoshiro256PlusPlus::seed_from_u64(plan.seed.into());
        let mut hypercube = Vec::new();
        for (_, law) in &plan.vary {
            let mut strata: Vec<u32> = (0..plan.samples as u32).collect();
            for place in 1..plan.samples as u32 {
                strata.swap(place as usize, generator.random_range(0..=place) as usize);
            }
            let value =
                |stratum: u32| law.quantile((f64::from(stratum) + generator.random::<f64>()) / plan.samples as f64);
            hypercube.push(strata.into_iter().map(value).collect());
        }
        Ok(Self { instance: instance.clone(), plan, hypercube })
    }

    /// What it was made from.
    pub fn plan(&self) -> &Plan {
        &self.plan
    }

    /// The numbers at which the hypercube's sets begin, and Sobol's.
    pub(crate) fn starts(&self) -> [usize; 2] {
        let tornado = 1 + 2 * self.plan.vary.len();
        [tornado, tornado + self.plan.samples]
    }

    /// How many sets of values there are to evaluate.
    pub fn count(&self) -> usize {
        self.starts()[1] + if self.plan.sobol { self.plan.samples * (self.plan.vary.len() + 2) } else { 0 }
    }

    /// The times of the curves.
    pub fn times(&self) -> Vec<f64> {
        let until = self.plan.until.unwrap_or(self.instance.until());
        (0..=CURVE_INTERVALS).map(|step| f64::from(step) / f64::from(CURVE_INTERVALS) * until).collect()
    }

    fn value_of(&self, index: usize, input: usize) -> f64 {
        let [hypercube, sobol] = self.starts();
        let law = self.plan.vary[input].1;
        let inputs = self.plan.vary.len();
        match index {
            _ if index >= sobol => law.quantile(crate::sobol::share(index - sobol, input, inputs, self.plan.seed)),
            _ if index >= hypercube => self.hypercube[input][index - hypercube],
            1.. if (index - 1) / 2 == input => law.ends()[(index - 1) % 2],
            _ => law.quantile(0.5),
        }
    }

    /// Runs one of them, from 0 up to [`Self::count`].
    pub fn evaluate(&self, index: usize) -> Evaluation {
        let mut found = Evaluation { value: f64::NAN, r0: f64::NAN, curves: Vec::new() };
        let Plan { vary, measure, until, curves, effort, .. } = &self.plan;
        let name = |input: usize| self.instance.model().variable(vary[input].0).name.as_str();
        let changes: Vec<_> = (0..vary.len()).map(|input| (name(input), self.value_of(index, input))).collect();
        let Ok(instance) = self.instance.with(&changes) else { return found };
        let sample = index.checked_sub(self.starts()[0]).filter(|&sample| sample < self.plan.samples);
        if sample.is_some() || *measure == Measure::R0 {
            found.r0 = instance.r0().unwrap_or(f64::NAN);
        }
        let has_curves = sample.is_some_and(|sample| sample < MOST_CURVES) && !curves.is_empty();
        let options =
            Options { until: Some(until.unwrap_or(self.instance.until())), effort: *effort, ..Options::default() };
        let needs_run = has_curves || !matches!(measure, Measure::R0 | Measure::Equilibrium(_));
        let run = needs_run.then(|| instance.simulate(&options).ok()).flatten().filter(|run| run.stopped.is_none());
        if let Some(run) = run.as_ref().filter(|_| has_curves) {
            found.curves = run.sample(curves, &self.times()).values;
        }
        let value = match *measure {
            Measure::R0 => Some(found.r0),
            Measure::Peak(quantity) => run.map(|run| run.peak(quantity).1),
            Measure::PeakTime(quantity) => run.map(|run| run.peak(quantity).0),
            Measure::Final(quantity) => run.map(|run| run.value_at(quantity, run.end)),
            Measure::Equilibrium(_) => {
                let (input, value) = (vary[0].0, changes[0].1);
                instance.map_row(*measure, (input, value), (input, &[value]), &options).pop()
            }
        };
        found.value = value.filter(|value| value.is_finite()).unwrap_or(f64::NAN);
        found
    }
}
