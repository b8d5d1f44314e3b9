//! Looks for all the equilibria: Newton's method from many starts, on each face that the equations keep.
//!
//! No such search is a proof. The starts are the same on every run, and their number falls as a model grows.

mod balance;
mod ladder;
mod persist;

use super::faces::Face;
use super::matrix::{between, largest};
use super::newton::{Tactics, coincide};

use super::steady::Steady;
use crate::Scatter;

const MAX_EQUILIBRIA: usize = 64;
/// In arithmetic operations, roughly.
const MAX_EFFORT: f64 = 1e8;
/// What the last, scattered starts may use without finding anything.
const IDLE_EFFORT: f64 = 6e4;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Reach {
    /// A quicker search, for the many cells of a map.
    Feasible,
    Everywhere,
}

#[derive(Default)]
pub(super) struct Roots {
    pub isolated: Vec<Vec<f64>>,
    /// The first point found on a continuum.
    pub continuum: Option<Vec<f64>>,
    pub is_cut_short: bool,
}

#[derive(Clone, Copy)]
enum Way<'a> {
    /// In logarithms, with or without deflation.
    Balance {
        repels: bool,
    },
    Newton(Tactics<'a>),
}

struct Search<'a> {
    steady: &'a mut Steady,
    roots: Roots,
    /// The states that are 0 on the smallest face.
    vanishing: &'a [usize],
    limit: f64,
}

impl Steady {
    pub fn search(&mut self, reach: Reach) -> Roots {
        if self.states.is_empty() {
            return Roots::default();
        }
        let (faces, is_complete) = self.faces();
        let vanishing: Vec<usize> = self.states.iter().copied().filter(|i| !faces[0].free.contains(i)).collect();
        let roots = Roots { is_cut_short: !is_complete, ..Roots::default() };
        let mut search = Search { limit: self.effort + MAX_EFFORT, steady: self, roots, vanishing: &vanishing };
        if let Some(root) = search.steady.disease_free() {
            search.record(root);
        }
        faces.iter().for_each(|face| search.sweep_sizes(face));
        search.climb_from_edge();
        if reach == Reach::Everywhere || search.steady.states.iter().any(|&i| search.steady.may_be_negative(i)) {
            search.scatter();
        }
        search.look_between(reach);
        if search.lacks_one() && (search.persist(&faces) || search.ask_a_run()) {
            search.look_between(reach);
        }
        search.mirror();
        search.roots
    }
}

impl Search<'_> {
    /// Whether it found a new equilibrium.
    fn attempt(&mut self, face: &Face, guess: &[f64], way: Way) -> bool {
        if self.steady.effort > self.limit || self.roots.isolated.len() >= MAX_EQUILIBRIA {
            self.roots.is_cut_short = true;
            return false;
        }
        let mut start = self.steady.start.clone();
        self.steady.states.iter().for_each(|&i| start[i] = if face.free.contains(&i) { guess[i] } else { 0.0 });
        let known = self.roots.isolated.as_slice();
        let root = match way {
            Way::Newton(tactics) if tactics.follows_flow => self.steady.newton(face, &start, tactics),
            Way::Newton(tactics) => self.steady.newton(face, &start, Tactics { avoids: known, ..tactics }),
            Way::Balance { repels } => {
                let near = self.steady.approach(face, &start, if repels { known } else { &[] });
                near.and_then(|near| self.steady.polish(face, &near))
            }
        };
        root.is_some_and(|root| self.record(root))
    }

    fn record(&mut self, root: Vec<f64>) -> bool {
        if self.roots.isolated.iter().any(|known| coincide(known, &root)) {
            return false;
        }
        if self.steady.is_on_continuum(&root) {
            if self.roots.continuum.as_ref().is_none_or(|known| !is_positive(known) && is_positive(&root)) {
                self.roots.continuum = Some(root);
            }
            return false;
        }
        self.roots.isolated.push(root);
        true
    }

    /// For each state, its size at the start or, if larger, at a positive equilibrium.
    fn sizes(&self) -> Vec<f64> {
        let mut sizes = self.steady.settled.scales.clone();
        for root in self.roots.isolated.iter().filter(|root| is_positive(root)) {
            sizes.iter_mut().zip(root).for_each(|(size, &x)| *size = size.max(x));
        }
        sizes
    }

    /// The positive equilibria of a face, from starts of ordinary size, far above it and far below.
    fn sweep_sizes(&mut self, face: &Face) {
        let (sizes, known) = (self.sizes(), self.roots.isolated.len());
        let can_vanish = face.free.iter().any(|i| self.vanishing.contains(i));
        for factor in [1.0, 1e3, 1e-4] {
            let scaled = |i: usize| {
                sizes[i] * if factor > 1.0 || !can_vanish || self.vanishing.contains(&i) { factor } else { 1.0 }
            };
            let guess: Vec<f64> = (0..sizes.len()).map(scaled).collect();
            self.attempt(face, &guess, Way::Balance { repels: false });
        }
        if self.roots.isolated.len() == known {
            // Rates that do not split well, as through a `min`, may still lead there. So may a state that is 0 by chance.
            let per_head = self.vanishing;
            self.attempt(face, &sizes, Way::Newton(Tactics { per_head, stays_positive: true, ..Tactics::default() }));
        } else if face.free.len() == self.steady.states.len() {
            while self.attempt(face, &sizes, Way::Balance { repels: true }) {}
        }
    }

    /// Climbs from the disease-free point, or from whichever equilibrium lacking a state was found first.
    fn climb_from_edge(&mut self) {
        let Some(edge) = self.edges().into_iter().next() else { return };
        let (infected, absent) = (self.steady.settled.instance.model().infected_states(), self.absent_from(&edge));
        let independent = self.steady.independent();
        let mut candidates = absent.iter().copied().filter(|state| independent.contains(state));
        let Some(held) = candidates.clone().rfind(|state| infected.contains(state)).or_else(|| candidates.next())
        else {
            return;
        };
        let (face, mut foot) = (self.steady.whole_space(), self.invaded(&edge));
        absent.iter().for_each(|&i| foot[i] *= 0.1);
        for guess in self.steady.climb(&foot, held, 30.0 * largest(&self.sizes())) {
            let near = self.steady.polish(&face, &guess);
            if !near.is_some_and(|root| self.record(root)) {
                self.attempt(&face, &guess, Way::Newton(Tactics { per_head: self.vanishing, ..Tactics::default() }));
            }
        }
    }

    fn edges(&self) -> Vec<Vec<f64>> {
        self.roots
            .isolated
            .iter()
            .filter(|root| is_positive(root) && !self.absent_from(root).is_empty())
            .cloned()
            .collect()
    }

    /// Where states may be negative a model is often symmetric, and its equilibria come in mirrored pairs.
    fn mirror(&mut self) {
        let signed: Vec<usize> =
            self.steady.states.iter().copied().filter(|&i| self.steady.may_be_negative(i)).collect();
        for mut root in self.roots.isolated.clone() {
            signed.iter().for_each(|&i| root[i] = 0.0 - root[i]);
            if !signed.is_empty() && self.steady.is_balanced(&root) {
                self.record(root);
            }
        }
    }

    fn absent_from(&self, root: &[f64]) -> Vec<usize> {
        self.steady.states.iter().copied().filter(|&i| root[i] == 0.0).collect()
    }

    /// Starts of every sign, until a few in a row have found nothing.
    fn scatter(&mut self) {
        let (face, mut scatter) = (self.steady.whole_space(), Scatter::default());
        let (mut failures, mut last_found) = (0, self.steady.effort);
        for turn in 0..200 {
            let mut guess = self.sizes();
            let overall = 10_f64.powf(2.0 * scatter.draw() - 1.0);
            for (i, x) in guess.iter_mut().enumerate() {
                let is_negative =
                    if turn < 2 { turn == 1 && self.vanishing.contains(&i) } else { scatter.draw() < 0.5 };
                *x *= overall * 10_f64.powf(0.3 - scatter.draw()) * if is_negative { -1.0 } else { 1.0 };
            }
            let per_head = if turn % 2 == 1 { self.vanishing } else { &[] };
            failures += 1;
            let keeps_signs = turn % 3 == 2 && self.attempt(&face, &guess, Way::Balance { repels: false });
            if keeps_signs || self.attempt(&face, &guess, Way::Newton(Tactics { per_head, ..Tactics::default() })) {
                (failures, last_found) = (0, self.steady.effort);
            }
            if failures >= 16 || (failures >= 3 && self.steady.effort > last_found + IDLE_EFFORT) {
                break;
            }
        }
    }

    /// A saddle lies between two stable points; and below a threshold the endemic point lies just past the disease-free
    /// one. So the search starts between each pair of equilibria, and beside each that lacks a state.
    fn look_between(&mut self, reach: Reach) {
        const MOST_PAIRED: usize = 8;
        for next in 0..MOST_PAIRED {
            let mut positive: Vec<_> =
                self.roots.isolated.iter().filter(|root| is_positive(root)).take(next + 1).cloned().collect();
            let Some(root) = positive.pop().filter(|_| positive.len() == next) else { break };
            for other in positive {
                let face = self.steady.face(&|i| root[i] != 0.0 || other[i] != 0.0);
                let mean = |(&a, &b): (&f64, &f64)| if a * b > 0.0 { (a * b).sqrt() } else { 0.1 * (a + b) };
                let is_nested = |a: &[f64]| face.free.iter().all(|&i| a[i] != 0.0);
                if is_nested(&root) || is_nested(&other) {
                    self.attempt(
                        &face,
                        &root.iter().zip(&other).map(mean).collect::<Vec<_>>(),
                        Way::Balance { repels: true },
                    );
                    let tactics = Tactics { per_head: self.vanishing, stays_positive: true, ..Tactics::default() };
                    self.attempt(&face, &between(&root, &other, 0.5), Way::Newton(tactics));
                }
            }
            if reach == Reach::Everywhere && root.contains(&0.0) {
                let (face, invaded) = (self.steady.whole_space(), self.invaded(&root));
                self.attempt(&face, &invaded, Way::Newton(Tactics { per_head: self.vanishing, ..Tactics::default() }));
            }
        }
    }

    /// An equilibrium with a little of what it lacks, in the proportions that the equations soon give it (by inverse
    /// iteration on that part of the Jacobian).
    fn invaded(&mut self, root: &[f64]) -> Vec<f64> {
        let absent = self.absent_from(root);
        self.steady.evaluate(root);
        let (part, sizes) = (self.steady.jacobian.part(&absent), self.sizes());
        let mut shape: Vec<f64> = absent.iter().map(|&i| sizes[i]).collect();
        for _ in 0..2 {
            part.clone().solve(&mut shape, 0.0);
            let lead = largest(&absent.iter().zip(&shape).map(|(&i, x)| x / sizes[i]).collect::<Vec<_>>());
            shape.iter_mut().for_each(|x| *x = 1e-3 * x.abs() / lead);
        }
        let mut state = root.to_vec();
        absent.iter().zip(shape).for_each(|(&i, x)| state[i] = if x > 0.0 { x } else { 1e-3 * sizes[i] });
        state
    }
}

fn is_positive(state: &[f64]) -> bool {
    state.iter().all(|&x| x >= 0.0)
}
