//! The flow from one state to another in a model that is written as derivatives: what one loses and the other gains.

use super::reading::{Entry, Reading};
use crate::compile::{Term, divides};

impl Reading<'_> {
    /// Its terms, as `to` gains them. Empty if there is no such flow.
    pub(super) fn paired(&self, from: usize, to: usize) -> Vec<Term> {
        // Where a flow forks, a branch such as pβSI is a multiple of the βSI that is lost.
        let is_part_of = |gain: &Entry, loss: &Entry| {
            gain.term.shape == loss.term.shape
                && (gain.term.is_as_large_as(&loss.term)
                    || (!loss.term.constants.is_empty() && divides(&loss.term.constants, &gain.term.constants)))
        };
        // The other branch, (1 − p)βSI, has a term of each sign.
        let is_passed =
            |loss: &&Entry| self.rows[to].iter().any(|gain| gain.is_gain != loss.is_gain && is_part_of(gain, loss));
        let passed: Vec<_> = self.rows[from].iter().filter(is_passed).collect();
        let shared = self.rows[to].iter().filter(|gain| passed.iter().any(|loss| is_part_of(gain, loss)));
        let reads = |entry: &Entry, state: usize| {
            self.rates.factors(&entry.term).any(|atom| self.rates.states_read(atom).contains(&state))
        };
        // A term in proportion to one end leaves that end. The others go the way that their sum does.
        let (plain, unclear): (Vec<_>, Vec<_>) = shared.partition(|entry| reads(entry, from) != reads(entry, to));
        let size = |entry: &&Entry| entry.value.abs() * if entry.is_gain { 1.0 } else { -1.0 };
        let goes_this_way = unclear.iter().map(size).sum::<f64>() > 0.0;
        let entries: Vec<_> = plain.into_iter().filter(|entry| reads(entry, from)).collect();
        let entries = [entries, if goes_this_way { unclear } else { Vec::new() }].concat();
        let has_gain = entries.iter().any(|entry| entry.is_gain);
        entries.into_iter().filter(|_| has_gain).map(|entry| entry.term.clone()).collect()
    }
}
