//! A free value: its bounds, and the scale on which the search moves it.

use limiar_core::language::ExprKind;
use limiar_core::{Instance, Quantity};
use serde::{Deserialize, Serialize};

use super::FitError;
use crate::Measured;

/// On the logarithmic scale, this share of the typical size stands for 0.
const NEXT_TO_NOTHING: f64 = 1e-14;
const LARGEST: f64 = 1e150;

/// A parameter, initial value or reporting fraction to fit. A bound may be infinite; `None` leaves it to [`default_bounds`].
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Free {
    /// Of a parameter, or of a state whose initial value is free.
    pub name: String,
    /// The least and the most. `None` leaves the default.
    pub bounds: [Option<f64>; 2],
}

impl Free {
    /// With the default bounds.
    pub fn named(name: &str) -> Self {
        Self { name: name.to_owned(), bounds: [None; 2] }
    }

    /// A default gives way where it would contradict the bound that was given.
    pub fn bounds_in(&self, instance: &Instance, input: Quantity) -> [f64; 2] {
        self.bounds_given(default_bounds(instance, input))
    }

    /// The same for a reporting fraction with this value, whose default is from 0 to 1.
    pub fn bounds_as_fraction(&self, fraction: f64) -> [f64; 2] {
        self.bounds_given([0.0, if fraction > 1.0 { f64::INFINITY } else { 1.0 }])
    }

    /// The series whose reporting fraction it names: `reporting[cases]` is one column's, and `reporting` is shared by
    /// all the counts or, with no counts, by every column.
    pub fn reports(&self, series: &[Measured]) -> Vec<usize> {
        let has_counts = series.iter().any(|it| it.measure.counted().is_some());
        let is_named = |it: &Measured| match self.name.as_str() {
            "reporting" => it.measure.counted().is_some() == has_counts,
            name => name == it.reporting_name(),
        };
        (0..series.len()).filter(|&index| is_named(&series[index])).collect()
    }

    fn bounds_given(&self, [low, high]: [f64; 2]) -> [f64; 2] {
        match self.bounds {
            [Some(given), None] if given >= high => [given, f64::INFINITY],
            [None, Some(given)] if given <= low => [if given > 0.0 { 0.0 } else { f64::NEG_INFINITY }, given],
            [given_low, given_high] => [given_low.unwrap_or(low), given_high.unwrap_or(high)],
        }
    }
}

/// The range that the model's author gave, less any end that the present value is already past. With no range, a value
/// only keeps from turning negative: the slider's ends are then an accident of the first value.
pub fn default_bounds(instance: &Instance, input: Quantity) -> [f64; 2] {
    let (value, range) = (instance.value(input), instance.range(input));
    let is_given = instance.model().variable(input).attributes.range.is_some();
    let floor = if value < 0.0 { f64::NEG_INFINITY } else { 0.0 };
    [
        if is_given && range.low <= value { range.low } else { floor },
        if is_given && value <= range.high { range.high } else { f64::INFINITY },
    ]
}

/// The two parameters to offer first: those marked `key`, then those that are not formulas of others.
pub fn usual_free(instance: &Instance) -> Vec<Quantity> {
    let model = instance.model();
    let mut params: Vec<_> = (0..model.params.len()).map(Quantity::Param).collect();
    params.retain(|&param| instance.value(param) != 0.0);
    params.sort_by_key(|&param| {
        let variable = model.variable(param);
        (!variable.attributes.key, !matches!(variable.formula.kind, ExprKind::Number(_)))
    });
    params.truncate(2);
    params
}

/// The search sees u = ln x where x cannot be negative, so that rates and populations of any size move by like shares,
/// and u = asinh(x / typical) elsewhere.
#[derive(Clone)]
pub struct Unknown {
    pub name: String,
    pub low: f64,
    pub high: f64,
    pub start: f64,
    /// Above 0.
    pub typical: f64,
    /// For a reporting fraction, the series that it applies to. Empty for an input of the model.
    pub reports: Vec<usize>,
}

impl Unknown {
    pub fn new(instance: &Instance, series: &[Measured], free: &Free) -> Result<Self, FitError> {
        match (instance.model().input(&free.name), free.reports(series)) {
            (Ok(input), _) => {
                let range = instance.range(input);
                Self::within(free, free.bounds_in(instance, input), instance.value(input), range.high - range.low)
            }
            (Err(error), reports) => {
                let fraction = series[*reports.first().ok_or(FitError::Name(error))?].reporting;
                Ok(Self { reports, ..Self::within(free, free.bounds_as_fraction(fraction), fraction, 1.0)? })
            }
        }
    }

    fn within(free: &Free, [low, high]: [f64; 2], value: f64, range: f64) -> Result<Self, FitError> {
        if low.partial_cmp(&high) != Some(std::cmp::Ordering::Less) || low >= LARGEST || high <= -LARGEST {
            return Err(FitError::BadBounds { name: free.name.clone() });
        }
        let start = value.clamp(low, high);
        let typical = if start == 0.0 { 0.1 * range.min(high - low) } else { start.abs() };
        let typical = typical.clamp(1.0 / LARGEST, LARGEST);
        // On the logarithmic scale nothing could leave 0.
        let start = if start == 0.0 && low == 0.0 { 0.1 * typical } else { start };
        Ok(Self { name: free.name.clone(), low, high, start, typical, reports: Vec::new() })
    }

    pub fn to_search(&self, x: f64) -> f64 {
        let x = x.clamp(-LARGEST, LARGEST);
        if self.low >= 0.0 { x.max(NEXT_TO_NOTHING * self.typical).ln() } else { (x / self.typical).asinh() }
    }

    pub fn value(&self, u: f64) -> f64 {
        (if self.low >= 0.0 { u.exp() } else { self.typical * u.sinh() }).clamp(self.low, self.high)
    }

    /// dx/du
    pub fn stretch(&self, x: f64) -> f64 {
        if self.low >= 0.0 { x } else { x.hypot(self.typical) }
    }

    pub fn search_bounds(&self) -> [f64; 2] {
        [self.low, self.high].map(|x| self.to_search(x))
    }

    /// The point at a share of the stretch that lies within the bounds, and within `reach` of a centre.
    pub fn scattered(&self, centre: f64, share: f64, reach: f64) -> f64 {
        let [low, high] = self.search_bounds();
        let (low, high) = (low.max(centre - reach), high.min(centre + reach));
        low + share * (high - low)
    }
}
