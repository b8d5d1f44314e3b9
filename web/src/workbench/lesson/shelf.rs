//! In the gallery: where a teacher begins a lesson, opens one from a file, and finds those that this browser keeps.

use leptos::ev;
use leptos::html::Input;
use leptos::prelude::*;
use leptos_use::use_event_listener;
use limiar_catalog::MODELS;
use limiar_scenario::{Origin, keys};

use super::{NEW, kept};
use crate::dom::focus_on;
use crate::editor::{Opened, read_text};
use crate::state::{Scope, language, say};
use crate::widgets::{Icon, IconButton};

limiar_core::phrases! {
    YOURS: "Your own lessons", "Suas próprias lições";
    HOW: "To write one on a model that you typed, open the model and look under its sliders. Lessons are kept in this browser, which may clear them: keep a file or a link too.",
        "Para criar uma lição com um modelo que você digitou, abra o modelo e procure abaixo dos controles. As lições ficam neste navegador, que pode apagá-las: guarde também um arquivo ou um link.";
    MODEL: "The lesson’s model", "Modelo da lição";
    WRITE: "Write a lesson", "Criar uma lição";
    OPEN_FILE: "Open a lesson’s file…", "Abrir o arquivo de uma lição…";
    EDIT: "Edit", "Editar";
    DELETE: "Delete this lesson", "Apagar esta lição";
    DELETED: "“{name}” was deleted.", "“{name}” foi apagada.";
    RESTORE: "Restore", "Recuperar";
}

pub fn shelf() -> AnyView {
    let (scope, changed) = (Scope::current(), Trigger::new());
    _ = use_event_listener(window(), ev::storage, move |_| changed.notify());
    let refusal = RwSignal::new(None::<String>);
    // The id, the text and the title.
    let deleted = RwSignal::new(None::<[String; 3]>);
    let row = move |id: String| {
        let text = kept::text(&id)?;
        let lesson = kept::read(&text).ok()?;
        let title = kept::title_of(lesson.plan()).to_owned();
        let (open, edit) = (lesson.step(0).scene.fragment(), kept::writing_address(&id, &lesson));
        let whole = [id, text, title.clone()];
        let delete = move || {
            kept::remove(&whole[0]);
            deleted.set(Some(whole.clone()));
            changed.notify();
            Scope::APP.next_frame(|| focus_on(".own-lessons .notice button"));
        };
        Some(view! {
            <li>
                <a href=open>{title}</a>
                <a class="button" href=edit>{say(EDIT)}</a>
                <IconButton icon=Icon::BIN label=DELETE action=delete />
            </li>
        })
    };
    let rows = move || {
        changed.track();
        kept::ids().into_iter().filter_map(row).collect_view()
    };
    let undo = move |[id, text, title]: [String; 3]| {
        let restore = move |_| {
            _ = kept::keep(&id, &text);
            deleted.set(None);
            changed.notify();
        };
        let message = DELETED.fill(language(), &[("name", &title)]);
        view! { <p class="notice" role="status">{message} <button type="button" class="button" on:click=restore>{say(RESTORE)}</button></p> }
    };

    let field = NodeRef::<Input>::new();
    let open_file = move |event| {
        let open = move |opened: Opened| {
            let outcome = opened
                .and_then(|(name, text)| kept::open_lesson_file(&text).map_err(|reason| format!("{name}: {reason}")));
            refusal.set(outcome.err());
        };
        if let Some(file) = crate::upload::chosen(&event) {
            scope.when(read_text(file), open);
        }
    };
    let chosen = RwSignal::new(0);
    let option = |(index, entry): (usize, &limiar_catalog::Entry)| {
        let title = entry.model().title.clone().unwrap_or_default();
        view! { <option value=index>{move || title.get(language()).to_owned()}</option> }
    };
    let address = move || {
        MODELS.get(chosen.get()).map(|entry| format!("{}?{}={NEW}", Origin::Model(entry).fragment(), keys::WRITE.name))
    };
    view! {
        <div class="own-lessons">
            <h3>{say(YOURS)}</h3>
            <div class="dialog-actions">
                <select aria-label=say(MODEL) on:change=move |event| chosen.set(event_target_value(&event).parse().unwrap_or(0))>
                    {MODELS.iter().enumerate().map(option).collect_view()}
                </select>
                <a class="button" href=address>{say(WRITE)}</a>
                <button type="button" class="quiet" on:click=move |_| _ = field.get_untracked().map(|field| field.click())>{say(OPEN_FILE)}</button>
                <input type="file" id="lesson-file" hidden node_ref=field on:change=open_file />
            </div>
            {move || refusal.get().map(|reason| view! { <p class="notice" role="alert">{reason}</p> })}
            <ul class="kept">{rows}</ul>
            {move || deleted.get().map(undo)}
            <p class="caption">{say(HOW)}</p>
        </div>
    }
    .into_any()
}
