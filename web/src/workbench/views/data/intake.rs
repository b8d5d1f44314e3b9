//! The ways in which a table comes in: dropped, chosen, pasted, typed or simulated.

use js_sys::{Function, Reflect};
use leptos::ev::{self, DragEvent};
use leptos::html::{Input, Textarea};
use leptos::prelude::*;
use leptos_use::use_event_listener;
use limiar_core::locale::Phrase;
use limiar_data::{DataError, DataSet, MOST_BYTES, Setup, Source, example, is_workbook};
use limiar_jobs::Message;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::File;

use super::{store, workbook};
use crate::state::{Scope, language, say};
use crate::upload;
use crate::workbench::Bench;
use crate::workbench::card::Card;

limiar_core::phrases! {
    TITLE: "Compare the model with data", "Compare o modelo com dados";
    INVITATION: "Drop a table here, just as it came from TabNet, another registry or your spreadsheet: a CSV, text, .xlsx or .ods file of up to 20 MB.",
        "Solte aqui uma tabela, do jeito que veio do TabNet, de outro sistema ou da sua planilha: um arquivo CSV, de texto, .xlsx ou .ods, de até 20 MB.";
    CHOOSE: "Choose a file", "Escolher um arquivo";
    EXAMPLE: "Try a simulated example", "Testar um exemplo simulado";
    PASTE: "Or paste cells from a spreadsheet, or type them", "Ou cole células de uma planilha, ou digite-as";
    SAMPLE: "day; cases\n1; 4\n2; 9\n3; 21", "dia; casos\n1; 4\n2; 9\n3; 21";
    USE_TEXT: "Use this text", "Usar este texto";
    PRIVACY: "The data stay in this browser, which may clear them: keep your file. Links do not carry them unless you ask.",
        "Os dados ficam neste navegador, que pode apagá-los: guarde o seu arquivo. Os links só os levam se você pedir.";
    OPENING: "Opening the workbook…", "Abrindo a pasta de trabalho…";
    NO_EXAMPLE: "No example can be simulated, since the model does not run to its end.",
        "Não é possível simular um exemplo, pois o modelo não roda até o fim.";
}

/// A refused table leaves the present one as it is.
#[derive(Clone, Copy)]
pub struct Intake {
    refusal: RwSignal<Option<Message>>,
    is_opening: RwSignal<bool>,
    bench: Bench,
    scope: Scope,
}

fn property(object: &JsValue, path: &[&str]) -> JsValue {
    path.iter().fold(object.clone(), |object, &key| Reflect::get(&object, &key.into()).unwrap_or_default())
}

impl Intake {
    /// Also listens for a table pasted anywhere but in a field of something else.
    pub fn new() -> Self {
        let intake = Self {
            refusal: RwSignal::new(None),
            is_opening: RwSignal::new(false),
            bench: Bench::get(),
            scope: Scope::current(),
        };
        _ = use_event_listener(window(), ev::paste, move |event| {
            let tag = property(&event, &["target", "tagName"]);
            let is_for_another =
                (tag == "INPUT" || tag == "TEXTAREA") && property(&event, &["target", "name"]) != ".table";
            if !is_for_another && intake.take_transfer(&property(&event, &["clipboardData"])) {
                event.prevent_default();
            }
        });
        intake
    }

    pub fn take_drop(self, event: &DragEvent) {
        event.prevent_default();
        self.take_transfer(&property(event, &["dataTransfer"]));
    }

    /// Text comes first, since spreadsheets also put a picture of the cells on the clipboard.
    fn take_transfer(self, transfer: &JsValue) -> bool {
        let read = property(transfer, &["getData"]).dyn_into::<Function>().ok();
        let text = read.and_then(|read| read.call1(transfer, &"text/plain".into()).ok()?.as_string());
        match text.filter(|text| text.trim().contains(['\n', '\r'])) {
            Some(text) => self.take(Source::Pasted, text.into_bytes()),
            None => return self.take_file(property(transfer, &["files", "0"]).dyn_into().ok()),
        }
        true
    }

    fn take_file(self, file: Option<File>) -> bool {
        let Some(file) = file else { return false };
        if file.size() > MOST_BYTES as f64 {
            self.refuse_as_too_large();
            return true;
        }
        let source = Source::File(file.name());
        self.scope.when(upload::bytes_of(file.into()), move |bytes| match bytes {
            Some(bytes) => self.take(source, bytes),
            None => self.refuse(upload::UNREADABLE),
        });
        true
    }

    fn take(self, source: Source, bytes: Vec<u8>) {
        if bytes.len() > MOST_BYTES {
            return self.refuse_as_too_large();
        }
        self.refusal.set(None);
        self.is_opening.set(is_workbook(&bytes));
        if !is_workbook(&bytes) {
            return store::replace(self.bench, Some(Setup::new(DataSet::new(source, bytes))));
        }
        self.scope.when(workbook::to_text(bytes), move |text| {
            // Unless another table has come meanwhile.
            match (self.is_opening.try_update(std::mem::take), text) {
                (Some(true), Ok(text)) => self.take(source, text),
                (Some(true), Err(why)) => self.refusal.set(Some(why)),
                _ => {}
            }
        });
    }

    fn refuse(self, why: Phrase) {
        self.refusal.set(Some(Message::new(|language| why.get(language).to_owned())));
    }

    fn refuse_as_too_large(self) {
        self.refusal.set(Some(Message::new(|language| DataError::TooLarge.message(language))));
    }

    pub fn status(self) -> AnyView {
        view! {
            {move || self.is_opening.get().then(|| view! { <p class="caption" role="status">{say(OPENING)}</p> })}
            {move || self.refusal.get().map(|why| view! { <p class="notice" role="alert">{why.get(language()).to_owned()}</p> })}
        }
        .into_any()
    }

    pub fn card(self) -> AnyView {
        let (bench, chooser, text) = (self.bench, NodeRef::<Input>::new(), NodeRef::<Textarea>::new());
        let simulate = move |_| match example::simulated(bench.scenario.read_untracked().base(), language()) {
            Some(table) => self.take(Source::Simulated, table.into_bytes()),
            None => self.refuse(NO_EXAMPLE),
        };
        let choose = move |event| _ = self.take_file(upload::chosen(&event));
        let use_text = move |_| match text.get_untracked() {
            Some(text) if text.value().trim().is_empty() => _ = text.focus(),
            Some(text) => self.take(Source::Pasted, text.value().into_bytes()),
            None => {}
        };
        view! {
            <Card title=TITLE name="data-intake">
                <p>{say(INVITATION)}</p>
                <div class="dialog-actions">
                    <button type="button" class="button primary" on:click=move |_| _ = chooser.get_untracked().map(|it| it.click())>
                        {say(CHOOSE)}
                    </button>
                    <button type="button" class="button" on:click=simulate>{say(EXAMPLE)}</button>
                    <input node_ref=chooser type="file" hidden on:change=choose />
                </div>
                <label class="choice">
                    {say(PASTE)}
                    <textarea node_ref=text name=".table" rows="5" spellcheck="false" placeholder=say(SAMPLE) />
                </label>
                <div><button type="button" class="button" on:click=use_text>{say(USE_TEXT)}</button></div>
                <p class="caption">{say(PRIVACY)}</p>
            </Card>
        }
        .into_any()
    }
}
