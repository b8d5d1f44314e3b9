//! All the profiles of one best fit, a station at a time.

use super::problem::Problem;
use super::profile::Walk;
use super::region::Region;
use super::target::{Subject, Target};
use super::{Band, Inference, Profile};
use crate::Measured;

/// The share of the way to the region's edge that a step aims to cover: short where the profile is drawn.
const DRAWN_PACE: f64 = 0.26;
const BAND_PACE: f64 = 1.02;
/// A profile that finds a fit better by this share of the region's allowance starts all again from there.
const BETTER: f64 = 5e-3;
/// Below this share of its estimate, a positive value is as good as 0.
const AS_GOOD_AS_ZERO: f64 = 1e-4;

pub struct Profiling {
    region: Region,
    /// The last is next.
    targets: Vec<Target>,
    count: usize,
    has_anchors: bool,
    walks: Option<[Walk; 2]>,
    /// The fits within the region that the bands have yet to hold.
    inside: Vec<Vec<f64>>,
}

impl Profiling {
    pub fn new(problem: &Problem, region: Region, inference: &Inference) -> Self {
        let free = problem.unknowns.iter().zip(&region.values).enumerate().map(|(index, (unknown, &value))| {
            let unit = match (unknown.low >= 0.0, value > 0.0) {
                (true, true) => AS_GOOD_AS_ZERO * value,
                (true, false) => AS_GOOD_AS_ZERO * unknown.typical,
                (false, _) => unknown.typical,
            };
            Target { subject: Subject::Free(index), unit }
        });
        let r0 =
            inference.r0.map(|r0| Target { subject: Subject::R0, unit: AS_GOOD_AS_ZERO * r0.max(AS_GOOD_AS_ZERO) });
        let mut targets: Vec<_> = free.chain(r0).collect();
        targets.reverse();
        Self { inside: Vec::new(), count: targets.len(), targets, walks: None, region, has_anchors: false }
    }

    /// False once there is nothing left to do.
    pub fn step(&mut self, problem: &mut Problem, inference: &mut Inference) -> bool {
        let (options, rtol) = (problem.options, self.region.tolerance(problem));
        // Profiles take thousands of runs, and need far fewer digits than the estimates.
        problem.is_precise = rtol < 100.0 * options.rtol;
        problem.options.rtol = rtol;
        let is_going = self.advance(problem, inference);
        (problem.options, problem.is_precise) = (options, true);
        is_going
    }

    fn advance(&mut self, problem: &mut Problem, inference: &mut Inference) -> bool {
        let end = Measured::end_of(&problem.series);
        let band_end = inference.bands.iter().filter_map(|band| band.times.last()).fold(end, |a, &b| a.max(b));
        if !std::mem::replace(&mut self.has_anchors, true) {
            problem.options.until = Some(band_end);
            self.targets.splice(0..0, Band::anchors(&inference.bands, problem, &self.region).into_iter().rev());
            self.count = self.targets.len();
            return true;
        }
        let Some(&target) = self.targets.last() else {
            problem.options.until = Some(band_end);
            if inference.bands.first().is_some_and(|band| band.fitted.is_empty()) {
                Band::widen(&mut inference.bands, problem, &self.region.values);
            }
            let Some(point) = self.inside.pop().filter(|_| !inference.bands.is_empty()) else { return false };
            Band::widen(&mut inference.bands, problem, &problem.values(&point));
            return true;
        };
        let (name, pace) = match target.subject {
            Subject::Free(index) => (Some(problem.unknowns[index].name.clone()), DRAWN_PACE),
            Subject::R0 => (Some("r0".to_owned()), DRAWN_PACE),
            Subject::Curve { time, .. } => {
                problem.options.until = Some(end.max(time));
                (None, BAND_PACE)
            }
        };
        let Some(walks) = &mut self.walks else {
            self.walks = Walk::pair(problem, &self.region, target, pace);
            self.targets.pop_if(|_| self.walks.is_none());
            return true;
        };
        if let Some(walk) = walks.iter_mut().find(|walk| walk.end.is_none()) {
            walk.advance(problem, &self.region);
            return true;
        }
        inference.profiles.extend(name.map(|name| Profile::of(&name, walks, &self.region)));
        let stations = walks.iter().flat_map(|walk| &walk.stations[1..]);
        self.inside.extend(stations.filter(|it| self.region.distance(it.cost) < 1.01).map(|it| it.point.clone()));
        self.walks = None;
        self.targets.pop();
        true
    }

    pub fn share_done(&self) -> f64 {
        1.0 - self.targets.len() as f64 / self.count as f64
    }

    /// A point that fits better than what was taken for the best.
    pub fn better(&self) -> Option<Vec<f64>> {
        let mut latest = self.walks.iter().flatten().filter_map(|walk| walk.stations.last());
        latest.find(|it| it.cost < self.region.cost - BETTER * self.region.allowance).map(|it| it.point.clone())
    }
}
