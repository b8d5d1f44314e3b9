//! The infected states' rates, each split into its new infections and the rest, with their derivatives.

use super::contacts::Kind;
use super::reading::{Entry, Reading};
use crate::compile::Operation::{Add, Divide, Multiply, Negate, Subtract};
use crate::compile::{Graph, Leaf, Node, Partial, Tape, Term};

/// What is counted as a new infection.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Counting {
    Contacts,
    /// What `new(…)` marks, with or without the contacts.
    Marks,
    /// Every gain that is not passed on from another infected state: for a model with no contact, or one in which the
    /// infection can grow without any.
    Gains,
}

#[derive(Debug)]
pub(crate) struct Split {
    pub counting: Counting,
    /// By the infected only. With m infected states, rows 0..m are the new infections, and rows m..2m the rest.
    pub partials: Vec<Partial>,
    /// Computes the tests on states that `tape` reads and leaves as they are.
    pub tests: Tape,
    pub tape: Tape,
}

/// For each infected state, its terms, each with whether it is a new infection.
pub(super) struct Sorted {
    counting: Counting,
    pub rows: Vec<Vec<(Term, bool)>>,
}

impl Reading<'_> {
    /// The ways to sort the terms, the best first. A later one serves where the transitions of an earlier one would
    /// not end every infection.
    pub(super) fn sorted(&self, kinds: &[Vec<Kind>]) -> Vec<Sorted> {
        let sort = |counting: Counting, is_new: &dyn Fn(usize, &Entry, Kind) -> bool| {
            let row = |&row: &usize| {
                let entries = self.rows[row].iter().zip(&kinds[row]);
                entries.map(|(entry, &kind)| (entry.term.clone(), is_new(row, entry, kind))).collect()
            };
            Sorted { counting, rows: self.infected.iter().map(row).collect() }
        };
        // The end that a marked flow leaves is no new infection.
        let is_marked = |row: usize, entry: &Entry| entry.is_marked && self.gains(row).any(|gain| gain.is_marked);
        let entries = || self.infected.iter().flat_map(|&row| self.rows[row].iter().zip(&kinds[row]));
        // A sum that was too long to multiply out may hide anything.
        let is_sum = |atom| {
            matches!(self.rates.marked.graph.node(atom), Node::Apply(Add | Subtract | Multiply | Divide | Negate, _))
        };
        if entries().any(|(entry, _)| self.rates.factors(&entry.term).any(is_sum)) {
            return Vec::new();
        }
        if entries().any(|(entry, _)| entry.is_marked && entry.is_gain) {
            // Whoever marks a contact means to mark them all; whoever marks only something else adds it to them.
            let only_marks = entries().any(|(entry, &kind)| entry.is_marked && kind == Kind::Contact);
            return vec![sort(Counting::Marks, &|row, entry, kind| {
                is_marked(row, entry) || kind == Kind::Leaving || (!only_marks && kind != Kind::Transition)
            })];
        }
        let is_fresh = |row: usize, entry: &Entry| entry.is_gain && !self.is_passed_on(row, entry);
        let mut ways = Vec::new();
        if entries().any(|(_, &kind)| kind == Kind::Contact) {
            ways.push(sort(Counting::Contacts, &|_, _, kind| kind != Kind::Transition));
        }
        ways.push(sort(Counting::Gains, &|row, entry, kind| match kind {
            Kind::Contact | Kind::Birth | Kind::Leaving => true,
            _ => is_fresh(row, entry) && !self.is_share_of_loss(entry),
        }));
        ways.push(sort(Counting::Gains, &|row, entry, kind| kind == Kind::Leaving || is_fresh(row, entry)));
        ways.dedup_by(|a, b| a.rows.iter().flatten().map(|term| term.1).eq(b.rows.iter().flatten().map(|term| term.1)));
        ways
    }
}

impl Graph {
    /// `None` if the derivatives are too large.
    pub(super) fn split(&mut self, sorted: &Sorted, infected: &[usize]) -> Option<Split> {
        let mut sums = Vec::new();
        for wanted in [true, false] {
            for row in &sorted.rows {
                sums.push(self.sum_of(row.iter().filter(|(_, is_new)| *is_new == wanted).map(|(term, _)| term)));
            }
        }
        let is_infected =
            |leaf| matches!(leaf, Leaf::State(state) | Leaf::Lagged { state, .. } if infected.contains(&state));
        let partials = self.differentiate(&sums, &is_infected)?.partials;
        let nodes: Vec<_> = partials.iter().map(|partial| partial.node).collect();
        let (tests, tape) = Tape::with_tests_apart(self, &nodes);
        Some(Split { counting: sorted.counting, partials, tests, tape })
    }
}
