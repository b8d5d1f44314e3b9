//! What a step holds before its author has said anything, so that every form starts as a working example.

use limiar_catalog::lessons::plan::{ANY, Choice, Kind, Step};
use limiar_core::locale::{Language, Phrase, Text};
use limiar_scenario::{Coded, Scenario};
use limiar_views::slider_groups;

use crate::{Facts, measures_of};

/// Before a measure, it makes it a multiple of its value in the scene.
pub const RELATIVE: &str = "ratio ";
/// A change of less than this share is "hardly any".
const SLIGHT: f64 = 0.02;

limiar_core::phrases! {
    FALLS: "It falls", "Diminui";
    STAYS: "It hardly changes", "Quase não muda";
    RISES: "It rises", "Aumenta";
}

/// A step that shows this scenario, with the model's first slider at hand.
pub fn new_step(scenario: &Scenario) -> Step {
    let model = scenario.model();
    let first = slider_groups(model).into_iter().flat_map(|group| group.members).next();
    let mut step = Step::default();
    step.scene = scenario.scene();
    step.sliders.extend(first.map(|input| model.variable(input).name.clone()));
    step
}

/// Makes it a step of another kind. `scene` is the one that it opens with.
pub fn set_kind(step: &mut Step, kind: Kind, scene: &Scenario, language: Language) {
    step.kind = kind;
    let plain = step.measure.strip_prefix(RELATIVE).map(str::to_owned);
    if step.measure.is_empty() && matches!(kind, Kind::Prediction | Kind::Task) {
        step.measure = measures_of(scene).into_iter().next().unwrap_or_default();
    }
    match (kind, plain) {
        (Kind::Prediction, None) => {
            step.measure.insert_str(0, RELATIVE);
            if step.choices.is_empty() {
                let choice = |range, words: Phrase| {
                    Choice::new(range, Text { original: words.fill(language, &[]), portuguese: None })
                };
                let (low, high) = (1.0 - SLIGHT, 1.0 + SLIGHT);
                step.choices =
                    vec![choice(ANY.start..low, FALLS), choice(low..high, STAYS), choice(high..ANY.end, RISES)];
            }
        }
        (Kind::Task, Some(plain)) => step.measure = plain,
        _ => {}
    }
    if kind == Kind::Prediction && step.change.is_empty() {
        step.change = step.sliders.first().and_then(|name| halved(name, scene)).unwrap_or_default();
    }
    if kind == Kind::Task && step.goal == ANY && step.measure == "r0" {
        step.goal = if scene.instance().r0().is_ok_and(|r0| r0 < 1.0) { 1.0..ANY.end } else { ANY.start..1.0 };
    }
}

/// Puts a prediction's choices in multiples of the value before, or in the measure's own units. They keep their meaning.
pub fn set_relative(step: &mut Step, is_relative: bool, scene: &Scenario) {
    let plain = step.measure.strip_prefix(RELATIVE).unwrap_or(&step.measure).to_owned();
    if is_relative == (plain != step.measure) {
        return;
    }
    let before = Facts { before: scene, now: scene }.measure(&plain);
    let factor = if is_relative { 1.0 / before } else { before };
    if factor.is_finite() && factor > 0.0 {
        for choice in &mut step.choices {
            choice.range = rounded(choice.range.start * factor)..rounded(choice.range.end * factor);
        }
    }
    step.measure = if is_relative { format!("{RELATIVE}{plain}") } else { plain };
}

fn halved(name: &str, scene: &Scenario) -> Option<String> {
    let value = match scene.slider_value(name)? {
        0.0 => scene.slider_range(name)?.value_at(0.5),
        value => value / 2.0,
    };
    Some(Scenario::scene_of(&[(name.to_owned(), rounded(value).encode())]))
}

fn rounded(value: f64) -> f64 {
    format!("{value:.2e}").parse().unwrap_or(value)
}
