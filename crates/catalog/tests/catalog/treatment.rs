//! Mass treatment on the models with a worm burden.

use limiar_core::Options;

use crate::support::{assert_close, at, instance, run};

/// Each with the name of its mean burden.
const TREATED: [(&str, &str); 7] = [
    ("anderson-may", "M"),
    ("breakpoint", "M"),
    ("woolhouse", "m"),
    ("feng-constant", "m"),
    ("feng-density", "m"),
    ("immunity-1", "w"),
    ("immunity-2", "w"),
];
const ROUNDS: [(&str, f64); 3] = [("treat_share", 0.75), ("treat_from", 20.0), ("treat_every", 2.0)];

#[test]
fn treatment_is_off_by_default() {
    for (id, _) in TREATED {
        assert!(run(&instance(id, &[]), &Options::default()).event_times.is_empty(), "{id}");
    }
}

#[test]
fn each_round_removes_its_share_of_the_worms() {
    for (id, burden) in TREATED {
        let treated = run(&instance(id, &ROUNDS), &Options::until(25.0));
        let untreated = run(&instance(id, &[]), &Options::until(25.0));
        assert_eq!(treated.event_times, [20.0, 22.0, 24.0], "{id}");
        assert_close(at(&treated, burden, 20.0), 0.25 * at(&untreated, burden, 20.0), 1e-4);
        assert_close(at(&treated, burden, 24.0), 0.25 * at(&treated, burden, 24.0 - 1e-9), 1e-6);
    }
}

#[test]
fn treatment_loses_no_people_in_the_immunity_models() {
    for id in ["immunity-1", "immunity-2"] {
        let treated = run(&instance(id, &ROUNDS), &Options::until(25.0));
        assert_close(treated.state_at(24.0)[..4].iter().sum(), 1.0, 1e-9);
        assert_close(treated.outcome_at(24.0).unwrap(), 0.25 * treated.outcome_at(24.0 - 1e-9).unwrap(), 1e-6);
    }
}

#[test]
fn one_round_ends_the_infection_only_past_a_breakpoint() {
    let burden_after = |id, burden, share| {
        let once = instance(id, &[("treat_share", share), ("treat_from", 50.0), ("treat_every", 1e4)]);
        at(&run(&once, &Options::until(300.0)), burden, 300.0)
    };
    assert!(burden_after("breakpoint", "M", 0.99) < 1e-6);
    assert_close(burden_after("breakpoint", "M", 0.95), 24.46886315, 1e-5);
    assert_close(burden_after("woolhouse", "m", 0.99), 0.0025 * 667.0 / 0.214 - 0.3 / (0.00018 * 3571.0), 1e-5);
}
