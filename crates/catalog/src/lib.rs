//! Limiar's built-in models, with their sources and figures.

pub mod figures;
pub mod lessons;
mod models;
mod reduction;
mod sources;

pub use figures::{Figure, figure, figures};
pub use models::{CLASSICS, Disease, Entry, MODELS, classics, find};
pub use reduction::{Reduction, reduction};
pub use sources::{SOURCES, Source, source};
