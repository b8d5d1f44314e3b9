//! The column of sliders: those that matter first, and the rest folded.

use leptos::prelude::*;
use limiar_core::Quantity;
use limiar_core::model::Family;
use limiar_views::{SliderGroup, grid_of, slider_groups};

use super::Bench;
use super::grid::GridOf;
use super::method::MethodControls;
use super::slider::{Change, Slider};
use crate::lazy::lazy;
use crate::state::{language, memo, say};
use crate::widgets::symbol;

limiar_core::phrases! {
    VALUES: "Values", "Valores";
    RESET_ALL: "Reset all", "Restaurar tudo";
    CHOSEN_NOTE: "* Our choice: the source gives no value.", "* Escolha nossa: a fonte não dá o valor.";
}

#[component]
pub fn Sliders() -> impl IntoView {
    let bench = Bench::get();
    let model = bench.model();
    let is_untouched = memo(move |_| bench.scenario.read().is_as_opened());
    let has_chosen = model.inputs().any(|input| is_chosen(bench, input));
    view! {
        <section class="sliders" aria-labelledby="values-heading">
            <div class="sliders-head">
                <h2 id="values-heading">{say(VALUES)}</h2>
                {super::pins::pin_button()}
                <button
                    type="button"
                    class="quiet"
                    disabled=is_untouched
                    on:click=move |_| bench.reset()
                >
                    {say(RESET_ALL)}
                </button>
            </div>
            {slider_groups(&model).into_iter().map(|members| group(bench, members)).collect_view()}
            <MethodControls />
            {super::lesson::offers()}
            {has_chosen.then(|| view! { <p class="footnote">{say(CHOSEN_NOTE)}</p> })}
        </section>
    }
}

fn group(bench: Bench, SliderGroup { title, members }: SliderGroup) -> AnyView {
    let (model, mut sliders, mut grids) = (bench.model(), Vec::new(), Vec::new());
    for &input in &members {
        match grid_of(&model, input) {
            None => sliders.push(view! { <InputSlider input /> }.into_any()),
            Some(family) if grids.contains(&&family.name) => {}
            Some(family) => {
                grids.push(&family.name);
                sliders.push(grid_fold(bench, input, family));
            }
        }
    }
    // A matrix has a fold of its own.
    let Some(title) = title.filter(|_| sliders.len() > 1 || grids.is_empty()) else { return sliders.into_any() };
    let has_changes = has_changes(bench, members);
    view! {
        <details class="fold" class:changed=has_changes open=has_changes.get_untracked()>
            <summary>{move || title.get(language()).to_owned()}</summary>
            {sliders}
        </details>
    }
    .into_any()
}

fn has_changes(bench: Bench, inputs: Vec<Quantity>) -> Memo<bool> {
    memo(move |_| {
        let model = bench.model();
        bench.scenario.read().values().keys().any(|name| model.quantity(name).is_some_and(|it| inputs.contains(&it)))
    })
}

/// A matrix or a long vector. Its editor is fetched when it is first opened.
fn grid_fold(bench: Bench, first: Quantity, family: &Family) -> AnyView {
    let was_opened = RwSignal::new(false);
    let editor = move || {
        provide_context(GridOf(first));
        untrack(|| lazy!(later, super::grid::grid))
    };
    let label = move || bench.model().variable(first).label(language()).map(str::to_owned);
    let sizes: Vec<_> = family.axes.iter().map(|axis| axis.labels.len().to_string()).collect();
    let at_start = (!bench.model().is_declared_parameter(first)).then_some("(0)");
    view! {
        <details class="fold" data-grid=family.name.clone() class:changed=has_changes(bench, family.members.clone()) on:toggle=move |_| _ = was_opened.try_maybe_update(|it| (!std::mem::replace(it, true), ()))>
            <summary>{symbol(&family.symbol)} {at_start} " " {label} " " <span class="unit">{format!("({})", sizes.join(" × "))}</span></summary>
            {move || was_opened.get().then(editor)}
        </details>
    }
    .into_any()
}

fn is_chosen(bench: Bench, input: Quantity) -> bool {
    let (model, figure) = (bench.model(), bench.scenario.read_untracked().figure());
    let variable = model.variable(input);
    let in_figure = figure.and_then(|figure| figure.chosen).is_some_and(|ours| ours.names.contains(&&*variable.name));
    in_figure || variable.attributes.chosen
}

#[component]
pub fn InputSlider(input: Quantity) -> impl IntoView {
    let bench = Bench::get();
    let variable = StoredValue::new(bench.model().variable(input).clone());
    let sign = variable.read_value().symbol.clone();
    let change = Callback::new(move |change| match change {
        Change::Slide(value) => bench.set_value(input, Some(value), true),
        Change::Type(value) => bench.set_value(input, Some(value), false),
        Change::Reset => bench.set_value(input, None, false),
    });
    let name = variable.read_value().name.clone();
    let own_range = bench.scenario.read_untracked().base().range(input);
    let range =
        bench.of_settings(move |scenario| scenario.slider_range(&variable.read_value().name).unwrap_or(own_range));
    let state = bench.inputs.watch(input);
    view! {
        <Slider
            name
            sign
            label=Signal::derive(move || variable.read_value().label(language()).unwrap_or_default().to_owned())
            unit=Signal::derive(move || variable.read_value().unit(language()).unwrap_or_default().to_owned())
            range=range.into()
            value=memo(move |_| state.get().0).into()
            is_changed=memo(move |_| state.get().1).into()
            is_chosen=is_chosen(bench, input)
            is_initial=matches!(input, Quantity::State(_))
            input
            change
        />
    }
}
