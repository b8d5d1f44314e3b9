//! What each term of each rate is, given who is infected: a gain or a loss, and whose doing.

use std::collections::BTreeMap;

use crate::compile::{Leaf, Marked, Node, NodeId, Operation, Term};

/// What a parameter of 0 is taken to be, so that the terms that it switches off are still seen.
const IN_PLACE_OF_ZERO: f64 = 0.37;
/// A small infection, as a share of the smallest initial value.
const TRACE: f64 = 1e-4;

/// The rates in normal form.
pub(super) struct Rates<'a> {
    pub marked: &'a Marked,
    terms: Vec<Vec<Term>>,
    /// The states that each atom reads, and whether it reads one of them in the past.
    reads: BTreeMap<NodeId, (Vec<usize>, bool)>,
    /// A value for each constant node.
    constants: Vec<f64>,
    pub start: Vec<f64>,
}

/// One term of a state's rate.
pub(super) struct Entry {
    pub term: Term,
    pub is_gain: bool,
    /// The infected state that drives it. With none, it goes on where there is no infection.
    pub source: Option<usize>,
    /// The uninfected states that it is in proportion to.
    pub partners: Vec<usize>,
    pub is_lagged: bool,
    /// Whether the text has it within `new(…)`.
    pub is_marked: bool,
    /// Where the infection is small.
    pub value: f64,
}

pub(super) struct Reading<'a> {
    pub rates: &'a Rates<'a>,
    pub infected: Vec<usize>,
    pub is_infected: Vec<bool>,
    /// For each state, the terms of its rate.
    pub rows: Vec<Vec<Entry>>,
    /// For each state, its rate where there is no infection.
    pub inflows: Vec<f64>,
}

impl<'a> Rates<'a> {
    pub fn new(marked: &'a Marked, terms: Vec<Vec<Term>>, input_count: usize) -> Self {
        let graph = &marked.graph;
        let mut reads = BTreeMap::new();
        for &(atom, _) in terms.iter().flatten().flat_map(|term| &term.shape) {
            reads.entry(atom).or_insert_with(|| {
                let (mut states, mut is_lagged) = (Vec::new(), false);
                for id in graph.needed_for(&[atom], &|_| false) {
                    if let Node::Leaf(leaf @ (Leaf::State(state) | Leaf::Lagged { state, .. })) = graph.node(id) {
                        states.push(state);
                        is_lagged |= leaf != Leaf::State(state);
                    }
                }
                (states, is_lagged)
            });
        }
        let mut changes = vec![None; input_count];
        let as_typed = graph.constants(&changes);
        for (change, param) in changes.iter_mut().zip(&marked.params) {
            *change = (as_typed[param.index()] == 0.0).then_some(IN_PLACE_OF_ZERO);
        }
        let start = marked.initial.iter().map(|node| as_typed[node.index()]).collect();
        Self { constants: graph.constants(&changes), marked, terms, reads, start }
    }

    pub fn states_read(&self, atom: NodeId) -> &[usize] {
        &self.reads[&atom].0
    }

    /// Whether an atom only switches a term on and off, or between two levels.
    fn is_test(&self, atom: NodeId) -> bool {
        matches!(self.marked.graph.node(atom), Node::Apply(operation, _) if operation == Operation::Select || operation.is_stepwise())
    }

    /// The atoms that a term is in proportion to.
    pub fn factors<'t>(&'t self, term: &'t Term) -> impl Iterator<Item = NodeId> + 't {
        term.shape.iter().filter(|&&(atom, power)| power > 0 && !self.is_test(atom)).map(|&(atom, _)| atom)
    }

    /// Every node's value where the uninfected are of ordinary sizes, and each of the infected is `infection`.
    fn values(&self, is_infected: &[bool], infection: f64) -> Vec<f64> {
        let most = self.start.iter().fold(0.0, |most: f64, x| most.max(x.abs()));
        let size = |state: usize| {
            let usual =
                if self.start[state] == 0.0 { 0.01 * if most > 0.0 { most } else { 1.0 } } else { self.start[state] };
            if is_infected[state] { infection } else { usual.abs() * (0.9 - 0.001 * state as f64) }
        };
        self.marked.graph.all_values(self.constants.clone(), &size)
    }

    /// Whether the states would stay at 0 with the values in the text, as with an import rate of 0.
    pub fn stay_absent_as_typed(&self, states: &[usize]) -> bool {
        let graph = &self.marked.graph;
        let size = |state: usize| if states.contains(&state) { 0.0 } else { self.start[state].abs().max(0.1) };
        let values = graph.all_values(graph.constants(&[]), &size);
        states.iter().all(|&state| values[self.marked.rates[state].index()] == 0.0)
    }

    pub fn read(&'a self, infected: Vec<usize>) -> Reading<'a> {
        let is_infected: Vec<bool> = (0..self.terms.len()).map(|state| infected.contains(&state)).collect();
        let least = self.start.iter().map(|x| x.abs()).filter(|&x| x > 0.0).fold(1.0, f64::min);
        let without = self.values(&is_infected, 0.0);
        let with = self.values(&is_infected, TRACE * least);
        let row =
            |terms: &Vec<Term>| terms.iter().map(|term| self.entry(term, &is_infected, &without, &with)).collect();
        let rows = self.terms.iter().map(row).collect();
        let inflows = self.marked.rates.iter().map(|rate| without[rate.index()]).collect();
        Reading { rates: self, infected, is_infected, rows, inflows }
    }

    fn entry(&self, term: &Term, is_infected: &[bool], without: &[f64], with: &[f64]) -> Entry {
        let mut term = term.clone();
        let is_marked = term.constants.iter().any(|&(atom, _)| atom == self.marked.mark);
        term.constants.retain(|&(atom, _)| atom != self.marked.mark);

        let states = || self.factors(&term).flat_map(|atom| self.states_read(atom)).copied();
        let source = states().find(|&state| is_infected[state]);
        let partners = states().filter(|&state| !is_infected[state]).collect();
        let is_lagged = self.factors(&term).any(|atom| self.reads[&atom].1);

        // A formula in time, such as a sine, has no one sign; it belongs with the term that it modulates.
        let is_fixed = |atom: NodeId| self.marked.graph.is_constant(atom) && with[atom.index()] != 0.0;
        let constants = term.constants.iter().filter(|&&(atom, _)| is_fixed(atom));
        let factor = term.coefficient * constants.map(|&(atom, power)| with[atom.index()].powi(power)).product::<f64>();
        // In 1 − exp(−βI) the second term is negative, and yet it is the gain: what counts is how a term grows.
        let product = |values: &[f64]| {
            let atoms = term.shape.iter().filter(|&&(atom, _)| !self.is_test(atom));
            atoms.map(|&(atom, power)| if power > 0 { values } else { with }[atom.index()].powi(power)).product::<f64>()
        };
        let growth = product(with) - if source.is_some() { product(without) } else { 0.0 };
        let is_gain = (factor > 0.0) != (growth < 0.0);
        Entry { value: factor * growth, term, is_gain, source, partners, is_lagged, is_marked }
    }
}

impl Reading<'_> {
    pub fn uninfected(&self) -> impl Iterator<Item = usize> + '_ {
        (0..self.rows.len()).filter(|&state| !self.is_infected[state])
    }

    /// A state's rate where there is no infection, and another state is 0 too.
    pub fn inflow_without(&self, row: usize, other: usize) -> f64 {
        let mut is_absent = self.is_infected.clone();
        is_absent[other] = true;
        self.rates.values(&is_absent, 0.0)[self.rates.marked.rates[row].index()]
    }

    pub fn gains(&self, state: usize) -> impl Iterator<Item = &Entry> {
        self.rows[state].iter().filter(|entry| entry.is_gain)
    }

    pub fn losses(&self, state: usize) -> impl Iterator<Item = &Entry> {
        self.rows[state].iter().filter(|entry| !entry.is_gain)
    }

    /// The state that an atom is, now or earlier.
    pub fn state_of(&self, atom: NodeId) -> Option<usize> {
        match self.rates.marked.graph.node(atom) {
            Node::Leaf(Leaf::State(state) | Leaf::Lagged { state, .. }) => Some(state),
            _ => None,
        }
    }

    pub fn gains_without_infection(&self) -> Vec<Vec<Term>> {
        let free = |state| self.gains(state).filter(|entry| entry.source.is_none()).map(|entry| entry.term.clone());
        (0..self.rows.len()).map(|state| free(state).collect()).collect()
    }
}
