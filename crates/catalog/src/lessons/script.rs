//! A built-in lesson as constants, for programs that read it so. The app plays a [`Plan`], from which this is made.

use std::ops::Range;
use std::sync::LazyLock;

use limiar_core::locale::{Language, Phrase, Text};

use super::plan::{self, Kind, Plan};
use super::{LESSONS, Lesson};

pub struct Script {
    pub steps: &'static [Step],
    pub ending: Phrase,
}

pub struct Step {
    pub title: Phrase,
    /// What follows the `?` of the step's address. The first step's is empty.
    pub scene: &'static str,
    /// The sliders at hand, by name. `.step` brings the numerical method's controls.
    pub sliders: &'static [&'static str],
    pub text: Phrase,
    pub activity: Activity,
}

pub enum Activity {
    Look,
    Predict(Prediction),
    Do(Task),
}

pub struct Prediction {
    /// Made only once the student has answered.
    pub change: &'static str,
    pub measure: &'static str,
    pub choices: &'static [Choice],
    pub explanation: Phrase,
}

/// It is right if the measure, after the change, lies in its range.
pub struct Choice {
    pub range: Range<f64>,
    pub text: Phrase,
}

pub struct Task {
    pub measure: &'static str,
    pub goal: Range<f64>,
    /// Says where the student is now.
    pub reading: Phrase,
    pub hint: Phrase,
    /// One change that meets the goal.
    pub solution: &'static str,
    pub success: Phrase,
}

impl Lesson {
    pub fn script(&self) -> &'static Script {
        static PLANS: LazyLock<Vec<Plan>> = LazyLock::new(|| LESSONS.iter().map(Lesson::plan).collect());
        static SCRIPTS: LazyLock<Vec<Script>> = LazyLock::new(|| PLANS.iter().map(script).collect());
        &SCRIPTS[LESSONS.iter().position(|lesson| lesson.id == self.id).expect("every lesson is listed")]
    }
}

fn script(plan: &'static Plan) -> Script {
    Script { steps: Vec::leak(plan.steps.iter().map(step).collect()), ending: phrase(&plan.ending) }
}

fn phrase(text: &'static Text) -> Phrase {
    Phrase::new(text.get(Language::English), text.get(Language::Portuguese))
}

fn step(step: &'static plan::Step) -> Step {
    let choice = |choice: &'static plan::Choice| Choice { range: choice.range.clone(), text: phrase(&choice.text) };
    let activity = match step.kind {
        Kind::Text | Kind::Question => Activity::Look,
        Kind::Prediction => Activity::Predict(Prediction {
            change: &step.change,
            measure: &step.measure,
            choices: Vec::leak(step.choices.iter().map(choice).collect()),
            explanation: phrase(&step.explanation),
        }),
        Kind::Task => Activity::Do(Task {
            measure: &step.measure,
            goal: step.goal.clone(),
            reading: phrase(&step.reading),
            hint: phrase(&step.hint),
            solution: &step.solution,
            success: phrase(&step.success),
        }),
    };
    let sliders = Vec::leak(step.sliders.iter().map(String::as_str).collect());
    Step { title: phrase(&step.title), scene: &step.scene, sliders, text: phrase(&step.text), activity }
}

impl Step {
    pub fn prediction(&self) -> Option<&Prediction> {
        if let Activity::Predict(prediction) = &self.activity { Some(prediction) } else { None }
    }

    pub fn task(&self) -> Option<&Task> {
        if let Activity::Do(task) = &self.activity { Some(task) } else { None }
    }
}
