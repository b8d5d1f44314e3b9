//! Which terms are new infections: contacts, and births of infected hosts. A host is a state that a contact enters.

use super::reading::{Entry, Reading};
use crate::compile::{Powers, Term, divides, multiplied};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// A gain where the infected meet the susceptible.
    Contact,
    /// Infected young, born to an infected host.
    Birth,
    /// The rest of a product that holds a contact or a birth, as −uβSI is of (1 − u)βSI.
    Correction,
    /// Those who leave a stage of fixed length: the new infections of one lag ago.
    Leaving,
    Transition,
}

/// A gain that is a new infection, and the constants that the other terms of its product share with it.
struct Anchor<'a> {
    gain: &'a Entry,
    common: Powers,
    /// Where the susceptible are written as N − I, the term in I².
    saturation: Option<&'a Entry>,
}

impl Reading<'_> {
    /// The kind of each term of each state. Those of the uninfected are all transitions.
    pub fn roles(&self) -> Vec<Vec<Kind>> {
        let mut kinds: Vec<_> = self.rows.iter().map(|row| vec![Kind::Transition; row.len()]).collect();
        let mut entered = self.infected.clone();
        entered.retain(|&row| self.has_meeting(row));
        for &row in &self.infected {
            // Beside a true contact, rB(1 − B/K) is the growth of a pathogen and not a contact among its cells.
            let may_infect_itself = entered.iter().all(|&other| other == row);
            let mut anchors = Vec::new();
            for (entry, kind) in self.rows[row].iter().zip(&mut kinds[row]) {
                if let Some(anchor) = self.contact(row, entry, may_infect_itself) {
                    anchors.push(anchor);
                    *kind = Kind::Contact;
                }
            }
            if anchors.is_empty() {
                continue;
            }
            for (entry, kind) in self.rows[row].iter().zip(&mut kinds[row]) {
                if *kind == Kind::Transition && self.is_birth(row, entry) {
                    anchors.push(Anchor { gain: entry, common: entry.term.constants.clone(), saturation: None });
                    *kind = Kind::Birth;
                }
            }
            for (entry, kind) in self.rows[row].iter().zip(&mut kinds[row]).filter(|pair| *pair.1 == Kind::Transition) {
                if anchors.iter().any(|anchor| self.corrects(entry, anchor)) {
                    *kind = Kind::Correction;
                } else if anchors.iter().any(|anchor| is_leaving(entry, anchor.gain)) {
                    *kind = Kind::Leaving;
                }
            }
        }
        kinds
    }

    fn contact<'e>(&'e self, row: usize, gain: &'e Entry, may_infect_itself: bool) -> Option<Anchor<'e>> {
        if self.is_meeting(row, gain) {
            return Some(Anchor { gain, common: gain.term.constants.clone(), saturation: None });
        }
        if !gain.is_gain || !gain.partners.is_empty() || (gain.source? == row && !may_infect_itself) {
            return None;
        }
        // With no state for the susceptible, β·X·(N − I) shows as a gain in X and a like loss in X·I.
        let saturation = self.losses(row).find(|loss| {
            let (ours, theirs) = (&gain.term.constants, &loss.term.constants);
            (divides(ours, theirs) || divides(theirs, ours))
                && matches!(multiplied(&loss.term.shape, &gain.term.shape, -1)[..], [(atom, 1)] if self.state_of(atom) == Some(row))
                && !self.acts_on_everyone(row, loss)
        })?;
        let common = gain.term.constants.iter().filter(|&&atom| divides(&[atom], &saturation.term.constants));
        Some(Anchor { gain, common: common.copied().collect(), saturation: Some(saturation) })
    }

    /// Whether a loss is the −βI² of βI(N − I). R₀ has no need of it, being linear; a count of new infections has.
    pub fn saturates(&self, row: usize, loss: &Entry, gain: &Entry) -> bool {
        let (ours, theirs) = (&gain.term.constants, &loss.term.constants);
        let is_alike = divides(ours, theirs) || divides(theirs, ours);
        let is_higher = loss.term.shape != gain.term.shape && divides(&gain.term.shape, &loss.term.shape);
        !loss.is_gain && is_alike && is_higher && !self.acts_on_everyone(row, loss)
    }

    pub fn has_meeting(&self, row: usize) -> bool {
        self.gains(row).any(|gain| self.is_meeting(row, gain))
    }

    /// A gain in proportion to both the infected and the uninfected, which moves no one who was infected already.
    fn is_meeting(&self, row: usize, gain: &Entry) -> bool {
        // One that uses up the uninfected is a contact even if it uses up the virus too.
        let uses_them_up = || {
            gain.partners.iter().flat_map(|&state| self.losses(state)).any(|loss| loss.term.is_as_large_as(&gain.term))
        };
        gain.is_gain
            && gain.source.is_some()
            && !gain.partners.is_empty()
            && (uses_them_up() || !(self.is_passed_on(row, gain) || self.acts_on_everyone(row, gain)))
    }

    /// Whether a gain is the very thing that another infected state loses.
    pub fn is_passed_on(&self, row: usize, gain: &Entry) -> bool {
        let Some(source) = gain.source.filter(|&source| source != row) else { return false };
        // The −pβSI in (1 − p)βSI is no loss: those people never came.
        let is_part_of_gain = |other: &Entry| {
            divides(&other.term.shape, &gain.term.shape)
                && (!other.partners.is_empty() || !other.term.constants.is_empty())
                && divides(&other.term.constants, &gain.term.constants)
        };
        self.losses(source).any(|loss| loss.term.is_as_large_as(&gain.term)) && !self.gains(source).any(is_part_of_gain)
    }

    /// Whether a term per head is also that of an uninfected state, as an effect of crowding is.
    fn acts_on_everyone(&self, row: usize, entry: &Entry) -> bool {
        let graph = &self.rates.marked.graph;
        let per_head = entry.term.times(&Term::atom(graph.state(row), -1, true));
        divides(&[(graph.state(row), 1)], &entry.term.shape)
            && self.uninfected().any(|other| {
                let theirs = per_head.times(&Term::atom(graph.state(other), 1, true));
                self.rows[other].iter().any(|like| like.is_gain == entry.is_gain && like.term.is_as_large_as(&theirs))
            })
    }

    /// Whether a gain is a share of something that only the infected lose, as pγI is of γI.
    pub fn is_share_of_loss(&self, gain: &Entry) -> bool {
        let is_common = |loss: &Entry| {
            self.uninfected().any(|state| {
                self.losses(state).any(|like| like.partners == [state] && like.term.constants == loss.term.constants)
            })
        };
        gain.source.into_iter().flat_map(|source| self.losses(source)).any(|loss| {
            loss.term.shape == gain.term.shape
                && match loss.term.constants[..] {
                    [] => loss.term.has_coefficient_of(&gain.term),
                    _ => divides(&loss.term.constants, &gain.term.constants) && !is_common(loss),
                }
        })
    }

    /// A host's gain from its own numbers, or one that is taken from the births of the uninfected.
    fn is_birth(&self, row: usize, gain: &Entry) -> bool {
        let is_taken_from_births = || {
            self.uninfected().any(|state| {
                self.losses(state).any(|loss| loss.term.is_as_large_as(&gain.term))
                    || self.gains(state).any(|births| {
                        births.term.shape.is_empty()
                            && !births.term.constants.is_empty()
                            && divides(&births.term.constants, &gain.term.constants)
                    })
            })
        };
        gain.is_gain
            && gain.source.is_some()
            && gain.partners.is_empty()
            && !self.is_passed_on(row, gain)
            && !self.is_share_of_loss(gain)
            && (gain.source == Some(row) || is_taken_from_births())
    }

    fn corrects(&self, entry: &Entry, Anchor { gain, common, saturation }: &Anchor) -> bool {
        if !divides(&gain.term.shape, &entry.term.shape) {
            return false;
        }
        let constants = &entry.term.constants;
        let is_multiple =
            !common.is_empty() && divides(common, constants) && (constants != common || !entry.partners.is_empty());
        let is_like_saturation = saturation.is_some_and(|like| {
            !entry.partners.is_empty() && like.term.constants == *constants && like.term.has_coefficient_of(&entry.term)
        });
        let spares_susceptible = || {
            let mut gains = gain.partners.iter().flat_map(|&state| self.gains(state));
            !entry.is_gain && gains.any(|spared| spared.term.is_as_large_as(&entry.term))
        };
        // Crowding that lowers all births, as in p(b − cN)I, lowers the uninfected's share (1 − p) of them too.
        let is_fewer_births = || {
            let mut gains = self.uninfected().flat_map(|state| self.gains(state));
            gain.partners.is_empty()
                && !entry.partners.is_empty()
                && common.iter().any(|atom| constants.contains(atom))
                && gains.any(|spared| spared.term.is_as_large_as(&entry.term))
        };
        is_multiple || is_like_saturation || spares_susceptible() || is_fewer_births()
    }
}

/// Whether a loss is an earlier value of a new infection.
fn is_leaving(loss: &Entry, new: &Entry) -> bool {
    let is_alike = match new.term.constants[..] {
        [] => loss.term.has_coefficient_of(&new.term),
        _ => divides(&new.term.constants, &loss.term.constants),
    };
    loss.is_lagged && loss.source == new.source && (is_alike || !loss.partners.is_empty())
}
