//! Profile likelihood (Venzon and Moolgavkar, Applied Statistics 37, 1988): one value is moved away from its estimate,
//! all the others are fitted again at each step, and its interval ends where the fit has become too much worse.

use serde::{Deserialize, Serialize};

use super::descent::{Descent, Status};
use super::problem::Problem;
use super::region::Region;
use super::symmetric::dot;
use super::target::{Constraint, Subject, Target};

/// Distances are those of [`Region::distance`]. A step that lands past this one may have left the valley, and is retaken.
const OVERSHOT: f64 = 1.6;
const AT_THE_EDGE: f64 = 3e-3;
/// On the target's scale.
const LONGEST_STEP: f64 = 1.5;
/// A value that can grow by this power of e is taken to have no upper limit.
const FARTHEST: f64 = 16.0;
const MOST_STEPS: usize = 60;
const MOST_REFINEMENTS: usize = 6;
const MOST_ITERATIONS: usize = 30;
/// A spring that is stretched by a whole step costs so many times the region's allowance.
const STIFFNESS: f64 = 30.0;
/// A descent is over once an iteration gains less than this share of the allowance.
const SLIGHT: f64 = 1e-5;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Profile {
    /// That of a free value, or `r0`.
    pub name: String,
    pub estimate: f64,
    /// At 95%. An end that the data leave open is the bound there, which may be infinite.
    pub interval: [f64; 2],
    /// For each end, whether a bound had a part in it: its own, or that of another value.
    pub is_open: [bool; 2],
    /// In rising order, each with how much greater −2 ln L is there.
    pub values: Vec<f64>,
    pub rises: Vec<f64>,
    /// The rise at which the interval ends.
    pub limit: f64,
}

/// The best fit with one value of the target.
#[derive(Clone)]
pub struct Station {
    /// On the target's scale.
    pub place: f64,
    pub cost: f64,
    pub point: Vec<f64>,
}

/// One side of a profile.
pub struct Walk {
    pub target: Target,
    /// The first is the best fit.
    pub stations: Vec<Station>,
    /// The interval's end, and whether it is open.
    pub end: Option<(f64, bool)>,
    /// 1 or −1.
    side: f64,
    /// The distance that a step aims to cover.
    pace: f64,
    step: f64,
    /// How the point moves with the place, as far as is known.
    heading: Vec<f64>,
    inside: Station,
    outside: Option<Station>,
    steps: usize,
    refinements: usize,
}

impl Walk {
    /// Both sides. `None` if the target has no value at the best fit.
    pub fn pair(problem: &Problem, region: &Region, target: Target, pace: f64) -> Option<[Self; 2]> {
        let place_of = |point: &[f64]| {
            let values = problem.values(point);
            Some(target.on_its_scale(target.value(problem, &values, &problem.run(&values)?)?))
        };
        let best = target.value(problem, &region.values, &problem.run(&region.values)?)?;
        let here = place_of(&region.point)?;
        let slope = |index: usize| {
            let [_, high] = problem.unknowns[index].search_bounds();
            let step = if region.point[index] + 1e-4 > high { -1e-4 } else { 1e-4 };
            let mut moved = region.point.clone();
            moved[index] += step;
            place_of(&moved).map_or(0.0, |there| (there - here) / step)
        };
        let gradient: Vec<_> = (0..region.point.len()).map(slope).collect();
        let extreme = region.linear_extreme(&gradient);
        let width = dot(&extreme, &gradient);
        let start = Station { place: target.on_its_scale(best), cost: region.cost, point: region.point.clone() };
        let is_fixed = !matches!(target.subject, Subject::Free(_)) && gradient.iter().all(|slope| slope.abs() < 1e-7);
        Some([-1.0, 1.0].map(|side| Self {
            target,
            stations: vec![start.clone()],
            end: is_fixed.then_some((best, false)),
            side,
            pace,
            step: (pace * width).clamp(1e-10, LONGEST_STEP),
            heading: extreme.iter().map(|part| if width > 0.0 { part / width } else { 0.0 }).collect(),
            inside: start.clone(),
            outside: None,
            steps: 0,
            refinements: 0,
        }))
    }

    /// Finds one more station.
    pub fn advance(&mut self, problem: &mut Problem, region: &Region) {
        self.steps += 1;
        if let Some(outside) = self.outside.clone() {
            return self.close_in(problem, region, outside);
        }
        let bound = self.bound(problem);
        let room = self.side * (self.target.on_its_scale(bound) - self.inside.place);
        let has_gone_far = (self.inside.place - self.stations[0].place).abs() > FARTHEST;
        if room <= 1e-9 || has_gone_far || self.steps > MOST_STEPS {
            self.end = Some((bound, true));
            return;
        }
        let step = self.step.min(room);
        let found = self.station_at(problem, region, self.inside.place + self.side * step);
        let may_shorten = step > 1e-4 * (self.inside.place - self.stations[0].place).abs().max(1e-6);
        let Some(next) = found.filter(|next| region.distance(next.cost) < OVERSHOT || !may_shorten) else {
            self.step = 0.3 * step;
            // The model does not run any further, so nothing is known of what lies beyond.
            self.end = (!may_shorten).then_some((bound, true));
            return;
        };
        let moved = self.side * (next.place - self.inside.place);
        if moved < 0.02 * step && region.distance(next.cost) < 1.0 {
            // The free values are at their bounds.
            self.end = Some((self.target.value_at(self.inside.place), true));
            return;
        }
        let gained = region.distance(next.cost) - region.distance(self.inside.cost);
        self.step = (step * (self.pace / gained.max(1e-9)).clamp(0.3, 3.0)).min(LONGEST_STEP);
        self.take(region, next);
    }

    /// Between a station within the region and one past it, by false position.
    fn close_in(&mut self, problem: &mut Problem, region: &Region, outside: Station) {
        let [near, far] = [&self.inside, &outside].map(|station| region.distance(station.cost));
        let edge = self.inside.place + (outside.place - self.inside.place) * (1.0 - near) / (far - near);
        self.refinements += 1;
        let is_close = (1.0 - near).min(far - 1.0) < AT_THE_EDGE || self.refinements > MOST_REFINEMENTS;
        match if is_close { None } else { self.station_at(problem, region, edge) } {
            Some(next) => self.take(region, next),
            None => self.end = Some((self.target.value_at(edge), self.leans_on_a_bound(problem, region, &outside))),
        }
    }

    /// Whether a value that was free to move has come to a bound, so that a wider bound would widen the interval.
    fn leans_on_a_bound(&self, problem: &Problem, region: &Region, station: &Station) -> bool {
        let values = problem.values(&station.point);
        let has_come_to_bound = |index: usize| {
            let is_at =
                |bound: f64| bound != 0.0 && (values[index] - bound).abs() <= 1e-9 * bound.abs() && bound.is_finite();
            let unknown = &problem.unknowns[index];
            self.target.subject != Subject::Free(index)
                && [unknown.low, unknown.high].into_iter().any(|bound| is_at(bound) && region.values[index] != bound)
        };
        (0..values.len()).any(has_come_to_bound)
    }

    fn take(&mut self, region: &Region, next: Station) {
        let moved = next.place - self.inside.place;
        if moved != 0.0 {
            self.heading = next.point.iter().zip(&self.inside.point).map(|(to, from)| (to - from) / moved).collect();
        }
        self.stations.push(next.clone());
        if region.distance(next.cost) < 1.0 { self.inside = next } else { self.outside = Some(next) }
    }

    fn bound(&self, problem: &Problem) -> f64 {
        let [low, high] = match self.target.subject {
            Subject::Free(index) => [problem.unknowns[index].low, problem.unknowns[index].high],
            Subject::R0 => [0.0, f64::INFINITY],
            Subject::Curve { .. } => [f64::NEG_INFINITY, f64::INFINITY],
        };
        if self.side < 0.0 { low } else { high }
    }

    fn station_at(&self, problem: &mut Problem, region: &Region, place: f64) -> Option<Station> {
        let step = place - self.inside.place;
        problem.constraint = Some(match self.target.subject {
            Subject::Free(index) => Constraint::Held(index),
            _ => {
                let stiffness = (STIFFNESS * region.allowance).sqrt() / self.step.max(step.abs());
                Constraint::Near { target: self.target, at: place, stiffness }
            }
        });
        let station = self.descend(problem, region, place);
        problem.constraint = None;
        station
    }

    fn descend(&self, problem: &Problem, region: &Region, place: f64) -> Option<Station> {
        let start = |share: f64| {
            let mut point = self.inside.point.clone();
            for (index, unknown) in problem.unknowns.iter().enumerate() {
                let [low, high] = unknown.search_bounds();
                point[index] = match self.target.subject {
                    Subject::Free(held) if held == index => unknown.to_search(self.target.value_at(place)),
                    _ => (point[index] + (share * self.heading[index] * (place - self.inside.place)).clamp(-3.0, 3.0))
                        .clamp(low, high),
                };
            }
            Descent::new(problem, point, Some(&region.trial))
        };
        let mut descent = [start(1.0), start(0.0)].into_iter().flatten().min_by(|a, b| a.cost.total_cmp(&b.cost))?;
        descent.expect_to_be_near();
        while descent.status == Status::Going && descent.iterations < MOST_ITERATIONS {
            let before = descent.cost;
            descent.iterate(problem);
            if before - descent.cost < SLIGHT * region.allowance {
                break;
            }
        }
        let spring = descent.trial.residuals.get(problem.points()).map_or(0.0, |pull| pull * pull);
        let place = descent.trial.means.get(problem.points()).copied().unwrap_or(place);
        Some(Station { place, cost: descent.cost - spring, point: descent.point })
    }
}

impl Profile {
    pub(super) fn of(name: &str, walks: &[Walk; 2], region: &Region) -> Self {
        let target = walks[0].target;
        let mut stations: Vec<_> = walks[0].stations.iter().chain(&walks[1].stations[1..]).collect();
        stations.sort_by(|a, b| a.place.total_cmp(&b.place));
        let ends = walks.each_ref().map(|walk| walk.end.unwrap_or((f64::NAN, true)));
        let estimate = match target.subject {
            Subject::Free(index) => region.values[index],
            _ => target.value_at(walks[0].stations[0].place),
        };
        Self {
            name: name.to_owned(),
            estimate,
            interval: [ends[0].0.min(estimate), ends[1].0.max(estimate)],
            is_open: ends.map(|end| end.1),
            values: stations.iter().map(|station| target.value_at(station.place)).collect(),
            rises: stations.iter().map(|station| region.rise(station.cost)).collect(),
            limit: region.limit,
        }
    }
}
