//! A slider that moves by itself: which one, over what range, and how fast.

use limiar_core::Options;
use limiar_core::model::SliderRange;

use crate::{Coded, Positive, Scenario, keys};

#[derive(Clone, Debug, PartialEq)]
pub struct Sweep {
    /// An input's name, or the key of the step.
    pub name: String,
    pub from: f64,
    pub to: f64,
}

impl Sweep {
    pub fn is_sound(&self) -> bool {
        // A step, like the ends of a logarithmic range, must be above 0.
        SliderRange { low: self.from, high: self.to, log: self.name == keys::STEP.name }.is_sound()
    }
}

impl Coded for Sweep {
    fn encode(&self) -> String {
        format!("{},{}", self.name, [self.from, self.to].encode())
    }

    fn decode(text: &str) -> Option<Self> {
        let name = crate::setting::items(text, ',').next()?;
        let [from, to] = Coded::decode(text.get(name.len() + 1..)?)?;
        Some(Self { name: name.to_owned(), from, to }).filter(Self::is_sound)
    }
}

/// A multiple of the usual pace.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Speed(pub f64);

impl Speed {
    pub const ALL: [Self; 5] = [Self(0.25), Self(0.5), Self(1.0), Self(2.0), Self(4.0)];
}

impl Coded for Speed {
    fn encode(&self) -> String {
        self.0.encode()
    }

    fn decode(text: &str) -> Option<Self> {
        f64::decode(text).map(Self).filter(|speed| Self::ALL.contains(speed))
    }
}

/// How many runs a sweep is drawn with, all at once.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct RunCount(pub usize);

impl RunCount {
    pub const MOST: usize = 200;
}

impl Coded for RunCount {
    fn encode(&self) -> String {
        self.0.to_string()
    }

    fn decode(text: &str) -> Option<Self> {
        text.parse().ok().filter(|count| (2..=Self::MOST).contains(count)).map(Self)
    }
}

/// Sliders by name, so that the step is swept and presented like any input.
impl Scenario {
    pub fn slider_range(&self, name: &str) -> Option<SliderRange> {
        let own = self.own_range(name)?;
        let set = self.get(keys::RANGE).filter(|extent| extent.name == name).and_then(|extent| extent.range);
        // A step must be above 0.
        Some(set.filter(|range| name != keys::STEP.name || range.low > 0.0).unwrap_or(own))
    }

    fn own_range(&self, name: &str) -> Option<SliderRange> {
        if name != keys::STEP.name {
            return Some(self.base().range(self.model().input(name).ok()?));
        }
        let base = self.base_options();
        let span = base.until?;
        let low = (span / 2000.0).min(base.step.unwrap_or(span)).max(Options::SHORTEST_STEP);
        Some(SliderRange { low, high: (span / 5.0).max(2.0 * low), log: true })
    }

    /// `None` for the step while the method has none.
    pub fn slider_value(&self, name: &str) -> Option<f64> {
        if name == keys::STEP.name { self.options().step } else { self.instance().value_of(name) }
    }

    /// Whether the value was accepted. If not, nothing changes.
    pub fn slide(&mut self, name: &str, value: f64) -> bool {
        if name != keys::STEP.name {
            return self.set_value(name, Some(value)).is_ok();
        }
        if value > 0.0 {
            self.set(keys::STEP, Some(Positive(value)));
        }
        value > 0.0
    }

    /// All that decides a run, but for one slider: this stays the same while that slider moves.
    pub fn apart_from(&self, name: &str) -> Self {
        let mut rest = self.clone();
        let deciding = [keys::UNTIL.name, keys::METHOD.name, keys::STEP.name];
        rest.settings.retain(|key, _| key != name && deciding.contains(&key.as_str()));
        _ = rest.set_value(name, None);
        rest
    }

    /// The sweep that is set, if its slider is there to be moved.
    pub fn sweep(&self) -> Option<Sweep> {
        self.get(keys::SWEEP).filter(|sweep| self.slider_value(&sweep.name).is_some())
    }

    /// The sweep that is set if it is of this slider, or else one from end to end of it.
    pub fn sweep_of(&self, name: &str) -> Option<Sweep> {
        let whole = self.slider_range(name).map(|ends| Sweep { name: name.to_owned(), from: ends.low, to: ends.high });
        self.sweep().filter(|sweep| sweep.name == name).or(whole).filter(Sweep::is_sound)
    }

    /// A sweep is logarithmic where its slider is, if its ends allow.
    pub fn sweep_range(&self, sweep: &Sweep) -> SliderRange {
        let log = sweep.from > 0.0 && self.slider_range(&sweep.name).is_some_and(|range| range.log);
        SliderRange { low: sweep.from, high: sweep.to, log }
    }
}
