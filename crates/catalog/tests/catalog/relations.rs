//! Models that must agree with one another, or with a result known in closed form.

use limiar_catalog::reduction;
use limiar_core::{Instance, Options};
use proptest::prelude::*;

use crate::support::{assert_close, at, cases, deviation, grid, instance, precise, run, series};

/// How far the detailed model's series lie from those of its counterpart.
fn reduction_error(id: &str, detailed: &Instance, until: f64) -> f64 {
    let (reduction, options) = (reduction(id).unwrap(), Options { until: Some(until), ..precise() });
    let (simple, detailed) = (run(&reduction.counterpart(detailed).unwrap(), &options), run(detailed, &options));
    let times = grid(&simple);
    let error = |&(there, here)| deviation(&series(&detailed, here, &times), &series(&simple, there, &times));
    reduction.series.iter().map(error).fold(0.0, f64::max)
}

fn simplified(id: &str, set: &[(&str, f64)]) -> Instance {
    reduction(id).unwrap().simplify(&instance(id, set)).unwrap()
}

/// Simpson's rule over an odd number of evenly spaced values.
fn integral(values: &[f64], spacing: f64) -> f64 {
    values.windows(3).step_by(2).map(|three| (three[0] + 4.0 * three[1] + three[2]) * spacing / 3.0).sum()
}

#[test]
fn the_sir_epidemic_meets_the_final_size_equation() {
    let solution = run(&instance("sir", &[]), &Options::until(1000.0));
    let spared = at(&solution, "S", 1000.0);
    assert_close((990.0 / spared).ln(), 3.0 * (1.0 - spared / 1000.0), 1e-5);
}

#[test]
fn leishmaniasis_in_head_counts_equals_leishmaniasis_in_shares() {
    for flies in [2000.0, 8000.0] {
        let shares = run(&instance("leishmaniasis", &[("N_f", flies)]), &precise());
        let counts = run(&instance("leishmaniasis-counts", &[("S_f", flies)]), &precise());
        let times = grid(&shares);
        for (share, count, total) in [("y", "I_f", flies), ("x_1", "I_1", 5000.0), ("x_2", "I_2", 5000.0)] {
            let scaled: Vec<_> = series(&counts, count, &times).iter().map(|count| count / total).collect();
            assert!(deviation(&scaled, &series(&shares, share, &times)) < 1e-7, "{share}");
        }
        for part in ["R_1", "R_2"] {
            assert_close(counts.instance().value_of(part).unwrap(), shares.instance().value_of(part).unwrap(), 1e-12);
        }
    }
}

#[test]
fn the_delay_equations_equal_the_integrals_over_age() {
    let feng = instance("feng-density", &[("swing", 0.9), ("latency", 0.3), ("period", 0.7), ("d_s", 0.4)]);
    let (solution, now) = (run(&feng, &precise()), 6.0);
    let over_ages = |youngest: f64, weighted: bool| {
        let spacing = (now - youngest) / 2000.0;
        let ages: Vec<_> = (0..=2000).map(|point| (youngest + spacing * f64::from(point)).min(now)).collect();
        let births = solution.births(0, &ages.iter().map(|age| now - age).collect::<Vec<_>>());
        let (survival, shedding) = (feng.survival(0, &ages), feng.profile(0, &ages));
        let weight = |index: usize| if weighted { shedding[index] } else { 1.0 };
        integral(&(0..ages.len()).map(|i| births[i] * survival[i] * weight(i)).collect::<Vec<_>>(), spacing)
    };
    assert_close(at(&solution, "I", now), over_ages(0.0, false), 1e-6);
    assert_close(at(&solution, "C", now), over_ages(0.3 + 1e-12, true), 1e-6);
    assert_eq!(feng.profile(0, &[0.29]), [0.0]);
}

#[test]
fn the_simplified_model_with_constant_recruitment_is_woolhouses_under_treatment_too() {
    for set in [&[][..], &[("treat_share", 0.6), ("treat_from", 20.3)]] {
        assert!(reduction_error("feng-constant", &simplified("feng-constant", set), 150.0) < 1e-6);
    }
}

#[test]
fn the_model_whose_infected_snails_do_not_breed_follows_woolhouses_only_at_first() {
    let detailed = simplified("feng-density", &[("P", 1.0)]);
    assert!(reduction_error("feng-density", &detailed, 5.0) < 1e-3);
    assert!(reduction_error("feng-density", &detailed, 150.0) > 0.5);
    assert!(!reduction("feng-density").unwrap().exact);
}

proptest! {
    #![proptest_config(cases(12))]

    #[test]
    fn the_reduction_to_woolhouse_is_exact_for_any_rates(
        beta in 1e-5..5e-4, xi in 2e-6..2e-4, sigma in 0.0..0.6, mu_s in 0.1..2.0, mu_h in 0.005..0.05,
    ) {
        let set = [("beta", beta), ("xi", xi), ("sigma", sigma), ("mu_s", mu_s), ("mu_h", mu_h)];
        prop_assert!(reduction_error("feng-constant", &simplified("feng-constant", &set), 60.0) < 1e-6);
    }
}
