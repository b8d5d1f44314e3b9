//! The models against values computed apart from Limiar (see docs/models.md).

use std::collections::BTreeMap;
use std::sync::LazyLock;

use limiar_catalog::MODELS;
use limiar_core::{Instance, Options};
use serde_json::Value;

use crate::support::{assert_close, deviation, instance, precise, run, series};

pub static REFERENCE: LazyLock<Value> =
    LazyLock::new(|| serde_json::from_str(include_str!("../../../../tests/reference/models.json")).unwrap());

pub fn number(value: &Value) -> f64 {
    value.as_f64().unwrap()
}

fn numbers(list: &Value) -> Vec<f64> {
    list.as_array().unwrap().iter().map(number).collect()
}

pub fn named(object: &Value) -> Vec<(&str, f64)> {
    object.as_object().unwrap().iter().map(|(name, value)| (name.as_str(), number(value))).collect()
}

pub fn cases() -> impl Iterator<Item = (&'static Value, Instance)> {
    let cases = REFERENCE["cases"].as_array().unwrap().iter();
    cases.map(|case| (case, instance(case["model"].as_str().unwrap(), &named(&case["set"]))))
}

fn assert_every_case_is_met(options: &Options, tolerance: f64) {
    let mut failures = Vec::new();
    for (case, instance) in cases() {
        let solution = run(&instance, options);
        for (name, expected) in case["series"].as_object().unwrap() {
            let error = deviation(&series(&solution, name, &numbers(&case["t"])), &numbers(expected));
            if error > tolerance {
                failures.push(format!("{} {} {name}: {error:e}", case["model"], case["set"]));
            }
        }
    }
    assert!(failures.is_empty(), "{failures:#?}");
}

#[test]
fn every_model_has_a_case_and_the_references_defaults() {
    for entry in MODELS {
        assert!(cases().any(|(case, _)| case["model"] == entry.id), "{} has no reference case", entry.id);
        let (model, expected) = (entry.model(), &REFERENCE["defaults"][entry.id]);
        let defaults = model.defaults();
        let inputs = model.inputs().map(|input| (model.variable(input).name.as_str(), defaults.value(input)));
        let is_ours =
            |name: &str| name.starts_with("treat_") || (model.age.is_some() && ["U", "V", "W"].contains(&name));
        let found: BTreeMap<_, _> = inputs.filter(|(name, _)| !is_ours(name)).collect();
        let listed: BTreeMap<_, _> =
            named(&expected["params"]).into_iter().chain(named(&expected["initial"])).collect();
        assert!(found.keys().eq(listed.keys()), "{}", entry.id);
        // The JSON reader may be off in the last bit.
        found.values().zip(listed.values()).for_each(|(&found, &listed)| assert_close(found, listed, 4e-16));
        assert_eq!(defaults.until(), number(&expected["until"]), "{}", entry.id);
    }
}

#[test]
fn every_case_is_met_to_a_thousandth_at_default_settings() {
    assert_every_case_is_met(&Options::default(), 1e-3);
}

#[test]
fn every_case_is_met_to_five_digits_at_a_tight_tolerance() {
    assert_every_case_is_met(&precise(), 1e-5);
}

#[test]
fn every_r0_formula_gives_the_references_value() {
    for (case, instance) in cases() {
        // With groups it is an eigenvalue, which no line can give.
        let has_groups = !instance.model().structure.families.is_empty();
        let r0 = if has_groups { instance.r0().ok() } else { instance.r0_by_formula() };
        assert_eq!(r0.is_some(), case["r0"].is_number(), "{}", case["model"]);
        if let Some(r0) = r0 {
            assert_close(r0, number(&case["r0"]), 1e-8);
        }
    }
}

#[test]
fn the_two_transmissions_of_the_whole_cycle_are_printed_as_constants() {
    let cycle = instance("anderson-may", &[]);
    for name in ["T_1", "T_2"] {
        assert!(cycle.model().readings().contains(&cycle.model().quantity(name).unwrap()));
        assert_close(cycle.value_of(name).unwrap(), number(&REFERENCE["landmarks"]["anderson-may"][name]), 1e-8);
    }
}

#[test]
fn the_burden_falls_below_the_breakpoint_and_becomes_endemic_above_it() {
    for id in ["breakpoint", "anderson-may"] {
        let [unstable, stable] = ["unstable_M", "stable_M"].map(|name| number(&REFERENCE["landmarks"][id][name]));
        let end = |start: f64| run(&instance(id, &[("M", start)]), &Options::until(400.0)).state_at(400.0)[0];
        assert!(end(0.9 * unstable) < 1e-6);
        assert_close(end(1.1 * unstable), stable, 1e-5);
    }
}

#[test]
fn snails_are_followed_through_a_crash_to_a_ten_trillionth() {
    let (case, instance) = cases().find(|(case, _)| case["set"]["xi"] == 5e-4).unwrap();
    let expected = numbers(&case["series"]["S"]);
    assert!(expected.iter().any(|&snails| snails < 2e-13));
    let found = series(&run(&instance, &Options::default()), "S", &numbers(&case["t"]));
    found.into_iter().zip(expected).for_each(|(found, expected)| assert_close(found, expected, 1e-3));
}

#[test]
fn the_flows_give_a_next_generation_matrix_on_the_formulas_side_of_the_threshold() {
    for (case, instance) in cases().filter(|(case, _)| case["r0"].is_number()) {
        // With unequal births and deaths there is no disease-free point to linearise at.
        if case["model"] == "sis" && case["set"]["mu"].is_number() {
            continue;
        }
        let by_matrix = instance.threshold().unwrap().r0;
        assert_eq!(by_matrix > 1.0, number(&case["r0"]) > 1.0, "{} {}", case["model"], case["set"]);
    }
}
