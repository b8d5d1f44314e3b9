//! Every lesson can be played, and what it says comes from its model. Run with `--nocapture` to read the filled texts.

use limiar_catalog::lessons::{self, LESSONS, Step};
use limiar_core::locale::Language;
use limiar_lessons::{Facts, Place, Progress, changed};
use limiar_scenario::{Address, Bookmark, Scenario, keys};

const SLIDER_POSITIONS: u32 = 200;

fn steps() -> impl Iterator<Item = (Place, &'static Step, String)> {
    LESSONS.iter().flat_map(|lesson| {
        lesson.script().steps.iter().enumerate().map(move |(index, step)| {
            (Place::new(Bookmark { lesson, step: index }), step, format!("{} {}", lesson.id, index + 1))
        })
    })
}

fn place(id: &str, number: usize) -> Place {
    Place::new(Bookmark { lesson: lessons::find(id).unwrap(), step: number - 1 })
}

fn open(fragment: &str) -> Scenario {
    let reading = Address::read(fragment);
    assert_eq!(reading.complaints, [], "{fragment}");
    let Address::Bench(scenario) = reading.address else { panic!("{fragment} opens no model") };
    *scenario
}

#[test]
fn a_lesson_has_five_to_eight_steps_with_a_prediction_and_a_task() {
    for lesson in LESSONS {
        let steps = lesson.script().steps;
        assert!((5..=8).contains(&steps.len()), "{}", lesson.id);
        assert!(steps.iter().any(|step| step.prediction().is_some()) && steps.iter().any(|step| step.task().is_some()));
    }
}

#[test]
fn the_short_address_opens_the_first_step() {
    for lesson in LESSONS {
        let start = Bookmark::start(lesson);
        assert!(open(&start.lesson_fragment()) == Place::new(start).scene, "{}", lesson.id);
    }
}

#[test]
fn a_bad_place_in_an_address_is_named_or_leads_to_the_ending() {
    assert!(matches!(Address::read("#/lesson/nothing").address, Address::Lost(_)));
    for place in ["nothing,1", "ross,0", "ross", "vaccine,1"] {
        assert_eq!(Address::read(&format!("#/model/ross?.lesson={place}")).complaints.len(), 1, "{place}");
    }
    assert!(Place::new(open("#/model/ross?.lesson=ross,999").bookmark().unwrap()).step().is_none());
    assert_eq!(place("ross", 2).answer(&open("#/model/ross?.lesson=ross,2&.answer=9")), None);
}

#[test]
fn every_scene_change_and_slider_is_one_that_the_model_has() {
    for (place, step, name) in steps() {
        let changes = [step.prediction().map(|prediction| prediction.change), step.task().map(|task| task.solution)];
        for pairs in changes.into_iter().flatten().chain([step.scene]) {
            open(&format!("#/model/{}?{pairs}", place.bookmark.lesson.model));
        }
        assert!(step.sliders.iter().all(|slider| place.scene.slider_range(slider).is_some()), "{name}");
    }
}

#[test]
fn every_prediction_has_exactly_one_right_choice_which_is_not_yet_on_screen() {
    for (place, step, name) in steps() {
        let Some(prediction) = step.prediction() else { continue };
        let value = place.facts(&place.after(prediction)).measure(prediction.measure);
        assert_eq!(place.right_choices(prediction).len(), 1, "{name}: {value}");
        assert!(place.after(prediction) != place.scene && place.sliders(&place.scene).is_empty(), "{name}");
        let answered = place.answered(&place.scene, prediction, 1, "before");
        assert_eq!(place.answer(&open(&answered.fragment())), Some(1), "{name}");
        assert!(answered.instance() == place.after(prediction).instance(), "{name}");
    }
}

#[test]
fn every_task_starts_unmet_and_is_met_by_its_solution_and_at_several_places_of_its_slider() {
    for (place, step, name) in steps() {
        let Some(task) = step.task() else { continue };
        assert!(matches!(place.progress(task, &place.scene), Progress::TooHigh | Progress::TooLow), "{name}");
        assert_eq!(place.progress(task, &place.solved(&place.scene, task.solution)), Progress::Met, "{name}");
        let (slider, positions) = (step.sliders[0], f64::from(SLIDER_POSITIONS));
        let range = place.scene.slider_range(slider).unwrap();
        let meets = |&position: &u32| {
            let value = range.round_value_at(f64::from(position) / positions, positions);
            place.progress(task, &changed(&place.scene, &format!("{slider}={value}"))) == Progress::Met
        };
        assert_eq!((0..=SLIDER_POSITIONS).filter(meets).take(3).count(), 3, "{name}");
    }
}

#[test]
fn a_task_is_not_met_by_changing_something_else() {
    for (id, number, pairs, named) in [
        ("ross", 6, "r=0.06&p_m=10", "number of mosquitoes"),
        ("methods", 4, ".method=rk4", "numerical method"),
        ("breakpoint", 3, ".until=0.1&M=1", "time span"),
    ] {
        let place = place(id, number);
        let (task, now) = (place.step().unwrap().task().unwrap(), changed(&place.scene, pairs));
        assert_eq!(place.progress(task, &now), Progress::Strayed);
        assert!(place.feedback(task, Progress::Strayed, &now, Language::English).ends_with(&format!(": {named}.")));
    }
}

#[test]
fn a_task_is_not_judged_where_its_model_does_not_hold() {
    let place = place("babesiosis", 5);
    let task = place.step().unwrap().task().unwrap();
    assert_eq!(place.progress(task, &changed(&place.scene, "eta=0.0005")), Progress::Unknown);
}

#[test]
fn every_blank_is_filled_with_a_number() {
    for (place, step, name) in steps() {
        let mut texts = vec![(step.text, place.scene.clone())];
        if let Some(prediction) = step.prediction() {
            let right = place.right_choices(prediction).into_iter().map(|index| prediction.choices[index].text);
            texts.extend(right.chain([prediction.explanation]).map(|text| (text, place.after(prediction))));
        }
        if let Some(task) = step.task() {
            let solved = changed(&place.scene, task.solution);
            texts.extend([(task.hint, place.scene.clone()), (task.reading, solved.clone()), (task.success, solved)]);
        }
        for (text, now) in texts {
            let [english, portuguese] = Language::ALL.map(|language| place.facts(&now).fill(text, language));
            println!("{name}: {english}");
            assert!(!(english + &portuguese).contains(['—', '∞', '{']), "{name}: {portuguese}");
        }
    }
}

#[test]
fn measures_agree_with_the_closed_forms_of_rosss_model() {
    let (before, now) = (open("#/model/ross"), open("#/model/ross?p_m=750"));
    let facts = Facts { before: &before, now: &now };
    let expected = [
        ("before r0", 4.5),
        ("ratio r0", 0.5),
        ("outcome", 5.0 / 11.0),
        ("fall settled x", 1.0 - 5.0 / 11.0 / 0.7),
        ("critical p_m", 1000.0 / 3.0),
        ("cut p_m", 5.0 / 9.0),
        ("elasticity b_m", 2.0),
        ("inverse r", 100.0),
    ];
    for (measure, value) in expected {
        assert!((facts.measure(measure) / value - 1.0).abs() < 1e-6, "{measure}");
    }
    assert!(facts.measure("settled nothing").is_nan());
}

/// What the texts say in words, where no blank and no choice holds it.
#[test]
fn the_claims_made_in_words_hold() {
    let claims = [
        ("leishmaniasis", 2, "alpha_2=0", "R_1", 1.0..2.0),
        ("methods", 4, ".step=1", "error", 0.05..1.0),
        ("methods", 4, ".step=2", "ratio error", 0.4..0.6),
        ("brucellosis", 1, "tau=1.5", "ratio settled N_B", 1.0..2.0),
        ("brucellosis", 1, "beta_B=0.9", "r0", 1.0..9.0),
        ("babesiosis", 2, "xi=100", "ratio settled N_C", 0.499..0.501),
        ("babesiosis", 4, "eta=0.0024", "ratio r0", 0.2..0.25),
        ("babesiosis", 5, "eta=0.012", "r0", 1.0..9.0),
        ("breakpoint", 1, "M=24.5", "outcome", 24.4..24.6),
        ("sanitation", 2, "xi=0.00009", "ratio r0", 0.499..0.501),
        ("sanitation", 3, "sigma=0.214", "ratio r0", 0.499..0.501),
        ("sanitation", 3, "sigma=0.214", "ratio settled C", 0.9..1.0),
    ];
    for (id, number, pairs, measure, range) in claims {
        let place = place(id, number);
        let value = place.facts(&changed(&place.scene, pairs)).measure(measure);
        assert!(range.contains(&value), "{id} {number}: {measure} is {value}");
    }
}

#[test]
fn a_presentation_goes_on_from_step_to_step_and_values_do_not() {
    let next = place("ross", 3).opened(&open("#/lesson/ross?p_m=1&.present=1"));
    assert_eq!((next.get(keys::PRESENT), next.values().len()), (Some(true), 0));
}
