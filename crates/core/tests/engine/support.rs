use limiar_core::{Method, Model, Options, Solution};
use proptest::test_runner::{Config, RngSeed};

pub const ADAPTIVE: [Method; 3] = [Method::Auto, Method::DormandPrince, Method::Rosenbrock];

pub fn run_with(text: &str, options: Options) -> Solution {
    Model::parse(text).unwrap().defaults().simulate(&options).unwrap()
}

/// A run that must reach its end.
pub fn solve(text: &str, until: f64, method: Method) -> Solution {
    let solution = run_with(text, Options { method, ..Options::until(until) });
    assert_eq!(solution.stopped, None, "{method:?} on {text}");
    solution
}

#[track_caller]
pub fn assert_close(actual: f64, expected: f64, relative: f64) {
    assert!((actual - expected).abs() <= relative * expected.abs(), "{actual} is not within {relative} of {expected}");
}

/// The largest error of one state over the whole run, between steps too.
pub fn largest_error(solution: &Solution, state: usize, exact: impl Fn(f64) -> f64) -> f64 {
    let times = (0..=997).map(|index| solution.end * f64::from(index) / 997.0);
    let errors = times.map(|time| (solution.state_at(time)[state] - exact(time)).abs());
    errors.max_by(f64::total_cmp).unwrap()
}

/// Each method must show its order of convergence when the step is halved.
pub fn assert_orders(text: &str, until: f64, step: f64, exact: impl Fn(f64) -> f64) {
    let methods = [Method::Euler, Method::Heun, Method::RungeKutta4, Method::DormandPrince, Method::Rosenbrock];
    for (method, order) in methods.into_iter().zip([1.0, 2.0, 4.0, 5.0, 5.0]) {
        let error = |step| {
            largest_error(&run_with(text, Options { method, step: Some(step), ..Options::until(until) }), 0, &exact)
        };
        let observed = (error(step) / error(step / 2.0)).log2();
        assert!((observed - order).abs() < 0.35, "{method:?} shows order {observed}");
    }
}

pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}
