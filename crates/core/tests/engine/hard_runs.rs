use limiar_core::{Method, Options, Quantity, StopReason};

use crate::support::*;

#[test]
fn a_blow_up_returns_what_came_before_it() {
    for method in ADAPTIVE {
        let solution = run_with("state x = 1\nx' = x^2", Options { method, ..Options::until(2.0) });
        let stop = solution.stopped.unwrap();
        assert_eq!(stop.reason, StopReason::BlowUp, "{method:?}");
        assert_close(stop.time, 1.0, 1e-4);
        let samples = solution.sample(&[Quantity::State(0)], &[0.0, 0.5, 1.5]);
        assert_eq!(samples.times, [0.0, 0.5]);
        assert_close(samples.values[0][1], 2.0, 1e-5);
    }
}

#[test]
fn unbounded_growth_and_an_unstable_fixed_step_are_blow_ups() {
    let growth = run_with("state x = 1\nx' = x", Options::until(1000.0));
    assert_eq!(growth.stopped.unwrap().reason, StopReason::BlowUp);
    assert_close(growth.state_at(300.0)[0], 300.0_f64.exp(), 1e-3);
    for method in [Method::Euler, Method::Heun, Method::RungeKutta4] {
        let solution = run_with("state x = 3\nx' = -x^3", Options { method, step: Some(1.0), ..Options::until(99.0) });
        assert_eq!(solution.stopped.unwrap().reason, StopReason::BlowUp);
        assert!(solution.state_at(solution.end)[0].is_finite());
    }
}

#[test]
fn a_formula_that_stops_being_a_number_ends_the_run_there() {
    for (text, time) in
        [("y' = sqrt(x)", 1.0), ("y' = y / y", 0.0), ("y' = min(1, ln(x - 2))", 0.0), ("at 0.5: y = ln(-x)", 0.5)]
    {
        let solution = run_with(&format!("state x = 1\nstate y = 0\nx' = -1\n{text}"), Options::until(5.0));
        let stop = solution.stopped.unwrap();
        assert_eq!(stop.reason, StopReason::NotANumber, "{text}");
        assert!((stop.time - time).abs() < 1e-4 && solution.state_at(time)[1].is_finite(), "{text}: {stop:?}");
    }
}

#[test]
fn a_model_need_have_no_meaning_past_the_time_asked_for() {
    assert_close(solve("state x = 0\nx' = sqrt(4 - t)", 4.0, Method::Auto).state_at(4.0)[0], 16.0 / 3.0, 1e-4);
}

#[test]
fn an_exhausted_budget_ends_the_run() {
    let endless = ["x' = cos(1e6 * t)", "every 1e-9: x = x + 1", "x' = mod(t * 1e9, 1)", "x' = if(x > 0, -1, 1)"];
    for line in endless {
        let solution = run_with(&format!("state x = 1\n{line}"), Options { effort: 1e6, ..Options::until(100.0) });
        assert_eq!(solution.stopped.unwrap().reason, StopReason::Budget, "{line}");
        assert!(solution.end > 0.0);
    }
}

#[test]
fn a_state_that_runs_into_zero_poisons_no_root_or_logarithm() {
    for method in ADAPTIVE {
        for root in ["sqrt(x)", "x^0.5"] {
            let drained = solve(&format!("state x = 1\nx' = -{root}"), 10.0, method);
            assert!(largest_error(&drained, 0, |t| (1.0 - t / 2.0).max(0.0).powi(2)) < 1e-5);
        }
        let text = "state x = 1\nstate y = 0\nx' = -50 * x\ny' = sqrt(x) - x * ln(x)";
        for atol in [None, Some(1e-9)] {
            let solution = run_with(text, Options { method, atol, ..Options::until(100.0) });
            assert_eq!(solution.stopped, None);
            assert_close(solution.state_at(100.0)[1], 1.0 / 25.0 + 1.0 / 50.0, 1e-2);
        }
    }
}

#[test]
fn a_population_returns_from_the_deepest_trough() {
    for method in ADAPTIVE {
        let solution = solve("state big = 1e9\nstate x = 1\nx' = (t - 30) * x", 60.0, method);
        assert_close(solution.state_at(30.0)[1], (-450.0_f64).exp(), 1e-3);
        assert_close(solution.state_at(60.0)[1], 1.0, 1e-3);
    }
}

#[test]
fn relative_control_does_not_stall_on_states_that_start_at_zero_or_cancel_to_it() {
    let stages: String = (1..30).map(|n| format!("state x{n} = 0\nx{} -> x{n} : x{0}\n", n - 1)).collect();
    let chain = solve(&format!("state x0 = 1\n{stages}"), 10.0, Method::Auto);
    assert_close(chain.state_at(10.0)[5], 1e5 / 120.0 * (-10.0_f64).exp(), 1e-5);
    assert!(chain.statistics.steps < 300, "{:?}", chain.statistics);

    let cancelling = solve("state y = 0\nstate x = 1\ny' = 0.3 - 0.7 * y\nx' = 3 - 7 * y - 5 * x", 1e6, Method::Auto);
    assert!(cancelling.state_at(1e6)[1].abs() < 1e-12);
    assert!(cancelling.statistics.steps < 1000, "{:?}", cancelling.statistics);
}

#[test]
fn the_stiff_method_copes_with_states_of_very_different_size() {
    let text = "state S = 1\nstate I = 1\nstate flies = 1\nstate carriers = 1\nS -> I : S * carriers\nI -> S : I\n\
        -> flies : flies + carriers\nflies -> carriers : flies * I";
    let solution = solve(text, 80.0, Method::Auto);
    let end = solution.state_at(80.0);
    assert_close(end[0] * end[3], 2.0, 1e-4);
    assert_close(end[2] + end[3], 2.0 * 80.0_f64.exp(), 1e-4);
    assert!(solution.statistics.steps < 3000, "{:?}", solution.statistics);
}

#[test]
fn a_test_on_a_state_is_crossed_accurately() {
    let solution = solve("state x = 1\nx' = if(x < 2, x, 1)", 3.0, Method::Auto);
    assert_close(solution.state_at(3.0)[0], 5.0 - 2.0_f64.ln(), 1e-4);
    let emptied = solve("state x = 1\nx' = if(x > 0, -1, 0)", 3.0, Method::Auto);
    assert!(emptied.state_at(3.0)[0].abs() < 1e-6);
}

/// I grows to 50, is held there while S falls at 5 a day, and is let go when S reaches 100.
#[test]
fn a_run_trapped_by_a_test_slides_along_its_boundary() {
    let text = "state S = 440\nstate I = 10\nS -> I : if(I > 50 or S < 100, 0, 0.3) * I\nI -> : 0.1 * I";
    let solution = run_with(text, Options { effort: 5e7, ..Options::until(100.0) });
    let (held, released) = (5.0 * 5.0_f64.ln(), 5.0 * 5.0_f64.ln() + 56.0);
    assert_eq!(solution.stopped, None);
    assert_close(solution.state_at(30.0)[0], 380.0 - 5.0 * (30.0 - held), 1e-3);
    assert_close(solution.state_at(30.0)[1], 50.0, 1e-3);
    assert_close(solution.state_at(100.0)[1], 50.0 * (-0.1 * (100.0 - released)).exp(), 1e-3);
}

#[test]
fn a_run_may_be_trapped_at_0() {
    let solution = solve("state x = 1\nstate y = 0\nx' = if(x > 0, -1, 3)\ny' = if(x > 0, 1, 0)", 10.0, Method::Auto);
    assert!(solution.state_at(10.0)[0].abs() < 1e-3);
    assert_close(solution.state_at(10.0)[1], 1.0 + 0.75 * 9.0, 1e-3);
}

#[test]
fn a_long_chain_of_stages_is_not_handed_to_the_stiff_method_at_a_loss() {
    let stages: String = (1..200).map(|n| format!("state x{n} = 0\nx{} -> x{n} : 20 * x{0}\n", n - 1)).collect();
    let text = format!("time until 100\nstate x0 = 0\n-> x0 : 20\n{stages}x199 -> : 20 * x199");
    let solution = run_with(&text, Options { effort: 1e8, ..Options::default() });
    assert_eq!(solution.stopped, None);
    assert_close(solution.state_at(100.0)[199], 1.0, 1e-5);
}
