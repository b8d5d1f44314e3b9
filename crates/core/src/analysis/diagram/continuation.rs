//! Follows one branch by pseudo-arclength continuation (Keller, in Applications of Bifurcation Theory, 1977), which
//! goes round folds because it steps along the curve and not along the input.

use super::curve::{Curve, Point, SWEEP, chord, distance};
use crate::analysis::faces::Face;
use crate::analysis::matrix::{add_scaled, between, dot, largest};
use crate::limits::STATES_IN_A_FRAME;

/// The work allowed for a whole diagram of up to so many states, in arithmetic operations, roughly.
const MAX_EFFORT: (f64, f64) = (2e9, 50.0);
const MAX_STEPS: usize = 3000;
const LONGEST_STEP: f64 = 0.05;
/// A large model's branch is followed for so many steps once it is infeasible.
const INFEASIBLE_STEPS: usize = 20;
const SHORTEST_STEP: f64 = 1e-9;
/// Only a step this short may pass a crossing of branches or a corner; a longer one might have leapt to another branch.
const CAREFUL_STEP: f64 = 2e-4;
/// The coordinate at which a branch has gone to infinity: a million times its typical size, or a hundred if infeasible.
const FAR: [f64; 2] = [7.6, 16.8];

#[derive(Clone)]
pub(super) struct Path {
    pub face: Face,
    pub points: Vec<Point>,
}

impl Curve<'_> {
    /// The work of a step grows with the cube of the states.
    pub fn budget(&self) -> f64 {
        MAX_EFFORT.0 * (self.units.len() as f64 / MAX_EFFORT.1).max(1.0).powi(3)
    }

    /// The branch through a point, both ways, and whether it was followed to its ends.
    pub fn follow(&mut self, face: Face, seed: Point, known: &[Path]) -> (Path, bool) {
        let (forward, is_whole) = self.walk(&face, seed.clone(), known);
        if forward.len() > 1 && forward.last().is_some_and(|end| end.place == seed.place) {
            return (Path { face, points: forward }, is_whole);
        }
        let (backward, is_whole_too) = self.walk(&face, seed.reversed(), known);
        let points = backward.into_iter().skip(1).rev().map(Point::reversed).chain(forward).collect();
        (Path { face, points }, is_whole && is_whole_too)
    }

    fn walk(&mut self, face: &Face, seed: Point, known: &[Path]) -> (Vec<Point>, bool) {
        let (mut points, mut length) = (vec![seed], 0.2 * LONGEST_STEP);
        let is_large = self.units.len() > STATES_IN_A_FRAME;
        for _ in 0..MAX_STEPS {
            let (first, last) = (&points[0], &points[points.len() - 1]);
            let has_left = !(1e-11..SWEEP - 1e-11).contains(&last.progress());
            let has_joined = known.iter().any(|path| path.passes_through(face, last));
            let is_far = largest(&last.place) > FAR[usize::from(last.feasible)] + largest(&first.place).max(3.0) - 3.0;
            let is_lost =
                is_large && points.iter().rev().take_while(|point| !point.feasible).count() > INFEASIBLE_STEPS;
            if has_left || has_joined || is_lost || is_far || length < SHORTEST_STEP {
                return (points, true);
            }
            if self.effort > self.budget() {
                break;
            }
            let Some(next) = self.step(face, last, length) else {
                length *= 0.4;
                continue;
            };
            if points.len() > 8 && first.lies_between(last, &next) && dot(&first.tangent, &next.tangent) > 0.0 {
                points.push(first.clone());
                return (points, true);
            }
            let growth = if dot(&last.tangent, &next.tangent) > 0.998 { 1.7 } else { 1.0 };
            // Where many states move together, it is the one that moves most that counts.
            let longest = if is_large { 2.0 * LONGEST_STEP / largest(&next.tangent) } else { LONGEST_STEP };
            length = (growth * length).min(if next.feasible { longest } else { 2.0 * longest });
            points.push(next);
        }
        (points, false)
    }

    fn step(&mut self, face: &Face, from: &Point, mut length: f64) -> Option<Point> {
        let (mut guess, n) = (from.place.clone(), from.state.len());
        add_scaled(&mut guess, length, &from.tangent);
        let end = guess[n].clamp(0.0, SWEEP);
        let next = if end == guess[n] {
            self.correct(face, &guess, &from.tangent).filter(|next| (0.0..=SWEEP).contains(&next.progress()))?
        } else {
            let share = (end - from.progress()) / (guess[n] - from.progress());
            (guess, length) = (between(&from.place, &guess, share), share * length);
            guess[n] = end;
            let normal: Vec<f64> = self.along_sweep().iter().map(|x| x.copysign(from.advance())).collect();
            let mut next = self.correct(face, &guess, &normal)?;
            next.place[n] = end;
            next
        };
        let (turn, miss) = (dot(&from.tangent, &next.tangent), distance(&guess, &next.place));
        let is_smooth = turn > 0.985 && miss <= 0.15 * length + 1e-12;
        let is_plain = is_smooth && next.orientation == from.orientation;
        let is_corner = length < 1e-3 * CAREFUL_STEP && miss < 10.0 * length && next.orientation == from.orientation;
        (is_plain || (is_smooth && length < CAREFUL_STEP) || is_corner).then_some(next)
    }
}

impl Point {
    fn reversed(mut self) -> Self {
        self.tangent.iter_mut().for_each(|x| *x = -*x);
        Self { orientation: !self.orientation, ..self }
    }

    /// Whether it is on the arc between two neighbours: as near their chord as the arc may be, and running along it.
    fn lies_between(&self, a: &Self, b: &Self) -> bool {
        let length = distance(&a.place, &b.place);
        if distance(&a.place, &self.place) > 1.1 * length + 1e-6 {
            return false;
        }
        let along = chord(&a.place, &b.place);
        let share = (dot(&chord(&a.place, &self.place), &along) / (length * length)).clamp(0.0, 1.0);
        distance(&between(&a.place, &b.place, share), &self.place) <= 0.03 * length + 1e-6
            && dot(&self.tangent, &along).abs() > 0.98 * length
    }
}

impl Path {
    pub fn passes_through(&self, face: &Face, point: &Point) -> bool {
        face.free == self.face.free && self.points.windows(2).any(|pair| point.lies_between(&pair[0], &pair[1]))
    }
}
