//! What a step of a lesson says, and what it asks of the student: a prediction, a task or an answer in words.

use leptos::prelude::*;
use limiar_catalog::lessons::plan::{Kind, MOST_CHARACTERS};
use limiar_core::locale::{Phrase, Text};
use limiar_lessons::{Answer, OpenStep, Progress};
use limiar_scenario::{Scenario, keys};

use super::pane::place_of;
use super::record::Record;
use crate::dom::{find, focus};
use crate::state::{Router, Scope, language, memo, say};
use crate::workbench::Bench;
use crate::workbench::announcer::announcer;

/// In pixels, above what is scrolled to.
const MARGIN: f64 = 4.0;

limiar_core::phrases! {
    YOUR_PREDICTION: "Your prediction", "Sua previsão";
    YOUR_ANSWER: "Your answer", "Sua resposta";
    FIRST_STANDS: "Your answer sheet keeps your first choice.", "Na folha de respostas fica a sua primeira escolha.";
    UNDECIDED: "The model’s result fits no single choice.", "O resultado do modelo não corresponde a uma única alternativa.";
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
    pub open: StoredValue<OpenStep>,
    pub record: Record,
}

impl Scene {
    fn go(self, to: &dyn Fn(&OpenStep, &Scenario) -> Scenario) {
        let open = self.open.get_value();
        self.bench.edit(None, |scenario| *scenario = to(&open, scenario));
    }

    /// What a class answers on the teacher's screen is nobody's answer.
    fn is_recording(self) -> bool {
        self.bench.scenario.read_untracked().get(keys::PRESENT) != Some(true)
    }

    fn answer(self) -> Answer {
        if self.is_recording() {
            self.record.answers().of_step(self.open.read_value().index)
        } else {
            Answer::default()
        }
    }

    fn note(self, change: &dyn Fn(&mut Answer)) {
        if self.is_recording() {
            self.record.change_step(self.open.read_value().index, change);
        }
    }

    /// The scenario while it is this step's. On its way out, a step may see the next one's.
    fn own(self) -> Memo<Scenario> {
        let now = self.bench.scenario;
        memo(move |last: Option<&Scenario>| match (now.get(), last) {
            (next, Some(last)) if place_of(&next) != place_of(last) => last.clone(),
            (next, _) => next,
        })
    }

    /// Calls `note` with what is on screen whenever the student has changed it: `None` once it is as it opened.
    fn on_change(self, own: Memo<Scenario>, note: impl Fn(Option<String>) + 'static) {
        Effect::new(move |last: Option<()>| {
            let scene = Some(own.read().scene()).filter(|scene| *scene != self.open.read_value().scene.scene());
            if last.is_some() {
                untrack(|| note(scene));
            }
        });
    }
}

pub fn view(scene: Scene) -> AnyView {
    let router = Router::get();
    // A step that was answered before opens as it was left.
    Effect::new(move || {
        let (open, answer) = (scene.open.get_value(), scene.answer());
        router.amend(&mut |scenario| {
            if *scenario == open.opened(scenario) {
                *scenario = open.resumed(scenario, &answer, untrack(language));
            }
        });
    });
    let kind = scene.open.read_value().step.kind;
    let activity = match kind {
        Kind::Prediction => prediction(scene),
        Kind::Task => task(scene),
        Kind::Question => question(scene),
        _ => ().into_any(),
    };
    let text = move || scene.open.with_value(|open| open.filled(&open.step.text, language()));
    view! { <p id="lesson-text">{text}</p> {activity} }.into_any()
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

fn prediction(scene: Scene) -> AnyView {
    let own = scene.own();
    let answer = memo(move |_| scene.open.read_value().answer(&own.read()));
    let count = scene.open.read_value().step.choices.len();
    let words = move |index: usize| move || scene.open.read_value().step.choices[index].text.get(language()).to_owned();
    let button = move |index: usize| {
        let choose = move |_| {
            scene.note(&|answer| answer.choice = answer.choice.or(Some(index)));
            scene.go(&|open, from| open.answered(from, index, untrack(language)));
            reveal(".lesson-result", true);
        };
        view! { <button type="button" class="button" on:click=choose>{words(index)}</button> }
    };
    let result = move |answer: usize| {
        let right =
            Some(scene.open.read_value().right_choices()).filter(|right| right.len() == 1).map(|right| right[0]);
        let (is_right, is_wrong) =
            (right == Some(answer), answer < count && right.is_some_and(|right| right != answer));
        let line = |mark: &'static str, role: Phrase, index: usize| {
            view! {
                <p class="lesson-answer">
                    <span aria-hidden="true">{mark}</span>
                    <span class="visually-hidden">{say(role)} ": "</span>
                    {words(index)}
                </p>
            }
        };
        let verdict = [(is_right, RIGHT), (is_wrong, SURPRISE), (right.is_none(), UNDECIDED)]
            .into_iter()
            .find(|(applies, _)| *applies);
        let is_second = scene.answer().choice.is_some_and(|first| first != answer);
        view! {
            <div class="lesson-result" class:good=is_right>
                {is_wrong.then(|| line("✗", YOURS, answer))}
                {right.map(|index| line("✓", HAPPENS, index))}
                <p><strong>{verdict.map(|(_, phrase)| say(phrase))}</strong> " " {move || scene.open.read_value().explanation(language())}</p>
                {is_second.then(|| view! { <p class="caption">{say(FIRST_STANDS)}</p> })}
            </div>
        }
    };
    (move || match answer.get() {
        Some(answer) => result(answer).into_any(),
        None => view! {
            <div class="lesson-choices" role="group" aria-label=say(YOUR_PREDICTION)>{(0..count).map(button).collect_view()}</div>
        }
        .into_any(),
    })
    .into_any()
}

fn task(scene: Scene) -> AnyView {
    let (own, shows_hint) = (scene.own(), RwSignal::new(false));
    let step = scene.open.read_value().step.clone();
    let fill = move |text: &Text, now: &Scenario| {
        scene.open.read_value().facts(now).fill_text(text.get(language()), language())
    };
    let progress = memo(move |_| scene.open.read_value().progress(&own.read()));
    let is_met = memo(move |_| progress.get() == Progress::Met);
    let feedback = memo(move |_| scene.open.read_value().feedback(progress.get(), &own.read(), language()));
    let success = memo(move |_| if is_met.get() { fill(&step.success, &own.read()) } else { String::new() });
    Effect::new(move || {
        if is_met.get() || progress.get() == Progress::Strayed {
            reveal(".lesson-result", false);
        }
    });
    // A task that is done stays done on the sheet, wherever the slider wanders afterwards.
    let was_met =
        scene.open.with_value(|open| open.progress(&open.resumed(&open.scene, &scene.answer(), untrack(language))));
    let was_met = StoredValue::new(was_met == Progress::Met);
    scene.on_change(own, move |now| {
        if is_met.get() || !was_met.get_value() {
            was_met.set_value(is_met.get());
            scene.note(&|answer| answer.scene.clone_from(&now));
        }
    });
    let toggle_hint = move |_| {
        shows_hint.update(|shows| *shows = !*shows);
        reveal(".lesson-help", false);
    };
    let show = move |_| {
        scene.note(&|answer| answer.was_shown |= !was_met.get_value());
        scene.go(&OpenStep::solved);
    };
    let hint = move || scene.open.with_value(|open| open.filled(&open.step.hint, language()));
    view! {
        {announcer(Signal::derive(move || format!("{} {}", feedback.get(), success.get())))}
        <div class="lesson-result" class:good=is_met>
            <p><strong>{feedback}</strong> " " {success}</p>
        </div>
        <div class="lesson-help">
            <button type="button" class="quiet" hidden=step.hint.original.is_empty() aria-expanded=move || shows_hint.get().to_string() on:click=toggle_hint>{say(HINT)}</button>
            <button type="button" class="quiet" hidden=step.solution.is_empty() on:click=show>{say(SHOW_ME)}</button>
            <button type="button" class="quiet" on:click=move |_| scene.go(&OpenStep::opened)>{say(RESTART)}</button>
        </div>
        <p class="lesson-hint" aria-live="polite">{move || shows_hint.get().then(hint)}</p>
    }
    .into_any()
}

fn question(scene: Scene) -> AnyView {
    scene.on_change(scene.own(), move |now| scene.note(&|answer| answer.scene.clone_from(&now)));
    let write = move |event| scene.note(&|answer| answer.text = event_target_value(&event));
    view! {
        <label class="field lesson-words">
            {say(YOUR_ANSWER)}
            <textarea name="answer" rows="4" maxlength=MOST_CHARACTERS prop:value=scene.answer().text on:input=write />
        </label>
    }
    .into_any()
}
