//! Integration. One loop (`run`) serves every method: it takes steps between the times on its `agenda`, and keeps each
//! as a polynomial in the `history`, from which both delays and results are read. A step is cut short where `roots`
//! finds that a test on a state changes within it.

mod agenda;
mod control;
mod counts;
#[cfg(feature = "serde")]
#[doc(hidden)]
pub mod detached;
mod equations;
mod events;
mod explicit;
mod forcing;
#[doc(hidden)]
pub mod fused;
mod history;
mod lu;
mod methods;
mod negative;
mod options;
mod roots;
mod rosenbrock;
mod run;
mod sliding;
mod solution;
mod state_tests;
mod stepper;
mod stiffness;
mod stop;
mod switches;
mod tableaux;
mod tolerance;
mod trace;
mod triggers;

pub use negative::Negative;
pub use options::{Method, OptionError, Options};
pub use solution::{Samples, Solution, Statistics};
pub use stop::{Stop, StopReason};

/// The last time that counts as the same instant as `time`: sums such as 0.1 + 0.2 miss their mark by a few ulps.
#[inline(always)]
pub(crate) fn just_after(time: f64) -> f64 {
    time + 16.0 * f64::EPSILON * time + 1e-100
}

/// In WebAssembly `f64::max` is a call, for the sake of NaNs. In the inner loop those are looked for separately.
#[inline(always)]
fn larger(a: f64, b: f64) -> f64 {
    if a < b { b } else { a }
}

#[inline(always)]
fn smaller(a: f64, b: f64) -> f64 {
    if b < a { b } else { a }
}
