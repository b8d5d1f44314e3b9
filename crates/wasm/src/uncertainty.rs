//! `uncertainty`.

use limiar_core::Quantity;
use limiar_core::analysis::Measure;
use limiar_uncertainty::{Estimate, Findings, Influence, Law, Plan, PlanError, Study};
use wasm_bindgen::prelude::*;

use crate::analysis::{list, object, or_null};
use crate::arguments::{Arguments, entries, flag, number, numbers, one_of, quantity, string, strings, whole};
use crate::errors::{self, Thrown, language};
use crate::model::Model;
use crate::results::{by_level, floats, record, set};

limiar_core::phrases! {
    NOT_A_RANGE: "“{a}” must be [low, high], or an object with a “distribution”.", "“{a}” deve ser [mínimo, máximo], ou um objeto com “distribution”.";
    TURNS: "The result both rises and falls with “{a}”, so its PRCC misleads. Use Sobol’s indices.",
        "O resultado tanto sobe quanto desce com “{a}”, e por isso o seu PRCC engana. Use os índices de Sobol.";
    FAILURES: "{a} of the samples gave no result, and are left out.", "{a} das amostras não deram resultado e ficam de fora.";
}

type MeasureOf = fn(Quantity) -> Measure;

const MEASURES: [(&str, MeasureOf); 5] = [
    ("r0", |_| Measure::R0),
    ("equilibrium", Measure::Equilibrium),
    ("peak", Measure::Peak),
    ("peak-time", Measure::PeakTime),
    ("final", Measure::Final),
];

#[wasm_bindgen]
impl Model {
    /// How a result varies with uncertain values, and with which of them.
    #[wasm_bindgen(unchecked_return_type = "Uncertainty")]
    pub fn uncertainty(
        &self,
        #[wasm_bindgen(unchecked_param_type = "UncertaintyOptions")] options: JsValue,
    ) -> Result<JsValue, Thrown> {
        let mut arguments = Arguments::new(&options)?;
        let instance = arguments.instance(&self.0)?;
        let mut vary = Vec::new();
        for (name, range) in arguments.required("vary", entries)? {
            vary.push((self.0.input(&name)?, law(&range, &name)?));
        }
        let measure =
            arguments.optional("measure", |value, name| one_of(value, name, &MEASURES))?.unwrap_or(Measure::Final);
        let measure = match arguments.optional("of", string)? {
            Some(name) if self.0.quantity(&name).is_none() && name == "r0" => Measure::R0,
            Some(name) => measure(quantity(&self.0, &name)?),
            None => Some(measure(Quantity::State(0)))
                .filter(|it| *it == Measure::R0)
                .ok_or_else(|| Thrown::about(errors::MISSING, "of"))?,
        };
        let mut plan = Plan::new(vary, measure);
        plan.until = arguments.optional("until", number)?;
        plan.samples =
            arguments.optional("samples", whole::<0, { u32::MAX }>)?.map_or(plan.samples, |count| count as usize);
        plan.seed = arguments.optional("seed", whole::<0, { u32::MAX }>)?.unwrap_or(plan.seed);
        plan.sobol = arguments.optional("sobol", flag)?.unwrap_or_default();
        for name in arguments.optional("bands", strings)?.unwrap_or_default() {
            plan.curves.push(quantity(&self.0, &name)?);
        }
        arguments.finish()?;

        let study = Study::new(&instance, plan)?;
        let findings = study.findings(&(0..study.count()).map(|index| study.evaluate(index)).collect::<Vec<_>>());
        Ok(result(&self.0, &study, &findings))
    }
}

fn law(range: &JsValue, name: &str) -> Result<Law, Thrown> {
    if let Ok(ends) = numbers(range, name) {
        let [low, high] = ends[..] else { return Err(Thrown::about(NOT_A_RANGE, name)) };
        return Ok(Law::Uniform { low, high });
    }
    let mut fields = Arguments::new(range).map_err(|_| Thrown::about(NOT_A_RANGE, name))?;
    const KINDS: [(&str, char); 4] = [("uniform", 'u'), ("log-uniform", 'l'), ("triangular", 't'), ("normal", 'n')];
    let kind = fields.required("distribution", |value, name| one_of(value, name, &KINDS))?;
    let law = if kind == 'n' {
        let least = fields.optional("low", number)?.unwrap_or(f64::NEG_INFINITY);
        Law::Normal { mean: fields.required("mean", number)?, deviation: fields.required("sd", number)?, least }
    } else {
        let low = fields.required("low", number)?;
        let high = fields.required("high", number)?;
        match kind {
            'u' => Law::Uniform { low, high },
            'l' => Law::LogUniform { low, high },
            _ => Law::Triangular { low, mode: fields.required("mode", number)?, high },
        }
    };
    fields.finish()?;
    Ok(law)
}

fn pair(ends: [f64; 2]) -> JsValue {
    list(ends.into_iter().map(JsValue::from))
}

fn result(model: &limiar_core::Model, study: &Study, findings: &Findings) -> JsValue {
    let plan = study.plan();
    let inputs = || plan.vary.iter().map(|&(input, _)| model.variable(input).name.as_str()).zip(&findings.inputs);
    let by_input =
        |value: &dyn Fn(&Influence) -> JsValue| JsValue::from(record(inputs().map(|(name, it)| (name, value(it)))));
    let quantiles = |values: &[f64]| {
        let found = Findings::quantiles(values);
        by_level(|level| found[level].into())
    };
    let r0 = findings.chance_above_threshold().map(|chance| {
        object(&[("values", floats(&findings.r0)), ("quantiles", quantiles(&findings.r0)), ("aboveOne", chance.into())])
    });
    let bands = plan
        .curves
        .iter()
        .zip(&findings.bands)
        .map(|(&curve, spread)| (model.variable(curve).name.as_str(), by_level(|level| floats(&spread[level]))));
    let turning = inputs().filter(|(_, it)| it.turns).map(|(name, _)| TURNS.fill(language(), &[("a", name)]));
    let failures =
        (findings.failures() > 0).then(|| FAILURES.fill(language(), &[("a", &findings.failures().to_string())]));
    let intervals = object(&[]);
    let result = object(&[
        ("values", floats(&findings.values)),
        ("quantiles", quantiles(&findings.values)),
        ("inputs", by_input(&|it| floats(&it.values))),
        ("tornado", by_input(&|it| pair(it.swing))),
        ("monotonic", by_input(&|it| (!it.turns).into())),
        ("r0", or_null(r0)),
        ("t", floats(&study.times())),
        ("bands", record(bands).into()),
        ("warnings", list(turning.chain(failures).map(JsValue::from))),
        ("intervals", intervals.clone()),
    ]);
    type Pick = fn(&Influence) -> Option<Estimate>;
    let kinds: [(&str, Pick); 3] = [("prcc", |it| it.prcc), ("first", |it| it.first), ("total", |it| it.total)];
    for (key, pick) in &kinds[..if plan.sobol { 3 } else { 1 }] {
        set(&result, key, by_input(&|it| or_null(pick(it).map(|estimate| estimate.value.into()))));
        set(&intervals, key, by_input(&|it| or_null(pick(it).map(|estimate| pair(estimate.interval)))));
    }
    result
}

impl From<PlanError> for Thrown {
    fn from(error: PlanError) -> Self {
        Self::new(&error.message(language()))
    }
}
