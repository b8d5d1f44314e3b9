use std::f64::consts::TAU;

use limiar_core::analysis::{Complex, Matrix, eigenvalues};
use proptest::prelude::*;

use crate::support::{assert_near, seeded};

/// The Jacobians and eigenvalues printed for Graphs 1 to 7 of Parreira (IME-USP, 2014).
#[rustfmt::skip]
const LEISHMANIASIS: [([[f64; 3]; 3], [f64; 3]); 7] = [
    ([[-0.125292105, 0.02108665, 0.02108665], [0.016294473, -0.00174112, 0.0], [0.007733293, 0.0, -0.01510821]], [0.001208052, -0.013939425, -0.129410063]),
    ([[-0.13588739, 0.01884952, 0.01884952], [0.02020248, -0.00245755, 0.0], [0.01302158, 0.0, -0.01570189]], [0.0006747484, -0.0141126769, -0.1406089027]),
    ([[-0.14197689, 0.01795466, 0.01795466], [0.02234626, -0.00317398, 0.0], [0.01792454, 0.0, -0.01629557]], [0.0001025271, -0.0143286081, -0.1472203606]),
    ([[-0.146026, 0.01747282, 0.01747282], [0.02370047, -0.00389041, 0.0], [0.0224828, 0.0, -0.01688925]], [-0.0004847103, -0.014580908, -0.1517400468]),
    ([[-0.14896925, 0.01717166, 0.01717166], [0.02463348, -0.00460684, 0.0], [0.0267315, 0.0, -0.01748293]], [-0.001079133, -0.014865014, -0.155114871]),
    ([[-0.15124003, 0.01696561, 0.01696561], [0.02531536, -0.00532327, 0.0], [0.03070111, 0.0, -0.01807661]], [-0.001677378, -0.015177261, -0.157785268]),
    ([[-0.15306758, 0.01681575, 0.01681575], [0.02583547, -0.0060397, 0.0], [0.03441828, 0.0, -0.01867029]], [-0.002277736, -0.015514601, -0.159985231]),
];

fn spectrum(size: usize, entry: impl Fn(usize, usize) -> f64) -> Vec<Complex> {
    let rows: Vec<Vec<f64>> = (0..size).map(|i| (0..size).map(|j| entry(i, j)).collect()).collect();
    eigenvalues(&Matrix::from_rows(&rows).unwrap()).unwrap()
}

#[test]
fn the_seven_printed_leishmaniasis_matrices_have_their_printed_eigenvalues() {
    for (matrix, printed) in LEISHMANIASIS {
        let found = spectrum(3, |i, j| matrix[i][j]);
        assert!(found.iter().all(|value| value.im == 0.0));
        assert_near(&found.iter().map(|value| value.re).collect::<Vec<_>>(), &printed, 1e-4);
    }
}

#[test]
fn a_cyclic_permutation_has_the_roots_of_unity() {
    for size in (1..=24).chain([200]) {
        let found = spectrum(size, |i, j| f64::from(j == (i + 1) % size));
        for k in 0..size {
            let root = Complex::cis(TAU * k as f64 / size as f64);
            assert!(found.iter().any(|value| (value - root).norm() < 1e-12), "{size}: {found:?}");
        }
    }
}

#[test]
fn a_jordan_block_keeps_its_eigenvalue_in_any_order() {
    let shuffled = |i: usize| i * 7 % 20;
    let found = spectrum(20, |i, j| f64::from(shuffled(j) == shuffled(i) + 1) - 0.3 * f64::from(i == j));
    assert_eq!(found, [Complex::from(-0.3); 20]);
}

#[test]
fn a_hidden_jordan_block_converges_as_well_as_rounding_allows() {
    // The companion matrix of (λ − 1)⁴.
    let found = spectrum(4, |i, j| if i == 0 { [4.0, -6.0, 4.0, -1.0][j] } else { f64::from(i == j + 1) });
    assert!(found.iter().all(|value| (value - 1.0).norm() < 1e-3), "{found:?}");
}

#[test]
fn units_that_differ_by_many_powers_of_ten_do_no_harm() {
    let found = spectrum(6, |i, j| [-2.0, 1.0, 0.0][i.abs_diff(j).min(2)] * 1e9_f64.powi(i as i32 - j as i32));
    let expected: Vec<f64> = (1..=6).map(|k| 2.0 * (TAU * f64::from(k) / 14.0).cos() - 2.0).collect();
    assert_near(&found.iter().map(|value| value.re).collect::<Vec<_>>(), &expected, 1e-12);
}

#[test]
fn a_matrix_that_is_empty_ragged_or_not_finite_is_answered_plainly() {
    assert_eq!(spectrum(0, |_, _| 0.0), []);
    assert_eq!(Matrix::from_rows(&[vec![1.0, 2.0]]), None);
    assert_eq!(eigenvalues(&Matrix::from_rows(&[vec![f64::NAN]]).unwrap()), None);
    assert_near(&[spectrum(3, |_, _| 1e300)[0].re, spectrum(3, |_, _| 1e-300)[0].re], &[3e300, 3e-300], 1e-12);
}

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn eigenvalues_come_in_order_and_give_the_traces_of_the_powers(size in 1..9_usize, entries in prop::collection::vec(-1..2_i32, 64)) {
        let a = |i: usize, j: usize| f64::from(entries[8 * i + j]);
        let found = spectrum(size, a);
        prop_assert!(found.is_sorted_by(|x, y| (x.re, x.im) >= (y.re, y.im)));
        let mut power: Vec<f64> = (0..64).map(|k| f64::from(k / 8 == k % 8)).collect();
        for exponent in 1..=4 {
            power = (0..64).map(|k| (0..size).map(|l| power[k / 8 * 8 + l] * a(l, k % 8)).sum()).collect();
            let trace: f64 = (0..size).map(|i| power[9 * i]).sum();
            prop_assert!((found.iter().map(|value| value.powi(exponent)).sum::<Complex>() - trace).norm() < 1e-8);
        }
    }
}
