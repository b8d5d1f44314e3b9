//! The foot of the pane: trying the lesson as a student, and giving it to the class. Both wait for the checks.

use leptos::prelude::*;
use limiar_lessons::OpenLesson;
use limiar_scenario::Address;
use limiar_views::export::file_name;

use super::Opened;
use super::draft::Draft;
use crate::editor::save_file;
use crate::state::{language, memo, say};
use crate::widgets::{Dialog, shared_link};
use crate::workbench::lesson::kept::title_of;
use crate::workbench::lesson::record::Record;
use crate::workbench::share::link_to;

limiar_core::phrases! {
    PREVIEW: "Try it as a student", "Testar como aluno";
    SHARE: "Share", "Compartilhar";
    SHARE_LESSON: "Share the lesson", "Compartilhar a lição";
    OPENS: "The link holds the whole lesson as it is now: after a change, share a new one. At the end, each student gets an answer sheet to send you.",
        "O link contém a lição inteira, como está agora: se você a alterar, compartilhe um novo. No fim, cada aluno gera uma folha de respostas para enviar a você.";
    FILE: "Save the lesson’s file", "Salvar o arquivo da lição";
    FAULTY: "Step {step} needs mending before the lesson gets a link. Its file can be saved as it is.",
        "O passo {step} precisa de ajuste antes de a lição ganhar um link. O arquivo pode ser salvo como está.";
    MEND: "Go to that step", "Ir para esse passo";
    TOO_LONG: "This lesson is too long for a link. Give the class its file.", "Esta lição é longa demais para um link. Passe o arquivo à turma.";
    CHECKING: "Checking the lesson against the model…", "Conferindo a lição no modelo…";
}

pub fn foot(draft: Draft, opened: Opened) -> AnyView {
    let (wants_preview, is_sharing) = (RwSignal::new(false), RwSignal::new(false));
    Effect::new(move || {
        if let Some((lesson, _)) = wants_preview.get().then(|| draft.finished()).flatten() {
            wants_preview.set(false);
            Record::clear_preview();
            let first = lesson.step(0);
            draft.bench.edit(None, |scenario| *scenario = first.opened(scenario));
        }
    });
    let is_empty = memo(move |_| draft.plan.read().steps.is_empty());
    let share = move || match draft.finished() {
        None => view! { <p role="status">{say(CHECKING)}</p> }.into_any(),
        Some((lesson, Some(index))) => {
            let mend = move |_| {
                is_sharing.set(false);
                opened.open(Some(index));
            };
            view! {
                <p class="notice" role="alert">{FAULTY.fill(language(), &[("step", &(index + 1).to_string())])}</p>
                <div class="dialog-actions">
                    <button type="button" class="button primary" on:click=mend>{say(MEND)}</button>
                    {file_button(lesson)}
                </div>
            }
            .into_any()
        }
        Some((lesson, None)) => {
            let first = lesson.step(0).scene;
            let link = match Address::read(&first.fragment()).address {
                Address::Bench(_) => shared_link(&link_to(&first, false), OPENS),
                _ => view! { <p class="notice">{say(TOO_LONG)}</p> }.into_any(),
            };
            view! { {link} <div class="dialog-actions">{file_button(lesson)}</div> }.into_any()
        }
    };
    view! {
        <div class="writer-foot">
            <button type="button" class="button" disabled=is_empty on:click=move |_| wants_preview.set(true)>
                {move || if wants_preview.get() { super::CHECKING } else { PREVIEW }.get(language())}
            </button>
            <button type="button" class="button primary" aria-haspopup="dialog" disabled=is_empty on:click=move |_| is_sharing.set(true)>{say(SHARE)}</button>
            <Dialog title=SHARE_LESSON name="lesson-link" open=is_sharing>{share}</Dialog>
        </div>
    }
    .into_any()
}

fn file_button(lesson: OpenLesson) -> AnyView {
    let save =
        move |_| untrack(|| save_file(&file_name(title_of(lesson.plan()), "lesson"), &lesson.whole_plan().write()));
    view! { <button type="button" class="button" on:click=save>{say(FILE)}</button> }.into_any()
}
