use limiar_core::stochastic::Algorithm;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use crate::{BOTH, assert_moments, ensemble, sampler, sir};

#[test]
fn leaps_agree_with_exact_steps_through_an_outbreak() {
    let times = [1.0, 3.0, 5.0, 8.0, 25.0];
    let [exact, leaping] = BOTH.map(|algorithm| ensemble(&sir(50_000, 50, 2.5), &times, algorithm, 600));
    for state in 0..3 {
        for time in 0..4 {
            let [a, b] = [&exact, &leaping].map(|runs| [runs.mean(state)[time], runs.deviation(state)[time]]);
            assert!(
                (a[0] - b[0]).abs() < 4.0 * a[1].hypot(b[1]) / 600.0_f64.sqrt() && (a[1] / b[1] - 1.0).abs() < 0.15,
                "{a:?} {b:?}"
            );
        }
    }
}

#[test]
fn an_equilibrium_keeps_its_variance() {
    assert_moments(&ensemble("state x = 1e8\n-> x : 1e8\nx -> : x", &[8.0], Algorithm::Auto, 3000), 0, 1e8, 1e8);
}

#[test]
fn the_method_is_chosen_by_the_number_of_events() {
    let chosen = |size| sampler(&sir(size, 10, 3.0), &[30.0], Algorithm::Auto).algorithm();
    assert_eq!([chosen(10_000), chosen(200_000_000)], BOTH);
}

proptest! {
    #![proptest_config(Config { cases: 60, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn counts_stay_whole_never_go_below_0_and_keep_their_total(
        flows in prop::collection::vec((0..4_usize, 0..4_usize, 0..4_usize, 0.1..9.0_f64), 1..7),
        starts in prop::collection::vec(prop::sample::select(&[0.0, 1.0, 3.0, 40.0, 1e5][..]), 4),
    ) {
        let mut text: String = starts.iter().enumerate().map(|(state, start)| format!("state x{state} = {start}\n")).collect();
        for (from, to, driver, rate) in flows {
            text += &format!("x{from} -> x{} : {rate} * x{driver}\n", if to == from { (to + 1) % 4 } else { to });
        }
        for run in ensemble(&text, &[0.1, 0.5], Algorithm::TauLeaping, 3).kept() {
            prop_assert!(run.iter().flatten().all(|count| *count >= 0.0 && count.fract() == 0.0));
            prop_assert_eq!(run.iter().map(|values| values[1]).sum::<f64>(), starts.iter().sum::<f64>());
        }
    }
}
