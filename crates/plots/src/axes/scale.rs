//! The range of an axis. Whatever it is made from, it is finite, rising and wide enough to carry distinct ticks.

use super::ticks::Step;

const LARGEST: f64 = 1e300;
const SMALLEST: f64 = 1e-300;
/// The narrowest range, relative to its ends, in which doubles still tell pixels apart.
const NARROWEST: f64 = 1e-11;

#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
pub struct Scale {
    low: f64,
    high: f64,
    log: bool,
    /// The low end and the width after taking logarithms, kept because every point needs them.
    start: f64,
    span: f64,
}

impl Scale {
    pub fn linear(low: f64, high: f64) -> Self {
        Self::new(low, high, false)
    }

    pub fn log(low: f64, high: f64) -> Self {
        Self::new(low, high, true)
    }

    /// Ends that cannot be drawn are replaced: a logarithmic range from zero covers six decades.
    pub fn new(low: f64, high: f64, log: bool) -> Self {
        let or_zero = |end: f64| if end.is_nan() { 0.0 } else { end.clamp(-LARGEST, LARGEST) };
        let (mut low, mut high) = (or_zero(low.min(high)), or_zero(high.max(low)));
        if log {
            high = if high > 0.0 { high.max(SMALLEST) } else { 1.0 };
            low = if low > 0.0 { low } else { high * 1e-6 }.max(SMALLEST);
        }
        let size = low.abs().max(high.abs());
        if !log && size < SMALLEST {
            (low, high) = (0.0, 1.0);
        } else if high - low < 0.5 * size * NARROWEST {
            let margin = size * if low == high { 0.1 } else { NARROWEST };
            (low, high) = (low - margin, high + margin);
        }
        let (start, end) = if log { (low.log10(), high.log10()) } else { (low, high) };
        Self { low, high, log, start, span: end - start }
    }

    /// The tightest range around those values that can be drawn. Values that differ only by rounding or by a
    /// solver's error count as one, so that a flat curve looks flat.
    pub fn covering(values: impl IntoIterator<Item = f64>, log: bool) -> Self {
        let least = if log { 0.0 } else { f64::NEG_INFINITY };
        let (mut low, mut high) = (f64::INFINITY, f64::NEG_INFINITY);
        // In WebAssembly `f64::min` is a call, and this sees every point of every curve.
        values.into_iter().for_each(|value| {
            low = if value < low && value > least { value } else { low };
            high = if value > high && value > least && value < f64::INFINITY { value } else { high };
        });
        let (low, high) = if low <= high { (low, high) } else { (f64::NAN, f64::NAN) };
        let is_flat = high - low <= 1e-7 * high.abs();
        let is_noise = low < 0.0 && -low < 1e-6 * high;
        Self::new(
            if is_flat {
                high
            } else if is_noise {
                0.0
            } else {
                low
            },
            high,
            log,
        )
    }

    /// Widened to reach a value, usually zero. A value that the axis cannot show changes nothing.
    pub fn including(self, value: f64) -> Self {
        if self.share(value).is_nan() { self } else { Self::new(self.low.min(value), self.high.max(value), self.log) }
    }

    /// Raises the low end of a logarithmic range, so that a curve which decays for ever does not flatten the others.
    pub fn at_most_decades(self, decades: f64) -> Self {
        if self.log && self.span > decades { Self::log(self.high / 10_f64.powf(decades), self.high) } else { self }
    }

    /// Widened to round ends. An excess too small to see, as in 1000.0001, does not cost a whole step.
    pub fn nice(self) -> Self {
        let (start, end) = (self.start + 1e-5 * self.span, self.start + (1.0 - 1e-5) * self.span);
        if self.log {
            return Self::log(10_f64.powf(start.floor()), 10_f64.powf(end.ceil()));
        }
        let step = Step::at_least(self.span / 10.5);
        Self::linear(step.times((start / step.size()).floor()), step.times((end / step.size()).ceil()))
    }

    /// The range to show for data that span `self`: the previous one while they fit and fill a fair part of it, so
    /// that in a drag the curve moves and not the axis. Data that outgrow it get room to grow further.
    pub fn steady(self, previous: Option<Self>) -> Self {
        let Some(previous) = previous.filter(|previous| previous.log == self.log) else { return self.nice() };
        let (from, to) = (previous.share(self.low), previous.share(self.high));
        let (is_under, is_over) = (from < -1e-4, to > 1.0 + 1e-4);
        if !is_under && !is_over {
            return if to - from >= 0.25 || self.nice() == previous { previous } else { self.nice() };
        }
        let low = if is_under && self.low != 0.0 { self.value(-0.25) } else { self.low };
        let low = if self.low >= 0.0 { low.max(0.0) } else { low };
        let high = if is_over { self.value(1.25) } else { self.high };
        // Shares of a population stop at 1.
        let high = if self.high <= 1.0 + 1e-6 { high.min(1.0) } else { high };
        Self::new(low, high, self.log).nice()
    }

    pub fn low(self) -> f64 {
        self.low
    }

    pub fn high(self) -> f64 {
        self.high
    }

    pub fn is_log(self) -> bool {
        self.log
    }

    /// 0 at the low end and 1 at the high end; NaN for a value with no place on the axis.
    #[inline]
    pub fn share(self, value: f64) -> f64 {
        let position = if self.log { value.log10() } else { value };
        // The limit keeps clipping accurate, and is too far out to bend a visible line.
        if position.is_finite() { ((position - self.start) / self.span).clamp(-1e9, 1e9) } else { f64::NAN }
    }

    /// The inverse of [`Self::share`], exact at both ends.
    pub fn value(self, share: f64) -> f64 {
        let position = self.start + share * self.span;
        match share {
            0.0 => self.low,
            1.0 => self.high,
            _ if self.log => 10_f64.powf(position),
            _ => position,
        }
    }

    /// So many values, evenly spaced along the axis from end to end.
    pub fn nodes(self, count: usize) -> impl Iterator<Item = f64> {
        (0..count).map(move |index| self.value(index as f64 / (count.max(2) - 1) as f64))
    }
}
