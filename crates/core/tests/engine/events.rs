use limiar_core::{Method, Quantity};

use crate::support::*;

#[test]
fn a_brief_pulse_in_a_flat_run_is_never_stepped_over() {
    let pulses = [
        ("if(t >= 1000 and t < 1001, 1, 0)", 1.0),
        ("if(1000 < t < 1000.001, 1000, 0)", 1.0),
        ("(abs(t - 1000) < 0.5)", 1.0),
        ("((t - 1000)^2 < 0.25)", 1.0),
        ("(floor(t) == 1000)", 1.0),
        ("max(0, 1 - abs(t - 1000))", 1.0),
        ("if(mod(t, 365) < 1, 1, 0)", 6.0),
        ("if(cos(2 * pi * (t - 100) / 365) > cos(pi / 365), 1, 0)", 6.0),
        ("delay(if(900 < t < 901, 1, 0), 100)", 1.0),
        ("if(t - t > 0 or 1000 < t < 1001, 1, 0)", 1.0),
        ("exp(-(t - 1000)^2) / sqrt(pi)", 1.0),
    ];
    for (pulse, area) in pulses {
        for method in ADAPTIVE {
            let solution = solve(&format!("state x = 1\nx' = -0.1 * x * {pulse}"), 2000.0, method);
            let error = solution.state_at(2000.0)[0] / (-0.1_f64 * area).exp() - 1.0;
            assert!(error.abs() < 1e-5, "{method:?} errs by {error} on {pulse}");
        }
    }
}

#[test]
fn fixed_steps_land_on_switches_and_events() {
    for method in [Method::Euler, Method::Heun, Method::RungeKutta4] {
        let solution = solve("state x = 0\nx' = if(3.1 < t < 3.2, 10, 0)\nat 7.77: x = 3 * x", 10.0, method);
        assert_close(solution.state_at(10.0)[0], 3.0, 1e-12);
    }
}

#[test]
fn an_events_right_hand_sides_read_the_values_from_before() {
    for events in ["at 1: x = y, y = x", "at 1: x = y\nat 1: y = x"] {
        let solution = solve(&format!("state x = 1\nstate y = 2\n{events}"), 2.0, Method::Auto);
        assert_eq!([solution.state_at(0.999), solution.state_at(1.0)], [[1.0, 2.0], [2.0, 1.0]]);
    }
}

#[test]
fn simultaneous_events_on_one_state_both_count() {
    let solution = solve("state x = 8\nat 0.3: x = x / 2\nevery 0.1 from 0.1: x = x / 2", 0.3, Method::Auto);
    assert_eq!(solution.state_at(0.3), [0.5]);
}

#[test]
fn repeated_events_keep_their_schedule() {
    let text = "param on = 0\nstate x = 1\nx' = -x / 100\nevery 30 from 0: x = 2 * x\nevery 45: x = x / 3\n\
        every on when on > 0: x = 0";
    for method in ADAPTIVE {
        let solution = solve(text, 90.0, method);
        assert_eq!(solution.event_times, [0.0, 30.0, 45.0, 60.0, 90.0]);
        assert_eq!(solution.state_at(0.0), [2.0]);
        assert_close(solution.state_at(90.0)[0], 16.0 / 9.0 * (-0.9_f64).exp(), 1e-6);
    }
}

#[test]
fn a_trace_draws_jumps_upright() {
    let solution = solve("state x = 1\nlet dose = if(t < 2, 0, 5) show\nat 1: x = 3", 4.0, Method::Auto);
    let trace = solution.trace(&[Quantity::State(0), Quantity::Let(0)], 0.0, 4.0, 10);
    let at = |series: usize, time| -> Vec<f64> {
        trace.times.iter().zip(&trace.values[series]).filter(|(t, _)| **t == time).map(|(_, y)| *y).collect()
    };
    assert_eq!((at(0, 1.0), at(1, 2.0)), (vec![1.0, 3.0], vec![0.0, 5.0]));
}
