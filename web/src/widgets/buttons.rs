//! Small buttons, and the drawings on them.

use leptos::prelude::*;
use limiar_core::locale::Phrase;

use crate::state::say;

/// A stroked path in a 20 × 20 box.
#[derive(Clone, Copy)]
pub struct Icon(&'static str);

impl Icon {
    pub const RESET: Self = Self("M4 4v4.5h4.5M4.4 8.3A6 6 0 1 1 4.6 12.6");
    pub const ZOOM_IN: Self = Self("M9 3.5a5.5 5.5 0 1 0 0 11 5.5 5.5 0 0 0 0-11M13 13l4 4M6.5 9h5M9 6.5v5");
    pub const ZOOM_OUT: Self = Self("M9 3.5a5.5 5.5 0 1 0 0 11 5.5 5.5 0 0 0 0-11M13 13l4 4M6.5 9h5");
    pub const LEFT: Self = Self("M12 5l-5 5 5 5");
    pub const RIGHT: Self = Self("M8 5l5 5-5 5");
    pub const UP: Self = Self("M5 12l5-5 5 5");
    pub const DOWN: Self = Self("M5 8l5 5 5-5");
    pub const MORE: Self = Self("M4.5 9.5a.5 .5 0 1 0 .01 0M10 9.5a.5 .5 0 1 0 .01 0M15.5 9.5a.5 .5 0 1 0 .01 0");
    pub const DOWNLOAD: Self = Self("M10 3.5v9M6.5 9l3.5 3.5L13.5 9M4 13.5v3h12v-3");
    pub const SHARE: Self =
        Self("M14.5 3a2 2 0 1 0 .01 0M5.5 8a2 2 0 1 0 .01 0M14.5 13a2 2 0 1 0 .01 0M7.3 9l5.4-3M7.3 11l5.4 3");
    pub const EDIT: Self = Self("M4 16l.8-3.4 8.7-8.7 2.6 2.6-8.7 8.7zM11.7 5.7l2.6 2.6");
    pub const BIN: Self = Self("M4 6h12M8 6V4h4v2M5.5 6l.7 10h7.6l.7-10");
    pub const CLOSE: Self = Self("M5 5l10 10M15 5L5 15");
    pub const THEME: Self = Self("M16.5 11.5A6.8 6.8 0 1 1 8.5 3.5a5.7 5.7 0 0 0 8 8z");
    pub const PLAY: Self = Self("M7 5v10l8-5z");
    pub const PAUSE: Self = Self("M7.5 5v10M12.5 5v10");
    pub const PIN: Self = Self("M7 3h6M8 3v5l-2.5 4h9L12 8V3M10 12v5.5");
    pub const UNDO: Self = Self("M7 4L3.5 7.5 7 11M4 7.5h8a4.25 4.25 0 0 1 0 8.5H9");
    pub const REDO: Self = Self("M13 4l3.5 3.5L13 11M16 7.5H8A4.25 4.25 0 0 0 8 16h3");
    pub const PRESENT: Self = Self("M2.5 4h15M4 4v9h12V4M10 13v2l-3 2.5M10 15l3 2.5");
    pub const CHOOSE: Self = Self("M3 6l1.5 1.5 3-3M3 14l1.5 1.5 3-3M11 6h6M11 14h6");
    pub const QR: Self =
        Self("M3.5 3.5h5v5h-5zM11.5 3.5h5v5h-5zM3.5 11.5h5v5h-5zM11.5 11.5h2v2.5h3v2.5M11.5 16.5h1M16.5 11.5h.01");
    pub const HELP: Self = Self("M6.8 7a3.2 3.2 0 1 1 4.6 2.9c-1 .5-1.4 1.1-1.4 2.4M10 16h.01");
    pub const FULL_SCREEN: Self = Self("M3.5 7.5v-4h4M12.5 3.5h4v4M16.5 12.5v4h-4M7.5 16.5h-4v-4");

    pub fn view(self) -> impl IntoView {
        view! {
            <svg class="icon" viewBox="0 0 20 20" aria-hidden="true">
                <path d=self.0 />
            </svg>
        }
    }
}

#[component]
pub fn IconButton(icon: Icon, label: Phrase, #[prop(into)] action: Callback<()>) -> impl IntoView {
    view! {
        <button type="button" class="icon-button" aria-label=say(label) title=say(label) on:click=move |_| action.run(())>
            {icon.view()}
        </button>
    }
}

/// A button that stays down while something is on.
#[component]
pub fn Toggle(label: Phrase, #[prop(into)] is_on: Signal<bool>, #[prop(into)] set: Callback<(bool,)>) -> impl IntoView {
    view! {
        <button
            type="button"
            class="toggle"
            aria-pressed=move || is_on.get().to_string()
            on:click=move |_| set.run((!is_on.get_untracked(),))
        >
            {say(label)}
        </button>
    }
}
