use limiar_core::locale::Language;
use limiar_data::Noise;
use limiar_data::example::simulated;
use limiar_data::fit::{Fitting, Free, Warning, usual_free};
use limiar_data::{Choices, Misfit};

use crate::support::*;

#[test]
fn a_straight_line_meets_the_closed_form_of_linear_regression() {
    let (t, y) = ([1.0, 2.0, 4.0, 5.0, 8.0], [-3.1, -0.8, 2.7, 5.4, 10.9]);
    let rows: String = t.iter().zip(y).map(|(t, y)| format!("{t},{y}\n")).collect();
    let fit = fit(&model("param b = 1\nstate x = -1\nx' = b"), &format!("t,x\n{rows}"), &["x", "b"]);

    let (n, mean_t, mean_y) = (5.0, t.iter().sum::<f64>() / 5.0, y.iter().sum::<f64>() / 5.0);
    let stt: f64 = t.iter().map(|t| (t - mean_t).powi(2)).sum();
    let slope = t.iter().zip(y).map(|(t, y)| (t - mean_t) * (y - mean_y)).sum::<f64>() / stt;
    let intercept = mean_y - slope * mean_t;
    let sse: f64 = t.iter().zip(y).map(|(t, y)| (y - intercept - slope * t).powi(2)).sum();
    let errors = [1.0 / n + mean_t * mean_t / stt, 1.0 / stt].map(|factor| (sse / (n - 2.0) * factor).sqrt());
    for (estimate, (value, error)) in fit.estimates.iter().zip([intercept, slope].into_iter().zip(errors)) {
        assert_close(estimate.value, value, 1e-7);
        assert_close(estimate.standard_error.unwrap(), error, 1e-6);
    }
    assert_close(fit.sse, sse, 1e-9);
    assert_close(fit.correlations[0][1], -mean_t / (stt / n + mean_t * mean_t).sqrt(), 1e-6);
}

/// The expected numbers are from SciPy 1.10's `curve_fit`, over `solve_ivp` (DOP853, tolerances 1e-12).
#[test]
fn an_epidemic_meets_scipys_fit() {
    let counts = [28, 43, 175, 307, 326, 253, 159, 107, 62, 60, 26, 12];
    let rows: String = counts.iter().zip(1..).map(|(count, row)| format!("{},{count}\n", 4 * row)).collect();
    let fit = fit(&model(SIR), &format!("day,I\n{rows}"), &["beta", "gamma", "I"]);
    let expected = [(0.503626067, 0.0148722), (0.151947090, 0.00326614), (3.85666171, 0.759276)];
    for (estimate, (value, error)) in fit.estimates.iter().zip(expected) {
        assert_close(estimate.value, value, 1e-5);
        assert_close(estimate.standard_error.unwrap(), error, 1e-4);
    }
    assert_close(fit.sse, 935.600506, 1e-7);
    assert_close(fit.correlations[0][2], -0.9511876, 1e-5);
    assert_eq!((fit.converged, fit.warnings), (true, vec![]));
}

#[test]
fn two_standard_errors_cover_the_truth_about_19_times_in_20() {
    let (sir, truth) = (model(SIR), [("beta", 0.45), ("gamma", 0.16)]);
    let (mut noise, mut covered) = (Noise::new(7), 0);
    for _ in 0..100 {
        let text = measured(&sir.with(&truth).unwrap(), "I", &every(1.5, 40), &mut || 8.0 * noise.normal());
        let estimates = fit(&sir, &text, &["beta", "gamma"]).estimates.into_iter().zip(truth);
        covered +=
            estimates.filter(|(it, (_, truth))| (it.value - truth).abs() < 2.0 * it.standard_error.unwrap()).count();
    }
    assert!((180..=198).contains(&covered), "{covered} of 200");
}

#[test]
fn the_truth_is_found_from_starts_far_off() {
    let truth = model(SIR).with(&[("beta", 1.7), ("gamma", 0.45), ("I", 1.0)]).unwrap();
    let text = measured(&truth, "I", &every(1.0, 14), &mut || 0.0);
    for (beta, gamma) in
        [0.0, 0.01, 0.3, 5.0, 60.0].into_iter().flat_map(|beta| [0.0, 0.01, 1.0, 20.0].map(|gamma| (beta, gamma)))
    {
        let start = truth.with(&[("beta", beta), ("gamma", gamma), ("I", 10.0)]).unwrap();
        let fit = fit(&start, &text, &["beta", "gamma", "I"]);
        let is_found =
            fit.estimates.iter().zip([1.7, 0.45, 1.0]).all(|(it, truth)| (it.value / truth - 1.0).abs() < 1e-5);
        assert!(is_found && fit.converged, "from {beta}, {gamma}: {fit:?}");
    }
}

#[test]
fn values_of_very_different_sizes_delays_and_events_are_fitted() {
    let cases = [
        ("param a = 1e-7\nparam b = 0.5\nstate S = 1e7\nstate x = 5\nS -> x : a * S * x\nx -> : b * x", [6e-8, 0.2]),
        ("param a = 0.3\nparam b = 1\nstate x = 0.1\nx' = a * x * (1 - delay(x, b))", [0.5, 2.5]),
        ("param a = 0.1\nparam b = 0.5\nstate x = 1\nx' = a * (2 - x)\nevery 10.5: x = b * x", [0.3, 0.2]),
        ("param a = 1\nparam b = 1\nstate x = 0.5\nx' = a * x^2 - b * x^0.5 / 1000", [0.03, 2.0]),
    ];
    for (text, [a, b]) in cases {
        let data = measured(&model(text).with(&[("a", a), ("b", b)]).unwrap(), "x", &every(2.0, 30), &mut || 0.0);
        let fit = fit(&model(text), &data, &["a", "b"]);
        assert!(fit.converged, "{text}: {fit:?}");
        assert_close(fit.estimates[0].value, a, 1e-5);
        assert_close(fit.estimates[1].value, b, 1e-5);
    }
}

#[test]
fn bounds_are_the_authors_range_or_the_callers_and_never_a_made_up_sliders() {
    let decay = |range: &str| model(&format!("param k = 0.01 {range}\nstate x = 8\nx -> : k * x"));
    let data = "t,x\n1,4\n2,2\n3,1";
    assert_close(fit(&decay(""), data, &["k"]).estimates[0].value, 2.0_f64.ln(), 1e-7);
    assert_eq!(fit(&decay("in 0 .. 0.5"), data, &["k"]).warnings, [Warning::OnBound { name: "k".into(), bound: 0.5 }]);
    let within = |bounds| fit_within(&decay("in 0 .. 0.5"), data, &[Free { name: "k".into(), bounds }]).unwrap();
    assert_close(within([None, Some(f64::INFINITY)]).estimates[0].value, 2.0_f64.ln(), 1e-7);
    assert_eq!(within([Some(0.8), None]).estimates[0].value, 0.8);
    let growing = fit(&decay(""), "t,x\n1,9\n2,10\n3,11", &["k"]);
    assert!(
        growing.converged && growing.warnings.contains(&Warning::OnBound { name: "k".into(), bound: 0.0 }),
        "{growing:?}"
    );
}

#[test]
fn progress_rises_to_one_and_a_long_series_is_fitted_in_full() {
    let (sir, mut noise) = (model(SIR), Noise::new(2));
    let text = measured(&sir.with(&[("beta", 0.5)]).unwrap(), "I", &every(0.01, 5000), &mut || noise.normal());
    let mut fitting = Fitting::new(&sir, observe(text).unwrap().series, &[Free::named("beta")]).unwrap();
    let shares: Vec<_> = std::iter::repeat_with(|| fitting.step()).take_while(|share| *share < 1.0).collect();
    assert!(shares.len() > 10 && shares.is_sorted());
    let fit = fitting.finish().unwrap();
    assert_close(fitting.residuals(&fit).unwrap()[0].iter().map(|residual| residual * residual).sum(), fit.sse, 1e-12);
    assert_close(fit.sse, 5000.0, 0.1);
}

#[test]
fn every_built_in_model_has_a_labelled_example_that_a_fit_comes_closer_to() {
    for entry in limiar_catalog::MODELS.iter() {
        let instance = entry.model().defaults();
        let text = simulated(&instance, Language::English).unwrap();
        assert!(text.starts_with("# Simulated data, not real"));
        let series = observe_with(&instance, &text, &Choices::default()).unwrap().series;
        let before = Misfit::of(&series, &instance.simulate(&Default::default()).unwrap()).unwrap();
        let free: Vec<_> =
            usual_free(&instance).into_iter().map(|it| instance.model().variable(it).name.as_str()).collect();
        let fit = fit(&instance, &text, &free);
        assert!(fit.converged && fit.sse < before.sse, "{}: {fit:?}", entry.id);
    }
}
