//! The mating probability for a `k` that is constant, as it nearly always is. A run asks for hundreds of nearby burdens,
//! so each doubling of the burden gets a Chebyshev interpolant, made when first needed. The nearest singularity is at
//! or below 0, so 16 terms leave an error near 1e-12 (Trefethen, Approximation Theory and Approximation Practice, 2013).

use std::cell::RefCell;
use std::f64::consts::PI;

use super::{mating, mating_by_burden};

const TERMS: usize = 16;
const KEPT_PANELS: usize = 64;
/// Outside these burdens a run is passing through on its way to 0 or to infinity, and a table would not pay.
const BURDENS: std::ops::Range<f64> = 1e-6..1e4;

#[derive(Clone, Copy)]
struct Panel {
    low: f64,
    k: f64,
    value: [f64; TERMS],
    slope: [f64; TERMS],
}

thread_local! {
    static PANELS: RefCell<Vec<Option<Panel>>> = RefCell::new(vec![None; KEPT_PANELS]);
}

pub(crate) fn tabulated_mating(burden: f64, k: f64) -> f64 {
    look_up(burden, k, |panel| &panel.value).unwrap_or_else(|| mating(burden, k))
}

pub(crate) fn tabulated_mating_slope(burden: f64, k: f64) -> f64 {
    look_up(burden, k, |panel| &panel.slope).unwrap_or_else(|| mating_by_burden(burden, k))
}

fn look_up(burden: f64, k: f64, series: fn(&Panel) -> &[f64; TERMS]) -> Option<f64> {
    let exponent = (BURDENS.contains(&burden) && k > 0.0).then_some(burden.to_bits() >> 52)?;
    let low = f64::from_bits(exponent << 52);
    let slot = exponent.wrapping_add(k.to_bits().wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 58) as usize % KEPT_PANELS;
    PANELS.with_borrow_mut(|panels| {
        panels[slot].take_if(|panel| (panel.low, panel.k) != (low, k));
        Some(clenshaw(series(panels[slot].get_or_insert_with(|| Panel::new(low, k))), 2.0 * burden / low - 3.0))
    })
}

impl Panel {
    fn new(low: f64, k: f64) -> Self {
        let (mut value, mut slope) = ([0.0; TERMS], [0.0; TERMS]);
        for node in 0..TERMS {
            let x = (PI * (node as f64 + 0.5) / TERMS as f64).cos();
            let (share, mut this, mut next) = (2.0 * mating(0.5 * low * (x + 3.0), k) / TERMS as f64, 1.0, x);
            for coefficient in &mut value {
                *coefficient += share * this;
                (this, next) = (next, 2.0 * x * next - this);
            }
        }
        for degree in (1..TERMS).rev() {
            slope[degree - 1] = slope.get(degree + 1).unwrap_or(&0.0) + 4.0 * degree as f64 * value[degree] / low;
        }
        Self { low, k, value, slope }
    }
}

/// The sum of a Chebyshev series whose first coefficient counts half.
fn clenshaw(coefficients: &[f64; TERMS], x: f64) -> f64 {
    let (next, after) =
        coefficients[1..].iter().rev().fold((0.0, 0.0), |(next, after), c| (c - after + 2.0 * x * next, next));
    0.5 * coefficients[0] + x * next - after
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_table_agrees_with_the_quadrature() {
        for k in [0.001, 0.01, 0.3, 1.0, 10.0, 1000.0] {
            for burden in (-700..500).map(|hundredths| 10.0_f64.powf(f64::from(hundredths) / 100.0)) {
                let value = mating(burden, k);
                assert!((tabulated_mating(burden, k) / value - 1.0).abs() < 1e-10, "{burden}, {k}");
                let slope_error = tabulated_mating_slope(burden, k) - mating_by_burden(burden, k);
                assert!((slope_error * burden / value).abs() < 1e-8, "{burden}, {k}");
            }
        }
    }
}
