//! The pane of a lesson: where the student is in it, the step's text and sliders, and the way on.

use leptos::ev::{self, KeyboardEvent};
use leptos::prelude::*;
use leptos_use::use_event_listener;
use limiar_catalog::lessons::plan::Kind;
use limiar_lessons::{LessonError, OpenLesson, leave};
use limiar_scenario::{Scenario, keys};

use super::activity::{self, Scene};
use super::ending::ending;
use super::kept::title_of;
use super::record::Record;
use crate::dom::focus_on;
use crate::state::{Preferences, Router, Scope, language, memo, say};
use crate::widgets::{Icon, IconButton, Toggle};
use crate::workbench::Bench;
use crate::workbench::method::method_sliders;
use crate::workbench::shortcuts::{FIELDS, is_within};
use crate::workbench::sliders::{InputSlider, Sliders};

const HEADING: &str = "#lesson-step";

limiar_core::phrases! {
    STEP_OF: "Step {step} of {count}", "Passo {step} de {count}";
    STEP: "Step {step}", "Passo {step}";
    END: "The end", "Fim";
    TAKE_AWAY: "To take away", "Para lembrar";
    LEAVE: "Leave the lesson", "Sair da lição";
    PREVIOUS: "Previous", "Anterior";
    NEXT: "Next", "Próximo";
    ALL_VALUES: "All values", "Todos os valores";
    BACK_TO_WRITING: "Back to writing", "Voltar à edição";
    PREVIEW: "This is what a student sees.", "É assim que o aluno vê.";
    EARLIER_ANSWERS: "Answers to this lesson are kept in this browser. Not yours?", "Há respostas desta lição guardadas neste navegador. Não são suas?";
    CLEAR: "Erase them", "Apagar as respostas";
    SURE: "Press again to erase them all", "Toque de novo para apagar todas";
    UNSAVED: "This browser will not keep your answers. Make your answer sheet before you close or reload the page.",
        "Este navegador não vai guardar as suas respostas. Gere a folha de respostas antes de fechar ou recarregar a página.";
}

/// Which lesson a scenario is in, and at which step.
pub fn place_of(scenario: &Scenario) -> Option<(String, usize)> {
    let lesson =
        scenario.bookmark().map(|bookmark| bookmark.lesson.id.to_owned()).or_else(|| scenario.get(keys::PLAN))?;
    Some((lesson, OpenLesson::index_in(scenario)))
}

pub fn pane() -> AnyView {
    let bench = Bench::get();
    let place = bench.of_settings(place_of);
    // Until the pane is removed, it keeps the last step that was its own.
    let place = memo(move |last: Option<&(String, usize)>| place.get().or(last.cloned()).unwrap_or_default());
    let one_lesson = move |name: String| {
        let index = memo(move |last: Option<&usize>| match (place.get(), last) {
            ((lesson, _), Some(&last)) if lesson != name => last,
            ((_, index), _) => index,
        });
        let lesson = OpenLesson::of(&bench.scenario.read_untracked());
        lesson.map_or_else(|error| broken(bench, error), |lesson| steps(bench, lesson, index))
    };
    view! { <For each=move || [place.get().0] key=String::clone children=one_lesson /> }.into_any()
}

fn broken(bench: Bench, error: LessonError) -> AnyView {
    view! {
        <section class="lesson">
            <div class="lesson-page">
                <p class="notice" role="alert">{move || error.message(language())}</p>
                <button type="button" class="quiet" on:click=move |_| close(bench)>{say(LEAVE)}</button>
            </div>
        </section>
    }
    .into_any()
}

fn steps(bench: Bench, lesson: OpenLesson, index: Memo<usize>) -> AnyView {
    let record = Record::new(&lesson, &bench.scenario.read_untracked());
    let (count, lesson) = (lesson.plan().steps.len(), StoredValue::new(lesson));
    let open = memo(move |_| lesson.read_value().step(index.get()));
    let at = move || index.get().min(count);
    let is_presenting = bench.of_settings(|scenario| scenario.get(keys::PRESENT) == Some(true));
    let is_asking = memo(move |_| open.read().is_asking(&bench.scenario.read()));
    let turn = move |by: isize| {
        // Before a class, the way on from a prediction leads through its result.
        if by > 0 && is_presenting.get() && is_asking.get() {
            let open = open.get();
            bench.edit(None, |scenario| *scenario = open.answered(scenario, open.step.choices.len(), language()));
        } else if let Some(index) = at().checked_add_signed(by).filter(|&index| index <= count) {
            let next = lesson.read_value().step(index);
            bench.edit(None, |scenario| *scenario = next.opened(scenario));
        }
    };
    Effect::new(move |last: Option<()>| {
        index.track();
        // A frame that has just loaded must not take the focus from the page around it.
        if last.is_some() || document().has_focus().unwrap_or_default() {
            Scope::current().next_frame(|| focus_on(HEADING));
        }
    });
    turn_with_n(turn);

    let shows_all = RwSignal::new(false);
    let names = memo(move |_| open.read().sliders(&bench.scenario.read()));
    let router = Router::get();
    // A presentation has its sliders on its own desk.
    Effect::new(move || {
        let names = names.get();
        let is_unchosen = is_presenting.get() && bench.scenario.read().get(keys::SLIDERS).is_none();
        if is_unchosen && bench.scenario.read_untracked().is_in_lesson() {
            router.amend(&mut |scenario| scenario.set(keys::SLIDERS, Some(names.clone())));
        }
    });
    let slider = move |name: &String| match bench.model().quantity(name) {
        Some(input) => view! { <InputSlider input /> }.into_any(),
        None => method_sliders(bench),
    };
    let sliders = move || {
        let (names, is_all) = (names.get(), shows_all.get() && !is_asking.get());
        (!is_presenting.get()).then(|| {
            untrack(|| if is_all { Sliders().into_any() } else { names.iter().map(slider).collect_view().into_any() })
        })
    };
    let progress = move || match at() < count {
        true => STEP_OF.fill(language(), &[("step", &(at() + 1).to_string()), ("count", &count.to_string())]),
        false => END.fill(language(), &[]),
    };
    let marks = move || (0..count).map(|step| view! { <i class:reached={step <= at()} /> }).collect_view();
    let page =
        move |index: usize| page(Scene { bench, open: StoredValue::new(lesson.read_value().step(index)), record });
    let is_preview = bench.of_settings(|scenario| scenario.get(keys::WRITE).is_some());
    view! {
        <section class="lesson" class:predicts=move || open.read().step.kind == Kind::Prediction aria-labelledby="lesson-title">
            <p class="lesson-preview" hidden=move || !is_preview.get()>
                {say(PREVIEW)} <button type="button" class="button" on:click=move |_| close(bench)>{say(BACK_TO_WRITING)}</button>
            </p>
            <div class="lesson-head">
                <h2 id="lesson-title">{move || title_of(lesson.read_value().plan()).to_owned()}</h2>
                <span id="lesson-progress">{progress}</span>
                <IconButton icon=Icon::CLOSE label=LEAVE action=move || close(bench) />
                <div class="lesson-marks" aria-hidden="true">{marks}</div>
            </div>
            <For each=move || [at()] key=|index| *index children=page />
            <div class="lesson-sliders">{sliders}</div>
            <div class="lesson-foot">
                <button type="button" class="button" data-turn="back" disabled=move || at() == 0 on:click=move |_| untrack(|| turn(-1))>
                    {say(PREVIOUS)}
                </button>
                {move || (!is_asking.get() && !is_presenting.get()).then(|| view! {
                    <Toggle label=ALL_VALUES is_on=shows_all set=move |is_on: bool| shows_all.set(is_on) />
                })}
                <button type="button" class="button primary" data-turn="on" disabled=move || at() == count on:click=move |_| untrack(|| turn(1))>
                    {say(NEXT)}
                </button>
            </div>
        </section>
    }
    .into_any()
}

fn turn_with_n(turn: impl Fn(isize) + 'static) {
    let has_letter_keys = Preferences::get().has_letter_keys;
    _ = use_event_listener(window(), ev::keydown, move |event: KeyboardEvent| {
        let is_chord = event.ctrl_key() || event.alt_key() || event.meta_key();
        let is_elsewhere = is_within(&event, FIELDS) || is_within(&event, "dialog");
        let is_wanted = has_letter_keys.get_untracked() && !is_chord && !is_elsewhere && !event.repeat();
        if event.key().eq_ignore_ascii_case("n") && is_wanted {
            untrack(|| turn(if event.shift_key() { -1 } else { 1 }));
        }
    });
}

fn page(scene: Scene) -> AnyView {
    let Scene { bench, open, record } = scene;
    let (index, is_ending) = open.with_value(|open| (open.index, open.is_ending()));
    let title = move || {
        let open = open.read_value();
        match (open.step.title.get(language()), is_ending) {
            (_, true) if open.step.text.original.is_empty() => END.fill(language(), &[]),
            (_, true) => TAKE_AWAY.fill(language(), &[]),
            ("", _) => STEP.fill(language(), &[("step", &(index + 1).to_string())]),
            (title, _) => title.to_owned(),
        }
    };
    // On a shared computer they may be somebody else's.
    let is_alone =
        bench.scenario.with_untracked(|now| now.get(keys::PRESENT) != Some(true) && now.get(keys::WRITE).is_none());
    let has_earlier = RwSignal::new(index == 0 && is_alone && !record.answers().is_empty());
    let is_armed = RwSignal::new(false);
    let erase = move |_| {
        if !std::mem::replace(&mut *is_armed.write(), true) {
            return;
        }
        record.clear();
        has_earlier.set(false);
        let open = open.get_value();
        bench.edit(None, |scenario| *scenario = open.opened(scenario));
        focus_on(HEADING);
    };
    let body = move || {
        has_earlier.track();
        untrack(|| if is_ending { ending(scene) } else { activity::view(scene) })
    };
    view! {
        <div class="lesson-page" role="group" tabindex="0" aria-labelledby="lesson-step">
            <h3 id="lesson-step" aria-describedby="lesson-progress lesson-text">{title}</h3>
            {body}
            <p class="lesson-earlier caption" hidden=move || !has_earlier.get()>
                {say(EARLIER_ANSWERS)} <button type="button" class="quiet" on:click=erase>{move || if is_armed.get() { SURE } else { CLEAR }.get(language())}</button>
            </p>
            {move || record.is_unsaved.get().then(|| view! { <p class="notice" role="alert">{say(UNSAVED)}</p> })}
        </div>
    }
    .into_any()
}

pub fn close(bench: Bench) {
    bench.edit(None, |scenario| {
        // A preview's "before" would find its way into the author's next step.
        if scenario.get(keys::WRITE).is_some() && scenario.get(keys::ANSWER).is_some() {
            scenario.set(keys::PINS, None);
        }
        leave(scenario);
    });
    Scope::APP.next_frame(|| focus_on("#values-heading, .desk"));
}
