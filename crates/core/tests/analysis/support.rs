use limiar_core::analysis::{BifurcationKind, Diagram, Stability};
use limiar_core::model::SliderRange;
use limiar_core::{Instance, Model, Quantity};
use proptest::test_runner::{Config, RngSeed};

pub fn typed(text: &str) -> Instance {
    Model::parse(text).unwrap().defaults()
}

/// One of the models in the folder beside these tests.
pub fn textbook(name: &str, set: &[(&str, f64)]) -> Instance {
    let path = format!("{}/tests/analysis/models/{name}.limiar", env!("CARGO_MANIFEST_DIR"));
    typed(&std::fs::read_to_string(path).unwrap()).with(set).unwrap()
}

pub fn named(instance: &Instance, name: &str) -> Quantity {
    instance.model().quantity(name).unwrap()
}

#[track_caller]
pub fn assert_near(found: &[f64], expected: &[f64], relative: f64) {
    let agree =
        found.iter().zip(expected).all(|(found, expected)| (found - expected).abs() <= relative * expected.abs());
    assert!(agree && found.len() == expected.len(), "{found:?} is not within {relative} of {expected:?}");
}

/// The feasible equilibria are these, in this order, and zeros are exact.
#[track_caller]
pub fn assert_equilibria(instance: &Instance, expected: &[(&[f64], Stability)]) {
    let equilibria = instance.equilibria();
    assert_eq!(equilibria.feasible().count(), expected.len(), "{equilibria:#?}");
    for (point, (state, stability)) in equilibria.feasible().zip(expected) {
        assert_near(&point.state[..state.len()], state, 1e-6);
        assert_eq!(point.stability, *stability, "at {state:?}");
    }
}

pub fn diagram(instance: &Instance, name: &str, low: f64, high: f64) -> Diagram {
    instance.bifurcations(named(instance, name), SliderRange { low, high, log: false }).unwrap()
}

#[track_caller]
pub fn assert_bifurcations(diagram: &Diagram, expected: &[(BifurcationKind, f64)]) {
    let (kinds, values): (Vec<_>, Vec<_>) = diagram.points.iter().map(|point| (point.kind, point.value)).unzip();
    assert!(kinds.iter().eq(expected.iter().map(|(kind, _)| kind)), "{:?}", diagram.points);
    assert_near(&values, &expected.iter().map(|(_, value)| *value).collect::<Vec<_>>(), 1e-7);
}

pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}
