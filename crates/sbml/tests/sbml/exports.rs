use limiar_catalog::MODELS;
use limiar_core::{Instance, Model, Options};
use limiar_sbml::{export, import};

const AWKWARD: [&str; 4] = [
    include_str!("../../../export/tests/scripts/models/names.limiar"),
    include_str!("../../../export/tests/scripts/models/operators.limiar"),
    include_str!("../../../export/tests/scripts/models/structure.limiar"),
    include_str!("../../../export/tests/scripts/models/triggers.limiar"),
];

/// With a value changed, and any treatment turned on.
fn cases() -> impl Iterator<Item = Instance> {
    MODELS.iter().map(|entry| entry.text).chain(AWKWARD).map(|text| {
        let instance = Model::parse(text).unwrap().defaults();
        let first = instance.model().inputs().next().unwrap();
        let changed = instance.with_input(first, 1.1 * instance.value(first)).unwrap();
        changed.with(&[("treat_share", 0.6)]).unwrap_or(changed)
    })
}

fn without_text(file: &str) -> String {
    let [start, end] = ["<annotation>", "</annotation>"].map(|tag| file.find(tag).unwrap());
    [&file[..start], &file[end + "</annotation>".len()..]].concat()
}

#[test]
fn a_model_comes_back_whole() {
    for instance in cases() {
        let back = import(export(&instance).as_bytes()).unwrap().model;
        assert_eq!(back.text(), limiar_editor::with_values(&instance));
        assert!(instance.model().inputs().all(|input| back.defaults().value(input) == instance.value(input)));
    }
}

#[test]
fn its_curves_come_back_from_the_sbml_alone() {
    for instance in cases() {
        let file = export(&instance);
        let title = instance.model().text().lines().next().unwrap();
        let (ids, back) = (import(file.as_bytes()).unwrap().names, import(without_text(&file).as_bytes()).unwrap());
        let options = Options { rtol: 1e-9, ..Options::until(instance.until()) };
        let [ours, theirs] = [&instance, &back.model.defaults()].map(|instance| instance.simulate(&options).unwrap());
        let times: Vec<_> = (0..=37).map(|step| ours.end * f64::from(step) / 37.3).collect();
        for (id, names) in ids.iter().filter(|(_, names)| names.amount.is_some()) {
            let wanted = &ours.sample(&[instance.model().quantity(&names.value).unwrap()], &times).values[0];
            let found = &theirs.sample(&[back.model.quantity(&back.names[id].value).unwrap()], &times).values[0];
            let peak = wanted.iter().fold(0.0_f64, |peak, value| peak.max(value.abs()));
            assert!(
                found.len() == times.len() && wanted.iter().zip(found).all(|(a, b)| (a - b).abs() <= 1e-5 * peak),
                "{title}: {id}"
            );
        }
    }
}

#[test]
fn a_file_that_was_edited_elsewhere_is_read_from_its_sbml() {
    let file = export(&Model::parse("param k = 2\nstate x = 1\nx -> : k * x").unwrap().defaults());
    let edited = import(file.replace("value=\"2.0\"", "value=\"3\"").as_bytes()).unwrap();
    assert_eq!(edited.model.defaults().value_of("k"), Some(3.0));
}
