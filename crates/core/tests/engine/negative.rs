//! Where a run takes a population below 0, and that rounding and the solver's own error are not taken for it.

use limiar_core::{Method, Options, Quantity};
use proptest::prelude::*;

use crate::support::{ADAPTIVE, assert_close, run_with, seeded, solve};

fn first_negative(text: &str, until: f64) -> Option<(Quantity, f64)> {
    solve(text, until, Method::Auto).first_negative().map(|negative| (negative.quantity, negative.time))
}

#[test]
fn the_first_to_go_negative_is_found_at_the_time_of_its_zero() {
    let (quantity, time) =
        first_negative("state A = 5000\nstate S = 1000\nstate V = 0\nS -> V : 150\nA' = -100", 99.0).unwrap();
    assert_eq!(quantity, Quantity::State(1));
    assert_close(time, 1000.0 / 150.0, 1e-9);
}

#[test]
fn a_dip_that_recovers_within_one_step_is_found() {
    // (t − 50)² − 1, which every method follows exactly, and so in long steps.
    assert_close(first_negative("state x = 2499\nx' = 2*(t - 50)", 100.0).unwrap().1, 49.0, 1e-6);
}

#[test]
fn so_are_a_fall_from_zero_an_event_and_a_remainder() {
    assert_eq!(first_negative("state x = 0\nx' = -1", 10.0), Some((Quantity::State(0), 0.0)));
    assert_close(first_negative("state x = 1\nat 3: x = x - 2", 10.0).unwrap().1, 3.0, 1e-12);
    let (quantity, time) =
        first_negative("state S = 2\nS' = 1\nlet R = 10 - S role recovered\nlet d = -S", 20.0).unwrap();
    assert_eq!(quantity, Quantity::Let(0));
    assert_close(time, 8.0, 1e-9);
}

#[test]
fn a_test_elsewhere_in_the_model_does_not_hide_it() {
    let text = "state S = 1000\nstate x = 1\nx' = if(x > 2, 0, 1)\nS' = -150";
    assert_close(first_negative(text, 100.0).unwrap().1, 1000.0 / 150.0, 1e-9);
}

#[test]
fn a_state_that_the_text_allows_below_zero_is_no_population() {
    assert_eq!(first_negative("state x = 1 in -1 .. 1\nstate v = -1\nx' = v\nv' = -x", 20.0), None);
}

#[test]
fn a_fixed_step_that_overshoots_is_found() {
    let euler =
        run_with("state x = 1\nx' = -x", Options { method: Method::Euler, step: Some(1.5), ..Options::until(9.0) });
    assert_close(euler.first_negative().unwrap().time, 1.0, 1e-9);
}

#[test]
fn a_population_that_only_reaches_zero_is_not_negative() {
    let texts = [
        "state x = 1\nx' = -50*x",
        "state x = 1\nx' = -sqrt(max(x, 0))",
        "state S = 1000\nstate V = 0\nS -> V : if(S > 0, 150, 0)",
        "state S = 1000\nstate V = 0\nS -> V : if(S > 0, 150, 0)\nV -> S : 0.01*V",
        "state S = 1000\nstate V = 0\nS -> V : min(150, 1000*S)\nV -> S : 0.01*V",
        "state a = 1\nstate z = 0\na' = -0.3*a\nz' = 0.3*a - 0.1*a - 0.2*a",
        "state a = 1\nstate b = 0\nstate c = 0\nstate d = 0\nstate f = 0\na -> b : a\nb -> c : b\nc -> d : c\nd -> f : d",
    ];
    for text in texts {
        for method in ADAPTIVE {
            assert_eq!(
                run_with(text, Options { method, ..Options::until(100.0) }).first_negative(),
                None,
                "{method:?}: {text}"
            );
        }
    }
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn a_steady_harvest_empties_a_population_when_its_closed_form_does(k in 0.01..2.0_f64, h in 1.0..200.0_f64) {
        let (_, time) = first_negative(&format!("state x = 1000\nx' = -{k}*x - {h}"), 400.0).unwrap();
        assert_close(time, (1.0 + 1000.0 * k / h).ln() / k, 1e-5);
    }

    #[test]
    fn an_seir_model_never_goes_negative(beta in 0.0..50.0_f64, sigma in 0.01..50.0_f64, gamma in 0.01..50.0_f64) {
        let text = format!(
            "state S = 1e6\nstate E = 0\nstate I = 1\nstate R = 0\n\
             S -> E : {beta}*S*I/1e6\nE -> I : {sigma}*E\nI -> R : {gamma}*I"
        );
        prop_assert_eq!(first_negative(&text, 500.0), None);
    }
}
