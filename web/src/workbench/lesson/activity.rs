//! What a step of a lesson says, and what it asks of the student: a prediction or a task.

use leptos::prelude::*;
use limiar_catalog::lessons::{Activity, Prediction, Step, Task};
use limiar_core::locale::Phrase;
use limiar_lessons::{Place, Progress};
use limiar_scenario::Scenario;

use crate::dom::{find, focus};
use crate::state::{Scope, language, memo, say};
use crate::workbench::Bench;
use crate::workbench::announcer::announcer;

/// In pixels, above what is scrolled to.
const MARGIN: f64 = 4.0;

limiar_core::phrases! {
    YOUR_PREDICTION: "Your prediction", "Sua previsão";
    BEFORE: "before", "antes";
    RIGHT: "You were right.", "Você acertou.";
    SURPRISE: "Not this time.", "Não foi dessa vez.";
    HAPPENS: "what happens", "o que acontece";
    YOURS: "your choice", "sua escolha";
    HINT: "Hint", "Dica";
    SHOW_ME: "Show me", "Ver a solução";
    RESTART: "Start again", "Recomeçar";
}

#[derive(Clone, Copy)]
pub struct Scene {
    pub bench: Bench,
    pub place: StoredValue<Place>,
}

impl Scene {
    fn fill(self, phrase: Phrase, now: &Scenario) -> String {
        self.place.read_value().facts(now).fill(phrase, language())
    }

    fn fill_as_opened(self, phrase: Phrase) -> String {
        self.fill(phrase, &self.place.read_value().scene)
    }

    fn go(self, to: &dyn Fn(&Place, &Scenario) -> Scenario) {
        let place = self.place.get_value();
        self.bench.edit(None, |scenario| *scenario = to(&place, scenario));
    }
}

pub fn view(scene: Scene, step: &'static Step) -> AnyView {
    let activity = match &step.activity {
        Activity::Look => ().into_any(),
        Activity::Predict(asked) => prediction(scene, asked),
        Activity::Do(set) => task(scene, set),
    };
    view! { <p id="lesson-text">{move || scene.fill_as_opened(step.text)}</p> {activity} }.into_any()
}

/// Brings something that is about to appear into the pane's view, and perhaps gives it the focus.
fn reveal(selector: &'static str, takes_focus: bool) {
    Scope::APP.next_frame(move || {
        if let [Some(page), Some(element)] = [".lesson-page", selector].map(find) {
            // `scrollIntoView` would also move a course page that the lesson is embedded in.
            let below = element.get_bounding_client_rect().top() - page.get_bounding_client_rect().top();
            page.scroll_by_with_x_and_y(0.0, below - MARGIN);
            if takes_focus {
                focus(&element, false);
            }
        }
    });
}

fn prediction(scene: Scene, prediction: &'static Prediction) -> AnyView {
    let answer = memo(move |_| scene.place.read_value().answer(&scene.bench.scenario.read()));
    let button = move |index: usize| {
        let choose = move |_| {
            scene.go(&|place, from| place.answered(from, prediction, index, BEFORE.get(untrack(language))));
            reveal(".lesson-result", true);
        };
        view! { <button type="button" class="button" on:click=choose>{say(prediction.choices[index].text)}</button> }
    };
    let result = move |answer: usize| {
        let (right, after) = scene.place.with_value(|place| (place.right_choices(prediction), place.after(prediction)));
        let is_right = right.contains(&answer);
        let line = |mark: &'static str, role: Phrase, index: usize| {
            view! {
                <p class="lesson-answer">
                    <span aria-hidden="true">{mark}</span>
                    <span class="visually-hidden">{say(role)} ": "</span>
                    {say(prediction.choices[index].text)}
                </p>
            }
        };
        view! {
            <div class="lesson-result" class:good=is_right>
                {(!is_right).then(|| line("✗", YOURS, answer))}
                {right.iter().map(|&index| line("✓", HAPPENS, index)).collect_view()}
                <p><strong>{say(if is_right { RIGHT } else { SURPRISE })}</strong> " " {move || scene.fill(prediction.explanation, &after)}</p>
            </div>
        }
    };
    (move || match answer.get() {
        Some(answer) => result(answer).into_any(),
        None => view! {
            <div class="lesson-choices" role="group" aria-label=say(YOUR_PREDICTION)>
                {(0..prediction.choices.len()).map(button).collect_view()}
            </div>
        }
        .into_any(),
    })
    .into_any()
}

fn task(scene: Scene, task: &'static Task) -> AnyView {
    let (now, shows_hint) = (scene.bench.scenario, RwSignal::new(false));
    // On its way out, the step may see the next one's scenario.
    let own = memo(move |last: Option<&Scenario>| match (now.get(), last) {
        (next, Some(last)) if next.bookmark() != last.bookmark() => last.clone(),
        (next, _) => next,
    });
    let progress = memo(move |_| scene.place.read_value().progress(task, &own.read()));
    let is_met = memo(move |_| progress.get() == Progress::Met);
    let feedback = memo(move |_| scene.place.read_value().feedback(task, progress.get(), &own.read(), language()));
    let success = memo(move |_| if is_met.get() { scene.fill(task.success, &own.read()) } else { String::new() });
    Effect::new(move || {
        if is_met.get() || progress.get() == Progress::Strayed {
            reveal(".lesson-result", false);
        }
    });
    let hint = move |_| {
        shows_hint.update(|shows| *shows = !*shows);
        reveal(".lesson-help", false);
    };
    view! {
        {announcer(Signal::derive(move || format!("{} {}", feedback.get(), success.get())))}
        <div class="lesson-result" class:good=is_met>
            <p><strong>{feedback}</strong> " " {success}</p>
        </div>
        <div class="lesson-help">
            <button type="button" class="quiet" aria-expanded=move || shows_hint.get().to_string() on:click=hint>{say(HINT)}</button>
            <button type="button" class="quiet" on:click=move |_| scene.go(&|place, from| place.solved(from, task.solution))>{say(SHOW_ME)}</button>
            <button type="button" class="quiet" on:click=move |_| scene.go(&Place::opened)>{say(RESTART)}</button>
        </div>
        <p class="lesson-hint" aria-live="polite">{move || shows_hint.get().then(|| scene.fill_as_opened(task.hint))}</p>
    }
    .into_any()
}
