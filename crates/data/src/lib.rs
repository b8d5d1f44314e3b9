//! From a file of measurements to fitted values: bytes → [`Extract`] → [`Matched`] to one model → [`fit::Estimation`].
//!
//! Nothing is guessed silently. A shape that can be read in two ways is a [`Doubt`], settled in the [`Selection`]; such
//! a cell is a [`Question`], settled in the [`Choices`]; and what was skipped is a [`Note`].
//!
//! For one column of times, states measured at them and plain least squares, there is a shorter way:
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
mod doubt;
mod error;
pub mod example;
mod extract;
pub mod fit;
mod matched;
mod measured;
mod noise;
mod note;
mod observations;
mod question;
mod selection;
mod setup;
mod table;
mod time_unit;

pub use data_set::{DataSet, MOST_STORED_BYTES, Parcel, Source};
pub use doubt::Doubt;
pub use error::DataError;
pub use extract::{Extract, ExtractError, Shape, Step, WORKBOOK_HEAD, is_workbook};
pub use matched::{Matched, measures, usual_count};
pub use measured::{Measure, Measured, ObservationModel};
pub use noise::Noise;
pub use note::{Note, Remark};
pub use observations::{Misfit, Observations, Observed, matches, residuals};
pub use question::{Answer, Choices, DecimalMark, Place, Question, Reading};
pub use selection::{Blank, Conversion, Gaps, Pick, Repeats, Reply, Selection};
pub use setup::Setup;
pub use table::{Column, MOST_BYTES, Table, Timeline, calendar};
pub use time_unit::TimeUnit;
