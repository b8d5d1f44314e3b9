//! A rate integrated over stretches of a finished run.
//!
//! Each step's polynomial is integrated by the three-point Gauss–Legendre rule, whose order is above the step's own.
//! Unlike the differences of a running total, this keeps its digits in an epidemic's long tail.

use super::{Solution, just_after, smaller};
use crate::Incidence;
use crate::compile::Leaf;

/// ½ ∓ √15/10, with their weights.
const GAUSS: [(f64, f64); 3] =
    [(0.112_701_665_379_258_3, 5.0 / 18.0), (0.5, 8.0 / 18.0), (0.887_298_334_620_741_7, 5.0 / 18.0)];

impl Solution {
    /// How many pass between each start and its end, for an incidence of this run's model. NaN for a stretch that the
    /// run does not cover, or in which it rests on a switch that the rate reads.
    pub fn count(&self, incidence: &Incidence, starts: &[f64], ends: &[f64]) -> Vec<f64> {
        let mut registers = incidence.graph.constants(self.instance.changes());
        let reads_a_switch = |step: &crate::compile::Instruction| {
            step.operation.is_stepwise() && incidence.graph.uses_states(step.result)
        };
        let resting = self.time_on_switch().filter(|_| incidence.tape.instructions.iter().any(reads_a_switch));
        let mut counts = Vec::with_capacity(ends.len());
        let mut index = 0;
        for (&start, &end) in starts.iter().zip(ends) {
            let is_covered = start >= 0.0 && end <= just_after(self.end);
            if !is_covered || resting.is_some_and(|[first, last]| start < last && end > first) {
                counts.push(f64::NAN);
                continue;
            }
            index = self.history.locate(start, index);
            let mut from = start;
            let mut count = 0.0;
            loop {
                let to = smaller(self.history.start_after(index), end);
                if to > from {
                    for (share, weight) in GAUSS {
                        count += weight
                            * (to - from)
                            * self.rate(incidence, &mut registers, from + share * (to - from), index);
                    }
                }
                if to >= end {
                    break;
                }
                from = to;
                index += 1;
            }
            counts.push(count);
        }
        counts
    }

    fn rate(&self, incidence: &Incidence, registers: &mut [f64], time: f64, index: usize) -> f64 {
        let value = |state: usize, time: f64, index: usize| {
            let value = self.history.segment(index).value(state, time);
            // Within the solver's error of 0, which a root or a logarithm would not forgive.
            if value < 0.0 && value >= -self.slack[state] { 0.0 } else { value }
        };
        for &(node, leaf) in &incidence.leaves {
            registers[node.index()] = match leaf {
                Leaf::Time => time,
                Leaf::State(state) => value(state, time, index),
                Leaf::Lagged { state, lag } => {
                    let earlier = time - registers[incidence.graph.lags[lag].index()];
                    value(state, earlier, self.history.locate(earlier, index))
                }
            };
        }
        for step in &incidence.tape.instructions {
            let [a, b, c] = step.operands.map(|operand| registers[operand.index()]);
            registers[step.result.index()] = step.operation.apply(a, b, c);
        }
        registers[incidence.rate.index()]
    }
}
