//! One step of a lesson, and the scenarios that it leads to.

use limiar_catalog::lessons::{Prediction, Step};
use limiar_scenario::{Address, Bookmark, Ordinal, Scenario, keys};

use crate::Facts;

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

/// Ends the lesson, and keeps what is on screen.
pub fn leave(scenario: &mut Scenario) {
    scenario.set(keys::LESSON, None);
    scenario.set(keys::ANSWER, None);
    scenario.set(keys::SLIDERS, None);
}

impl Place {
    pub fn new(bookmark: Bookmark) -> Self {
        let steps = bookmark.lesson.script().steps;
        let bookmark = Bookmark { step: bookmark.step.min(steps.len()), ..bookmark };
        Self { bookmark, scene: changed(&bookmark.scenario(), steps.get(bookmark.step).map_or("", |step| step.scene)) }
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
        self.shown_like(from, self.scene.clone())
    }

    /// The step with a task's solution.
    pub fn solved(&self, from: &Scenario, solution: &str) -> Scenario {
        self.shown_like(from, changed(&self.scene, solution))
    }

    /// The step with a prediction's change made, and the earlier curves pinned beside the new.
    pub fn answered(&self, from: &Scenario, prediction: &Prediction, choice: usize, earlier: &str) -> Scenario {
        let mut scenario = self.scene.clone();
        // The accurate run is drawn beside a fixed-step one anyway.
        if self.scene.options().step.is_some() || self.after(prediction).options().step.is_none() {
            scenario.pin();
            scenario.edit_pins(&|pins| pins.iter_mut().for_each(|pin| pin.rename(earlier)));
        }
        scenario.set(keys::ANSWER, Some(Ordinal(choice)));
        self.shown_like(from, changed(&scenario, prediction.change))
    }

    pub fn after(&self, prediction: &Prediction) -> Scenario {
        changed(&self.scene, prediction.change)
    }

    /// Found by running the model.
    pub fn right_choices(&self, prediction: &Prediction) -> Vec<usize> {
        let value = self.facts(&self.after(prediction)).measure(prediction.measure);
        (0..prediction.choices.len()).filter(|&index| prediction.choices[index].range.contains(&value)).collect()
    }

    /// The student's answer, if this step asks for one.
    pub fn answer(&self, scenario: &Scenario) -> Option<usize> {
        let choices = self.step()?.prediction()?.choices;
        scenario.get(keys::ANSWER).map(|answer| answer.0).filter(|&answer| answer < choices.len())
    }

    /// None while a question is open: moving one would give the answer away.
    pub fn sliders(&self, scenario: &Scenario) -> &'static [&'static str] {
        let is_offered = |step: &&Step| step.prediction().is_none() || self.answer(scenario).is_some();
        self.step().filter(is_offered).map_or(&[], |step| step.sliders)
    }

    fn shown_like(&self, from: &Scenario, mut scenario: Scenario) -> Scenario {
        scenario.set(keys::EMBED, from.get(keys::EMBED));
        scenario.set(keys::PRESENT, from.get(keys::PRESENT));
        scenario.set(keys::HIDDEN_PLOTS, from.get(keys::HIDDEN_PLOTS));
        scenario
    }
}
