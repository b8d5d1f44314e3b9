use limiar_core::Model;
use limiar_core::locale::Language;
use limiar_editor::{Marks, bytes_of, completion, fixes, highlighted};

const START: &str = "param β_1 = 1\nparam gamma = 1\nstate Sus = 1\nstate I = 1\n";

#[test]
fn a_word_is_completed_by_what_can_stand_there() {
    let offered = |line: &str| {
        let choices = completion(&format!("{START}{line}"), START.len() + line.len()).map(|offer| offer.choices);
        choices.unwrap_or_default().into_iter().map(|(word, _)| word).collect::<Vec<_>>().join("|")
    };
    for (line, words) in [
        ("I' = ga", "gamma"),
        ("I' = beta", "β_1"),
        ("I' = s", "Sus|sqrt(|sin("),
        ("s", "Sus|state "),
        ("I -> s", "Sus"),
        ("I' = I", ""),
        ("param ga", ""),
        ("# ga", ""),
        ("title \"ga", ""),
    ] {
        assert_eq!(offered(line), words, "{line}");
    }
}

#[test]
fn the_first_fixes_lead_from_a_pasted_text_to_a_model() {
    let mut text = "k = 0,5\ndx/dt = -k x + 2b / kx - e^(-t) + log(2)".to_owned();
    let mut labels = Vec::new();
    while let Err(error) = Model::parse(&text) {
        if text.contains("state x = 0") {
            text = text.replace("state x = 0", "state x = 1");
            continue;
        }
        let fix = fixes(&text, &error).swap_remove(0);
        labels.push(fix.label(Language::English));
        text = fix.edit.applied_to(&text);
    }
    assert!(labels.contains(&"Make “b” a parameter".to_owned()));
    let mended =
        "let e = exp(1)\nstate x = 1\nparam k = 0.5\nparam b = 1\ndx/dt = -k * x + 2 * b / (k * x) - e^(-t) + ln(2)";
    assert_eq!(text, mended);
}

#[test]
fn an_error_is_marked_where_it_is_and_markup_stays_text() {
    let marked = |text: &str| {
        let error = Some(bytes_of(Model::parse(text).unwrap_err().span, text));
        highlighted(text, &Marks { error, anchor: None }).pop().unwrap()
    };
    assert_eq!(
        marked("state é = 1\né' = γ # <b>&"),
        "<span class=\"state\">é</span>' = <mark>γ</mark> <span class=\"comment\"># &lt;b>&amp;</span>"
    );
    assert_eq!(marked("x' = "), "x' =<mark></mark> ");
}

#[test]
fn a_product_that_a_fix_spells_out_stays_one_divisor_or_exponent() {
    for (sign, expected) in [("/", 0.75), ("÷", 0.75), ("^", 81.0), ("**", 81.0)] {
        let mut text = format!("param k = 2\nparam N = 2\nstate x = 1\nlet y = 3 {sign} kN");
        let edit = fixes(&text, &Model::parse(&text).unwrap_err()).swap_remove(0).edit;
        text.replace_range(edit.bytes, &edit.text);
        assert_eq!(Model::parse(&text).unwrap().defaults().value_of("y"), Some(expected), "{text}");
    }
}
