//! Products and exponentials of small matrices.

use super::Matrix;
use super::matrix::{add_scaled, largest};

/// The series is summed for a matrix of at most this norm, where so many terms are exact to about 10⁻¹².
const SMALL: f64 = 0.25;
const TERMS: u32 = 9;

impl Matrix {
    pub(crate) fn identity(size: usize) -> Self {
        Self::from_fn(size, &|i, j| f64::from(i == j))
    }

    pub(crate) fn times(&self, other: &Self) -> Self {
        let mut product = Self::zeros(self.size());
        for i in 0..self.size() {
            for (k, &factor) in self.row(i).iter().enumerate().filter(|(_, factor)| **factor != 0.0) {
                add_scaled(product.row_mut(i), factor, other.row(k));
            }
        }
        product
    }

    fn scale(&mut self, factor: f64) {
        for i in 0..self.size() {
            for entry in self.row_mut(i) {
                *entry *= factor;
            }
        }
    }

    /// Divides the matrix by its largest entry, and gives that entry's logarithm.
    pub(super) fn normalise(&mut self) -> f64 {
        let size = self.rows().map(largest).fold(f64::MIN_POSITIVE, f64::max);
        self.scale(size.recip());
        size.ln()
    }

    /// exp(`time`·A) as a matrix and the logarithm of a factor, so that it cannot overflow. By scaling and squaring
    /// (Moler and Van Loan, SIAM Review 45, 2003).
    pub(super) fn exponential(mut self, time: f64) -> (Self, f64) {
        let size = self.size();
        if size == 1 {
            return (Self::identity(1), time * self[(0, 0)]);
        }
        let norm = time * self.rows().map(|row| row.iter().map(|x| x.abs()).sum()).fold(0.0, f64::max);
        let squarings = (norm / SMALL).log2().ceil().clamp(0.0, 80.0) as i32;
        self.scale(time * 0.5_f64.powi(squarings));
        let mut sum = Self::identity(size);
        for term in (1..=TERMS).rev() {
            sum = self.times(&sum);
            sum.scale(f64::from(term).recip());
            for i in 0..size {
                sum[(i, i)] += 1.0;
            }
        }
        let mut logarithm = 0.0;
        for _ in 0..squarings {
            sum = sum.times(&sum);
            logarithm = 2.0 * logarithm + sum.normalise();
        }
        (sum, logarithm)
    }
}
