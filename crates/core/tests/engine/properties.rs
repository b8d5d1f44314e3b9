use limiar_core::locale::{Language, format_exact, parse_number};
use limiar_core::{Method, Model, Options};
use proptest::prelude::*;

use crate::support::*;

fn formula() -> impl Strategy<Value = String> {
    let leaf =
        prop::sample::select(vec!["x", "y", "t", "k", "0", "1", "0.5", "1e300", "1e-300"]).prop_map(String::from);
    leaf.prop_recursive(4, 16, 3, |inner| {
        let shapes = vec![
            "(A + B)",
            "(A - B)",
            "(A * B)",
            "(A / B)",
            "(A)^(B)",
            "-A",
            "if(A > B, A, 1)",
            "(A == B)",
            "mod(A, B)",
            "min(A, B)",
            "ln(A)",
            "sqrt(A)",
            "exp(A)",
            "sin(A)",
            "floor(A)",
            "abs(A)",
            "mating(A, B)",
            "delay(A, k)",
            "delay(A, 1e-7, B)",
        ];
        (prop::sample::select(shapes), inner.clone(), inner)
            .prop_map(|(shape, a, b)| shape.replace('A', &a).replace('B', &b))
    })
}

fn scrambled_text() -> impl Strategy<Value = String> {
    let pieces = "state |param |let |x|y|t|=|'|->|:|(|)|,|1|0,5|1e|.|..|+|-|^|²|⁻|\"|“|\\|\n|\r| |#|in |log|at |every |delay|if|;|x0|R0|se| e |até |β|d|/dt|state x = 1\n";
    let piece = prop_oneof![9 => prop::sample::select(pieces.split('|').collect::<Vec<_>>()).prop_map(String::from), 1 => any::<char>().prop_map(String::from)];
    prop::collection::vec(piece, 0..25).prop_map(|pieces| pieces.concat())
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn any_text_gives_a_model_or_an_error_within_it(text in scrambled_text()) {
        if let Err(error) = Model::parse(&text) {
            let line = limiar_core::language::lines(&text).nth(error.span.line - 1).unwrap();
            prop_assert!(error.span.column + error.span.length <= line.chars().count() + 1);
        }
    }

    #[test]
    fn any_model_runs_to_its_end_or_says_why_not(
        rates in [formula(), formula(), formula()],
        method in prop::sample::select(Method::ALL.to_vec()),
    ) {
        let [x, y, jump] = rates;
        let text = format!("param k = 0.3\nstate x = 1\nstate y = 0\nx' = {x}\ny' = {y}\nevery 2: y = {jump}");
        let solution = run_with(&text, Options { method, effort: 3e5, ..Options::until(5.0) });
        prop_assert_eq!(solution.end, solution.stopped.map_or(5.0, |stop| stop.time));
        prop_assert!(solution.state_at(solution.end).iter().all(|value| value.is_finite()), "{}", text);
    }

    #[test]
    fn a_field_reads_back_what_it_shows(digits in -1e4..1e4_f64, decimals in 0..18, power in -30..30) {
        let value: f64 = format!("{digits:.*}e{power}", decimals as usize).parse().unwrap();
        for language in Language::ALL {
            prop_assert_eq!(parse_number(&format_exact(value, language), language), Ok(value));
        }
    }
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn an_epidemic_keeps_its_total_and_its_first_integral(beta in 0.05..50.0_f64, gamma in 0.05..5.0_f64) {
        let sir = "param beta = 1\nparam gamma = 1\nstate S = 0.99\nstate I = 0.01\nstate R = 0\nS -> I : beta * S * I\nI -> R : gamma * I";
        let instance = Model::parse(sir).unwrap().with(&[("beta", beta), ("gamma", gamma)]).unwrap();
        let end = instance.simulate(&Options::until(10.0)).unwrap().state_at(10.0);
        assert_close(end.iter().sum(), 1.0, 1e-12);
        assert_close(end[0], 0.99 * (-beta / gamma * end[2]).exp(), 1e-3);
    }
}
