//! Lessons on the bench. Here is what offers them; the rest is needed only once one is open, or being written.

mod activity;
mod ending;
mod kept;
mod pane;
mod record;
mod sheet;
mod shelf;
mod writer;

pub use kept::open_lesson_file;
use leptos::prelude::*;
use limiar_catalog::lessons::LESSONS;
use limiar_scenario::{Bookmark, Scenario, keys};
pub use pane::pane;

use super::Bench;
use crate::lazy::lazy;
use crate::state::say;

/// In place of a stored lesson's id, it begins one.
const NEW: &str = "new";

limiar_core::phrases! {
    LESSON: "Lesson", "Lição";
    WRITE: "Write a lesson on this model", "Criar uma lição com este modelo";
}

/// Links to the lessons on the open model, and the way to write another.
pub fn offers() -> AnyView {
    let bench = Bench::get();
    let scenario = bench.scenario.get_untracked();
    let model = scenario.entry().map(|entry| entry.id);
    let offer = |lesson| {
        let start = Bookmark::start(lesson);
        view! { <a class="lesson-offer" href=start.lesson_fragment()>{say(LESSON)} ": " {say(start.lesson.title)}</a> }
    };
    let write = move |_| {
        bench.edit(None, |scenario| {
            scenario.set(keys::WRITE, scenario.get(keys::WRITE).or(Some(NEW.to_owned())));
            scenario.set(keys::EDIT, None);
        })
    };
    view! {
        <div class="lesson-offers" hidden=scenario.is_in_lesson()>
            {LESSONS.iter().filter(|lesson| Some(lesson.model) == model).map(offer).collect_view()}
            <button type="button" class="quiet" on:click=write>{say(WRITE)}</button>
        </div>
    }
    .into_any()
}

/// The pane in which a lesson is written, while the address asks for it and nothing else needs its room.
pub fn writer() -> AnyView {
    let is_free = |scenario: &Scenario| {
        !scenario.is_in_lesson()
            && [keys::EDIT, keys::PRESENT, keys::EMBED].iter().all(|&key| scenario.get(key) != Some(true))
    };
    let is_open = Bench::get().of_settings(move |scenario| scenario.get(keys::WRITE).is_some() && is_free(scenario));
    (move || is_open.get().then(|| untrack(|| lazy!(documents, writer::pane)))).into_any()
}

pub fn answer_sheet() -> AnyView {
    lazy!(documents, sheet::sheet)
}

/// The gallery's way to write a lesson, and the lessons that this browser keeps.
pub fn lesson_shelf() -> AnyView {
    lazy!(shelf, shelf::shelf)
}
