use std::f64::consts::{LN_2, PI};

use limiar_core::analysis::Remark;
use limiar_core::locale::Language;
use limiar_core::{Method, Model, Options};
use proptest::prelude::*;

use crate::support::{ADAPTIVE, assert_close, run_with, seeded, solve};

/// x = sin t
const WAVE: &str = "state x = 0\nstate v = 1\nstate n = 0\nx' = v\nv' = -x\n";

fn end(text: &str, until: f64) -> Vec<f64> {
    solve(text, until, Method::Auto).state_at(until)
}

#[test]
fn an_event_happens_each_time_that_its_test_turns_true() {
    for method in ADAPTIVE.into_iter().chain([Method::RungeKutta4]) {
        let run = solve("time until 3\nstate x = 1\nx' = x\nwhen x > 2: x = 1", 3.0, method);
        assert_eq!(run.event_times.len(), 4);
        run.event_times.iter().zip(1..).for_each(|(&time, count)| assert_close(time, f64::from(count) * LN_2, 2e-6));
    }
    assert_eq!(end("state x = 3\nx' = 1\nwhen x > 2: x = 0", 1.0)[0].round(), 4.0);
}

#[test]
fn a_parameter_that_an_event_sets_starts_at_its_value() {
    let text = "param k = 1\nparam half = k / 2\nstate x = 1\nx' = k * x\nwhen x > 2: k = half";
    let run = Model::parse(text).unwrap().with(&[("k", 2.0)]).unwrap().simulate(&Options::until(2.0)).unwrap();
    assert_close(run.state_at(2.0)[0], 2.0 * (2.0 - LN_2 / 2.0).exp(), 1e-5);
}

#[test]
fn a_strict_test_on_time_is_still_false_at_that_time_and_an_equality_is_met_in_passing() {
    for (test, at_one) in [("t > 1", 0.0), ("t >= 1", 1.0), ("t == 1", 1.0), ("1 < t and t < 1.0000001", 0.0)] {
        let run = solve(&format!("state n = 0\nwhen {test}: n = n + 1"), 2.0, Method::Auto);
        assert_eq!([run.state_at(1.0)[0], run.state_at(2.0)[0]], [at_one, 1.0], "{test}");
    }
    assert_eq!(end(&format!("{WAVE}when x == 0.3: n = n + 1"), 13.0)[2], 5.0);
}

#[test]
fn events_set_each_other_off_and_none_is_lost() {
    assert_eq!(end("state a = 0\nstate b = 0\nat 1: a = 1\nwhen a > 0: b = 5\nwhen b > 4: a = 7", 1.0), [7.0, 5.0]);
    let twice = "state n = 0\nwhen t > 1: n = n + 1\nwhen t > 1: n = n + 2";
    assert_eq!([end(twice, 2.0)[0], end(&format!("{twice} together"), 2.0)[0]], [3.0, 2.0]);
}

#[test]
fn a_test_may_read_the_past_and_its_jump_returns_after_the_lag() {
    let text = "state x = 0\nstate y = 0\nstate z = 0\nx' = 1\nwhen delay(x, 2) > 1: y = 1\nz' = delay(y, 0.5)";
    assert_close(end(text, 5.0)[2], 1.5, 1e-9);
}

#[test]
fn an_endless_chain_is_stopped_and_named() {
    let ball = |bounce: f64| format!("state h = 1\nstate v = 0\nh' = v\nv' = -2\nwhen h < 0: v = -{bounce} * v");
    let no_gap = "state x = 0\nstate k = 1\nx' = k\nwhen x > 1: k = -1\nwhen x < 1: k = 1".to_owned();
    let at_once = "state a = 0\nat 1: a = 1\nwhen a > 0: a = -1\nwhen a < 0: a = 1".to_owned();
    for (text, time) in [(ball(0.5), 3.0), (ball(0.9), 19.0), (ball(0.1), 1.1 / 0.9), (no_gap, 1.0), (at_once, 1.0)] {
        let run = run_with(&text, Options::until(30.0));
        assert!(run.has_endless_events(), "{text}");
        assert_close(run.end, time, 1e-4);
        assert!(run.stop_message(Language::English).unwrap().contains("the event on line"));
    }
}

#[test]
fn an_event_that_changes_nothing_is_not_marked() {
    let run = solve("state x = 0\nstate y = 0\nx' = 1\nwhen x > 1: y = 0\nwhen x > 2: y = 1", 3.0, Method::Auto);
    assert_eq!(run.event_times.len(), 1);
}

#[test]
fn a_seasonal_r0_is_that_before_any_event() {
    let text = "state closed = 0\nstate S = 1\nstate I = 0.001\nI -> S : 0.1 * I
        S -> I : 0.3 * (1 - closed / 2) * (1 + sin(t) / 2) * S * I / (S + I)\nwhen I > 0.1: closed = 1\nwhen sin(t) > 0.9: closed = 1";
    assert_close(Model::parse(text).unwrap().defaults().r0().unwrap(), 3.0, 1e-5);
}

#[test]
fn equilibria_are_given_only_once_the_events_are_over() {
    let sis =
        "param b = 0.4\nstate S = 0.99\nstate I = 0.01\nS -> I : b * S * I\nI -> S : 0.1 * I\nwhen I > 0.6: b = 0.125";
    let once = Model::parse(sis).unwrap().defaults();
    assert_close(once.r0().unwrap(), 4.0, 1e-12);
    assert_close(once.equilibria().endemic().unwrap().state[1], 0.2, 1e-9);
    assert_close(once.simulate(&Options::default()).unwrap().destination().unwrap().state[1], 0.2, 1e-9);
    let cycling = Model::parse(&format!("{sis}\nwhen I < 0.3: b = 0.4")).unwrap().defaults();
    assert_eq!(cycling.equilibria().remarks, [Remark::RepeatedEvents]);
}

proptest! {
    #![proptest_config(seeded(48))]

    /// The stretch above the level is far shorter than a step.
    #[test]
    fn no_brief_crossing_is_missed(depth in 1e-4..1e-2_f64, method in prop::sample::select(&ADAPTIVE[..])) {
        let level = 1.0 - depth;
        let counted = solve(&format!("{WAVE}when x > {level}: n = n + 1"), 6.0 * PI, method);
        prop_assert_eq!(counted.state_at(6.0 * PI)[2], 3.0);
        let timed = solve(&format!("{WAVE}n' = if(x > {level}, 1, 0)"), 2.0 * PI, method);
        assert_close(timed.state_at(2.0 * PI)[2], 2.0 * level.acos(), 2e-6 / depth);
    }
}
