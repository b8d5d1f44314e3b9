//! `simulate` and `sweep`.

use js_sys::{Array, Object};
use limiar_core::{Instance, Method, Options, Quantity, Solution};
use wasm_bindgen::prelude::*;

use crate::arguments::{Arguments, number, numbers, quantity, string, strings};
use crate::errors::{self, Thrown, language};
use crate::model::Model;
use crate::results::set;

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
        Request::read(arguments, self)?.run(&instance)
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
        let mut request = Request::read(arguments, self)?;
        values.into_iter().map(|value| request.run(&instance.with(&[(&param, value)])?)).collect()
    }
}

#[wasm_bindgen(module = "/js/runs.js")]
extern "C" {
    #[wasm_bindgen(js_name = wrapRun)]
    fn wrap_run(names: &Array, values: &[f64], sibling: &JsValue) -> JsValue;
}

struct Times {
    values: Vec<f64>,
    are_rising: bool,
}

struct Request {
    options: Options,
    times: Option<Times>,
    /// What to report after the states.
    included: Vec<Quantity>,
    names: Array,
    /// Kept from one run of a sweep to the next.
    values: Vec<f64>,
    /// An earlier run that reached all the times, whose `t` the later ones share.
    sibling: JsValue,
}

impl Times {
    fn read(value: &JsValue, name: &str) -> Result<Self, Thrown> {
        let times = Self::new(numbers(value, name)?);
        let earliest = if times.are_rising { &times.values[..times.values.len().min(1)] } else { &times.values };
        if earliest.iter().any(|&time| time < 0.0) {
            Err(Thrown::about(errors::NEGATIVE_TIME, name))
        } else {
            Ok(times)
        }
    }

    fn new(values: Vec<f64>) -> Self {
        Self { are_rising: values.is_sorted(), values }
    }

    fn last(&self) -> f64 {
        let candidates =
            if self.are_rising { &self.values[self.values.len().saturating_sub(1)..] } else { &self.values };
        candidates.iter().copied().fold(0.0, f64::max)
    }
}

impl Request {
    fn read(mut arguments: Arguments, Model(model, state_names, _): &Model) -> Result<Self, Thrown> {
        let defaults = Options::default();
        let (times, until) = (arguments.optional("times", Times::read)?, arguments.optional("until", number)?);
        let options = Options {
            until: times.as_ref().map(Times::last).or(until),
            method: arguments.optional("method", string)?.map_or(Ok(Method::Auto), |id| Method::from_id(&id))?,
            step: arguments.optional("step", number)?,
            rtol: arguments.optional("rtol", number)?.unwrap_or(defaults.rtol),
            atol: arguments.optional("atol", number)?,
            ..defaults
        };
        let (mut included, mut names) = (Vec::new(), state_names.clone());
        for name in arguments.optional("include", strings)?.unwrap_or_default() {
            included.push(quantity(model, &name)?);
            names = names.concat(&Array::of1(&name.into()));
        }
        arguments.finish()?;
        Ok(Self { options, times, included, names, values: Vec::new(), sibling: JsValue::UNDEFINED })
    }

    fn run(&mut self, instance: &Instance) -> Result<JsValue, Thrown> {
        let solution = instance.simulate(&self.options)?;
        let reached;
        let asked = self.times.as_ref().filter(|_| solution.stopped.is_none());
        let (times, sibling) = match asked {
            Some(times) => (times, &self.sibling),
            None => {
                reached = Times::new(self.times_reached(&solution));
                (&reached, &JsValue::UNDEFINED)
            }
        };
        let is_first = sibling.is_undefined();
        self.values.clear();
        self.values.reserve((1 + instance.model().states.len()) * times.values.len());
        self.values.extend_from_slice(if is_first { &times.values } else { &[] });
        let mut slow = Vec::new();
        if times.are_rising {
            solution.append_states(&times.values, &mut self.values);
        } else {
            slow.extend((0..instance.model().states.len()).map(Quantity::State));
        }
        slow.extend(&self.included);
        if !slow.is_empty() {
            self.values.extend(solution.sample(&slow, &times.values).values.into_iter().flatten());
        }
        let run = wrap_run(&self.names, &self.values, sibling);
        if is_first && asked.is_some() {
            self.sibling = run.clone();
        }
        if let Some([first, last]) = solution.time_on_switch() {
            set(&run, "onSwitch", js_sys::Array::of2(&first.into(), &last.into()));
        }
        if !solution.event_times.is_empty() {
            set(&run, "events", solution.event_times.iter().copied().map(JsValue::from).collect::<Array>());
        }
        if let Some(stop) = solution.stopped {
            let stopped = Object::new();
            set(&stopped, "time", stop.time);
            set(&stopped, "reason", if solution.has_endless_events() { "endless-events" } else { stop.reason.id() });
            set(&stopped, "message", solution.stop_message(language()));
            set(&run, "stopped", stopped);
        }
        Ok(run)
    }

    fn times_reached(&self, solution: &Solution) -> Vec<f64> {
        match &self.times {
            Some(times) => times.values.iter().copied().filter(|&time| time <= solution.end).collect(),
            None if self.options.method.is_fixed_step() => solution.step_times(),
            None if solution.end == 0.0 => vec![0.0],
            None => {
                (0..=DEFAULT_INTERVALS).map(|at| f64::from(at) / f64::from(DEFAULT_INTERVALS) * solution.end).collect()
            }
        }
    }
}
