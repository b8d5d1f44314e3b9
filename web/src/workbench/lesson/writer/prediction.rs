//! A prediction's part of the form: what changes, the result that is asked about, and the choices.

use std::ops::Range;

use leptos::prelude::*;
use limiar_catalog::lessons::plan::{ANY, Choice, MOST_CHARACTERS, MOST_CHOICES, MOST_SLIDERS};
use limiar_core::locale::Text;
use limiar_lessons::{RELATIVE, Report, set_relative};
use limiar_scenario::{Coded, Scenario, keys};

use super::draft::Slot;
use super::fields::{ends, measure, step_text, typed};
use super::form::sliders;
use crate::state::{language, memo, say};
use crate::widgets::{Icon, IconButton, NumberField};
use crate::workbench::presenter::{all_sliders, slider_name};

/// The names that change, each with its new value.
type Pairs = Vec<(String, String)>;

limiar_core::phrases! {
    CHANGE: "What changes once the student has chosen", "O que muda depois que o aluno escolhe";
    VALUE: "The value that changes", "Valor que muda";
    NEW_VALUE: "Its new value", "Novo valor";
    ANOTHER: "Change another value too", "Mudar mais um valor";
    KEEP: "Do not change this value", "Não mudar este valor";
    RESULT: "The result to predict", "O resultado a prever";
    CHOICES: "Choices", "Alternativas";
    DECIDES: "The model marks the right one: that whose range holds the result. It cannot read your words: see that each describes its range.",
        "O modelo marca a certa: aquela cujo intervalo contém o resultado. Ele não lê o texto: veja se cada alternativa descreve o seu intervalo.";
    RANGES: "The ranges are in", "Os intervalos são em";
    MULTIPLES: "multiples of the result before (1 = no change)", "múltiplos do resultado anterior (1 = igual)";
    UNITS: "the result’s own units", "unidades do próprio resultado";
    CHOICE: "Choice {number}", "Alternativa {number}";
    RIGHT: "✓ the right one", "✓ a certa";
    ADD: "Add a choice", "Adicionar alternativa";
    REMOVE: "Remove this choice", "Remover esta alternativa";
    EXPLANATION: "Explanation, shown afterwards (optional)", "Explicação, mostrada depois (opcional)";
}

pub fn fields(slot: Slot, report: Memo<Report>) -> AnyView {
    let deciding = memo(move |_| {
        let step = slot.get();
        (step.scene, step.change, step.measure)
    });
    let outcome = move || {
        deciding.with(|_| ());
        slot.draft.opened(&slot.now()).outcome(language())
    };
    view! {
        {changes(slot)}
        {measure(slot, RESULT)}
        <p class="writer-finding">{outcome}</p>
        {choices(slot, report)}
        {step_text(slot, "step-explanation", EXPLANATION, |step| &mut step.explanation)}
        {sliders(slot)}
    }
    .into_any()
}

fn changes(slot: Slot) -> AnyView {
    let pairs = memo(move |_| Scenario::pairs_of(&slot.get().change));
    let change = move |edit: &dyn Fn(&mut Pairs)| {
        let mut pairs = pairs.get_untracked();
        edit(&mut pairs);
        slot.change(&|step| {
            step.change = Scenario::scene_of(&pairs);
            // Afterwards the student plays with what was changed.
            let changed = pairs
                .iter()
                .map(|(name, _)| name.clone())
                .filter(|name| !name.starts_with('.') || name == keys::STEP.name);
            step.sliders = changed.take(MOST_SLIDERS).collect();
        });
    };
    let as_it_is = move |name: String| {
        let value = slot.scene().slider_value(&name).unwrap_or_default();
        (name, value.encode())
    };
    let inputs = move || {
        let scene = slot.scene();
        all_sliders(&scene).into_iter().filter(move |name| scene.slider_value(name).is_some())
    };
    let unused = move || inputs().find(|name| pairs.read().iter().all(|(used, _)| used != name));
    let row = move |(index, name): (usize, String)| {
        let model = slot.draft.bench.model();
        let others =
            inputs().filter(|other| *other != name && pairs.read_untracked().iter().all(|(used, _)| used != other));
        let option = |name: String| {
            let model = model.clone();
            let value = name.clone();
            view! { <option value=value>{move || slider_name(&model, &name)}</option> }
        };
        let options = [name.clone()].into_iter().chain(others).map(option).collect_view();
        let choose = move |event| {
            change(&|pairs| {
                pairs.get_mut(index).into_iter().for_each(|pair| *pair = as_it_is(event_target_value(&event)))
            })
        };
        let text = move || pairs.read().get(index).map(|(_, text)| text.clone()).unwrap_or_default();
        let commit = Callback::new(move |value: f64| {
            change(&|pairs| pairs.get_mut(index).into_iter().for_each(|pair| pair.1 = value.encode()));
            Ok(())
        });
        // A lesson from a file may also change a setting, such as the method.
        let value = match f64::decode(&untrack(text)) {
            Some(first) => {
                let (label, value) = (
                    Signal::derive(|| NEW_VALUE.fill(language(), &[])),
                    Signal::derive(move || f64::decode(&text()).unwrap_or(first)),
                );
                view! { <NumberField name=format!("change-{}", index + 1) label value commit /> }.into_any()
            }
            None => view! { <span>{text}</span> }.into_any(),
        };
        view! {
            <div class="writer-change">
                <select aria-label=say(VALUE) on:change=choose>{options}</select>
                <span aria-hidden="true">"→"</span>
                {value}
                <IconButton icon=Icon::CLOSE label=KEEP action=move || change(&|pairs| _ = pairs.drain(index..pairs.len().min(index + 1))) />
            </div>
        }
    };
    let names = move || pairs.get().into_iter().map(|(name, _)| name).enumerate().collect::<Vec<_>>();
    view! {
        <fieldset>
            <legend>{say(CHANGE)}</legend>
            <For each=names key=Clone::clone children=row />
            <button type="button" class="quiet" hidden=move || unused().is_none() on:click=move |_| change(&|pairs| pairs.extend(untrack(unused).map(as_it_is)))>
                "+ " {say(ANOTHER)}
            </button>
        </fieldset>
    }
    .into_any()
}

fn choices(slot: Slot, report: Memo<Report>) -> AnyView {
    let count = memo(move |_| slot.get().choices.len());
    let row = move |(index, _): (usize, usize)| {
        let change =
            move |edit: &dyn Fn(&mut Choice)| slot.change(&|step| step.choices.get_mut(index).map_or((), edit));
        let range = memo(move |_| slot.get().choices.get(index).map_or(ANY, |choice| choice.range.clone()));
        let set_range = Callback::new(move |range: Range<f64>| change(&|choice| choice.range = range.clone()));
        let words = slot.now().choices.get(index).map(|choice| choice.text.get(untrack(language)).to_owned());
        let is_right = move || report.read().right_choices.contains(&index);
        let remove = move || slot.change(&|step| _ = step.choices.drain(index..step.choices.len().min(index + 1)));
        view! {
            <div class="writer-choice" class:right=is_right>
                <input
                    type="text"
                    maxlength=MOST_CHARACTERS
                    aria-label=move || CHOICE.fill(language(), &[("number", &(index + 1).to_string())])
                    prop:value=words
                    on:input=move |event| change(&|choice| choice.text = typed(&event))
                />
                <IconButton icon=Icon::CLOSE label=REMOVE action=remove />
                {ends(format!("choice-{}", index + 1), range.into(), set_range)}
                <strong hidden=move || !is_right()>{say(RIGHT)}</strong>
            </div>
        }
    };
    let is_relative = slot.now().measure.starts_with(RELATIVE);
    let choose_units = move |event| {
        let scene = slot.scene();
        slot.change(&|step| set_relative(step, event_target_value(&event) == "multiples", &scene));
    };
    let add = move |_| slot.change(&|step| step.choices.push(Choice::new(ANY, Text::default())));
    view! {
        <fieldset>
            <legend>{say(CHOICES)}</legend>
            <p class="caption">{say(DECIDES)}</p>
            <label class="field">
                {say(RANGES)}
                <select name="ranges" on:change=choose_units>
                    <option value="multiples" selected=is_relative>{say(MULTIPLES)}</option>
                    <option value="units" selected=!is_relative>{say(UNITS)}</option>
                </select>
            </label>
            // Rows are made anew when one is added or removed, since their texts then move up.
            <For each=move || (0..count.get()).map(move |index| (index, count.get())) key=|key| *key children=row />
            <button type="button" class="quiet" hidden=move || { count.get() >= MOST_CHOICES } on:click=add>"+ " {say(ADD)}</button>
        </fieldset>
    }
    .into_any()
}
