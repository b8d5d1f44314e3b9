//! From a file of measurements to fitted values.
//!
//! Nothing is guessed silently: a cell that can be read in two ways is a [`Question`], settled in the [`Choices`].
//! The interface here takes one column of times, states measured at them and least squares. Registries' tables and
//! likelihoods go `Extract` → `Matched` → `fit::Estimation`, which the JavaScript package wraps.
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

#![warn(missing_docs)]

#[doc(hidden)]
mod data_set;
#[doc(hidden)]
mod doubt;
mod error;
#[doc(hidden)]
pub mod example;
#[doc(hidden)]
mod extract;
pub mod fit;
#[doc(hidden)]
mod matched;
#[doc(hidden)]
mod measured;
#[doc(hidden)]
mod noise;
#[doc(hidden)]
mod note;
mod observations;
mod question;
#[doc(hidden)]
mod selection;
#[doc(hidden)]
mod setup;
mod table;
#[doc(hidden)]
mod time_unit;

#[doc(hidden)]
pub use data_set::{DataSet, MOST_STORED_BYTES, Parcel, Source};
#[doc(hidden)]
pub use doubt::Doubt;
pub use error::DataError;
#[doc(hidden)]
pub use extract::{Extract, ExtractError, Shape, Step, WORKBOOK_HEAD, is_workbook};
#[doc(hidden)]
pub use matched::{Matched, measures, usual_count};
#[doc(hidden)]
pub use measured::{Measure, Measured, ObservationModel};
#[doc(hidden)]
pub use noise::Noise;
#[doc(hidden)]
pub use note::{Note, Remark};
#[doc(hidden)]
pub use observations::{Misfit, matches, residuals};
pub use observations::{Observations, Observed};
pub use question::{Answer, Choices, DecimalMark, Place, Question, Reading};
#[doc(hidden)]
pub use selection::{Blank, Conversion, Gaps, Pick, Repeats, Reply, Selection};
#[doc(hidden)]
pub use setup::Setup;
#[doc(hidden)]
pub use table::calendar;
pub use table::{Column, MOST_BYTES, Table, Timeline};
#[doc(hidden)]
pub use time_unit::TimeUnit;
