//! Whether a model's `r0` line agrees with its equations. Each parameter is moved in turn, so that a difference can be
//! shown by values that a reader can set.

use super::trials::{TOLERANCE, switches};
use crate::analysis::NextGeneration;
use crate::model::{Instance, Quantity, round_to_grain};

/// What each parameter is multiplied by.
const MOVE: f64 = 0.7;
/// What a parameter of 0 is set to, as a share of its slider.
const FROM_ZERO: f64 = 0.3;
/// A periodic R₀ comes from runs, and is less accurate.
const PERIODIC_TOLERANCE: f64 = 1e-4;
/// The threshold is looked for along so many parameters, from each set of values.
const CROSSINGS: usize = 2;

/// How a model's own `r0` line stands to the R₀ of its equations.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Comparison {
    /// They agree at every set of values tried.
    Equal,
    /// Equal once the states in the formula are taken without the infection, and not at their initial values.
    EqualWithoutInfection,
    /// The author's formula is the square of the spectral radius, where the infection passes between two kinds of host.
    Square,
    /// They are different numbers that pass 1 together.
    SameThreshold,
    /// The formula is that of the model without its repeated events, with which R₀ is this.
    WithoutEvents(f64),
    /// With these values in place of the present ones, they give these numbers.
    Different {
        /// Empty if they differ at the present values.
        values: Vec<(Quantity, f64)>,
        /// The `r0` line's value.
        by_formula: f64,
        /// The equations' value.
        by_matrix: f64,
    },
}

impl Comparison {
    /// Its name in the JavaScript package.
    pub fn id(&self) -> &'static str {
        match self {
            Self::Equal => "equal",
            Self::EqualWithoutInfection => "equal-without-infection",
            Self::WithoutEvents(_) => "without-events",
            Self::Square => "square",
            Self::SameThreshold => "same-threshold",
            Self::Different { .. } => "different",
        }
    }
}

struct Sample {
    values: Vec<(Quantity, f64)>,
    instance: Instance,
    by_formula: f64,
    by_matrix: f64,
    /// The formula's value at the infection-free state.
    without_infection: Option<f64>,
    tolerance: f64,
}

impl Sample {
    /// `None` where either has no number, or the author's own assumptions fail.
    fn at(present: &Instance, values: Vec<(Quantity, f64)>) -> Option<Self> {
        let instance =
            values.iter().try_fold(present.clone(), |so_far, &(input, value)| so_far.with_input(input, value).ok())?;
        let by_formula = instance.r0_by_formula().filter(|r0| r0.is_finite() && *r0 >= 0.0)?;
        let threshold = instance.threshold().ok().filter(|_| values.is_empty() || instance.warnings().is_empty())?;
        let states: Vec<_> =
            instance.model().states.iter().map(|state| &state.name).zip(threshold.state.clone()).collect();
        Some(Self {
            without_infection: instance.with(&states).ok().and_then(|moved| moved.r0_by_formula()),
            by_matrix: threshold.confirmed_r0().ok()?,
            tolerance: if threshold.period.is_some() { PERIODIC_TOLERANCE } else { TOLERANCE },
            values,
            instance,
            by_formula,
        })
    }

    fn agree(&self, a: f64, b: f64) -> bool {
        (a - b).abs() <= self.tolerance * b
    }

    fn is_equal(&self) -> bool {
        self.agree(self.by_formula, self.by_matrix)
    }

    fn is_square(&self) -> bool {
        let alternates = |found: NextGeneration| (0..found.infected.len()).all(|i| found.matrix[(i, i)] == 0.0);
        self.agree(self.by_formula, self.by_matrix.powi(2)) && self.instance.next_generation().is_ok_and(alternates)
    }

    fn is_on_other_side(&self) -> bool {
        (self.by_formula - 1.0) * (self.by_matrix - 1.0) < -self.tolerance
    }

    fn difference(&self) -> Comparison {
        Comparison::Different { values: self.values.clone(), by_formula: self.by_formula, by_matrix: self.by_matrix }
    }
}

impl Instance {
    pub(super) fn compared_with_formula(&self, is_late: &dyn Fn() -> bool) -> Option<Comparison> {
        let is_switch = switches(self.model());
        let params = || (0..is_switch.len()).filter(|&index| !is_switch[index]).map(Quantity::Param);
        let moved = |param: Quantity| match self.value(param) {
            0.0 => FROM_ZERO * self.range(param).high,
            value => MOVE * value,
        };
        let present = Sample::at(self, Vec::new())?;
        let by_matrix = present.by_matrix;
        let mut samples = vec![present];
        for param in params() {
            samples.extend(Sample::at(self, vec![(param, tidy(moved(param)))]));
            if is_late() {
                return None;
            }
        }
        let leaves_events_out = |sample: &Sample| {
            let is_formula = |r0: f64| sample.agree(sample.by_formula, r0) || sample.agree(sample.by_formula, r0 * r0);
            sample.tolerance == PERIODIC_TOLERANCE
                && sample.instance.next_generation().is_ok_and(|found| is_formula(found.r0))
        };
        if samples.iter().all(Sample::is_equal) {
            return Some(Comparison::Equal);
        } else if samples.iter().all(Sample::is_square) {
            return Some(Comparison::Square);
        } else if samples
            .iter()
            .all(|sample| sample.without_infection.is_some_and(|r0| sample.agree(r0, sample.by_matrix)))
        {
            return Some(Comparison::EqualWithoutInfection);
        } else if samples.iter().all(leaves_events_out) {
            return Some(Comparison::WithoutEvents(by_matrix));
        } else if let Some(sample) = samples.iter().find(|sample| sample.is_on_other_side()) {
            return Some(sample.difference());
        }
        let mut has_crossed = false;
        for sample in samples.iter().take_while(|_| !is_late()) {
            let at_threshold =
                params().filter(|param| sample.values.iter().all(|(set, _)| set != param)).filter_map(|param| {
                    let critical = sample.instance.critical_value(param)?;
                    Sample::at(self, [&sample.values[..], &[(param, critical)]].concat())
                });
            for crossing in at_threshold.take(CROSSINGS) {
                if (crossing.by_matrix - 1.0).abs() > 10.0 * crossing.tolerance {
                    return Some(crossing.difference());
                }
                has_crossed = true;
            }
        }
        if has_crossed {
            Some(Comparison::SameThreshold)
        } else {
            samples.iter().find(|sample| !sample.is_equal()).map(Sample::difference)
        }
    }
}

/// To three digits, so that it can be typed.
fn tidy(value: f64) -> f64 {
    round_to_grain(value, 1e-2 * value.abs())
}
