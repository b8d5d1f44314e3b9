use limiar_core::analysis::{DiagramError, Measure, Remark};
use limiar_core::model::SliderRange;
use limiar_core::{Model, Options, Quantity};
use proptest::prelude::*;

use crate::support::*;

const UNIT: SliderRange = SliderRange { low: 0.0, high: 1.0, log: false };

#[test]
fn two_hundred_states_still_give_r0_and_the_endemic_point() {
    let mut text = "param beta = 0.3\nstate S = 1e6\nstate I_1 = 1\nS -> I_1 : beta * S * I / (S + I)\nI_199 -> S : 19.9 * I_199\n".to_owned();
    for stage in 2..200 {
        text += &format!("state I_{stage} = 0\nI_{0} -> I_{stage} : 19.9 * I_{0}\n", stage - 1);
    }
    let stages: Vec<String> = (1..200).map(|stage| format!("I_{stage}")).collect();
    let chain = typed(&format!("{text}let I = {}\ninfected {}", stages.join(" + "), stages.join(", ")));
    let equilibria = chain.equilibria();
    let endemic = equilibria.endemic().unwrap();
    assert_near(&[chain.r0().unwrap(), endemic.state[0]], &[3.0, 1_000_001.0 / 3.0], 1e-9);
    assert!(endemic.is_stable() && endemic.eigenvalues.len() == 199);
    assert_eq!(chain.bifurcations(Quantity::Param(0), UNIT), Err(DiagramError::TooLarge { limit: 100 }));
}

#[test]
fn a_model_with_too_many_equilibria_says_that_the_search_was_cut_short() {
    let text: String = (0..30).map(|i| format!("state x_{i} = 0.5\nx_{i}' = x_{i} * (1 - x_{i})\n")).collect();
    let equilibria = typed(&text).equilibria();
    assert!(equilibria.remarks.contains(&Remark::Incomplete));
    assert_eq!(equilibria.points.iter().filter(|point| point.is_stable()).count(), 1);
}

fn formula() -> impl Strategy<Value = String> {
    let leaves = prop::sample::select(vec!["x", "y", "z", "x", "y", "a", "0", "1", "2.5", "1e300", "1e-300", "t"]);
    leaves.prop_map(str::to_owned).prop_recursive(3, 10, 2, |inner| {
        let shapes = vec![
            "A + B",
            "A - B",
            "A - B",
            "A * B",
            "A * B",
            "A / B",
            "A ^ B",
            "sqrt(A)",
            "ln(A)",
            "exp(A)",
            "sin(A)",
            "min(A, B)",
            "if(A > 1, B, 0)",
            "delay(A, a)",
        ];
        (prop::sample::select(shapes), inner.clone(), inner)
            .prop_map(|(shape, a, b)| format!("({})", shape.replace('A', &a).replace('B', &b)))
    })
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn any_model_is_analysed_without_a_panic_and_its_equilibria_are_finite(rates in [formula(), formula(), formula()]) {
        let [f, g, h] = &rates;
        let text = format!("time until 5\nparam a = 0.5\nstate x = 1\nstate y = 0\nstate z = 3\nx' = {f} - x\ny' = {g}\nz -> y : {h}\ninfected y");
        let instance = Model::parse(&text).unwrap().defaults();
        let (a, x, options) = (Quantity::Param(0), Quantity::State(0), Options { effort: 1e5, ..Options::default() });
        let equilibria = instance.equilibria();
        for point in &equilibria.points {
            prop_assert!((0..3).all(|i| point.state[i].is_finite() != equilibria.counters.contains(&i)), "{text}");
        }
        prop_assert!(instance.r0().ok().is_none_or(|r0| r0 >= 0.0));
        prop_assert!(instance.critical_value(a).is_none_or(f64::is_finite));
        prop_assert!(instance.bifurcations(a, UNIT).unwrap().points.iter().all(|point| (0.0..=1.0).contains(&point.value)));
        prop_assert_eq!(instance.map_row(Measure::Equilibrium(x), (x, 2.0), (a, &[0.0, 0.5, 1.0]), &options).len(), 3);
        prop_assert!(instance.simulate(&options).unwrap().destination().is_none_or(|end| !end.state[0].is_infinite()));
    }
}
