//! The pictures of the analysis views, and what each shows until the reader chooses.

pub mod branches;
pub mod defaults;
mod measured;
pub mod spectrum;
pub mod threshold;

pub(crate) use measured::measure_title;
pub use measured::measured_map;
