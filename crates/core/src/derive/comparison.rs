//! Whether a model's `r0` line agrees with its equations. Each parameter is moved in turn, so that a difference can be
//! shown by values that a reader can set.

use super::trials::{TOLERANCE, switches};
use crate::model::{Instance, Quantity, round_to_grain};

/// What each parameter is multiplied by.
const MOVE: f64 = 0.7;
/// What a parameter of 0 is set to, as a share of its slider.
const FROM_ZERO: f64 = 0.3;
/// The threshold is looked for along so many parameters, from each set of values.
const CROSSINGS: usize = 2;

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Comparison {
    Equal,
    /// The author's formula is the square of the spectral radius.
    Square,
    /// They are different numbers that pass 1 together.
    SameThreshold,
    /// With these values in place of the present ones, they give these numbers.
    Different {
        values: Vec<(Quantity, f64)>,
        by_formula: f64,
        by_matrix: f64,
    },
}

impl Comparison {
    /// Its name in the JavaScript package.
    pub fn id(&self) -> &'static str {
        match self {
            Self::Equal => "equal",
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
}

impl Sample {
    /// `None` where either has no number, or the author's own assumptions fail.
    fn at(present: &Instance, values: Vec<(Quantity, f64)>) -> Option<Self> {
        let instance =
            values.iter().try_fold(present.clone(), |so_far, &(input, value)| so_far.with_input(input, value).ok())?;
        let by_formula = instance.r0_by_formula().filter(|r0| r0.is_finite() && *r0 >= 0.0)?;
        let by_matrix = instance.frozen().ok()?.generations.r0;
        (values.is_empty() || instance.warnings().is_empty()).then_some(Self {
            values,
            instance,
            by_formula,
            by_matrix,
        })
    }

    fn has_power(&self, power: i32) -> bool {
        (self.by_matrix.powi(power) - self.by_formula).abs() <= TOLERANCE * self.by_formula
    }

    fn difference(&self) -> Comparison {
        Comparison::Different { values: self.values.clone(), by_formula: self.by_formula, by_matrix: self.by_matrix }
    }
}

impl Instance {
    pub(super) fn compared_with_formula(&self) -> Option<Comparison> {
        let is_switch = switches(self.model());
        let params = || (0..is_switch.len()).filter(|&index| !is_switch[index]).map(Quantity::Param);
        let moved = |param: Quantity| match self.value(param) {
            0.0 => FROM_ZERO * self.range(param).high,
            value => MOVE * value,
        };
        self.r0_by_formula().zip(self.next_generation().ok())?;
        let mut samples = vec![Sample::at(self, Vec::new())?];
        samples.extend(params().filter_map(|param| Sample::at(self, vec![(param, tidy(moved(param)))])));
        for (power, comparison) in [(1, Comparison::Equal), (2, Comparison::Square)] {
            if samples.iter().all(|sample| sample.has_power(power)) {
                return Some(comparison);
            }
        }
        let mut has_crossed = false;
        for sample in &samples {
            let at_threshold =
                params().filter(|param| sample.values.iter().all(|(set, _)| set != param)).filter_map(|param| {
                    let critical = sample.instance.critical_value(param)?;
                    Sample::at(self, [&sample.values[..], &[(param, critical)]].concat())
                });
            for crossing in at_threshold.take(CROSSINGS) {
                if (crossing.by_matrix - 1.0).abs() > 10.0 * TOLERANCE {
                    return Some(crossing.difference());
                }
                has_crossed = true;
            }
        }
        if has_crossed {
            Some(Comparison::SameThreshold)
        } else {
            samples.iter().find(|sample| !sample.has_power(1)).map(Sample::difference)
        }
    }
}

/// To three digits, so that it can be typed.
fn tidy(value: f64) -> f64 {
    round_to_grain(value, 1e-2 * value.abs())
}
