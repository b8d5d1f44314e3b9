//! Looks for all the equilibria: Newton's method from many starts, on each face that the equations keep.
//!
//! No such search is a proof. The starts are the same on every run, and their number falls as a model grows.

use super::faces::Face;
use super::matrix::{between, largest};
use super::newton::{Tactics, coincide};
use super::settled::Scatter;
use super::steady::Steady;

const MAX_EQUILIBRIA: usize = 64;
/// In arithmetic operations, roughly.
const MAX_EFFORT: f64 = 1e8;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Reach {
    /// A quick search, for the many cells of a map.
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

struct Search<'a> {
    steady: &'a mut Steady,
    roots: Roots,
    scatter: Scatter,
    limit: f64,
}

impl Steady {
    pub fn search(&mut self, reach: Reach) -> Roots {
        if self.states.is_empty() {
            return Roots::default();
        }
        let (faces, is_complete) = self.faces();
        let roots = Roots { is_cut_short: !is_complete, ..Roots::default() };
        let mut search = Search { limit: self.effort + MAX_EFFORT, steady: self, roots, scatter: Scatter::default() };
        if let Some(root) = search.steady.disease_free() {
            search.record(root);
        }
        let vanishing: Vec<usize> = (0..search.steady.start.len()).filter(|i| !faces[0].free.contains(i)).collect();
        faces.iter().for_each(|face| search.follow_flow(face));
        for (index, face) in faces.iter().enumerate() {
            let is_whole = index == 1 || faces.len() == 1;
            // Where there are few states a start is cheap, and a textbook example may well have many equilibria.
            let starts = match (is_whole, reach) {
                (true, Reach::Everywhere) => (48 / face.free.len().max(1)).clamp(8, 24),
                (true, Reach::Feasible) | (false, Reach::Everywhere) => 3,
                (false, Reach::Feasible) => 1,
            };
            search.scatter_over(face, &vanishing, starts.min(8 * face.free.len() + 8), reach);
        }
        search.look_between(&vanishing, reach);
        search.roots
    }

    /// The initial state, with the infected counted among the most numerous of those who can be infected.
    pub fn start_without_infection(&self) -> Vec<f64> {
        let (infected, mut state) = (self.settled.instance.model().infected_states(), self.start.clone());
        for &i in &infected {
            let amount = std::mem::take(&mut state[i]);
            let share_total = |j: usize| self.totals.iter().any(|total| total.weights[i] * total.weights[j] > 0.0);
            let healthy = self.states.iter().copied().filter(|j| !infected.contains(j) && share_total(*j));
            let flows = &self.settled.instance.model().flows;
            let merit = |j: usize| (flows.iter().any(|flow| flow.from == Some(j)), self.start[j]);
            if let Some(j) = healthy.reduce(|a, b| if merit(b) > merit(a) { b } else { a }) {
                state[j] += amount;
            }
        }
        state
    }

    /// The equilibrium to which the model goes from its initial state, once the infection is taken out.
    pub fn disease_free(&mut self) -> Option<Vec<f64>> {
        let infected = self.settled.instance.model().infected_states();
        if infected.is_empty() {
            return None;
        }
        let (start, face) = (self.start_without_infection(), self.face(&|state| !infected.contains(&state)));
        if self.is_balanced(&start) {
            return Some(start);
        }
        let tactics = Tactics { per_head: &face.free, stays_positive: true, follows_flow: true, avoids: &[] };
        self.newton(&face, &start, tactics).or_else(|| self.polish(&face, &start))
    }
}

impl Search<'_> {
    /// Whether it found a new equilibrium.
    fn attempt(&mut self, face: &Face, guess: &[f64], tactics: Tactics) -> bool {
        if self.steady.effort > self.limit || self.roots.isolated.len() >= MAX_EQUILIBRIA {
            self.roots.is_cut_short = true;
            return false;
        }
        let mut start = self.steady.start.clone();
        self.steady.states.iter().for_each(|&i| start[i] = if face.free.contains(&i) { guess[i] } else { 0.0 });
        let is_on_face = |root: &&Vec<f64>| start.iter().zip(*root).all(|(&start, &x)| start != 0.0 || x == 0.0);
        let known: Vec<_> = self.roots.isolated.iter().filter(is_on_face).cloned().collect();
        let avoids = if tactics.follows_flow { &[] } else { known.as_slice() };
        self.steady.newton(face, &start, Tactics { avoids, ..tactics }).is_some_and(|root| self.record(root))
    }

    fn record(&mut self, root: Vec<f64>) -> bool {
        if self.roots.isolated.iter().any(|known| coincide(known, &root)) {
            return false;
        }
        if self.steady.is_on_continuum(&root) {
            let is_negative = |state: &Vec<f64>| state.iter().any(|&x| x < 0.0);
            if self.roots.continuum.as_ref().is_none_or(|known| is_negative(known) && !is_negative(&root)) {
                self.roots.continuum = Some(root);
            }
            return false;
        }
        self.roots.isolated.push(root);
        true
    }

    /// Finds what is stable on a face, from the initial state and from a heavy infection.
    fn follow_flow(&mut self, face: &Face) {
        let (start, scales) = (&self.steady.start, &self.steady.settled.scales);
        let near: Vec<f64> =
            start.iter().zip(scales).map(|(&x, scale)| if x == 0.0 { 1e-2 * scale } else { x }).collect();
        let tactics = Tactics { per_head: &face.free, stays_positive: true, follows_flow: true, avoids: &[] };
        self.attempt(face, &near, tactics);
        if face.free.len() == self.steady.states.len() {
            let most = largest(&self.sizes());
            self.attempt(face, &vec![if most > 1.0 { most } else { 0.3 * most }; near.len()], tactics);
        }
    }

    /// For each state, the most that it is at the start or at a positive equilibrium.
    fn sizes(&self) -> Vec<f64> {
        let mut sizes = self.steady.settled.scales.clone();
        for root in self.roots.isolated.iter().filter(|root| root.iter().all(|&x| x >= 0.0)) {
            sizes.iter_mut().zip(root).for_each(|(size, &x)| *size = size.max(x));
        }
        sizes
    }

    /// Tries scattered starts until so many have found nothing new.
    fn scatter_over(&mut self, face: &Face, vanishing: &[usize], starts: usize, reach: Reach) {
        let (mut turn, mut failures) = (0, 0);
        while failures < starts && (turn == 0 || !face.free.is_empty()) {
            let is_signed = reach == Reach::Everywhere && turn % 2 == 1;
            let mut guess = self.sizes();
            let (most, overall) = (largest(&guess), 10_f64.powf(3.0 * self.scatter.draw() - 1.5));
            for x in &mut guess {
                let size = if turn % 3 == 2 { most * overall } else { *x * overall.sqrt() };
                let sign = if is_signed && self.scatter.draw() < 0.5 { -1.0 } else { 1.0 };
                *x = sign * size * 10_f64.powf(0.3 - 1.5 * self.scatter.draw());
            }
            let per_head = if turn % 4 < 2 { vanishing } else { &[] };
            let tactics = Tactics { per_head, stays_positive: !is_signed, ..Tactics::default() };
            failures += usize::from(!self.attempt(face, &guess, tactics));
            turn += 1;
        }
    }

    /// A saddle lies between two stable points; and below a threshold the endemic point lies just past the disease-free
    /// one. So each equilibrium is approached from the side of every other, and from beyond.
    fn look_between(&mut self, vanishing: &[usize], reach: Reach) {
        const MOST_PAIRED: usize = 6;
        let mut next = 0;
        while next < self.roots.isolated.len().min(MOST_PAIRED) {
            let root = self.roots.isolated[next].clone();
            let is_positive = |state: &[f64]| state.iter().all(|&x| x >= 0.0);
            let others: Vec<_> =
                self.roots.isolated[..next].iter().filter(|other| is_positive(other)).cloned().collect();
            next += 1;
            if !is_positive(&root) {
                continue;
            }
            for other in others {
                let face = self.steady.face(&|i| root[i] != 0.0 || other[i] != 0.0);
                for (share, per_head) in [(0.5, &[][..]), (0.02, vanishing), (0.98, vanishing)] {
                    let tactics = Tactics { per_head, stays_positive: true, ..Tactics::default() };
                    self.attempt(&face, &between(&other, &root, share), tactics);
                }
            }
            if root.contains(&0.0) {
                let (face, invaded) = (self.steady.whole_space(), self.invaded(&root));
                let stays_positive = reach == Reach::Feasible;
                self.attempt(&face, &invaded, Tactics { per_head: vanishing, stays_positive, ..Tactics::default() });
            }
        }
    }

    /// An equilibrium with a little of what it lacks, in the proportions that the equations soon give it (by inverse
    /// iteration on that part of the Jacobian).
    fn invaded(&mut self, root: &[f64]) -> Vec<f64> {
        let absent: Vec<usize> = self.steady.states.iter().copied().filter(|&i| root[i] == 0.0).collect();
        self.steady.evaluate(root);
        let (part, sizes) = (self.steady.jacobian.part(&absent), self.sizes());
        let mut shape: Vec<f64> = absent.iter().map(|&i| sizes[i]).collect();
        for _ in 0..2 {
            part.clone().solve(&mut shape, 0.0);
            let lead = absent.iter().zip(&shape).map(|(&i, x)| x.abs() / sizes[i]).fold(0.0, f64::max);
            shape.iter_mut().for_each(|x| *x = 1e-3 * x.abs() / lead);
        }
        let mut state = root.to_vec();
        absent.iter().zip(shape).for_each(|(&i, x)| state[i] = if x > 0.0 { x } else { 1e-3 * sizes[i] });
        state
    }
}
