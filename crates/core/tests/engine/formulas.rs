use limiar_core::{Method, Model, Quantity};

use crate::support::*;

fn value(formula: &str) -> f64 {
    let model = Model::parse(&format!("param a = 2\nstate x = 3\nlet v = {formula}")).unwrap();
    model.defaults().value_of("v").unwrap()
}

#[test]
fn operators_bind_as_in_mathematics() {
    let cases = [
        ("-x^2", -9.0),
        ("2^3^2", 512.0),
        ("a^-1", 0.5),
        ("1 - x - a", -4.0),
        ("12 / x / a * 5", 10.0),
        ("a + x * 4", 14.0),
        ("x - -a", 5.0),
        ("1 < a and x < a or x == 3", 1.0),
        ("1 < x < a", 0.0),
        ("1 < a <= x", 1.0),
        ("(x != 3) + (5 and 7)", 1.0),
        ("if(x >= 3, 10, 20)", 10.0),
        ("if(t>5,1,0) + max(0,5)", 5.0),
        ("mod(-1, x) + floor(-0.5) + abs(-a)", 3.0),
        ("min(x, 7, a) + log10(1000) + ln(exp(1)) + cos(pi)", 5.0),
        ("1e3 + .5 + 5. + 2E-1", 1005.7),
    ];
    for (formula, expected) in cases {
        assert!((value(formula) - expected).abs() < 1e-12, "{formula}");
    }
}

#[test]
fn pasted_signs_mean_what_they_show() {
    assert_eq!(value("a × x² − a·x ÷ 3 + x**2 + a⁻¹ +\u{a0}1e−1 * (x ≥ 3)"), 25.6);
    let pasted =
        "\u{feff}param β = 1 “taxa”\r\nparam µ = 1\r\nstate S = 1\rstate I = 1\ndS/dt = −β·S\nI’ = −μ·I\nS → I : 0";
    let end = solve(pasted, 1.0, Method::Auto).state_at(1.0);
    end.iter().for_each(|&value| assert_close(value, (-1.0_f64).exp(), 1e-6));
}

#[test]
fn the_usual_symbols_and_even_keywords_are_ordinary_names() {
    for name in ["gamma", "lambda", "e", "E", "I", "β", "in", "log", "time", "state", "at", "age", "min", "r0", "d"] {
        let text = format!("state {name} = 1 in 0 .. 2\n{name}' = -{name}\n{name} -> : {name}");
        assert_close(solve(&text, 1.0, Method::Auto).state_at(1.0)[0], (-2.0_f64).exp(), 1e-6);
    }
}

#[test]
fn values_follow_the_formulas_that_define_them_until_they_are_set() {
    let model = Model::parse("state S = N - I\nstate I = N / 100\nparam N = 2 * half\nparam half = 500").unwrap();
    assert_eq!(model.defaults().initial_state(), [990.0, 10.0]);
    assert_eq!(model.with(&[("half", 50.0)]).unwrap().initial_state(), [99.0, 1.0]);
    assert_eq!(model.with(&[("I", 3.0), ("N", 10.0)]).unwrap().initial_state(), [7.0, 3.0]);
}

#[test]
fn bad_values_are_refused_by_name() {
    let model = Model::parse("param beta = 1\nstate x = 1 / beta\nx' = delay(x, beta)").unwrap();
    let message = |name, value| model.with(&[(name, value)]).unwrap_err().to_string();
    assert_eq!(message("betta", 1.0), "This model has no parameter or state called “betta”. Did you mean “beta”?");
    assert_eq!(message("beta", f64::NAN), "The value of “beta” is not a finite number.");
    assert_eq!(message("beta", 0.0), "Line 2, column 7: The value of “x” is not a finite number.");
    assert_eq!(message("beta", -1.0), "Line 3, column 15: This time or lag must be a number, 0 or more.");
}

#[test]
fn a_slider_range_is_declared_or_made_from_the_value() {
    let model = Model::parse("param a = 0.3\nparam b = 1 in 1/100..100 log\nstate S = 990\nstate R = 0").unwrap();
    let ranges: Vec<_> = model.inputs().map(|input| model.defaults().range(input)).collect();
    let ends: Vec<_> = ranges.iter().map(|range| (range.low, range.high)).collect();
    assert_eq!(ends, [(0.0, 1.0), (0.01, 100.0), (0.0, 2000.0), (0.0, 1000.0)]);
    assert_close(ranges[1].position_of(10.0), 0.75, 1e-12);
    assert_close(ranges[1].value_at(0.75), 10.0, 1e-12);
    assert_eq!([0.0, 0.115, 0.35].map(|position| ranges[0].round_value_at(position, 200.0)), [0.0, 0.115, 0.35]);
    assert_eq!([0.3, 0.75, 1.0].map(|position| ranges[1].round_value_at(position, 200.0)), [0.158, 10.0, 100.0]);
}

#[test]
fn descriptions_are_evaluated_with_the_model() {
    let text = "param k = 2\nstate x = 4\nx -> : k * x\nlet twice = 2 * x show\nlet life = 1 / k show\nr0 = k * x\n\
        exact x = initial(x) * exp(-k * t)\nassume k < 1 \"slow\" pt \"lento\"\noutcome x / 4 percent \"left\"\n\
        age a until 3\nprofile r = k * a\ndensity u = 3 * x surviving exp(-a) \"density\"";
    let solution = solve(text, 1.0, Method::Auto);
    let (instance, decay) = (solution.instance(), (-2.0_f64).exp());
    assert_eq!(instance.model().series(), [Quantity::State(0), Quantity::Let(0)]);
    assert_eq!(instance.model().readings(), [Quantity::Let(1)]);
    assert_eq!((instance.r0_by_formula(), instance.oldest_age()), (Some(8.0), Some(3.0)));
    assert_eq!(instance.warnings()[0].portuguese.as_deref(), Some("lento"));
    assert_eq!(instance.closed_form(0, &[1.0]), [4.0 * decay]);
    assert_eq!((instance.profile(0, &[3.0]), instance.survival(0, &[2.0])), (vec![6.0], vec![decay]));
    assert_close(solution.value_at(Quantity::Let(0), 1.0), 8.0 * decay, 1e-5);
    assert_close(solution.outcome_at(1.0).unwrap(), decay, 1e-5);
    assert_close(solution.births(0, &[1.0])[0], 12.0 * decay, 1e-5);
}

#[test]
fn long_sums_and_long_chains_of_definitions_are_not_deep() {
    assert_eq!(value(&vec!["x"; 30_000].join("+")), 90_000.0);
    let chain: String = (1..2500).map(|index| format!("let a{} = a{index} + 1\n", index - 1)).collect();
    let model = Model::parse(&format!("{chain}state a2499 = 0\na2499' = delay(a0, 1)")).unwrap();
    assert_eq!(model.defaults().value_of("a0"), Some(2499.0));
    assert_eq!(value(&format!("{}x{}", "abs(0+1*".repeat(200), ")".repeat(200))), 3.0);
}

#[test]
fn the_examples_in_the_manual_run() {
    let manual = include_str!("../../../../docs/model-language.md");
    let examples: Vec<_> = manual.split("```limiar").skip(1).filter_map(|rest| rest.split("```").next()).collect();
    assert!(!examples.is_empty());
    examples.iter().for_each(|text| assert!(solve(text, 2000.0, Method::Auto).state_at(2000.0)[0] > 0.0));
}
