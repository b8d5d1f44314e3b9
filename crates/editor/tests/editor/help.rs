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
        ("I' = s", "Sus|sqrt(|sin(|sum("),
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
        let mut offered = fixes(&text, &error).into_iter();
        let fix = offered.find(|fix| !fix.label(Language::English).starts_with("Declare them all")).unwrap();
        labels.push(fix.label(Language::English));
        text = fix.edit.applied_to(&text);
    }
    assert!(labels.contains(&"Make “b” a parameter".to_owned()));
    let mended = "let e = exp(1)\nparam b = 1\nstate x = 1\nk = 0,5\ndx/dt = -k * x + 2 * b / (k * x) - e^(-t) + ln(2)";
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

#[test]
fn one_fix_declares_every_name_of_a_textbooks_equations() {
    let text = "dS/dt = -βSI/N\ndE/dt = βSI/N - σE\ndI/dt = σE - gama*I\ndR/dt = gama*I";
    let fix = fixes(text, &Model::parse(text).unwrap_err()).swap_remove(0);
    assert!(fix.label(Language::English).ends_with(": S, E, I, R, β, N, σ, gama"), "{fix:?}");
    let instance = Model::parse(&fix.edit.applied_to(text)).unwrap().with(&[("β", 3.0)]).unwrap();
    assert!((instance.r0().unwrap() - 3.0).abs() < 1e-9);

    let slip = "gamma = 1\nx' = -a*b*gama*x";
    let mended = fixes(slip, &Model::parse(slip).unwrap_err()).swap_remove(0).edit.applied_to(slip);
    assert!(Model::parse(&mended).unwrap_err().to_string().contains("Did you mean “gamma”?"));
}

#[test]
fn values_are_written_back_among_several_to_a_line() {
    let model = Model::parse("a = 0,5; b = 1/7; S0 = 9, I0 = 1\nS -> I : a*b*S/S0").unwrap();
    let text = limiar_editor::with_values(&model.with(&[("a", 0.125), ("b", 2.0), ("S", 3.0), ("I", 4.0)]).unwrap());
    assert_eq!(text, "a = 0.125; b = 2; S0 = 9, I0 = 4\nS -> I : a*b*S/S0\nS(0) = 3");
}

#[test]
fn a_name_becomes_the_title_and_stays_text() {
    let titled = limiar_editor::with_title("# limiar 1\nx(0) = 1", "a \"b\"; x' = 1 \\");
    assert_eq!(Model::parse(&titled).unwrap().title.as_ref().unwrap().get(Language::English), "a \"b\"; x' = 1 \\");
    assert_eq!(limiar_editor::with_title(&titled, " "), "# limiar 1\nx(0) = 1");
    assert_eq!(limiar_editor::with_title("k = 1; título \"a\" pt \"b\" # c", "d"), "k = 1; title \"d\" # c");
}

#[test]
fn every_built_in_model_opens_on_its_equations_and_is_the_same_model() {
    for entry in limiar_catalog::MODELS.iter() {
        let (model, moved) =
            (entry.model(), Model::parse(&limiar_editor::equations_first(entry.model().text())).unwrap());
        assert_eq!(moved.flows[0].rate.span.line, 3, "{}", entry.id);
        assert!(
            moved.flows.windows(2).all(|pair| pair[1].rate.span.line - pair[0].rate.span.line <= 1),
            "{}",
            entry.id
        );
        let [before, after] =
            [model, moved].map(|it| it.defaults().simulate(&Default::default()).unwrap().state_at(1.0));
        assert_eq!(before, after, "{}", entry.id);
    }
}

#[test]
fn a_line_of_words_becomes_the_title_or_a_comment_and_thousands_lose_their_point() {
    let mut text = "Modelo da gripe\nS(0) = 1.990; b = 0,9\nVer o capítulo 2\nS' = -b*S".to_owned();
    while let Err(error) = Model::parse(&text) {
        text = fixes(&text, &error).swap_remove(0).edit.applied_to(&text);
    }
    assert_eq!(text, "title \"Modelo da gripe\"\nS(0) = 1990; b = 0,9\n# Ver o capítulo 2\nS' = -b*S");
}
