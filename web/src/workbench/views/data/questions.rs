//! What is open, with a button for each answer, and the answers that have been given.

use leptos::prelude::*;
use limiar_data::{DataError, Doubt, ExtractError, Reply};

use super::store::{self, DATA};
use super::study::Study;
use crate::state::{language, memo, say};

/// With more choices than these, there is a search box.
const FEW: usize = 8;
const MOST_SHOWN: usize = 60;

limiar_core::phrases! {
    SEARCH: "Search", "Buscar";
    MORE: "{count} more. Type to find them.", "Há mais {count}. Digite para encontrá-las.";
    NONE_FOUND: "None has that in its name.", "Nenhum nome contém esse texto.";
    TIME_IS: "Time: {name}", "Tempo: {name}";
    CHANGE: "Change", "Mudar";
    CHANGE_THIS: "Change: {answer}", "Mudar: {answer}";
}

pub fn frame(message: String, answers: AnyView) -> AnyView {
    view! { <div class="notice data-question"><p role="alert">{message}</p>{answers}</div> }.into_any()
}

pub fn answer_button(label: String, is_suggested: bool, take: Callback<()>) -> AnyView {
    view! { <button type="button" class="button" class:primary=is_suggested on:click=move |_| take.run(())>{label}</button> }.into_any()
}

pub fn trouble(error: &ExtractError) -> AnyView {
    let answers = match error {
        ExtractError::Data(DataError::Open(question)) => {
            let button = |(answer, label): (limiar_data::Answer, String)| {
                answer_button(
                    label,
                    false,
                    Callback::new(move |()| store::change(&|data| data.set.choices.take(answer.clone()))),
                )
            };
            question.answers(language()).into_iter().map(button).collect_view().into_any()
        }
        ExtractError::Open(doubt) => replies(doubt),
        _ => ().into_any(),
    };
    frame(error.message(language()), answers)
}

fn reply_button(reply: Reply, is_suggested: bool) -> AnyView {
    let label = reply.label(language());
    answer_button(
        label,
        is_suggested,
        Callback::new(move |()| store::change(&|data| data.selection.take(reply.clone()))),
    )
}

fn replies(doubt: &Doubt) -> AnyView {
    let suggestion = doubt.suggestion();
    let others = doubt.replies().into_iter().map(|reply| reply_button(reply.clone(), suggestion == Some(reply)));
    let listed = doubt.listed();
    let choices = (!listed.is_empty()).then(|| searchable(listed));
    view! { {choices} {others.collect_view()} }.into_any()
}

fn searchable(all: Vec<Reply>) -> AnyView {
    let search = RwSignal::new(String::new());
    let has_box = all.len() > FEW;
    let found =
        memo(move |_| all.iter().filter(|it| it.is_found_by(&search.read(), language())).cloned().collect::<Vec<_>>());
    let take_the_only = move |event: web_sys::KeyboardEvent| {
        if let ([reply], "Enter") = (&found.get_untracked()[..], event.key().as_str()) {
            store::change(&|data| data.selection.take(reply.clone()));
        }
    };
    let rest = move || match found.read().len() {
        0 => NONE_FOUND.get(language()).to_owned(),
        1..=MOST_SHOWN => String::new(),
        count => MORE.fill(language(), &[("count", &(count - MOST_SHOWN).to_string())]),
    };
    view! {
        {has_box.then(|| view! {
            <input type="text" name=".search" aria-label=say(SEARCH) placeholder=say(SEARCH) autocomplete="off" on:input=move |event| search.set(event_target_value(&event)) on:keydown=take_the_only />
        })}
        <div class="data-choices">
            {move || found.read().iter().take(MOST_SHOWN).map(|reply| reply_button(reply.clone(), false)).collect_view()}
            <span role="status">{rest}</span>
        </div>
    }
    .into_any()
}

/// Each can be taken back, which asks its question again.
pub fn given(study: Study) -> AnyView {
    let replies = memo(move |_| {
        let selection = DATA.read().as_ref()?.selection.clone();
        Some(study.extract().map_or_else(|| selection.replies(), |extract| extract.replies_used(&selection)))
    });
    let answer = |summary: String, reopen: Callback<()>| {
        let label = CHANGE_THIS.fill(language(), &[("answer", &summary)]);
        view! { <li><span>{summary}</span><button type="button" class="quiet" aria-label=label on:click=move |_| reopen.run(())>{say(CHANGE)}</button></li> }
    };
    let item = move |reply: Reply| {
        answer(reply.summary(language()), Callback::new(move |()| store::change(&|data| data.selection.reopen(&reply))))
    };
    let time = move || {
        let summary = TIME_IS.fill(language(), &[("name", study.choices.read().reading.time.as_ref()?)]);
        Some(answer(summary, Callback::new(|()| store::change(&|data| data.set.choices.reading.time = None))))
    };
    view! { <ul class="data-given">{time} {move || replies.get().into_iter().flatten().map(item).collect_view()}</ul> }
        .into_any()
}
