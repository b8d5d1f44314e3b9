//! The manual. `scripts/site/help.js` makes its pages from docs/, and they are fetched when they are first wanted.

use js_sys::{JSON, Reflect};
use leptos::prelude::*;
use limiar_core::locale::Language;
use limiar_scenario::Address;
use wasm_bindgen::JsValue;

use crate::dom::{fetch_text, find, focus};
use crate::state::{Router, Scope, language, memo, say};
use crate::widgets::Header;

const FILE: &str = "help.json";
const CONTENTS: &str = "contents";

limiar_core::phrases! {
    BACK: "Back to the model", "Voltar ao modelo";
    ALL: "All help", "Índice da ajuda";
    ONLY_ENGLISH: "This page is in English only.", "Esta página está disponível só em inglês.";
    NO_PAGE: "The help has no page called “{page}”.", "A ajuda não tem uma página chamada “{page}”.";
    NOT_LOADED: "The help could not be loaded. Check the connection and reload the page.",
        "Não foi possível carregar a ajuda. Verifique a conexão e recarregue a página.";
}

fn page_in(pages: &JsValue, page: &str, language: Language) -> Option<String> {
    Reflect::get(pages, &format!("{}/{page}", &language.tag()[..2]).into()).ok()?.as_string()
}

pub fn help_page() -> AnyView {
    let router = Router::get();
    let place = memo(move |last: Option<&(String, String)>| match router.address().read().help() {
        Some(("", heading)) => (CONTENTS.to_owned(), heading.to_owned()),
        Some((page, heading)) => (page.to_owned(), heading.to_owned()),
        None => last.cloned().unwrap_or_default(),
    });
    let page = memo(move |_| place.get().0);
    // `None` until the download has ended.
    let pages = RwSignal::new_local(None::<Option<JsValue>>);
    Scope::current().when(fetch_text(FILE), move |text| pages.set(Some(text.and_then(|text| JSON::parse(&text).ok()))));
    Effect::new(move || {
        let heading = pages.read().is_some().then(|| format!("help-{}", place.get().1));
        Scope::current().next_frame(move || match heading.and_then(|id| document().get_element_by_id(&id)) {
            Some(heading) => {
                focus(&heading, false);
                heading.scroll_into_view();
            }
            None => {
                window().scroll_to_with_x_and_y(0.0, 0.0);
                find("h1").inspect(|heading| focus(heading, false));
            }
        });
    });
    let content = move || {
        let notice = |text: String| view! { <p class="notice" role="status">{text}</p> };
        let Some(pages) = pages.get()? else { return Some(notice(NOT_LOADED.fill(language(), &[])).into_any()) };
        let page = page.get();
        let (html, shown, remark) =
            match (page_in(&pages, &page, language()), page_in(&pages, &page, Language::English)) {
                (Some(html), _) => (Some(html), language(), None),
                (None, Some(html)) => (Some(html), Language::English, Some(ONLY_ENGLISH)),
                (None, None) => (page_in(&pages, CONTENTS, language()), language(), Some(NO_PAGE)),
            };
        let remark = remark.map(|phrase| notice(phrase.fill(language(), &[("page", &page)])));
        Some(view! { {remark} <article lang=shown.tag() inner_html=html /> }.into_any())
    };
    let back = match router.previous.get_value() {
        Address::Bench(scenario) => Some(view! { <a href=scenario.fragment()>"← " {say(BACK)}</a> }),
        _ => None,
    };
    view! {
        <Header />
        <main class="page help" aria-busy=move || pages.read().is_none().to_string()>
            <nav aria-label=say(ALL)>{back} <a href="#/help" hidden=move || page.get() == CONTENTS>{say(ALL)}</a></nav>
            {content}
        </main>
    }
    .into_any()
}
