//! How equilibria are marked on the plots.

use limiar_core::analysis::{Equilibria, Equilibrium, Infection, Stability};
use limiar_plots::Glyph;

pub fn glyph(stability: Stability) -> Glyph {
    match stability {
        Stability::StableNode | Stability::StableSpiral => Glyph::Filled,
        Stability::UnstableNode | Stability::UnstableSpiral => Glyph::Hollow,
        Stability::Saddle => Glyph::Half,
        Stability::Undecided => Glyph::Cross,
    }
}

/// Those that are points on a plot: feasible, and not part of a continuum.
pub fn marked(equilibria: &Equilibria) -> impl Iterator<Item = &Equilibrium> {
    equilibria.feasible().filter(|point| point.isolated)
}

/// Those worth a level on the time series. An unstable disease-free point would only double the lines.
pub fn levels(equilibria: &Equilibria) -> Vec<&Equilibrium> {
    const MOST: usize = 3;
    let is_telling = |point: &&Equilibrium| match point.infection {
        _ if point.is_stable() => true,
        Some(infection) => infection == Infection::Endemic,
        None => !point.state.contains(&0.0),
    };
    marked(equilibria).filter(is_telling).take(MOST).collect()
}
