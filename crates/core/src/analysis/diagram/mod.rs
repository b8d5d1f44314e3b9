//! A bifurcation diagram. Equilibria are searched for at several values across the sweep, so that branches that touch
//! no other are found too; each is followed both ways, and wherever another branch crosses, that one as well.

mod bifurcation;
mod continuation;
mod curve;

pub use bifurcation::{Bifurcation, BifurcationKind};
use bifurcation::{Crossing, corner_folds};
use continuation::Path;
use curve::{Curve, Point, SWEEP, distance};

use super::faces::Face;
use super::search::Reach;
use super::steady::Steady;
use super::{Remark, Stability};
use crate::limits::{MAX_STATES_FOR_DIAGRAMS, STATES_IN_A_FRAME};
use crate::locale::Language;
use crate::model::{Instance, Quantity, SliderRange};

const MAX_BRANCHES: usize = 40;
/// Positions along the sweep, none of them round, since special things happen at round values.
const SEARCHES: [f64; 11] = [0.5137, 0.9973, 0.0031, 0.2609, 0.7561, 0.1277, 0.3851, 0.6343, 0.8783, 0.0523, 0.0167];

/// The equilibria as one input varies.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Diagram {
    /// Feasible or not.
    pub branches: Vec<Branch>,
    /// Those on feasible branches, by increasing value.
    pub points: Vec<Bifurcation>,
    /// What limits the diagram.
    pub remarks: Vec<Remark>,
}

/// Equilibria in their order along a curve. Where stability or feasibility changes, two points all but coincide.
#[derive(Clone, Debug, PartialEq)]
pub struct Branch {
    /// Never empty.
    pub points: Vec<BranchPoint>,
}

/// One equilibrium on a [`Branch`].
#[derive(Clone, Debug, PartialEq)]
pub struct BranchPoint {
    /// Of the input that is varied.
    pub value: f64,
    /// A value for each of the model's states.
    pub state: Vec<f64>,
    /// As [`super::Equilibrium::feasible`].
    pub feasible: bool,
    /// Whether it attracts the states near it.
    pub stable: bool,
    /// Whether it is an unstable spiral, round which [`Instance::oscillation`] may find a cycle.
    pub spirals_out: bool,
}

/// Why no diagram is drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DiagramError {
    /// Only a parameter or an initial value can be varied.
    NotAnInput,
    /// The ends are equal, not finite, or refused by the model.
    BadRange,
    /// The model has too many states.
    TooLarge {
        /// The most that it may have.
        limit: usize,
    },
}

mod words {
    crate::phrases! {
        NOT_AN_INPUT: "Only a parameter or an initial value can be swept.",
            "Só é possível variar um parâmetro ou um valor inicial.";
        BAD_RANGE: "The sweep needs two different, finite ends that the model accepts; on a log scale both must be above 0.",
            "A varredura precisa de dois extremos diferentes e finitos que o modelo aceite; em escala logarítmica, ambos devem ser maiores que 0.";
        TOO_LARGE: "Bifurcation diagrams are limited to models of {limit} states.",
            "Os diagramas de bifurcação se limitam a modelos de até {limit} estados.";
    }
}

impl DiagramError {
    /// A sentence for the user.
    pub fn message(self, language: Language) -> String {
        match self {
            Self::NotAnInput => words::NOT_AN_INPUT.get(language).to_owned(),
            Self::BadRange => words::BAD_RANGE.get(language).to_owned(),
            Self::TooLarge { limit } => words::TOO_LARGE.fill(language, &[("limit", &limit.to_string())]),
        }
    }
}

crate::english_error!(DiagramError);

impl Instance {
    /// The equilibria as a parameter or an initial value goes over a range, whose ends may come in either order.
    ///
    /// ```
    /// use limiar_core::analysis::BifurcationKind;
    /// use limiar_core::{Model, model::SliderRange};
    ///
    /// let sis = Model::parse("param beta = 2\nstate I = 0.1\nI' = beta * I * (1 - I) - I")?;
    /// let range = SliderRange { low: 0.5, high: 3.0, log: false };
    /// let threshold = &sis.defaults().bifurcations(sis.input("beta")?, range).unwrap().points[0];
    /// assert!(threshold.kind == BifurcationKind::Transcritical && (threshold.value - 1.0).abs() < 1e-4);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn bifurcations(&self, input: Quantity, range: SliderRange) -> Result<Diagram, DiagramError> {
        self.model().input_index(input).ok_or(DiagramError::NotAnInput)?;
        if self.model().states.len() > MAX_STATES_FOR_DIAGRAMS {
            return Err(DiagramError::TooLarge { limit: MAX_STATES_FOR_DIAGRAMS });
        }
        let range =
            if range.low > range.high { SliderRange { low: range.high, high: range.low, ..range } } else { range };
        if !(range.low < range.high && (range.high - range.low).is_finite() && (!range.log || range.low > 0.0)) {
            return Err(DiagramError::BadRange);
        }
        // What such an event leaves behind jumps as the input moves, so there is no branch to follow.
        if self.has_state_triggers() {
            return Ok(Diagram { remarks: vec![Remark::RepeatedEvents], ..Diagram::default() });
        }
        let ordinary = SEARCHES.iter().find_map(|&position| self.with_input(input, range.value_at(position)).ok());
        let reference = match Steady::in_the_long_run(&ordinary.ok_or(DiagramError::BadRange)?) {
            Ok(reference) => reference,
            Err(remark) => return Ok(Diagram { remarks: vec![remark], ..Diagram::default() }),
        };
        let curve =
            Curve { instance: self, input, range, units: reference.settled.scales.clone(), reference, effort: 0.0 };
        let reach = if self.model().states.len() > STATES_IN_A_FRAME { Reach::Feasible } else { Reach::Everywhere };
        let mut survey =
            Survey { curve, paths: Vec::new(), crossings: Vec::new(), has_continuum: false, is_whole: true, reach };
        for (face, seed) in survey.seeds() {
            survey.explore(face, seed);
        }
        Ok(survey.into_diagram())
    }
}

struct Survey<'a> {
    curve: Curve<'a>,
    paths: Vec<Path>,
    crossings: Vec<Crossing>,
    has_continuum: bool,
    is_whole: bool,
    /// A model with many groups has more infeasible branches than could be followed, and none is looked for.
    reach: Reach,
}

impl Survey<'_> {
    /// Points to start from, the feasible first. It also sets the curve's units from them.
    fn seeds(&mut self) -> Vec<(Face, Point)> {
        let curve = &mut self.curve;
        let present = curve.range.position_of(curve.instance.value(curve.input)) + 1.3e-6;
        let mut found = Vec::new();
        for position in SEARCHES.into_iter().chain([present]).filter(|&position| 0.0 < position && position < 1.0) {
            let Some(mut equations) = curve.equations_at(position * SWEEP) else { continue };
            let roots = equations.search(self.reach);
            self.has_continuum |= roots.continuum.is_some_and(|root| equations.is_feasible(&root));
            self.is_whole &= !roots.is_cut_short;
            for root in roots.isolated {
                found.push((equations.is_feasible(&root), equations.face_through(&root), root, position * SWEEP));
            }
            curve.effort += equations.effort;
        }
        for (i, unit) in curve.units.iter_mut().enumerate() {
            let sizes = found.iter().filter(|(feasible, _, root, _)| *feasible && root[i] != 0.0);
            let (sum, count) = sizes.fold((0.0, 0.0), |(sum, count), seed| (sum + seed.2[i].abs().ln(), count + 1.0));
            *unit = 0.2 * if count > 0.0 { (sum / count).exp() } else { *unit };
        }
        let mut seeds = Vec::new();
        for wanted in [true, false] {
            for (_, face, root, progress) in found.iter().filter(|seed| seed.0 == wanted) {
                let seed = curve.correct(face, &curve.place_of(root, *progress), &curve.along_sweep());
                seeds.extend(seed.map(|seed| (face.clone(), seed)));
            }
        }
        seeds
    }

    /// Follows the branch through a point, and all that cross it.
    fn explore(&mut self, face: Face, seed: Point) {
        let mut pending = vec![(face, seed)];
        while let Some((face, seed)) = pending.pop() {
            let is_inside = 0.0 < seed.progress() && seed.progress() < SWEEP;
            let is_wanted = seed.feasible || self.reach == Reach::Everywhere;
            if !is_inside || !is_wanted || self.paths.iter().any(|path| path.passes_through(&face, &seed)) {
                continue;
            }
            if self.paths.len() == MAX_BRANCHES || self.curve.effort > self.curve.budget() {
                self.is_whole = false;
                return;
            }
            let (mut path, is_whole) = self.curve.follow(face, seed, &self.paths);
            self.is_whole &= is_whole;
            for mut crossing in self.curve.mark_changes(&mut path) {
                let known = self.crossings.iter().position(|known| known.is_same_as(&crossing));
                if known.is_some_and(|known| self.crossings[known].free <= crossing.free) {
                    continue;
                }
                if crossing.kind == BifurcationKind::Transcritical {
                    let others = self.curve.switch_branch(&mut crossing);
                    // Nothing feasible is born there, and nothing gains or loses its stability.
                    let is_idle = crossing.stays_unstable
                        && !others.is_empty()
                        && others.iter().all(|(_, other)| !other.feasible);
                    pending.extend(others);
                    if is_idle {
                        continue;
                    }
                }
                match known {
                    Some(known) => self.crossings[known] = crossing,
                    None => self.crossings.push(crossing),
                }
            }
            self.paths.push(path);
        }
    }

    fn into_diagram(self) -> Diagram {
        let Self { curve, paths, mut crossings, has_continuum, is_whole, .. } = self;
        for fold in corner_folds(&paths) {
            if !crossings.iter().any(|known| distance(&known.point.place, &fold.point.place) < 1e-3) {
                crossings.push(fold);
            }
        }
        let branch_point = |point: &Point| BranchPoint {
            value: curve.value(point.progress()),
            state: curve.reference.without_counters(&point.state),
            feasible: point.feasible,
            stable: point.stability.is_stable(),
            spirals_out: point.stability == Stability::UnstableSpiral,
        };
        let paths = paths.iter().filter(|path| path.points.len() > 1);
        let branches: Vec<_> =
            paths.map(|path| Branch { points: path.points.iter().map(branch_point).collect() }).collect();
        let mut points: Vec<Bifurcation> = Vec::new();
        for Crossing { kind, point, frequency, .. } in crossings {
            let BranchPoint { value, state, .. } = branch_point(&point);
            let is_zero = curve.range.low < 0.0 && value.abs() < 1e-10 * (curve.range.high - curve.range.low);
            let value = if is_zero { 0.0 } else { value };
            points.insert(
                points.partition_point(|other| other.value <= value),
                Bifurcation { kind, value, state, frequency },
            );
        }
        let is_empty = !has_continuum && !branches.iter().flat_map(|branch| &branch.points).any(|point| point.feasible);
        let remarks = Remark::that_apply(is_empty, has_continuum, curve.reference.follows_changes, !is_whole);
        Diagram { branches, points, remarks }
    }
}

impl Crossing {
    fn is_same_as(&self, other: &Self) -> bool {
        let is_junction = |kind| matches!(kind, BifurcationKind::Transcritical | BifurcationKind::Pitchfork);
        let apart = distance(&self.point.place, &other.point.place);
        if is_junction(self.kind) && is_junction(other.kind) {
            apart < 1e-3
        } else {
            self.kind == other.kind && apart < 1e-6
        }
    }
}
