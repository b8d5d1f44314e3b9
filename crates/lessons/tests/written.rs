//! Lessons that teachers write: their text, their checks, their links, and what students answer.

use limiar_catalog::lessons::LESSONS;
use limiar_catalog::lessons::plan::{self, Choice, Kind, Plan, Step, Subject};
use limiar_core::locale::Language::{English, Portuguese};
use limiar_core::locale::Text;
use limiar_lessons::*;
use limiar_scenario::{Address, Scenario, keys};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

/// R₀ = b/g = 3.
const MODEL: &str = "# limiar lesson 1\nmodel\n| b = 0.3; g = 0.1; N = 1000\n| S(0) = N - 1, I(0) = 1, R(0) = 0\n| S -> I : b*S*I/N\n| I -> R : g*I\n| time until 400\n";

const THREE_STEPS: &str = "
step Half
text R₀ is {r0}. And at half the contact?
predict ratio r0
change b=0.15
choice .. 0,6: It halves
choice 0,6 ..: It stays

step
text Stop it.
sliders g
task r0
goal .. 1

step
ask Why?
";

fn lesson(steps: &str) -> OpenLesson {
    OpenLesson::of_plan(Plan::read(&format!("{MODEL}{steps}")).unwrap()).unwrap()
}

fn check(step: &str) -> Report {
    Check::new(lesson(&format!("step\ntext Words.\n{step}")).step(0)).finish()
}

fn open(fragment: &str) -> Scenario {
    let reading = Address::read(fragment);
    assert_eq!(reading.complaints, []);
    let Address::Bench(scenario) = reading.address else { panic!("{fragment} opens no model") };
    *scenario
}

#[test]
fn the_built_in_lessons_pass_a_teachers_checks_and_need_no_shorter_slider() {
    let mut failures = Vec::new();
    for entry in LESSONS {
        let lesson = OpenLesson::built_in(entry);
        assert_eq!(
            (&lesson.plan().title, &lesson.plan().model),
            (&entry.title.into(), &Subject::BuiltIn(entry.model.into()))
        );
        assert_eq!(lesson.plan().write(), entry.text());
        for (index, step) in lesson.plan().steps.iter().enumerate() {
            let report = Check::new(lesson.step(index)).finish();
            if !report.faults.is_empty() || report.range.is_some() || report.solution != step.solution {
                failures.push(format!("{} {}: {report:?}", entry.id, index + 1));
            }
        }
        let blanks = |text: &str| {
            text.split('{')
                .skip(1)
                .map(|piece| piece.split('}').next().unwrap().to_owned())
                .collect::<std::collections::BTreeSet<_>>()
        };
        for text in lesson.plan().clone().texts_mut() {
            assert_eq!(blanks(text.get(English)), blanks(text.get(Portuguese)));
            assert!(text.portuguese.is_some() || ["", "R₀ = {r0}."].contains(&text.original.as_str()), "{text:?}");
        }
    }
    assert!(failures.is_empty(), "{failures:#?}");
}

#[test]
fn the_manuals_lesson_passes_its_checks() {
    let manual = include_str!("../../../docs/lessons.md");
    let text = manual.split("```lesson").nth(1).unwrap().split("```").next().unwrap();
    let lesson = OpenLesson::of_plan(Plan::read(text).unwrap()).unwrap();
    for index in 0..lesson.plan().steps.len() {
        assert_eq!(Check::new(lesson.step(index)).finish().faults, []);
    }
}

#[test]
fn a_prediction_needs_exactly_one_right_choice_that_rounding_cannot_change() {
    let faults = |choices: &str| check(&format!("predict r0\nchange b=0.15\n{choices}")).faults;
    assert_eq!(check("predict r0\nchange b=0.15\nchoice .. 1: a\nchoice 1 .. 2: b").right_choices, [1]);
    assert!(matches!(faults("choice .. 1: a\nchoice 2 ..: b")[..], [Fault::NoneRight(1.49..1.51)]));
    assert!(matches!(faults("choice .. 2: a\nchoice 1 ..: b")[..], [Fault::SeveralRight(_)]));
    assert!(matches!(faults("choice .. 1.5: a\nchoice 1.5 ..: b")[..], [Fault::OnTheEdge(_)]));
    assert_eq!(faults("choice ..: a"), [Fault::TooFewChoices]);
    assert_eq!(faults("choice .. 1:\nchoice 1 ..: b"), [Fault::EmptyChoice]);
    let two = "choice .. 1: a\nchoice 1 ..: b";
    assert_eq!(check(&format!("predict r0\nchange b=0.3\n{two}")).faults, [Fault::NoChange]);
    assert_eq!(check(&format!("predict ratio end I\nchange b=0.4\n{two}")).faults, [Fault::MultipleOfNothing]);
    assert_eq!(check(&format!("predict peak X\nchange b=1\n{two}")).faults, [Fault::UnknownName("peak X".into())]);
    assert!(matches!(check(&format!("predict r0\nchange beta=1\n{two}")).faults[..], [Fault::BadPair(_)]));
}

#[test]
fn a_task_must_start_unmet_and_be_within_its_sliders_reach() {
    assert_eq!(check("sliders b\ntask r0\ngoal 2 ..").faults, [Fault::AlreadyMet]);
    assert_eq!(check("task r0\ngoal .. 1").faults, [Fault::NoSlider]);
    assert_eq!(check("sliders b\ntask r0").faults, [Fault::NoGoal]);
    assert_eq!(check("sliders b\ntask r0\ngoal 2 .. 1").faults, [Fault::EmptyGoal]);
    // The slider of b has no stated range. It ends at 1, and may be lengthened to 4, where R₀ = 40.
    assert!(matches!(check("sliders b\ntask r0\ngoal 50 ..").faults[..], [Fault::OutOfReach([_, 39.9..40.1])]));
    assert_eq!(
        check("sliders b\ntask r0\ngoal 9.9 ..").range.unwrap().range.map(|range| [range.low, range.high]),
        Some([0.0, 2.0])
    );
    assert!(check("sliders I, b\ntask r0\ngoal 6 ..").solution.starts_with("b="));
    assert_eq!(check("sliders b, N\ntask peak I\ngoal 1000 ..\nsolution b=1&N=2000").faults, []);
}

#[test]
fn an_entry_of_a_matrix_is_one_slider() {
    let text = "# limiar lesson 1\nmodel ages\nstep\nsliders C[1, 3], q; C[2,1] v[1]";
    assert_eq!(Plan::read(text).unwrap().steps[0].sliders, ["C[1,3]", "q", "C[2,1]", "v[1]"]);
}

#[test]
fn a_narrow_goal_gets_a_slider_on_which_it_can_be_hit() {
    for (low, high) in [(0.8, 1.0), (0.99, 1.0), (1.2341, 1.2345)] {
        let mut plan =
            Plan::read(&format!("{MODEL}step\ntext Words.\nsliders b\ntask r0\ngoal {low} .. {high}")).unwrap();
        let report = Check::new(OpenLesson::of_plan(plan.clone()).unwrap().step(0)).finish();
        report.complete(&mut plan.steps[0]);
        let step = OpenLesson::of_plan(plan).unwrap().step(0);
        let range = open(&step.scene.fragment()).slider_range("b").unwrap();
        assert!(range.position_of(0.1 * high) - range.position_of(0.1 * low) > 0.05, "{low}: {range:?}");
        assert_eq!(step.progress(&step.solved(&step.scene)), Progress::Met);
    }
}

#[test]
fn a_value_that_follows_from_the_tasks_slider_is_no_other_change() {
    let step = lesson("step\nsliders N\ntask peak I\ngoal 400 ..").step(0);
    assert_eq!(step.progress(&step.scene.with_scene("N=2000").0), Progress::Met);
}

#[test]
fn the_new_measures_meet_the_closed_forms_of_sir() {
    let step = lesson("step").step(0);
    let facts = step.facts(&step.scene);
    let peak = 1000.0 - 1000.0 / 3.0 * (1.0 + (3.0 * 0.999_f64).ln());
    assert!((facts.measure("peak I") / peak - 1.0).abs() < 1e-4);
    let at_peak = step.scene.with_scene(&format!(".until={}", facts.measure("peak-time I"))).0;
    assert!((step.facts(&at_peak).measure("end S") * 0.003 - 1.0).abs() < 1e-3);
    assert!(step.facts(&step.scene.with_scene(".until=5").0).measure("peak-time I").is_nan());
    assert!(facts.measure("ratio ratio ratio r0").is_nan());
}

#[test]
fn braces_that_hold_no_measure_stay_text() {
    let step = lesson("step").step(0);
    let filled = step.facts(&step.scene).fill_text("{ {b} {x ∈ S} {{r0}} {g %} {", Portuguese);
    assert_eq!(filled, "{ 0,3 {x ∈ S} {3} 10% {");
    assert_eq!(step.facts(&step.scene).fill_text("{R0} {R₀}", English), "3 3");
    assert_eq!(
        Check::new(lesson("step\ntext {gamma}").step(0)).finish().faults,
        [Fault::UnknownName("{gamma}".into())]
    );
}

#[test]
fn a_scene_cannot_leave_its_lesson_or_open_the_readers_things() {
    let lesson =
        lesson("step\nscene b=0.2&.plan=1x&.at=9&.sheet=1&.write=1&.edit=1&.draft=a&.data=1&.embed=1&.lesson=ross,1");
    let scene = lesson.step(0).scene;
    assert_eq!((scene.scene().as_str(), OpenLesson::index_in(&scene)), ("b=0.2", 0));
    assert_eq!(OpenLesson::of(&scene).unwrap().plan(), lesson.plan());
    assert!(!scene.shows_answer_sheet() && scene.get(keys::WRITE).is_none() && scene.get(keys::EDIT).is_none());
}

#[test]
fn answers_travel_in_a_link_and_are_judged_again_by_the_model() {
    let lesson = OpenLesson::of(&open(&lesson(THREE_STEPS).step(0).scene.fragment())).unwrap();
    let mut answers = Answers::default();
    answers.name = "Aluna 1 & <b>".into();
    answers.steps.entry(0).or_default().choice = Some(1);
    answers.steps.entry(1).or_default().scene = Some("g=0.4".into());
    answers.steps.entry(2).or_default().text = "100%0A\n2 text não".into();
    let received = open(&answers.sheet(&lesson).fragment());
    assert_eq!(Answers::of(&received).unwrap(), answers);
    assert_eq!(OpenLesson::of(&received).unwrap().id(), lesson.id());

    let entry = |index: usize, answers: &Answers| lesson.step(index).entry(&answers.of_step(index), English).unwrap();
    let [prediction, task, question] = [0, 1, 2].map(|index| entry(index, &answers));
    assert_eq!([prediction.mark, task.mark, question.mark], [Mark::Wrong, Mark::Met, Mark::Answered]);
    assert_eq!(prediction.comment, "What happens: It halves. R₀: 3 before, and 1.5 after.");
    assert_eq!(task.values, "g = 0.4; R₀ = 0.75");
    answers.steps.entry(1).or_default().scene = Some("g=0.4&b=0.01".into());
    assert_eq!(entry(1, &answers).mark, Mark::Unmet);
    let passed_over = entry(0, &Answers::default());
    assert_eq!((passed_over.mark, passed_over.plot, passed_over.comment.as_str()), (Mark::Unanswered, None, ""));
}

#[test]
fn version_1_of_stored_answers_opens_and_a_later_one_is_named() {
    let answers = Answers::read("1\nA%0AB\n0 choice 2\n1 scene g=0.4\n1 shown \n2 text 5%25").unwrap();
    assert_eq!((answers.name.as_str(), answers.of_step(0).choice), ("A\nB", Some(2)));
    assert!(answers.of_step(1).was_shown && answers.of_step(2).text == "5%");
    assert!(Answers::read("2\nA").unwrap_err().to_string().contains("format “2”"));
    assert_eq!(Answers::read("1\nA\n99 choice 1"), Err(LessonError::DamagedAnswers));
}

#[test]
fn a_link_that_is_cut_short_says_so() {
    let fragment = lesson(THREE_STEPS).step(0).scene.fragment();
    assert_eq!(OpenLesson::of(&open(&fragment[..fragment.len() - 30])), Err(LessonError::Damaged));
}

#[test]
fn a_bad_text_is_refused_with_its_line_and_its_cause() {
    let many = |line: &str, count: usize| line.repeat(count + 1);
    let cases = [
        ("step\nquestion Why?".to_owned(), 3, "no keyword"),
        ("text Early".into(), 2, "“step”"),
        ("step\nchoice ..: a".into(), 3, "“predict”"),
        ("step\ntext a\ntext b".into(), 4, "twice"),
        ("step\ntask r0\nask".into(), 4, "only one"),
        ("step\ntask r0\ngoal 0...5".into(), 4, "0.8 .. 1"),
        ("step\ntask r0\ngoal 1,500 ..".into(), 4, "1,500"),
        (many("step\n", plan::MOST_STEPS), 32, "30 steps"),
        (format!("step\npredict r0\n{}", many("choice ..: a\n", plan::MOST_CHOICES)), 12, "8 choices"),
        (format!("title {}", many("é", plan::MOST_CHARACTERS)), 2, "2000 characters"),
        (many("#", plan::MOST_BYTES), 1, "192 kB"),
    ];
    for (text, line, cause) in cases {
        let error = Plan::read(&format!("# limiar lesson 1\n{text}")).unwrap_err();
        assert!(error.line == line && error.to_string().contains(cause), "{cause}: {error}");
    }
    assert!(Plan::read("# limiar lesson 2").unwrap_err().to_string().contains("format “2”"));
    assert!(Plan::read("step").unwrap_err().to_string().contains("# limiar lesson 1"));
}

#[test]
fn a_file_from_another_system_or_hand_is_the_same_lesson() {
    let clean = format!("{MODEL}{THREE_STEPS}");
    let variants = [
        clean.replace('\n', "\r\n"),
        clean.replace('\n', "\r"),
        format!("\u{feff}\n\n{}", clean.replace("0,6", "0.6")),
        clean.replace("\nstep", "\n# note\n\nstep").replace("\nchoice ", "\n  choice\t").replace("r0\n", "r0  \n"),
    ];
    for variant in variants {
        assert_eq!(Plan::read(&variant), Plan::read(&clean), "{variant:?}");
    }
}

#[test]
fn each_kind_of_step_starts_as_one_that_passes() {
    let scene = lesson("step").step(0).scene;
    let mut step = new_step(&scene);
    step.text.original = "Words.".into();
    for kind in [Kind::Prediction, Kind::Task, Kind::Question, Kind::Prediction] {
        set_kind(&mut step, kind, &scene, English);
        for is_relative in [false, true].into_iter().filter(|_| kind == Kind::Prediction) {
            set_relative(&mut step, is_relative, &scene);
            assert_eq!(step.choices[0].range.end, if is_relative { 0.98 } else { 2.94 });
        }
        let mut plan = Plan::default();
        plan.steps.push(step.clone());
        assert_eq!(Check::new(OpenLesson::on(scene.origin().clone(), plan).step(0)).finish().faults, []);
    }
}

fn words() -> impl Strategy<Value = Text> {
    let piece =
        "(step|pt|model|\\||#|:|\\.\\.|\n|\n\n| |\t|é|<b>|\\{r0\\}|%|a){0,8}".prop_map(|text| text.trim().to_owned());
    (piece.clone(), proptest::option::of(piece)).prop_map(|(original, portuguese)| Text { original, portuguese })
}

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(14), failure_persistence: None, ..Config::default() })]

    #[test]
    fn whatever_a_teacher_types_is_read_back_as_text(texts in proptest::collection::vec(words(), 8), end in -1e9..1e9, model in words()) {
        let mut plan = Plan::default();
        plan.model = Subject::Typed(model.original + "\n");
        let mut step = Step::default();
        step.kind = Kind::Prediction;
        step.choices.push(Choice::new(end..f64::INFINITY, texts[7].clone()));
        [step.title, step.text, step.explanation, plan.title, plan.ending] = [0, 1, 2, 3, 4].map(|index| texts[index].clone());
        plan.steps.push(step);
        prop_assert_eq!(Plan::read(&plan.write()), Ok(plan));
    }

    #[test]
    fn no_text_makes_a_reader_panic(lines in proptest::collection::vec("(step|task|predict|choice|goal|pt|\\||model|ask|0|1)( |:|\\.\\.|1|é|%|-|r0){0,5}", 0..8)) {
        if let Ok(plan) = Plan::read(&format!("# limiar lesson 1\n{}", lines.join("\n"))) {
            prop_assert!(Plan::read(&plan.write()).is_ok());
        }
        _ = Answers::read(&lines.join("\n"));
    }
}
