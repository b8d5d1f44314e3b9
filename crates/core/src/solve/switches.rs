//! Finds when a test on time next changes, by bisecting the stretches that interval arithmetic cannot rule out.

use super::equations::Equations;
use crate::compile::System;
use crate::evaluate::{Enclosure, Interval};

/// Bounds that stay undecided (as for `t - t > 0`) end the fine search after so many tries, and sampling takes over.
const FINE_TRIES: usize = 2000;
const COARSE_SAMPLES: f64 = 1e4;

pub(super) struct Switches {
    enclosure: Enclosure,
    held: Vec<f64>,
}

impl Switches {
    pub fn new(system: &System) -> Self {
        let held = vec![0.0; system.switches.nodes.len()];
        Self { enclosure: Enclosure::new(&system.switches.tape, system.graph.time()), held }
    }

    /// Sets every switch to its value at `time`, and returns the first later time at which one differs.
    pub fn hold(&mut self, equations: &mut Equations, time: f64, horizon: f64) -> f64 {
        if self.held.is_empty() {
            return f64::INFINITY;
        }
        set_at(equations, time);
        let nodes = &equations.system.switches.nodes;
        self.held.iter_mut().zip(nodes).for_each(|(held, &node)| *held = equations.evaluator.get(node));
        // Looking a little past the horizon finds a switch that falls on it.
        let next = self.next_change(equations, time, super::just_after(horizon));
        set_at(equations, time);
        next
    }

    /// Sets the held values again, after something else has used their registers.
    pub fn restore(&self, equations: &mut Equations) {
        let nodes = &equations.system.switches.nodes;
        nodes.iter().zip(&self.held).for_each(|(&node, &held)| equations.evaluator.set(node, held));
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
        let switches = &equations.system.switches;
        self.enclosure.run(&switches.tape, &equations.evaluator, time);
        equations.effort += 20.0 * switches.tape.cost;
        let mut pairs = switches.nodes.iter().zip(&self.held);
        pairs.all(|(&node, &held)| self.enclosure.get(node, &equations.evaluator) == Interval::point(held))
    }

    fn holds_at(&self, equations: &mut Equations, time: f64) -> bool {
        set_at(equations, time);
        let values = equations.system.switches.nodes.iter().map(|&node| equations.evaluator.get(node));
        values.zip(&self.held).all(|(value, &held)| value == held || (value.is_nan() && held.is_nan()))
    }
}

fn set_at(equations: &mut Equations, time: f64) {
    equations.evaluator.set_time(time);
    equations.evaluator.run(&equations.system.switches.tape);
}
