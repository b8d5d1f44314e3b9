//! The snail cohort's closed forms, against the source's and against the delay solver.

use limiar_core::Instance;
use proptest::prelude::*;

use crate::support::{assert_close, cases, deviation, grid, instance, precise, run, series};

fn assert_the_solver_meets_the_closed_forms(cohort: &Instance) {
    let solution = run(cohort, &precise());
    let (model, times) = (cohort.model(), grid(&solution));
    assert_eq!(model.closed_forms.len(), 4);
    for (index, (state, _)) in model.closed_forms.iter().enumerate() {
        let name = &model.states[*state].name;
        let error = deviation(&series(&solution, name, &times), &cohort.closed_form(index, &times));
        assert!(error < 1e-6, "{name}: {error:e}");
    }
}

#[test]
fn our_closed_forms_are_the_sources() {
    let (n, lambda, mu_3, mu_4, gamma, tau, a) = (1000.0, 0.1, 0.05, 0.15, 0.02, 5.0, 17.0);
    let (alpha, s, exp) = (lambda + mu_3 - mu_4 - gamma, mu_3 - mu_4 - gamma, f64::exp);
    let printed = [
        n * exp(-(lambda + mu_3) * a),
        n * (exp(lambda * tau) - 1.0) * exp(-(lambda + mu_3) * a),
        n * lambda / alpha * exp(lambda * tau - (lambda + mu_3) * a) * (exp(alpha * (a - tau)) - 1.0),
        n * lambda * gamma / alpha
            * exp(-mu_3 * a)
            * ((exp((a - tau) * s) - 1.0) / s - (1.0 - exp(-(a - tau) * lambda)) / lambda),
    ];
    for (index, printed) in printed.into_iter().enumerate() {
        assert_close(instance("snail-cohort", &[]).closed_form(index, &[a])[0], printed, 1e-12);
    }
}

#[test]
fn the_closed_forms_hold_where_rates_coincide_and_at_extreme_lags() {
    let settings: [&[_]; 6] = [
        &[],
        &[("lambda", 0.125), ("mu_3", 0.125), ("mu_4", 0.125), ("gamma", 0.125)],
        &[("mu_3", 0.25), ("mu_4", 0.125), ("gamma", 0.125), ("Y", 100.0)],
        &[("lambda", 0.0), ("mu_3", 0.0), ("mu_4", 0.0), ("gamma", 0.0), ("Y", 100.0)],
        &[("tau", 0.0)],
        &[("tau", 80.0)],
    ];
    for set in settings {
        assert_the_solver_meets_the_closed_forms(&instance("snail-cohort", set));
    }
}

#[test]
fn the_closed_forms_do_not_overflow_at_great_ages() {
    let cohort = instance("snail-cohort", &[("mu_4", 0.5), ("Y", 1.0)]);
    assert!((0..4).all(|index| cohort.closed_form(index, &[1e6]) == [0.0]));
}

proptest! {
    #![proptest_config(cases(40))]

    #[test]
    fn the_closed_forms_hold_anywhere_on_the_sliders(positions in prop::array::uniform9(0.0..1.0)) {
        let defaults = instance("snail-cohort", &[]);
        let model = defaults.model();
        let setting = |(input, position)| (&model.variable(input).name, defaults.range(input).value_at(position));
        let set: Vec<_> = model.inputs().zip(positions).map(setting).collect();
        assert_the_solver_meets_the_closed_forms(&defaults.with(&set).unwrap());
    }
}
