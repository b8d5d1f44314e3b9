//! A student's answers in the browser's storage, under the lesson's id.

use leptos::prelude::*;
use limiar_editor::Store;
use limiar_lessons::{Answer, Answers, OpenLesson};
use limiar_scenario::{Scenario, keys};

use crate::editor::BrowserStore;

/// The number is the version of what is stored.
const PREFIX: &str = "limiar.1.answers.";
/// An author's trial answers have one place for all lessons, since each edit gives a lesson another id.
const PREVIEW: &str = "preview";

#[derive(Clone, Copy)]
pub struct Record {
    key: StoredValue<String>,
    /// Whether the storage refused the last write.
    pub is_unsaved: RwSignal<bool>,
}

impl Record {
    pub fn new(lesson: &OpenLesson, scenario: &Scenario) -> Self {
        let id = if scenario.get(keys::WRITE).is_some() { PREVIEW.to_owned() } else { lesson.id() };
        Self { key: StoredValue::new(format!("{PREFIX}{id}")), is_unsaved: RwSignal::new(false) }
    }

    /// Read afresh each time, so that two tabs add to one record.
    pub fn answers(self) -> Answers {
        BrowserStore.get(&self.key.read_value()).and_then(|text| Answers::read(&text).ok()).unwrap_or_default()
    }

    pub fn change(self, change: &dyn Fn(&mut Answers)) {
        let before = self.answers();
        let mut after = before.clone();
        change(&mut after);
        if after != before {
            self.is_unsaved.set(BrowserStore.set(&self.key.read_value(), &after.write()).is_err());
        }
    }

    pub fn change_step(self, index: usize, change: &dyn Fn(&mut Answer)) {
        self.change(&|answers| change(answers.steps.entry(index).or_default()));
    }

    pub fn clear(self) {
        BrowserStore.remove(&self.key.read_value());
    }

    pub fn clear_preview() {
        BrowserStore.remove(&format!("{PREFIX}{PREVIEW}"));
    }
}
