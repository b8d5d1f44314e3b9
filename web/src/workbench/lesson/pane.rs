//! The pane of a lesson: where the student is in it, the step's text and sliders, and the way on.

use leptos::ev::{self, KeyboardEvent};
use leptos::prelude::*;
use leptos_use::use_event_listener;
use limiar_lessons::{Place, leave};
use limiar_scenario::{Bookmark, keys};

use super::activity::{self, Scene};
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
    END: "The end", "Fim";
    TAKE_AWAY: "To take away", "Para lembrar";
    LEAVE: "Leave the lesson", "Sair da lição";
    PREVIOUS: "Previous", "Anterior";
    NEXT: "Next", "Próximo";
    ALL_VALUES: "All values", "Todos os valores";
    NEXT_LESSON: "Next lesson", "Próxima lição";
    EXPLORE: "Explore this model freely", "Explorar este modelo livremente";
    GALLERY: "All models and lessons", "Todos os modelos e lições";
}

pub fn pane() -> AnyView {
    let bench = Bench::get();
    let Some(opening) = bench.scenario.read_untracked().bookmark() else { return ().into_any() };
    // Until the pane is removed, it keeps the last step that was its own.
    let bookmark =
        memo(move |last: Option<&Bookmark>| bench.scenario.read().bookmark().or(last.copied()).unwrap_or(opening));
    let place = memo(move |_| Place::new(bookmark.get()));
    let count = move || bookmark.get().lesson.script().steps.len();
    let at = move || place.read().bookmark.step;
    let turn = move |by: isize| {
        if let Some(step) = at().checked_add_signed(by).filter(|&step| step <= count()) {
            let next = Place::new(Bookmark { step, ..bookmark.get() });
            bench.edit(None, |scenario| *scenario = next.opened(scenario));
        }
    };
    Effect::new(move |last: Option<()>| {
        bookmark.track();
        // A frame that has just loaded must not take the focus from the page around it.
        if last.is_some() || document().has_focus().unwrap_or_default() {
            Scope::current().next_frame(|| focus_on(HEADING));
        }
    });
    let has_letter_keys = Preferences::get().has_letter_keys;
    _ = use_event_listener(window(), ev::keydown, move |event: KeyboardEvent| {
        let is_chord = event.ctrl_key() || event.alt_key() || event.meta_key();
        let is_elsewhere = is_within(&event, FIELDS) || is_within(&event, "dialog");
        if event.key().eq_ignore_ascii_case("n")
            && has_letter_keys.get_untracked()
            && !is_chord
            && !is_elsewhere
            && !event.repeat()
        {
            untrack(|| turn(if event.shift_key() { -1 } else { 1 }));
        }
    });

    let shows_all = RwSignal::new(false);
    let is_presenting = memo(move |_| bench.scenario.read().get(keys::PRESENT) == Some(true));
    let is_asking = memo(move |_| {
        place.with(|place| {
            place.step().is_some_and(|step| step.prediction().is_some())
                && place.answer(&bench.scenario.read()).is_none()
        })
    });
    let names = memo(move |_| place.read().sliders(&bench.scenario.read()));
    let router = Router::get();
    // A presentation has its sliders on its own desk.
    Effect::new(move || {
        let names: Vec<_> = names.get().iter().map(|&name| name.to_owned()).collect();
        let is_unchosen = is_presenting.get() && bench.scenario.read().get(keys::SLIDERS).is_none();
        if is_unchosen && bench.scenario.read_untracked().bookmark().is_some() {
            router.amend(&mut |scenario| scenario.set(keys::SLIDERS, Some(names.clone())));
        }
    });
    let slider = move |name: &&str| match bench.model().quantity(name) {
        Some(input) => view! { <InputSlider input /> }.into_any(),
        None => method_sliders(bench),
    };
    let sliders = move || {
        let (names, is_all) = (names.get(), shows_all.get() && !is_asking.get());
        (!is_presenting.get()).then(|| {
            untrack(|| if is_all { Sliders().into_any() } else { names.iter().map(slider).collect_view().into_any() })
        })
    };
    let progress = move || match at() < count() {
        true => STEP_OF.fill(language(), &[("step", &(at() + 1).to_string()), ("count", &count().to_string())]),
        false => END.fill(language(), &[]),
    };
    let marks = move || (0..count()).map(|step| view! { <i class:reached={step <= at()} /> }).collect_view();
    let page = move |bookmark: Bookmark| {
        let place = Place::new(bookmark);
        let title = place.step().map_or(TAKE_AWAY, |step| step.title);
        let body = match place.step() {
            Some(step) => activity::view(Scene { bench, place: StoredValue::new(place) }, step),
            None => ending(bench, bookmark),
        };
        view! {
            <div class="lesson-page" role="group" tabindex="0" aria-labelledby="lesson-step">
                <h3 id="lesson-step" aria-describedby="lesson-progress lesson-text">{say(title)}</h3>
                {body}
            </div>
        }
    };
    view! {
        <section class="lesson" class:predicts=move || place.read().step().is_some_and(|step| step.prediction().is_some()) aria-labelledby="lesson-title">
            <div class="lesson-head">
                <h2 id="lesson-title">{move || bookmark.get().lesson.title.get(language())}</h2>
                <span id="lesson-progress">{progress}</span>
                <IconButton icon=Icon::CLOSE label=LEAVE action=move || close(bench) />
                <div class="lesson-marks" aria-hidden="true">{marks}</div>
            </div>
            <For each=move || [bookmark.get()] key=|bookmark| (bookmark.lesson.id, bookmark.step) children=page />
            <div class="lesson-sliders">{sliders}</div>
            <div class="lesson-foot">
                <button type="button" class="button" data-turn="back" disabled=move || at() == 0 on:click=move |_| turn(-1)>
                    {say(PREVIOUS)}
                </button>
                {move || (!is_asking.get() && !is_presenting.get()).then(|| view! {
                    <Toggle label=ALL_VALUES is_on=shows_all set=move |is_on: bool| shows_all.set(is_on) />
                })}
                <button type="button" class="button primary" data-turn="on" disabled=move || at() == count() on:click=move |_| turn(1)>
                    {say(NEXT)}
                </button>
            </div>
        </section>
    }
    .into_any()
}

fn close(bench: Bench) {
    bench.edit(None, leave);
    Scope::APP.next_frame(|| focus_on("#values-heading, .desk"));
}

fn ending(bench: Bench, bookmark: Bookmark) -> AnyView {
    let next = bookmark.lesson.next().map(|lesson| {
        let opening = Place::new(Bookmark::start(lesson));
        let link = move || crate::workbench::share::link_to(&opening.opened(&bench.scenario.read()), false);
        view! { <a class="lesson-offer" href=link>{say(NEXT_LESSON)} ": " {say(lesson.title)}</a> }
    });
    view! {
        <p id="lesson-text">{say(bookmark.lesson.script().ending)}</p>
        {next}
        <div class="lesson-ways">
            <button type="button" class="quiet" on:click=move |_| close(bench)>{say(EXPLORE)}</button>
            <a href="#/">{say(GALLERY)}</a>
        </div>
    }
    .into_any()
}
