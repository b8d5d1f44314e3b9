//! Short ways to run a built-in model and to compare numbers.

use limiar_core::{Instance, Options, Solution};
use proptest::test_runner::{Config, RngSeed};

pub fn instance(id: &str, set: &[(&str, f64)]) -> Instance {
    limiar_catalog::find(id).unwrap().model().with(set).unwrap()
}

pub fn run(instance: &Instance, options: &Options) -> Solution {
    let solution = instance.simulate(options).unwrap();
    assert_eq!(solution.stopped, None, "{:?}", instance.model().title);
    solution
}

pub fn precise() -> Options {
    Options { rtol: 1e-9, ..Options::default() }
}

pub fn series(solution: &Solution, name: &str, times: &[f64]) -> Vec<f64> {
    let quantity = solution.instance().model().quantity(name).unwrap_or_else(|| panic!("no {name}"));
    solution.sample(&[quantity], times).values.remove(0)
}

pub fn at(solution: &Solution, name: &str, time: f64) -> f64 {
    series(solution, name, &[time])[0]
}

/// A hundred and one times from 0 to the end of the run.
pub fn grid(solution: &Solution) -> Vec<f64> {
    (0..=100).map(|point| solution.end * f64::from(point) / 100.0).collect()
}

/// The largest difference, as a share of the largest expected value. NaN gives infinity.
pub fn deviation(found: &[f64], expected: &[f64]) -> f64 {
    assert_eq!(found.len(), expected.len());
    let scale = expected.iter().fold(f64::MIN_POSITIVE, |scale, value| scale.max(value.abs()));
    let differences = found.iter().zip(expected).map(|(found, expected)| (found - expected).abs() / scale);
    differences.map(|difference| if difference.is_nan() { f64::INFINITY } else { difference }).fold(0.0, f64::max)
}

#[track_caller]
pub fn assert_close(found: f64, expected: f64, tolerance: f64) {
    assert!(deviation(&[found], &[expected]) <= tolerance, "{found} is not within {tolerance} of {expected}");
}

pub fn cases(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}
