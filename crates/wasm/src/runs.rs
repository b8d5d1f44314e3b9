//! `simulate` and `sweep`.

use js_sys::{Array, Float64Array, Object};
use limiar_core::{Instance, Method, Options, Quantity};
use wasm_bindgen::prelude::*;

use crate::arguments::{Arguments, number, numbers, string, strings};
use crate::errors::{self, Thrown, language};
use crate::model::Model;
use crate::results::{record, set};

const DEFAULT_INTERVALS: u32 = 500;

#[wasm_bindgen]
impl Model {
    /// Integrates from t = 0.
    #[wasm_bindgen(unchecked_return_type = "Run")]
    pub fn simulate(
        &self,
        #[wasm_bindgen(unchecked_optional_param_type = "SimulateOptions")] options: JsValue,
    ) -> Result<JsValue, Thrown> {
        let mut arguments = Arguments::new(&options)?;
        let instance = arguments.instance(&self.0)?;
        Request::read(arguments, &self.0)?.run(&instance)
    }

    /// One run for each value of a parameter or initial value.
    #[wasm_bindgen(unchecked_return_type = "Run[]")]
    pub fn sweep(
        &self,
        #[wasm_bindgen(unchecked_param_type = "SweepOptions")] options: JsValue,
    ) -> Result<Array, Thrown> {
        let mut arguments = Arguments::new(&options)?;
        let instance = arguments.instance(&self.0)?;
        let (param, values) = (arguments.required("param", string)?, arguments.required("values", numbers)?);
        self.0.input(&param)?;
        let request = Request::read(arguments, &self.0)?;
        values.into_iter().map(|value| request.run(&instance.with(&[(&param, value)])?)).collect()
    }
}

struct Request {
    options: Options,
    times: Option<Vec<f64>>,
    quantities: Vec<Quantity>,
}

impl Request {
    fn read(mut arguments: Arguments, model: &limiar_core::Model) -> Result<Self, Thrown> {
        let defaults = Options::default();
        let (times, until) = (arguments.optional("times", numbers)?, arguments.optional("until", number)?);
        if times.iter().flatten().any(|&time| time < 0.0) {
            return Err(Thrown::about(errors::NEGATIVE_TIME, "times"));
        }
        let options = Options {
            until: times.as_ref().map(|times| times.iter().copied().fold(0.0, f64::max)).or(until),
            method: arguments.optional("method", string)?.map_or(Ok(Method::Auto), |id| Method::from_id(&id))?,
            step: arguments.optional("step", number)?,
            rtol: arguments.optional("rtol", number)?.unwrap_or(defaults.rtol),
            atol: arguments.optional("atol", number)?,
            ..defaults
        };
        let mut quantities: Vec<_> = (0..model.states.len()).map(Quantity::State).collect();
        for name in arguments.optional("include", strings)?.unwrap_or_default() {
            quantities.push(model.quantity(&name).ok_or_else(|| Thrown::about(errors::UNKNOWN_QUANTITY, &name))?);
        }
        arguments.finish()?;
        Ok(Self { options, times, quantities })
    }

    fn run(&self, instance: &Instance) -> Result<JsValue, Thrown> {
        let solution = instance.simulate(&self.options)?;
        let samples = match &self.times {
            Some(times) => solution.sample(&self.quantities, times),
            None if self.options.method.is_fixed_step() => solution.sample(&self.quantities, &solution.step_times()),
            None => {
                let shares = (0..=DEFAULT_INTERVALS).map(|index| f64::from(index) / f64::from(DEFAULT_INTERVALS));
                let mut times: Vec<_> = shares.map(|share| share * solution.end).collect();
                times.dedup();
                solution.sample(&self.quantities, &times)
            }
        };
        let names = self.quantities.iter().map(|&quantity| instance.model().variable(quantity).name.as_str());
        let series = samples.values.iter().map(|values| Float64Array::from(values.as_slice()).into());
        let run = Object::new();
        set(&run, "t", Float64Array::from(samples.times.as_slice()));
        set(&run, "series", record(names.zip(series)));
        if let Some(stop) = solution.stopped {
            let stopped = Object::new();
            set(&stopped, "time", stop.time);
            set(&stopped, "reason", stop.reason.id());
            set(&stopped, "message", stop.message(language()));
            set(&run, "stopped", stopped);
        }
        Ok(run.into())
    }
}
