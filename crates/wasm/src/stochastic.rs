//! `stochastic`.

use limiar_core::Quantity;
use limiar_core::stochastic::{Algorithm, Ensemble, Outbreak, Sampler, Settings, StochasticError};
use wasm_bindgen::prelude::*;

use crate::analysis::{list, object, or_null};
use crate::arguments::{Arguments, number, numbers, one_of, quantity, strings, whole};
use crate::errors::{self, Thrown, language};
use crate::model::Model;
use crate::results::{by_level, floats, record, set};

const DEFAULT_INTERVALS: u32 = 200;
const DEFAULT_RUNS: u32 = 100;
const MOST_RUNS: u32 = 1_000_000;
const SAMPLES: usize = 5;
const METHODS: [(&str, Algorithm); 3] =
    [("auto", Algorithm::Auto), ("exact", Algorithm::Exact), ("tau", Algorithm::TauLeaping)];

#[wasm_bindgen]
impl Model {
    /// Runs in which each flow is a random event.
    #[wasm_bindgen(unchecked_return_type = "Ensemble")]
    pub fn stochastic(
        &self,
        #[wasm_bindgen(unchecked_optional_param_type = "StochasticOptions")] options: JsValue,
    ) -> Result<JsValue, Thrown> {
        let mut arguments = Arguments::new(&options)?;
        let instance = arguments.instance(&self.0)?;
        let until = arguments.optional("until", number)?.unwrap_or(instance.until());
        let times =
            arguments.optional("times", numbers)?.unwrap_or_else(|| Settings::until(until, DEFAULT_INTERVALS).times);
        if times.iter().any(|&time| time < 0.0) {
            return Err(Thrown::about(errors::NEGATIVE_TIME, if until < 0.0 { "until" } else { "times" }));
        }
        let mut sorted = times.clone();
        sorted.sort_unstable_by(f64::total_cmp);
        let mut settings = Settings::at_times(sorted);
        let mut names: Vec<_> = self.0.states.iter().map(|state| state.name.clone()).collect();
        settings.quantities = (0..names.len()).map(Quantity::State).collect();
        for name in arguments.optional("include", strings)?.unwrap_or_default() {
            settings.quantities.push(quantity(&self.0, &name)?);
            names.push(name);
        }
        settings.seed = arguments.optional("seed", whole::<0, { u32::MAX }>)?.unwrap_or(settings.seed);
        settings.algorithm =
            arguments.optional("method", |value, name| one_of(value, name, &METHODS))?.unwrap_or_default();
        settings.population = arguments.optional("population", number)?;
        let runs = arguments.optional("runs", whole::<1, MOST_RUNS>)?.unwrap_or(DEFAULT_RUNS);
        arguments.finish()?;

        let sampler = Sampler::new(&instance, settings)?;
        let mut ensemble = Ensemble::default();
        for number in 0..runs {
            ensemble.add(sampler.run(number)?);
        }
        let result = curves(&ensemble, &names, &times, &sampler.settings().times);
        let has_hosts = !self.0.infected_hosts()?.is_empty();
        set(&result, "outbreaks", or_null(has_hosts.then(|| outbreaks(&sampler, ensemble.outbreaks()))));
        set(&result, "method", if sampler.algorithm() == Algorithm::Exact { "exact" } else { "tau" });
        set(&result, "flows", list(self.0.paired_flows()?.iter().map(JsValue::from)));
        Ok(result)
    }
}

/// In the order of the times as they were asked for.
fn curves(ensemble: &Ensemble, names: &[String], times: &[f64], sorted: &[f64]) -> JsValue {
    let places: Vec<_> = times.iter().map(|time| sorted.partition_point(|earlier| earlier < time)).collect();
    let curve = |values: &[f64]| floats(&places.iter().map(|&place| values[place]).collect::<Vec<_>>());
    let by_name = |value: &dyn Fn(usize) -> JsValue| {
        JsValue::from(record(names.iter().enumerate().map(|(place, name)| (name.as_str(), value(place)))))
    };
    let quantiles = |place| {
        let spread = ensemble.spread(place);
        by_level(|level| curve(&spread[level]))
    };
    object(&[
        ("t", floats(times)),
        ("mean", by_name(&|place| curve(&ensemble.mean(place)))),
        ("sd", by_name(&|place| curve(&ensemble.deviation(place)))),
        ("quantiles", by_name(&quantiles)),
        ("final", by_name(&|place| floats(ensemble.ends(place)))),
        ("samples", list(ensemble.kept().iter().take(SAMPLES).map(|run| by_name(&|place| curve(&run[place]))))),
        ("events", ensemble.events().into()),
    ])
}

fn outbreaks(sampler: &Sampler, outbreaks: &[Outbreak]) -> JsValue {
    let each = |value: fn(&Outbreak) -> f64| floats(&outbreaks.iter().map(value).collect::<Vec<_>>());
    let branching = sampler.branching();
    let died_early = branching.map(|it| it.fates(outbreaks).died_early as f64 / outbreaks.len() as f64);
    object(&[
        ("size", each(|outbreak| outbreak.size)),
        ("peak", each(|outbreak| outbreak.peak)),
        ("extinction", each(|outbreak| outbreak.extinction.unwrap_or(f64::NAN))),
        ("diedEarly", or_null(died_early.map(JsValue::from))),
        ("branching", or_null(branching.map(|it| it.extinction.into()))),
    ])
}

impl From<StochasticError> for Thrown {
    fn from(error: StochasticError) -> Self {
        let thrown = Self::new(&error.message(language()));
        if error.is_about_population() {
            set(&thrown.0, "option", "population");
        }
        thrown
    }
}
