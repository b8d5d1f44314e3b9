//! The gallery's "Write your own": templates, a way to open a file, and the reader's stored models.

use js_sys::Date;
use leptos::ev;
use leptos::prelude::*;
use leptos_use::use_event_listener;
use limiar_core::Model;
use limiar_editor::{Draft, Drafts, Store, TEMPLATES, Template};
use limiar_scenario::{Origin, Own, keys};
use wasm_bindgen::JsValue;

use super::files::{self, Opened};
use super::storage::BrowserStore;
use crate::dom::focus_on;
use crate::state::{Scope, language, say};
use crate::widgets::{Icon, IconButton};

const DRAFTS: Drafts = Drafts(&BrowserStore);

limiar_core::phrases! {
    YOURS: "Your models, kept in this browser", "Seus modelos, guardados neste navegador";
    MAY_GO: "A browser may clear what it keeps, and Safari does after seven days without use. Keep a file or a link of any model that you need.",
        "O navegador pode apagar o que guarda, e o Safari faz isso após sete dias sem uso. Guarde um arquivo ou um link dos modelos de que precisa.";
    WHICH_FILES: "A model, a lesson or an SBML file. You can also drop it on this page.",
        "Um modelo, uma lição ou um arquivo SBML. Você também pode soltá-lo nesta página.";
    DRAFT: "Draft", "Rascunho";
    DELETE: "Delete", "Apagar";
    DELETED: "“{name}” was deleted.", "“{name}” foi apagado.";
    RESTORE: "Restore", "Recuperar";
}

pub fn shelf() -> AnyView {
    let (changed, refusal, deleted) = (Trigger::new(), RwSignal::new(None), RwSignal::new(None::<(String, Draft)>));
    _ = use_event_listener(window(), ev::storage, move |_| changed.notify());
    let opened = Callback::new(move |opened: Opened| refusal.set(opened.map(open_as_draft).err()));
    let scope = Scope::current();
    _ = use_event_listener(window(), ev::dragover, |event| event.prevent_default());
    _ = use_event_listener(window(), ev::drop, move |event| {
        if let Some(file) = crate::upload::dropped(event.data_transfer()) {
            event.prevent_default();
            files::open(scope, file, opened);
            // A refusal is shown beside the button.
            focus_on("#open-file");
        }
    });
    let row = move |(id, draft): (String, Draft)| {
        let (link, name) = (link_to(&id, &draft), name_of(&draft));
        let time =
            Date::new(&JsValue::from(draft.changed as f64)).to_locale_string(language().tag(), &JsValue::UNDEFINED);
        let delete = move || {
            deleted.set(DRAFTS.get(&id).map(|latest| (id.clone(), latest)));
            DRAFTS.remove(&id);
            changed.notify();
            Scope::APP.next_frame(|| focus_on(".own .notice button"));
        };
        view! {
            <li>
                <a href=link>{name}<small>{String::from(time)}</small></a>
                <IconButton icon=Icon::BIN label=DELETE action=delete />
            </li>
        }
    };
    let stored = move || {
        changed.track();
        let all = DRAFTS.all();
        (!all.is_empty()).then(|| {
            view! {
                <h3>{say(YOURS)}</h3>
                <p class="caption">{say(MAY_GO)}</p>
                <ul class="kept">{all.into_iter().map(row).collect_view()}</ul>
            }
        })
    };
    let undo = move |(id, draft): (String, Draft)| {
        let message = DELETED.fill(language(), &[("name", &name_of(&draft))]);
        let restore = move |_| {
            _ = DRAFTS.put(&id, &draft);
            deleted.set(None);
            changed.notify();
        };
        view! { <p class="notice" role="status">{message} <button type="button" class="button" on:click=restore>{say(RESTORE)}</button></p> }
    };
    view! {
        <ul class="cards">{TEMPLATES.iter().map(template_card).collect_view()}</ul>
        <p>
            <button type="button" class="button" id="open-file" on:click=|_| files::choose_file()>{say(files::OPEN)}</button>
            " " <span class="caption">{say(WHICH_FILES)}</span>
            {files::file_field(opened)}
        </p>
        {move || refusal.get().map(|reason: String| view! { <p class="notice" role="alert">{reason}</p> })}
        {stored}
        {move || deleted.get().map(undo)}
    }
    .into_any()
}

fn name_of(draft: &Draft) -> String {
    match draft.title() {
        _ if !draft.name.is_empty() => draft.name.clone(),
        Some(title) => format!("{} · {title}", DRAFT.get(language())),
        None => DRAFT.get(language()).to_owned(),
    }
}

fn address_of(text: &str) -> Option<String> {
    Some(Origin::Own(Own::new(Model::parse(text).ok()?)).fragment())
}

fn link_to(id: &str, draft: &Draft) -> String {
    format!("{}?{}={id}&{}=1", draft.address, keys::DRAFT.name, keys::EDIT.name)
}

/// A file that is no valid model opens over the blank page, with its error shown.
fn open_as_draft((name, text): (String, String)) {
    let address = address_of(&text).or_else(|| address_of(&TEMPLATES[0].text(untrack(language))));
    let (id, draft) = (
        BrowserStore.fresh_id(),
        Draft { name, changed: Date::now() as u64, address: address.unwrap_or_default(), text },
    );
    _ = DRAFTS.put(&id, &draft);
    _ = window().location().set_hash(&link_to(&id, &draft));
}

fn template_card(template: &'static Template) -> AnyView {
    let link = move || address_of(&template.text(language())).map(|address| format!("{address}?{}=1", keys::EDIT.name));
    view! { <li><a class="card" href=link><h3>{say(template.name)}</h3><p>{say(template.about)}</p></a></li> }
        .into_any()
}
