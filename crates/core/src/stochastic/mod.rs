//! A model as a Markov jump process, in which each flow is an event. `docs/chance.md` gives the methods and their limits.
//!
//! `reactions` finds the events, with `pairing` for derivatives. A [`Sampler`] makes each run from the seed and the run's
//! number alone, by `exact` steps or by a `leap`, so runs can be made in any order. An [`Ensemble`] sums them up.
//!
//! ```
//! use limiar_core::Model;
//! use limiar_core::stochastic::{Ensemble, Sampler, Settings};
//!
//! let instance = Model::parse("state x = 100\nx -> : x")?.defaults();
//! let sampler = Sampler::new(&instance, Settings::at_times(vec![2.0_f64.ln()]))?;
//! let mut ensemble = Ensemble::default();
//! for number in 0..400 {
//!     ensemble.add(sampler.run(number)?);
//! }
//! assert!((ensemble.mean(0)[0] - 50.0).abs() < 1.0 && (ensemble.deviation(0)[0] - 5.0).abs() < 1.0);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod branching;
mod draws;
mod ensemble;
mod error;
#[doc(hidden)]
pub mod event_loop;
mod exact;
mod interventions;
mod leap;
mod pairing;
mod path;
mod reactions;
mod sampler;
mod spelling;

pub use branching::{Branching, Fates};
pub use ensemble::{Ensemble, LEVELS, Spread, quantile};
pub use error::StochasticError;
pub(crate) use reactions::Reactions;
pub use sampler::{Algorithm, Outbreak, Run, Sampler, Settings};
