use limiar_data::Noise;
use limiar_data::fit::{FitError, Free, Warning};

use crate::support::*;

fn names(names: &[&str]) -> Vec<String> {
    names.iter().map(|&name| name.to_owned()).collect()
}

#[test]
fn a_product_of_two_parameters_cannot_be_told_apart_but_the_rest_can() {
    let (decay, mut noise) =
        (model("param a = 1\nparam b = 0.2\nparam idle = 3\nstate x = 8\nx -> : a * b * x"), Noise::new(3));
    for size in [0.0, 0.05] {
        let text = measured(&decay.with(&[("a", 2.0)]).unwrap(), "x", &every(0.5, 20), &mut || size * noise.normal());
        let fit = fit(&decay, &text, &["a", "b", "x", "idle"]);
        let expected =
            [Warning::NoEffect { names: names(&["idle"]) }, Warning::Entangled { names: names(&["a", "b"]) }];
        assert_eq!(fit.warnings, expected);
        assert_eq!(
            fit.estimates.iter().map(|it| it.standard_error.is_some()).collect::<Vec<_>>(),
            [false, false, true, false]
        );
        assert_close(fit.estimates[0].value * fit.estimates[1].value, 0.4, 0.03);
        assert_eq!(fit.estimates[3].value, 3.0);
    }
}

#[test]
fn early_growth_alone_does_not_separate_transmission_from_recovery() {
    let (sir, mut noise) = (model(SIR).with(&[("S", 1e7)]).unwrap(), Noise::new(4));
    let fit = fit(&sir, &measured(&sir, "I", &every(1.0, 10), &mut || noise.normal()), &["beta", "gamma"]);
    assert!(fit.warnings.iter().any(|it| matches!(it, Warning::Entangled { .. } | Warning::OnBound { .. })), "{fit:?}");
}

#[test]
fn too_few_points_give_a_warning_and_no_standard_errors() {
    let fit = fit(&model(SIR), "t,I\n10,60\n30,300", &["beta", "gamma"]);
    assert!(fit.warnings.contains(&Warning::FewPoints { points: 2, free: 2 }));
    assert!(fit.estimates.iter().all(|estimate| estimate.standard_error.is_none()));
}

#[test]
fn a_fit_that_ends_where_the_model_stops_running_has_not_converged() {
    let edged = model("param k = 0.1\nstate x = 8\nx -> : k * x + sqrt(0.3 - k) / 1e9");
    let fit = fit(&edged, "t,x\n1,4\n2,2\n3,1", &["k"]);
    assert!(!fit.converged && fit.warnings.contains(&Warning::NotConverged), "{fit:?}");
    assert_close(fit.estimates[0].value, 0.3, 1e-3);
}

#[test]
fn a_fit_that_cannot_be_made_says_why() {
    let (sir, text) = (model(SIR), "t,I\n1,2");
    let refusal = |free: &[Free]| fit_within(&sir, text, free).unwrap_err();
    assert_eq!(refusal(&[]), FitError::NothingFree);
    assert!(refusal(&[Free::named("betta")]).to_string().ends_with("Did you mean “beta”?"));
    assert!(matches!(refusal(&[Free::named("I"), Free::named("I")]), FitError::Twice { .. }));
    assert!(matches!(
        refusal(&[Free { name: "I".into(), bounds: [Some(2.0), Some(1.0)] }]),
        FitError::BadBounds { .. }
    ));
    let broken = model("param k = 1\nstate I = 1\nI' = sqrt(-1 - k)");
    assert!(matches!(fit_within(&broken, text, &[Free::named("k")]), Err(FitError::NoRun { stop: Some(_) })));
}
