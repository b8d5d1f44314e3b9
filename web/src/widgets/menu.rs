//! A button that opens a short list of actions. The list is a modal `<dialog>`, which every browser that runs the app
//! lifts above scrolling boxes; some of those browsers have no popovers.

use leptos::ev::{KeyboardEvent, MouseEvent};
use leptos::html;
use leptos::prelude::*;
use limiar_core::locale::Phrase;
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlDialogElement, HtmlElement};

use super::Icon;
use super::dialog::is_on_backdrop;
use crate::state::{Scope, say};

/// The children are [`MenuItem`]s.
#[component]
pub fn Menu(icon: Icon, label: Phrase, children: Children) -> impl IntoView {
    let (list, is_open) = (NodeRef::<html::Dialog>::new(), RwSignal::new(false));
    let open = move |event: MouseEvent| {
        let (Some(list), Some(button)) = (list.get_untracked(), event.current_target()) else { return };
        // Safari does not focus a button on a click, and would have nowhere to return the focus to.
        _ = button.unchecked_ref::<HtmlElement>().focus();
        is_open.set(list.show_modal().is_ok());
        place(&list, button.unchecked_ref());
    };
    let close = move || list.get_untracked().map_or((), |list| list.close());
    let on_key = move |event: KeyboardEvent| {
        event.stop_propagation();
        match (event.key().as_str(), list.get_untracked()) {
            ("Tab", _) => close(),
            (key, Some(list)) if move_focus(&list, key).is_some() => event.prevent_default(),
            _ => {}
        }
    };
    view! {
        <button
            type="button"
            class="icon-button menu-button"
            aria-label=say(label)
            title=say(label)
            aria-haspopup="menu"
            aria-expanded=move || is_open.get().to_string()
            on:click=open
        >
            {icon.view()}
        </button>
        <dialog
            node_ref=list
            class="menu"
            aria-label=say(label)
            on:close=Scope::current().guard(move |_: web_sys::Event| is_open.set(false))
            on:click=move |event| if is_on_backdrop(&event) { close() }
            on:keydown=on_key
        >
            <div role="menu" aria-label=say(label)>{children()}</div>
        </dialog>
    }
}

#[component]
pub fn MenuItem(label: Phrase, #[prop(into)] action: Callback<()>) -> impl IntoView {
    // The menu closes first, so that a dialog which the action opens gives the focus back to the menu's button.
    let choose = move |event: MouseEvent| {
        if let Ok(Some(list)) = event_target::<Element>(&event).closest("dialog") {
            list.unchecked_ref::<HtmlDialogElement>().close();
        }
        action.run(());
    };
    view! { <button type="button" role="menuitem" on:click=choose>{say(label)}</button> }
}

/// Under the button and flush with its right edge, as far as the window allows.
fn place(list: &Element, button: &Element) {
    let (anchor, own) = (button.get_bounding_client_rect(), list.get_bounding_client_rect());
    let (left, top, height) = (anchor.right() - own.width(), anchor.bottom() + 2.0, own.height());
    let style = format!("left:max(4px,{left}px);top:max(4px,min({top}px,100dvh - {height}px - 4px))");
    _ = list.set_attribute("style", &style);
}

fn move_focus(list: &Element, key: &str) -> Option<()> {
    let all = list.query_selector_all("[role=menuitem]").ok()?;
    let items = (0..all.length()).filter_map(|index| Some(all.get(index)?.unchecked_into::<HtmlElement>()));
    let items: Vec<_> = items.filter(|item| item.offset_height() > 0).collect();
    let (last, focused) = (items.len().checked_sub(1)?, document().active_element());
    let present = items.iter().position(|item| Some(&**item) == focused.as_ref()).unwrap_or(0);
    let next = match key {
        "ArrowDown" => present + 1,
        "ArrowUp" => present + last,
        "Home" => 0,
        "End" => last,
        _ => return None,
    };
    items[next % items.len()].focus().ok()
}
