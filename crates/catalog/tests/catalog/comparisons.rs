//! The tables of printed against computed values: each "agrees" and each reason for a difference is checked.

use limiar_catalog::figures::{Agreement, Comparison, Computed, Form, Measure, Point, Printed};
use limiar_catalog::{Figure, figure, figures};
use limiar_core::locale::Language;

use crate::figures::all;
use crate::reference::{REFERENCE, named, number};
use crate::support::{assert_close, instance, run};

fn table(figure: &'static Figure, moved: &[(&str, f64)]) -> Vec<(&'static Comparison, Computed)> {
    let solution = run(&figure.instance().with(moved).unwrap(), &figure.options());
    figure.comparisons.iter().zip(figure.compute(&solution)).collect()
}

fn real_parts(computed: &Computed) -> Vec<f64> {
    computed.0.iter().map(|value| value.re).collect()
}

/// The computed side of each of a figure's rows.
fn computed(source: &str, number: &str) -> Vec<Vec<f64>> {
    table(figure(source, number).unwrap(), &[]).iter().map(|(_, computed)| real_parts(computed)).collect()
}

/// The size of the last printed digit.
fn last_digit(printed: f64) -> f64 {
    0.1_f64.powi(printed.to_string().split_once('.').map_or(0, |(_, decimals)| decimals.len() as i32))
}

#[test]
fn every_row_is_computed_and_agrees_or_differs_as_it_says() {
    for figure in all() {
        assert!(!figure.comparisons.is_empty());
        for (row, computed) in table(figure, &[]) {
            let (printed, found) = (row.printed.numbers(), real_parts(&computed));
            let place = format!("{} {}: {row:?} against {found:?}", figure.source.id, figure.number);
            assert!(!found.is_empty() && found.iter().all(|value| value.is_finite()), "{place}");
            if printed.is_empty() {
                continue;
            }
            assert_eq!(printed.len(), found.len(), "{place}");
            let pairs = || printed.iter().zip(&found);
            // A reading off a plot is good to a tenth; a printed number, to one or two in its last digit.
            let slack = |x: f64| if matches!(row.printed, Printed::About(_)) { 0.1 * x } else { 1.5 * last_digit(x) };
            let is_near = pairs().all(|(&printed, found)| (printed - found).abs() <= slack(printed));
            let is_cut = pairs().all(|(&printed, found)| (printed..printed + last_digit(printed)).contains(found));
            let holds = match row.agreement {
                Agreement::Agrees => is_near,
                Agreement::Truncated => is_cut,
                Agreement::Differs(_) => !is_near,
            };
            assert!(holds, "{place}");
        }
    }
}

#[test]
fn susceptible_cattle_rise_at_first_as_drawn_and_fall_with_the_printed_equations() {
    for (number, beta) in [("15", 0.007), ("27", 0.005)] {
        let (figure, infections) = (figure("cattle", number).unwrap(), beta * 4050.0 * 4000.0 / 14000.0);
        for (form, waning) in [(Form::Drawn, 8000.0), (Form::Printed, 3900.0)] {
            let slope = figure.compute(&run(&figure.instance_in(form), &figure.options()))[1].0[0].re;
            assert_close(slope, 0.0012999 * waning - infections, 1e-12);
            assert_eq!(slope > 0.0, form == Form::Drawn);
        }
    }
}

#[test]
fn the_printed_brucellosis_thresholds_follow_from_other_values() {
    for figure in &figures("cattle")[..8] {
        let (row, found) = table(figure, &[("p", 0.9), ("tau", 0.0)]).remove(0);
        let printed = row.printed.numbers()[0];
        assert!((printed..printed + last_digit(printed)).contains(&found.0[0].re), "{}", figure.number);
    }
}

#[test]
fn the_printed_endemic_points_fit_a_recovery_ten_times_slower() {
    for number in ["15", "17", "27", "29"] {
        let printed = figure("cattle", number).unwrap().comparisons.last().unwrap().printed.numbers();
        assert_close((10000.0 - printed[0] - printed[1]) / printed[1], 0.000265 / 0.0012999, 5e-3);
    }
}

#[test]
fn the_leishmaniasis_graphs_cross_the_threshold_between_the_third_and_the_fourth() {
    for (index, graph) in figures("leishmaniasis").iter().enumerate() {
        let rows = computed("leishmaniasis", &graph.number);
        assert_eq!(rows[0][0] > 1.0, index >= 3);
        assert_close(rows[1][0], number(&REFERENCE["landmarks"]["leishmaniasis"]["threshold_N_f"]), 1e-6);
        let signs = |values: &[f64]| values.iter().map(|value| value.signum()).collect::<Vec<_>>();
        assert_eq!(signs(&rows[2]), signs(graph.comparisons[2].printed.numbers()));
    }
}

#[test]
fn the_first_graphs_non_zero_equilibrium_is_the_negative_one() {
    let row = Comparison {
        measure: Measure::Equilibrium(Point::NonZero, &["y"]),
        ..figures("leishmaniasis")[0].comparisons[2]
    };
    let graph = Figure { comparisons: vec![row], ..figures("leishmaniasis")[0].clone() };
    assert_close(graph.compute(&run(&graph.instance(), &graph.options()))[0].0[0].re, -0.219, 3e-3);
}

#[test]
fn the_phase_line_has_its_three_equilibria() {
    let (found, expected) = (computed("schistosomiasis", "1.2").remove(0), &REFERENCE["landmarks"]["breakpoint"]);
    assert_eq!((found.len(), found[0]), (3, 0.0));
    assert_close(found[1], number(&expected["unstable_M"]), 1e-6);
    assert_close(found[2], number(&expected["stable_M"]), 1e-6);
}

#[test]
fn the_burden_is_linear_in_beta_saturates_in_xi_and_yields_to_treatment() {
    let [untreated, treated] = ["2.1", "2.2"].map(|number| computed("schistosomiasis", number));
    let (along_beta, along_xi) = (&untreated[0], &untreated[1]);
    assert_close(along_beta[2] - along_beta[1], along_beta[1] - along_beta[0], 0.01);
    assert!(along_xi[3] - along_xi[2] < 0.1 * (along_xi[1] - along_xi[0]));
    assert_eq!(treated[0], [0.0, 0.0]);
    assert_close(treated[1][0], number(&REFERENCE["landmarks"]["feng-constant"]["critical_sigma"]), 1e-6);
}

#[test]
fn the_mean_burden_at_equilibrium_is_the_references() {
    let row = Comparison {
        measure: Measure::SettledAt { value: "m", settings: &[&[]] },
        ..figure("schistosomiasis", "2.1").unwrap().comparisons[0]
    };
    let surface = Figure { comparisons: vec![row], ..figure("schistosomiasis", "2.1").unwrap().clone() };
    for landmark in REFERENCE["landmarks"]["feng-constant"]["mean_burden"].as_array().unwrap() {
        let solution = run(&instance(surface.model, &named(&landmark["set"])), &surface.options());
        assert_close(surface.compute(&solution)[0].0[0].re, number(&landmark["m"]), 1e-6);
    }
}

#[test]
fn a_row_follows_the_sliders_and_says_when_there_is_nothing_to_show() {
    let rows = table(figure("cattle", "53").unwrap(), &[("beta_B", 1e-5)]);
    assert_close(rows[0].1.0[0].re, 48.04109229 / 700.0, 1e-8);
    assert_eq!(rows[1].1.write(Language::English), "none with these values");
    assert_eq!(rows[2].1, Computed::default());
}

#[test]
fn both_sides_of_a_row_are_written_in_the_readers_numbers() {
    let (row, computed) = table(figure("cattle", "10").unwrap(), &[]).remove(1);
    assert_eq!(row.printed.write(Language::Portuguese), "−0,7058; −0,748; −0,7489");
    assert_eq!(computed.write(Language::Portuguese), "−0,0003109; −0,001018 ± 9,544×10⁻⁵i");
}
