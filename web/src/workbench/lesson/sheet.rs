//! A student's answer sheet: a page to print, whose link carries the lesson and the answers.

use leptos::prelude::*;
use limiar_catalog::lessons::plan::Kind;
use limiar_core::locale::Phrase;
use limiar_lessons::{Answers, Entry, LessonError, Mark, OpenLesson};
use limiar_plots::to_svg;
use limiar_scenario::{Address, Scenario};

use super::kept::title_of;
use super::pane::STEP;
use crate::state::{Router, Scope, language, memo, say};
use crate::widgets::{Dialog, Header, add_chore, shared_link};
use crate::workbench::share::link_to;

limiar_core::phrases! {
    SHEET: "Answer sheet", "Folha de respostas";
    NAME: "Name", "Nome";
    MODEL: "Model", "Modelo";
    SEND: "Send as a link", "Enviar como link";
    OPENS: "Whoever opens this link sees this sheet. Nothing is sent until you send the link yourself.",
        "Quem abrir este link vê esta folha. Nada é enviado até que você mesmo envie o link.";
    PRINT: "Print or save as PDF", "Imprimir ou salvar como PDF";
    TO_LESSON: "Go to the lesson", "Ir para a lição";
    ANSWER: "Answer", "Resposta";
    SEE: "Open with these values", "Abrir com estes valores";
    PREDICTIONS: "Predictions right: {done} of {count}.", "Previsões certas: {done} de {count}.";
    TASKS: "Tasks done without the solution: {done} of {count}.", "Tarefas cumpridas sem ver a solução: {done} de {count}.";
    QUESTIONS: "Open questions answered: {done} of {count}.", "Perguntas abertas respondidas: {done} de {count}.";
    UNANSWERED: "No answer", "Sem resposta";
    RIGHT: "✓ Right", "✓ Certa";
    WRONG: "✗ Wrong", "✗ Errada";
    MET: "✓ Done", "✓ Cumprida";
    SHOWN: "Done after seeing the solution", "Cumprida depois de ver a solução";
    UNMET: "✗ Not done", "✗ Não cumprida";
    ANSWERED: "Answered", "Respondida";
}

pub fn sheet() -> AnyView {
    let address = Router::get().address();
    let scenario = memo(move |last: Option<&Option<Scenario>>| match &*address.read() {
        Address::Bench(scenario) if scenario.shows_answer_sheet() => Some(Scenario::clone(scenario)),
        _ => last.cloned().flatten(),
    });
    let page = |scenario: Scenario| {
        let found = OpenLesson::of(&scenario).and_then(|lesson| Ok((lesson, Answers::of(&scenario)?)));
        found.map_or_else(broken, |(lesson, answers)| filled(lesson, answers, scenario))
    };
    view! { <Header /> <For each=move || scenario.get() key=Scenario::fragment children=page /> }.into_any()
}

fn broken(error: LessonError) -> AnyView {
    view! { <main class="page lost"><h1>{say(SHEET)}</h1><p role="alert">{move || error.message(language())}</p></main> }.into_any()
}

fn filled(lesson: OpenLesson, answers: Answers, scenario: Scenario) -> AnyView {
    let (plan, name) = (StoredValue::new(lesson.plan().clone()), answers.name.trim().to_owned());
    let back = lesson.step(0).opened(&scenario).fragment();
    let entries = RwSignal::new(Vec::<(usize, Entry)>::new());
    let is_whole = RwSignal::new(false);
    // Each step takes a few runs, so they are added one at a time.
    Effect::new(move || {
        let (lesson, answers, language) = (lesson.clone(), answers.clone(), language());
        let mut indices = 0..lesson.plan().steps.len();
        entries.set(Vec::new());
        let next = move || {
            let index = indices.next();
            is_whole.set(index.is_none());
            let entry = lesson.step(index?).entry(&answers.of_step(index?), language);
            entries.write().extend(index.zip(entry));
            Some(())
        };
        add_chore(Scope::current(), Box::new(next));
    });
    let tally = move |(kind, phrase): (Kind, Phrase)| {
        let entries = entries.read();
        let marks: Vec<_> = entries
            .iter()
            .filter(|(index, _)| plan.read_value().steps[*index].kind == kind)
            .map(|(_, it)| it.mark)
            .collect();
        let is_done = |mark: &&Mark| {
            matches!(mark, Mark::Right | Mark::Met) || (kind == Kind::Question && **mark == Mark::Answered)
        };
        let [done, count] = [marks.iter().filter(is_done).count(), marks.len()].map(|number| number.to_string());
        (!marks.is_empty()).then(|| phrase.fill(language(), &[("done", &done), ("count", &count)]))
    };
    let tallies = move || {
        let kinds = [(Kind::Prediction, PREDICTIONS), (Kind::Task, TASKS), (Kind::Question, QUESTIONS)];
        kinds.into_iter().filter(|_| is_whole.get()).filter_map(tally).collect::<Vec<_>>().join(" ")
    };
    let section = move |(index, entry): (usize, Entry)| {
        let title = plan.read_value().steps[index].title.get(untrack(language)).to_owned();
        step(index, title, entry)
    };
    let (link, is_sending) = (link_to(&scenario, false), RwSignal::new(false));
    let model = scenario.model().title.clone().map(|title| {
        view! { <dt>{say(MODEL)}</dt><dd>{move || title.get(language()).to_owned()}</dd> }
    });
    view! {
        <main class="page answer-sheet" aria-busy=move || (!is_whole.get()).to_string()>
            <p class="caption">{say(SHEET)}</p>
            <h1>{move || title_of(&plan.read_value()).to_owned()}</h1>
            <dl><dt>{say(NAME)}</dt><dd class="student">{name}</dd>{model}</dl>
            <p class="tallies">{tallies}</p>
            <div class="dialog-actions">
                <button type="button" class="button primary" aria-haspopup="dialog" on:click=move |_| is_sending.set(true)>{say(SEND)}</button>
                <button type="button" class="button" on:click=|_| _ = window().print()>{say(PRINT)}</button>
                <a href=back>{say(TO_LESSON)}</a>
            </div>
            <Dialog title=SEND name="send" open=is_sending>{shared_link(&link, OPENS)}</Dialog>
            <For each=move || entries.get() key=|(index, entry)| (*index, entry.question.clone(), entry.values.clone(), untrack(language)) children=section />
        </main>
    }
    .into_any()
}

fn step(index: usize, title: String, entry: Entry) -> AnyView {
    let mark = match entry.mark {
        Mark::Right => RIGHT,
        Mark::Wrong => WRONG,
        Mark::Met => MET,
        Mark::Shown => SHOWN,
        Mark::Unmet => UNMET,
        Mark::Answered => ANSWERED,
        _ => UNANSWERED,
    };
    let number = move || STEP.fill(language(), &[("step", &(index + 1).to_string())]);
    let link = entry.scenario.map(|mut scenario| {
        limiar_lessons::leave(&mut scenario);
        view! { <a href=scenario.fragment()>{say(SEE)}</a> }
    });
    let is_answered = entry.mark != Mark::Unanswered;
    view! {
        <section class="sheet-step">
            <div>
                <h2>{number} {(!title.is_empty()).then(|| format!(": {title}"))}</h2>
                <p class="words">{entry.question}</p>
                <div class="lesson-result" class:good=matches!(entry.mark, Mark::Right | Mark::Met)>
                    <strong class="mark">{say(mark)}</strong>
                    <p class="words" hidden=!is_answered><span class="visually-hidden">{say(ANSWER)} ": "</span>{entry.answer}</p>
                    <p class="caption">{entry.comment}</p>
                </div>
                <p class="caption sheet-values">{entry.values.clone()} " " {link}</p>
            </div>
            {entry.plot.map(|plot| view! { <div class="sheet-plot" role="img" aria-label=entry.values inner_html=to_svg(&plot) /> })}
        </section>
    }
    .into_any()
}
