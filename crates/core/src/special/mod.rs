//! The functions of the model language that the standard library lacks, with their derivatives.

mod mating;
mod mating_table;

pub use mating::mating;
pub(crate) use mating::{mating_by_burden, mating_by_clumping};
pub(crate) use mating_table::{tabulated_mating, tabulated_mating_slope};

/// (eˣ − 1)/x, and 1 at 0.
pub fn exprel(x: f64) -> f64 {
    if x == 0.0 { 1.0 } else { x.exp_m1() / x }
}

pub(crate) fn exprel_slope(x: f64) -> f64 {
    if x.abs() < 1e-3 { 0.5 + x * (1.0 / 3.0 + x * (1.0 / 8.0 + x / 30.0)) } else { (x.exp() - exprel(x)) / x }
}
