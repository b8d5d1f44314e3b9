//! Least squares within bounds, in short steps, so that a caller can report progress and give up between them.
//!
//! A descent finds only the nearest minimum, and an epidemic that peaks at the wrong time has many. So the search tries
//! scattered values first, descends from the given start and from the best few of those, and then refines the winner on
//! all the points at a tight tolerance.

mod descent;
mod messages;
mod problem;
mod symmetric;
mod uncertainty;
mod unknown;

use limiar_core::Instance;
use serde::{Deserialize, Serialize};

use self::descent::{Descent, Status};
pub use self::messages::{FitError, Warning};
use self::problem::Problem;
use self::unknown::Unknown;
pub use self::unknown::{Free, default_bounds, usual_free};
use crate::Observed;
use crate::noise::Noise;

const MOST_FREE: usize = 30;
/// Points times free values: the Jacobian's size.
const MOST_SLOPES: usize = 30_000_000;
/// The search needs no more points of a series than these.
const SEARCH_POINTS: usize = 1000;
const SCATTERED_EACH: usize = 40;
const MOST_SCATTERED: usize = 200;
/// Scattered values lie within these powers of e of the start, in turn: factors of about 7, 50, 50 and 100 000.
const REACHES: [f64; 4] = [2.0, 4.0, 4.0, 11.5];
const FURTHER_STARTS: usize = 5;
const SEARCH_ITERATIONS: usize = 50;
const FINAL_ITERATIONS: usize = 150;
/// A run at wild values is given up after this many times the work of the first.
const PATIENCE: f64 = 30.0;
/// The work of a run is always allowed to reach this.
const LEAST_EFFORT: f64 = 1e7;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Fit {
    /// In the order asked for.
    pub estimates: Vec<Estimate>,
    /// Between the estimates; NaN where one has no standard error.
    pub correlations: Vec<Vec<f64>>,
    /// The sum of squared residuals.
    pub sse: f64,
    pub points: usize,
    pub converged: bool,
    pub warnings: Vec<Warning>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Estimate {
    pub name: String,
    pub value: f64,
    /// `None` where the data do not determine it, or it sits on a bound. A warning then says which.
    pub standard_error: Option<f64>,
}

enum Stage {
    /// With the sum of squares at each point that ran.
    Scattering {
        tried: usize,
        found: Vec<(f64, Vec<f64>)>,
    },
    Descending {
        starts: Vec<Vec<f64>>,
        current: Option<Descent>,
    },
    Refining(Descent),
    Done(Result<Fit, FitError>),
}

pub struct Fitting {
    rough: Problem,
    exact: Problem,
    stage: Stage,
    /// The ends of the descents so far, in the order of their starts.
    minima: Vec<Descent>,
    noise: Noise,
}

impl Fitting {
    pub fn new(instance: &Instance, series: Vec<Observed>, free: &[Free]) -> Result<Self, FitError> {
        let points: usize = series.iter().map(|series| series.values.len()).sum();
        if free.is_empty() {
            return Err(FitError::NothingFree);
        }
        if free.len() > MOST_FREE || points.saturating_mul(free.len()) > MOST_SLOPES {
            return Err(FitError::TooManyFree { most: MOST_FREE.min(MOST_SLOPES / points.max(1)) });
        }
        let mut unknowns: Vec<Unknown> = Vec::new();
        for free in free {
            if unknowns.iter().any(|other| other.name == free.name) {
                return Err(FitError::Twice { name: free.name.clone() });
            }
            unknowns.push(Unknown::new(instance, free)?);
        }
        let mut rough = Problem::new(instance, series.iter().map(thinned).collect(), &unknowns, false);
        let first = rough.run(&rough.values(&start(&rough))).filter(|solution| solution.stopped.is_none());
        let effort = first.map_or(10.0 * LEAST_EFFORT, |solution| PATIENCE * solution.statistics.effort);
        rough.options.effort = effort.clamp(LEAST_EFFORT, rough.options.effort);
        let (exact, stage) =
            (Problem::new(instance, series, &unknowns, true), Stage::Scattering { tried: 0, found: Vec::new() });
        Ok(Self { rough, exact, stage, minima: Vec::new(), noise: Noise::new(1) })
    }

    /// Makes one run or one iteration, and returns the share of the work that is done: 1 once there is an outcome.
    pub fn step(&mut self) -> f64 {
        let scattered = (SCATTERED_EACH * self.rough.unknowns.len()).min(MOST_SCATTERED);
        match &mut self.stage {
            Stage::Scattering { tried, found } if *tried < scattered => {
                let reach = REACHES[*tried % REACHES.len()];
                let point = self.rough.unknowns.iter().map(|it| it.scattered(self.noise.uniform(), reach)).collect();
                found.extend(Descent::new(&self.rough, point).map(|there| (there.sse, there.point)));
                *tried += 1;
                0.2 * *tried as f64 / scattered as f64
            }
            Stage::Scattering { found, .. } => {
                let mut starts = vec![start(&self.rough)];
                starts.extend(best_distinct(std::mem::take(found)));
                starts.reverse();
                self.stage = Stage::Descending { starts, current: None };
                0.2
            }
            Stage::Descending { starts, current } => {
                let is_over = |it: &mut Descent| it.status != Status::Going || it.iterations >= SEARCH_ITERATIONS;
                self.minima.extend(current.take_if(is_over));
                let share = 0.2 + 0.6 * (FURTHER_STARTS + 1 - starts.len()) as f64 / (FURTHER_STARTS + 1) as f64;
                match current {
                    Some(descent) => descent.iterate(&self.rough),
                    None if starts.is_empty() => self.stage = self.refine_the_best(),
                    None => *current = starts.pop().and_then(|point| Descent::new(&self.rough, point)),
                }
                share
            }
            Stage::Refining(descent) if descent.status == Status::Going && descent.iterations < FINAL_ITERATIONS => {
                descent.iterate(&self.exact);
                0.99 - 0.19 * 0.8_f64.powi(descent.iterations as i32)
            }
            Stage::Refining(descent) => {
                self.stage = Stage::Done(Ok(uncertainty::conclude(&self.exact, descent)));
                1.0
            }
            Stage::Done(_) => 1.0,
        }
    }

    /// Takes all the steps that are left.
    pub fn finish(&mut self) -> Result<Fit, FitError> {
        loop {
            if let Stage::Done(outcome) = &self.stage {
                return outcome.clone();
            }
            self.step();
        }
    }

    /// Of minima that are as good as one another, the one from the given start wins.
    fn refine_the_best(&mut self) -> Stage {
        let least = self.minima.iter().map(|it| it.sse).fold(f64::INFINITY, f64::min);
        let good_enough = least * (1.0 + 1e-4) + (1e-5 * self.rough.size).powi(2);
        self.minima.sort_by(|a, b| a.sse.max(good_enough).total_cmp(&b.sse.max(good_enough)));
        let Some(mut descent) = self.minima.iter().find_map(|it| Descent::new(&self.exact, it.point.clone())) else {
            let stop = self.rough.run(&self.rough.values(&start(&self.rough))).and_then(|solution| solution.stopped);
            return Stage::Done(Err(FitError::NoRun { stop }));
        };
        descent.expect_to_be_near();
        Stage::Refining(descent)
    }

    pub fn series(&self) -> &[Observed] {
        &self.exact.series
    }

    /// The residuals of a fit, for each series.
    pub fn residuals(&self, fit: &Fit) -> Option<Vec<Vec<f64>>> {
        let solution = self.exact.run(&fit.estimates.iter().map(|estimate| estimate.value).collect::<Vec<_>>())?;
        self.series().iter().map(|series| crate::residuals(series, &solution)).collect()
    }
}

fn start(problem: &Problem) -> Vec<f64> {
    problem.unknowns.iter().map(|unknown| unknown.to_search(unknown.start)).collect()
}

/// Points with all but the same sum lie on one plateau, such as "no epidemic at all", and one of them is enough.
fn best_distinct(mut found: Vec<(f64, Vec<f64>)>) -> impl Iterator<Item = Vec<f64>> {
    found.sort_by(|a, b| a.0.total_cmp(&b.0));
    found.dedup_by(|later, kept| later.0 <= 1.01 * kept.0);
    found.into_iter().take(FURTHER_STARTS).map(|(_, point)| point)
}

/// The last point is always kept, so that a run that serves the search reaches all the data.
fn thinned(series: &Observed) -> Observed {
    let stride = series.times.len().div_ceil(SEARCH_POINTS).max(1);
    let thin = |all: &[f64]| all.iter().rev().step_by(stride).rev().copied().collect();
    Observed { column: series.column.clone(), times: thin(&series.times), values: thin(&series.values), ..*series }
}
