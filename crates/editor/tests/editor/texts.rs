use limiar_catalog::{MODELS, SOURCES, figures};
use limiar_core::Model;
use limiar_core::language::Problem;
use limiar_core::locale::Language;
use limiar_editor::{FileError, REFERENCE, TEMPLATES, file_text, in_language, read_file, with_values};

#[test]
fn a_built_in_model_in_one_language_is_the_same_model() {
    for (entry, language) in MODELS.iter().flat_map(|entry| Language::ALL.map(|language| (entry, language))) {
        let (both, one) = (entry.model(), Model::parse(&in_language(entry.text, language)).unwrap());
        assert!(!one.text().contains("\" pt \""));
        for input in both.inputs() {
            assert_eq!(one.variable(input).label(Language::English), both.variable(input).label(language));
            assert_eq!(one.defaults().value(input), both.defaults().value(input));
        }
    }
}

#[test]
fn every_figure_opens_in_the_editor_with_its_own_values() {
    for instance in SOURCES.iter().flat_map(|source| figures(source.id)).map(|figure| figure.instance()) {
        let written = Model::parse(&with_values(&instance)).unwrap().defaults();
        assert!(instance.model().inputs().all(|input| written.value(input) == instance.value(input)));
    }
}

#[test]
fn a_value_replaces_its_formula_and_nothing_else() {
    let model = Model::parse("param k = (1 + 2) * (3) in 0 .. 9 # k\nx(0) = (k)").unwrap();
    assert_eq!(
        with_values(&model.with(&[("k", 0.5), ("x", -2.0)]).unwrap()),
        "param k = 0.5 in 0 .. 9 # k\nx(0) = (-2)"
    );
}

#[test]
fn the_templates_run_and_have_the_textbook_r0() {
    let expected = [None, Some(0.4 * 7.0), Some(0.3 / 0.102), None, Some(2.0)];
    for (template, r0) in TEMPLATES.iter().zip(expected) {
        let instance = Model::parse(&template.text(Language::Portuguese)).unwrap().defaults();
        assert_eq!(instance.simulate(&Default::default()).unwrap().stopped, None);
        assert!(r0.is_none_or(|r0| (instance.r0().unwrap() / r0 - 1.0).abs() < 1e-6), "{:?}", instance.r0());
    }
}

#[test]
fn the_references_examples_make_one_model() {
    let examples: String = REFERENCE.iter().map(|(example, _)| format!("{example}\n")).collect();
    let text = examples + "param gamma = 1\nstate I = 1";
    assert_eq!(Model::parse(&text).err().map(|error| *error.problem), None::<Problem>);
}

#[test]
fn a_saved_file_opens_as_it_was_in_any_encoding() {
    let text = "state x = 1 \"infecção\"\nx' = −x";
    let windows = file_text(text).replace('\n', "\r\n");
    let utf_16: Vec<u8> = format!("\u{feff}{windows}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [file_text(text).as_bytes(), text.as_bytes(), &utf_16] {
        assert_eq!(read_file(bytes).as_deref(), Ok(text));
    }
    assert_eq!(read_file(b"# limiar 2\nnew"), Ok(file_text("# limiar 2\nnew")));
    assert_eq!(read_file(&[b'#'; 65_537]), Err(FileError::TooLong));
    assert_eq!(read_file(b"PK\x03\x04"), Err(FileError::NotText));
    assert_eq!(read_file(b" \r\n"), Err(FileError::Empty));
}
