//! Limiar's engine: a model's text becomes a compiled system, which is integrated and analysed.
//!
//! | To | Start from |
//! |---|---|
//! | Read a text | [`Model::parse`] |
//! | Set values | [`Model::with`], which gives an [`Instance`] |
//! | Run it | [`Instance::simulate`], with [`Options`], which gives a [`Solution`] |
//! | Find R₀, equilibria and bifurcations | [`analysis`] |
//! | Derive their formulas | [`mod@derive`] |
//! | Run it by chance | [`stochastic`] |
//!
//! What these pages show is the interface to build on. Hidden items serve the app, and stay as they are too.
//!
//! ```
//! use limiar_core::{Model, Options};
//!
//! let model = Model::parse("param k = 1\nstate x = 1\nx -> : k * x")?;
//! let solution = model.with(&[("k", 2.0)])?.simulate(&Options::until(1.0))?;
//! assert!((solution.state_at(1.0)[0] - (-2.0_f64).exp()).abs() < 1e-6);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

#![warn(missing_docs)]

pub mod analysis;
mod compile;
pub mod derive;
mod evaluate;
#[doc(hidden)]
pub mod language;
pub mod limits;
pub mod locale;
pub mod model;
mod scatter;
pub mod solve;
mod sorting;
pub mod special;
pub mod stochastic;
#[doc(hidden)]
pub mod symbol;
mod transmission;

#[doc(inline)]
pub use language::{ModelError, Role, Span};
pub use model::{Instance, Model, Quantity, ValueError};
#[doc(hidden)]
pub use scatter::Scatter;
pub use solve::{Method, OptionError, Options, Solution, Stop, StopReason};
#[doc(hidden)]
pub use sorting::sort_few;
pub use transmission::{Counted, Incidence};
