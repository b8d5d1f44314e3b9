//! What surveillance counts: how many pass along a flow, or are newly infected, in a stretch of time.

use super::contacts::Kind;
use super::infected::named_in;
use super::reading::{Rates, Reading};
use crate::compile::{self, Expansion, Graph, Leaf, Node, NodeId, Operation, Tape, Term, divides};
use crate::language::{Expr, ExprKind, Function};
use crate::model::Model;

const NEW_INFECTIONS: &str = "new infections";
/// Pairing the terms of every two states takes quadratic time. In a larger model a flow can still be asked for by name.
const MOST_PAIRED_STATES: usize = 40;

/// States are given by their index.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Counted {
    /// Those that R₀ counts, and any that are caught from a source outside the model.
    NewInfections,
    /// Those that enter this state.
    NewInfectionsIn(usize),
    /// `None` is the outside, as for births and deaths.
    Flow(Option<usize>, Option<usize>),
}

/// The rate of something counted, compiled. [`crate::Solution::count`] integrates it.
#[derive(Debug)]
pub struct Incidence {
    counted: Counted,
    pub(crate) graph: Graph,
    pub(crate) rate: NodeId,
    pub(crate) tape: Tape,
    /// Those that the rate reads.
    pub(crate) leaves: Vec<(NodeId, Leaf)>,
}

impl Incidence {
    /// What it counts.
    pub fn counted(&self) -> Counted {
        self.counted
    }
}

impl Counted {
    /// `new infections`, `new infections in I` or `S -> I`.
    pub fn name(self, model: &Model) -> String {
        let name = |state: Option<usize>| state.map_or("", |state| &model.states[state].name);
        match self {
            Self::NewInfections => NEW_INFECTIONS.to_owned(),
            Self::NewInfectionsIn(state) => format!("{NEW_INFECTIONS} in {}", name(Some(state))),
            Self::Flow(from, to) => format!("{} -> {}", name(from), name(to)).trim().to_owned(),
        }
    }

    fn named(name: &str, model: &Model) -> Option<Self> {
        let state = |name: &str| model.states.iter().position(|state| state.name == name.trim());
        if let Some(rest) = name.trim().strip_prefix(NEW_INFECTIONS) {
            return match rest.strip_prefix(" in ") {
                Some(name) => state(name).map(Self::NewInfectionsIn),
                None => rest.is_empty().then_some(Self::NewInfections),
            };
        }
        let (from, to) = name.split_once("->").or(name.split_once('→'))?;
        let end = |name: &str| if name.trim().is_empty() { Some(None) } else { state(name).map(Some) };
        Some(Self::Flow(end(from)?, end(to)?))
    }
}

/// What a rate is made of.
enum Source {
    Flows(Vec<NodeId>),
    Terms(Vec<Term>),
}

impl Model {
    /// The rate of what has this [name](Counted::name). `None` if the model has no such thing.
    ///
    /// ```
    /// use limiar_core::{Model, Options};
    ///
    /// let model = Model::parse("param k = 1\nstate I = 8\nstate R = 0\nI' = -k * I\nR' = k * I")?;
    /// let recoveries = model.incidence("I -> R").expect("the terms pair up");
    /// let solution = model.defaults().simulate(&Options::until(1.0))?;
    /// assert!((solution.count(&recoveries, &[0.0], &[2.0_f64.ln()])[0] - 4.0).abs() < 1e-4);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn incidence(&self, name: &str) -> Option<Incidence> {
        let counted = Counted::named(name, self)?;
        let (source, mut graph) = self.with_reading(|reading| self.source(reading, counted))?;
        let zero = graph.number(0.0);
        let rate = match source? {
            Source::Flows(rates) => rates.into_iter().fold(zero, |sum, rate| graph.binary(Operation::Add, sum, rate)),
            Source::Terms(terms) => graph.sum_of(terms.iter()),
        };
        let leaf = |id: NodeId| if let Node::Leaf(leaf) = graph.node(id) { Some((id, leaf)) } else { None };
        let leaves = graph.needed_for(&[rate], &|_| false).into_iter().filter_map(leaf).collect();
        Some(Incidence { counted, tape: Tape::new(&graph, &[rate]), graph, rate, leaves })
    }

    /// All that [`Self::incidence`] takes: the new infections, by state too where they enter several, and the flows.
    pub fn countable(&self) -> Vec<Counted> {
        let list = |reading: &Reading| {
            let mut all = vec![Counted::NewInfections];
            let entered = new_infections(reading);
            all.extend(entered.iter().filter(|_| entered.len() > 1).map(|(state, _)| Counted::NewInfectionsIn(*state)));
            all.extend(self.flows.iter().filter(|flow| !flow.is_derivative).map(|it| Counted::Flow(it.from, it.to)));
            if self.states.len() <= MOST_PAIRED_STATES && self.flows.iter().any(|flow| flow.is_derivative) {
                for from in 0..self.states.len() {
                    all.extend((0..self.states.len()).map(|to| Counted::Flow(Some(from), Some(to))));
                }
            }
            let mut listed = Vec::new();
            for counted in all {
                if !listed.contains(&counted) && self.source(reading, counted).is_some() {
                    listed.push(counted);
                }
            }
            listed
        };
        self.with_reading(list).map(|(listed, _)| listed).unwrap_or_default()
    }

    fn with_reading<T>(&self, read: impl FnOnce(&Reading) -> T) -> Option<(T, Graph)> {
        let mut marked = compile::marked(self, &self.in_order_of_use(), Vec::new()).ok()?;
        let mut expansion = Expansion::new(&mut marked.graph);
        let terms = marked.rates.iter().map(|&rate| expansion.terms(rate)).collect();
        let rates = Rates::new(&marked, terms, self.input_count());
        // An imported infection has no R₀, but its cases can be counted.
        let infected =
            named_in(self).map(|(seeds, named)| rates.completed(&seeds, named).map_or(seeds, |it| it.infected));
        let found = read(&rates.read(infected.unwrap_or_default()));
        Some((found, marked.graph))
    }

    fn source(&self, reading: &Reading, counted: Counted) -> Option<Source> {
        let terms: Vec<Term> = match counted {
            Counted::Flow(from, to) => {
                let flows = self.flows.iter().zip(&reading.rates.marked.flows);
                let written = flows.filter(|(flow, _)| !flow.is_derivative && (flow.from, flow.to) == (from, to));
                let rates: Vec<_> = written.map(|(_, &rate)| rate).collect();
                if !rates.is_empty() {
                    return Some(Source::Flows(rates));
                }
                let (from, to) = from.zip(to).filter(|(from, to)| from != to)?;
                let has_derivative = |state| self.flows.iter().any(|flow| flow.is_derivative && flow.to == Some(state));
                if has_derivative(from) || has_derivative(to) { reading.paired(from, to) } else { Vec::new() }
            }
            Counted::NewInfections => new_infections(reading).into_iter().flat_map(|(_, terms)| terms).collect(),
            Counted::NewInfectionsIn(state) => new_infections(reading).into_iter().find(|it| it.0 == state)?.1,
        };
        (!terms.is_empty() && self.holds_from_the_start(reading, &terms)).then_some(Source::Terms(terms))
    }

    /// The normal form is that of the long run, when every lag has passed. It holds before then too, unless a delay
    /// gives its own value for that time, or reaches back into a formula in time.
    fn holds_from_the_start(&self, reading: &Reading, terms: &[Term]) -> bool {
        let graph = &reading.rates.marked.graph;
        let atoms: Vec<_> =
            terms.iter().flat_map(|term| term.constants.iter().chain(&term.shape)).map(|it| it.0).collect();
        let needed = graph.needed_for(&atoms, &|_| false);
        let is_lagged = needed.iter().any(|&id| matches!(graph.node(id), Node::Leaf(Leaf::Lagged { .. })));
        let mut formulas = self.flows.iter().map(|flow| &flow.rate).chain(self.lets.iter().map(|it| &it.formula));
        !is_lagged || !(needed.contains(&graph.time()) || formulas.any(gives_its_past))
    }
}

fn gives_its_past(expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::Number(_) | ExprKind::Name(_) => false,
        ExprKind::Negate(operand) => gives_its_past(operand),
        ExprKind::Power(base, exponent) => gives_its_past(base) || gives_its_past(exponent),
        ExprKind::Chain(first, rest) => gives_its_past(first) || rest.iter().any(|(_, it)| gives_its_past(it)),
        ExprKind::Call(function, arguments) => {
            (*function == Function::Delay && arguments.len() > 2) || arguments.iter().any(gives_its_past)
        }
    }
}

/// Each state that they enter, with their terms.
fn new_infections(reading: &Reading) -> Vec<(usize, Vec<Term>)> {
    let kinds = reading.roles();
    let Some(sorted) = reading.sorted(&kinds).into_iter().next() else { return Vec::new() };
    // Those who come out of a stage of fixed length were counted when they went in.
    let entries = reading.rows.iter().flatten().zip(kinds.iter().flatten());
    let leaving: Vec<_> = entries.filter(|(_, kind)| **kind == Kind::Leaving).map(|(entry, _)| &entry.term).collect();
    let mut entered = Vec::new();
    for (&state, row) in reading.infected.iter().zip(&sorted.rows) {
        let mut terms = Vec::new();
        let new = reading.rows[state].iter().zip(row).filter(|(_, (_, is_new))| *is_new).map(|(entry, _)| entry);
        let unpartnered: Vec<_> = new.filter(|entry| entry.is_gain && entry.partners.is_empty()).collect();
        for ((entry, &kind), (_, is_new)) in reading.rows[state].iter().zip(&kinds[state]).zip(row) {
            // The uninfected may also be infected from outside the model, as in β·S·(I + visitors).
            let is_caught_outside = entry.source.is_none()
                && entry
                    .partners
                    .iter()
                    .flat_map(|&other| &reading.rows[other])
                    .any(|loss| loss.is_gain != entry.is_gain && loss.term.is_as_large_as(&entry.term));
            let saturates = unpartnered.iter().any(|gain| reading.saturates(state, entry, gain));
            let has_left = entry.is_lagged
                && leaving
                    .iter()
                    .any(|term| divides(&term.constants, &entry.term.constants) && term.shape == entry.term.shape);
            if kind != Kind::Leaving && !has_left && (*is_new || is_caught_outside || saturates) {
                terms.push(entry.term.clone());
            }
        }
        entered.extend((!terms.is_empty()).then_some((state, terms)));
    }
    entered
}
