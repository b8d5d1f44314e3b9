//! The direct method's loop with a model's rates inlined, for a compiler to turn into machine code.
//!
//! It does the interpreter's arithmetic on the interpreter's random numbers, so the two give the same run. It returns,
//! without using a number, at whatever is not a plain event: the end of the batch, the time limit, a trigger's test that
//! has changed, or a rate that is negative or not finite.

use std::collections::BTreeMap;
use std::sync::OnceLock;

pub use super::draws::BATCH;
use super::path::{Outcome, Path};
use super::reactions::Reactions;
use crate::compile::{NodeId, Operation, Tape};
use crate::solve::fused::{Bank, Instruction, Program, Routine};

/// A longer program takes more time to compile than it saves.
const MOST_INSTRUCTIONS: usize = 20_000;

/// Two numbers for each event: see `Draws`.
pub const DRAWS: Bank = Bank::Inputs;
/// Read and written. The program loads from it too.
pub const COUNTS: Bank = Bank::State;
/// Read and written, at the places below.
pub const CONTROL: Bank = Bank::Rates;
/// The values that the tests must keep.
pub const NOTED: Bank = Bank::NewState;

pub const TIME: usize = 0;
pub const LIMIT: usize = 1;
pub const USED: usize = 2;
pub const POPULATION: usize = 3;
pub const PEAK: usize = 4;
pub const EXTINCTION: usize = 5;
pub const CONTROLS: usize = 6;

#[non_exhaustive]
pub struct EventLoop {
    /// It stores nothing.
    pub program: Program,
    pub flows: Vec<LoopFlow>,
    pub tests: Vec<u32>,
    /// The length of [`COUNTS`], and the places in it whose peak and whose fall to 0 are kept.
    pub count: usize,
    pub cases: usize,
    pub carriers: usize,
}

#[non_exhaustive]
pub struct LoopFlow {
    pub rate: u32,
    /// Each count that must be at least so much.
    pub needs: Vec<(usize, f64)>,
    pub changes: Vec<(usize, f64)>,
}

pub type Compiler = fn(&EventLoop) -> Option<Box<dyn Routine>>;

static INSTALLED: OnceLock<Compiler> = OnceLock::new();

/// Only the first call counts.
pub fn install(compiler: Compiler) {
    INSTALLED.get_or_init(|| compiler);
}

/// For a model in individuals, and for one in shares.
#[derive(Default)]
pub(super) struct Compiled([OnceLock<Option<Box<dyn Routine>>>; 2]);

impl std::fmt::Debug for Compiled {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.write_str("Compiled")
    }
}

impl Path<'_> {
    /// Takes as many events as the compiled loop can, if there is one.
    pub(super) fn run_compiled(&mut self, stop: f64) -> Outcome {
        let Some(compiler) = INSTALLED.get() else { return Ok(()) };
        let population = self.sampler.population;
        let in_shares = population != 1.0;
        let compiled = self.reactions.compiled.0[usize::from(in_shares)]
            .get_or_init(|| compiler(&describe(self.reactions, in_shares)?));
        let Some(routine) = compiled else { return Ok(()) };
        loop {
            self.load(false, self.time);
            let used = self.draws.used;
            let mut control =
                [self.time, stop.min(self.next_output()), used as f64, population, self.peak, self.extinction];
            let draws = self.draws.batch.as_flattened_mut();
            routine.run([
                self.evaluator.registers(),
                draws,
                &mut self.counts,
                &mut control,
                &mut self.noted,
                &mut [],
                &mut [],
                &mut [],
            ]);
            self.time = control[TIME];
            self.draws.used = control[USED] as usize;
            self.peak = control[PEAK];
            self.extinction = control[EXTINCTION];
            let events = (self.draws.used - used) as f64;
            self.events += events;
            self.spend(events * self.event_cost())?;
            self.apply_triggers()?;
            if self.noted.is_empty() || events == 0.0 || self.draws.used == BATCH {
                return Ok(());
            }
        }
    }
}

/// `None` where the time matters between events, or the model is too large.
fn describe(reactions: &Reactions, in_shares: bool) -> Option<EventLoop> {
    let Reactions { graph, list, triggers, tallies, .. } = reactions;
    let outputs: Vec<_> = list.iter().map(|reaction| reaction.rate).chain(triggers.nodes.iter().copied()).collect();
    let tape = Tape::holding_switches(graph, &outputs);
    if reactions.varies
        || reactions.triggers_read_time()
        || tape.instructions.len() + 10 * list.len() > MOST_INSTRUCTIONS
    {
        return None;
    }
    let mut recorder = Recorder::default();
    let population = recorder.add(Instruction::Load { bank: CONTROL, index: POPULATION });
    for index in (0..reactions.is_count.len()).filter(|&state| reactions.is_count[state]) {
        let mut name = recorder.add(Instruction::Load { bank: COUNTS, index });
        if in_shares {
            name = recorder.add(Instruction::Apply(Operation::Divide, [name, population, name]));
        }
        recorder.names.insert(graph.state(index), name);
    }
    for step in &tape.instructions {
        let operands = step.operands.map(|node| recorder.name(node));
        let name = recorder.add(Instruction::Apply(step.operation, operands));
        recorder.names.insert(step.result, name);
    }
    let flows = list.iter().map(|reaction| LoopFlow {
        rate: recorder.name(reaction.rate),
        needs: reaction.changes.iter().filter(|(_, by)| *by < 0.0).map(|&(state, by)| (state, -by)).collect(),
        changes: [&reaction.changes[..], &reaction.tallied].concat(),
    });
    let flows = flows.collect();
    let tests = triggers.nodes.iter().map(|&test| recorder.name(test)).collect();
    Some(EventLoop {
        program: recorder.program,
        flows,
        tests,
        count: tallies.carriers + 1,
        cases: tallies.cases,
        carriers: tallies.carriers,
    })
}

#[derive(Default)]
struct Recorder {
    program: Program,
    names: BTreeMap<NodeId, u32>,
}

impl Recorder {
    fn add(&mut self, instruction: Instruction) -> u32 {
        self.program.instructions.push(instruction);
        self.program.instructions.len() as u32 - 1
    }

    /// What the loop does not compute stays constant in it, and is read from its register.
    fn name(&mut self, node: NodeId) -> u32 {
        let known = self.names.get(&node).copied();
        known.unwrap_or_else(|| self.add(Instruction::Load { bank: Bank::Registers, index: node.index() }))
    }
}
