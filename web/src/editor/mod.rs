//! The model editor. The first screen holds only its button; the rest is loaded when it opens.
//!
//! It is a text area over a coloured copy of its text, not CodeMirror. A model is some thirty short lines, whose
//! colours, completions and errors come from the Rust lexer either way. The browser's own field brings undo, phone
//! keyboards, dead keys and screen readers with it, and needs no bundler and no second download. What is given up is
//! folding, several carets and a search panel.

mod area;
mod files;
mod layer;
mod pane;
mod sbml;
mod session;
mod shelf;
mod storage;
mod suggestions;

use leptos::prelude::*;
use limiar_scenario::{Address, keys};

pub use files::{Opened, read_text, save_file, script_buttons};
pub use storage::BrowserStore;

use crate::lazy::lazy;
use crate::state::{Router, memo};
use crate::widgets::{Icon, IconButton};

limiar_core::phrases! {
    EDIT: "Edit this model", "Editar este modelo";
}

fn is_open(router: Router) -> Memo<bool> {
    memo(move |_| match &*router.address().read() {
        Address::Bench(scenario) => scenario.get(keys::EDIT) == Some(true) && scenario.get(keys::EMBED) != Some(true),
        _ => false,
    })
}

fn set_open(router: Router, is_open: bool) {
    router.edit(None, &mut |scenario| scenario.set(keys::EDIT, is_open.then_some(true)));
}

pub fn edit_button() -> AnyView {
    let router = Router::get();
    let is_open = is_open(router);
    let action = move || set_open(router, !is_open.get_untracked());
    view! { <IconButton icon=Icon::EDIT label=EDIT action attr:id="edit" attr:aria-expanded=move || is_open.get().to_string() /> }
        .into_any()
}

/// It stands outside the workbench's layout, which is built anew for every text.
pub fn editor_pane() -> AnyView {
    let is_open = is_open(Router::get());
    (move || is_open.get().then(|| untrack(|| lazy!(editor, pane::pane)))).into_any()
}

/// The gallery's templates and saved models.
pub fn own_shelf() -> AnyView {
    lazy!(shelf, shelf::shelf)
}
