//! A text to take away, with a button that copies it.

use js_sys::Reflect;
use leptos::html::Textarea;
use leptos::prelude::*;
use limiar_core::locale::Phrase;
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::JsFuture;
use web_sys::{Clipboard, HtmlDocument};

use crate::state::{Scope, language, say};

limiar_core::phrases! {
    LATEX_CODE: "LaTeX code; it needs the amsmath package", "Código LaTeX; requer o pacote amsmath";
    COPY: "Copy", "Copiar";
    COPIED: "Copied.", "Copiado.";
    BY_HAND: "The browser would not copy it. It is selected: press Ctrl+C, or touch and hold it.",
        "O navegador não deixou copiar. O texto está selecionado: use Ctrl+C, ou toque nele e segure.";
}

/// The children are further buttons.
#[component]
pub fn CopyField(
    label: Phrase,
    text: String,
    rows: u32,
    #[prop(optional)] children: Option<Children>,
) -> impl IntoView {
    let (field, outcome) = (NodeRef::<Textarea>::new(), RwSignal::new(None::<Phrase>));
    let scope = Scope::current();
    let copy = move |_| {
        let Some(field) = field.get_untracked() else { return };
        outcome.set(None);
        scope.when(write_to_clipboard(field.value()), move |written| {
            // Pages served without HTTPS have no clipboard, but may still copy their selection.
            let is_copied = written.is_some() || {
                _ = field.focus();
                field.select();
                document().unchecked_into::<HtmlDocument>().exec_command("copy").unwrap_or(false)
            };
            outcome.set(Some(if is_copied { COPIED } else { BY_HAND }));
        });
    };
    view! {
        <div class="copy-field">
            <label>{say(label)} <textarea node_ref=field readonly rows=rows spellcheck="false" prop:value=text /></label>
            <div class="dialog-actions">
                <button type="button" class="button" on:click=copy>{say(COPY)}</button>
                {children.map(|children| children())}
                <span role="status" class="caption">{move || outcome.get().map(|outcome| outcome.get(language()))}</span>
            </div>
        </div>
    }
}

async fn write_to_clipboard(text: String) -> Option<()> {
    let clipboard = Reflect::get(&window().navigator(), &"clipboard".into()).ok().filter(|found| found.is_object())?;
    JsFuture::from(clipboard.unchecked_into::<Clipboard>().write_text(&text)).await.ok().map(drop)
}
