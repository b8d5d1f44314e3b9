//! Models to and from files: Limiar's own, and scripts for other programs.

use leptos::prelude::*;
use limiar_catalog::lessons::plan::Plan;
use limiar_core::Model;
use limiar_core::locale::decode_text;
use limiar_editor::{MAX_FILE_BYTES, file_text, read_file};
use limiar_export::{Target, script};
use limiar_scenario::{Address, Scenario};
use limiar_views::export::file_name;
use web_sys::{File, HtmlInputElement};

use super::sbml;
use crate::state::{Router, Scope, language};
use crate::upload::{self, UNREADABLE};
use crate::widgets::download;
use crate::workbench::open_lesson_file;

/// To a file that is called text, iPhones add “.txt”.
const ANY_FILE: &str = "application/octet-stream";

limiar_core::phrases! {
    OPEN: "Open a file…", "Abrir um arquivo…";
    A_TABLE: "This is a table of data, not a model. Open it in the Data tab.", "Isto é uma tabela de dados, e não um modelo. Abra-a na aba Dados.";
}

pub fn save_model(name: &str, text: &str) {
    save_file(&file_name(name, "limiar"), &file_text(text));
}

pub fn save_file(name: &str, text: &str) {
    download(name, ANY_FILE, text);
}

pub fn title_of(scenario: &Scenario) -> &str {
    scenario.model().title.as_ref().map_or("", |title| title.get(untrack(language)))
}

/// A file's name without its extension and its text, or the reason why it cannot be opened.
pub type Opened = Result<(String, String), String>;

/// A hidden field, which [`choose_file`] presses.
pub fn file_field(then: Callback<Opened>) -> AnyView {
    let scope = Scope::current();
    let on_change = move |event| {
        if let Some(file) = upload::chosen(&event) {
            open(scope, file, then);
        }
    };
    view! { <input type="file" id="model-file" hidden on:change=on_change /> }.into_any()
}

pub fn choose_file() {
    use wasm_bindgen::JsCast;
    _ = document().get_element_by_id("model-file").map(|field| field.unchecked_into::<HtmlInputElement>().click());
}

pub fn open(scope: Scope, file: File, then: Callback<Opened>) {
    // A lesson is no model to be mended: it joins the reader's lessons, and opens.
    let take = move |opened: Opened| match opened {
        Ok((name, text)) if Plan::is_lesson(&text) => {
            if let Err(reason) = open_lesson_file(&text) {
                then.run(Err(format!("{name}: {reason}")));
            }
        }
        other => then.run(other),
    };
    scope.when(read_text(file), take);
}

pub async fn read_text(file: File) -> Opened {
    let (name, language) = (file.name(), untrack(language));
    let extension = name.rsplit_once('.').map(|(_, extension)| extension.to_ascii_lowercase());
    let is_table = matches!(extension.as_deref(), Some("csv" | "tsv"));
    let text = if let Some(reason) = sbml::too_large(file.size(), language) {
        Err(reason)
    } else if let Some(bytes) = upload::bytes_of(file.into()).await {
        let text = (bytes.len() <= MAX_FILE_BYTES).then(|| decode_text(&bytes)).flatten();
        match text.filter(|text| Plan::is_lesson(text)) {
            Some(lesson) => Ok(lesson.to_string()),
            None if sbml::is_xml(&bytes) => {
                return sbml::import(bytes, language).await.map_err(|reason| format!("{name}: {reason}"));
            }
            None => match read_file(&bytes) {
                Ok(text) if is_table && Model::parse(&text).is_err() => Err(A_TABLE.fill(language, &[])),
                read => read.map_err(|error| error.message(language)),
            },
        }
    } else {
        Err(UNREADABLE.fill(language, &[]))
    };
    // Mail and chat programs add “.txt” too.
    let whole = name.replace(".limiar.txt", ".limiar");
    let stem = whole.rsplit_once('.').map_or(&*whole, |(stem, _)| stem).trim_start_matches("limiar-");
    text.map(|text| (stem.to_owned(), text)).map_err(|reason| format!("{name}: {reason}"))
}

/// Saves the open scenario as a script, or says why the target cannot express it.
pub fn save_script(router: Router, target: Target) -> Option<String> {
    let Address::Bench(scenario) = router.address().get_untracked() else { return None };
    let (language, until) = (untrack(language), scenario.options().until?);
    let written = script(scenario.instance(), until, target, language);
    let save = |text: String| save_file(&file_name(title_of(&scenario), target.extension()), &text);
    written.map(save).err().map(|refusal| refusal.explained(scenario.model(), language))
}

/// Saves the open scenario as SBML, or tells `refusal` why that could not be done.
pub fn save_sbml(router: Router, scope: Scope, refusal: RwSignal<Option<String>>) {
    let Address::Bench(scenario) = router.address().get_untracked() else { return };
    let name = file_name(title_of(&scenario), "xml");
    scope.when(sbml::export(scenario.instance().clone(), untrack(language)), move |file| {
        refusal.set(file.map(|file| save_file(&name, &file)).err())
    });
}

pub fn script_buttons() -> AnyView {
    let (router, scope, refusal) = (Router::get(), Scope::current(), RwSignal::new(None));
    let button = move |target: Target| {
        view! { <button type="button" class="button" on:click=move |_| refusal.set(save_script(router, target))>{target.name()}</button> }
    };
    view! {
        <div class="dialog-actions">
            {Target::ALL.map(button).collect_view()}
            <button type="button" class="button" on:click=move |_| save_sbml(router, scope, refusal)>"SBML"</button>
        </div>
        {move || refusal.get().map(|reason| view! { <p class="notice" role="alert">{reason}</p> })}
    }
    .into_any()
}
