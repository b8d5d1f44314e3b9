//! `fit`.

use js_sys::{Array, Float64Array, Object};
use limiar_data::fit::{Estimate, Fit, FitError, Fitting, Warning};
use limiar_data::{Observations, Observed, Table};
use serde::Serialize;
use wasm_bindgen::prelude::*;

use crate::arguments::Arguments;
use crate::errors::{Thrown, language};
use crate::fit_options::{bytes, choices, free};
use crate::model::Model;
use crate::results::{plain, record, set};

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = include_str!("../js/fit.d.ts");

#[derive(Serialize)]
struct Summary<'a> {
    sse: f64,
    points: u32,
    converged: bool,
    warnings: Vec<Caveat<'a>>,
    notes: Vec<String>,
}

#[derive(Serialize)]
struct Caveat<'a> {
    kind: &'static str,
    names: &'a [String],
    message: String,
}

#[wasm_bindgen]
impl Model {
    /// Fits parameters and initial values to a table by least squares. A table that cannot be read, or can be read in
    /// two ways, throws a `DataError`.
    #[wasm_bindgen(unchecked_return_type = "Fit")]
    pub fn fit(
        &self,
        #[wasm_bindgen(unchecked_param_type = "FitOptions")] options: JsValue,
    ) -> Result<JsValue, Thrown> {
        let mut arguments = Arguments::new(&options)?;
        let (instance, data) = (arguments.instance(&self.0)?, arguments.required("data", bytes)?);
        let (choices, free) = (choices(&mut arguments)?, free(&mut arguments)?);
        arguments.finish()?;

        let table = Table::read(&data, &choices.reading)?;
        choices.check(&table, &self.0)?;
        let observations = Observations::new(&table, &instance, &choices)?;
        let mut notes = vec![observations.origin(&table, language())];
        notes.extend(observations.notes.iter().map(|note| note.message(language())));
        drop((data, table, observations.times));

        let mut fitting = Fitting::new(&instance, observations.series, &free)?;
        let fit = fitting.finish()?;
        let result = describe(&fit, notes);
        let columns = fitting.series().iter().zip(fitting.residuals(&fit).unwrap_or_default());
        let columns = columns.map(|(series, residuals)| (series.column.as_str(), self.column(series, &residuals)));
        set(&result, "residuals", record(columns));
        Ok(result)
    }
}

impl Model {
    fn column(&self, series: &Observed, residuals: &[f64]) -> JsValue {
        let column = Object::new();
        set(&column, "name", &self.0.variable(series.quantity).name);
        for (key, numbers) in [("t", &series.times[..]), ("observed", &series.values), ("residual", residuals)] {
            set(&column, key, Float64Array::from(numbers));
        }
        column.into()
    }
}

fn describe(fit: &Fit, notes: Vec<String>) -> JsValue {
    fn caveat(warning: &Warning) -> Caveat<'_> {
        Caveat { kind: warning.id(), names: warning.names(), message: warning.message(language(), &str::to_owned) }
    }
    let warnings = fit.warnings.iter().map(caveat).collect();
    let result = plain(&Summary { sse: fit.sse, points: fit.points as u32, converged: fit.converged, warnings, notes });
    let by_name = |values: Array| record(fit.estimates.iter().map(|estimate| estimate.name.as_str()).zip(values));
    let known = |number: f64| if number.is_finite() { number.into() } else { JsValue::NULL };
    let each = |read: fn(&Estimate) -> f64| by_name(fit.estimates.iter().map(read).map(known).collect());
    set(&result, "values", each(|estimate| estimate.value));
    set(&result, "standardErrors", each(|estimate| estimate.standard_error.unwrap_or(f64::NAN)));
    let rows = fit.correlations.iter().map(|row| JsValue::from(by_name(row.iter().copied().map(known).collect())));
    set(&result, "correlations", by_name(rows.collect()));
    result
}

impl From<FitError> for Thrown {
    fn from(error: FitError) -> Self {
        Self::new(&error.message(language()))
    }
}
