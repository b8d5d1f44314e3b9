use std::f64::consts::FRAC_PI_2;

use limiar_core::analysis::Measure;
use limiar_core::{Instance, Options};

use crate::support::*;

fn row(instance: &Instance, measure: Measure, (row, value): (&str, f64), column: &str, values: &[f64]) -> Vec<f64> {
    instance.map_row(measure, (named(instance, row), value), (named(instance, column), values), &Options::default())
}

fn steps(low: f64, high: f64) -> Vec<f64> {
    (0..40).map(|step| low + (high - low) * f64::from(step) / 39.0).collect()
}

#[test]
fn the_equilibrium_is_zero_exactly_where_r0_is_below_one() {
    let (model, betas) = (textbook("vaccination", &[]), steps(0.0, 2.0));
    for p in [0.0, 0.6, 0.97] {
        let r0: Vec<f64> = betas.iter().map(|beta| beta * (1.0 - p) / 0.101).collect();
        let infected: Vec<f64> = r0.iter().zip(&betas).map(|(r0, beta)| (0.001 * (r0 - 1.0) / beta).max(0.0)).collect();
        assert_near(&row(&model, Measure::R0, ("p", p), "beta", &betas), &r0, 1e-9);
        assert_near(&row(&model, Measure::Equilibrium(named(&model, "I")), ("p", p), "beta", &betas), &infected, 1e-8);
    }
}

#[test]
fn of_two_stable_equilibria_the_one_reached_is_shown() {
    let (allee, thresholds) = (textbook("allee", &[]), steps(1.0, 100.0));
    let expected: Vec<f64> = thresholds.iter().map(|&threshold| if threshold < 30.0 { 500.0 } else { 0.0 }).collect();
    assert_near(
        &row(&allee, Measure::Equilibrium(named(&allee, "N")), ("K", 500.0), "A", &thresholds),
        &expected,
        1e-9,
    );
}

#[test]
fn there_is_no_equilibrium_value_past_a_hopf_point_or_for_a_refused_value() {
    let (model, lags) = (textbook("hutchinson", &[]), steps(-0.5, 3.0));
    let values = row(&model, Measure::Equilibrium(named(&model, "N")), ("K", 5000.0), "tau", &lags);
    for (lag, value) in lags.iter().zip(values) {
        assert!(
            if (0.0..FRAC_PI_2).contains(lag) { (value - 5000.0).abs() < 1e-6 } else { value.is_nan() },
            "{lag}: {value}"
        );
    }
    assert_eq!(row(&model, Measure::Equilibrium(named(&model, "N")), ("K", 1.0), "tau", &[]), [0.0; 0]);
}

#[test]
fn the_peak_its_time_and_the_final_value_meet_their_closed_forms() {
    let chain = typed("time until 8\nparam a = 1\nparam b = 2\nstate x = 1\nstate y = 0\nx -> y : a * x\ny -> : b * y");
    let y = named(&chain, "y");
    let exact = |b: f64, t: f64| ((-t).exp() - (-b * t).exp()) / (b - 1.0);
    for b in [0.0, 0.3, 4.0_f64] {
        let time = if b == 0.0 { 8.0 } else { b.ln() / (b - 1.0) };
        let found = [Measure::PeakTime(y), Measure::Peak(y), Measure::Final(y)]
            .map(|measure| row(&chain, measure, ("a", 1.0), "b", &[b])[0]);
        assert_near(&found, &[time, exact(b, time), exact(b, 8.0)], 1e-4);
    }
}
