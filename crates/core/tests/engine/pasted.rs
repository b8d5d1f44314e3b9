use limiar_core::Model;
use limiar_core::solve::Method;

use crate::support::*;

#[test]
fn textbook_notations_all_mean_the_same_decay() {
    for lines in [
        "S(0) = 2\ndS(t)/dt = -S(t) / 2",
        "state S(0) = 2\nS'(t) = -S(t) / S(0)",
        "state S = 2\nṠ = −S/2",
        "state S = 2\nS\u{307}(t) = −S/2",
        "state S = 2\nd/dt S = -S/2;",
        "state S = 2\nd/dt(S) = -S/2",
        "% MATLAB\n  // C\nstate S = 2\nlet k(t) = 0.5\nS -> : k(t) * S",
        "param β₁ = 0.5\nstate S₁ = 2\ndS1/dt = -β1 · S₁",
        "param remoção = 0.5\nstate suscetíveis = 2\nsusceti\u{301}veis -> : remoc\u{327}a\u{303}o * suscetíveis",
        "\u{feff}# limiar 1\r\nstate\u{a0}S = 2\r\nS’ = -S * exp(0) * 2⁻¹\r\n",
    ] {
        assert_close(solve(lines, 2.0, Method::Auto).state_at(2.0)[0], 2.0 * (-1.0_f64).exp(), 1e-5);
    }
}

#[test]
fn what_could_be_misread_is_refused_with_what_to_write() {
    for (line, advice) in [
        ("S' = -e^(-k t)", "“k * t”"),
        ("S' = -e^(-k * t)", "“exp(x)”"),
        ("S' = -kSE", "“k * S * E”"),
        ("S' = 30% * S", "0.3"),
        ("S' = S % 2", "mod(a, b)"),
        ("S' = S // 2", "“#”"),
        ("S' = √S", "sqrt(x)"),
        ("S' = |S|", "abs(x)"),
        ("S' = ifelse(t, 1, 2)", "“if”"),
        ("S' = log(t)", "“ln”"),
        ("\\frac{dS}{dt} = 1", "LaTeX"),
    ] {
        let error = Model::parse(&format!("param k = 1\nstate S = 1\nstate E = 1\n{line}")).unwrap_err();
        assert!(error.span.line == 4 && error.to_string().contains(advice), "{line}: {error}");
    }
}

#[test]
fn a_text_in_a_later_version_is_refused() {
    assert!(Model::parse("# limiar 2\nstate x = 1").unwrap_err().to_string().contains("version 2"));
    assert!(Model::parse("# limiar 2 is a fine name\nstate x = 1").is_ok());
}
