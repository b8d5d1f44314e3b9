//! A modal dialog. The browser's own element keeps the focus inside, closes on Escape and gives the focus back.

use leptos::ev::{KeyboardEvent, MouseEvent};
use leptos::html;
use leptos::prelude::*;
use limiar_core::locale::Phrase;

use super::{Icon, IconButton};
use crate::state::{Scope, memo, say};

limiar_core::phrases! {
    CLOSE: "Close", "Fechar";
}

/// The children are built when `open` turns true and dropped when the dialog closes, which sets it to false.
#[component]
pub fn Dialog(
    title: Phrase,
    /// Its name for the style sheet and the tests.
    name: &'static str,
    open: RwSignal<bool>,
    children: ChildrenFn,
) -> impl IntoView {
    let (dialog, is_open) = (NodeRef::<html::Dialog>::new(), memo(move |_| open.get()));
    Effect::new(move || match (dialog.get(), is_open.get()) {
        (Some(dialog), true) => _ = dialog.show_modal(),
        (Some(dialog), false) => dialog.close(),
        (None, _) => {}
    });
    // A drag that selects text may end on the backdrop; only a press that began there closes.
    let began_outside = StoredValue::new(false);
    view! {
        <dialog
            node_ref=dialog
            class="dialog"
            data-dialog=name
            aria-label=say(title)
            on:close=Scope::current().guard(move |_: web_sys::Event| open.set(false))
            on:mousedown=move |event| began_outside.set_value(is_on_backdrop(&event))
            on:click=move |event| if is_on_backdrop(&event) && began_outside.try_get_value() == Some(true) { open.set(false) }
            // The page's shortcuts must not act behind the dialog.
            on:keydown=|event: KeyboardEvent| event.stop_propagation()
        >
            <div class="dialog-head">
                <h2>{say(title)}</h2>
                <IconButton icon=Icon::CLOSE label=CLOSE action=move || open.set(false) />
            </div>
            <div class="dialog-body">{move || is_open.get().then(|| untrack(|| children()))}</div>
        </dialog>
    }
}

/// The dialog's children cover it, so only its backdrop makes the dialog itself the target.
pub(super) fn is_on_backdrop(event: &MouseEvent) -> bool {
    event.target() == event.current_target()
}
