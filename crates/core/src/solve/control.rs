//! Chooses step sizes, by Gustafsson's proportional-integral rule (ACM TOMS 17, 1991), which keeps them from
//! chattering at the edge of stability. Both adaptive methods estimate an error of order 5.

use super::{larger, smaller};

pub(super) struct Control {
    /// The size that the error allows. A step cut short by the agenda leaves it as it is.
    proposal: f64,
    last_error: f64,
    was_rejected: bool,
    /// The largest step over a lag whose polynomial is expected to settle.
    overlap_limit: f64,
}

impl Control {
    /// Starts with a small share of the quickest state's time scale.
    pub fn new(state: &[f64], rates: &[f64], span: f64) -> Self {
        let time_scales = state.iter().zip(rates).filter(|(y, _)| **y != 0.0).map(|(y, rate)| (y / rate).abs());
        let proposal = (0.05 * time_scales.fold(f64::INFINITY, f64::min)).clamp(1e-12 * span, 1e-3 * span);
        Self { proposal, last_error: 1e-4, was_rejected: false, overlap_limit: f64::INFINITY }
    }

    /// A step over a lag must be repeated, so one that is only a little longer than a lag is cut to that lag.
    pub fn width(&self, lags: &[f64]) -> f64 {
        let Some(shortest) = lags.iter().copied().filter(|&lag| lag > 0.0).reduce(f64::min) else {
            return self.proposal;
        };
        let overlapping = smaller(self.proposal, self.overlap_limit);
        if overlapping > 3.0 * shortest { overlapping } else { smaller(self.proposal, shortest) }
    }

    pub fn accept(&mut self, width: f64, error: f64) {
        let growth = 0.9 * rough_exp2(0.04 * rough_log2(self.last_error) - 0.17 * rough_log2(larger(error, 1e-10)));
        let grown = width * growth.clamp(0.2, if self.was_rejected { 1.0 } else { 8.0 });
        self.proposal = if width < 0.5 * self.proposal && growth >= 1.0 { grown.max(self.proposal) } else { grown };
        (self.last_error, self.was_rejected) = (larger(error, 1e-4), false);
        self.overlap_limit *= 1.05;
    }

    pub fn reject(&mut self, width: f64, error: f64) {
        self.proposal =
            width * if error.is_nan() { 0.25 } else { (0.9 * rough_exp2(-0.2 * rough_log2(error))).max(0.1) };
        self.was_rejected = true;
    }

    pub fn reject_unsettled(&mut self, width: f64) {
        self.overlap_limit = 0.4 * width;
    }
}

/// A float's bits are a straight-line logarithm, and a parabola mends it to within 0.01. That is plenty for a step
/// size, and the library's functions would take a fifth of a small model's step.
fn rough_log2(x: f64) -> f64 {
    let straight = x.to_bits() as i64 as f64 / (1_u64 << 52) as f64 - 1023.0;
    straight + bulge(straight)
}

fn rough_exp2(x: f64) -> f64 {
    f64::from_bits(((x - bulge(x) + 1023.0) * (1_u64 << 52) as f64) as i64 as u64)
}

fn bulge(x: f64) -> f64 {
    let fraction = x - x.floor();
    0.345 * fraction * (1.0 - fraction)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_rough_functions_are_within_a_hundredth() {
        for power in (-4000..4000).map(|hundredths| f64::from(hundredths) / 100.0) {
            assert!((rough_log2(power.exp2()) - power).abs() < 0.01);
            assert!((rough_exp2(power) / power.exp2() - 1.0).abs() < 0.01);
        }
    }
}
