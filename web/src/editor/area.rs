//! The text area, and changes to its text that the browser's own undo can take back.

use std::ops::Range;

use leptos::html::Div;
use leptos::prelude::*;
use limiar_editor::{Edit, Marks, bytes_of, highlighted};
use wasm_bindgen::JsCast;
use web_sys::{HtmlDocument, HtmlTextAreaElement};

use super::layer;
use super::session::Session;
use super::suggestions::Suggestions;
use crate::dom::find;
use crate::state::{Scope, memo, say};

limiar_core::phrases! {
    TEXT: "The model’s text", "O texto do modelo";
}

pub fn area(session: Session) -> AnyView {
    let (layer, suggestions) = (NodeRef::<Div>::new(), Suggestions::new(session));
    let lines = memo(move |_| {
        let text = session.text.read();
        let span = session.error.read().as_ref().map(|error| error.span).filter(|_| session.is_checked.get());
        highlighted(&text, &Marks { error: span.map(|span| bytes_of(span, &text)), anchor: suggestions.anchor() })
    });
    Effect::new(move |drawn: Option<Vec<String>>| {
        let Some(layer) = layer.get() else { return Vec::new() };
        let lines = lines.get();
        layer::redraw(&layer, &drawn.unwrap_or_default(), &lines);
        suggestions.place();
        lines
    });
    let on_input = move |event| {
        let area = event_target::<HtmlTextAreaElement>(&event);
        session.typed(area.value());
        suggestions.update(caret(&area, &session.text.read_untracked()));
    };
    view! {
        <div class="code" class:plain=move || lines.read().is_empty() on:scroll=move |_| _ = suggestions.place()>
            <div class="code-sheet">
                <div class="code-lines" aria-hidden="true" translate="no" node_ref=layer />
                <textarea
                    node_ref=session.area
                    name="model"
                    aria-label=say(TEXT)
                    aria-describedby="editor-status"
                    aria-invalid=move || session.error.read().is_some().to_string()
                    aria-autocomplete="list"
                    aria-controls="suggestions"
                    aria-activedescendant=move || suggestions.chosen_id()
                    autocapitalize="none"
                    autocomplete="off"
                    spellcheck="false"
                    translate="no"
                    prop:autocorrect=false
                    on:input=on_input
                    on:keydown=move |event| suggestions.on_key(&event)
                    on:pointerdown=move |_| suggestions.close()
                    on:blur=Scope::current().guard(move |_| suggestions.close())
                />
            </div>
        </div>
        {suggestions.view()}
    }
    .into_any()
}

/// The browser counts in UTF-16 units, and the editor in bytes.
fn caret(area: &HtmlTextAreaElement, text: &str) -> Option<usize> {
    let units = area.selection_start().ok()?? as usize;
    let mut counted = 0;
    let reached = text.char_indices().find(|(_, character)| {
        counted += character.len_utf16();
        counted > units
    });
    Some(reached.map_or(text.len(), |(offset, _)| offset))
}

pub fn select(session: Session, bytes: Range<usize>) -> Option<HtmlTextAreaElement> {
    let (area, text) = (session.area.get_untracked()?, session.text.get_untracked());
    let units = |end: usize| Some(text.get(..end)?.encode_utf16().count() as u32);
    crate::dom::focus(&area, false);
    area.set_selection_range(units(bytes.start)?, units(bytes.end)?).ok()?;
    Some(area)
}

pub fn go_to_error(session: Session) -> Option<()> {
    let span = session.error.get_untracked()?.span;
    select(session, bytes_of(span, &session.text.get_untracked()))?;
    let line = find(&format!(".code-lines > :nth-child({})", span.line))?;
    find(".code")?.set_scroll_top(line.unchecked_ref::<web_sys::HtmlElement>().offset_top() - 40);
    Some(())
}

pub fn apply(session: Session, edit: &Edit) -> Option<()> {
    let area = select(session, edit.bytes.clone())?;
    // Deprecated, but the only way to change a text area and keep its undo history.
    let page = document().unchecked_into::<HtmlDocument>();
    if page.exec_command_with_show_ui_and_value("insertText", false, &edit.text) != Ok(true) {
        area.set_value(&edit.applied_to(&session.text.get_untracked()));
        session.typed(area.value());
    }
    Some(())
}
