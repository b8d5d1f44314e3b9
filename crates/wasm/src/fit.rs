//! `fit`.

use js_sys::{Array, Float64Array, Object};
use limiar_data::fit::{Estimate, Estimation, EstimationError, Free, Inference, Profile};
use limiar_data::{Choices, Doubt, Extract, ExtractError, Matched, Measured, Shape, measures};
use serde::Serialize;
use wasm_bindgen::prelude::*;

use crate::arguments::Arguments;
use crate::errors::{Thrown, language};
use crate::fit_options::FitOptions;
use crate::model::Model;
use crate::results::{plain, record, set};
use crate::table;
use crate::table_errors::told;
use crate::table_options::{self, Selected};

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = include_str!("../js/fit.d.ts");

limiar_core::phrases! {
    POOLED: "Rows with the same time were all fitted as measurements of one thing. {doubt}",
        "As linhas com o mesmo tempo foram todas ajustadas como medidas de uma só coisa. {doubt}";
    AS_ZERO: "Dashes were taken as 0. {doubt}", "Os traços foram lidos como 0. {doubt}";
    AS_MISSING: "Dashes were taken as not known. {doubt}", "Os traços foram lidos como dados ausentes. {doubt}";
    NO_INTERVALS: "With so many points, intervals are computed only with the option intervals: true.",
        "Com tantos pontos, os intervalos só são calculados com a opção intervals: true.";
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Summary {
    sse: f64,
    points: u32,
    converged: bool,
    likelihood: &'static str,
    log_likelihood: f64,
    aic: f64,
    r0: Option<f64>,
    warnings: Vec<Caveat>,
    notes: Vec<String>,
}

#[derive(Serialize)]
struct Caveat {
    kind: &'static str,
    names: Vec<String>,
    message: String,
}

#[wasm_bindgen]
impl Model {
    /// Fits parameters and initial values to a table, by least squares unless another likelihood is asked for. A table
    /// that cannot be read, or can be read in two ways, throws a `DataError`.
    #[wasm_bindgen(unchecked_return_type = "Fit")]
    pub fn fit(
        &self,
        #[wasm_bindgen(unchecked_param_type = "FitOptions")] options: JsValue,
    ) -> Result<JsValue, Thrown> {
        let mut arguments = Arguments::new(&options)?;
        let instance = arguments.instance(&self.0)?;
        let data = arguments.required("data", table_options::table)?;
        let mut choices = table_options::choices(&mut arguments)?;
        let selected = Selected::new(&mut arguments, &choices)?;
        let options = FitOptions::new(&mut arguments)?;
        arguments.finish()?;

        let extract = self.extract(&data, &mut choices, selected)?;
        choices.check_measures(&extract.table, &self.0, &options.observation)?;
        let mut matched = Matched::new(&extract, &instance, &choices, &options.observation)?;
        if let Some(fraction) = options.reporting {
            for index in Free::named("reporting").reports(&matched.series) {
                matched.series[index].reporting = fraction;
            }
        }
        let mut notes = vec![matched.clock.origin(&extract.table, language())];
        notes.extend(table::notes(&extract, matched.clock.notes.iter()));
        notes.extend(
            table::gap_note(&extract).filter(|_| matched.series.iter().any(|it| it.measure.counted().is_some())),
        );
        let caveats = extract.doubts.iter().chain(&matched.doubt(&extract)).filter_map(caveat).collect();
        let wanted = options.wanted(&matched.series);
        notes
            .extend((!wanted.intervals && options.leaves_intervals_open()).then(|| NO_INTERVALS.fill(language(), &[])));
        drop((data, extract, matched.clock));

        let mut estimation = Estimation::new(&instance, matched.series, &options.free, wanted)?;
        let inference = estimation.finish()?;
        let result = describe(&inference, caveats, notes);
        let series = estimation.series();
        let by_column = |values: Vec<JsValue>| record(series.iter().map(|it| it.column.as_str()).zip(values));
        let residuals = series.iter().zip(estimation.residuals(&inference.fit).unwrap_or_default());
        set(
            &result,
            "residuals",
            by_column(residuals.map(|(series, residuals)| self.column(series, &residuals)).collect()),
        );
        set(&result, "dispersion", by_column(inference.dispersions.iter().map(|&k| k.into()).collect()));
        let bands = inference
            .bands
            .iter()
            .map(|it| arrays(&[("t", &it.times), ("fitted", &it.fitted), ("low", &it.low), ("high", &it.high)]));
        set(&result, "bands", by_column(bands.collect()));
        Ok(result)
    }
}

impl Model {
    fn extract(&self, data: &[u8], choices: &mut Choices, mut selected: Selected) -> Result<Extract, Thrown> {
        let mut read = table::extract(data, choices, &selected);
        // A caller who matches a column such as 2023, or one beside it, takes the header's times for series of their own.
        let may_run_across = read.as_ref().map_or(true, |it| matches!(it.shape, Shape::Across | Shape::Crossed));
        if may_run_across && !selected.knows_shape {
            selected.selection.keeps_columns = true;
            let has_the_columns = |it: &Extract| {
                let is_matched = measures(&it.table, &self.0, choices).iter().any(Option::is_some);
                is_matched && choices.check_measures(&it.table, &self.0, &Default::default()).is_ok()
            };
            read = table::extract(data, choices, &selected).ok().filter(has_the_columns).map_or(read, Ok);
        }
        let extract = read?;
        // The one column of another shape has no name in the file, so any name will do.
        if let ([(name, _)], false) = (&mut choices.columns[..], extract.shape == Shape::Rows) {
            name.clone_from(&extract.table.columns[0].name);
        }
        match extract.doubts.iter().find(|doubt| matches!(doubt, Doubt::Period { .. }) && choices.start.is_none()) {
            Some(doubt) => Err(ExtractError::Open(doubt.clone()).into()),
            None => Ok(extract),
        }
    }

    fn column(&self, series: &Measured, residuals: &[f64]) -> JsValue {
        let column = arrays(&[("t", &series.times), ("observed", &series.values), ("residual", residuals)]);
        set(&column, "name", series.measure.name(&self.0));
        column
    }
}

/// Programs that were written before these doubts were raised must still get a fit, so each is a warning here.
fn caveat(doubt: &Doubt) -> Option<Caveat> {
    let (kind, lead) = match doubt {
        Doubt::Which { .. } | Doubt::Repeats { seems_a_list: true, .. } => ("pooled", Some(POOLED)),
        Doubt::Dash { usual: Some(limiar_data::Blank::Zero), .. } => ("dash", Some(AS_ZERO)),
        Doubt::Dash { usual: None, .. } => ("dash", Some(AS_MISSING)),
        Doubt::Rising { .. } => ("running-total", None),
        _ => return None,
    };
    let message = lead.map_or(told(doubt), |lead| lead.fill(language(), &[("doubt", &told(doubt))]));
    Some(Caveat { kind, names: Vec::new(), message })
}

fn arrays(named: &[(&str, &[f64])]) -> JsValue {
    let object = Object::new();
    for &(key, numbers) in named {
        set(&object, key, Float64Array::from(numbers));
    }
    object.into()
}

fn describe(inference: &Inference, mut warnings: Vec<Caveat>, notes: Vec<String>) -> JsValue {
    let fit = &inference.fit;
    for warning in &fit.warnings {
        let message = warning.message(language(), &str::to_owned);
        warnings.push(Caveat { kind: warning.id(), names: warning.names().to_vec(), message });
    }
    for caution in &inference.cautions {
        let message = caution.message(language(), &str::to_owned);
        warnings.push(Caveat { kind: caution.id(), names: caution.names().to_vec(), message });
    }
    let result = plain(&Summary {
        sse: fit.sse,
        points: fit.points as u32,
        converged: fit.converged,
        likelihood: inference.likelihood.id(),
        log_likelihood: inference.log_likelihood,
        aic: inference.aic,
        r0: inference.r0,
        warnings,
        notes,
    });
    let by_name = |values: Array| record(fit.estimates.iter().map(|estimate| estimate.name.as_str()).zip(values));
    let known = |number: f64| if number.is_finite() { number.into() } else { JsValue::NULL };
    let each = |read: fn(&Estimate) -> f64| by_name(fit.estimates.iter().map(read).map(known).collect());
    set(&result, "values", each(|estimate| estimate.value));
    set(&result, "standardErrors", each(|estimate| estimate.standard_error.unwrap_or(f64::NAN)));
    let rows = fit.correlations.iter().map(|row| JsValue::from(by_name(row.iter().copied().map(known).collect())));
    set(&result, "correlations", by_name(rows.collect()));
    let of_profiles =
        |read: fn(&Profile) -> JsValue| record(inference.profiles.iter().map(|it| (it.name.as_str(), read(it))));
    set(&result, "intervals", of_profiles(|it| Array::of2(&it.interval[0].into(), &it.interval[1].into()).into()));
    set(
        &result,
        "profiles",
        of_profiles(|profile| {
            let drawn = arrays(&[("value", &profile.values), ("rise", &profile.rises)]);
            set(&drawn, "limit", profile.limit);
            drawn
        }),
    );
    result
}

impl From<EstimationError> for Thrown {
    fn from(error: EstimationError) -> Self {
        Self::new(&error.message(language()))
    }
}
