//! The analysis of the built-in models, against values computed apart from Limiar and over random values.

use limiar_catalog::MODELS;
use limiar_core::analysis::{Bifurcation, BifurcationKind, Complex, Measure, Remark};
use limiar_core::{Instance, Options, Quantity};
use proptest::prelude::*;
use serde_json::Value;

use crate::reference::{self, REFERENCE, named, number};
use crate::support::{assert_close, cases, instance};

fn landmark(id: &str, name: &str) -> f64 {
    number(&REFERENCE["landmarks"][id][name])
}

fn quantity(instance: &Instance, name: &str) -> Quantity {
    instance.model().quantity(name).unwrap()
}

fn bifurcations(id: &str, name: &str) -> Vec<Bifurcation> {
    let model = instance(id, &[]);
    let input = quantity(&model, name);
    model.bifurcations(input, model.range(input)).unwrap().points
}

#[test]
fn every_endemic_point_and_its_eigenvalues_are_met() {
    let complex = |pair: &Value| Complex::new(number(&pair[0]), number(&pair[1]));
    let mut count = 0;
    for (case, instance) in reference::cases().filter(|(case, _)| case["endemic"].is_object()) {
        let (equilibria, expected) = (instance.equilibria(), &case["endemic"]);
        let endemic = equilibria.endemic().unwrap();
        for (name, value) in named(&expected["state"]) {
            assert_close(instance.value_at_rest(quantity(&instance, name), &endemic.state), value, 1e-8);
        }
        let roots: Vec<Complex> = match expected["eigenvalues"].as_array() {
            Some(list) => list.iter().map(complex).collect(),
            None => vec![complex(&expected["rightmost_root"])],
        };
        assert!(endemic.delayed || endemic.eigenvalues.len() == roots.len());
        for (found, expected) in endemic.eigenvalues.iter().zip(&roots) {
            assert!((found - expected).norm() < 1e-6 * expected.norm(), "{}: {found} for {expected}", case["model"]);
        }
        assert_eq!(endemic.is_stable(), roots[0].re < 0.0);
        count += 1;
    }
    assert!(count > 20);
}

#[test]
fn the_breakpoint_lies_between_two_stable_burdens() {
    for id in ["breakpoint", "anderson-may"] {
        let equilibria = instance(id, &[]).equilibria();
        assert_eq!(equilibria.feasible().map(|point| point.is_stable()).collect::<Vec<_>>(), [true, false, true]);
        for (point, burden) in equilibria.feasible().zip([0.0, landmark(id, "unstable_M"), landmark(id, "stable_M")]) {
            assert_close(point.state[0], burden, 1e-8);
        }
        for (start, index) in [(0.3, 0), (2.0, 2)] {
            let end = instance(id, &[("M", start)]).simulate(&Options::default()).unwrap().destination().unwrap();
            assert_eq!(equilibria.position(&end), Some(index));
        }
    }
}

#[test]
fn the_fold_and_the_hopf_point_are_met() {
    let [fold] = bifurcations("breakpoint", "T_1").try_into().unwrap();
    assert_eq!(fold.kind, BifurcationKind::Fold);
    assert_close(fold.value, landmark("breakpoint", "fold_T_1"), 1e-7);
    assert_close(fold.state[0], landmark("breakpoint", "fold_M"), 1e-6);

    let [threshold, hopf] = bifurcations("feng-density", "xi").try_into().unwrap();
    assert_eq!([threshold.kind, hopf.kind], [BifurcationKind::Transcritical, BifurcationKind::Hopf]);
    assert_close(hopf.value, landmark("feng-density", "hopf_xi"), 1e-7);
    assert_close(hopf.frequency.unwrap(), landmark("feng-density", "hopf_frequency"), 1e-7);

    let past = instance("feng-density", &[("xi", 1.1 * hopf.value)]);
    let (low, high) = past.oscillation(&[quantity(&past, "S")]).unwrap().extremes[0];
    assert!(0.0 < low && low < 0.5 * hopf.state[2] && high > 1.5 * hopf.state[2], "{low} {high}");
}

#[test]
fn the_critical_flies_and_treatment_are_met_by_r0_and_by_continuation() {
    for (id, name, key) in [("leishmaniasis", "N_f", "threshold_N_f"), ("feng-constant", "sigma", "critical_sigma")] {
        let model = instance(id, &[]);
        assert_close(model.critical_value(quantity(&model, name)).unwrap(), landmark(id, key), 1e-8);
        let [crossing] = bifurcations(id, name).try_into().unwrap();
        assert_eq!(crossing.kind, BifurcationKind::Transcritical);
        assert_close(crossing.value, landmark(id, key), 1e-7);
    }
}

#[test]
fn the_mean_burdens_are_met_in_the_middle_of_a_maps_row() {
    for point in REFERENCE["landmarks"]["feng-constant"]["mean_burden"].as_array().unwrap() {
        let model = instance("feng-constant", &named(&point["set"]));
        let [beta, xi, m] = ["beta", "xi", "m"].map(|name| quantity(&model, name));
        let betas: Vec<f64> = (0..30).map(|step| model.value(beta) * f64::from(step) / 20.0).collect();
        let row = model.map_row(Measure::Equilibrium(m), (xi, model.value(xi)), (beta, &betas), &Options::default());
        assert_close(row[20], number(&point["m"]), 1e-8);
    }
}

#[test]
fn totals_are_those_of_the_present_values() {
    let totals = |id, set: &[(&str, f64)]| instance(id, set).equilibria().totals.len();
    assert_eq!([totals("sis", &[]), totals("sis", &[("mu", 0.03)])], [1, 0]);
    assert_eq!(
        [totals("anderson-may", &[]), totals("leishmaniasis-counts", &[]), totals("immunity-1", &[])],
        [1, 4, 0]
    );
    assert_eq!(instance("woolhouse", &[("treat_share", 0.5)]).equilibria().remarks, [Remark::RepeatedEvents]);
}

#[test]
fn below_the_fly_threshold_the_unstable_point_has_negative_coordinates() {
    for flies in [2000.0, 3500.0, 5000.0] {
        let points = instance("leishmaniasis", &[("N_f", flies)]).equilibria().points;
        let negative = points.iter().find(|point| point.state.iter().all(|&x| x < 0.0)).unwrap();
        assert!(points[0].is_stable() && !negative.feasible && negative.stability.is_unstable());
        assert!(flies > 2000.0 || (negative.state[0] + 0.219).abs() < 1e-3);
    }
}

proptest! {
    #![proptest_config(cases(60))]

    #[test]
    fn three_thresholds_agree_and_every_equilibrium_is_one(positions in prop::collection::vec(0.02..0.98, 40)) {
        for entry in MODELS {
            let (model, mut moved) = (entry.model(), entry.model().defaults());
            for (param, &position) in (0..model.params.len()).map(Quantity::Param).zip(&positions) {
                let changed = moved.with_input(param, moved.range(param).value_at(position)).unwrap();
                if changed.warnings().is_empty() && model.variable(param).name != "treat_share" {
                    moved = changed;
                }
            }
            // A seasonal model has a threshold, but no equilibria.
            let Ok(mut field) = moved.field() else {
                prop_assert_eq!(moved.threshold().unwrap().r0 > 1.0, moved.r0().unwrap() > 1.0, "{}", entry.id);
                continue;
            };
            let equilibria = moved.equilibria();
            for point in &equilibria.points {
                // The rates are a millionth of what a change of 0.1% in the states would make them.
                let size = |rates: &[f64]| rates.iter().map(|rate| rate.abs()).sum::<f64>();
                let nudged: Vec<f64> = point.state.iter().zip(1..).map(|(x, k)| x * (1.0 + 1e-3 * f64::from(k))).collect();
                prop_assert!(size(field.rates(&point.state)) <= 1e-6 * size(field.rates(&nudged)) + 1e-12, "{}", entry.id);
            }
            if let Some(r0) = moved.r0_by_formula() {
                prop_assert_eq!(moved.next_generation().unwrap().r0 > 1.0, r0 > 1.0, "{}", entry.id);
            }
            // Events on a state leave the equilibria that come after the outbreak, which R₀ says nothing of.
            if let Some(r0) = moved.r0_by_formula().filter(|_| model.triggers.is_empty()) {
                prop_assert_eq!(equilibria.disease_free().unwrap().stability.is_unstable(), r0 > 1.0, "{}", entry.id);
            }
        }
    }
}
