//! What the equilibria alone say of where a run will go, and whether it takes a run to tell.

use super::faces::Face;
use super::search::Reach;
use super::steady::Steady;
use super::{Stability, eigenvalues};

#[derive(Clone, Default)]
pub(super) struct Prospect {
    /// For each feasible equilibrium, in a fixed order: which states are present, and whether it is stable.
    pub kinds: Vec<(Vec<bool>, bool)>,
    /// The only stable equilibrium, if no other divides the runs.
    pub attractor: Option<Vec<f64>>,
    pub needs_run: bool,
}

impl Steady {
    /// The face that a run stays on: with no infection at the start, there is never any.
    pub fn face_of_run(&mut self) -> Face {
        if self.follows_changes { self.whole_space() } else { self.face_through(&self.start.clone()) }
    }

    /// The stability, and whether the rightmost root is complex. An odd number of positive real eigenvalues with the
    /// lags at 0 proves a positive real root at any lags, since the determinant at λ = 0 does not depend on them.
    fn quick_verdict(&mut self, face: &Face, root: &[f64]) -> (Stability, bool) {
        if self.totals.is_empty() && !self.settled.system().lagged.is_empty() {
            self.evaluate(root);
            let values = eigenvalues(&self.jacobian.part(&face.free)).unwrap_or_default();
            let noise = 1e-9 * values.last().map_or(0.0, |value| value.norm());
            let is_odd = values.iter().filter(|value| value.re > 0.0).count() % 2 == 1;
            if is_odd && values.iter().all(|value| value.re.abs() > noise) {
                return (Stability::Saddle, false);
            }
        }
        let at = self.linearise(face, root);
        (at.stability, at.roots.first().is_some_and(|root| root.im > 0.0))
    }

    pub fn prospect(&mut self) -> Prospect {
        let (roots, face) = (self.search(Reach::Feasible), self.face_of_run());
        let mut prospect = Prospect { needs_run: roots.continuum.is_some(), ..Prospect::default() };
        for root in roots.isolated {
            if self.states.iter().all(|i| root[*i] == 0.0 || face.free.contains(i)) && self.is_feasible(&root) {
                let (stability, is_centre) = self.quick_verdict(&face, &root);
                prospect.needs_run |= !stability.is_stable() && !stability.is_unstable() && !is_centre;
                let kind = (root.iter().map(|&x| x != 0.0).collect(), stability.is_stable());
                prospect.kinds.insert(prospect.kinds.partition_point(|known| *known < kind), kind);
                if stability.is_stable() {
                    prospect.needs_run |= prospect.attractor.replace(root).is_some();
                }
            }
        }
        // An unstable point with every state present, such as a breakpoint, may divide the runs.
        let is_interior = |(present, stable): &(Vec<bool>, bool)| !stable && face.free.iter().all(|&i| present[i]);
        prospect.needs_run |= prospect.attractor.is_some() && prospect.kinds.iter().any(is_interior);
        prospect.attractor = prospect.attractor.filter(|_| !prospect.needs_run);
        prospect
    }
}
