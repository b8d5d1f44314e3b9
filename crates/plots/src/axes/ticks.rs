//! Round values along an axis, written in the reader's way.

use super::Scale;
use crate::{RichText, Theme};
use limiar_core::locale::{Language, format_fixed, format_number};

/// 1, 2 or 5 times a power of ten: Heckbert's "nice numbers" (Graphics Gems, 1990), which readers interpolate best.
#[derive(Clone, Copy)]
pub struct Step {
    digit: f64,
    exponent: i32,
}

impl Step {
    pub fn at_least(size: f64) -> Self {
        let exponent = size.log10().floor() as i32;
        let mut steps = [1.0, 2.0, 5.0].into_iter().map(|digit| Self { digit, exponent });
        steps.find(|step| step.size() >= size * (1.0 - 1e-9)).unwrap_or(Self { digit: 1.0, exponent: exponent + 1 })
    }

    pub fn size(self) -> f64 {
        self.times(1.0)
    }

    /// Divides by a whole power where it can, which gives 0.3 and not 0.30000000000000004.
    pub fn times(self, count: f64) -> f64 {
        let power = |exponent: i32| 10_f64.powf(f64::from(exponent));
        let digits = count * self.digit + 0.0;
        if (-22..0).contains(&self.exponent) { digits / power(-self.exponent) } else { digits * power(self.exponent) }
    }
}

#[derive(Clone, Debug, Default)]
pub struct Ticks {
    /// Each tick's share of the axis, and its label.
    pub major: Vec<(f64, RichText)>,
    pub minor: Vec<f64>,
    /// The power of ten that all labels share, or nothing.
    pub factor: RichText,
}

impl Ticks {
    /// For labels that stand one above the other.
    pub fn stacked(scale: Scale, length: f64, theme: &Theme) -> Self {
        Self::fitting(scale, length, length / theme.px(36.0), theme, &|_| theme.px(16.0))
    }

    /// For labels that stand side by side.
    pub fn in_a_row(scale: Scale, length: f64, theme: &Theme) -> Self {
        let room = |ticks: &Self| ticks.widest(theme) + theme.px(12.0);
        Self::fitting(scale, length, length / theme.px(58.0), theme, &room)
    }

    pub fn labelled(scale: Scale, labels: Vec<(f64, String)>) -> Self {
        let shares = labels.into_iter().map(|(value, label)| (scale.share(value), label.into()));
        Self { major: shares.filter(|(share, _)| (-1e-9..=1.0 + 1e-9).contains(share)).collect(), ..Self::default() }
    }

    pub fn widest(&self, theme: &Theme) -> f64 {
        self.major.iter().map(|(_, label)| label.width(theme.small_type())).fold(0.0, f64::max)
    }

    fn fitting(scale: Scale, length: f64, wanted: f64, theme: &Theme, room: &dyn Fn(&Self) -> f64) -> Self {
        let at_most = |intervals: usize| Self::new(scale, intervals as f64, theme.language);
        let fits = |ticks: &Self| {
            let room = room(ticks);
            ticks.major.windows(2).all(|pair| (pair[1].0 - pair[0].0) * length >= room)
        };
        // One tick gives no scale, so closer ticks are tried before settling for it.
        let wanted = (wanted as usize).clamp(2, 10);
        let mut choices = (1..=wanted).rev().chain(wanted + 1..=6).map(at_most);
        choices.find(|ticks| ticks.major.len() > 1 && fits(ticks)).unwrap_or_else(|| {
            let mut ticks = at_most(3);
            ticks.major.drain(..ticks.major.len().saturating_sub(1));
            ticks
        })
    }

    fn new(scale: Scale, intervals: f64, language: Language) -> Self {
        let is_wide_log = scale.is_log() && scale.high() / scale.low() > 7.0;
        if is_wide_log { Self::logarithmic(scale, intervals, language) } else { Self::even(scale, intervals, language) }
    }

    fn even(scale: Scale, intervals: f64, language: Language) -> Self {
        let step = Step::at_least((scale.high() - scale.low()) / intervals);
        let magnitude = (scale.low().abs().max(scale.high().abs()).log10() + 1e-9).floor() as i32;
        let shared = if (-3..6).contains(&magnitude) { 0 } else { magnitude };
        let printed = Step { exponent: step.exponent - shared, ..step };
        let first = (scale.low() / step.size() - 1e-6).ceil() as i64;
        let last = (scale.high() / step.size() + 1e-6).floor() as i64;
        let tick = |count: i64| {
            let decimals = if count == 0 { 0 } else { (-printed.exponent).max(0) as usize };
            let label = format_fixed(printed.times(count as f64), decimals, language);
            (scale.share(step.times(count as f64)).clamp(0.0, 1.0), label.into())
        };
        let factor = if shared == 0 { RichText::default() } else { RichText::from("×").power_of_ten(shared) };
        Self { major: (first..=last).map(tick).collect(), minor: Vec::new(), factor }
    }

    fn logarithmic(scale: Scale, intervals: f64, language: Language) -> Self {
        let (start, end) = (scale.low().log10(), scale.high().log10());
        let stride = Step::at_least(((end - start) / intervals).max(1.0)).size() as i32;
        let has_room_within_decades = 3.0 * (end - start) <= intervals && end - start < 2.5;
        let is_plain = start > -3.5 && end < 4.5;
        let mut ticks = Self::default();
        for exponent in start.floor() as i32..=end.ceil() as i32 {
            for digit in 1..if stride == 1 { 10 } else { 2 } {
                let value = Step { digit: f64::from(digit), exponent }.size();
                let share = scale.share(value);
                if !(-1e-9..=1.0 + 1e-9).contains(&share) {
                    continue;
                }
                if (digit == 1 && exponent % stride == 0) || (has_room_within_decades && matches!(digit, 2 | 5)) {
                    let label = match digit {
                        _ if is_plain => format_number(value, 1, language).into(),
                        1 if exponent == 0 => "1".into(),
                        1 => RichText::default().power_of_ten(exponent),
                        _ => RichText::from(format!("{digit}×")).power_of_ten(exponent),
                    };
                    ticks.major.push((share.clamp(0.0, 1.0), label));
                } else if stride <= 5 {
                    ticks.minor.push(share);
                }
            }
        }
        ticks
    }
}
