//! Looks for a task's goal at every notch of each of its sliders, as a student could.

use limiar_core::model::SliderRange;
use limiar_scenario::{Coded, Extent, Scenario};

use crate::{OpenStep, Progress};

/// As on the app's sliders.
const NOTCHES: usize = 200;
/// A goal must cover so many of them: on a phone, about 10 pixels.
const LEAST_NOTCHES: usize = 12;
/// A shortened slider gives the notches around the goal at least this share of its length.
const AMPLE_SHARE: f64 = 0.09;
/// Each shortens a slider up to 25 times.
const MOST_SHORTENINGS: usize = 3;
const MOST_LENGTHENING: f64 = 4.0;

pub(super) enum Found {
    Met {
        solution: String,
        range: Option<Extent>,
    },
    /// With the least and the greatest value that the measure took.
    Unmet {
        reach: [f64; 2],
    },
}

pub(super) struct Search {
    /// Those that are left, the present one last.
    sliders: Vec<String>,
    range: SliderRange,
    shortenings: usize,
    seen: Vec<Progress>,
    reach: [f64; 2],
}

impl Search {
    pub fn new(mut sliders: Vec<String>, scene: &Scenario) -> Option<Self> {
        sliders.reverse();
        let range = scene.slider_range(sliders.last()?)?;
        Some(Self { sliders, range, shortenings: 0, seen: Vec::new(), reach: [f64::NAN; 2] })
    }

    /// Tries one more notch.
    pub fn advance(&mut self, open: &OpenStep) -> Option<Found> {
        let Some(name) = self.sliders.last().cloned() else { return Some(Found::Unmet { reach: self.reach }) };
        if self.seen.len() <= NOTCHES {
            let mut now = open.scene.clone();
            let is_accepted = now.slide(&name, self.value_at(self.seen.len()));
            let (progress, value) = if is_accepted { open.judge(&now) } else { (Progress::Unknown, f64::NAN) };
            if progress != Progress::Unknown {
                self.reach = [self.reach[0].min(value), self.reach[1].max(value)];
            }
            self.seen.push(progress);
            return None;
        }
        let met = self.longest_met();
        if met.len() >= LEAST_NOTCHES {
            let solution = Scenario::scene_of(&[(name.clone(), self.value_at(met.start + met.len() / 2).encode())]);
            return Some(Found::Met {
                solution,
                range: (open.scene.slider_range(&name) != Some(self.range))
                    .then_some(Extent { name, range: Some(self.range) }),
            });
        }
        if (met.is_empty() || met.end > NOTCHES)
            && !self.seen.windows(2).any(is_turn)
            && self.may_lengthen(&name, &open.scene)
        {
            self.range.high *= 2.0;
            self.seen.clear();
            return None;
        }
        // The goal lies between the notches on either side of those that meet it, or where "too high" turns "too low".
        let bracket = match met.is_empty() {
            true => self.seen.windows(2).position(is_turn).map(|notch| [notch, notch + 1]),
            false => Some([met.start.saturating_sub(1), met.end.min(NOTCHES)]),
        };
        let start = open.scene.slider_value(&name).unwrap_or(f64::NAN);
        let shorter =
            bracket.filter(|_| self.shortenings < MOST_SHORTENINGS).and_then(|bracket| self.shortened(bracket, start));
        self.seen.clear();
        match shorter {
            Some(range) => (self.range, self.shortenings) = (range, self.shortenings + 1),
            None => {
                self.sliders.pop();
                self.shortenings = 0;
                self.range = self.sliders.last().and_then(|next| open.scene.slider_range(next)).unwrap_or(self.range);
            }
        }
        None
    }

    /// A range that the model does not state is only a guess from the value, and the goal may lie past its end.
    fn may_lengthen(&self, name: &str, scene: &Scenario) -> bool {
        let model = scene.model();
        let is_guessed = model.quantity(name).is_some_and(|input| model.variable(input).attributes.range.is_none());
        let longest = scene.slider_range(name).map_or(0.0, |own| MOST_LENGTHENING * own.high);
        is_guessed && self.shortenings == 0 && self.range.high > 0.0 && self.range.high < longest
    }

    fn value_at(&self, notch: usize) -> f64 {
        self.range.round_value_at(notch as f64 / NOTCHES as f64, NOTCHES as f64)
    }

    fn longest_met(&self) -> std::ops::Range<usize> {
        let mut longest = 0..0;
        let mut start = 0;
        for stretch in self.seen.chunk_by(|a, b| a == b) {
            if stretch[0] == Progress::Met && stretch.len() > longest.len() {
                longest = start..start + stretch.len();
            }
            start += stretch.len();
        }
        longest
    }

    /// A range that gives the bracket an ample share. The first try also holds the value that the student starts from.
    fn shortened(&self, bracket: [usize; 2], start: f64) -> Option<SliderRange> {
        let [low, high] = bracket.map(|notch| self.range.value_at(notch as f64 / NOTCHES as f64));
        let width = high - low;
        let within = |low: f64, high: f64, log: bool| SliderRange {
            low: round_to(low, f64::floor, width).max(self.range.low),
            high: round_to(high, f64::ceil, width).min(self.range.high),
            log,
        };
        let (least, most) = (start.min(low - width), start.max(high + width));
        // Off its middle, so that the answer cannot be guessed.
        let close = within(low - 2.0 * width, high + 5.0 * width, false);
        let wide =
            [within(least, most, false), within(least, most, true)].into_iter().filter(|_| self.shortenings == 0);
        let is_ample = |range: &SliderRange| range.position_of(high) - range.position_of(low) >= AMPLE_SHARE;
        wide.filter(is_ample).chain([close]).find(|range| range.is_sound() && *range != self.range)
    }
}

fn is_turn(pair: &[Progress]) -> bool {
    pair.contains(&Progress::TooHigh) && pair.contains(&Progress::TooLow)
}

/// To a multiple of the largest power of ten within `grain`.
fn round_to(value: f64, round: fn(f64) -> f64, grain: f64) -> f64 {
    let exponent = grain.log10().floor();
    format!("{}e{exponent}", round(value / 10_f64.powf(exponent))).parse().unwrap_or(value) + 0.0
}
