//! Chooses step sizes, by Gustafsson's proportional-integral rule (ACM TOMS 17, 1991), which keeps them from
//! chattering at the edge of stability. Both adaptive methods estimate an error of order 5.

use super::{larger, smaller};

pub(super) struct Control {
    /// The size that the error allows. A step cut short by the agenda leaves it as it is.
    proposal: f64,
    last_error: Logarithm,
    was_rejected: bool,
    /// The largest step over a lag whose polynomial is expected to settle.
    overlap_limit: f64,
}

impl Control {
    /// Starts with a small share of the quickest state's time scale.
    pub fn new(state: &[f64], rates: &[f64], span: f64) -> Self {
        let time_scales = state.iter().zip(rates).filter(|(y, _)| **y != 0.0).map(|(y, rate)| (y / rate).abs());
        let proposal = (0.05 * time_scales.fold(f64::INFINITY, f64::min)).clamp(1e-12 * span, 1e-3 * span);
        Self { proposal, last_error: rough_log2(1e-4), was_rejected: false, overlap_limit: f64::INFINITY }
    }

    /// Where the rates have jumped, the last step's size says nothing. One that is far too long can pass the error
    /// test by chance, so the next is again a small share of the time scale.
    pub fn restart(&mut self, time: f64, state: &[f64], rates: &[f64], rates_before: &[f64]) {
        let jumps = rates.iter().zip(rates_before).map(|(after, before)| after - before);
        let time_scales = state.iter().zip(jumps).filter(|(y, _)| **y != 0.0).map(|(y, jump)| (y / jump).abs());
        // A state at 0 has no time scale, and jumps in quick succession must not shrink the step to nothing.
        let least = larger(1e-3 * self.proposal, 1e-7 * time);
        self.proposal = smaller(larger(0.1 * time_scales.fold(f64::INFINITY, f64::min), least), self.proposal);
    }

    /// A step over a lag must be repeated, so one that is only a little longer than a lag is cut to that lag.
    #[inline(always)]
    pub fn width(&self, shortest_lag: Option<f64>) -> f64 {
        let Some(shortest) = shortest_lag else { return self.proposal };
        let overlapping = smaller(self.proposal, self.overlap_limit);
        if overlapping > 3.0 * shortest { overlapping } else { smaller(self.proposal, shortest) }
    }

    /// The step grows by 0.9 × last_error^0.04 / error^0.17.
    #[inline(always)]
    pub fn accept(&mut self, width: f64, error: f64) {
        let error = rough_log2(error).clamp(rough_log2(1e-10), 0);
        let growth = SAFETY + ((41 * self.last_error - 174 * error) >> 10);
        let grown = width * rough_exp2(growth.min(if self.was_rejected { 0 } else { rough_log2(8.0) }));
        self.proposal = if width < 0.5 * self.proposal && growth >= 0 { larger(grown, self.proposal) } else { grown };
        (self.last_error, self.was_rejected) = (error.max(rough_log2(1e-4)), false);
        self.overlap_limit *= 1.05;
    }

    pub fn reject(&mut self, width: f64, error: f64) {
        let shrinkage = if error.is_nan() { 0.25 } else { larger(rough_exp2(SAFETY - rough_log2(error) / 5), 0.1) };
        (self.proposal, self.was_rejected) = (width * shrinkage, true);
    }

    pub fn reject_unsettled(&mut self, width: f64) {
        self.overlap_limit = 0.4 * width;
    }
}

/// To base 2, in units of 1/[`ONE`]. Each step waits for this arithmetic, which is quickest in whole numbers.
type Logarithm = i64;

const ONE: Logarithm = 1 << 20;
const SAFETY: Logarithm = rough_log2(0.9);

/// A float's bits are a straight-line logarithm, and a parabola mends it to within 0.01. That is plenty for a step
/// size, and the library's functions would take a fifth of a small model's step.
#[inline(always)]
const fn rough_log2(x: f64) -> Logarithm {
    let straight = (x.to_bits() >> 32) as i64 - 1023 * ONE;
    straight + bulge(straight)
}

#[inline(always)]
fn rough_exp2(x: Logarithm) -> f64 {
    f64::from_bits(((x - bulge(x) + 1023 * ONE) as u64) << 32)
}

/// 0.345 × f × (1 − f), for the fractional part f.
#[inline(always)]
const fn bulge(x: Logarithm) -> Logarithm {
    let fraction = x & (ONE - 1);
    (353 * fraction * (ONE - fraction)) >> 30
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_rough_functions_are_within_a_hundredth() {
        for power in (-4000..4000).map(|hundredths| f64::from(hundredths) / 100.0) {
            assert!((rough_log2(power.exp2()) as f64 / ONE as f64 - power).abs() < 0.01);
            assert!((rough_exp2((power * ONE as f64) as i64) / power.exp2() - 1.0).abs() < 0.01);
        }
    }
}
