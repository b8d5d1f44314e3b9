//! The editor's pane: the model's name, its text, what is wrong with it, and the language at a glance.

use leptos::ev::{self, DragEvent, KeyboardEvent};
use leptos::prelude::*;
use leptos_use::use_event_listener;
use limiar_core::locale::Phrase;
use limiar_core::{Model, ModelError};
use limiar_editor::{Edit, Fix, Marks, REFERENCE, fixes, highlighted, with_title, with_values};
use limiar_export::Target;
use limiar_scenario::Scenario;

use super::files::{self, Opened};
use super::session::Session;
use super::{area, set_open, storage};
use crate::dom::{find, focus, focus_on};
use crate::state::{Scope, language, say};
use crate::widgets::{Icon, IconButton, Menu, MenuItem, Toggle};

limiar_core::phrases! {
    EDITOR: "Model editor", "Editor do modelo";
    NAME: "The model’s name", "Nome do modelo";
    UNNAMED: "Give it a name", "Dê um nome";
    HELP: "Reference", "Referência";
    FILE: "Open, save and export", "Abrir, salvar e exportar";
    SAVE: "Save as a file", "Salvar como arquivo";
    COPY: "Go on in a copy", "Continuar em uma cópia";
    COPY_OF: "{name} (copy)", "{name} (cópia)";
    WRITE_VALUES: "Write the sliders’ values into the text", "Escrever no texto os valores dos controles";
    TO_PYTHON: "Export to Python (SciPy)", "Exportar para Python (SciPy)";
    TO_R: "Export to R (deSolve)", "Exportar para R (deSolve)";
    TO_XPP: "Export to XPPAUT", "Exportar para XPPAUT";
    TO_SBML: "Export to SBML", "Exportar para SBML";
    TEXT_ONLY: "The file holds the text, without your changes to the sliders or the method. A link keeps those too, and this menu can write the sliders’ values into the text.",
        "O arquivo guarda o texto, sem as suas alterações nos controles ou no método. Um link guarda tudo, e este menu pode escrever no texto os valores dos controles.";
    MEND_FIRST: "Mend the error in the text first.", "Corrija primeiro o erro no texto.";
    CLOSE: "Close the editor", "Fechar o editor";
    DISMISS: "Dismiss", "Fechar";
    FOLLOWS: "The results follow as you type.", "Os resultados acompanham o que você digita.";
    STORED: "Saved in this browser, which may clear it: keep a file or a link too.",
        "Salvo neste navegador, que pode apagá-lo: guarde também um arquivo ou um link.";
    STALE: "Out of date: the last text that worked", "Desatualizado: resultados do último texto válido";
    LINE: "Line {line}", "Linha {line}";
    ANY_ORDER: "In any order: one statement a line, or several with “;” between them.", "Em qualquer ordem: uma instrução por linha, ou várias separadas por “;”.";
}

pub fn pane() -> AnyView {
    let (session, shows_reference) = (Session::start(), RwSignal::new(false));
    let opened = Callback::new(move |opened: Opened| match opened {
        Ok((name, text)) => session.begin_another(name, text),
        Err(reason) => session.refusal.set(Some(reason)),
    });
    let on_drop = move |event: DragEvent| {
        if let Some(file) = crate::upload::dropped(event.data_transfer()) {
            event.prevent_default();
            event.stop_propagation();
            files::open(session.scope, file, opened);
        }
    };
    let on_key = move |event: KeyboardEvent| {
        if event.key().eq_ignore_ascii_case("s") && (event.ctrl_key() || event.meta_key()) {
            event.prevent_default();
            save(session);
        }
    };
    let rename = move |event| session.rename(event_target_value(&event));
    let close = move || {
        session.catch_up();
        set_open(session.router, false);
        Scope::APP.next_frame(|| focus_on("#edit"));
    };
    _ = use_event_listener(window(), ev::beforeunload, |event| {
        if storage::has_unsaved_work() {
            event.prevent_default();
        }
    });
    // Only for a reader who asked for the editor: a link that opens it must not bring up a phone's keyboard.
    session
        .area
        .on_load(move |area| _ = find("#edit:focus").map(|_| session.scope.next_frame(move || focus(&area, false))));
    view! {
        <section class="editor" class:stale=move || session.error.read().is_some() aria-label=say(EDITOR) on:drop=on_drop on:keydown=on_key>
            <div class="editor-head">
                <input type="text" id="model-name" maxlength="80" autocomplete="off" aria-label=say(NAME) placeholder=say(UNNAMED) prop:value=session.name on:input=rename />
                <Toggle label=HELP is_on=shows_reference set=move |is_on| shows_reference.set(is_on) />
                {menu(session)}
                <IconButton icon=Icon::CLOSE label=CLOSE action=close />
                {files::file_field(opened)}
            </div>
            {notices(session)}
            {area::area(session)}
            <div id="editor-status" role="status">{move || status(session)}</div>
            {move || shows_reference.get().then(reference)}
            <p class="stale-mark">{say(STALE)}</p>
        </section>
    }
    .into_any()
}

fn save(session: Session) {
    let (name, scenario) = (session.name.get_untracked(), session.scenario());
    let title = scenario.as_deref().map_or("", files::title_of);
    files::save_model(if name.is_empty() { title } else { &name }, &session.text.get_untracked());
    let has_changes =
        |scenario: &Scenario| !scenario.values().is_empty() || scenario.options() != scenario.base_options();
    session.refusal.set(scenario.as_deref().is_some_and(has_changes).then(|| TEXT_ONLY.fill(untrack(language), &[])));
}

fn menu(session: Session) -> AnyView {
    // What is on screen is not the text while that is wrong.
    let if_valid = move |action: &dyn Fn() -> Option<String>| {
        session.catch_up();
        let is_valid = session.error.read_untracked().is_none();
        session.refusal.set(if is_valid { action() } else { Some(MEND_FIRST.fill(untrack(language), &[])) });
    };
    let copy = move || {
        let name = Some(session.name.get_untracked()).filter(|name| !name.is_empty());
        let name = name.map(|name| COPY_OF.fill(untrack(language), &[("name", &name)]));
        let text = session.text.get_untracked();
        session.begin_another(
            name.clone().unwrap_or_default(),
            name.map_or(text.clone(), |name| with_title(&text, &name)),
        );
    };
    let export = move |(label, target): (Phrase, Target)| {
        view! { <MenuItem label action=move || if_valid(&|| files::save_script(session.router, target)) /> }
    };
    view! {
        <Menu icon=Icon::MORE label=FILE>
            <MenuItem label=files::OPEN action=files::choose_file />
            <MenuItem label=SAVE action=move || save(session) />
            <MenuItem label=COPY action=copy />
            <MenuItem label=WRITE_VALUES action=move || if_valid(&|| write_values(session).and(None)) />
            {[(TO_PYTHON, Target::Python), (TO_R, Target::R), (TO_XPP, Target::Xppaut)].map(export).collect_view()}
            <MenuItem label=TO_SBML action=move || if_valid(&|| {
                files::save_sbml(session.router, session.scope, session.refusal);
                None
            }) />
        </Menu>
    }
    .into_any()
}

fn write_values(session: Session) -> Option<()> {
    let (text, scenario) = (session.text.get_untracked(), session.scenario()?);
    let values: Vec<_> = scenario.values().iter().map(|(name, &value)| (name.as_str(), value)).collect();
    let written = with_values(&Model::parse(&text).ok()?.with(&values).ok()?);
    area::apply(session, &Edit { bytes: 0..text.len(), text: written })?;
    session.catch_up();
    Some(())
}

fn notices(session: Session) -> AnyView {
    let dismiss = move || {
        session.refusal.set(None);
        session.trouble.set(None);
    };
    let notice = move || {
        let trouble = session.trouble.get().map(|trouble| trouble.message(language()).to_owned());
        session.refusal.get().or(trouble).map(|message| {
            view! { <div class="notice" role="alert"><p>{message}</p><IconButton icon=Icon::CLOSE label=DISMISS action=dismiss /></div> }
        })
    };
    notice.into_any()
}

fn status(session: Session) -> AnyView {
    let Some(error) = session.error.get() else {
        let is_stored = crate::state::memo(move |_| session.is_stored.get());
        return view! { <p class="caption">{say(FOLLOWS)} " " {move || is_stored.get().then(say(STORED))}</p> }
            .into_any();
    };
    let ModelError { problem, span } = &error;
    let button = move |fix: Fix| {
        let label = fix.label(language());
        let wanted = label.clone();
        let apply = move |_| {
            // The text may have changed since it was checked, so the fix is found afresh.
            let text = session.text.get_untracked();
            let current = Model::parse(&text).err().map(|error| fixes(&text, &error)).unwrap_or_default();
            if let Some(fix) = current.iter().find(|fix| fix.label(language()) == wanted) {
                area::apply(session, &fix.edit);
            }
            session.catch_up();
        };
        view! { <button type="button" class="button" on:click=apply>{label}</button> }
    };
    let offered =
        if session.is_checked.get_untracked() { fixes(&session.text.read_untracked(), &error) } else { Vec::new() };
    view! {
        <p class="refusal">
            <button type="button" class="quiet" on:click=move |_| _ = area::go_to_error(session)>
                {LINE.fill(language(), &[("line", &span.line.to_string())])}
            </button>
            " " {problem.message(language())}
        </p>
        {offered.into_iter().map(button).collect_view()}
    }
    .into_any()
}

fn reference() -> AnyView {
    let row = |&(example, meaning): &(&str, Phrase)| {
        view! { <dt translate="no" inner_html=highlighted(example, &Marks::default()).concat() /> <dd>{say(meaning)}</dd> }
    };
    view! {
        <div class="reference" role="group" tabindex="0" aria-label=say(HELP)>
            <p>{say(ANY_ORDER)}</p>
            <dl>{REFERENCE.iter().map(row).collect_view()}</dl>
        </div>
    }
    .into_any()
}
