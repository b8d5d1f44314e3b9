//! The eigenvalues and eigenvectors of JᵀJ, from which both the damped steps and the covariance follow.
//!
//! Cyclic Jacobi rotations (Golub and Van Loan, *Matrix Computations*, §8.5): short, and accurate for the small
//! eigenvalues, which are the ones that tell of parameters that cannot be told apart.

const MOST_SWEEPS: usize = 40;

pub fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

pub fn norm(vector: &[f64]) -> f64 {
    dot(vector, vector).sqrt()
}

/// Each eigenvalue with its unit eigenvector, for the matrix of the columns' dot products.
pub fn gram_eigenpairs(columns: &[&[f64]]) -> Vec<(f64, Vec<f64>)> {
    let size = columns.len();
    let mut a: Vec<Vec<f64>> =
        columns.iter().map(|row| columns.iter().map(|column| dot(row, column)).collect()).collect();
    let mut vectors: Vec<Vec<f64>> = (0..size).map(|i| (0..size).map(|j| f64::from(i == j)).collect()).collect();
    for _ in 0..MOST_SWEEPS {
        let mut is_diagonal = true;
        for (p, q) in (0..size).flat_map(|p| (p + 1..size).map(move |q| (p, q))) {
            if a[p][q].abs() <= f64::EPSILON * a[p][p].abs().sqrt() * a[q][q].abs().sqrt() {
                continue;
            }
            is_diagonal = false;
            let tau = (a[q][q] - a[p][p]) / (2.0 * a[p][q]);
            let t = tau.signum() / (tau.abs() + tau.hypot(1.0));
            let c = t.hypot(1.0).recip();
            let turn = |x: f64, y: f64| (c * (x - t * y), c * (t * x + y));
            a.iter_mut().for_each(|row| (row[p], row[q]) = turn(row[p], row[q]));
            for rows in [&mut a, &mut vectors] {
                (0..size).for_each(|k| (rows[p][k], rows[q][k]) = turn(rows[p][k], rows[q][k]));
            }
        }
        if is_diagonal {
            break;
        }
    }
    vectors.into_iter().enumerate().map(|(index, vector)| (a[index][index].max(0.0), vector)).collect()
}
