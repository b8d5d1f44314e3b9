//! The range of values that an input is meant to be explored over.

use super::{Instance, Quantity};
use crate::language::{ModelError, Problem};
use crate::locale::read_decimal;

/// The values that a slider covers.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct SliderRange {
    /// At its left end.
    pub low: f64,
    /// At its right end.
    pub high: f64,
    /// Whether equal moves multiply the value equally.
    pub log: bool,
}

impl SliderRange {
    /// Whether a slider can be made of it.
    pub fn is_sound(self) -> bool {
        self.low < self.high && (self.high - self.low).is_finite() && (!self.log || self.low > 0.0)
    }

    /// The value at a position from 0 to 1.
    pub fn value_at(self, position: f64) -> f64 {
        match position {
            0.0 => self.low,
            1.0 => self.high,
            _ if self.log => (self.low.ln() * (1.0 - position) + self.high.ln() * position).exp(),
            _ => self.low * (1.0 - position) + self.high * position,
        }
    }

    /// The value at a position, with no more digits than tell it from its neighbours among so many `positions`.
    pub fn round_value_at(self, position: f64, positions: f64) -> f64 {
        let value = self.value_at(position);
        let grain = (self.value_at(position + 0.5 / positions) - self.value_at(position - 0.5 / positions)).abs();
        if position <= 0.0 || position >= 1.0 { value } else { round_to_grain(value, grain) }
    }

    /// The inverse of [`Self::value_at`]: below 0 or above 1 for values outside the range.
    pub fn position_of(self, value: f64) -> f64 {
        let scaled = |x: f64| if self.log { x.max(f64::MIN_POSITIVE).ln() } else { x };
        (scaled(value) - scaled(self.low)) / (scaled(self.high) - scaled(self.low))
    }

    /// The range from 0 to the first of 1, 2, 5, 10, 20… that is at least `size`.
    fn from_zero_past(size: f64) -> Self {
        let magnitude = size.abs().clamp(1e-300, 1e300);
        let round = |digit: u8| read_decimal(&format!("{digit}e{}", magnitude.log10().floor())).unwrap_or(magnitude);
        let end = [1, 2, 5].map(round).into_iter().find(|&end| end >= magnitude).unwrap_or_else(|| round(10));
        Self { low: if size < 0.0 { -end } else { 0.0 }, high: end, log: false }
    }
}

/// Rounds to the largest power of ten within `grain`, so that a dragged value reads 0.23 and not 0.2300000001.
pub fn round_to_grain(value: f64, grain: f64) -> f64 {
    let exponent = (1.001 * grain).log10().floor();
    let rounded = read_decimal(&format!("{}e{exponent}", (value / 10.0_f64.powf(exponent)).round())).unwrap_or(value);
    // Adding 0 turns −0 into 0.
    rounded + 0.0
}

impl Instance {
    /// The declared range or, failing that, one made from the present value.
    pub fn range(&self, input: Quantity) -> SliderRange {
        let (model, value) = (self.model(), self.value(input));
        let log = model.variable(input).attributes.log;
        let is_state = !model.is_declared_parameter(input);
        match (model.input_index(input).and_then(|index| model.system.ranges[index]), input) {
            (Some((low, high)), _) => SliderRange { low: self.constant(low), high: self.constant(high), log },
            _ if log && value > 0.0 => SliderRange { low: value / 100.0, high: value * 100.0, log },
            (_, Quantity::State(_)) if is_state && value == 0.0 => {
                let largest = self.initial_state().into_iter().fold(0.0, f64::max);
                SliderRange::from_zero_past(if largest > 0.0 { largest } else { 1.0 })
            }
            _ if value == 0.0 => SliderRange::from_zero_past(1.0),
            (_, Quantity::State(_)) if is_state && (0.0..=1.0).contains(&value) => SliderRange::from_zero_past(1.0),
            _ => SliderRange::from_zero_past(2.0 * value),
        }
    }

    /// Whether the text says, by the input's range, that it may be negative.
    pub(crate) fn has_negative_range(&self, input: Quantity) -> bool {
        self.model().variable(input).attributes.range.is_some() && self.range(input).low < 0.0
    }

    pub(super) fn check_ranges(&self) -> Result<(), ModelError> {
        for input in self.model().inputs() {
            if let Some((first, last)) = &self.model().variable(input).attributes.range
                && !self.range(input).is_sound()
            {
                return Err(Problem::BadRange.at(first.span.through(last.span)));
            }
        }
        Ok(())
    }
}
