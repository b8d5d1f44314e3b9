//! Limiar's built-in models, with their sources and figures.
//!
//! ```
//! let ross = limiar_catalog::find("ross").unwrap();
//! assert!((ross.model().defaults().r0().unwrap() - 4.5).abs() < 1e-9);
//! ```

#![warn(missing_docs)]

#[doc(hidden)]
pub mod figures;
#[doc(hidden)]
pub mod lessons;
mod models;
mod reduction;
mod sources;

#[doc(hidden)]
pub use figures::{Figure, figure, figures};
pub use models::{CLASSICS, Disease, Entry, MODELS, classics, find};
#[doc(hidden)]
pub use reduction::{Reduction, reduction};
pub use sources::{SOURCES, Source, source};
