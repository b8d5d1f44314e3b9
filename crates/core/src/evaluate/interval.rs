//! Interval arithmetic (Moore, Interval Analysis, 1966) for formulas along a run. It bounds a formula over a whole
//! stretch of time, so that no pulse can hide between samples.

use std::f64::consts::{PI, TAU};

use super::Evaluator;
use crate::compile::{NodeId, Operation, Tape};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Interval {
    pub low: f64,
    pub high: f64,
}

impl Interval {
    const ANYTHING: Self = Self { low: f64::NEG_INFINITY, high: f64::INFINITY };

    pub fn point(value: f64) -> Self {
        Self { low: value, high: value }
    }

    /// The smallest interval that holds the values.
    pub fn around(values: &[f64]) -> Self {
        if values.iter().any(|value| value.is_nan()) {
            return Self::ANYTHING;
        }
        let (low, high) = (f64::INFINITY, f64::NEG_INFINITY);
        values.iter().fold(Self { low, high }, |hull, &x| Self { low: hull.low.min(x), high: hull.high.max(x) })
    }

    fn holds_zero(self) -> bool {
        self.low <= 0.0 && 0.0 <= self.high
    }

    /// Whether it holds `phase` plus some whole number of turns.
    fn holds_phase(self, phase: f64) -> bool {
        ((self.low - phase) / TAU).ceil() * TAU + phase <= self.high
    }
}

/// The bounds of each node of a tape over one stretch of time.
pub(crate) struct Enclosure {
    /// `None` where the evaluator's own value serves: constants, and switches that are held still.
    bounds: Vec<Option<Interval>>,
    time: NodeId,
}

impl Enclosure {
    pub fn new(tape: &Tape, time: NodeId) -> Self {
        let last = tape.instructions.last().map_or(time, |instruction| instruction.result);
        Self { bounds: vec![None; last.index() + 1], time }
    }

    /// Bounds a state, now or earlier, for the runs that follow.
    pub fn set(&mut self, leaf: NodeId, bounds: Interval) {
        self.bounds.resize(self.bounds.len().max(leaf.index() + 1), None);
        self.bounds[leaf.index()] = Some(bounds);
    }

    pub fn run(&mut self, tape: &Tape, constants: &Evaluator, time: Interval) {
        self.bounds[self.time.index()] = Some(time);
        for instruction in &tape.instructions {
            let [a, b, c] = instruction.operands.map(|node| self.get(node, constants));
            let bound = match instruction.operation {
                Operation::Multiply if instruction.operands[0] == instruction.operands[1] => {
                    enclose(Operation::Power, a, Interval::point(2.0), a)
                }
                operation => enclose(operation, a, b, c),
            };
            self.bounds[instruction.result.index()] = Some(bound);
        }
    }

    pub fn get(&self, node: NodeId, constants: &Evaluator) -> Interval {
        self.bounds.get(node.index()).copied().flatten().unwrap_or_else(|| Interval::point(constants.get(node)))
    }
}

fn enclose(operation: Operation, a: Interval, b: Interval, c: Interval) -> Interval {
    use Operation::*;
    let at = |x: f64, y: f64| operation.apply(x, y, 0.0);
    // Right wherever the operation is monotone in each operand.
    let corners = Interval::around(&[at(a.low, b.low), at(a.low, b.high), at(a.high, b.low), at(a.high, b.high)]);
    match operation {
        Select if !a.holds_zero() => b,
        Select if a.low == a.high => c,
        Select => Interval::around(&[b.low, b.high, c.low, c.high]),
        Divide if b.holds_zero() => Interval::ANYTHING,
        Power | Abs if a.holds_zero() => {
            Interval::around(&[corners.low, corners.high, at(0.0, b.low), at(-0.0, b.low), at(0.0, b.high)])
        }
        Equal if a.low <= b.high && b.low <= a.high => Interval { low: corners.low, high: 1.0 },
        Sin | Cos => {
            let crest = if operation == Sin { PI / 2.0 } else { 0.0 };
            let low = if a.holds_phase(crest + PI) { -1.0 } else { corners.low };
            Interval { low, high: if a.holds_phase(crest) { 1.0 } else { corners.high } }
        }
        _ => corners,
    }
}
