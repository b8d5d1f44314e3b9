//! The column of sliders: those that matter first, and the rest folded.

use leptos::prelude::*;
use limiar_core::Quantity;
use limiar_views::{SliderGroup, slider_groups};

use super::Bench;
use super::method::MethodControls;
use super::slider::{Change, Slider};
use crate::state::{language, memo, relay, say};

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
                    on:click=move |_| bench.edit(None, |scenario| scenario.reset())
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
    let sliders = members.iter().map(|&input| view! { <InputSlider input /> }).collect_view();
    let Some(title) = title else { return sliders.into_any() };
    let has_changes = memo(move |_| members.iter().any(|&input| is_changed(bench, input)));
    view! {
        <details class="fold" class:changed=has_changes open=has_changes.get_untracked()>
            <summary>{move || title.get(language()).to_owned()}</summary>
            {sliders}
        </details>
    }
    .into_any()
}

fn is_changed(bench: Bench, input: Quantity) -> bool {
    bench.scenario.read().values().contains_key(&bench.model().variable(input).name)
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
    let state =
        relay(move || (bench.scenario.with(|scenario| scenario.instance().value(input)), is_changed(bench, input)));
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
