//! What a model does in the long run, from its text alone: equilibria, their stability, R₀, bifurcations and maps.
//!
//! The layers are `settled` (the rates once lags have passed and time no longer matters) → `totals` (what is
//! conserved) → `steady` (the equations of an equilibrium) → `newton` → `search`; the public analyses stand on those.
//!
//! ```
//! use limiar_core::Model;
//!
//! let sis = Model::parse("state S = 99\nstate I = 1\nS -> I : 0.004 * S * I\nI -> S : 0.1 * I\ninfected I")?.defaults();
//! assert!((sis.r0()? - 4.0).abs() < 1e-9);
//! let equilibria = sis.equilibria();
//! let endemic = equilibria.endemic().unwrap();
//! assert!(endemic.is_stable() && (endemic.state[1] - 75.0).abs() < 1e-9);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod characteristic;
mod destination;
mod diagram;
mod disease_free;
mod eigen;
mod equilibria;
mod exponential;
mod faces;
mod feasible;
mod field;
mod map;
mod matrix;
mod newton;
mod numbers;
mod oscillation;
mod prospect;
mod remark;
mod reproduction;
mod search;
mod settled;
mod stability;
mod steady;
mod threshold;
mod timing;
mod totals;

pub use diagram::{Bifurcation, BifurcationKind, Branch, BranchPoint, Diagram, DiagramError};
pub use eigen::eigenvalues;
pub use equilibria::{Equilibria, Equilibrium, Infection};
pub use field::{Field, Slice};
pub use map::Measure;
pub use matrix::Matrix;
pub(crate) use matrix::largest;
pub use num_complex::Complex64 as Complex;
pub use oscillation::Oscillation;
pub use remark::Remark;
pub use reproduction::{Choice, NextGeneration, R0Error, Threshold};
pub(crate) use reproduction::{Fate, Frozen, Place};
pub use stability::{SaddleDirections, Stability};
pub use totals::Total;
