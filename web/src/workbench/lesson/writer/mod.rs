//! The pane in which a teacher writes a lesson: its title, its steps, of which one is open at a time, and its ending.

mod draft;
mod fields;
mod form;
mod hand_out;
mod prediction;
mod task;

use leptos::prelude::*;
use limiar_catalog::lessons::plan::{MOST_STEPS, Plan};
use limiar_editor::Store;
use limiar_lessons::new_step;
use limiar_scenario::keys;

use self::draft::{Draft, Slot, Unsaved};
use self::fields::{line, paragraph};
use super::{NEW, kept};
use crate::dom::{find, focus, focus_on};
use crate::editor::BrowserStore;
use crate::state::{Router, Scope, language, memo, say};
use crate::widgets::{Icon, IconButton};
use crate::workbench::Bench;

limiar_core::phrases! {
    HEADING: "Write a lesson", "Criar uma lição";
    CLOSE: "Close; the lesson is kept on the front page", "Fechar; a lição fica guardada na página inicial";
    TITLE: "The lesson’s title", "Título da lição";
    HOW: "Set the sliders and the tab as the student should find them. Then:",
        "Ajuste os controles e a aba como o aluno deve encontrá-los. Depois:";
    ADD: "Add this as a step", "Adicionar como um passo";
    FULL: "A lesson may have {most} steps.", "Uma lição pode ter até {most} passos.";
    ENDING: "Closing words (optional)", "Conclusão (opcional)";
    SOUND: "checked", "conferido";
    NO_TEXT: "needs its text", "falta o texto";
    FAULTY: "needs mending", "precisa de ajuste";
    CHECKING: "checking…", "conferindo…";
    MOVED: "The model has changed, and the lesson now uses the new one. Reread each step: the checks cannot tell whether its words still hold.",
        "O modelo mudou, e a lição agora usa o novo. Releia cada passo: a conferência não sabe se os textos continuam valendo.";
    NOT_KEPT: "This browser will not keep the lesson. Save its file, under “Share”, before you close the page.",
        "Este navegador não vai guardar a lição. Salve o arquivo, em “Compartilhar”, antes de fechar a página.";
    TOO_LONG: "The lesson is now too long to be kept. Shorten it, or split it in two.",
        "A lição ficou longa demais para ser guardada. Encurte-a ou divida-a em duas.";
    OVERTAKEN: "Another tab has changed this lesson, so changes made here are not kept. Reload to see that tab’s.",
        "Outra aba alterou esta lição, e por isso as mudanças feitas aqui não são guardadas. Recarregue para ver as da outra aba.";
}

pub fn pane() -> AnyView {
    let id = Bench::get().setting(keys::WRITE);
    view! { <For each=move || id.get() key=String::clone children=writer /> }.into_any()
}

fn writer(id: String) -> AnyView {
    let (bench, router) = (Bench::get(), Router::get());
    if id == NEW {
        Effect::new(move || router.amend(&mut |scenario| scenario.set(keys::WRITE, Some(BrowserStore.fresh_id()))));
        return ().into_any();
    }
    let body = match kept::text(&id).map_or_else(|| Ok(Plan::default()), |text| Plan::read(&text)) {
        Ok(plan) => body(Draft::open(bench, id, plan)),
        Err(error) => view! { <p class="notice" role="alert">{move || error.message(language())}</p> }.into_any(),
    };
    let close = move || {
        bench.set(keys::WRITE, None);
        Scope::APP.next_frame(|| focus_on("#values-heading"));
    };
    // On a phone the pane is under the sliders, out of sight.
    Scope::current().next_frame(|| _ = find("#writer-heading").map(|heading| focus(&heading, true)));
    view! {
        <section class="writer" aria-labelledby="writer-heading">
            <div class="writer-head">
                <h2 id="writer-heading">{say(HEADING)}</h2>
                <IconButton icon=Icon::CLOSE label=CLOSE action=close />
            </div>
            {body}
        </section>
    }
    .into_any()
}

/// Which step's form is open. The count tells a step from another that has since taken its place.
#[derive(Clone, Copy)]
pub struct Opened(RwSignal<(Option<usize>, u32)>);

impl Opened {
    fn index(self) -> Option<usize> {
        self.0.get().0
    }

    fn open(self, index: Option<usize>) {
        self.0.update(|(open, count)| (*open, *count) = (index, *count + 1));
        Scope::APP.next_frame(|| {
            if let Some(head) = find(".writer-step > [aria-expanded=true]").or_else(|| find(".writer-add button")) {
                focus(&head, false);
                head.scroll_into_view();
            }
        });
    }
}

fn body(draft: Draft) -> AnyView {
    let (plan, opened) = (draft.plan, Opened(RwSignal::default()));
    let count = memo(move |_| plan.read().steps.len());
    let add = move |_| {
        plan.write().steps.push(new_step(&draft.bench.scenario.read_untracked()));
        opened.open(Some(plan.read_untracked().steps.len() - 1));
    };
    let is_full = move || count.get() >= MOST_STEPS;
    let unsaved = move || {
        let phrase = match draft.unsaved.get()? {
            Unsaved::Refused(_) => NOT_KEPT,
            Unsaved::TooLong => TOO_LONG,
            Unsaved::Overtaken => OVERTAKEN,
        };
        Some(view! { <p class="notice" role="alert">{say(phrase)}</p> })
    };
    let first = plan.get_untracked();
    view! {
        <div class="writer-body">
            {draft.has_moved.then(|| view! { <p class="notice" role="status">{say(MOVED)}</p> })}
            {line("lesson-title", TITLE, &first.title, Callback::new(move |text| plan.write().title = text))}
            <ol class="writer-steps">
                <For each=move || 0..count.get() key=|index| *index children=move |index| row(Slot { draft, index }, opened) />
            </ol>
            <div class="writer-add">
                <p class="caption">{move || if is_full() { FULL } else { HOW }.fill(language(), &[("most", &MOST_STEPS.to_string())])}</p>
                <button type="button" class="button" disabled=is_full on:click=add>"+ " {say(ADD)}</button>
            </div>
            <div hidden=move || count.get() == 0>
                {paragraph("lesson-ending", ENDING, &first.ending, Callback::new(move |text| plan.write().ending = text))}
            </div>
        </div>
        {unsaved}
        {hand_out::foot(draft, opened)}
    }
    .into_any()
}

fn row(slot: Slot, opened: Opened) -> AnyView {
    let is_open = move || opened.index() == Some(slot.index);
    let summary = move || {
        let step = slot.get();
        let words = [&step.title, &step.text]
            .map(|text| text.get(language()).trim())
            .into_iter()
            .find(|words| !words.is_empty());
        format!("{}. {}", slot.index + 1, words.unwrap_or(form::kind_name(step.kind).get(language())))
    };
    let is_sound = memo(move |_| slot.draft.report(slot.index).map(|report| report.faults.is_empty()));
    let status = move || match is_sound.get() {
        _ if slot.get().text.original.trim().is_empty() => NO_TEXT.fill(language(), &[]),
        Some(true) => format!("✓ {}", SOUND.get(language())),
        Some(false) => FAULTY.fill(language(), &[]),
        None => CHECKING.fill(language(), &[]),
    };
    let toggle = move |_| opened.open((!untrack(is_open)).then_some(slot.index));
    view! {
        <li class="writer-step">
            <button type="button" aria-expanded=move || is_open().to_string() on:click=toggle>
                <span>{summary}</span>
                <small class:faulty=move || is_sound.get() == Some(false)>{status}</small>
            </button>
            <For each=move || is_open().then(|| opened.0.get().1) key=|count| *count children=move |_| form::form(slot, opened) />
        </li>
    }
    .into_any()
}
