//! The analysis of typed models, tested through the crate's public interface against closed forms.

mod delays;
mod diagrams;
mod eigenvalues;
mod equilibria;
mod formulas;
mod large;
mod limits;
mod maps;
mod reference;
mod rules;
mod spellings;
mod support;
mod thresholds;
