//! The language and the solver, tested through the crate's public interface.

mod class_notes;
mod delays;
mod derivatives;
mod errors;
mod events;
mod formulas;
mod hard_runs;
mod indices;
mod mating;
mod methods;
mod negative;
mod pasted;
mod properties;
mod support;
mod tables;
mod triggers;
