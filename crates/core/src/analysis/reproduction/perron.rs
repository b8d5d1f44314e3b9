//! Shortcuts for large matrices that have no negative entry off the diagonal, as those of an infection should not
//! (Berman and Plemmons, Nonnegative Matrices in the Mathematical Sciences, 1979). Each gives way to the eigenvalues.

use crate::analysis::matrix::{dot, largest};
use crate::analysis::{Matrix, eigenvalues};

/// Up to this size the eigenvalues are as quick.
const SMALL: usize = 24;
const MOST_ITERATIONS: usize = 300;
const ACCURACY: f64 = 1e-13;
/// A Jacobian is taken with a trace of infection, which leaves entries far smaller than this.
const TRACE: f64 = 1e-150;

fn is_large_metzler(matrix: &Matrix) -> bool {
    let is_sound =
        |(i, row): (usize, &[f64])| row.iter().enumerate().all(|(j, &x)| x.is_finite() && (x >= -TRACE || i == j));
    matrix.size() > SMALL && matrix.rows().enumerate().all(is_sound)
}

pub(super) fn spectral_radius(matrix: &Matrix) -> Option<f64> {
    let by_eigenvalues =
        |matrix: &Matrix| Some(eigenvalues(matrix)?.iter().map(|value| value.norm()).fold(0.0, f64::max));
    if !is_large_metzler(matrix) || (0..matrix.size()).any(|i| matrix[(i, i)] < 0.0) {
        return by_eigenvalues(matrix);
    }
    let mut radius = 0.0_f64;
    for block in matrix.blocks().iter().map(|block| matrix.part(block)) {
        radius = radius.max(by_powers(&block).or_else(|| by_eigenvalues(&block))?);
    }
    Some(radius)
}

/// For any positive x, the radius lies between the least and the largest (Ax)ᵢ/xᵢ (Collatz and Wielandt).
fn by_powers(matrix: &Matrix) -> Option<f64> {
    let mut x = vec![1.0; matrix.size()];
    for _ in 0..MOST_ITERATIONS {
        let image: Vec<f64> = matrix.rows().map(|row| dot(row, &x)).collect();
        let ratios = image.iter().zip(&x).map(|(image, x)| image / x);
        let [low, high] = ratios.fold([f64::INFINITY, 0.0], |[low, high], ratio| [low.min(ratio), high.max(ratio)]);
        if high - low <= ACCURACY * high && x.iter().all(|&x| x > 0.0) {
            return Some(high);
        }
        // Part of x is kept, or a cycle of hosts and vectors would swing for ever.
        let scale = largest(&image).recip();
        x.iter_mut().zip(&image).for_each(|(x, image)| *x = 0.2 * *x + 0.8 * scale * image);
    }
    None
}

/// A number with the sign of the rightmost eigenvalue's real part.
pub(super) fn growth(matrix: &Matrix) -> Option<f64> {
    // Such a matrix is stable exactly if it sends some positive x to −1.
    if is_large_metzler(matrix) {
        let mut x = vec![-1.0; matrix.size()];
        if matrix.clone().solve(&mut x, 1e-9).open.is_empty() {
            return Some(if x.iter().all(|&x| x > 0.0) { -1.0 } else { 1.0 });
        }
    }
    Some(eigenvalues(matrix)?.first()?.re)
}
