//! Notation, as a textbook would have it.

use super::*;
use limiar_core::locale::Language;

fn latex(formula: &str, language: Language) -> String {
    let declarations = "param a = 1\nparam b = 1\nparam tau = 1\nparam rate = 1\nstate x = 1\nstate I_h = 1\nI_h' = 1";
    let model = Model::parse(&format!("{declarations}\nx' = {formula}")).unwrap();
    formula_latex(&model, &model.flows[1].rate, language)
}

#[test]
fn only_the_parentheses_that_matter_are_kept() {
    for (formula, expected) in [
        ("((a * x) * (b))", "a x b"),
        ("a - (b + x) + (a - b)", "a - (b + x) + a - b"),
        ("(a + b) / (a * x) * b", r"\frac{a + b}{a x} b"),
        ("-x^2 + (-x)^2", "-x^{2} + (-x)^{2}"),
        ("I_h^2 * 2 * rate", r"I_{h}^{2} \cdot 2 \cdot \mathrm{rate}"),
        ("2 * (1 / 3)", r"2 \cdot \frac{1}{3}"),
        ("exp(-t / tau)", r"\mathrm{e}^{-t/\tau}"),
    ] {
        assert_eq!(latex(formula, English), expected);
    }
}

#[test]
fn a_delay_shifts_only_what_varies() {
    assert_eq!(latex("delay(a * x * t, tau)", English), r"a x(t - \tau) (t - \tau)");
    assert_eq!(latex("delay(x, a + b)", English), "x(t - (a + b))");
    assert_eq!(latex("x / initial(x)", English), r"\frac{x}{x(0)}");
    assert!(latex("delay(x, a, 0)", English).ends_with(r"\text{with }x(t - a) = 0\text{ for }t < a"));
}

#[test]
fn numbers_and_words_follow_the_reader() {
    assert_eq!(latex("max(0.5, x) + 2.5e-7", Portuguese), r"\mathrm{max}(0{,}5;x) + 2{,}5 \times 10^{-7}");
    let cases = r"\begin{cases} a & \text{se }t < 1 \\ b & \text{se }x \ne 0 \\ 0 & \text{caso contrário} \end{cases}";
    assert_eq!(latex("if(t < 1, a, if(x, b, 0))", Portuguese), cases);
    let matrix = matrix_mathml(&[vec![-0.123_456, 1e-9], vec![f64::INFINITY, 0.0]], 3, Portuguese);
    let text: String = matrix.replace("</mtd>", "</mtd>|").split(['<', '>']).step_by(2).collect();
    assert_eq!(text, "−0,123|10−9|∞|0|");
}

#[test]
fn a_flow_is_subtracted_whole_from_its_source_and_added_to_its_target() {
    let model = Model::parse("state x = 1\nstate y = 1\nlet unused = 2\nlet k = 3\nx -> y : x - k\ny' = -y").unwrap();
    let source = equations_latex(&model, English);
    assert!(source.contains("&= -(x - k) \\\\") && source.contains("&= x - k - y\n"), "{source}");
    assert!(source.contains("k &= 3") && !source.contains("unused"));
}

#[test]
fn every_flow_of_every_model_has_a_term_in_well_formed_markup() {
    for (name, text) in typed::all() {
        let model = Model::parse(&text).unwrap();
        let html = equations_html(&model, Portuguese);
        for node in roxmltree::Document::parse(&html).unwrap().descendants() {
            match node.tag_name().name() {
                "mfrac" | "msub" | "msup" | "mover" => assert_eq!(node.children().count(), 2, "{name}"),
                "msubsup" => assert_eq!(node.children().count(), 3, "{name}"),
                _ => {}
            }
        }
        // The flows of one line under `for` share the term of the first.
        let mut firsts = (0..model.flows.len()).filter(|&flow| {
            flow == 0
                || model.structure.written_flow(flow).is_none()
                || model.flows[flow].rate.span != model.flows[flow - 1].rate.span
        });
        assert!(firsts.all(|flow| html.contains(&format!("data-flow=\"{flow}\""))), "{name}");
    }
}

#[test]
fn a_density_is_written_along_its_characteristics_and_a_definition_says_what_it_means() {
    let text =
        "state y = 1\nlet k = 2 \"<b>deaths\"\nage a until 5\ndensity x = y surviving exp(-k * a)\nprofile r = a";
    let model = Model::parse(text).unwrap();
    let source = equations_latex(&model, English);
    for part in [r"&= y(t - a)\,\mathrm{e}^{-k a}", "r(a) &= a", "k &= 2"] {
        assert!(source.contains(part), "{part} in {source}");
    }
    assert!(equations_html(&model, English).contains("&lt;b&gt;deaths"));
}
