//! A step of a built-in lesson, for programs that read the lesson as constants. [`OpenStep`] does the work.

use limiar_catalog::lessons::{Prediction, Step, Task, plan};
use limiar_core::locale::Language;
use limiar_scenario::{Address, Bookmark, Scenario};

use crate::{Facts, OpenLesson, OpenStep, Progress};

#[derive(Clone, PartialEq)]
pub struct Place {
    pub bookmark: Bookmark,
    /// As the step opens.
    pub scene: Scenario,
}

/// A scenario with more pairs, written as in an address, laid over its own.
pub fn changed(scenario: &Scenario, pairs: &str) -> Scenario {
    let fragment = scenario.fragment();
    let joint = if fragment.contains('?') { '&' } else { '?' };
    match Address::read(&format!("{fragment}{joint}{pairs}")).address {
        Address::Bench(changed) => *changed,
        _ => scenario.clone(),
    }
}

impl Place {
    pub fn new(bookmark: Bookmark) -> Self {
        let open = OpenLesson::built_in(bookmark.lesson).step(bookmark.step);
        Self { bookmark: Bookmark { step: open.index, ..bookmark }, scene: open.scene }
    }

    /// `None` at the ending.
    pub fn step(&self) -> Option<&'static Step> {
        self.bookmark.lesson.script().steps.get(self.bookmark.step)
    }

    pub fn facts<'a>(&'a self, now: &'a Scenario) -> Facts<'a> {
        Facts { before: &self.scene, now }
    }

    /// The step as it opens, shown in the same way as `from`.
    pub fn opened(&self, from: &Scenario) -> Scenario {
        self.open().opened(from)
    }

    /// The step with a task's solution.
    pub fn solved(&self, from: &Scenario, solution: &str) -> Scenario {
        let mut open = self.open();
        open.step.solution = solution.to_owned();
        open.solved(from)
    }

    /// The step with a prediction's change made, and the earlier curves pinned beside the new.
    pub fn answered(&self, from: &Scenario, prediction: &Prediction, choice: usize, earlier: &str) -> Scenario {
        self.asking(prediction).answered_beside(from, choice, earlier)
    }

    pub fn after(&self, prediction: &Prediction) -> Scenario {
        self.asking(prediction).after()
    }

    /// Found by running the model.
    pub fn right_choices(&self, prediction: &Prediction) -> Vec<usize> {
        self.asking(prediction).right_choices()
    }

    /// The student's answer, if this step asks for one.
    pub fn answer(&self, scenario: &Scenario) -> Option<usize> {
        let open = self.open();
        open.answer(scenario).filter(|&answer| answer < open.step.choices.len())
    }

    /// None while a question is open: moving one would give the answer away.
    pub fn sliders(&self, scenario: &Scenario) -> &'static [&'static str] {
        self.step().filter(|_| !self.open().is_asking(scenario)).map_or(&[], |step| step.sliders)
    }

    pub fn progress(&self, task: &Task, now: &Scenario) -> Progress {
        self.setting(task).progress(now)
    }

    /// Where the student is, and which way to go.
    pub fn feedback(&self, task: &Task, progress: Progress, now: &Scenario, language: Language) -> String {
        self.setting(task).feedback(progress, now, language)
    }

    fn open(&self) -> OpenStep {
        OpenStep { scene: self.scene.clone(), ..OpenLesson::built_in(self.bookmark.lesson).step(self.bookmark.step) }
    }

    fn asking(&self, prediction: &Prediction) -> OpenStep {
        let mut open = self.open();
        open.step.change = prediction.change.to_owned();
        open.step.measure = prediction.measure.to_owned();
        open.step.choices =
            prediction.choices.iter().map(|it| plan::Choice::new(it.range.clone(), it.text.into())).collect();
        open
    }

    fn setting(&self, task: &Task) -> OpenStep {
        let mut open = self.open();
        open.step.measure = task.measure.to_owned();
        open.step.goal = task.goal.clone();
        open.step.reading = task.reading.into();
        open
    }
}
