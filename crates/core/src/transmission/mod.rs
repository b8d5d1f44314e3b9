//! How infection passes in a model: who is infected, and which terms are new infections.
//!
//! Both are read from the rates in normal form (`compile::expand`), so they do not depend on how the rates were typed.
//! They are worked out once for a model, when first asked for, and hold for all its values.

mod contacts;
mod incidence;
mod infected;
mod pairing;
mod people;
mod reading;
mod split;

pub use incidence::{Counted, Incidence};
pub(crate) use infected::Named;
pub(crate) use people::People;
pub(crate) use split::{Counting, Split};

use crate::compile::{self, Expansion, Graph, Leaf, Node, NodeId, Tape};
use crate::model::Model;
use reading::Rates;

#[derive(Debug, Default)]
pub(crate) struct Transmission {
    /// Those that the text names, and then those that carry the infection back to them.
    pub infected: Vec<usize>,
    pub named: Named,
    /// How many of them the text names.
    pub named_count: usize,
    /// The model's formulas lowered a second time, so that runs do not carry the nodes below.
    pub graph: Graph,
    /// Each leaf of the graph that reads a state, now or earlier, with that state.
    pub leaves: Vec<(NodeId, usize)>,
    /// The ways to tell new infections from transitions, the best first.
    pub splits: Vec<Split>,
    pub people: People,
    /// For each state, the sum of its gains where there is no infection.
    pub gains: Vec<NodeId>,
    pub gains_tape: Tape,
}

impl Model {
    pub(crate) fn transmission(&self) -> &Transmission {
        self.transmission.get_or_init(|| Transmission::of(self).unwrap_or_default())
    }

    /// The states that no flow touches, and that only events set, none of them a periodic one. Until then they are
    /// constants, and no population that the infected could meet.
    pub(crate) fn set_by_events(&self) -> Vec<usize> {
        let timed = self.events.iter().flat_map(|event| event.assignments.iter().map(move |it| (it.0, event)));
        let triggered = self.triggers.iter().flat_map(|trigger| &trigger.assignments).map(|it| it.0);
        let mut states: Vec<_> = timed.clone().map(|it| it.0).chain(triggered).collect();
        states.retain(|&state| {
            self.flows.iter().all(|flow| flow.from != Some(state) && flow.to != Some(state))
                && timed.clone().all(|(set, event)| set != state || event.schedule.period.is_none())
        });
        states
    }

    /// The states of the `infected` line, and any other that carries the infection back to them, as a relapse does.
    /// With no line it starts from the roles and the usual names: E, I, I_h and the like.
    pub fn infected_states(&self) -> Vec<usize> {
        self.transmission().infected.clone()
    }
}

impl Transmission {
    fn of(model: &Model) -> Option<Self> {
        let (seeds, named) = infected::named_in(model)?;
        let mut marked = compile::marked(model, &model.in_order_of_use(), model.set_by_events()).ok()?;
        let mut expansion = Expansion::new(&mut marked.graph);
        let terms = marked.rates.iter().map(|&rate| expansion.terms(rate)).collect();
        let starts: Vec<_> = marked.start_formulas.iter().map(|&formula| expansion.terms(formula)).collect();

        let rates = Rates::new(&marked, terms, model.input_count());
        let reading = rates.completed(&seeds, named)?;
        let roles = reading.roles();
        let people = reading.people(&roles, &starts);
        let sorted = reading.sorted(&roles);
        let gains = reading.gains_without_infection();
        let infected = reading.infected;

        let mut graph = marked.graph;
        let splits = sorted.iter().filter_map(|sorted| graph.split(sorted, &infected)).collect();
        let gains: Vec<_> = gains.iter().map(|terms| graph.sum_of(terms.iter())).collect();
        let leaves = graph.ids().filter_map(|id| match graph.node(id) {
            Node::Leaf(Leaf::State(state) | Leaf::Lagged { state, .. }) => Some((id, state)),
            _ => None,
        });
        Some(Self {
            leaves: leaves.collect(),
            gains_tape: Tape::new(&graph, &gains),
            named_count: seeds.len(),
            infected,
            named,
            graph,
            splits,
            people,
            gains,
        })
    }
}
