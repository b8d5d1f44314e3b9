//! Global sensitivity analysis. `docs/uncertainty.md` gives the methods and their limits.
//!
//! A [`Study`] numbers all the sets of values that its [`Plan`] calls for. They can be evaluated in any order, by any
//! number of workers, and [`Study::findings`] reads the results.
//!
//! ```
//! use limiar_core::{Model, analysis::Measure};
//! use limiar_uncertainty::{Law, Plan, Study};
//!
//! let model = Model::parse("param k = 1\nstate x = 1\nx -> : k * x")?;
//! let vary = vec![(model.input("k")?, Law::Uniform { low: 0.01, high: 0.02 })];
//! let study = Study::new(&model.defaults(), Plan::new(vary, Measure::Final(model.input("x")?)))?;
//! let results: Vec<_> = (0..study.count()).map(|index| study.evaluate(index)).collect();
//! assert!(study.findings(&results).inputs[0].prcc.unwrap().value < -0.99);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

#![warn(missing_docs)]

mod findings;
mod law;
mod plan;
mod prcc;
mod sobol;
mod study;

pub use findings::{Estimate, Findings, Influence};
pub use law::Law;
pub use plan::{MOST_INPUTS, MOST_SAMPLES, Plan, PlanError};
pub use study::{Evaluation, Study};
