//! The evaluations that the analysis needs beyond the solver's: with every lag passed, and with bounds on rounding.

use super::Evaluator;
use crate::compile::{Operation, System, Tape};

impl Evaluator {
    pub fn values(&self) -> &[f64] {
        &self.registers
    }

    /// Sets every state one lag ago.
    pub fn set_past(&mut self, system: &System, state: &[f64]) {
        system.lagged.iter().for_each(|lagged| self.set(lagged.node, state[lagged.state]));
    }

    /// Runs a tape as if every delay's lag had passed.
    pub fn run_settled(&mut self, tape: &Tape) {
        for instruction in &tape.instructions {
            let [a, b, c] = instruction.operands.map(|node| self.get(node));
            let operation = instruction.operation;
            self.set(instruction.result, if operation == Operation::Elapsed { 1.0 } else { operation.apply(a, b, c) });
        }
    }

    /// After a tape has run, finds how large each register would be if nothing in it cancelled. Rounding errors are
    /// a few ulps of that size (running error analysis: Wilkinson, Rounding Errors in Algebraic Processes, 1963).
    pub fn gross_sizes(&self, tape: &Tape, sizes: &mut Vec<f64>) {
        sizes.clear();
        sizes.extend(self.registers.iter().map(|value| value.abs()));
        for instruction in &tape.instructions {
            let [a, b, c] = instruction.operands.map(|node| sizes[node.index()]);
            let [first, second, _] = instruction.operands.map(|node| self.get(node));
            let own = sizes[instruction.result.index()];
            sizes[instruction.result.index()] = match instruction.operation {
                Operation::Add | Operation::Subtract => a + b,
                Operation::Multiply => (a * second.abs()).max(b * first.abs()),
                Operation::Divide => a / second.abs(),
                Operation::Negate | Operation::Abs | Operation::Tanh => a,
                Operation::Power if second >= 1.0 && first != 0.0 => own * a / first.abs(),
                Operation::Sin | Operation::Cos => own + a.min(1.0),
                Operation::Ln | Operation::Log10 => own + 1.0,
                Operation::Min | Operation::Max if self.get(instruction.result) == first => a,
                Operation::Min | Operation::Max => b,
                Operation::Select if first != 0.0 => b,
                Operation::Select => c,
                _ => own,
            };
        }
    }
}
