//! A lesson's last page: what to take away, the way to the answer sheet, and where to go next.

use leptos::prelude::*;
use limiar_catalog::lessons::plan::Kind;
use limiar_core::locale::Text;
use limiar_lessons::OpenLesson;
use limiar_scenario::keys;

use super::activity::Scene;
use super::kept;
use super::pane::close;
use crate::state::{language, say};
use crate::workbench::share::link_to;

const LONGEST_NAME: usize = 120;

limiar_core::phrases! {
    NAME: "Your name", "Seu nome";
    SHEET: "See my answer sheet", "Ver minha folha de respostas";
    NEXT_LESSON: "Next lesson", "Próxima lição";
    EXPLORE: "Explore this model freely", "Explorar este modelo livremente";
    ADAPT: "Edit a copy of this lesson", "Editar uma cópia desta lição";
    GALLERY: "All models and lessons", "Todos os modelos e lições";
}

pub fn ending(scene: Scene) -> AnyView {
    let Scene { bench, open, .. } = scene;
    let (lesson, now) = (open.read_value().lesson.clone(), bench.scenario.get_untracked());
    let next = lesson.entry().and_then(|entry| entry.next()).map(|next| {
        let opening = OpenLesson::built_in(next).step(0);
        let link = move || link_to(&opening.opened(&bench.scenario.read()), false);
        view! { <a class="lesson-offer" href=link>{say(NEXT_LESSON)} ": " {say(next.title)}</a> }
    });
    let asks = lesson.plan().steps.iter().any(|step| step.kind != Kind::Text);
    let is_presenting = now.get(keys::PRESENT) == Some(true);
    let may_adapt = !is_presenting && now.get(keys::WRITE).is_none() && now.get(keys::EMBED) != Some(true);
    view! {
        <p id="lesson-text">{move || open.with_value(|open| open.filled(&open.step.text, language()))}</p>
        {(asks && !is_presenting).then(|| hand_in(scene))}
        {next}
        <div class="lesson-ways">
            <button type="button" class="quiet" on:click=move |_| close(bench)>{say(EXPLORE)}</button>
            <button type="button" class="quiet" hidden=!may_adapt on:click=move |_| adapt(&lesson)>{say(ADAPT)}</button>
            <a href="#/">{say(GALLERY)}</a>
        </div>
    }
    .into_any()
}

fn hand_in(Scene { bench, open, record }: Scene) -> AnyView {
    let answers = RwSignal::new(record.answers());
    let rename = move |event| {
        record.change(&|answers| answers.name = event_target_value(&event));
        answers.set(record.answers());
    };
    let link = move || {
        let mut sheet = answers.read().sheet(&open.read_value().lesson);
        // So that an author's preview finds its way back.
        sheet.set(keys::WRITE, bench.scenario.read_untracked().get(keys::WRITE));
        sheet.fragment()
    };
    view! {
        <div class="lesson-hand-in">
            <label class="field">
                {say(NAME)}
                <input type="text" name="student" autocomplete="name" maxlength=LONGEST_NAME value=record.answers().name on:input=rename />
            </label>
            <a class="button primary" href=link>{say(SHEET)}</a>
        </div>
    }
    .into_any()
}

/// The copy is in the reader's language alone, or an edit would leave the other saying what it did before.
fn adapt(lesson: &OpenLesson) {
    let mut plan = lesson.whole_plan();
    for text in plan.texts_mut() {
        *text = Text { original: text.get(untrack(language)).to_owned(), portuguese: None };
    }
    _ = window().location().set_hash(&kept::writing_address(&kept::add(&plan), lesson));
}
