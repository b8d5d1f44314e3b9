//! The catalogue's tests, in one program so that they link once.

mod analysis;
mod classics;
mod closed_forms;
mod cohort;
mod comparisons;
mod departures;
mod derived;
mod descriptions;
mod figures;
mod reference;
mod relations;
mod support;
mod treatment;
