//! The four views of a model's long run: its equilibria, R₀, bifurcations and maps.

mod bifurcations;
pub(super) mod choices;
mod derivation;
mod equilibria;
mod generations;
mod infected;
mod maps;
mod matrix;
mod r0;
mod stability;

pub use bifurcations::bifurcations;
pub use equilibria::equilibria;
pub use maps::maps;
pub use r0::r0;
