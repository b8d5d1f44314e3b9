//! The curve of equilibria as one input moves, and the corrector that finds a point on it.
//!
//! Each state x has the coordinate asinh(x / w), where w is a small typical size, and the input has its position along
//! the sweep. So a step is relative for large states and absolute near 0, in head counts and in shares alike.

use crate::analysis::faces::Face;
use crate::analysis::matrix::{all_finite, dot, largest};
use crate::analysis::steady::Steady;
use crate::analysis::{Complex, Matrix, Stability};
use crate::model::{Instance, Quantity, SliderRange};

/// The length of the whole sweep in the curve's coordinates.
pub(super) const SWEEP: f64 = 4.0;

pub(super) struct Curve<'a> {
    pub instance: &'a Instance,
    pub input: Quantity,
    pub range: SliderRange,
    /// The equations at an ordinary value of the input.
    pub reference: Steady,
    pub units: Vec<f64>,
    pub effort: f64,
}

#[derive(Clone)]
pub(super) struct Point {
    /// The states' coordinates, then the input's.
    pub place: Vec<f64>,
    /// Of length 1, on the side of the normal that the point was found with.
    pub tangent: Vec<f64>,
    /// The sign of the bordered Jacobian's determinant, which changes where another branch crosses.
    pub orientation: bool,
    pub state: Vec<f64>,
    pub feasible: bool,
    pub stability: Stability,
    pub roots: Vec<Complex>,
    pub unstable: usize,
}

impl Point {
    /// How far along the sweep it is, from 0 to [`SWEEP`].
    pub fn progress(&self) -> f64 {
        self.place[self.state.len()]
    }

    pub fn advance(&self) -> f64 {
        self.tangent[self.state.len()]
    }
}

impl Curve<'_> {
    pub fn value(&self, progress: f64) -> f64 {
        self.range.value_at(progress / SWEEP)
    }

    pub fn equations_at(&mut self, progress: f64) -> Option<Steady> {
        let instance = self.instance.with_input(self.input, self.value(progress)).ok()?;
        self.effort += 10.0 * instance.registers.len() as f64;
        Some(self.reference.moved_to(instance))
    }

    pub fn place_of(&self, state: &[f64], progress: f64) -> Vec<f64> {
        state.iter().zip(&self.units).map(|(x, unit)| (x / unit).asinh()).chain([progress]).collect()
    }

    pub fn state_at(&self, place: &[f64]) -> Vec<f64> {
        let state = place.iter().zip(&self.units).map(|(&u, unit)| if u.abs() < 1e-14 { 0.0 } else { u.sinh() * unit });
        let mut state: Vec<f64> = state.collect();
        self.reference.counters.iter().for_each(|&counter| state[counter] = self.reference.start[counter]);
        state
    }

    /// The direction in which only the input moves.
    pub fn along_sweep(&self) -> Vec<f64> {
        (0..=self.units.len()).map(|index| f64::from(index == self.units.len())).collect()
    }

    /// The derivatives by the free coordinates, bordered below by `normal`; minus the residuals; and the equations.
    pub fn bordered(&mut self, face: &Face, place: &[f64], normal: &[f64]) -> Option<(Matrix, Vec<f64>, Steady)> {
        let (n, m, state) = (self.units.len(), face.free.len(), self.state_at(place));
        let share = (self.value(place[n]) / (self.range.high - self.range.low)).abs();
        let nudge = if self.range.log { 1e-7 } else { 1e-6 * (share + 1e-3) }.copysign(0.5 * SWEEP - place[n]);
        let (mut here, mut nudged) = (self.equations_at(place[n])?, self.equations_at(place[n] + nudge)?);
        let (mut matrix, mut residuals, mut moved) = (Matrix::zeros(m + 1), vec![0.0; m + 1], vec![0.0; m + 1]);
        nudged.residuals(&state);
        nudged.linear_system(face, &mut matrix, &mut moved);
        here.evaluate(&state);
        here.linear_system(face, &mut matrix, &mut residuals);
        for (k, &i) in face.free.iter().enumerate() {
            let stretch = place[i].cosh() * self.units[i];
            (0..m).for_each(|row| matrix[(row, k)] *= stretch);
            matrix[(k, m)] = (residuals[k] - moved[k]) / nudge;
            matrix[(m, k)] = normal[i];
        }
        matrix[(m, m)] = normal[n];
        self.effort += here.effort + nudged.effort + (m * m * m) as f64;
        Some((matrix, residuals, here))
    }

    /// A vector over a face's free coordinates and the input, spread over all the coordinates.
    pub fn spread(&self, face: &Face, packed: &[f64]) -> Vec<f64> {
        let mut vector = vec![0.0; self.units.len() + 1];
        face.free.iter().chain([&self.units.len()]).zip(packed).for_each(|(&i, &x)| vector[i] = x);
        vector
    }

    /// The point of the curve on the plane through `guess` at right angles to `normal`, by Newton's method.
    pub fn correct(&mut self, face: &Face, guess: &[f64], normal: &[f64]) -> Option<Point> {
        const ITERATIONS: usize = 10;
        let mut place = guess.to_vec();
        for iteration in 1..=ITERATIONS {
            let (mut matrix, mut step, mut equations) = self.bordered(face, &place, normal)?;
            let is_regular = matrix.clone().solve(&mut step, 0.0).open.is_empty();
            if !is_regular || !all_finite(&step) || largest(&step) > 2.0 {
                return None;
            }
            place.iter_mut().zip(self.spread(face, &step)).for_each(|(u, step)| *u += step);
            if largest(&step) > if iteration < ITERATIONS { 1e-10 } else { 1e-7 } {
                continue;
            }
            let is_kept = |i: &usize| face.free.contains(i) || equations.rates[*i] == 0.0;
            if !equations.states.iter().all(is_kept) {
                return None;
            }
            step.fill(0.0);
            step[face.free.len()] = 1.0;
            let orientation = matrix.solve(&mut step, 0.0).is_positive;
            let (state, tangent) = (self.state_at(&place), unit(self.spread(face, &step)));
            let at = equations.linearise(&equations.whole_space(), &state);
            let (feasible, stability) = (equations.is_feasible(&state), at.stability);
            self.effort += equations.effort;
            let (roots, unstable) = (at.roots, at.unstable);
            return Some(Point { place, tangent, orientation, state, feasible, stability, roots, unstable });
        }
        None
    }
}

pub(super) fn unit(vector: Vec<f64>) -> Vec<f64> {
    let length = dot(&vector, &vector).sqrt();
    vector.into_iter().map(|x| x / length).collect()
}

pub(super) fn chord(from: &[f64], to: &[f64]) -> Vec<f64> {
    from.iter().zip(to).map(|(from, to)| to - from).collect()
}

pub(super) fn distance(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| (a - b) * (a - b)).sum::<f64>().sqrt()
}
