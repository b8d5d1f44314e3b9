//! Eigenvalues by Francis's double-shift QR iteration (Golub and Van Loan, Matrix Computations, section 7.5).
//!
//! It is written here because nalgebra's does not balance and can fail to converge, and because it also builds Schur
//! vectors, which nothing needs.

use super::matrix::{add_scaled, dot, largest};
use super::{Complex, Matrix};

const MAX_SWEEPS: usize = 300;

/// Rightmost first, and of a pair the one above the axis first. `None` if an entry is not finite or, which has not
/// been seen, the iteration does not converge.
pub fn eigenvalues(matrix: &Matrix) -> Option<Vec<Complex>> {
    if !matrix.is_finite() {
        return None;
    }
    let mut values = Vec::with_capacity(matrix.size());
    // Taking blocks apart keeps a chain of equal stages exact, where rounding would scatter its multiple eigenvalue.
    for block in matrix.blocks() {
        values.extend(block_eigenvalues(matrix.part(&block))?);
    }
    sort_rightmost_first(&mut values);
    Some(values)
}

pub(super) fn sort_rightmost_first(values: &mut [Complex]) {
    // An insertion sort: the lists are short, and the library's sort is several kilobytes for each type.
    for end in 1..values.len() {
        let new = values[end];
        let place = values[..end].partition_point(|old| (old.re, old.im) >= (new.re, new.im));
        values[place..=end].rotate_right(1);
    }
}

pub(super) fn block_eigenvalues(mut a: Matrix) -> Option<Vec<Complex>> {
    let n = a.size();
    balance(&mut a);
    let unit = a.rows().map(largest).fold(f64::MIN_POSITIVE, f64::max).log2().floor().exp2();
    (0..n).for_each(|i| a.row_mut(i).iter_mut().for_each(|entry| *entry /= unit));
    let mut work = vec![0.0; n];
    for k in 1..n.saturating_sub(1) {
        let mut column: Vec<f64> = (k..n).map(|i| a[(i, k - 1)]).collect();
        reflect(&mut a, &mut column, k, 0..n, &mut work);
    }

    let (mut values, mut end, mut sweeps) = (Vec::with_capacity(n), n, 0);
    while end > 0 {
        let last = end - 1;
        // A cluster of equal eigenvalues may never meet the strict test, so it is eased as the sweeps go by.
        let floor = if sweeps < 30 { 1e-3 } else { sweeps as f64 };
        let splits =
            |i: usize| a[(i, i - 1)].abs() <= f64::EPSILON * (a[(i, i)].abs() + a[(i - 1, i - 1)].abs()).max(floor);
        let first = (1..end).rev().find(|&i| splits(i)).unwrap_or(0);
        match end - first {
            1 => values.push(Complex::from(a[(last, last)])),
            2 => values.extend(pair(a[(first, first)], a[(first, last)], a[(last, first)], a[(last, last)])),
            _ if sweeps == MAX_SWEEPS => return None,
            _ => {
                sweeps += 1;
                sweep(&mut a, first, last, sweeps % 10 == 0, &mut work);
                continue;
            }
        }
        (end, sweeps) = (first, 0);
    }
    Some(values.into_iter().map(|value| value * unit).collect())
}

/// Evens out rows and columns by powers of two (Parlett and Reinsch, Numerische Mathematik 13, 1969), so that shares
/// and head counts can stand in one matrix.
fn balance(a: &mut Matrix) {
    let n = a.size();
    for _ in 0..50 {
        let mut is_even = true;
        for i in 0..n {
            let others = (0..n).filter(|&j| j != i);
            let (row, column) = others.fold((0.0, 0.0), |(r, c), j| (r + a[(i, j)].abs(), c + a[(j, i)].abs()));
            if row > 0.0 && column > 0.0 && (row > 3.0 * column || column > 3.0 * row) {
                let factor = (0.5 * (row.log2() - column.log2())).round().exp2();
                for j in (0..n).filter(|&j| j != i) {
                    a[(i, j)] /= factor;
                    a[(j, i)] *= factor;
                }
                is_even = false;
            }
        }
        if is_even {
            break;
        }
    }
}

/// The eigenvalues of [[a, b], [c, d]].
fn pair(a: f64, b: f64, c: f64, d: f64) -> [Complex; 2] {
    let half = 0.5 * (a - d);
    let discriminant = half * half + b * c;
    let root = discriminant.abs().sqrt();
    // Rounding splits a double eigenvalue, as alike groups have, into a pair that does not really turn.
    if discriminant < 0.0 && root < 1e-10 * (d + half).abs() {
        return [Complex::from(d + half); 2];
    }
    if discriminant < 0.0 {
        return [Complex::new(d + half, root), Complex::new(d + half, -root)];
    }
    let far = half + root.copysign(half);
    [d + far, if far == 0.0 { d } else { d - b * c / far }].map(Complex::from)
}

/// Chases a bulge down the Hessenberg block `first..=last`. An odd shift breaks the cycles that the usual one can enter.
fn sweep(a: &mut Matrix, first: usize, last: usize, is_odd: bool, work: &mut [f64]) {
    let (mut p, mut q) = (a[(last - 1, last - 1)], a[(last, last)]);
    let mut cross = a[(last, last - 1)] * a[(last - 1, last)];
    if is_odd {
        let size = a[(last, last - 1)].abs() + a[(last - 1, last - 2)].abs();
        (p, q, cross) = (q + 0.75 * size, q + 0.75 * size, -0.4375 * size * size);
    }
    let (corner, below) = (a[(first, first)], a[(first + 1, first)]);
    let mut bulge = [
        ((corner - p) * (corner - q) - cross) / below + a[(first, first + 1)],
        (a[(first + 1, first + 1)] - p) + (corner - q),
        a[(first + 2, first + 1)],
    ];
    for k in first..last {
        let length = (last + 1 - k).min(3);
        if k > first {
            (0..length).for_each(|i| bulge[i] = a[(k + i, k - 1)]);
        }
        reflect(a, &mut bulge[..length], k, first..last + 1, work);
    }
}

/// Applies on both sides, within `block`, the Householder reflection of the rows from `k` that clears all of `v` but
/// its first entry.
fn reflect(a: &mut Matrix, v: &mut [f64], k: usize, block: std::ops::Range<usize>, work: &mut [f64]) {
    let norm = dot(v, v).sqrt().copysign(v[0]);
    if norm.abs() < 1e-150 {
        return;
    }
    v[0] += norm;
    let factor = -1.0 / (norm * v[0]);
    let columns = k.saturating_sub(1).max(block.start)..block.end;
    let sums = &mut work[columns.clone()];
    sums.fill(0.0);
    v.iter().enumerate().for_each(|(i, &v)| add_scaled(sums, v, &a.row(k + i)[columns.clone()]));
    v.iter().enumerate().for_each(|(i, &v)| add_scaled(&mut a.row_mut(k + i)[columns.clone()], factor * v, sums));
    if k > block.start {
        (1..v.len()).for_each(|i| a[(k + i, k - 1)] = 0.0);
    }
    for i in block.start..block.end.min(k + v.len() + 1) {
        let row = &mut a.row_mut(i)[k..k + v.len()];
        add_scaled(row, factor * dot(row, v), v);
    }
}
