//! The search for the best fit.
//!
//! A descent finds only the nearest minimum, and an epidemic that peaks at the wrong time has many. So the search first
//! tries scattered points and scans each value over many powers of ten, descends from the given start and from
//! the best few of those, and refines the winner on all the points at a tight tolerance.

use limiar_core::Instance;

use super::descent::{Descent, Status};
use super::problem::{Problem, Trial};
use super::unknown::Unknown;
use super::{Fit, FitError, Free, Likelihood, uncertainty};
use crate::{Measured, Noise};

const MOST_FREE: usize = 30;
/// Points times free values: the Jacobian's size.
const MOST_SLOPES: usize = 30_000_000;
/// The search needs no more points of a series than these.
const SEARCH_POINTS: usize = 1000;
/// Each value is tried alone at so many points each way, this many powers of e apart: to a factor of about 10⁹.
const SCAN_POINTS: usize = 21;
const SCAN_STEP: f64 = 1.0;
const SCATTERED_EACH: usize = 40;
const MOST_SCATTERED: usize = 200;
/// Scattered values lie within these powers of e of the start, in turn: factors of about 7, 50, 50 and 100 000.
const REACHES: [f64; 4] = [2.0, 4.0, 4.0, 11.5];
/// So many more lie round the best point of the scan.
const SCATTERED_AFTER_SCAN: usize = 30;
/// The descents that start from the points round the start, and from those of the scan.
const FURTHER_STARTS: [usize; 2] = [5, 3];
const SEARCH_ITERATIONS: usize = 50;
const FINAL_ITERATIONS: usize = 150;
/// A run at wild values is given up after this many times the work of the first.
const PATIENCE: f64 = 30.0;
/// The work of a run is always allowed to reach this.
const LEAST_EFFORT: f64 = 1e7;

enum Stage {
    /// With the cost at each point that ran: of those round the start, and of the scan.
    Probing {
        tried: usize,
        found: [Vec<(f64, Vec<f64>)>; 2],
    },
    Descending {
        starts: Vec<Vec<f64>>,
        current: Option<Descent>,
    },
    Refining(Descent),
    Done(Result<(Fit, Trial), FitError>),
}

pub struct Search {
    rough: Problem,
    pub exact: Problem,
    stage: Stage,
    /// The ends of the descents so far, in the order of their starts.
    minima: Vec<Descent>,
    noise: Noise,
}

impl Search {
    pub fn new(
        instance: &Instance,
        series: Vec<Measured>,
        free: &[Free],
        likelihood: Likelihood,
    ) -> Result<Self, FitError> {
        let points: usize = series.iter().map(|series| series.values.len()).sum();
        if free.is_empty() {
            return Err(FitError::NothingFree);
        }
        if free.len() > MOST_FREE || points.saturating_mul(free.len()) > MOST_SLOPES {
            return Err(FitError::TooManyFree { most: MOST_FREE.min(MOST_SLOPES / points.max(1)) });
        }
        let mut unknowns: Vec<Unknown> = Vec::new();
        for free in free {
            let unknown = Unknown::new(instance, &series, free)?;
            let overlaps = |other: &Unknown| other.reports.iter().any(|series| unknown.reports.contains(series));
            if unknowns.iter().any(|other| other.name == free.name || overlaps(other)) {
                return Err(FitError::Twice { name: free.name.clone() });
            }
            unknowns.push(unknown);
        }
        let thinned = series.iter().map(|series| series.thinned(SEARCH_POINTS)).collect();
        let mut rough = Problem::new(instance, thinned, likelihood, &unknowns, false);
        let first = rough.run(&rough.values(&start(&rough))).filter(|solution| solution.stopped.is_none());
        let effort = first.map_or(10.0 * LEAST_EFFORT, |solution| PATIENCE * solution.statistics.effort);
        rough.options.effort = effort.clamp(LEAST_EFFORT, rough.options.effort);
        let exact = Problem::new(instance, series, likelihood, &unknowns, true);
        let stage = Stage::Probing { tried: 0, found: Default::default() };
        Ok(Self { rough, exact, stage, minima: Vec::new(), noise: Noise::new(1) })
    }

    /// Makes one run or one iteration, and returns the share of the work that is done: 1 once there is an outcome.
    pub fn step(&mut self) -> f64 {
        let count = self.rough.unknowns.len();
        let scattered = (SCATTERED_EACH * count).min(MOST_SCATTERED);
        let probes = scattered + 2 * SCAN_POINTS * count + SCATTERED_AFTER_SCAN;
        match &mut self.stage {
            Stage::Probing { tried, found: [near, scanned] } if *tried < probes => {
                let (point, found) = match tried.checked_sub(scattered) {
                    None => (Some(scatter(&self.rough, &start(&self.rough), *tried, &mut self.noise)), near),
                    Some(index) => (scan(&self.rough, index, scanned, &mut self.noise), scanned),
                };
                found.extend(
                    point.and_then(|point| Descent::new(&self.rough, point, None)).map(|it| (it.cost, it.point)),
                );
                *tried += 1;
                0.19 * *tried as f64 / probes as f64
            }
            Stage::Probing { found, .. } => {
                let mut starts = vec![start(&self.rough)];
                for (found, most) in std::mem::take(found).into_iter().zip(FURTHER_STARTS) {
                    starts.extend(best_distinct(found).take(most));
                }
                starts.reverse();
                self.stage = Stage::Descending { starts, current: None };
                0.2
            }
            Stage::Descending { starts, current } => {
                let is_over = |it: &mut Descent| it.status != Status::Going || it.iterations >= SEARCH_ITERATIONS;
                self.minima.extend(current.take_if(is_over));
                let most = 1 + FURTHER_STARTS.iter().sum::<usize>();
                let share = 0.2 + 0.59 * (most - starts.len()) as f64 / most as f64;
                match current {
                    Some(descent) => descent.iterate(&self.rough),
                    None if starts.is_empty() => self.stage = self.refine_the_best(),
                    None => *current = starts.pop().and_then(|point| Descent::new(&self.rough, point, None)),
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
    pub fn finish(&mut self) -> Result<(Fit, Trial), FitError> {
        loop {
            if let Stage::Done(outcome) = &self.stage {
                return outcome.clone();
            }
            self.step();
        }
    }

    /// Goes on from a point that is better than the outcome.
    pub fn resume_from(&mut self, point: Vec<f64>) {
        if let Some(descent) = Descent::new(&self.exact, point, None) {
            self.stage = Stage::Refining(descent);
        }
    }

    /// Of minima that are as good as one another, the one from the given start wins.
    fn refine_the_best(&mut self) -> Stage {
        let least = self.minima.iter().map(|it| it.cost).fold(f64::INFINITY, f64::min);
        let good_enough = least * (1.0 + 1e-4) + (1e-5 * self.rough.size).powi(2);
        self.minima.sort_by(|a, b| a.cost.max(good_enough).total_cmp(&b.cost.max(good_enough)));
        let Some(mut descent) =
            self.minima.iter().find_map(|it| Descent::new(&self.exact, it.point.clone(), Some(&it.trial)))
        else {
            let stop = self.rough.run(&self.rough.values(&start(&self.rough))).and_then(|solution| solution.stopped);
            return Stage::Done(Err(FitError::NoRun { stop }));
        };
        descent.expect_to_be_near();
        Stage::Refining(descent)
    }
}

fn start(problem: &Problem) -> Vec<f64> {
    problem.unknowns.iter().map(|unknown| unknown.to_search(unknown.start)).collect()
}

fn scatter(problem: &Problem, centre: &[f64], index: usize, noise: &mut Noise) -> Vec<f64> {
    let reach = REACHES[index % REACHES.len()];
    problem.unknowns.iter().zip(centre).map(|(unknown, &u)| unknown.scattered(u, noise.uniform(), reach)).collect()
}

/// The start with one value moved, unless that is out of bounds. Once all have been, a point round the best of those.
fn scan(problem: &Problem, index: usize, found: &[(f64, Vec<f64>)], noise: &mut Noise) -> Option<Vec<f64>> {
    let (moved, place) = (index / (2 * SCAN_POINTS), index % (2 * SCAN_POINTS));
    let Some(unknown) = problem.unknowns.get(moved) else {
        return Some(scatter(problem, &found.iter().min_by(|a, b| a.0.total_cmp(&b.0))?.1, index, noise));
    };
    let [low, high] = unknown.search_bounds();
    let mut point = start(problem);
    point[moved] += SCAN_STEP * (1 + place / 2) as f64 * if place % 2 == 0 { 1.0 } else { -1.0 };
    (low..=high).contains(&point[moved]).then_some(point)
}

/// Points with all but the same cost lie on one plateau, such as "no epidemic at all", and one of them is enough.
fn best_distinct(mut found: Vec<(f64, Vec<f64>)>) -> impl Iterator<Item = Vec<f64>> {
    found.sort_by(|a, b| a.0.total_cmp(&b.0));
    found.dedup_by(|later, kept| later.0 <= 1.01 * kept.0);
    found.into_iter().map(|(_, point)| point)
}
