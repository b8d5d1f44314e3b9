//! Gaussian elimination for the stiff method, in place and without pivoting, as in the KPP kinetics solvers (Sandu and
//! others, Atmospheric Environment 31, 1997). The result then does not depend on the states' units, which can differ by
//! a factor of 1e20, and zeros stay zeros. A poor pivot shows in the error estimate, and a shorter step mends it, since
//! that strengthens the diagonal.

use std::ops::Range;

use super::stepper::Real;
use crate::compile::Sparsity;

pub(super) struct Lu<'a, T> {
    /// The entries of `sparsity`. Once factored, they hold L below the diagonal, U above it, and on it the reciprocals
    /// of U's.
    pub matrix: Vec<T>,
    pub sparsity: &'a Sparsity,
    /// One row, by column.
    row: Vec<T>,
}

impl<'a, T: Real> Lu<'a, T> {
    pub fn new(sparsity: &'a Sparsity) -> Self {
        let zeros = |count| vec![T::from(0.0); count];
        Self { matrix: zeros(sparsity.columns.len()), row: zeros(sparsity.rows.len()), sparsity }
    }

    pub fn factor(&mut self) {
        let Sparsity { order, rows, columns, .. } = self.sparsity;
        for own in order.iter().map(|&state| &rows[state]) {
            for entry in own.entries.clone() {
                self.row[columns[entry]] = self.matrix[entry];
            }
            for &pivot in &columns[own.entries.start..own.diagonal] {
                if self.row[pivot].is_zero() {
                    continue;
                }
                let factor = self.row[pivot] * self.matrix[rows[pivot].diagonal];
                self.row[pivot] = factor;
                let right = rows[pivot].diagonal + 1..rows[pivot].entries.end;
                for (&column, &above) in columns[right.clone()].iter().zip(&self.matrix[right]) {
                    self.row[column] = self.row[column] - factor * above;
                }
            }
            for entry in own.entries.clone() {
                self.matrix[entry] = self.row[columns[entry]];
            }
            self.matrix[own.diagonal] = self.matrix[own.diagonal].recip();
        }
    }

    pub fn solve(&self, x: &mut [T]) {
        let Sparsity { order, rows, columns, .. } = self.sparsity;
        let less = |x: &[T], state: usize, entries: Range<usize>| {
            entries.fold(x[state], |rest, entry| rest - self.matrix[entry] * x[columns[entry]])
        };
        for &state in order {
            x[state] = less(x, state, rows[state].entries.start..rows[state].diagonal);
        }
        for &state in order.iter().rev() {
            let row = &rows[state];
            x[state] = less(x, state, row.diagonal + 1..row.entries.end) * self.matrix[row.diagonal];
        }
    }
}
