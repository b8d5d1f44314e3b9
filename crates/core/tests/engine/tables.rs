use limiar_core::{Method, Model, Options};
use proptest::prelude::*;

use crate::support::{ADAPTIVE, assert_close, run_with, seeded, solve};

#[test]
fn a_table_is_level_beyond_its_ends_and_steps_land_on_its_corners() {
    for method in ADAPTIVE {
        let lines = solve("table r = [1, 2; 3, 6; 4, 0]\nstate x = 0\nx' = r(t)", 10.0, method);
        assert_close(lines.state_at(10.0)[0], 2.0 + 8.0 + 3.0, 1e-12);
        assert_eq!(lines.switch_times, [1.0, 3.0, 4.0]);
        let stairs = solve("table r = [1, 2; 3, 6; 4, 1] steps\nstate x = 0\nx' = r", 10.0, method);
        assert_close(stairs.state_at(10.0)[0], 6.0 + 6.0 + 6.0, 1e-12);
    }
}

#[test]
fn a_table_takes_any_argument_and_parameters_for_its_points() {
    let months: Vec<_> = (0..12).map(|month| format!("{month}, {month}")).collect();
    let yearly = format!("table r = [{}] steps\nstate x = 0\nx' = r(mod(t, 12))", months.join("; "));
    assert_close(solve(&yearly, 36.0, Method::Auto).state_at(36.0)[0], 3.0 * 66.0, 1e-11);
    // x′ = x up to 2, and 2 from there.
    let capped = solve("table f = [0, 0; 2, 2]\nstate x = 1\nx' = f(x)", 3.0, Method::Auto);
    assert_close(capped.state_at(3.0)[0], 2.0 + 2.0 * (3.0 - 2.0_f64.ln()), 1e-6);
    let model = Model::parse("param T = 1\nparam h = 1\ntable r = [0, 0; T, h]\nstate x = 0\nx' = r(t)").unwrap();
    let moved = model.with(&[("T", 2.0), ("h", 3.0)]).unwrap().simulate(&Options::until(2.0)).unwrap();
    assert_close(moved.state_at(2.0)[0], 3.0, 1e-12);
    assert!(model.with(&[("T", 0.0)]).unwrap_err().to_string().contains("must increase"));
}

#[test]
fn a_table_of_ten_years_by_the_day_runs_within_the_apps_budget() {
    let days: Vec<_> = (0..=3650).map(|day| format!("{day}, {}", day % 2)).collect();
    let text = format!("table r = [{}]\nstate x = 0\nx' = r(t)", days.join("; "));
    let run = run_with(&text, Options { effort: 1e8, ..Options::until(3650.0) });
    assert_close(run.state_at(3650.0)[0], 1825.0, 1e-10);
}

#[test]
fn a_table_is_one_rate_to_r0() {
    let text =
        "table g = [0, 0.2; 10, 0.4; 20, 0.1]\nstate S = 1\nstate I = 0\nS -> I : 0.6 * S * I\nI -> : g(t + 5) * I";
    assert_close(Model::parse(text).unwrap().defaults().r0().unwrap(), 2.0, 1e-12);
}

proptest! {
    #![proptest_config(seeded(64))]

    #[test]
    fn its_integral_is_the_trapezium_rule(steps in prop::collection::vec((0.01..5.0_f64, 0.0..9.0_f64), 2..40)) {
        let points: Vec<_> = steps.iter().scan(0.0, |t, (gap, y)| Some((std::mem::replace(t, *t + gap), *y))).collect();
        let rows: Vec<_> = points.iter().map(|(t, y)| format!("{t}, {y}")).collect();
        let end = points[points.len() - 1].0;
        let run = solve(&format!("table r = [{}]\nstate x = 0\nx' = r(t)", rows.join("; ")), end, Method::Auto);
        let area = points.windows(2).map(|pair| (pair[1].0 - pair[0].0) * pair[0].1.midpoint(pair[1].1)).sum();
        assert_close(run.state_at(end)[0], area, 1e-10);
    }
}
