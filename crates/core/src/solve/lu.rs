//! Gaussian elimination for the stiff method, in place and without pivoting, as in the KPP kinetics solvers (Sandu and
//! others, Atmospheric Environment 31, 1997). The result then does not depend on the states' units, which can differ by
//! a factor of 1e20, and zeros stay zeros. A poor pivot shows in the error estimate, and a shorter step mends it, since
//! that strengthens the diagonal.

use super::stepper::Real;

pub(super) struct Lu<T> {
    /// Row by row. Once factored, it holds L below the diagonal, U above it, and on it the reciprocals of U's.
    pub matrix: Vec<T>,
    size: usize,
}

impl<T: Real> Lu<T> {
    pub fn new(size: usize) -> Self {
        Self { matrix: vec![T::from(0.0); size * size], size }
    }

    pub fn factor(&mut self) {
        for k in 0..self.size {
            let (pivot_row, below) = self.matrix[k * self.size..].split_at_mut(self.size);
            pivot_row[k] = pivot_row[k].recip();
            for row in below.chunks_exact_mut(self.size).filter(|row| !row[k].is_zero()) {
                row[k] = row[k] * pivot_row[k];
                let factor = row[k];
                row[k + 1..].iter_mut().zip(&pivot_row[k + 1..]).for_each(|(x, &above)| *x = *x - factor * above);
            }
        }
    }

    pub fn solve(&self, x: &mut [T]) {
        let less = |start: T, a: &[T], b: &[T]| a.iter().zip(b).fold(start, |rest, (&a, &b)| rest - a * b);
        let rows = self.matrix.chunks_exact(self.size).enumerate();
        for (i, row) in rows.clone() {
            x[i] = less(x[i], &row[..i], x);
        }
        for (i, row) in rows.rev() {
            x[i] = less(x[i], &row[i + 1..], &x[i + 1..]) * row[i];
        }
    }
}
