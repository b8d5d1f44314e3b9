use limiar_core::Options;
use limiar_core::analysis::Stability::*;
use limiar_core::analysis::{Infection, Remark};
use proptest::prelude::*;

use crate::support::*;

const SIS: &str = "param a = 0\nstate S = 90\nstate I = 10\nI -> S : 0.1 * I\ninfected I\n";
const CLOSED_SIR: &str = "state S = 999\nstate I = 1\nstate R = 0\nstate cases = 0\nS' = -3e-4 * S * I\nI' = 3e-4 * S * I - 0.1 * I\nR' = 0.1 * I\ncases' = 3e-4 * S * I";

#[test]
fn a_closed_sirs_is_judged_on_the_level_set_of_its_total() {
    let sirs = textbook("sirs", &[]);
    assert_equilibria(&sirs, &[(&[1000.0, 0.0, 0.0], Saddle), (&[250.0, 750.0 / 11.0, 7500.0 / 11.0], StableSpiral)]);
    let equilibria = sirs.equilibria();
    assert_eq!((equilibria.totals[0].weights.as_slice(), equilibria.totals[0].level), ([1.0; 3].as_slice(), 1000.0));
    let free = equilibria.disease_free().unwrap();
    assert_near(&free.eigenvalues.iter().map(|value| value.re).collect::<Vec<_>>(), &[0.3, -0.01], 1e-12);
    // Infection grows at 0.3 and feeds R, which decays at 0.01; the other separatrix has no infection.
    let saddle = free.saddle.as_ref().unwrap();
    assert_near(&[saddle.unstable[2] / saddle.unstable[1]], &[0.1 / 0.31], 1e-12);
    assert_near(&saddle.stable, &[saddle.stable[0], 0.0, -saddle.stable[0]], 1e-12);
}

#[test]
fn cumulative_cases_are_left_out_but_the_recovered_are_not() {
    let equilibria = textbook("seir", &[]).equilibria();
    let endemic = equilibria.endemic().unwrap();
    assert_eq!((equilibria.counters.as_slice(), endemic.eigenvalues.len()), ([4].as_slice(), 3));
    assert!(endemic.is_stable() && endemic.state[4].is_nan() && endemic.state[3] > 0.0);
    assert_eq!(typed(CLOSED_SIR).equilibria().counters, [3]);
}

#[test]
fn a_closed_epidemic_is_one_continuum_and_ends_at_its_final_size() {
    let sir = typed(CLOSED_SIR);
    let equilibria = sir.equilibria();
    assert_eq!((equilibria.remarks.as_slice(), equilibria.points.len()), ([Remark::Continuum].as_slice(), 1));
    let end = sir.simulate(&Options::until(20.0)).unwrap().destination().unwrap();
    assert!(!end.isolated && end.state[1] == 0.0);
    assert_near(&[end.state[0]], &[999.0 * (-3e-3 * end.state[2]).exp()], 1e-4);
}

#[test]
fn two_strains_each_have_their_own_equilibrium() {
    let alone = |beta: f64| 0.01 * (1.0 / 0.11 - 1.0 / beta);
    let expected = [[1.0, 0.0, 0.0], [0.11 / 0.3, 0.0, alone(0.3)], [0.11 / 0.4, alone(0.4), 0.0]];
    let strains = textbook("strains", &[]);
    assert_equilibria(&strains, &[(&expected[0], Saddle), (&expected[1], Saddle), (&expected[2], StableSpiral)]);
}

#[test]
fn roots_many_powers_of_ten_apart_are_all_found() {
    for start in [1e-3, 30.0, 1e7] {
        let allee = textbook("allee", &[("N", start)]);
        assert_equilibria(&allee, &[(&[0.0], StableNode), (&[20.0], UnstableNode), (&[1e5], StableNode)]);
        let end = allee.simulate(&Options::until(1e-3)).unwrap().destination().unwrap();
        assert_near(&end.state, &[if start < 20.0 { 0.0 } else { 1e5 }], 1e-9);
    }
}

#[test]
fn on_a_boundary_the_verdict_is_not_decided() {
    assert_equilibria(&textbook("lotka", &[]), &[(&[0.0, 0.0], Saddle), (&[4.0, 2.75], Undecided)]);
    assert_equilibria(&textbook("harvest", &[("H", 125.0)]), &[(&[500.0], Undecided)]);
    assert_equilibria(&textbook("sirs", &[("beta", 0.1)]), &[(&[1000.0, 0.0, 0.0], Undecided)]);
    assert_equilibria(&textbook("pitchfork", &[("r", 0.0)]), &[(&[0.0], Undecided)]);
    assert!(textbook("sirs", &[("beta", 0.1001)]).equilibria().endemic().unwrap().is_stable());
    assert_eq!(textbook("lotka", &[]).simulate(&Options::default()).unwrap().destination(), None);
}

#[test]
fn negative_states_are_feasible_only_where_the_text_allows_them() {
    let wing = 72_f64.sqrt();
    let [left, right] = [[-wing, -wing, 27.0], [wing, wing, 27.0]];
    assert_equilibria(
        &textbook("lorenz", &[]),
        &[(&[0.0; 3], Saddle), (&left, UnstableSpiral), (&right, UnstableSpiral)],
    );
    let below = textbook("sirs", &[("beta", 0.05)]).equilibria();
    assert!(!below.points[1].feasible && below.points[1].infection == Some(Infection::Endemic));
    assert_near(&below.points[1].state[..1], &[2000.0], 1e-9);
}

#[test]
fn a_share_above_one_is_infeasible_but_a_population_above_one_is_not() {
    let share = typed("state x = 0.1\nx' = 4 * x * (1 - x) * (1 - x) * (1 - x) * (1 - x) - x / 4").equilibria();
    assert_eq!(share.points.iter().map(|point| point.feasible).collect::<Vec<_>>(), [true, true, false]);
    assert_near(&share.points[2].state, &[1.5], 1e-9);
    assert_equilibria(&typed("state x = 0.1\nx' = x * (1 - x) + x"), &[(&[0.0], UnstableNode), (&[2.0], StableNode)]);
}

#[test]
fn a_model_with_no_equilibrium_says_so() {
    let growing = format!("{SIS}S -> I : 0.3 * S * I / (S + I)\n-> S : 0.01 * (S + I)");
    for instance in [textbook("harvest", &[("H", 130.0)]), typed("state x = 0\nx' = 1"), typed(&growing)] {
        assert_eq!(instance.equilibria().remarks, [Remark::NoneFeasible]);
    }
}

#[test]
fn forcing_and_repeated_events_count_only_while_they_are_on() {
    let cases = [
        ("S -> I : 0.004 * (1 + a * cos(t)) * S * I", Remark::Forced),
        ("S -> I : (0.004 + a * (mod(t, 365) < 0.01)) * S * I", Remark::Forced),
        ("S -> I : 0.004 * S * I\nevery 7 when a > 0: I = a * I", Remark::RepeatedEvents),
    ];
    for (lines, remark) in cases {
        let off = typed(&format!("{SIS}{lines}"));
        assert_eq!(off.equilibria().remarks, []);
        assert_near(&off.equilibria().endemic().unwrap().state, &[25.0, 75.0], 1e-9);
        let on = off.with(&[("a", 0.1)]).unwrap().equilibria();
        assert_eq!((on.remarks, on.points), (vec![remark], vec![]));
    }
}

#[test]
fn after_changes_that_end_the_equilibria_are_those_that_follow() {
    let cases = [
        ("S -> I : if(t < 30, 0.004, 0.002) * S * I", [50.0, 50.0]),
        ("S -> I : (0.002 + 0.002 * exp(-t)) * S * I", [50.0, 50.0]),
        ("S -> I : 0.004 * S * I\nat 500: S = S + 100", [25.0, 175.0]),
        ("S -> I : 0.004 * S * I\n-> S : if(t < 10, 5, 0)", [25.0, 125.0]),
    ];
    for (lines, expected) in cases {
        let instance = typed(&format!("{SIS}{lines}"));
        assert_eq!(instance.equilibria().remarks, [Remark::AfterChanges]);
        assert_near(&instance.equilibria().endemic().unwrap().state, &expected, 1e-9);
        assert_near(&instance.simulate(&Options::default()).unwrap().destination().unwrap().state, &expected, 1e-9);
    }
}

#[test]
fn a_run_with_no_infection_stays_disease_free_and_a_slow_spiral_does_not() {
    let end = |infected| textbook("seir", &[("I", infected)]).simulate(&Options::default()).unwrap().destination();
    assert_eq!(end(0.0).unwrap().infection, Some(Infection::DiseaseFree));
    assert_eq!(end(1.0).unwrap().infection, Some(Infection::Endemic));
}

#[test]
fn lets_and_the_outcome_have_values_at_an_equilibrium() {
    let sis = typed(&format!(
        "{SIS}let new = delay(0.004 * S * I, 2, 0)\nS -> I : 0.004 * S * I\noutcome I / (S + I) \"ill\""
    ));
    let state = sis.equilibria().endemic().unwrap().state.clone();
    assert_near(
        &[sis.value_at_rest(named(&sis, "new"), &state), sis.outcome_at_rest(&state).unwrap()],
        &[7.5, 0.75],
        1e-9,
    );
}

#[test]
fn the_field_lives_on_the_independent_states() {
    let sir = typed(CLOSED_SIR).field().unwrap();
    assert_eq!(sir.independent_states(), [0, 1]);
    let mut plane = sir.slice(&[2, 1]).unwrap();
    assert_near(&plane.complete(&[300.0, 200.0])[..3], &[500.0, 200.0, 300.0], 1e-12);
    assert_near(&plane.velocity(&[300.0, 200.0]), &[20.0, 10.0], 1e-12);
    assert!(plane.is_feasible(&[300.0, 200.0]) && !plane.is_feasible(&[900.0, 200.0]));

    let sis = typed(&format!("{SIS}S -> I : 0.004 * S * I")).field().unwrap();
    assert!(sis.independent_states() == [1] && sis.slice(&[0, 1]).is_none());
    assert_near(&sis.slice(&[1]).unwrap().velocity(&[50.0]), &[5.0, 0.0], 1e-12);
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn seir_in_head_counts_has_its_textbook_endemic_point(beta in 0.01..3.0_f64, sigma in 0.01..1.0_f64, gamma in 0.01..1.0_f64, life in 2.0..5.0_f64, size in 0.0..9.0_f64) {
        let (mu, n) = (10_f64.powf(-life), 10_f64.powf(size));
        let r0 = beta * sigma / ((sigma + mu) * (gamma + mu));
        let rates = [("sigma", sigma), ("gamma", gamma), ("mu", mu)];
        let by_flows = textbook("seir", &[("beta", beta), ("S", n - 1e-3), ("I", 1e-3)]);
        for seir in [by_flows, textbook("seir-lines", &[("beta", beta / n), ("Lambda", n * mu)])] {
            let seir = seir.with(&rates).unwrap();
            assert_near(&[seir.r0().unwrap()], &[r0], 1e-9);
            let equilibria = seir.equilibria();
            prop_assert_eq!(equilibria.feasible().count(), if r0 > 1.0 { 2 } else { 1 });
            if let Some(endemic) = equilibria.endemic() {
                assert_near(&[endemic.state[0], endemic.state[2]], &[n / r0, mu * n * (r0 - 1.0) / beta], 1e-7);
                prop_assert!(endemic.is_stable());
            }
        }
    }

    #[test]
    fn reinfection_has_the_endemic_points_of_its_quadratic(c in 1.0..30.0_f64, p in 0.05..1.0_f64, k in 0.001..0.02_f64, start in 1.0..6.0_f64) {
        let (mu, r, n) = (0.0167, 2.0, 417.0 / 0.0167);
        // With x = I/N: p c² x² + c (p (mu + r) + mu + r + k − p c) x + (mu + r)(mu + k) − k c = 0.
        let (a, b) = (p * c * c, c * ((p + 1.0) * (mu + r) + k - p * c));
        let gap = (b * b - 4.0 * a * ((mu + r) * (mu + k) - k * c)).sqrt();
        let expected: Vec<f64> = [-gap, gap].iter().map(|gap| n * (gap - b) / (2.0 * a)).filter(|&x| x > 0.0).collect();
        let set = [("c", c), ("p", p), ("k", k), ("S", 10_f64.powf(start))];
        let found: Vec<f64> = textbook("reinfection", &set).equilibria().feasible().skip(1).map(|point| point.state[2]).collect();
        let in_order = if found.is_sorted() { found } else { found.into_iter().rev().collect() };
        assert_near(&in_order, &expected, 1e-6);
    }
}
