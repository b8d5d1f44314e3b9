//! What the transport bar moves, a slider or time, behind one face.

use limiar_core::Solution;
use limiar_core::model::SliderRange;
use limiar_core::symbol::Symbol;
use limiar_scenario::{Scenario, Sweep, keys};
use limiar_views::{slider_groups, sweep::crossings};

use crate::workbench::views::window_of;

/// The sweep that is set, or else one of the first slider.
pub fn shown_sweep(scenario: &Scenario) -> Option<Sweep> {
    scenario.sweep().or_else(|| {
        let first = *slider_groups(scenario.model()).first()?.members.first()?;
        scenario.sweep_of(&scenario.model().variable(first).name)
    })
}

#[derive(Clone, PartialEq)]
pub struct Track {
    /// A slider's name. Time goes by the name of the time span's.
    pub name: String,
    pub range: SliderRange,
}

impl Track {
    pub fn of(scenario: &Scenario) -> Self {
        match scenario.get(keys::TIME).is_none().then(|| shown_sweep(scenario)).flatten() {
            Some(sweep) => Self::of_sweep(scenario, sweep),
            None => {
                let [low, high] = window_of(scenario.get(keys::ZOOM), scenario.options().until.unwrap_or_default());
                Self { name: keys::UNTIL.name.to_owned(), range: SliderRange { low, high, log: false } }
            }
        }
    }

    pub fn of_sweep(scenario: &Scenario, sweep: Sweep) -> Self {
        Self { range: scenario.sweep_range(&sweep), name: sweep.name }
    }

    pub fn is_time(&self) -> bool {
        self.name == keys::UNTIL.name
    }

    pub fn symbol(&self, scenario: &Scenario) -> Symbol {
        let (model, other) = (scenario.model(), if self.is_time() { "t" } else { "h" });
        model.quantity(&self.name).map_or_else(|| Symbol::from_name(other), |at| model.variable(at).symbol.clone())
    }

    pub fn value(&self, scenario: &Scenario) -> f64 {
        if self.is_time() { scenario.get(keys::TIME) } else { scenario.slider_value(&self.name) }.unwrap_or_default()
    }

    /// A value that the model refuses changes nothing.
    pub fn put(&self, scenario: &mut Scenario, value: f64) {
        if self.is_time() { scenario.set(keys::TIME, Some(value)) } else { _ = scenario.slide(&self.name, value) }
    }

    /// Whether the ends were accepted.
    pub fn set_ends(&self, scenario: &mut Scenario, [from, to]: [f64; 2]) -> bool {
        let (sweep, until) =
            (Sweep { name: self.name.clone(), from, to }, scenario.options().until.unwrap_or_default());
        let is_sound = sweep.is_sound() && (!self.is_time() || (from >= 0.0 && to <= until));
        match (is_sound, self.is_time()) {
            (true, true) => scenario.set(keys::ZOOM, ([from, to] != [0.0, until]).then_some([from, to])),
            (true, false) => scenario.set(keys::SWEEP, Some(sweep)),
            (false, _) => {}
        }
        is_sound
    }
}

/// A sweep, and all else that decides its runs. It stays the same while the swept value moves.
#[derive(Clone, PartialEq)]
pub struct Swept {
    pub track: Track,
    rest: Scenario,
}

impl Swept {
    pub fn new(scenario: &Scenario, sweep: Sweep) -> Self {
        Self { rest: scenario.apart_from(&sweep.name), track: Track::of_sweep(scenario, sweep) }
    }

    /// The run gets a `share` of the usual budget. `None` if the model refuses the value.
    pub fn run_at(&self, value: f64, share: f64) -> Option<Solution> {
        let mut scenario = self.rest.clone();
        let mut options = scenario.slide(&self.track.name, value).then(|| scenario.options())?;
        options.effort *= share;
        scenario.instance().simulate(&options).ok()
    }

    /// The values at which R₀ = 1.
    pub fn crossings(&self) -> Vec<f64> {
        let input = self.rest.model().quantity(&self.track.name);
        input.map(|input| crossings(self.rest.instance(), input, self.track.range)).unwrap_or_default()
    }
}
