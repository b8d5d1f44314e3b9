//! The reader's language and theme: the browser's, until the reader chooses.

use std::sync::LazyLock;

use crate::dom::{storage, stored};
use crate::state::memo;
use leptos::prelude::*;
use leptos_use::use_media_query;
use limiar_core::locale::{Language, Phrase};
use limiar_plots::Theme;

/// The number is the version of what is stored.
const LANGUAGE_KEY: &str = "limiar.1.language";
const THEME_KEY: &str = "limiar.1.theme";
const LETTER_KEYS_KEY: &str = "limiar.1.letter-keys";

/// Not a context, because event handlers need it too and they have none.
static LANGUAGE: LazyLock<ArcRwSignal<Language>> = LazyLock::new(|| {
    let navigator = window().navigator();
    let browsers = navigator.languages().into_iter().filter_map(|tag| tag.as_string()).chain(navigator.language());
    let mut tags = stored(LANGUAGE_KEY).into_iter().chain(browsers);
    ArcRwSignal::new(tags.find_map(|tag| Language::from_tag(&tag)).unwrap_or_default())
});

/// The present language. Whatever calls this in a view follows the language switch.
pub fn language() -> Language {
    LANGUAGE.get()
}

/// A phrase for a view.
pub fn say(phrase: Phrase) -> impl Fn() -> &'static str + Copy + Send + Sync {
    move || phrase.get(language())
}

#[derive(Clone, Copy)]
pub struct Preferences {
    chosen_dark: RwSignal<Option<bool>>,
    pub theme: Memo<Theme>,
    /// The plots' scale, while a presentation sets it.
    pub magnification: RwSignal<Option<f64>>,
    /// Whether a single character is a shortcut. Speech input sets those off by accident (WCAG 2.1.4).
    pub has_letter_keys: RwSignal<bool>,
}

impl Preferences {
    pub fn provide() {
        let chosen_dark = RwSignal::new(stored(THEME_KEY).map(|theme| theme == "dark"));
        let system_dark = use_media_query("(prefers-color-scheme: dark)");
        let large_screen = use_media_query("(min-width: 1800px) and (min-height: 900px)");
        let magnification = RwSignal::new(None);
        let has_letter_keys = RwSignal::new(stored(LETTER_KEYS_KEY).as_deref() != Some("off"));
        let theme = memo(move |_| Theme {
            dark: chosen_dark.get().unwrap_or_else(|| system_dark.get()),
            scale: magnification.get().unwrap_or(if large_screen.get() { 1.25 } else { 1.0 }),
            language: language(),
            describes: false,
        });
        Effect::new(move || {
            if let Some(root) = document().document_element() {
                _ = root.set_attribute("lang", language().tag());
                _ = root.set_attribute("data-theme", theme_name(theme.get().dark));
            }
        });
        provide_context(Self { chosen_dark, theme, magnification, has_letter_keys });
    }

    pub fn get() -> Self {
        expect_context()
    }

    pub fn choose_language(self, language: Language) {
        LANGUAGE.set(language);
        store(LANGUAGE_KEY, language.tag());
    }

    pub fn choose_letter_keys(self, are_on: bool) {
        self.has_letter_keys.set(are_on);
        store(LETTER_KEYS_KEY, if are_on { "on" } else { "off" });
    }

    pub fn choose_dark(self, dark: bool) {
        self.chosen_dark.set(Some(dark));
        store(THEME_KEY, theme_name(dark));
    }
}

fn theme_name(dark: bool) -> &'static str {
    if dark { "dark" } else { "light" }
}

/// Where storage is blocked, the choice lasts for this visit only.
fn store(key: &str, value: &str) {
    if let Some(storage) = storage() {
        _ = storage.set_item(key, value);
    }
}
