//! One step of a lesson, and the scenarios that it leads to.

use limiar_catalog::lessons::plan::{Kind, Step};
use limiar_core::locale::{Language, Text};
use limiar_scenario::{Ordinal, Scenario, keys};

use crate::{Answer, Facts, OpenLesson, RELATIVE, measure_name};

limiar_core::phrases! {
    BEFORE: "before", "antes";
    FROM_TO: "{name}: {before} before, and {after} after.", "{name}: {before} antes e {after} depois.";
}

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct OpenStep {
    pub lesson: OpenLesson,
    /// From 0.
    pub index: usize,
    /// At the ending, a text.
    pub step: Step,
    /// As the step opens.
    pub scene: Scenario,
}

impl OpenStep {
    pub(crate) fn new(lesson: OpenLesson, index: usize) -> Self {
        let step = lesson.plan().steps.get(index).cloned().unwrap_or_else(|| {
            let mut ending = Step::default();
            ending.text = lesson.plan().ending.clone();
            ending
        });
        Self { scene: lesson.at(index).with_scene(&step.scene).0, lesson, index, step }
    }

    pub fn is_ending(&self) -> bool {
        self.index == self.lesson.plan().steps.len()
    }

    pub fn facts<'a>(&'a self, now: &'a Scenario) -> Facts<'a> {
        Facts { before: &self.scene, now }
    }

    /// One of its texts, with the numbers of the scene.
    pub fn filled(&self, text: &Text, language: Language) -> String {
        self.facts(&self.scene).fill_text(text.get(language), language)
    }

    /// The step as it opens, shown in the same way as `from`.
    pub fn opened(&self, from: &Scenario) -> Scenario {
        shown_like(from, self.scene.clone())
    }

    /// The step with its task's solution.
    pub fn solved(&self, from: &Scenario) -> Scenario {
        shown_like(from, self.scene.with_scene(&self.step.solution).0)
    }

    /// The step with its prediction's change made, and the earlier curves pinned beside the new. The choice after
    /// the last stands for none, as when a teacher just reveals the result.
    pub fn answered(&self, from: &Scenario, choice: usize, language: Language) -> Scenario {
        self.answered_beside(from, choice, BEFORE.get(language))
    }

    pub(crate) fn answered_beside(&self, from: &Scenario, choice: usize, earlier: &str) -> Scenario {
        let mut scenario = self.scene.clone();
        // The accurate run is drawn beside a fixed-step one anyway.
        if self.scene.options().step.is_some() || self.after().options().step.is_none() {
            let count = scenario.pins().len();
            scenario.pin();
            scenario.edit_pins(&|pins| pins.iter_mut().skip(count).for_each(|pin| pin.rename(earlier)));
        }
        scenario.set(keys::ANSWER, Some(Ordinal(choice)));
        shown_like(from, scenario.with_scene(&self.step.change).0)
    }

    /// The step as a student left it.
    pub fn resumed(&self, from: &Scenario, answer: &Answer, language: Language) -> Scenario {
        match (self.step.kind, answer.choice, &answer.scene) {
            (Kind::Prediction, Some(choice), _) if choice < self.step.choices.len() => {
                self.answered(from, choice, language)
            }
            (Kind::Task | Kind::Question, _, Some(scene)) => {
                shown_like(from, self.lesson.at(self.index).with_scene(scene).0)
            }
            _ => self.opened(from),
        }
    }

    /// The scene, with the prediction's change.
    pub fn after(&self) -> Scenario {
        self.scene.with_scene(&self.step.change).0
    }

    /// Found by running the model.
    pub fn right_choices(&self) -> Vec<usize> {
        let value = self.facts(&self.after()).measure(&self.step.measure);
        (0..self.step.choices.len()).filter(|&index| self.step.choices[index].range.contains(&value)).collect()
    }

    /// The author's explanation of a prediction or, if there is none, its numbers.
    pub fn explanation(&self, language: Language) -> String {
        match self.step.explanation.get(language) {
            "" => self.outcome(language),
            text => self.facts(&self.after()).fill_text(text, language),
        }
    }

    /// What a prediction's change does to its measure.
    pub fn outcome(&self, language: Language) -> String {
        let measure = self.step.measure.strip_prefix(RELATIVE).unwrap_or(&self.step.measure);
        let [before, after] = [&self.scene, &self.after()].map(|now| self.facts(now).write(measure, language));
        let name = measure_name(measure, self.scene.model(), language);
        FROM_TO.fill(language, &[("name", &name), ("before", &before), ("after", &after)])
    }

    /// The choice that a scenario holds, if this step asks for one.
    pub fn answer(&self, scenario: &Scenario) -> Option<usize> {
        let answer = scenario.get(keys::ANSWER).filter(|_| self.step.kind == Kind::Prediction)?.0;
        (answer <= self.step.choices.len()).then_some(answer)
    }

    pub fn is_asking(&self, scenario: &Scenario) -> bool {
        self.step.kind == Kind::Prediction && self.answer(scenario).is_none()
    }

    /// None while a prediction is open: moving one would give the answer away.
    pub fn sliders(&self, scenario: &Scenario) -> Vec<String> {
        let is_offered = |name: &&String| !self.is_asking(scenario) && scenario.slider_range(name).is_some();
        self.step.sliders.iter().filter(is_offered).cloned().collect()
    }
}

fn shown_like(from: &Scenario, mut scenario: Scenario) -> Scenario {
    scenario.set(keys::EMBED, from.get(keys::EMBED));
    scenario.set(keys::PRESENT, from.get(keys::PRESENT));
    scenario.set(keys::HIDDEN_PLOTS, from.get(keys::HIDDEN_PLOTS));
    scenario.set(keys::WRITE, from.get(keys::WRITE));
    scenario.set(keys::DRAFT, from.get(keys::DRAFT));
    scenario
}
