//! The bar at the top of every page.

use leptos::prelude::*;
use limiar_core::locale::{Language, Phrase};

use super::{Icon, IconButton};
use crate::dom::{find, focus};
use crate::state::{Preferences, language, say};

limiar_core::phrases! {
    HOME: "Limiar: all models", "Limiar: todos os modelos";
    HELP: "Help", "Ajuda";
    TO_CONTENT: "Skip to the content", "Pular para o conteúdo";
    TO_VALUES: "Skip to the values", "Pular para os valores";
    SWITCH_THEME: "Switch between light and dark", "Alternar entre tema claro e escuro";
}

/// `title` is the page's heading, and the tab's; the children are the page's own buttons.
#[component]
pub fn Header(
    #[prop(optional, into)] title: Option<Signal<String>>,
    /// For the tab alone, where the page has its own heading.
    #[prop(optional)]
    tab_title: Option<&'static str>,
    #[prop(optional)] children: Option<Children>,
) -> impl IntoView {
    let preferences = Preferences::get();
    let name = move || title.map(|title| title.get()).or(tab_title.map(str::to_owned));
    Effect::new(move || document().set_title(&name().map_or("Limiar".to_owned(), |name| name + " · Limiar")));
    let other = move || Language::ALL[(language() as usize + 1) % Language::ALL.len()];
    view! {
        <header class="top-bar">
            {skip_link(TO_CONTENT, "main")}
            {skip_link(TO_VALUES, ".sliders .track input, .lesson-sliders .track input")}
            <a class="brand" href="#/" aria-label=say(HOME)>
                <span class="logo" aria-hidden="true" inner_html=include_str!("../../assets/icon.svg") />
                <span class="brand-name">"Limiar"</span>
            </a>
            {title.map(|title| view! { <h1>{title}</h1> })}
            <div class="top-actions">
                {children.map(|children| children())}
                <a class="button icon-button help-link" href="#/help" aria-label=say(HELP) title=say(HELP)>{Icon::HELP.view()}</a>
                <button
                    type="button"
                    class="quiet language"
                    lang=move || other().tag()
                    aria-label=move || other().own_name()
                    data-short=move || other().tag()[..2].to_ascii_uppercase()
                    on:click=move |_| preferences.choose_language(untrack(other))
                >
                    <span>{move || other().own_name()}</span>
                </button>
                <IconButton
                    icon=Icon::THEME
                    label=SWITCH_THEME
                    action=move || preferences.choose_dark(!preferences.theme.get_untracked().dark)
                />
            </div>
        </header>
    }
}

/// A button, since the address's fragment belongs to the scenario.
fn skip_link(label: Phrase, target: &'static str) -> AnyView {
    let skip = move |_| _ = find(target).map(|target| focus(&target, true));
    view! { <button type="button" class="skip-link" data-target=target on:click=skip>{say(label)}</button> }.into_any()
}
