//! Finds where stability changes along a branch, by bisecting on the real part of the root that crosses the axis, and
//! names the change. One test serves every kind, and delay models too.

use super::continuation::Path;
use super::curve::{Curve, Point, SWEEP, chord, distance, unit};
use crate::analysis::faces::Face;
use crate::analysis::matrix::{add_scaled, between};
use crate::analysis::{Matrix, Stability};
use crate::locale::Language;

/// Two paths that stop this near each other, in the curve's coordinates, meet.
const MEETING: f64 = 1e-5;

/// How the equilibria change at a [`Bifurcation`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum BifurcationKind {
    /// Two branches cross, as at R₀ = 1.
    Transcritical,
    /// Two equilibria meet and vanish.
    Fold,
    /// An oscillation is born.
    Hopf,
    /// Two branches cross, and one of them lies wholly on one side, as symmetry demands.
    Pitchfork,
}

/// A point of a diagram at which equilibria appear, cross or change stability.
#[derive(Clone, Debug, PartialEq)]
pub struct Bifurcation {
    /// What happens there.
    pub kind: BifurcationKind,
    /// Of the input that is varied.
    pub value: f64,
    /// The equilibrium there.
    pub state: Vec<f64>,
    /// At a Hopf point, the angular frequency: the period is 2π over it.
    pub frequency: Option<f64>,
}

mod words {
    crate::phrases! {
        TRANSCRITICAL: "transcritical", "transcrítica";
        FOLD: "fold", "sela-nó";
        HOPF: "Hopf", "Hopf";
        PITCHFORK: "pitchfork", "forquilha";
    }
}

impl BifurcationKind {
    /// Its name in the JavaScript package.
    pub fn id(self) -> &'static str {
        ["transcritical", "fold", "hopf", "pitchfork"][self as usize]
    }

    /// As the app writes it.
    pub fn name(self, language: Language) -> &'static str {
        [words::TRANSCRITICAL, words::FOLD, words::HOPF, words::PITCHFORK][self as usize].get(language)
    }
}

#[derive(Clone)]
pub(super) struct Crossing {
    pub kind: BifurcationKind,
    pub point: Point,
    pub frequency: Option<f64>,
    /// How many states were free. With fewer, more of them are exactly 0.
    pub free: usize,
    /// Whether the branch is unstable on both sides.
    pub stays_unstable: bool,
}

impl Curve<'_> {
    /// Finds the bifurcations on the feasible part of a path. They, and the points at which it stops being feasible,
    /// are put into it, so that solid and dashed lines meet exactly.
    pub fn mark_changes(&mut self, path: &mut Path) -> Vec<Crossing> {
        let (mut crossings, mut marked) = (Vec::new(), path.points[..1].to_vec());
        for (index, pair) in path.points.windows(2).enumerate() {
            let (a, b) = (&pair[0], &pair[1]);
            let mut inserted = Vec::new();
            // A rate of 0 at the sweep's end may leave a root at 0, which crosses nothing.
            let is_neutral_end = (index == 0 && a.stability == Stability::Undecided)
                || (index + 2 == path.points.len() && b.stability == Stability::Undecided);
            let mut k = a.unstable.min(b.unstable);
            while k < a.unstable.max(b.unstable) && (a.feasible || b.feasible) && !is_neutral_end {
                let (stable, unstable) = if a.unstable > k { (b, a) } else { (a, b) };
                // A further pair that crosses where the equilibrium is already unstable changes nothing to be seen.
                if k > 0 && (unstable.unstable - k).is_multiple_of(2) && unstable.roots[k].im != 0.0 {
                    k += 2;
                    continue;
                }
                let is_stable = |point: &Point| point.roots.get(k).is_none_or(|root| root.re <= 0.0);
                let [mut before, after] = self.bisect(&path.face, stable, unstable, &is_stable);
                // Too near the axis to be judged alone, it ends the stretch that it belongs to.
                before.stability = if k == stable.unstable { stable.stability } else { before.stability };
                let is_inside = (1e-8..SWEEP - 1e-8).contains(&after.progress());
                let crossing = classify(a, b, &after, k, path.face.free.len());
                k += 1 + usize::from(crossing.as_ref().is_some_and(|crossing| crossing.frequency.is_some()));
                crossings.extend(crossing.filter(|_| is_inside && (before.feasible || after.feasible)));
                inserted.extend([before, after]);
            }
            if a.feasible != b.feasible && inserted.is_empty() {
                inserted.extend(self.bisect(&path.face, a, b, &|point| point.feasible == a.feasible));
            }
            let first = marked.len();
            for point in inserted {
                let is_nearer = |other: &Point| distance(&a.place, &other.place) <= distance(&a.place, &point.place);
                marked.insert(first + marked[first..].partition_point(is_nearer), point);
            }
            marked.push(b.clone());
        }
        path.points = marked;
        crossings
    }

    /// The last point from `a` that passes a test, and the first that does not.
    fn bisect(&mut self, face: &Face, a: &Point, b: &Point, passes: &dyn Fn(&Point) -> bool) -> [Point; 2] {
        let (normal, mut ends) = (unit(chord(&a.place, &b.place)), [a.clone(), b.clone()]);
        for _ in 0..36 {
            let guess = between(&ends[0].place, &ends[1].place, 0.5);
            let width = distance(&ends[0].place, &ends[1].place);
            if width < 1e-11 || self.effort > 1.5 * self.budget() {
                break;
            }
            match self.correct(face, &guess, &normal) {
                Some(middle) if distance(&middle.place, &guess) < width => {
                    let side = usize::from(!passes(&middle));
                    ends[side] = middle;
                }
                _ => break,
            }
        }
        ends
    }

    /// A point of the other branch on each side of a crossing. They lie along the direction at right angles to this
    /// branch in which the bordered Jacobian is singular.
    pub fn switch_branch(&mut self, crossing: &mut Crossing) -> Vec<(Face, Point)> {
        let (at, whole) = (&crossing.point, self.reference.whole_space());
        let Some((matrix, _, mut equations)) = self.bordered(&whole, &at.place, &at.tangent) else { return Vec::new() };
        let mut direction = unit(self.spread(&whole, &nearly_null_vector(matrix)));
        direction.iter_mut().filter(|x| x.abs() < 1e-7).for_each(|x| *x = 0.0);
        let mut seeds = Vec::new();
        for length in [1e-3, -1e-3] {
            let mut guess = at.place.clone();
            add_scaled(&mut guess, length, &direction);
            let face = equations.face_through(&self.state_at(&guess));
            let Some(mut seed) = self.correct(&face, &guess, &direction) else { continue };
            // The other branch may lie on a face, which shows only now.
            seed.place.iter_mut().filter(|u| u.abs() < 1e-11).for_each(|u| *u = 0.0);
            let face = equations.face_through(&self.state_at(&seed.place));
            seeds.extend(self.correct(&face, &seed.place, &direction).map(|seed| (face, seed)));
        }
        if let [(_, one), (_, other)] = seeds.as_slice() {
            let [one, other] = [one, other].map(|seed| seed.progress() - at.progress());
            if (one - other).abs() < 0.1 * (one + other).abs() && (one + other).abs() > 1e-9 {
                crossing.kind = BifurcationKind::Pitchfork;
            }
        }
        seeds
    }
}

/// The folds that are too sharp to be followed round, as at the corner of a `min`: two paths stop at one point, and
/// both come from the same side.
pub(super) fn corner_folds(paths: &[Path]) -> Vec<Crossing> {
    let mut ends = Vec::new();
    for Path { face, points } in paths {
        for (end, rest) in
            [(points.first(), points.iter().collect::<Vec<_>>()), (points.last(), points.iter().rev().collect())]
        {
            let Some(end) = end.filter(|end| end.feasible && (1e-8..SWEEP - 1e-8).contains(&end.progress())) else {
                continue;
            };
            let earlier = rest.into_iter().find(|point| distance(&point.place, &end.place) > 10.0 * MEETING);
            ends.extend(earlier.map(|earlier| (end, earlier, face.free.len())));
        }
    }
    let mut folds = Vec::new();
    for (index, &(end, earlier, free)) in ends.iter().enumerate() {
        let meets = |&(other, before, _): &(&Point, &Point, usize)| {
            distance(&end.place, &other.place) < MEETING
                && (earlier.progress() < end.progress()) == (before.progress() < other.progress())
                && earlier.unstable.abs_diff(before.unstable) % 2 == 1
        };
        if ends[..index].iter().any(meets) {
            let kind = BifurcationKind::Fold;
            folds.push(Crossing { kind, point: end.clone(), frequency: None, free, stays_unstable: false });
        }
    }
    folds
}

/// What happens at `point`, between `a` and `b`, where the `k`th root changes sides. `None` if it jumps across.
fn classify(a: &Point, b: &Point, point: &Point, k: usize, free: usize) -> Option<Crossing> {
    let root = point.roots.get(k)?;
    let swing: f64 = [a, b].iter().filter_map(|end| end.roots.get(k)).map(|root| root.re.abs()).sum();
    let turns_back = a.advance() * b.advance() <= 0.0 && a.orientation == b.orientation;
    let frequency =
        Some(root.im.abs()).filter(|&frequency| frequency > 100.0 * root.re.abs() && frequency > 1e-4 * swing);
    let kind = match frequency {
        Some(_) => BifurcationKind::Hopf,
        None if turns_back && point.advance().abs() < 0.05 * (a.advance() - b.advance()).abs() => BifurcationKind::Fold,
        None => BifurcationKind::Transcritical,
    };
    // A corner, as of a `min`, can turn a branch back with no root passing through 0.
    let is_continuous = root.re.abs() <= 0.05 * swing || a.orientation != b.orientation;
    let kind = if is_continuous { kind } else { turns_back.then_some(BifurcationKind::Fold)? };
    Some(Crossing {
        kind,
        point: point.clone(),
        frequency: frequency.filter(|_| is_continuous),
        free,
        stays_unstable: k > 0,
    })
}

/// By a step of inverse iteration.
fn nearly_null_vector(matrix: Matrix) -> Vec<f64> {
    matrix.null_vectors(0.0).pop().unwrap_or_else(|| {
        let mut vector: Vec<f64> = (0..matrix.size()).map(|row| 1.0 + (row as f64).sqrt()).collect();
        for _ in 0..2 {
            matrix.clone().solve(&mut vector, 0.0);
            vector = unit(vector);
        }
        vector
    })
}
