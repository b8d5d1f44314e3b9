//! The formulas, step by step, which a worker of their own derives and typesets.

use leptos::prelude::*;

use crate::state::{Deriver, language, memo, say};
use crate::widgets::{CopyField, Dialog, LATEX_CODE};
use crate::workbench::Bench;
use crate::workbench::card::Card;
use crate::workbench::work::NO_WORKER;

limiar_core::phrases! {
    TITLE: "Step by step", "Passo a passo";
    DERIVING: "Deriving…", "Deduzindo…";
    AS_LATEX: "Copy as LaTeX", "Copiar em LaTeX";
}

pub fn derivation(bench: Bench) -> AnyView {
    let deriver = Deriver::new();
    Effect::new(move || deriver.ask(&bench.instance.read(), language()));
    let html = memo(move |_| deriver.sheet.read().as_ref().map(|sheet| sheet.html.clone()).unwrap_or_default());
    let latex = move || deriver.sheet.read_untracked().as_ref().map(|sheet| sheet.latex.clone()).unwrap_or_default();
    let is_empty = memo(move |_| html.read().is_empty());
    let open = RwSignal::new(false);
    let tools = move || {
        view! {
            <button type="button" class="quiet" aria-haspopup="dialog" disabled=is_empty on:click=move |_| open.set(true)>{say(AS_LATEX)}</button>
            <Dialog title=AS_LATEX name="derived-latex" open><CopyField label=LATEX_CODE text=latex() rows=12 /></Dialog>
        }
    };
    let status = move || match deriver.has_failed.get() {
        true => Some(view! { <p class="notice" role="alert">{say(NO_WORKER)}</p> }.into_any()),
        false => is_empty.get().then(|| view! { <p class="caption">{say(DERIVING)}</p> }.into_any()),
    };
    view! {
        <Card title=TITLE name="derivation" tools=tools>
            {status}
            <div class="derivation" aria-busy=move || deriver.is_busy.get().to_string() inner_html=html />
        </Card>
    }
    .into_any()
}
