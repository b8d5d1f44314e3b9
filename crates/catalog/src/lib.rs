//! Limiar's built-in models, with their sources and figures.

mod models;
mod sources;

pub use models::{Disease, Entry, MODELS, find};
pub use sources::{SOURCES, Source, source};
