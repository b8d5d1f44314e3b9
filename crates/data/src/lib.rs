//! From a file of measurements to fitted values: bytes → [`Table`] → [`Observations`] of one model → [`fit`].
//!
//! Nothing is guessed silently. What can be read in two ways is a [`Question`], settled in the [`Choices`], and what
//! was skipped or assumed is a [`Note`].
//!
//! ```
//! use limiar_core::Model;
//! use limiar_data::fit::{Fitting, Free};
//! use limiar_data::{Choices, Observations, Table};
//!
//! let model = Model::parse("param k = 1\nstate x = 8\nx -> : k * x")?.defaults();
//! let choices = Choices::default();
//! let table = Table::read(b"t;x\n1;4\n2;2\n4;0,5", &choices.reading)?;
//! let observations = Observations::new(&table, &model, &choices)?;
//! let fit = Fitting::new(&model, observations.series, &[Free::named("k")])?.finish()?;
//! assert!((fit.estimates[0].value - 2.0_f64.ln()).abs() < 1e-6);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod data_set;
mod error;
pub mod example;
pub mod fit;
mod noise;
mod note;
mod observations;
mod question;
mod table;
mod time_unit;

pub use data_set::{DataSet, MOST_STORED_BYTES, Parcel, Source};
pub use error::DataError;
pub use noise::Noise;
pub use note::{Note, Remark};
pub use observations::{Misfit, Observations, Observed, matches, residuals};
pub use question::{Answer, Choices, DecimalMark, Place, Question, Reading};
pub use table::{Column, MOST_BYTES, Table, Timeline};
pub use time_unit::TimeUnit;
