//! Every model is fully described, in both languages, with sliders that work.

use std::collections::BTreeSet;

use limiar_catalog::{Disease, MODELS, SOURCES, classics, find, source};
use limiar_core::locale::{Language, Text};
use limiar_core::{Model, Options, Quantity};

#[test]
fn every_model_parses_and_starts_without_a_warning() {
    for entry in MODELS {
        let model = Model::parse(entry.text).unwrap_or_else(|error| panic!("{}: {error}", entry.id));
        assert_eq!(model.defaults().warnings(), Vec::<&Text>::new(), "{}", entry.id);
    }
}

#[test]
fn the_index_finds_each_model_once_and_in_the_gallerys_order() {
    assert!(MODELS.iter().all(|entry| find(entry.id) == Some(entry)));
    assert!(Disease::ALL.into_iter().flat_map(Disease::models).chain(classics()).eq(MODELS));
    assert!(Disease::ALL.iter().all(|disease| disease.name().is_complete()));
    assert_eq!(find("none"), None);
}

#[test]
fn every_model_credits_its_source_by_title() {
    for &work in SOURCES {
        assert_eq!(source(work.id), Some(work));
        assert!(work.about.is_complete() && work.kind.is_complete() && work.models().count() > 0);
        for entry in work.models() {
            let credit = entry.model().credit.clone().unwrap();
            assert!(Language::ALL.iter().all(|&language| credit.get(language).contains(work.title)), "{}", entry.id);
        }
    }
}

#[test]
fn every_text_of_every_model_is_in_both_languages() {
    for entry in MODELS {
        let model = entry.model();
        let mut texts: Vec<&Text> =
            [&model.title, &model.about, &model.credit].map(|text| text.as_ref().unwrap()).into();
        texts.push(&model.outcome.as_ref().unwrap().label);
        texts.extend(&model.notes);
        texts.extend(model.groups.iter().map(|group| &group.title));
        texts.extend(model.assumptions.iter().map(|assumption| &assumption.warning));
        texts.extend(model.flows.iter().filter(|flow| !flow.is_derivative).map(|flow| flow.label.as_ref().unwrap()));
        texts.extend(model.age.iter().map(|age| age.label.as_ref().unwrap()));
        let densities = model.densities.iter().map(|density| &density.variable);
        for variable in
            model.params.iter().chain(&model.states).chain(&model.lets).chain(&model.profiles).chain(densities)
        {
            texts.extend(variable.attributes.label.iter().chain(&variable.attributes.unit));
        }
        for text in texts {
            assert!(text.portuguese.as_ref().is_some_and(|words| !words.is_empty()), "{}: {text:?}", entry.id);
        }
    }
}

#[test]
fn everything_shown_has_a_short_label() {
    for entry in MODELS {
        let model = entry.model();
        for quantity in model.inputs().chain(model.series()).chain(model.readings()) {
            let variable = model.variable(quantity);
            for language in Language::ALL {
                let length = variable.label(language).map_or(0, |label| label.chars().count());
                assert!((1..=32).contains(&length), "{}: {}", entry.id, variable.name);
            }
        }
    }
}

#[test]
fn the_visible_series_have_roles_and_fit_in_two_panels() {
    for entry in MODELS {
        let model = entry.model();
        let visible = model.series().into_iter().map(|series| model.variable(series)).filter(|v| !v.attributes.hide);
        let units: BTreeSet<_> = visible
            .inspect(|variable| assert!(variable.attributes.role.is_some(), "{}: {}", entry.id, variable.name))
            .map(|variable| variable.unit(Language::English).unwrap())
            .collect();
        assert!((1..=2).contains(&units.len()), "{}: {units:?}", entry.id);
    }
}

#[test]
fn every_slider_is_key_or_in_one_group_and_holds_its_default() {
    for entry in MODELS {
        let (model, mut keys) = (entry.model(), 0);
        let defaults = model.defaults();
        for input in model.inputs() {
            let variable = model.variable(input);
            let groups = model.groups.iter().filter(|group| group.members.contains(&input)).count();
            assert_eq!(groups + usize::from(variable.attributes.key), 1, "{}: {}", entry.id, variable.name);
            let position = defaults.range(input).position_of(defaults.value(input));
            assert!(variable.attributes.range.is_some() && (0.0..=1.0).contains(&position), "{}", variable.name);
            keys += usize::from(variable.attributes.key);
        }
        assert!((3..=5).contains(&keys), "{}", entry.id);
    }
}

#[test]
fn some_key_slider_crosses_the_threshold() {
    for entry in MODELS {
        let model = entry.model();
        let defaults = model.defaults();
        let crosses = |input: Quantity| {
            let (name, range) = (&model.variable(input).name, defaults.range(input));
            let is_above = |value| model.with(&[(name, value)]).unwrap().r0().unwrap() > 1.0;
            is_above(range.value_at(0.05)) != is_above(range.value_at(0.95))
        };
        let mut keys = model.inputs().filter(|&input| model.variable(input).attributes.key);
        assert!(model.infected.is_empty() || keys.any(crosses), "{}", entry.id);
        // With groups, R₀ is an eigenvalue that has no formula to print.
        assert_eq!(
            model.r0.is_none(),
            model.infected.is_empty() || !model.structure.families.is_empty(),
            "{}",
            entry.id
        );
    }
}

#[test]
fn at_both_ends_of_every_slider_a_model_runs_to_its_end_or_warns() {
    let mut failures = Vec::new();
    for entry in MODELS {
        let model = entry.model();
        for input in model.inputs() {
            let (name, range) = (&model.variable(input).name, model.defaults().range(input));
            for value in [range.low, range.high] {
                let instance = model.with(&[(name, value)]).unwrap();
                if !instance.warnings().is_empty() {
                    continue;
                }
                let solution = instance.simulate(&Options::default()).unwrap();
                failures.extend(solution.stopped.map(|stop| format!("{} at {name} = {value}: {stop:?}", entry.id)));
            }
        }
    }
    assert!(failures.is_empty(), "{failures:#?}");
}
