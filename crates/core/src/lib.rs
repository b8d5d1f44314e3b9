//! Limiar's engine: a model's text becomes a compiled system, which is integrated and analysed.
//!
//! The pipeline is [`language`] (text to syntax) → [`model`] (names resolved) → `compile` (a shared graph, its
//! derivatives and flat tapes) → `evaluate` → [`solve`], [`stochastic`] and [`analysis`] → [`derive`].
//!
//! ```
//! use limiar_core::{Model, Options};
//!
//! let model = Model::parse("param k = 1\nstate x = 1\nx -> : k * x")?;
//! let solution = model.with(&[("k", 2.0)])?.simulate(&Options::until(1.0))?;
//! assert!((solution.state_at(1.0)[0] - (-2.0_f64).exp()).abs() < 1e-6);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

pub mod analysis;
mod compile;
pub mod derive;
mod evaluate;
pub mod language;
pub mod limits;
pub mod locale;
pub mod model;
pub mod solve;
mod sorting;
pub mod special;
pub mod stochastic;
pub mod symbol;
mod transmission;

pub use language::ModelError;
pub use model::{Instance, Model, Quantity, ValueError};
pub use solve::{Method, OptionError, Options, Solution, Stop, StopReason};
#[doc(hidden)]
pub use sorting::sort_few;
pub use transmission::{Counted, Incidence};
