//! Lessons on the bench. Here is what offers them; the pane and the texts are needed only once one is open.

mod activity;
mod pane;

use leptos::prelude::*;
use limiar_catalog::lessons::LESSONS;
use limiar_scenario::Bookmark;
pub use pane::pane;

use super::Bench;
use crate::state::say;

limiar_core::phrases! {
    LESSON: "Lesson", "Lição";
}

/// Links to the lessons on the open model.
pub fn offers() -> AnyView {
    let scenario = Bench::get().scenario.get_untracked();
    let model = scenario.entry().filter(|_| scenario.bookmark().is_none()).map(|entry| entry.id);
    let offer = |lesson| {
        let start = Bookmark::start(lesson);
        view! { <a class="lesson-offer" href=start.lesson_fragment()>{say(LESSON)} ": " {say(start.lesson.title)}</a> }
    };
    LESSONS.iter().filter(|lesson| Some(lesson.model) == model).map(offer).collect_view().into_any()
}
