//! Who is infected: those whom the text names, and whoever carries the infection back to them.

use super::contacts::Kind;
use super::reading::{Entry, Rates, Reading};
use crate::language::{Role, stem};
use crate::model::{Outline, Variable};

/// How the text names its infected states.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Named {
    #[default]
    OnTheLine,
    ByRole,
    ByUsualName,
}

/// `None` if it names none.
pub(super) fn named_in(outline: &Outline) -> Option<(Vec<usize>, Named)> {
    if !outline.infected.is_empty() {
        return Some((outline.infected.clone(), Named::OnTheLine));
    }
    // With a letter for each strain, SI is as ill as IS.
    let is_second_strain =
        |name: &str| matches!(name, "SI" | "RI") && outline.quantity(&name.chars().rev().collect::<String>()).is_some();
    let is_ill = |state: &Variable| match state.attributes.role {
        Some(role) => matches!(role, Role::Latent | Role::Infected | Role::Parasite),
        None => {
            matches!(state.symbol.base.as_str(), "E" | "I")
                || has_usual_name(stem(&state.name))
                || is_second_strain(&state.name)
        }
    };
    let those = |test: &dyn Fn(&Variable) -> bool| {
        (0..outline.structure.first_set_parameter).filter(|&state| test(&outline.states[state])).collect::<Vec<_>>()
    };
    let mut states = those(&is_ill);
    if states.is_empty() {
        states = those(&|state| state.attributes.role.is_none() && stem(&state.name).split('_').any(is_word_for_ill));
    }
    let has_role = states.iter().any(|&state| outline.states[state].attributes.role.is_some());
    (!states.is_empty()).then_some((states, if has_role { Named::ByRole } else { Named::ByUsualName }))
}

/// E or I with a short tag (`Ih`, `i1`, `IV`, `e_v`), or the word itself in English or Portuguese.
fn has_usual_name(name: &str) -> bool {
    let is_tag = |tag: &str| {
        tag.starts_with('_') || (tag.chars().count() <= 3 && tag.chars().filter(|c| c.is_lowercase()).count() <= 1)
    };
    is_word_for_ill(name) || name.strip_prefix(['E', 'I', 'e', 'i']).is_some_and(is_tag)
}

fn is_word_for_ill(name: &str) -> bool {
    let lower = name.to_lowercase();
    let words = ["infected", "infectious", "infective", "infectad", "infeccios", "exposed", "expost"];
    matches!(lower.as_str(), "inf" | "exp") || words.iter().any(|word| lower.starts_with(word))
}

impl<'a> Rates<'a> {
    /// The reading with the named states completed, or as they are if no set that holds them can stay at 0.
    /// `None` if only their names suggested them, and the equations say otherwise.
    pub(super) fn completed(&'a self, named: &[usize], how: Named) -> Option<Reading<'a>> {
        let first = self.read(named.to_vec());
        if first.stays_absent() {
            return Some(first);
        }
        let mut reading = self.read(named.to_vec());
        while let carriers @ [_, ..] = &reading.carriers()[..] {
            reading = self.read([&reading.infected[..], carriers].concat());
        }
        // Taking in the susceptible also keeps an imported infection at 0, but leaves no one to infect.
        let keeps_hosts = named.iter().all(|&row| !first.has_meeting(row) || reading.has_meeting(row));
        let needs_contact = how == Named::ByUsualName || first.has_contact();
        if reading.stays_absent() && keeps_hosts && (reading.has_contact() || !needs_contact) {
            return Some(reading);
        }
        (how != Named::ByUsualName || self.stay_absent_as_typed(named)).then_some(first)
    }
}

impl Reading<'_> {
    /// Whether the infected stay at 0 once they are all there. A rate that is 0/0 there is left to be found out later.
    fn stays_absent(&self) -> bool {
        self.infected.iter().all(|&state| self.inflows[state] == 0.0 || self.inflows[state].is_nan())
    }

    fn has_contact(&self) -> bool {
        self.roles().iter().flatten().any(|&kind| kind == Kind::Contact)
    }

    /// States that the infection leads to, and that feed an infected state where there is no infection: for each
    /// that is fed, the likeliest. One that can itself be infected is taken only if there is no other.
    fn carriers(&self) -> Vec<usize> {
        let reached = self.reached();
        let mut carriers = Vec::new();
        for &row in self.infected.iter().filter(|&&row| self.inflows[row] > 0.0) {
            let mut best: Option<((bool, bool, f64), usize)> = None;
            for entry in self.rows[row].iter().filter(|entry| entry.is_gain || entry.source.is_some()) {
                for &state in entry.partners.iter().filter(|&&state| reached[state] && self.feeds_alone(entry, state)) {
                    // Of the two in β·S·A, the one that the term does not use up is the carrier.
                    let is_used_up = self.rows[state].iter().any(|other| other.term.shape == entry.term.shape);
                    let is_factor = self.rates.factors(&entry.term).any(|atom| self.state_of(atom) == Some(state));
                    // The count of cases in exp(−kC) only damps the term.
                    if !is_factor && self.inflow_without(row, state) >= self.inflows[row] {
                        continue;
                    }
                    let rank = (self.is_susceptible(state), is_used_up, self.rates.start[state]);
                    if best.is_none_or(|(least, _)| rank < least) {
                        best = Some((rank, state));
                    }
                }
            }
            carriers.extend(best.map(|(_, state)| state).filter(|state| !carriers.contains(state)));
        }
        if carriers.iter().any(|&state| !self.is_susceptible(state)) {
            carriers.retain(|&state| !self.is_susceptible(state));
        }
        carriers
    }

    /// Whether the term can be fed by a state with no infected present, which β·S·I cannot.
    fn feeds_alone(&self, entry: &Entry, state: usize) -> bool {
        let factors = || self.rates.factors(&entry.term).map(|atom| self.rates.states_read(atom));
        factors().all(|read| read.contains(&state) || read.iter().all(|&other| !self.is_infected[other]))
    }

    /// The states into which the infected pass, directly or through others.
    fn reached(&self) -> Vec<bool> {
        let mut reached = self.is_infected.clone();
        loop {
            let is_fed = |&state: &usize| {
                let mut gains = self.gains(state);
                gains.any(|entry| entry.source.is_some() || entry.partners.iter().any(|&other| reached[other]))
            };
            let Some(state) = (0..reached.len()).filter(|&state| !reached[state]).find(is_fed) else { return reached };
            reached[state] = true;
        }
    }
}
