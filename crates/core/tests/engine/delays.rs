use limiar_core::{Method, Options, Quantity};

use crate::support::*;

/// The solution of x' = −x(t − τ) with x = 1 before the start, by the method of steps.
fn stepwise(lag: f64, time: f64) -> f64 {
    let factorial = |n: i32| (1..=n).map(f64::from).product::<f64>();
    let terms =
        (0..=(time / lag + 1.0).min(80.0) as i32).map(|n| (f64::from(n - 1) * lag - time).powi(n) / factorial(n));
    terms.sum()
}

fn delayed_decay(lag: f64) -> String {
    format!("state x = 1\nx' = -delay(x, {lag:e})")
}

#[test]
fn a_delay_equation_meets_its_closed_form_for_any_lag() {
    for method in ADAPTIVE {
        for lag in [1.0, 0.3, 0.05, 1e-3, 1e-9, 1e-200, 1e6] {
            let solution = solve(&delayed_decay(lag), 8.0, method);
            let error = largest_error(&solution, 0, |time| stepwise(lag, time));
            assert!(error < 5e-6, "{method:?} errs by {error} at lag {lag}");
            assert!(solution.statistics.steps < 120, "{method:?} at lag {lag}: {:?}", solution.statistics);
        }
    }
}

#[test]
fn a_lag_of_zero_gives_the_ordinary_equation() {
    for method in Method::ALL {
        let ordinary = solve("state x = 1\nx' = -x", 5.0, method).state_at(5.0);
        assert_eq!(solve("state x = 1\nx' = -delay(x, 0, 7)", 5.0, method).state_at(5.0), ordinary);
    }
}

#[test]
fn each_method_keeps_its_order_with_a_delay() {
    // By variation of constants, up to t = 3: x = exp(−t) (1 + e (t − 1)₊ + e² (t − 2)₊² / 2).
    let text = "state x = 1\nx' = -x + delay(x, 1, 0)";
    let e = std::f64::consts::E;
    let exact = |t: f64| (-t).exp() * (1.0 + e * (t - 1.0).max(0.0) + e * e * (t - 2.0).max(0.0).powi(2) / 2.0);
    assert_orders(text, 3.0, 0.0625, exact);
}

#[test]
fn a_tiny_lag_in_a_stiff_term_does_not_force_tiny_steps() {
    let solution = solve("state x = 0\nx' = 1e4 * (sin(t) - delay(x, 1e-8))", 20.0, Method::Auto);
    assert!((solution.state_at(20.0)[0] - (20.0_f64 - 1e-4).sin()).abs() < 1e-5);
    assert!(solution.statistics.steps < 1000, "{:?}", solution.statistics);
}

#[test]
fn several_and_nested_lags_are_read_from_the_same_history() {
    let text = "state x = 1\nx' = x\nstate y = 0\ny' = delay(x, 0.7) + delay(delay(t * x, 1, 0), 0.4, 0)\nlet late = delay(x^2, 2, -1)";
    for method in ADAPTIVE {
        let solution = solve(text, 3.0, method);
        assert_close(solution.state_at(3.0)[1], 0.7 + 2.3_f64.exp_m1() + 0.6 * 1.6_f64.exp() + 1.0, 1e-5);
        assert_eq!(solution.value_at(Quantity::Let(0), 1.9), -1.0);
        assert_close(solution.value_at(Quantity::Let(0), 3.0), 2.0_f64.exp(), 1e-5);
    }
}

#[test]
fn an_events_jump_returns_exactly_one_lag_later() {
    for method in Method::ALL {
        let text = "state x = 1\nstate y = 0\ny' = delay(x, 0.7)\nat 0: x = 2\nat 1.1: x = 5";
        assert_close(solve(text, 3.0, method).state_at(3.0)[1], 0.7 + 2.0 * 1.1 + 5.0 * 1.2, 1e-12);
    }
}

/// Hutchinson's equation settles for a lag below π/2 and oscillates above it.
#[test]
fn long_steps_do_not_change_a_delay_equations_stability() {
    let swing = |lag: f64, method| {
        let text = format!("state x = 0.9\nx' = x * (1 - delay(x, {lag}))");
        let trace = run_with(&text, Options { method, ..Options::until(900.0) }).trace(
            &[Quantity::State(0)],
            850.0,
            900.0,
            200,
        );
        trace.values[0].iter().map(|x| (x - 1.0).abs()).fold(0.0, f64::max)
    };
    for method in ADAPTIVE {
        assert!(swing(1.5, method) < 1e-4 && swing(1.6, method) > 0.3);
    }
}
