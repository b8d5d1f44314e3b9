//! The random events of a model: each flow with what it does to the counts. They hold for all the model's values.

use super::event_loop::Compiled;
use super::{StochasticError, pairing};
use crate::compile::{Formulas, Graph, NodeId, Tape};
use crate::language::Role;
use crate::model::{Model, Quantity};

/// Each state that changes, with by how much.
pub(super) type Changes = Vec<(usize, f64)>;

#[derive(Debug)]
pub(super) struct Reaction {
    pub rate: NodeId,
    pub changes: Changes,
    /// The same for the [`Tallies`].
    pub tallied: Changes,
}

/// Sums that a run keeps after its states, by their places there.
#[derive(Clone, Copy, Debug)]
pub(super) struct Tallies {
    /// The hosts infected so far.
    pub infections: usize,
    /// The hosts that are infected now.
    pub cases: usize,
    /// All that carries the infection, vectors and reservoirs too.
    pub carriers: usize,
}

#[derive(Debug)]
pub(crate) struct Reactions {
    /// The model's own, with more nodes after them.
    pub(super) graph: Graph,
    pub(super) list: Vec<Reaction>,
    /// The flows that pairing gave, as lines of a model.
    pub(super) paired: Vec<String>,
    /// For the rates, with the switches held still.
    pub(super) tape: Tape,
    pub(super) switches: Tape,
    /// Whether a rate changes with time between switches.
    pub(super) varies: bool,
    /// The tests of the `when` events.
    pub(super) triggers: Formulas,
    /// Those, and the rates' tests on states.
    pub(super) tests: Formulas,
    /// For each state, whether a flow changes it. The others, such as a flag for a lockdown, are not rounded.
    pub(super) is_count: Vec<bool>,
    pub(super) infected: Vec<usize>,
    pub(super) hosts: Vec<usize>,
    pub(super) tallies: Tallies,
    pub(super) compiled: Compiled,
}

impl Model {
    pub(super) fn reactions(&self) -> Result<&Reactions, StochasticError> {
        self.reactions.get_or_init(|| Reactions::of(self)).as_ref().map_err(Clone::clone)
    }

    /// The events that the model's derivatives stand for in a stochastic run, as lines such as `S -> I : beta * S * I`.
    pub fn paired_flows(&self) -> Result<&[String], StochasticError> {
        Ok(&self.reactions()?.paired)
    }

    /// The infected states that [`super::Outbreak`] counts: those of people rather than of vectors or water.
    pub fn infected_hosts(&self) -> Result<&[usize], StochasticError> {
        Ok(&self.reactions()?.hosts)
    }
}

impl Reactions {
    fn of(model: &Model) -> Result<Self, StochasticError> {
        let mut graph = model.system.graph.clone();
        if !graph.lags.is_empty() {
            return Err(StochasticError::Delay);
        }
        let mut list = written(model);
        let (found, paired) = pairing::flows(model, &mut graph)?;
        list.extend(found);
        list.retain(|reaction| !reaction.changes.is_empty());
        let count = model.states.len();
        let mut is_count = vec![false; count];
        for &(state, by) in list.iter().flat_map(|reaction| &reaction.changes) {
            if by.fract() != 0.0 {
                return Err(StochasticError::Fraction(model.states[state].name.clone()));
            }
            is_count[state] = true;
        }
        list.first().ok_or(StochasticError::NoEvents)?;

        let infected = model.infected_states();
        let hosts = hosts(model, &list, &infected);
        let tallies = Tallies { infections: count, cases: count + 1, carriers: count + 2 };
        for Reaction { changes, tallied, .. } in &mut list {
            let among =
                |states: &[usize]| changes.iter().filter(|it| states.contains(&it.0)).map(|it| it.1).sum::<f64>();
            let cases = among(&hosts);
            *tallied = vec![
                (tallies.infections, cases.max(0.0)),
                (tallies.cases, cases),
                (tallies.carriers, among(&infected)),
            ];
            tallied.retain(|(_, by)| *by != 0.0);
        }

        let rates: Vec<_> = list.iter().map(|reaction| reaction.rate).collect();
        let needed = graph.needed_for(&rates, &|_| false);
        let held: Vec<_> = needed.iter().copied().filter(|&id| graph.is_held(id)).collect();
        let triggers: Vec<_> = model.system.triggers.events.iter().map(|event| event.test).collect();
        let tests = needed.iter().filter(|&&id| graph.is_state_test(id)).chain(&triggers).copied().collect();
        Ok(Self {
            tape: Tape::holding_switches(&graph, &rates),
            switches: Tape::new(&graph, &held),
            varies: graph.needed_for(&rates, &|id| graph.is_held(id)).contains(&graph.time()),
            triggers: Formulas::new(&graph, triggers),
            tests: Formulas::new(&graph, tests),
            compiled: Compiled::default(),
            graph,
            list,
            paired,
            is_count,
            infected,
            hosts,
            tallies,
        })
    }

    pub(super) fn triggers_read_time(&self) -> bool {
        self.triggers.nodes.iter().any(|&test| self.graph.uses_time(test))
    }
}

impl Reaction {
    pub fn new(rate: NodeId, parts: impl IntoIterator<Item = (usize, f64)>) -> Self {
        let mut changes = Changes::new();
        for (state, by) in parts {
            match changes.iter_mut().find(|(known, _)| *known == state) {
                Some((_, sum)) => *sum += by,
                None => changes.push((state, by)),
            }
        }
        changes.retain(|(_, by)| *by != 0.0);
        Self { rate, changes, tallied: Vec::new() }
    }
}

fn written(model: &Model) -> Vec<Reaction> {
    let ends = |&(flow, count): &(usize, f64)| {
        let flow = &model.flows[flow];
        flow.from.map(|state| (state, -count)).into_iter().chain(flow.to.map(|state| (state, count)))
    };
    let mut list = Vec::new();
    let mut is_joint = vec![false; model.flows.len()];
    for (joint, &rate) in model.joint_flows.iter().zip(&model.system.joint_flows) {
        list.push(Reaction::new(rate, joint.flows.iter().flat_map(ends)));
        for &(flow, _) in &joint.flows {
            is_joint[flow] = true;
        }
    }
    for (index, flow) in model.flows.iter().enumerate() {
        if !flow.is_derivative && !is_joint[index] {
            list.push(Reaction::new(model.system.flows[index], ends(&(index, 1.0))));
        }
    }
    list
}

/// The infected states that the uninfected pass into, and those that follow from them. Where the uninfected have no
/// state, all but parasites. Vectors count only if there is nobody else.
fn hosts(model: &Model, list: &[Reaction], infected: &[usize]) -> Vec<usize> {
    let mut hosts: Vec<usize> = Vec::new();
    loop {
        let known = hosts.len();
        for Reaction { changes, .. } in list {
            if changes.iter().any(|(state, by)| *by < 0.0 && (!infected.contains(state) || hosts.contains(state))) {
                let entered = changes
                    .iter()
                    .filter(|(state, by)| *by > 0.0 && infected.contains(state) && !hosts.contains(state));
                let entered: Vec<_> = entered.map(|(state, _)| *state).collect();
                hosts.extend(entered);
            }
        }
        if hosts.len() == known {
            break;
        }
    }
    if hosts.is_empty() {
        hosts = infected.to_vec();
    }
    let is_other = |&state: &usize| {
        model.states[state].attributes.vector || model.role(Quantity::State(state)) == Some(Role::Parasite)
    };
    if !hosts.iter().all(is_other) {
        hosts.retain(|state| !is_other(state));
    }
    hosts
}
