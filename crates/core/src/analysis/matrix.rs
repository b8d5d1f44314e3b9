//! A small dense matrix, and the one elimination that the analysis needs: it must go on where a matrix is singular.

use std::ops::{Index, IndexMut};

/// A square matrix, indexed by `(row, column)`.
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Matrix {
    size: usize,
    entries: Vec<f64>,
}

/// What an elimination learned about its matrix.
pub(super) struct Elimination {
    /// The unknowns that the equations leave open.
    pub open: Vec<usize>,
    /// The sign of the determinant, if none is open.
    pub is_positive: bool,
}

impl Matrix {
    /// With so many rows, and as many columns.
    pub fn zeros(size: usize) -> Self {
        Self { size, entries: vec![0.0; size * size] }
    }

    /// `None` unless the rows make a square.
    pub fn from_rows(rows: &[Vec<f64>]) -> Option<Self> {
        rows.iter().all(|row| row.len() == rows.len()).then(|| Self { size: rows.len(), entries: rows.concat() })
    }

    pub(crate) fn from_fn(size: usize, entry: &dyn Fn(usize, usize) -> f64) -> Self {
        Self { size, entries: (0..size * size).map(|index| entry(index / size, index % size)).collect() }
    }

    /// The number of rows.
    pub fn size(&self) -> usize {
        self.size
    }

    /// From the top.
    pub fn rows(&self) -> impl Iterator<Item = &[f64]> {
        self.entries.chunks_exact(self.size.max(1))
    }

    pub(super) fn row(&self, row: usize) -> &[f64] {
        &self.entries[row * self.size..][..self.size]
    }

    pub(super) fn row_mut(&mut self, row: usize) -> &mut [f64] {
        &mut self.entries[row * self.size..][..self.size]
    }

    pub(super) fn clear(&mut self) {
        self.entries.fill(0.0);
    }

    pub(super) fn is_finite(&self) -> bool {
        all_finite(&self.entries)
    }

    /// The given rows, and the same columns.
    pub(crate) fn part(&self, indices: &[usize]) -> Self {
        Self::from_fn(indices.len(), &|i, j| self[(indices[i], indices[j])])
    }

    pub(super) fn add(&mut self, factor: f64, other: &Self) {
        add_scaled(&mut self.entries, factor, &other.entries);
    }

    /// Overwrites `x` with a solution of A·solution = x, and the matrix with rubbish, by Gaussian elimination with
    /// scaled partial pivoting. An unknown whose column cancels to within `tolerance` is left open, and set to 0.
    pub(super) fn solve(&mut self, x: &mut [f64], tolerance: f64) -> Elimination {
        let (result, mut rank) = self.eliminate(x, tolerance, &mut []);
        for k in (0..self.size).rev() {
            x[k] = if result.open.contains(&k) {
                0.0
            } else {
                rank -= 1;
                (x[rank] - dot(&self.row(rank)[k + 1..], &x[k + 1..])) / self[(rank, k)]
            };
        }
        result
    }

    /// Solves for each row of `rows` as a right side, with one elimination. False if the matrix is singular.
    pub(super) fn solve_each(mut self, rows: &mut Self, tolerance: f64) -> bool {
        let mut order: Vec<usize> = (0..self.size).collect();
        let scales: Vec<f64> = self.rows().map(|row| largest(row).max(f64::MIN_POSITIVE).recip()).collect();
        if !self.eliminate(&mut vec![0.0; order.len()], tolerance, &mut order).0.open.is_empty() {
            return false;
        }
        for row in rows.entries.chunks_exact_mut(self.size.max(1)).filter(|row| largest(row) > 0.0) {
            let mut x: Vec<f64> = order.iter().map(|&i| row[i] * scales[i]).collect();
            for k in 0..self.size {
                x[k] -= dot(&self.row(k)[..k], &x);
            }
            for k in (0..self.size).rev() {
                x[k] = (x[k] - dot(&self.row(k)[k + 1..], &x[k + 1..])) / self[(k, k)];
            }
            row.copy_from_slice(&x);
        }
        true
    }

    /// Leaves L and U in the matrix, and returns its rank too. `order`, unless empty, is swapped as the rows are.
    fn eliminate(&mut self, x: &mut [f64], tolerance: f64, order: &mut [usize]) -> (Elimination, usize) {
        let n = self.size;
        for (row, x) in self.entries.chunks_exact_mut(n.max(1)).zip(x.iter_mut()) {
            let scale = largest(row).max(f64::MIN_POSITIVE).recip();
            row.iter_mut().for_each(|entry| *entry *= scale);
            *x *= scale;
        }
        let (mut result, mut rank) = (Elimination { open: Vec::new(), is_positive: true }, 0);
        for k in 0..n {
            let size = |i: usize| self[(i, k)].abs();
            let best = (rank..n).fold(rank, |best, i| if size(i) > size(best) { i } else { best });
            // Only what earlier pivots took from this entry can have cancelled it.
            let pivots = (0..k).filter(|column| !result.open.contains(column)).enumerate();
            let cancelled = || pivots.map(|(i, column)| self[(best, column)].abs() * size(i)).sum::<f64>();
            if size(best) <= if tolerance > 0.0 { tolerance * cancelled() } else { 0.0 } {
                result.open.push(k);
                continue;
            }
            if best != rank {
                (0..n).for_each(|j| self.entries.swap(rank * n + j, best * n + j));
                x.swap(rank, best);
                if !order.is_empty() {
                    order.swap(rank, best);
                }
            }
            let (pivot_row, below) = self.entries[rank * n..].split_at_mut(n);
            result.is_positive ^= (best != rank) != (pivot_row[k] < 0.0);
            for (offset, row) in below.chunks_exact_mut(n).enumerate().filter(|(_, row)| row[k] != 0.0) {
                let factor = row[k] / pivot_row[k];
                add_scaled(&mut row[k + 1..], -factor, &pivot_row[k + 1..]);
                row[k] = factor;
                x[rank + 1 + offset] -= factor * x[rank];
            }
            rank += 1;
        }
        (result, rank)
    }

    /// A basis of the vectors that the matrix sends to 0.
    pub(super) fn null_vectors(&self, tolerance: f64) -> Vec<Vec<f64>> {
        let open = self.clone().solve(&mut vec![0.0; self.size], tolerance).open;
        let vector = |&column: &usize| {
            let mut vector: Vec<f64> = self.rows().map(|row| -row[column]).collect();
            self.clone().solve(&mut vector, tolerance);
            vector[column] = 1.0;
            vector
        };
        // Each costs an elimination, and no caller looks at more than a few.
        open.iter().take(4).map(vector).collect()
    }

    /// The sets of indices that all reach each other through entries that are not 0. In a suitable order they are the
    /// diagonal blocks of a triangular form (transitive closure: Warshall, Journal of the ACM 9, 1962).
    pub(crate) fn blocks(&self) -> Vec<Vec<usize>> {
        let n = self.size;
        let mut reaches: Vec<bool> = self.entries.iter().map(|&entry| entry != 0.0).collect();
        for k in 0..n {
            let onward = reaches[k * n..][..n].to_vec();
            for row in reaches.chunks_exact_mut(n).filter(|row| row[k]) {
                row.iter_mut().zip(&onward).for_each(|(reached, next)| *reached |= next);
            }
        }
        let together = |i: usize, j: usize| i == j || (reaches[i * n + j] && reaches[j * n + i]);
        let firsts = (0..n).filter(|&i| !(0..i).any(|j| together(i, j)));
        firsts.map(|i| (i..n).filter(|&j| together(i, j)).collect()).collect()
    }
}

impl Index<(usize, usize)> for Matrix {
    type Output = f64;

    fn index(&self, (row, column): (usize, usize)) -> &f64 {
        &self.entries[row * self.size + column]
    }
}

impl IndexMut<(usize, usize)> for Matrix {
    fn index_mut(&mut self, (row, column): (usize, usize)) -> &mut f64 {
        &mut self.entries[row * self.size + column]
    }
}

pub(super) fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

pub(super) fn add_scaled(sum: &mut [f64], factor: f64, other: &[f64]) {
    sum.iter_mut().zip(other).for_each(|(sum, other)| *sum += factor * other);
}

/// The point a share of the way from `a` to `b`.
pub(super) fn between(a: &[f64], b: &[f64], share: f64) -> Vec<f64> {
    a.iter().zip(b).map(|(a, b)| a + share * (b - a)).collect()
}

/// The largest magnitude, ignoring NaN.
pub(crate) fn largest(values: &[f64]) -> f64 {
    values.iter().fold(0.0, |most, value| if value.abs() > most { value.abs() } else { most })
}

pub(super) fn all_finite(values: &[f64]) -> bool {
    values.iter().all(|value| value.is_finite())
}
