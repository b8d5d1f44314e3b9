//! A model with its current values as a script for another program, which prints or draws its states over time.
//!
//! Formulas are written from the syntax tree, so that a student finds their own equations in the script.
//!
//! ```
//! use limiar_core::{Model, locale::Language};
//! use limiar_export::{Target, script};
//!
//! let model = Model::parse("param k = 1\nstate x = 1\nx -> : k * x")?;
//! let python = script(&model.defaults(), 10.0, Target::Python, Language::English).unwrap();
//! assert!(python.contains("solve_ivp"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

#![warn(missing_docs)]

mod formula;
mod names;
mod plan;
mod python;
mod r;
mod refusal;
mod words;
mod xppaut;

use limiar_core::Instance;
use limiar_core::locale::Language;
#[doc(hidden)]
pub use names::in_ascii;
pub use refusal::{Obstacle, Refusal};

/// A program to write a script for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    /// With SciPy.
    Python,
    /// With deSolve.
    R,
    /// Ermentrout's XPPAUT.
    Xppaut,
}

impl Target {
    /// In the order of the app's buttons.
    pub const ALL: [Self; 3] = [Self::Python, Self::R, Self::Xppaut];

    /// With the library that its script needs.
    pub fn name(self) -> &'static str {
        ["Python (SciPy)", "R (deSolve)", "XPPAUT"][self as usize]
    }

    /// Of its files, without the dot.
    pub fn extension(self) -> &'static str {
        ["py", "R", "ode"][self as usize]
    }
}

/// The script runs from 0 to `until`. Its comments are in `language`.
pub fn script(instance: &Instance, until: f64, target: Target, language: Language) -> Result<String, Refusal> {
    let write = [python::script, r::script, xppaut::script][target as usize];
    plan::Plan::new(instance, until, target, language).and_then(write).map_err(|obstacle| Refusal { target, obstacle })
}
