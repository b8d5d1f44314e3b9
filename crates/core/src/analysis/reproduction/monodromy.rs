//! The periodic R₀: the λ for which x′ = (F(t)/λ − V(t))x neither grows nor falls over one period.
//!
//! The period is cut into steps that end at every switch and event, and each step is the exponential of the matrix at
//! its middle. That is stable however stiff the model, and of second order, so halving the steps allows extrapolation.

use super::matrices::{Lineariser, Slopes};
use super::perron::spectral_radius;
use super::{Fate, Place};
use crate::analysis::Matrix;
use crate::analysis::matrix::largest;
use crate::analysis::settled::Settled;
use crate::model::Instance;
use crate::solve::Solution;
use crate::transmission::Split;

const FEWEST_STEPS: f64 = 24.0;
const STEPS_PER_CYCLE: f64 = 8.0;
/// The steps are halved until two estimates agree to this share, or until the work passes `MOST_WORK`.
const AGREEMENT: f64 = 1e-6;
/// If they are then still this far apart, there is no number.
const DISAGREEMENT: f64 = 2e-3;
/// In steps, times the cube of the number of infected states.
const MOST_WORK: usize = 50_000;
const MOST_HALVINGS: u32 = 6;
/// The check against the model's own Jacobian is made on the last steps, without extrapolation.
const AT_THRESHOLD: f64 = 1e-2;
/// The infection with which an event's effect is measured, as a share of the largest state.
const TRACE: f64 = 1e-12;

pub(super) struct Cycle<'a> {
    pub instance: &'a Instance,
    pub lineariser: Lineariser<'a>,
    /// One period without infection.
    pub orbit: &'a Solution,
    pub place: &'a Place,
    pub period: f64,
    /// How many times the quickest change repeats within it.
    pub cycles: f64,
}

struct Step {
    middle: f64,
    width: f64,
    /// What the events at its end do to a small infection.
    jump: Option<Matrix>,
}

impl Cycle<'_> {
    /// R₀, and whether the growth of a small infection bears it out. It is NaN if the steps never got short enough.
    pub fn threshold(&mut self, split: &Split) -> Option<(f64, bool)> {
        let mut estimates: Vec<f64> = Vec::new();
        let mut best = f64::NAN;
        for halvings in 0..=MOST_HALVINGS {
            let steps = self.steps(halvings);
            let slopes: Vec<Slopes> =
                steps.iter().map(|step| self.lineariser.at(split, &self.state_at(step.middle), step.middle)).collect();
            let (kept, averaged) = Slopes::mean(&slopes, steps.iter().map(|step| step.width / self.period));
            let parts: Vec<_> = slopes.iter().map(|slopes| (slopes.f.part(&kept), slopes.v.part(&kept))).collect();
            let growth = |scale: f64| {
                log_growth(&steps, &kept, &mut |index| {
                    let (f, v) = &parts[index];
                    Matrix::from_fn(kept.len(), &|i, j| scale * f[(i, j)] - v[(i, j)])
                })
            };
            let estimate = root(&growth, estimates.last().copied().or(averaged).unwrap_or(1.0))?;
            let extrapolated = estimates.last().map_or(estimate, |coarser| estimate + (estimate - coarser) / 3.0);
            let change = (extrapolated - best).abs();
            let has_agreed = change <= AGREEMENT * extrapolated;
            best = extrapolated;
            estimates.push(estimate);
            if has_agreed
                || halvings == MOST_HALVINGS
                || (halvings > 1 && steps.len() * kept.len().pow(3).max(20) > MOST_WORK)
            {
                if change > DISAGREEMENT * best {
                    return Some((f64::NAN, false));
                }
                let grows = self.own_growth(&steps, &kept)? > 0.0;
                return Some((best, grows == (best > 1.0) || (best - 1.0).abs() < AT_THRESHOLD));
            }
        }
        None
    }

    fn state_at(&self, time: f64) -> Vec<f64> {
        let mut state = self.orbit.state_at(time);
        for &i in self.place.groups.iter().filter(|(_, fate)| *fate == Fate::Drains).flat_map(|(members, _)| members) {
            state[i] = self.place.state[i];
        }
        state
    }

    fn steps(&self, halvings: u32) -> Vec<Step> {
        let mut ends = [&self.orbit.event_times[..], &self.orbit.switch_times, &[self.period]].concat();
        ends.sort_by(f64::total_cmp);
        ends.dedup_by(|later, earlier| *later - *earlier < 1e-9 * self.period);
        let (mut steps, mut start) = (Vec::new(), 0.0);
        for end in ends {
            let count = (((end - start) / self.period * FEWEST_STEPS.max(STEPS_PER_CYCLE * self.cycles)).ceil().max(1.0)
                as u32)
                << halvings;
            let width = (end - start) / f64::from(count);
            for index in 0..count {
                let jump = if index + 1 == count { self.jump_at(end) } else { None };
                steps.push(Step { middle: start + (f64::from(index) + 0.5) * width, width, jump });
            }
            start = end;
        }
        steps
    }

    fn jump_at(&self, time: f64) -> Option<Matrix> {
        let infected = &self.instance.model().transmission().infected;
        let before = self.state_at(time - 1e-9 * self.period);
        let trace = TRACE * largest(&before).max(1.0);
        let mut jump = Matrix::zeros(infected.len());
        for (column, &state) in infected.iter().enumerate() {
            let mut nudged = before.clone();
            nudged[state] = trace;
            let after = self.instance.after_events(time, &nudged)?;
            for (row, &other) in infected.iter().enumerate() {
                jump[(row, column)] = after[other] / trace;
            }
        }
        Some(jump)
    }

    fn own_growth(&self, steps: &[Step], kept: &[usize]) -> Option<f64> {
        let mut settled = Settled::new(self.instance.clone(), 0.0);
        log_growth(steps, kept, &mut |index| {
            settled.move_to(steps[index].middle);
            settled.growth_matrix(&self.state_at(steps[index].middle), kept)
        })
    }
}

/// The logarithm of the factor by which x′ = Ax grows over the steps. `matrix` gives A for each.
fn log_growth(steps: &[Step], kept: &[usize], matrix: &mut dyn FnMut(usize) -> Matrix) -> Option<f64> {
    let mut product = Matrix::identity(kept.len());
    let mut logarithm = 0.0;
    for (index, step) in steps.iter().enumerate() {
        let (exponential, scale) = matrix(index).exponential(step.width);
        product = exponential.times(&product);
        if let Some(jump) = &step.jump {
            product = jump.part(kept).times(&product);
        }
        logarithm += scale + product.normalise();
    }
    Some(logarithm + spectral_radius(&product)?.max(f64::MIN_POSITIVE).ln())
}

/// The λ at which `growth(1 / λ)` is 0. It rises with 1/λ, so false position (Illinois) closes in once it is bracketed.
fn root(growth: &dyn Fn(f64) -> Option<f64>, guess: f64) -> Option<f64> {
    let mut low = (0.0, growth(0.0).filter(|&without_infections| without_infections < 0.0)?);
    let mut scale = if guess > 0.0 { guess.recip() } else { 1.0 };
    let mut high = (scale, growth(scale)?);
    for _ in 0..40 {
        if high.1 >= 0.0 {
            break;
        }
        let ahead = high.0 - high.1 * (high.0 - low.0) / (high.1 - low.1);
        scale = if ahead > high.0 { (1.001 * ahead).min(10.0 * high.0) } else { 10.0 * high.0 };
        (low, high) = (high, (scale, growth(scale)?));
    }
    if high.1 < 0.0 {
        return Some(0.0);
    }
    for _ in 0..60 {
        let next = (low.0 * high.1 - high.0 * low.1) / (high.1 - low.1);
        if (next - high.0).abs() <= 1e-11 * next {
            break;
        }
        let value = growth(next)?;
        low = if value * high.1 < 0.0 { high } else { (low.0, 0.5 * low.1) };
        high = (next, value);
    }
    Some(high.0.recip())
}
