//! Equations and diagrams, tested through the strings that come out.

mod diagram;
mod equations;
mod families;
mod read_back;
mod typed;

use limiar_core::Model;
use limiar_core::locale::Language::{English, Portuguese};
use limiar_typeset::*;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig { cases, rng_seed: RngSeed::Fixed(3), failure_persistence: None, ..ProptestConfig::default() }
}

#[test]
fn markup_in_labels_and_symbols_stays_text() {
    let text = r#"state S = 1 "<img src=x>&" symbol "<b>_</svg>"
        param k = 1 symbol "\input{x}$%"
        S -> : k * S^2 "</title><script>""#;
    let model = Model::parse(text).unwrap();
    for markup in [flow_diagram(&model, English), equations_html(&model, English)] {
        assert!(markup.contains("&lt;b&gt;"));
        assert!(["<img", "<b>", "<script", "_</svg>"].iter().all(|tag| !markup.contains(tag)), "{markup}");
        roxmltree::Document::parse(&markup).unwrap();
    }
    assert!(equations_latex(&model, English).contains(r"\text{\textbackslash{}input\{x\}\$\%}"));
}

#[test]
fn the_deepest_and_longest_models_give_output_in_proportion() {
    let nested = |open: &str, close: &str| format!("state x = 1\nx' = {}x{}", open.repeat(190), close.repeat(190));
    let lets: String = (1..2500).map(|k| format!("let a{k} = a{} + x\n", k - 1)).collect();
    let texts = [
        nested("1 - x / (", ")"),
        nested("if(x > 0, ", ", 1)"),
        nested("exp(-", ")").replace("(-", "("),
        format!("state x = 1\nlet a0 = x\n{lets}x' = a2499"),
        format!("state x = 1 symbol \"{}\"\nx' = x{}", "w".repeat(30_000), "-x".repeat(3000)),
        typed::chain(200),
    ];
    for text in texts {
        let model = Model::parse(&text).unwrap();
        for output in [equations_html(&model, English), equations_latex(&model, English), flow_diagram(&model, English)]
        {
            assert!(!output.is_empty() && output.len() < 100 * text.len());
        }
    }
}

#[test]
fn a_derivation_has_its_steps_in_both_languages_and_keeps_symbols_as_text() {
    let text = "param b = 0.5 symbol \"<b>\"\nparam gamma = 0.2\nstate I = 0.1 symbol \"</p>\"\nI' = b * I * (1 - I) - gamma * I";
    let instance = Model::parse(&format!("{text}\ninfected I")).unwrap().defaults();
    let derivation = instance.derive(&|| false);
    for (language, value) in [(English, "≈ 2.5"), (Portuguese, "≈ 2,5")] {
        let html = format!("<div>{}</div>", derivation_html(&instance, &derivation, language));
        let page = roxmltree::Document::parse(&html).unwrap();
        let steps: Vec<_> = page.descendants().filter_map(|node| node.attribute("data-step")).collect();
        let expected = "result disease-free matrices generation radius jacobian stability endemic stability";
        assert_eq!(steps.join(" "), expected);
        assert!(html.contains(value) && !html.contains("<b>"));
    }
    assert!(derivation_latex(&instance, &derivation, English).contains(r"R_{0} = \frac{\text{$<$b$>$}}{\gamma}"));
}
