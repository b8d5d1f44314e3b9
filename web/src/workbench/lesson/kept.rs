//! A teacher's lessons in the browser's storage. Each is kept as the text of its file.

use leptos::prelude::{untrack, window};
use limiar_catalog::lessons::plan::Plan;
use limiar_editor::{Store, StoreError};
use limiar_lessons::{LessonError, OpenLesson};
use limiar_scenario::{Scenario, keys};

use crate::editor::BrowserStore;
use crate::state::language;

/// The number is the version of what is stored.
const PREFIX: &str = "limiar.1.lesson.";

limiar_core::phrases! {
    UNTITLED: "Untitled lesson", "Lição sem título";
}

pub fn text(id: &str) -> Option<String> {
    BrowserStore.get(&format!("{PREFIX}{id}"))
}

pub fn keep(id: &str, text: &str) -> Result<(), StoreError> {
    BrowserStore.set(&format!("{PREFIX}{id}"), text)
}

pub fn remove(id: &str) {
    BrowserStore.remove(&format!("{PREFIX}{id}"));
}

/// The newest first, since an id starts with the time.
pub fn ids() -> Vec<String> {
    let mut ids: Vec<_> =
        BrowserStore.keys().iter().filter_map(|key| key.strip_prefix(PREFIX).map(str::to_owned)).collect();
    ids.sort_unstable_by(|a, b| b.cmp(a));
    ids
}

pub fn read(text: &str) -> Result<OpenLesson, LessonError> {
    OpenLesson::of_plan(Plan::read(text).map_err(LessonError::Text)?)
}

pub fn title_of(plan: &Plan) -> &str {
    Some(plan.title.get(language()).trim()).filter(|title| !title.is_empty()).unwrap_or(UNTITLED.get(language()))
}

/// The address at which a kept lesson is written.
pub fn writing_address(id: &str, lesson: &OpenLesson) -> String {
    let mut scenario = Scenario::new(lesson.origin().clone());
    scenario.set(keys::WRITE, Some(id.to_owned()));
    scenario.fragment()
}

/// Gives the id under which it is kept: a new one, unless the very same is kept already.
pub fn add(plan: &Plan) -> String {
    let written = plan.write();
    let id =
        ids().into_iter().find(|id| text(id).as_ref() == Some(&written)).unwrap_or_else(|| BrowserStore.fresh_id());
    // What the storage refuses lasts as long as the tab.
    _ = keep(&id, &written);
    id
}

/// Keeps a lesson's file and opens its first step, or says what is wrong with it.
pub fn open_lesson_file(text: &str) -> Result<(), String> {
    let lesson = read(text).map_err(|error| error.message(untrack(language)))?;
    add(&lesson.whole_plan());
    _ = window().location().set_hash(&lesson.step(0).scene.fragment());
    Ok(())
}
