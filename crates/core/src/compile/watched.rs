//! The tests whose changes a run must find: those on time, those on states, and those of `when` events.

use std::collections::{BTreeMap, BTreeSet};

use super::graph::{Graph, Node, NodeId};
use super::lower::{Lowered, Lowering};
use super::system::{Formulas, System};
use super::{Operation, Tape};

/// So many tests of one formula against constants are watched as a group.
const MANY_CORNERS: usize = 5;

/// The switches, arranged for the search for their next change.
#[derive(Debug, Default)]
pub(crate) struct Corners {
    /// Each formula that is tested against many constants, as a table's argument is. Only the nearest two matter.
    pub groups: Vec<(NodeId, Vec<NodeId>)>,
    /// The switches that are in no group.
    pub others: Vec<NodeId>,
    /// For the groups' formulas and the others.
    pub tape: Tape,
}

/// The tests on states that the rates read.
#[derive(Debug, Default)]
pub(crate) struct StateTests {
    pub tests: Formulas,
    /// These leave the tests' registers as they are, so that a step sees smooth equations.
    pub rates: Tape,
    pub jacobian: Tape,
}

#[derive(Debug, Default)]
pub(crate) struct Triggers {
    pub events: Vec<CompiledTrigger>,
    /// The events' tests, and every comparison within them.
    pub watched: Formulas,
    /// Each `a == b` with its `a < b` and `b < a`. A run may pass from one of those to the other and never meet it.
    pub equalities: Vec<[NodeId; 3]>,
    /// For the events' tests, given the equalities.
    pub given_equalities: Tape,
}

#[derive(Debug)]
pub(crate) struct CompiledTrigger {
    pub test: NodeId,
    pub states: Vec<usize>,
    pub values: Formulas,
    pub together: bool,
}

impl Corners {
    pub fn new(graph: &Graph, switches: &[NodeId]) -> Self {
        let mut by_formula: BTreeMap<NodeId, Vec<(NodeId, NodeId)>> = BTreeMap::new();
        for &switch in switches {
            if let Node::Apply(Operation::Less, [formula, level, _]) = graph.node(switch)
                && graph.is_constant(level)
            {
                by_formula.entry(formula).or_default().push((switch, level));
            }
        }
        by_formula.retain(|_, tests| tests.len() >= MANY_CORNERS);
        let mut grouped = BTreeSet::new();
        grouped.extend(by_formula.values().flatten().map(|(switch, _)| *switch));
        let others: Vec<_> = switches.iter().copied().filter(|switch| !grouped.contains(switch)).collect();
        let outputs: Vec<_> = by_formula.keys().chain(&others).copied().collect();
        let groups = by_formula.into_iter().map(|(formula, tests)| (formula, tests.iter().map(|it| it.1).collect()));
        Self { groups: groups.collect(), tape: Tape::holding(graph, &outputs, &|id| grouped.contains(&id)), others }
    }
}

impl StateTests {
    /// `None` if there are none.
    pub fn new(graph: &Graph, system: &System) -> Option<Self> {
        let mut tests: Vec<_> = system.rates.tape.instructions.iter().map(|step| step.result).collect();
        tests.retain(|&id| graph.is_state_test(id));
        tests.first()?;
        let is_held = |id: NodeId| graph.is_held(id) || tests.binary_search(&id).is_ok();
        let partials: Vec<_> = system.jacobian.partials.iter().map(|partial| partial.node).collect();
        let rates = Tape::holding(graph, &system.rates.nodes, &is_held);
        let jacobian = Tape::holding(graph, &partials, &is_held);
        Some(Self { rates, jacobian, tests: Formulas::new(graph, tests) })
    }
}

impl Lowering<'_> {
    pub(super) fn triggers(&mut self) -> Lowered<Triggers> {
        let mut triggers = Triggers::default();
        for trigger in &self.outline.triggers {
            let [zero, one] = [0.0, 1.0].map(|value| self.graph.number(value));
            let test = self.formula(&trigger.test)?;
            let test = self.graph.select(test, one, zero);
            let (states, values) = self.assignments(&trigger.assignments)?;
            triggers.events.push(CompiledTrigger { test, states, values, together: trigger.together });
        }
        let graph = &mut self.graph;
        let tests: Vec<_> = triggers.events.iter().map(|event| event.test).collect();
        let mut watched = tests.clone();
        for id in graph.needed_for(&tests, &|_| false) {
            let Node::Apply(operation, [a, b, _]) = graph.node(id) else { continue };
            watched.extend(operation.is_stepwise().then_some(id));
            if operation == Operation::Equal {
                let sides = [graph.binary(Operation::Less, a, b), graph.binary(Operation::Less, b, a)];
                watched.extend(sides);
                triggers.equalities.push([id, sides[0], sides[1]]);
            }
        }
        let is_equality = |id: NodeId| matches!(graph.node(id), Node::Apply(Operation::Equal, _));
        triggers.given_equalities = Tape::holding(graph, &tests, &is_equality);
        Ok(Triggers { watched: Formulas::new(graph, watched), ..triggers })
    }
}
