//! How equilibria are marked on the plots.

use limiar_core::analysis::{Equilibria, Equilibrium, Infection, Stability};
use limiar_core::locale::Phrase;
use limiar_plots::Glyph;

pub fn glyph(stability: Stability) -> Glyph {
    match stability {
        Stability::StableNode | Stability::StableSpiral => Glyph::Filled,
        Stability::UnstableNode | Stability::UnstableSpiral => Glyph::Hollow,
        Stability::Saddle => Glyph::Half,
        Stability::Undecided => Glyph::Cross,
    }
}

/// What the glyph stands for, in an exported plot.
pub fn name(stability: Stability) -> Phrase {
    match glyph(stability) {
        Glyph::Filled => Phrase::new("stable equilibrium", "equilíbrio estável"),
        Glyph::Hollow => Phrase::new("unstable equilibrium", "equilíbrio instável"),
        Glyph::Half => Phrase::new("saddle", "sela"),
        _ => Phrase::new("equilibrium, stability not decided", "equilíbrio de estabilidade inconclusiva"),
    }
}

/// Those that are points on a plot: feasible, and not part of a continuum.
pub fn marked(equilibria: &Equilibria) -> impl Iterator<Item = &Equilibrium> {
    equilibria.feasible().filter(|point| point.isolated)
}

/// Those worth a level on the time series: the endemic ones, or where there are none, where it ends instead.
pub fn levels(equilibria: &Equilibria) -> Vec<&Equilibrium> {
    const MOST: usize = 3;
    let is_telling = |point: &&Equilibrium| match point.infection {
        Some(Infection::Endemic) => true,
        Some(Infection::DiseaseFree) => point.is_stable() && equilibria.endemic().is_none(),
        None => point.is_stable() || !point.state.contains(&0.0),
    };
    marked(equilibria).filter(is_telling).take(MOST).collect()
}
