//! Where those infected at the start would be without the infection, and which states hold the immune.

use super::contacts::Kind;
use super::reading::{Entry, Reading};
use crate::compile::{Node, NodeId, Term};

#[derive(Debug, Default)]
pub(crate) struct People {
    pub returns: Vec<Return>,
    /// The states that the infected or the susceptible pass into, and that no contact draws on.
    pub immune: Vec<usize>,
    /// Pairs of uninfected states that hold the same people before and after an infection.
    pub kin: Vec<(usize, usize)>,
}

/// The first cases go back among the susceptible if the model keeps count of its whole population, or if the text
/// took them from there, as in `S(0) = N - I`. Otherwise S(0) is all that is known of the susceptible.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Return {
    pub infected: usize,
    pub susceptible: usize,
    pub is_counted: bool,
    /// What the susceptible's initial formula takes away for them.
    pub taken: Option<NodeId>,
}

impl People {
    /// Each population, as one of its susceptible states and all its members.
    pub fn populations(&self) -> Vec<(usize, Vec<usize>)> {
        let links: Vec<_> =
            self.returns.iter().map(|back| (back.susceptible, back.infected)).chain(self.kin.clone()).collect();
        let mut populations: Vec<(usize, Vec<usize>)> = Vec::new();
        for &(first, _) in &links {
            if populations.iter().any(|(_, members)| members.contains(&first)) {
                continue;
            }
            let mut members = vec![first];
            while let Some(&(a, b)) = links.iter().find(|(a, b)| members.contains(a) != members.contains(b)) {
                members.push(if members.contains(&a) { b } else { a });
            }
            populations.push((first, members));
        }
        populations
    }
}

impl Reading<'_> {
    /// `starts` has the terms of each state's initial formula.
    pub(super) fn people(&self, kinds: &[Vec<Kind>], starts: &[Vec<Term>]) -> People {
        let origins = self.origins(kinds);
        let mut kin = Vec::new();
        for state in self.uninfected() {
            for gain in self.gains(state).filter(|gain| self.is_exit(gain)) {
                kin.extend(gain.source.and_then(|source| origins[source]).map(|origin| (origin, state)));
            }
        }
        let mut returns = Vec::new();
        for &infected in &self.infected {
            let Some(susceptible) = origins[infected] else { continue };
            let is_counted =
                kin.iter().any(|&(origin, _)| origin == susceptible) || self.share_a_denominator(infected, susceptible);
            returns.push(Return {
                infected,
                susceptible,
                is_counted,
                taken: self.taken(infected, &starts[susceptible]),
            });
        }
        let is_vaccinated = |state: usize| {
            let losses = || origins.iter().flatten().flat_map(|&susceptible| self.losses(susceptible));
            self.gains(state)
                .any(|gain| gain.source.is_none() && losses().any(|loss| loss.term.is_as_large_as(&gain.term)))
        };
        let is_immune = |&state: &usize| {
            !self.is_susceptible(state) && (kin.iter().any(|&(_, later)| later == state) || is_vaccinated(state))
        };
        let immune = self.uninfected().filter(is_immune).collect();
        for &row in &self.infected {
            kin.extend(
                origins[row].into_iter().flat_map(|origin| self.drawn_on(row, kinds).map(move |other| (origin, other))),
            );
        }
        People { returns, immune, kin }
    }

    /// Whether the infection uses a state up.
    pub(super) fn is_susceptible(&self, state: usize) -> bool {
        self.losses(state).any(|loss| loss.source.is_some() && loss.partners.contains(&state))
    }

    /// The susceptible states whose contacts enter an infected one.
    fn drawn_on(&self, row: usize, kinds: &[Vec<Kind>]) -> impl Iterator<Item = usize> {
        let contacts = self.rows[row].iter().zip(&kinds[row]).filter(|(_, kind)| **kind == Kind::Contact);
        contacts.flat_map(|(contact, _)| contact.partners.iter().copied()).filter(|&state| self.is_susceptible(state))
    }

    /// For each infected state that holds hosts, the susceptible state that most of them came from.
    fn origins(&self, kinds: &[Vec<Kind>]) -> Vec<Option<usize>> {
        let mut origins = vec![None; self.rows.len()];
        for &row in &self.infected {
            let larger = |a: usize, b: usize| if self.rates.start[b] > self.rates.start[a] { b } else { a };
            origins[row] = self.drawn_on(row, kinds).reduce(larger);
        }
        let mut passages = Vec::new();
        for &row in self.infected.iter().filter(|&&row| origins[row].is_none()) {
            let moved = self.gains(row).filter(|gain| self.moves_hosts(row, gain));
            passages.extend(moved.filter_map(|gain| Some((gain.source?, row))));
        }
        while let Some(&(from, to)) =
            passages.iter().find(|&&(from, to)| origins[from].is_some() && origins[to].is_none())
        {
            origins[to] = origins[from];
        }
        origins
    }

    /// Whether a gain is hosts who move on, as against what they shed.
    fn moves_hosts(&self, row: usize, gain: &Entry) -> bool {
        let makes_no_more = || {
            let alike = || self.rows.iter().flatten().filter(|entry| entry.term.shape == gain.term.shape);
            alike().map(|entry| entry.value).sum::<f64>() <= 1e-9 * alike().map(|entry| entry.value.abs()).sum::<f64>()
        };
        self.is_passed_on(row, gain)
            || ((gain.term.constants.is_empty() || self.is_share_of_loss(gain)) && makes_no_more())
    }

    /// Whether a gain of the uninfected is people who stop being infected, as against a count of cases.
    fn is_exit(&self, gain: &Entry) -> bool {
        let Some(source) = gain.source else { return false };
        let is_alike = |other: &Entry| other.term.is_as_large_as(&gain.term);
        let is_lost =
            self.losses(source).any(is_alike) || self.is_share_of_loss(gain) || gain.term.constants.is_empty();
        let stays_infected = self.infected.iter().any(|&row| self.gains(row).any(is_alike));
        (is_lost || gain.is_lagged) && !stays_infected
    }

    fn share_a_denominator(&self, a: usize, b: usize) -> bool {
        let atoms = self.rows[b].iter().flat_map(|entry| &entry.term.shape).filter(|(_, power)| *power < 0);
        atoms.map(|&(atom, _)| self.rates.states_read(atom)).any(|read| read.contains(&a) && read.contains(&b))
    }

    /// The infected state's initial value, or the parameter that gives it, if a formula subtracts it.
    fn taken(&self, infected: usize, formula: &[Term]) -> Option<NodeId> {
        let marked = self.rates.marked;
        let named = [marked.initial[infected], marked.start_formulas[infected]];
        let mut inputs = named.into_iter().filter(|&node| matches!(marked.graph.node(node), Node::Input { .. }));
        inputs.find(|&node| formula.iter().any(|term| term.coefficient == -1.0 && term.constants == [(node, 1)]))
    }
}
