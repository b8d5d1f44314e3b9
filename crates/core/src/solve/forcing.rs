//! Keeps a step from passing over a smooth pulse, such as `exp(-(t - 1000)^2)`, that none of its stages would see.

use super::equations::Equations;
use crate::compile::System;
use crate::evaluate::{Enclosure, Interval};

/// Bounds can be loose, so the watch never asks for more steps than this over a run.
const MOST_STEPS: f64 = 1e4;

pub(super) struct ForcingWatch {
    enclosure: Enclosure,
    samples: Vec<[f64; 3]>,
}

impl ForcingWatch {
    pub fn new(system: &System) -> Self {
        let samples = vec![[0.0; 3]; system.forcings.nodes.len()];
        Self { enclosure: Enclosure::new(&system.forcings.tape, system.graph.time()), samples }
    }

    /// Halves the step until what drives the rates does nothing that its ends and middle do not show.
    #[inline(always)]
    pub fn limit(&mut self, equations: &mut Equations, time: f64, mut width: f64, horizon: f64) -> f64 {
        while !self.samples.is_empty() && width > horizon / MOST_STEPS && self.hides_something(equations, time, width) {
            width *= 0.5;
        }
        width
    }

    fn hides_something(&mut self, equations: &mut Equations, time: f64, width: f64) -> bool {
        let (forcings, evaluator) = (&equations.system.forcings, &mut equations.evaluator);
        equations.effort += 25.0 * forcings.tape.cost;
        for (index, fraction) in [0.0, 0.5, 1.0].into_iter().enumerate() {
            evaluator.set_time(time + fraction * width);
            evaluator.run(&forcings.tape);
            self.samples.iter_mut().zip(&forcings.nodes).for_each(|(seen, &node)| seen[index] = evaluator.get(node));
        }
        self.enclosure.run(&forcings.tape, evaluator, Interval { low: time, high: time + width });
        forcings.nodes.iter().zip(&self.samples).any(|(&node, samples)| {
            let (possible, seen) = (self.enclosure.get(node, evaluator), Interval::around(samples));
            let unseen = (possible.high - seen.high).max(seen.low - possible.low);
            unseen > seen.high - seen.low + 1e-3 * seen.high.abs().max(seen.low.abs())
        })
    }
}
