use limiar_core::{Method, Model, Options, Quantity};

use crate::support::*;

/// Nonlinear and driven by time, so that every order condition is felt.
const RICCATI: &str = "state x = 1\nx' = -2 * t * x^2";

fn riccati(time: f64) -> f64 {
    1.0 / (1.0 + time * time)
}

const ROBERTSON: &str =
    "state a = 1\nstate b = 0\nstate c = 0\na -> b : 0.04 * a\nb -> a : 1e4 * b * c\nb -> c : 3e7 * b^2";

#[test]
fn each_method_shows_its_order() {
    assert_orders(RICCATI, 2.0, 0.025, riccati);
}

#[test]
fn the_fixed_step_methods_are_the_textbook_ones() {
    let h: f64 = 0.5;
    let taylor = [1.0, h, h * h / 2.0, h.powi(3) / 6.0, h.powi(4) / 24.0];
    for (method, terms) in [(Method::Euler, 2), (Method::Heun, 3), (Method::RungeKutta4, 5)] {
        let solution = run_with("state x = 1\nx' = x", Options { method, step: Some(h), ..Options::until(2.0) });
        assert_close(solution.state_at(2.0)[0], taylor[..terms].iter().sum::<f64>().powi(4), 1e-14);
        assert_eq!(solution.step_times(), [0.0, 0.5, 1.0, 1.5, 2.0]);
    }
}

#[test]
fn the_error_follows_the_tolerance_between_steps_too() {
    for method in ADAPTIVE {
        for rtol in [1e-4, 1e-7, 1e-10] {
            let error = largest_error(&run_with(RICCATI, Options { method, rtol, ..Options::until(5.0) }), 0, riccati);
            assert!(error < 10.0 * rtol, "{method:?} at {rtol} errs by {error}");
        }
    }
}

/// The values at 1e11 are those of the Test Set for IVP Solvers (Mazzia and Magherini, University of Bari).
#[test]
fn robertsons_stiff_problem_is_solved() {
    for method in [Method::Auto, Method::Rosenbrock] {
        let solution = solve(ROBERTSON, 1e11, method);
        let published = [
            (40.0, [0.7158270687, 9.185534765e-6, 0.2841637457]),
            (1e11, [2.083340150e-8, 8.333360770e-14, 0.9999999792]),
        ];
        for (time, expected) in published {
            solution.state_at(time).iter().zip(expected).for_each(|(&y, expected)| assert_close(y, expected, 1e-5));
        }
        assert!(solution.statistics.steps < 600, "{:?}", solution.statistics);
    }
}

#[test]
fn the_method_changes_to_the_stiff_one_and_back() {
    let text = "state x = 1\nx' = -if(10 < t < 20, 1e6, 1) * (x - cos(t)) - sin(t)";
    let solution = solve(text, 100.0, Method::Auto);
    let statistics = solution.statistics;
    assert!(0 < statistics.stiff_steps && statistics.stiff_steps < statistics.steps / 3, "{statistics:?}");
    assert!(statistics.steps < 1500, "{statistics:?}");
    assert!(largest_error(&solution, 0, f64::cos) < 1e-5);
}

#[test]
fn a_problem_that_is_not_stiff_stays_explicit() {
    let solution = solve("state x = 1\nstate v = 0\nx' = v\nv' = -x", 50.0, Method::Auto);
    assert_eq!(solution.statistics.stiff_steps, 0);
    assert!(largest_error(&solution, 0, f64::cos) < 2e-5);
}

#[test]
fn a_shorter_run_is_the_start_of_a_longer_one() {
    for method in Method::ALL {
        assert_eq!(solve(RICCATI, 1.234, method).state_at(1.234), solve(RICCATI, 2.9, method).state_at(1.234));
    }
}

#[test]
fn a_trace_keeps_a_peak_far_narrower_than_its_resolution() {
    let sir = "time until 1e6\nstate S = 0.999\nstate I = 0.001\nS -> I : 3 * S * I\nI -> : I";
    let trace = solve(sir, 1e6, Method::Auto).trace(&[Quantity::State(1)], 0.0, 1e6, 100);
    let peak = 1.0 - (1.0 + (3.0_f64 * 0.999).ln()) / 3.0;
    assert_close(trace.values[0].iter().copied().fold(0.0, f64::max), peak, 1e-3);
    assert!(trace.times.is_sorted());
    assert_eq!((trace.times[0], trace.times.last()), (0.0, Some(&1e6)));
}

#[test]
fn meaningless_options_are_refused() {
    let instance = Model::parse(RICCATI).unwrap().defaults();
    let refusal = |options| instance.simulate(&options).unwrap_err().to_string();
    assert!(refusal(Options::until(-1.0)).contains("“until”"));
    assert!(refusal(Options::until(f64::INFINITY)).contains("“until”"));
    assert!(refusal(Options { step: Some(0.0), ..Options::default() }).contains("“step”"));
    assert!(refusal(Options { rtol: f64::NAN, ..Options::default() }).contains("“rtol”"));
    assert!(Method::from_id("verlet").unwrap_err().to_string().contains("rk4"));
    assert_eq!(instance.simulate(&Options::until(0.0)).unwrap().state_at(0.0), [1.0]);
}

#[test]
fn a_trace_of_thousands_of_steps_keeps_every_peak() {
    let text = "state x = 0\nstate v = 1\nx' = v\nv' = -x\nlet sum = (x + v) / sqrt(2)";
    let solution = run_with(text, Options { rtol: 1e-8, ..Options::until(1000.0) });
    let trace = solution.trace(&[Quantity::State(0), Quantity::Let(0)], 0.0, 1000.0, 100);
    assert!(solution.statistics.steps > 3000 && trace.times.is_sorted());
    for values in &trace.values {
        let peaks: Vec<_> = values.windows(3).filter(|y| y[0] < y[1] && y[1] >= y[2]).map(|y| y[1]).collect();
        assert!(peaks.len() >= 159 && peaks.iter().all(|peak| (peak - 1.0).abs() < 1e-4));
    }
}
