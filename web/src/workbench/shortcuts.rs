//! Undo, redo and presenting: their buttons in the top bar, and their keys.

use leptos::ev::{self, KeyboardEvent};
use leptos::prelude::*;
use leptos_use::use_event_listener;
use limiar_core::locale::Phrase;
use limiar_scenario::Direction;
use wasm_bindgen::JsCast;
use web_sys::Element;

use super::{Bench, presenter};
use crate::state::{Preferences, Router, memo, say};
use crate::widgets::{Icon, IconButton};

/// Where a key is part of what is being entered.
pub const FIELDS: &str = "textarea, select, [contenteditable], input:not([type=range], [type=checkbox], [type=radio])";

limiar_core::phrases! {
    UNDO: "Undo", "Desfazer";
    REDO: "Redo", "Refazer";
    PRESENT: "Present (P)", "Apresentar (P)";
}

pub fn is_within(event: &web_sys::Event, selector: &str) -> bool {
    let target = event.target().and_then(|target| target.dyn_into::<Element>().ok());
    target.is_some_and(|target| matches!(target.closest(selector), Ok(Some(_))))
}

pub fn listen(bench: Bench) {
    let (router, preferences) = (Router::get(), Preferences::get());
    _ = use_event_listener(window(), ev::keydown, move |event: KeyboardEvent| {
        if event.default_prevented() || event.alt_key() || is_within(&event, FIELDS) {
            return;
        }
        match (event.key().as_str(), event.ctrl_key() || event.meta_key()) {
            ("z" | "Z", true) => router.go(if event.shift_key() { Direction::Redo } else { Direction::Undo }),
            ("y" | "Y", true) if event.ctrl_key() => router.go(Direction::Redo),
            ("p" | "P", false) if preferences.has_letter_keys.get_untracked() && !event.repeat() => {
                presenter::toggle(bench)
            }
            _ => return,
        }
        event.prevent_default();
    });
}

pub fn undo_buttons() -> AnyView {
    let router = Router::get();
    let button = |(direction, icon, label): (Direction, Icon, Phrase)| {
        let can_go = memo(move |_| router.can_go(direction));
        // It is not `disabled`, which would drop the focus at the last step.
        view! {
            <button
                type="button"
                class="icon-button undo"
                aria-label=say(label)
                title=say(label)
                aria-disabled=move || (!can_go.get()).to_string()
                on:click=move |_| router.go(direction)
            >
                {icon.view()}
            </button>
        }
    };
    [(Direction::Undo, Icon::UNDO, UNDO), (Direction::Redo, Icon::REDO, REDO)].map(button).collect_view().into_any()
}

pub fn present_button() -> AnyView {
    let bench = Bench::get();
    let action = move || presenter::toggle(bench);
    view! { <span class="present"><IconButton icon=Icon::PRESENT label=PRESENT action /></span> }.into_any()
}
