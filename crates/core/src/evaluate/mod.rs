//! Runs tapes, on numbers or on intervals of time.

mod interval;
mod settled;

pub(crate) use interval::{Enclosure, Interval};

use crate::compile::{NodeId, System, Tape};
use crate::model::Instance;

/// A register for each node of a model's graph. Load the leaves, run a tape, and read its outputs.
#[derive(Clone)]
pub(crate) struct Evaluator {
    registers: Vec<f64>,
    state_count: usize,
}

impl Evaluator {
    pub fn new(instance: &Instance) -> Self {
        Self { registers: instance.registers.clone(), state_count: instance.model().states.len() }
    }

    /// For another graph of the same model.
    pub fn on(registers: Vec<f64>, state_count: usize) -> Self {
        Self { registers, state_count }
    }

    pub fn set_time(&mut self, time: f64) {
        self.registers[self.state_count] = time;
    }

    pub fn set_state(&mut self, state: &[f64]) {
        self.registers[..self.state_count].copy_from_slice(state);
    }

    pub fn set(&mut self, node: NodeId, value: f64) {
        self.registers[node.index()] = value;
    }

    pub fn get(&self, node: NodeId) -> f64 {
        self.registers[node.index()]
    }

    pub fn registers(&mut self) -> &mut [f64] {
        &mut self.registers
    }

    pub fn run(&mut self, tape: &Tape) {
        let registers = self.registers.as_mut_slice();
        for instruction in &tape.instructions {
            let [a, b, c] = instruction.operands;
            let (a, b, c) = (registers[a.index()], registers[b.index()], registers[c.index()]);
            registers[instruction.result.index()] = instruction.operation.apply(a, b, c);
        }
    }

    /// Runs a tape. If an output is not finite, tries once more with the states that are at or just below 0 lifted
    /// to just above it, so that a rounding error cannot poison a root or a logarithm. `slack` says, for each state,
    /// how far below 0 is still a rounding error.
    pub fn run_forgivingly(&mut self, system: &System, tape: &Tape, outputs: &[NodeId], slack: &[f64]) {
        self.run(tape);
        if outputs.iter().all(|&node| self.get(node).is_finite()) {
            return;
        }
        let present = (0..self.state_count).map(|state| (system.graph.state(state), state));
        for (node, state) in present.chain(system.lagged.iter().map(|lagged| (lagged.node, lagged.state))) {
            if -slack[state] < self.get(node) && self.get(node) <= 0.0 {
                self.set(node, f64::MIN_POSITIVE);
            }
        }
        self.run(tape);
    }
}
