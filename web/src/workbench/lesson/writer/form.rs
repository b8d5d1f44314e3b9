//! The form of the open step: its scene, its kind and texts, its sliders, and what the check says of it.

use leptos::prelude::*;
use limiar_catalog::lessons::plan::{Kind, MOST_SLIDERS};
use limiar_core::locale::{Phrase, Text};
use limiar_lessons::{Fault, Report, set_kind, values_in_words};
use limiar_scenario::{Scenario, keys};

use super::draft::Slot;
use super::fields::{line, step_text};
use super::{Opened, prediction, task};
use crate::state::{language, memo, say};
use crate::widgets::{Icon, IconButton, Toggle};
use crate::workbench::presenter::{all_sliders, panels, slider_name};
use crate::workbench::tabs::open_tab;

const KINDS: [Kind; 4] = [Kind::Text, Kind::Prediction, Kind::Task, Kind::Question];

limiar_core::phrases! {
    KIND: "Kind of step", "Tipo de passo";
    TITLE: "Title (optional)", "Título (opcional)";
    TEXT: "What the student reads", "O que o aluno lê";
    QUESTION: "The question", "A pergunta";
    TASK: "What the student must do", "O que o aluno deve fazer";
    BLANKS: "{r0} in a text becomes the value of R₀, and {name} that of {symbol}.",
        "Em um texto, {r0} vira o valor do R₀, e {name}, o de {symbol}.";
    SCENE: "Scene: {tab}, with {values}.", "Cena: {tab}, com {values}.";
    SHOW: "Show the scene", "Mostrar a cena";
    RETAKE: "Replace it with the screen", "Trocar pelo que está na tela";
    SLIDERS: "Sliders for the student: {names}", "Controles para o aluno: {names}";
    NONE: "none", "nenhum";
    PANEL: "Of this tab, show", "Desta aba, mostrar";
    EVERYTHING: "everything", "tudo";
    EARLIER: "Move this step up", "Mover este passo para cima";
    LATER: "Move this step down", "Mover este passo para baixo";
    DELETE: "Delete this step", "Apagar este passo";
    SURE: "Press again to delete", "Clique de novo para apagar";
}

pub fn kind_name(kind: Kind) -> Phrase {
    match kind {
        Kind::Prediction => Phrase::new("Prediction", "Previsão"),
        Kind::Task => Phrase::new("Task", "Tarefa"),
        Kind::Question => Phrase::new("Open question", "Pergunta aberta"),
        _ => Phrase::new("Text", "Texto"),
    }
}

pub fn form(slot: Slot, opened: Opened) -> AnyView {
    let kind = memo(move |_| slot.get().kind);
    let toggle = move |choice: Kind| {
        let choose = move |_: bool| {
            let scene = slot.scene();
            slot.change(&|step| set_kind(step, choice, &scene, untrack(language)));
        };
        view! { <Toggle label=kind_name(choice) is_on=Signal::derive(move || kind.get() == choice) set=choose /> }
    };
    // The last one stays while the next is made, so that the form does not flicker at every key.
    let report = memo(move |last: Option<&Report>| slot.draft.report(slot.index).or(last.cloned()).unwrap_or_default());
    let of_kind = move |kind: Kind| {
        let (label, rest) = match kind {
            Kind::Prediction => (QUESTION, prediction::fields(slot, report)),
            Kind::Task => (TASK, task::fields(slot, report)),
            Kind::Question => (QUESTION, sliders(slot)),
            _ => (TEXT, sliders(slot)),
        };
        view! { {step_text(slot, "step-text", label, |step| &mut step.text)} {rest} }
    };
    let faults = move || {
        let model = slot.draft.bench.model();
        report
            .read()
            .faults
            .iter()
            // A step that was just added has no text, which its heading says more quietly.
            .filter(|fault| **fault != Fault::NoText)
            .map(|fault| view! { <p class="notice">{fault.message(&model, language())}</p> })
            .collect_view()
    };
    let set_title = Callback::new(move |text: Text| slot.change(&|step| step.title = text.clone()));
    view! {
        <div class="writer-form">
            {scene(slot)}
            <div class="writer-kinds" role="group" aria-label=say(KIND)>{KINDS.map(toggle)}</div>
            {line("step-title", TITLE, &slot.now().title, set_title)}
            <For each=move || [kind.get()] key=|kind| kind_name(*kind).en children=of_kind />
            <div class="writer-faults" role="status">{faults}</div>
            <p class="caption">{move || blanks_hint(&slot.scene())}</p>
            {order(slot, opened)}
        </div>
    }
    .into_any()
}

fn blanks_hint(scene: &Scenario) -> Option<String> {
    let variable = scene.model().variable(scene.model().inputs().next()?);
    let blanks = [("r0", "{r0}"), ("name", &format!("{{{}}}", variable.name)), ("symbol", &variable.symbol.plain())];
    Some(BLANKS.fill(language(), &blanks))
}

fn scene(slot: Slot) -> AnyView {
    let bench = slot.draft.bench;
    let text = memo(move |_| slot.get().scene);
    let scene = memo(move |_| slot.draft.scene(&text.read()));
    // The panel and a slider's range are the lesson's alone, so the screen never has them.
    let plain = move || {
        let mut plain = scene.get();
        limiar_lessons::leave(&mut plain);
        plain
    };
    let is_on_screen = memo(move |_| bench.scenario.read().scene() == plain().scene());
    let words = move || {
        let scene = scene.read();
        SCENE.fill(
            language(),
            &[("tab", open_tab(&scene).name.get(language())), ("values", &values_in_words(&scene, &[], language()))],
        )
    };
    let show = move |_| {
        let mut shown = untrack(plain);
        bench.edit(None, |scenario| {
            shown.set(keys::WRITE, scenario.get(keys::WRITE));
            shown.set(keys::DRAFT, scenario.get(keys::DRAFT));
            scenario.clone_from(&shown);
        });
    };
    let retake = move |_| slot.change(&|step| step.scene = bench.scenario.read_untracked().scene());
    view! {
        <div class="writer-scene">
            <p>{words}</p>
            <div hidden=is_on_screen>
                <button type="button" class="quiet" on:click=show>{say(SHOW)}</button>
                <button type="button" class="quiet" on:click=retake>{say(RETAKE)}</button>
            </div>
            {move || is_on_screen.get().then(|| untrack(|| panel_choice(slot)))}
        </div>
    }
    .into_any()
}

/// A phone has room for one panel, so a step that speaks of one can show it alone.
fn panel_choice(slot: Slot) -> Option<AnyView> {
    let scene = slot.scene();
    // The curves have a switch of their own.
    scene.get(keys::VIEW)?;
    let panels = panels().filter(|panels| panels.len() > 1)?;
    let option = |(name, title): (String, String)| {
        view! { <option selected=scene.get(keys::ONLY).as_ref() == Some(&name) value=name.clone()>{title}</option> }
    };
    let choose = move |event| {
        let mut scene = slot.scene();
        scene.set(keys::ONLY, Some(event_target_value(&event)).filter(|name| !name.is_empty()));
        slot.change(&|step| step.scene = scene.scene());
    };
    let menu = view! {
        <label class="field">
            {say(PANEL)}
            <select name="panel" on:change=choose><option value="">{say(EVERYTHING)}</option>{panels.into_iter().map(option).collect_view()}</select>
        </label>
    };
    Some(menu.into_any())
}

pub fn sliders(slot: Slot) -> AnyView {
    let scene = slot.scene();
    let chosen = memo(move |_| slot.get().sliders);
    // One that the model has lost must be there to be unticked.
    let mut names = all_sliders(&scene);
    names.extend(chosen.get_untracked().into_iter().filter(|name| scene.slider_range(name).is_none()));
    let model = StoredValue::new(slot.draft.bench.model());
    let checkbox = move |name: String| {
        let name = StoredValue::new(name);
        let is_on = move || chosen.read().contains(&name.read_value());
        let toggle = move |event| {
            slot.change(&|step| {
                step.sliders.retain(|other| *other != *name.read_value());
                step.sliders.extend(event_target_checked(&event).then(|| name.get_value()));
            })
        };
        view! {
            <label class="check">
                <input type="checkbox" prop:checked=is_on disabled=move || { !is_on() && chosen.read().len() >= MOST_SLIDERS } on:change=toggle />
                {move || slider_name(&model.read_value(), &name.read_value())}
            </label>
        }
    };
    let summary = move || {
        let model = model.read_value();
        let sign = |name: &String| {
            model.quantity(name).map_or_else(|| slider_name(&model, name), |input| model.variable(input).symbol.plain())
        };
        let signs = chosen.read().iter().map(sign).collect::<Vec<_>>().join(", ");
        SLIDERS.fill(language(), &[("names", if signs.is_empty() { NONE.get(language()) } else { &signs })])
    };
    view! { <details class="fold"><summary>{summary}</summary>{names.into_iter().map(checkbox).collect_view()}</details> }.into_any()
}

fn order(Slot { draft, index }: Slot, opened: Opened) -> AnyView {
    let shift = move |by: isize| {
        if let Some(place) =
            index.checked_add_signed(by).filter(|&place| place.max(index) < draft.plan.read_untracked().steps.len())
        {
            draft.plan.write().steps.swap(index, place);
            opened.open(Some(place));
        }
    };
    // There is no undo for a step, so it takes two presses.
    let is_armed = RwSignal::new(false);
    let delete = move |_| {
        if std::mem::replace(&mut *is_armed.write(), true) && index < draft.plan.read_untracked().steps.len() {
            draft.plan.write().steps.remove(index);
            opened.open(None);
        }
    };
    view! {
        <div class="writer-order">
            <IconButton icon=Icon::UP label=EARLIER action=move || shift(-1) />
            <IconButton icon=Icon::DOWN label=LATER action=move || shift(1) />
            <button type="button" class="quiet" on:click=delete>{move || if is_armed.get() { SURE } else { DELETE }.get(language())}</button>
        </div>
    }
    .into_any()
}
