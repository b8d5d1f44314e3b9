//! Finds when a test on time next changes, by bisecting the stretches that interval arithmetic cannot rule out.

use std::ops::Range;

use super::equations::Equations;
use crate::compile::{NodeId, System};
use crate::evaluate::{Enclosure, Interval};
use crate::model::Instance;

/// Bounds that stay undecided (as for `t - t > 0`) end the fine search after so many tries, and sampling takes over.
const FINE_TRIES: usize = 2000;
const COARSE_SAMPLES: f64 = 1e4;

impl Instance {
    /// The times at which a test on `t` changes. `None` if there are more than `most`.
    pub(crate) fn switch_times(&self, horizon: f64, most: usize) -> Option<Vec<f64>> {
        let mut equations = Equations::new(self, &self.initial_state());
        let mut switches = Switches::new(equations.system);
        let mut times = Vec::new();
        while times.len() <= most {
            let next = switches.hold(&mut equations, super::just_after(*times.last().unwrap_or(&0.0)), horizon);
            if next >= horizon {
                return Some(times);
            }
            times.push(next);
        }
        None
    }
}

pub(super) struct Switches {
    enclosure: Enclosure,
    /// The time whose values are held.
    time: f64,
    /// The values of the switches that are in no group.
    held: Vec<f64>,
    /// For each group, the levels that its formula lies between.
    between: Vec<Range<f64>>,
}

impl Switches {
    pub fn new(system: &System) -> Self {
        let enclosure = Enclosure::new(&system.corners.tape, system.graph.time());
        Self { enclosure, time: 0.0, held: Vec::new(), between: Vec::new() }
    }

    /// Sets every switch to its value at `time`, and returns the first later time at which one differs.
    pub fn hold(&mut self, equations: &mut Equations, time: f64, horizon: f64) -> f64 {
        let System { switches, corners, .. } = equations.system;
        if switches.nodes.is_empty() {
            return f64::INFINITY;
        }
        self.time = time;
        self.restore(equations);
        let value = |node: &NodeId| equations.evaluator.get(*node);
        self.held.clear();
        self.held.extend(corners.others.iter().map(value));
        self.between.clear();
        for (formula, levels) in &corners.groups {
            let mut between = f64::NEG_INFINITY..f64::INFINITY;
            for level in levels.iter().map(value) {
                if value(formula) < level {
                    between.end = between.end.min(level);
                } else {
                    between.start = between.start.max(level);
                }
            }
            self.between.push(between);
        }
        // Looking a little past the horizon finds a switch that falls on it.
        let next = self.next_change(equations, time, super::just_after(horizon));
        self.holds_at(equations, time);
        next
    }

    /// Sets the held values again, after something else has used their registers.
    pub fn restore(&self, equations: &mut Equations) {
        equations.evaluator.set_time(self.time);
        equations.evaluator.run(&equations.system.switches.tape);
        equations.effort += equations.system.switches.tape.cost;
    }

    fn next_change(&mut self, equations: &mut Equations, mut low: f64, horizon: f64) -> f64 {
        let (mut width, mut tries) = (horizon - low, 0);
        while low < horizon {
            tries += 1;
            let finest = if tries < FINE_TRIES { 4.0 * f64::EPSILON * low + 1e-90 } else { horizon / COARSE_SAMPLES };
            let high = horizon.min(low + width.max(finest));
            if !self.surely_holds(equations, Interval { low, high }) {
                if width > finest {
                    width = 0.5 * width.min(high - low);
                    continue;
                }
                if !self.holds_at(equations, high) {
                    return self.bisect(equations, low, high);
                }
            }
            (low, width) = (high, 2.0 * width);
        }
        f64::INFINITY
    }

    fn bisect(&self, equations: &mut Equations, mut low: f64, mut high: f64) -> f64 {
        for _ in 0..64 {
            let middle = 0.5 * (low + high);
            if middle == low || middle == high {
                break;
            }
            *(if self.holds_at(equations, middle) { &mut low } else { &mut high }) = middle;
        }
        high
    }

    fn surely_holds(&mut self, equations: &mut Equations, time: Interval) -> bool {
        let corners = &equations.system.corners;
        self.enclosure.run(&corners.tape, &equations.evaluator, time);
        equations.effort += 20.0 * corners.tape.cost + 20.0 * corners.groups.len() as f64;
        let bounds = |node: NodeId| self.enclosure.get(node, &equations.evaluator);
        let is_between = |((formula, _), between): (&(NodeId, _), &Range<f64>)| {
            between.start <= bounds(*formula).low && bounds(*formula).high < between.end
        };
        corners.others.iter().zip(&self.held).all(|(&node, &held)| bounds(node) == Interval::point(held))
            && corners.groups.iter().zip(&self.between).all(is_between)
    }

    fn holds_at(&self, equations: &mut Equations, time: f64) -> bool {
        let (corners, evaluator) = (&equations.system.corners, &mut equations.evaluator);
        evaluator.set_time(time);
        evaluator.run(&corners.tape);
        let values = corners.others.iter().map(|&node| evaluator.get(node));
        let mut formulas = corners.groups.iter().map(|(formula, _)| evaluator.get(*formula)).zip(&self.between);
        values.zip(&self.held).all(|(value, &held)| value == held || (value.is_nan() && held.is_nan()))
            && formulas.all(|(value, between)| between.contains(&value) || !value.is_finite())
    }
}
