use std::f64::consts::PI;

use limiar_core::Model;
use limiar_core::analysis::Measure;
use limiar_uncertainty::{Findings, Law, Plan, Study};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

const UNIT: Law = Law::Uniform { low: 0.0, high: 1.0 };

fn study(formula: &str, laws: &[Law], change: impl FnOnce(&mut Plan)) -> Findings {
    let model =
        Model::parse(&format!("param a = 1; param b = 1; param c = 1\nstate y = 0\ny' = {formula}\ntime until 1"))
            .unwrap();
    let y = model.quantity("y").unwrap();
    let mut plan = Plan::new(model.inputs().zip(laws.iter().copied()).collect(), Measure::Final(y));
    plan.curves = vec![y];
    change(&mut plan);
    let study = Study::new(&model.defaults(), plan).unwrap();
    study.findings(&(0..study.count()).map(|index| study.evaluate(index)).collect::<Vec<_>>())
}

#[test]
fn ishigamis_function_has_its_published_indices() {
    let laws = [Law::Uniform { low: -PI, high: PI }; 3];
    let found =
        study("sin(a) + 7 * sin(b)^2 + 0.1 * c^4 * sin(a)", &laws, |plan| (plan.sobol, plan.samples) = (true, 4096));
    for (input, published) in found.inputs.iter().zip([[0.3139, 0.5576], [0.4424, 0.4424], [0.0, 0.2437]]) {
        for (estimate, truth) in [input.first.unwrap(), input.total.unwrap()].into_iter().zip(published) {
            let [low, high] = estimate.interval;
            assert!(
                (estimate.value - truth).abs() < 0.01 && low < truth && truth < high && high - low < 0.13,
                "{estimate:?}"
            );
        }
    }
    // The second input matters most, and its PRCC is about 0.
    assert!(found.inputs[1].turns && found.inputs[1].prcc.unwrap().value.abs() < 0.1);
}

#[test]
fn a_sum_of_normals_has_the_closed_forms() {
    let normal = |deviation| Law::Normal { mean: 0.0, deviation, least: f64::NEG_INFINITY };
    let found =
        study("a - b + 0 * c", &[normal(4.0), normal(3.0), UNIT], |plan| (plan.sobol, plan.samples) = (true, 2048));
    assert!((Findings::quantiles(&found.values)[4] - 1.645 * 5.0).abs() < 0.4);
    assert!((found.bands[0][4][100] - 1.645 * 2.5).abs() < 0.2);
    assert!((found.inputs[0].swing[1] - 1.959_964 * 4.0).abs() < 1e-5);
    for (input, share) in found.inputs.iter().zip([0.64, 0.36, 0.0]) {
        assert!((input.first.unwrap().value - share).abs() < 0.01 && (input.total.unwrap().value - share).abs() < 0.01);
        assert!(!input.turns);
    }
    // Spearman's coefficient of two normals is (6/π) asin(ρ/2), and the inputs are independent.
    let spearman = |pearson: f64| 6.0 / PI * (pearson / 2.0).asin();
    let partial = spearman(0.8) / (1.0 - spearman(0.6).powi(2)).sqrt();
    assert!((found.inputs[0].prcc.unwrap().value - partial).abs() < 0.01);
    let [low, high] = found.inputs[2].prcc.unwrap().interval;
    assert!(low < 0.0 && 0.0 < high);
}

#[test]
fn the_chance_that_r0_is_above_1_is_an_area() {
    let model =
        Model::parse("param b = 1; param g = 1\nstate S = 1; state I = 0\nS -> I : b * S * I\nI -> : g * I").unwrap();
    let laws = [Law::Uniform { low: 0.0, high: 2.0 }, Law::Uniform { low: 1.0, high: 2.0 }];
    let study = Study::new(&model.defaults(), Plan::new(model.inputs().zip(laws).collect(), Measure::R0)).unwrap();
    let found = study.findings(&(0..study.count()).map(|index| study.evaluate(index)).collect::<Vec<_>>());
    assert!((found.chance_above_threshold().unwrap() - 0.25).abs() < 0.02);
}

#[test]
fn what_does_not_vary_or_fails_is_said() {
    let flat = study("2 + 0 * a", &[UNIT], |plan| plan.sobol = true);
    assert_eq!((flat.inputs[0].prcc, flat.inputs[0].total), (None, None));
    assert_eq!(study("sqrt(a - 0.25)", &[UNIT], |_| {}).failures(), 250);

    let model = Model::parse("param a = 1\nstate y = 1").unwrap();
    let refusal = |law| {
        Study::new(&model.defaults(), Plan::new(vec![(model.input("a").unwrap(), law)], Measure::R0)).err().unwrap()
    };
    for law in [
        Law::LogUniform { low: 0.0, high: 1.0 },
        Law::Uniform { low: 1.0, high: 1.0 },
        Law::Triangular { low: 0.0, mode: 2.0, high: 1.0 },
    ] {
        assert!(refusal(law).to_string().contains("range of “a”"));
    }
}

proptest! {
    #![proptest_config(Config { cases: 16, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn a_hypercube_has_each_laws_mean_and_a_rising_measure_never_turns(low in 0.1..1.0_f64, width in 0.5..9.0_f64, at in 0.0..1.0_f64, seed in 0..99_u32) {
        let (high, mode) = (low + width, low + at * width);
        let laws = [Law::LogUniform { low, high }, Law::Triangular { low, mode, high }, Law::Normal { mean: 0.0, deviation: width, least: 0.0 }];
        let found = study("a * b^2 + c", &laws, |plan| plan.seed = seed);
        let means = [width / (high / low).ln(), (low + mode + high) / 3.0, width * (2.0 / PI).sqrt()];
        for (input, mean) in found.inputs.iter().zip(means) {
            prop_assert!((input.values.iter().sum::<f64>() / 1000.0 / mean - 1.0).abs() < 3e-3);
            prop_assert!(!input.turns);
        }
    }
}
