//! The equations linearised at an equilibrium, on the level set of its totals, and the verdict that their roots give.

use super::characteristic::Spectrum;
use super::faces::Face;
use super::matrix::dot;
use super::settled::Linear;
use super::steady::Steady;
use super::{Complex, Matrix};
use crate::locale::Language;

/// How the states near an equilibrium move.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Stability {
    /// Straight in.
    StableNode,
    /// In, with oscillations.
    StableSpiral,
    /// Straight out.
    UnstableNode,
    /// Out, with oscillations.
    UnstableSpiral,
    /// In along some directions, and out along others.
    Saddle,
    /// The rightmost root is on the imaginary axis, where the linearised equations say nothing; or it cannot be found.
    Undecided,
}

mod words {
    crate::phrases! {
        STABLE_NODE: "stable node", "nó estável";
        STABLE_SPIRAL: "stable spiral", "foco estável";
        UNSTABLE_NODE: "unstable node", "nó instável";
        UNSTABLE_SPIRAL: "unstable spiral", "foco instável";
        SADDLE: "saddle", "ponto de sela";
        UNDECIDED: "not decided", "inconclusivo";
    }
}

impl Stability {
    /// False too where it is undecided.
    pub fn is_stable(self) -> bool {
        matches!(self, Self::StableNode | Self::StableSpiral)
    }

    /// False too where it is undecided.
    pub fn is_unstable(self) -> bool {
        matches!(self, Self::UnstableNode | Self::UnstableSpiral | Self::Saddle)
    }

    /// Its name in the JavaScript package.
    pub fn id(self) -> &'static str {
        ["stable-node", "stable-spiral", "unstable-node", "unstable-spiral", "saddle", "undecided"][self as usize]
    }

    /// As the app writes it.
    pub fn name(self, language: Language) -> &'static str {
        use words::*;
        [STABLE_NODE, STABLE_SPIRAL, UNSTABLE_NODE, UNSTABLE_SPIRAL, SADDLE, UNDECIDED][self as usize].get(language)
    }
}

/// The eigenvectors of a planar saddle, with an entry for every state. The separatrices leave along them.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct SaddleDirections {
    /// The eigenvector along which states approach.
    pub stable: Vec<f64>,
    /// The one along which they leave.
    pub unstable: Vec<f64>,
}

pub(super) struct Linearised {
    /// The states that the matrices' rows and columns stand for.
    pub states: Vec<usize>,
    pub linear: Linear,
    pub roots: Vec<Complex>,
    /// How many roots are clearly to the right of the axis.
    pub unstable: usize,
    pub stability: Stability,
}

impl Steady {
    /// Only disturbances within `face` count.
    pub fn linearise(&mut self, face: &Face, state: &[f64]) -> Linearised {
        let full = self.settled.linearise(state);
        let gross = self.settled.gross_jacobian();
        let on_face = self.totals.iter().filter(|total| face.free.contains(&total.dependent));
        let plain: Vec<_> = on_face.filter(|total| !total.spans_lag).collect();
        let states: Vec<usize> =
            face.free.iter().copied().filter(|&i| plain.iter().all(|total| total.dependent != i)).collect();
        let linear = full.map(&|matrix| {
            Matrix::from_fn(states.len(), &|row, column| {
                let (i, j) = (states[row], states[column]);
                matrix[(i, j)] - plain.iter().map(|total| matrix[(i, total.dependent)] * total.weights[j]).sum::<f64>()
            })
        });
        // Each total that could not be used to remove a state leaves a root at 0.
        let zeros = face.replaced_by.iter().flatten().count().saturating_sub(plain.len());
        let Spectrum { roots, is_complete, effort } = linear.spectrum(zeros).unwrap_or_default();
        self.effort += effort;

        // A root is 0 if it is far slower than the slowest process, or lost in the rounding of the fastest.
        let speeds = states.iter().map(|&i| gross[(i, i)]).filter(|&speed| speed > 0.0);
        let (slowest, fastest) = (speeds.clone().reduce(f64::min).unwrap_or(0.0), speeds.fold(0.0, f64::max));
        let margin = |root: &Complex| (1e-7 * slowest).max(1e-13 * fastest).max(1e-10 * root.im.abs());
        let unstable = roots.iter().filter(|root| root.re > margin(root)).count();
        let stable = roots.iter().filter(|root| root.re < -margin(root)).count();
        // Rounding can split a double real root into a pair, by the square root of the precision.
        let turns = roots.first().is_some_and(|root| root.im > 1e-6 * root.re.abs());
        // Runs visibly spiral even if a slower real root comes first. Every lag brings quick roots that do not count.
        let lag = self.settled.lags().pop().unwrap_or(0.0);
        let swings_visibly = |root: &Complex| root.im > root.re.abs() && root.im * lag < 2.0;
        let stability = match (unstable > 0, turns) {
            (true, true) => Stability::UnstableSpiral,
            (true, false) if stable > 0 => Stability::Saddle,
            (true, false) => Stability::UnstableNode,
            _ if !is_complete || roots.is_empty() || stable < roots.len() => Stability::Undecided,
            (false, true) => Stability::StableSpiral,
            (false, false) if roots.iter().any(swings_visibly) => Stability::StableSpiral,
            (false, false) => Stability::StableNode,
        };
        Linearised { states, linear, roots, unstable, stability }
    }

    pub fn saddle_directions(&self, at: &Linearised) -> Option<SaddleDirections> {
        let (&[i, j], &[unstable, stable]) = (at.states.as_slice(), at.roots.as_slice()) else { return None };
        let a = &at.linear.present;
        let direction = |root: f64| {
            // Either row of A − λ gives the eigenvector; the one whose diagonal cancels less is the more accurate.
            let (first, second) = (root - a[(0, 0)], root - a[(1, 1)]);
            let (x, y) = if first.abs() >= second.abs() { (a[(0, 1)], first) } else { (second, a[(1, 0)]) };
            let mut vector = vec![0.0; self.start.len()];
            (vector[i], vector[j]) = (x / x.hypot(y), y / x.hypot(y));
            self.totals.iter().for_each(|total| vector[total.dependent] = -dot(&total.weights, &vector));
            vector
        };
        (at.stability == Stability::Saddle && at.linear.delayed.is_empty())
            .then(|| SaddleDirections { stable: direction(stable.re), unstable: direction(unstable.re) })
    }
}
