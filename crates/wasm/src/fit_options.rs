//! The options of `fit` that are not about reading.

use js_sys::Array;
use limiar_data::fit::{Free, Likelihood, Wanted};
use limiar_data::{Measured, ObservationModel};
use wasm_bindgen::prelude::*;

use crate::arguments::{Arguments, entries, flag, number, one_of, strings};
use crate::errors::Thrown;

limiar_core::phrases! {
    NOT_BOUNDS: "The bounds of “{a}” must be [low, high], each a number or null.",
        "Os limites de “{a}” devem ser [inferior, superior], cada um número ou null.";
    NOT_FREE: "“{a}” has bounds, but is not in “free”.", "“{a}” tem limites, mas não está em “free”.";
    NOT_A_HORIZON: "“{a}” must be true, false or the time up to which it is wanted.",
        "“{a}” deve ser true, false ou o tempo até o qual é desejada.";
}

pub struct FitOptions {
    pub free: Vec<Free>,
    pub observation: ObservationModel,
    /// The one fraction of all the counts, where it is given as a number.
    pub reporting: Option<f64>,
    intervals: Option<bool>,
    /// Whether it is wanted, and up to when.
    band: Option<Option<f64>>,
}

impl FitOptions {
    pub fn new(arguments: &mut Arguments) -> Result<Self, Thrown> {
        let mut observation = ObservationModel::default();
        observation.likelihood = arguments.optional("likelihood", |value, name| {
            one_of(value, name, &Likelihood::ALL.iter().map(|&it| (it.id(), it)).collect::<Vec<_>>())
        })?;
        observation.weights = arguments.optional("weights", by_column)?.unwrap_or_default();
        let reporting = arguments.optional("reporting", |value, _| Ok(value.clone()))?;
        if let Some(each) = reporting.as_ref().filter(|value| value.as_f64().is_none()) {
            observation.reporting = by_column(each, "reporting")?;
        }
        Ok(Self {
            free: free(arguments)?,
            reporting: reporting.and_then(|value| value.as_f64()),
            intervals: arguments.optional("intervals", flag)?,
            band: arguments.optional("band", band)?.flatten(),
            observation,
        })
    }

    pub fn leaves_intervals_open(&self) -> bool {
        self.intervals.is_none()
    }

    pub fn wanted(&self, series: &[Measured]) -> Wanted {
        let mut wanted = Wanted::usual(self.observation.likelihood.unwrap_or_default(), series, self.free.len());
        wanted.band_until = self.band.map(|until| until.unwrap_or_else(|| Wanted::usual_horizon(series)));
        wanted.intervals = self.band.is_some() || self.intervals.unwrap_or(wanted.intervals);
        wanted
    }
}

fn by_column(value: &JsValue, name: &str) -> Result<Vec<(String, f64)>, Thrown> {
    entries(value, name)?.into_iter().map(|(column, factor)| Ok((column, number(&factor, name)?))).collect()
}

fn band(value: &JsValue, name: &str) -> Result<Option<Option<f64>>, Thrown> {
    let until = value.as_f64().filter(|until| (0.0..=limiar_core::Options::LONGEST_TIME).contains(until));
    let wanted = value.as_bool().map(|is_wanted| is_wanted.then_some(None));
    wanted.or(until.map(|until| Some(Some(until)))).ok_or_else(|| Thrown::about(NOT_A_HORIZON, name))
}

fn free(arguments: &mut Arguments) -> Result<Vec<Free>, Thrown> {
    let mut free: Vec<_> = arguments.required("free", strings)?.iter().map(|name| Free::named(name)).collect();
    for (name, pair) in arguments.optional("bounds", entries)?.unwrap_or_default() {
        let refusal = || Thrown::about(NOT_BOUNDS, &name);
        let pair = pair.dyn_ref::<Array>().filter(|pair| pair.length() == 2).ok_or_else(refusal)?;
        let bound = |end: JsValue| {
            (!end.is_null_or_undefined()).then(|| end.as_f64().filter(|x| !x.is_nan()).ok_or_else(refusal)).transpose()
        };
        let listed = free.iter_mut().find(|free| free.name == name).ok_or_else(|| Thrown::about(NOT_FREE, &name))?;
        listed.bounds = [bound(pair.get(0))?, bound(pair.get(1))?];
    }
    Ok(free)
}
