//! Who counts as infected. A click on a state rewrites the model's `infected` line.

use leptos::prelude::*;
use limiar_core::analysis::Choice;
use limiar_core::{Model, Quantity};
use limiar_editor::{in_language, with_infected, with_values};
use limiar_scenario::{Origin, Scenario};

use crate::dom::focus_on;
use crate::state::{Scope, language, memo, say};
use crate::widgets::symbol;
use crate::workbench::{Bench, keep_place};

limiar_core::phrases! {
    INFECTED: "Infected:", "Infectados:";
    WHICH: "The infected states. Pressing one edits the model’s text.", "Os estados infectados. Clicar em um deles altera o texto do modelo.";
}

pub fn infected_choice(bench: Bench) -> AnyView {
    let model = bench.model();
    let infected = model.infected_states();
    // The equations need these, so taking one off the line would change nothing.
    let needed = memo(move |_| {
        let choices = bench.threshold.get().map(|found| found.choices).unwrap_or_default();
        choices.into_iter().find_map(|choice| if let Choice::Completed(states) = choice { Some(states) } else { None })
    });
    // A family whose elements are all infected, or none, is one button.
    let states = (0..model.states.len()).filter(|&state| !model.is_declared_parameter(Quantity::State(state)));
    let (ill, well): (Vec<_>, Vec<_>) = states.clone().partition(|state| infected.contains(state));
    let wholes = [model.by_family(&ill), model.by_family(&well)].concat();
    let shown_as = |state: usize| {
        Some(model.whole_of(Quantity::State(state))).filter(|it| wholes.contains(it)).unwrap_or(Quantity::State(state))
    };
    let is_first = |&state: &usize| shown_as(state) == Quantity::State(state) || model.first_of_family(state) == state;
    let button = |state: usize| {
        let is_on = infected.contains(&state);
        let wanted: Vec<usize> =
            states.clone().filter(|other| infected.contains(other) != (shown_as(*other) == shown_as(state))).collect();
        let is_last = wanted.is_empty();
        let press = move |_| {
            keep_place();
            bench.edit(None, |scenario| rewrite(scenario, &wanted));
            Scope::APP.next_frame(move || focus_on(&format!(".infected-choice [data-state=\"{state}\"]")));
        };
        let is_fixed = move || is_last || needed.read().iter().flatten().any(|&other| other == state);
        view! {
            <button type="button" class="toggle" data-state=state aria-pressed=is_on.to_string() disabled=is_fixed on:click=press>
                {symbol(&model.variable(shown_as(state)).symbol)}
            </button>
        }
    };
    view! {
        <div class="infected-choice" role="group" aria-label=say(WHICH) title=say(WHICH)>
            <span class="caption">{say(INFECTED)}</span>
            {states.clone().filter(is_first).map(button).collect_view()}
        </div>
    }
    .into_any()
}

fn rewrite(scenario: &mut Scenario, infected: &[usize]) {
    let model = scenario.model();
    let text = match scenario.origin() {
        Origin::Own(_) => model.text().to_owned(),
        _ => in_language(&with_values(scenario.base()), untrack(language)),
    };
    let names: Vec<_> = model.by_family(infected).iter().map(|&it| model.variable(it).name.as_str()).collect();
    if let Ok(model) = Model::parse(&with_infected(&text, &names)) {
        *scenario = scenario.retyped(model);
    }
}
