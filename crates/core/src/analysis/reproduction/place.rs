//! The state at which R₀ is taken: the one to which the model settles if no one is ever infected.
//!
//! Without the infection a model falls apart into populations that do not touch, such as hosts and vectors. Each has
//! its own fate: one may settle while another grows.

use super::R0Error;
use super::matrices::Lineariser;
use crate::analysis::Matrix;
use crate::analysis::settled::Settled;
use crate::analysis::steady::Steady;
use crate::analysis::totals::{CANCELLED, Structure};
use crate::compile::{Leaf, Node};
use crate::limits::MAX_STATES_FOR_DIAGRAMS;
use crate::model::{Instance, Quantity};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fate {
    /// It starts at rest.
    Stays,
    Settles,
    /// It grows or shrinks without end, in shares that settle.
    Grows,
    /// It comes to rest only by losing its susceptible for good.
    Drains,
    /// It cycles, or has no limit that could be found.
    Wanders,
}

pub(crate) struct Place {
    pub state: Vec<f64>,
    /// The initial state, without the infection.
    pub start: Vec<f64>,
    /// The uninfected states, by population.
    pub groups: Vec<(Vec<usize>, Fate)>,
    /// Whether some are immune only because they started so.
    pub has_immune: bool,
}

impl Instance {
    pub(super) fn place(&self, lineariser: &mut Lineariser) -> Result<Place, R0Error> {
        let transmission = self.model().transmission();
        let start = self.start_without_infection(lineariser);
        let mut settled = Settled::without(self.starting_from(&start), &transmission.infected);
        let mut rates = start.clone();
        settled.rates(&start, &mut rates);
        let gross = settled.gross_rates();
        let is_at_rest = |&state: &usize| rates[state].abs() <= CANCELLED * gross[state];

        let mut place = Place { state: start.clone(), start, groups: Vec::new(), has_immune: false };
        let mut structure = None;
        let mut groups = settled.populations(&[&transmission.people.kin[..], &self.joined_by_events()].concat());
        // Each is followed through all the model's equations, so a large model's open ones are followed together.
        if place.start.len() > MAX_STATES_FOR_DIAGRAMS {
            let empty = vec![0.0; place.start.len()];
            let open: Vec<_> =
                groups.extract_if(.., |group| lineariser.has_turnover(group, &empty, 0.0)).flatten().collect();
            groups.extend((!open.is_empty()).then_some(open));
        }
        for group in groups {
            let mut fate = Fate::Stays;
            if !group.iter().all(is_at_rest) {
                let structure = structure.get_or_insert_with(|| Structure::of(&mut settled));
                fate = self.follow(
                    Steady::within(settled.clone(), structure, &group),
                    &group,
                    &mut place.state,
                    lineariser,
                );
            }
            let has_immune = transmission.people.immune.iter().any(|&state| {
                group.contains(&state) && place.start[state] > 0.0 && place.state[state] >= place.start[state]
            });
            place.has_immune |=
                has_immune && (fate == Fate::Drains || !lineariser.has_turnover(&group, &place.state, 0.0));
            place.groups.push((group, fate));
        }
        settled.rates(&place.state, &mut rates);
        let stays_free = transmission.infected.iter().all(|&state| rates[state] == 0.0);
        if stays_free { Ok(place) } else { Err(R0Error::NoDiseaseFreeState) }
    }

    /// Pairs of uninfected states between which a repeated event moves people.
    fn joined_by_events(&self) -> Vec<(usize, usize)> {
        let (graph, infected) = (&self.model().system.graph, &self.model().transmission().infected);
        let mut pairs = Vec::new();
        for event in self.active_events().filter(|event| event.period.is_some()) {
            for (&state, &value) in event.states.iter().zip(&event.values.nodes) {
                for id in graph.needed_for(&[value], &|_| false) {
                    if let Node::Leaf(Leaf::State(read)) = graph.node(id) {
                        pairs.push((state, read));
                    }
                }
            }
        }
        pairs.retain(|(a, b)| !infected.contains(a) && !infected.contains(b));
        pairs
    }

    /// Whether an infection draws on one of these states.
    pub(super) fn has_susceptible(&self, members: &[usize]) -> bool {
        self.model().transmission().people.returns.iter().any(|back| members.contains(&back.susceptible))
    }

    fn start_without_infection(&self, lineariser: &Lineariser) -> Vec<f64> {
        let transmission = self.model().transmission();
        let mut state = self.initial_state();
        for back in &transmission.people.returns {
            let taken = back.taken.filter(|_| !self.is_set(Quantity::State(back.susceptible)));
            let taken = taken.map_or(0.0, |node| lineariser.evaluator.get(node));
            state[back.susceptible] += if back.is_counted { state[back.infected] } else { taken };
        }
        for &infected in &transmission.infected {
            state[infected] = 0.0;
        }
        state
    }

    /// Moves one population's part of `state` to where R₀ is taken.
    fn follow(&self, mut steady: Steady, members: &[usize], state: &mut Vec<f64>, lineariser: &mut Lineariser) -> Fate {
        let has_inflow = lineariser.has_turnover(&steady.states, &vec![0.0; state.len()], 0.0);
        let limit = match (!has_inflow).then(|| steady.shares(state, self.has_susceptible(members))).flatten() {
            Some(shares) => Some((shares, Fate::Grows)),
            None => steady.limit(state).map(|limit| (limit, Fate::Settles)),
        };
        let Some((limit, fate)) = limit else { return Fate::Wanders };
        // A state that only the infection reads is held like a counter, and yet its growth would matter.
        steady.residuals(&limit);
        let gross = steady.settled.gross_rates();
        let moves =
            |state: usize| !steady.states.contains(&state) && steady.rates[state].abs() > CANCELLED * gross[state];
        if members.iter().any(|&state| moves(state) && self.model().system.reads(state)) {
            return Fate::Wanders;
        }
        let is_closed = !lineariser.has_turnover(&steady.states, &limit, 0.0);
        let mut r0_at = |state: &[f64]| {
            let mut splits = self.model().transmission().splits.iter();
            splits.find_map(|split| lineariser.at(split, state, 0.0).generations()).map(|found| found.r0)
        };
        if is_closed && r0_at(state).is_some_and(|before| r0_at(&limit).is_none_or(|after| after < before)) {
            return Fate::Drains;
        }
        *state = limit;
        fate
    }
}

impl Settled {
    /// The uninfected states, in groups whose rates read each other or that are `kin`.
    fn populations(&mut self, kin: &[(usize, usize)]) -> Vec<Vec<usize>> {
        let size = self.scales.len();
        let mut jacobian = Matrix::zeros(size);
        let mut links = kin.to_vec();
        if let Some(state) = self.ordinary_states().first() {
            self.jacobian(state, &mut jacobian);
            for i in (0..size).filter(|state| !self.absent.contains(state)) {
                links.extend(
                    (0..size).filter(|&j| jacobian[(i, j)] != 0.0 && !self.absent.contains(&j)).map(|j| (i, j)),
                );
            }
        }
        let mut group_of: Vec<usize> = (0..size).collect();
        for (i, j) in links {
            let (joined, into) = (group_of[i], group_of[j]);
            if joined == into {
                continue;
            }
            for group in group_of.iter_mut().filter(|group| **group == joined) {
                *group = into;
            }
        }
        let members = |group: usize| (0..size).filter(|&i| group_of[i] == group && !self.absent.contains(&i)).collect();
        (0..size).map(members).filter(|members: &Vec<usize>| !members.is_empty()).collect()
    }
}
