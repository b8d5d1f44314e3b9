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
    #[allow(dead_code)]
    pub const MORE: Self = Self("M4.5 9.5a.5 .5 0 1 0 .01 0M10 9.5a.5 .5 0 1 0 .01 0M15.5 9.5a.5 .5 0 1 0 .01 0");
    pub const DOWNLOAD: Self = Self("M10 3.5v9M6.5 9l3.5 3.5L13.5 9M4 13.5v3h12v-3");
    pub const SHARE: Self =
        Self("M14.5 3a2 2 0 1 0 .01 0M5.5 8a2 2 0 1 0 .01 0M14.5 13a2 2 0 1 0 .01 0M7.3 9l5.4-3M7.3 11l5.4 3");
    pub const CLOSE: Self = Self("M5 5l10 10M15 5L5 15");
    pub const THEME: Self = Self("M16.5 11.5A6.8 6.8 0 1 1 8.5 3.5a5.7 5.7 0 0 0 8 8z");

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
