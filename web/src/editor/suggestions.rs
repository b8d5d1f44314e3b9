//! The list of completions under the word being typed. While it is closed, Tab leaves the editor as it does any field.

use leptos::ev::{KeyboardEvent, MouseEvent};
use leptos::html::Ul;
use leptos::prelude::*;
use limiar_editor::{Completion, Edit, completion};

use super::area;
use super::session::Session;
use crate::dom::find;
use crate::state::say;

limiar_core::phrases! {
    SUGGESTIONS: "Completions", "Sugestões";
}

#[derive(Clone, Copy)]
pub struct Suggestions {
    session: Session,
    list: NodeRef<Ul>,
    offer: RwSignal<Option<Completion>>,
    /// None is chosen until an arrow is pressed, so that Enter still ends a line.
    chosen: RwSignal<Option<usize>>,
}

impl Suggestions {
    pub fn new(session: Session) -> Self {
        Self { session, list: NodeRef::new(), offer: RwSignal::default(), chosen: RwSignal::default() }
    }

    pub fn update(self, caret: Option<usize>) {
        self.offer.set(caret.and_then(|caret| completion(&self.session.text.read_untracked(), caret)));
        self.chosen.set(None);
    }

    pub fn close(self) {
        if self.offer.read_untracked().is_some() {
            self.update(None);
        }
    }

    pub fn anchor(self) -> Option<usize> {
        self.offer.read().as_ref().map(|offer| offer.bytes.start)
    }

    pub fn chosen_id(self) -> Option<String> {
        self.chosen.get().map(id)
    }

    fn accept(self, index: usize) {
        if let Some(Completion { bytes, mut choices }) = self.offer.get_untracked() {
            area::apply(self.session, &Edit { bytes, text: choices.swap_remove(index).0 });
            self.close();
        }
    }

    pub fn on_key(self, event: &KeyboardEvent) {
        let Some(count) = self.offer.read_untracked().as_ref().map(|offer| offer.choices.len()) else { return };
        match (event.key().as_str(), self.chosen.get_untracked()) {
            _ if event.is_composing() => return,
            ("ArrowDown", chosen) => self.chosen.set(Some(chosen.map_or(0, |index| (index + 1) % count))),
            ("ArrowUp", Some(index)) => self.chosen.set(index.checked_sub(1)),
            ("Enter", Some(index)) => self.accept(index),
            ("Tab", chosen) if !event.shift_key() => self.accept(chosen.unwrap_or(0)),
            ("Escape", _) => self.close(),
            (key, _) if ["Arrow", "Page", "Home", "End"].iter().any(|move_key| key.starts_with(move_key)) => {
                return self.close();
            }
            _ => return,
        }
        event.prevent_default();
        event.stop_propagation();
    }

    /// Under the word or, in the lower half of the editor, above it.
    pub fn place(self) -> Option<()> {
        self.offer.read_untracked().as_ref()?;
        let (word, frame) =
            (find(".code-lines a")?.get_bounding_client_rect(), find(".editor")?.get_bounding_client_rect());
        let (left, top, bottom) =
            (word.left() - frame.left(), word.bottom() - frame.top(), frame.bottom() - word.top());
        let side = if top > bottom { format!("bottom:{bottom}px") } else { format!("top:{top}px") };
        self.list.get_untracked()?.set_attribute("style", &format!("left:min({left}px,100% - 14.5rem);{side}")).ok()
    }

    pub fn view(self) -> AnyView {
        let option = move |(index, (word, hint)): (usize, (String, &'static str))| {
            // A press must not take the focus from the text.
            let accept = move |event: MouseEvent| {
                event.prevent_default();
                self.accept(index);
            };
            view! {
                <li role="option" id=id(index) aria-selected=move || (self.chosen.get() == Some(index)).to_string() on:mousedown=accept>
                    {word} <small>{hint}</small>
                </li>
            }
        };
        let options =
            move || self.offer.get().into_iter().flat_map(|offer| offer.choices).enumerate().map(option).collect_view();
        view! {
            <ul id="suggestions" role="listbox" node_ref=self.list aria-label=say(SUGGESTIONS) hidden=move || self.offer.read().is_none()>
                {options}
            </ul>
        }
        .into_any()
    }
}

fn id(index: usize) -> String {
    format!("suggestion-{index}")
}
