//! A task's part of the form: the result, its goal, the sliders that may reach it, and the solution that was found.

use std::ops::Range;

use leptos::prelude::*;
use limiar_core::locale::format_number;
use limiar_lessons::{Facts, Fault, Report, measure_name, values_in_words};
use limiar_scenario::{Coded, Scenario};

use super::draft::Slot;
use super::fields::{ends, measure, step_text};
use super::form::sliders;
use crate::state::{language, memo, say};

limiar_core::phrases! {
    RESULT: "The result to control", "O resultado a controlar";
    AT_START: "{name}: {value} in the scene.", "{name}: {value} na cena.";
    GOAL: "Goal", "Meta";
    CAN_BE_MET: "✓ It can be met: “Show me” gives {values}.", "✓ É possível cumpri-la: “Ver a solução” dá {values}.";
    SHORTENED: "To make the goal easy to hit, the student’s slider will run from {low} to {high}.",
        "Para facilitar o acerto, o controle do aluno irá de {low} a {high}.";
    FROM_SCREEN: "Several sliders together meet it: take their values from the screen",
        "Vários controles juntos cumprem a meta: usar os valores que estão na tela";
    HINT: "Hint (optional)", "Dica (opcional)";
    SUCCESS: "Shown once it is done (optional)", "Mostrado ao cumprir a tarefa (opcional)";
}

pub fn fields(slot: Slot, report: Memo<Report>) -> AnyView {
    let deciding = memo(move |_| {
        let step = slot.get();
        (step.scene, step.measure)
    });
    let at_start = move || {
        let (scene, measure) = deciding.get();
        let scene = slot.draft.scene(&scene);
        let value = Facts { before: &scene, now: &scene }.write(&measure, language());
        AT_START.fill(language(), &[("name", &measure_name(&measure, scene.model(), language())), ("value", &value)])
    };
    let goal = memo(move |_| slot.get().goal);
    let set_goal = Callback::new(move |goal: Range<f64>| slot.change(&|step| step.goal = goal.clone()));
    let found = move || {
        let report = report.read();
        let solution = Some(&report.solution).filter(|solution| !solution.is_empty())?;
        let names: Vec<_> = Scenario::pairs_of(solution).into_iter().map(|(name, _)| name).collect();
        let values = values_in_words(&slot.draft.scene(solution), &names, language());
        let shortened = report.range.as_ref().and_then(|extent| extent.range).map(|range| {
            let [low, high] = [range.low, range.high].map(|end| format_number(end, 6, language()));
            SHORTENED.fill(language(), &[("low", &low), ("high", &high)])
        });
        Some(
            view! { <p class="writer-finding right">{CAN_BE_MET.fill(language(), &[("values", &values)])} " " {shortened}</p> },
        )
    };
    let needs_several = move || {
        slot.get().sliders.len() > 1 && report.read().faults.iter().any(|it| matches!(it, Fault::OutOfReach(_)))
    };
    let take_from_screen = move |_| {
        let screen = slot.draft.bench.scenario.get_untracked();
        let pair = |name: &String| Some((name.clone(), screen.slider_value(name)?.encode()));
        slot.change(&|step| {
            step.solution = Scenario::scene_of(&step.sliders.iter().filter_map(pair).collect::<Vec<_>>())
        });
    };
    view! {
        {measure(slot, RESULT)}
        <p class="writer-finding">{at_start}</p>
        <fieldset><legend>{say(GOAL)}</legend>{ends("goal".to_owned(), goal.into(), set_goal)}</fieldset>
        {sliders(slot)}
        {found}
        <button type="button" class="quiet" hidden=move || !needs_several() on:click=take_from_screen>{say(FROM_SCREEN)}</button>
        {step_text(slot, "step-hint", HINT, |step| &mut step.hint)}
        {step_text(slot, "step-success", SUCCESS, |step| &mut step.success)}
    }
    .into_any()
}
