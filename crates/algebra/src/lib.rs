//! Exact rational functions of several variables, kept in factors, for formulas that a textbook would print.
//!
//! The numbers are `num-rational`'s. The polynomials are our own, because the Rust crates that factor in several
//! variables are not under a permissive licence, or are far larger than the rest of the app.
//!
//! ```
//! use limiar_algebra::{Budget, Ratio};
//!
//! let budget = Budget::new(&|| false);
//! let [x, y] = [0, 1].map(Ratio::variable);
//! let sum = x.over(&y)?.plus(&x, &budget)?;
//! let names = ["x", "y"].map(str::to_owned);
//! assert_eq!(sum.text(&names, &[1.0, 1.0], &budget), "x * (y + 1) / y");
//! # Ok::<(), limiar_algebra::Stop>(())
//! ```

#![warn(missing_docs)]

mod budget;
mod factor;
mod number;
mod polynomial;
mod ratio;
mod solve;
mod text;

pub use budget::{Budget, Exact, MAX_TERMS, Stop};
pub use ratio::Ratio;
pub use solve::{Root, solve};
