//! Gaussian elimination with partial pivoting, in place: a step must not allocate.

pub(super) struct Lu {
    /// Row by row. Once factored, it holds L below the diagonal, U above it, and on it the reciprocals of U's.
    pub matrix: Vec<f64>,
    pivots: Vec<usize>,
}

impl Lu {
    pub fn new(size: usize) -> Self {
        Self { matrix: vec![0.0; size * size], pivots: vec![0; size] }
    }

    /// A singular matrix gives solutions that are not finite, and the step is then rejected.
    pub fn factor(&mut self) {
        let (n, a) = (self.pivots.len(), self.matrix.as_mut_slice());
        for k in 0..n {
            let pivot = (k..n).fold(k, |best, i| if a[i * n + k].abs() > a[best * n + k].abs() { i } else { best });
            self.pivots[k] = pivot;
            if pivot != k {
                (0..n).for_each(|j| a.swap(k * n + j, pivot * n + j));
            }
            let (pivot_row, below) = a[k * n..].split_at_mut(n);
            pivot_row[k] = pivot_row[k].recip();
            for row in below.chunks_exact_mut(n).filter(|row| row[k] != 0.0) {
                row[k] *= pivot_row[k];
                let factor = row[k];
                row[k + 1..].iter_mut().zip(&pivot_row[k + 1..]).for_each(|(x, above)| *x -= factor * above);
            }
        }
    }

    pub fn solve(&self, x: &mut [f64]) {
        let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).fold(0.0, |sum, (a, b)| sum + a * b);
        let rows = self.matrix.chunks_exact(x.len()).enumerate();
        for (i, row) in rows.clone() {
            x.swap(i, self.pivots[i]);
            x[i] -= dot(&row[..i], x);
        }
        for (i, row) in rows.rev() {
            x[i] = (x[i] - dot(&row[i + 1..], &x[i + 1..])) * row[i];
        }
    }
}
