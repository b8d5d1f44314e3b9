//! Records a step, by taking it on [`Traced`] numbers.

use super::traced::{Traced, take_instructions};
use super::{Bank, Compiler, FusedStep, Layout, Program};
use crate::compile::{NodeId, System, Tape};
use crate::solve::equations::{assemble, evaluation_cost, linearisation_cost};
use crate::solve::explicit::Explicit;
use crate::solve::rosenbrock::Rosenbrock;
use crate::solve::stepper::{RightHandSide, Step};
use crate::solve::{Method, tableaux};

/// Past these sizes a browser takes longer to compile a step than the step would save.
const MOST_STATES: usize = 40;
const MOST_TAPE_INSTRUCTIONS: usize = 2000;
const MOST_INSTRUCTIONS: usize = 20_000;

pub(super) fn step(system: &System, method: Method, holds_tests: bool, compiler: Compiler) -> Option<FusedStep> {
    let size = system.initial.len();
    if size > MOST_STATES || system.rates.tape.instructions.len() > MOST_TAPE_INSTRUCTIONS {
        return None;
    }
    let loaded = |bank| (0..size).map(|index| Traced::load(bank, index)).collect();
    let [time, width] = [Layout::TIME, Layout::WIDTH].map(|index| Traced::load(Bank::Inputs, index));
    let mut step = Step { time, width, rates: loaded(Bank::Rates), ..Step::new(loaded(Bank::State)) };
    let mut recorder = Recorder::new(system, system.tapes(holds_tests), time, width);
    let tableau = tableaux::of(method);
    match tableau {
        Some(tableau) => Explicit::new(tableau, size).attempt(&mut recorder, &mut step),
        None => Rosenbrock::new(&system.sparsity).attempt(&mut recorder, &mut step),
    }
    let results = [&step.new_state, &step.new_rates, &step.error, step.polynomials.as_flattened()];
    for (bank, values) in [Bank::NewState, Bank::NewRates, Bank::Error, Bank::Polynomials].into_iter().zip(results) {
        values.iter().enumerate().for_each(|(index, value)| value.store(bank, index));
    }
    recorder.watch(step.error.iter().copied());

    let Recorder { fractions, evaluations, effort, probe, .. } = recorder;
    let program = Program { result: probe.name(), instructions: take_instructions() };
    let routine = (program.instructions.len() <= MOST_INSTRUCTIONS).then(|| compiler(&program))??;
    Some(FusedStep { routine, fractions, linearises: tableau.is_none(), evaluations, effort })
}

struct Recorder<'a> {
    system: &'a System,
    /// For the rates, and for the Jacobian.
    tapes: [&'a Tape; 2],
    time: Traced,
    width: Traced,
    /// The latest value of each node that a tape or a leaf has set; the others are read from the registers.
    values: Vec<Option<Traced>>,
    fractions: Vec<f64>,
    /// The sum of everything that must be finite.
    probe: Traced,
    evaluations: usize,
    effort: f64,
}

impl<'a> Recorder<'a> {
    fn new(system: &'a System, tapes: [&'a Tape; 2], time: Traced, width: Traced) -> Self {
        let values = system.graph.ids().map(|_| None).collect();
        Self {
            system,
            tapes,
            time,
            width,
            values,
            fractions: Vec::new(),
            probe: 0.0.into(),
            evaluations: 0,
            effort: 0.0,
        }
    }

    fn get(&self, node: NodeId) -> Traced {
        self.values[node.index()].unwrap_or_else(|| Traced::load(Bank::Registers, node.index()))
    }

    /// Summed apart first, so that the probe is not one long chain of additions.
    fn watch(&mut self, values: impl Iterator<Item = Traced>) {
        self.probe = self.probe + values.fold(0.0.into(), |sum, value| sum + value);
    }

    fn run(&mut self, tape: &Tape, fraction: f64, state: &[Traced]) {
        let stage = self.fractions.iter().position(|&known| known == fraction).unwrap_or_else(|| {
            self.fractions.push(fraction);
            self.fractions.len() - 1
        });
        self.values.iter_mut().zip(state).for_each(|(value, &y)| *value = Some(y));
        self.values[self.system.graph.time().index()] = Some(self.time + Traced::from(fraction) * self.width);
        for (index, lagged) in self.system.lagged.iter().enumerate() {
            let offset = Traced::load(Bank::Inputs, Layout::of(self.system).offsets(stage) + index);
            self.values[lagged.node.index()] = Some(offset + weight(lagged.lag) * state[lagged.state]);
        }
        for instruction in &tape.instructions {
            let [a, b, c] = instruction.operands;
            let first = self.get(a);
            let operands = [a, b, c].map(|operand| if operand == a { first } else { self.get(operand) });
            self.values[instruction.result.index()] = Some(Traced::apply(instruction.operation, operands));
        }
    }
}

fn weight(lag: usize) -> Traced {
    Traced::load(Bank::Inputs, Layout::WEIGHTS + lag)
}

impl RightHandSide<Traced> for Recorder<'_> {
    fn rates(&mut self, fraction: f64, state: &[Traced], rates: &mut [Traced]) {
        let system = self.system;
        self.run(self.tapes[0], fraction, state);
        rates.iter_mut().zip(&system.rates.nodes).for_each(|(rate, &node)| *rate = self.get(node));
        self.watch(rates.iter().copied());
        self.evaluations += 1;
        self.effort += evaluation_cost(system, self.tapes[0]);
    }

    fn linearise(&mut self, state: &[Traced], jacobian: &mut [Traced], by_time: &mut [Traced]) {
        let (system, layout) = (self.system, Layout::of(self.system));
        self.run(self.tapes[1], 0.0, state);
        let slopes: Vec<_> =
            (0..layout.lagged).map(|index| Traced::load(Bank::Inputs, layout.slopes() + index)).collect();
        assemble(system, |node| self.get(node), weight, &slopes, jacobian, by_time);
        self.watch(jacobian.iter().chain(&*by_time).copied());
        self.effort += linearisation_cost(system);
    }
}
