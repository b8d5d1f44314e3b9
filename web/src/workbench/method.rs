//! The time span, the numerical method and its step.

use leptos::prelude::*;
use limiar_core::locale::Phrase;
use limiar_core::model::SliderRange;
use limiar_core::symbol::Symbol;
use limiar_core::{Method, Options};
use limiar_scenario::{Key, Positive, keys};
use limiar_views::naming;

use super::Bench;
use super::slider::{Change, Slider};
use crate::state::{language, memo, relay, say};

limiar_core::phrases! {
    TIME_AND_METHOD: "Time span and method", "Duração e método";
    SPAN: "time span", "duração";
    STEP: "step", "passo";
    METHOD: "Numerical method", "Método numérico";
    MUST_BE_POSITIVE: "It must be above 0.", "Deve ser maior que 0.";
}

pub fn method_name(method: Method) -> Phrase {
    match method {
        Method::Auto => Phrase::new("Automatic (adaptive)", "Automático (adaptativo)"),
        Method::DormandPrince => Phrase::new("Dormand-Prince (adaptive)", "Dormand-Prince (adaptativo)"),
        Method::Rosenbrock => Phrase::new("Rosenbrock (adaptive, stiff)", "Rosenbrock (adaptativo, rígido)"),
        Method::Euler => Phrase::new("Euler (order 1)", "Euler (ordem 1)"),
        Method::Heun => Phrase::new("Heun (order 2)", "Heun (ordem 2)"),
        Method::RungeKutta4 => Phrase::new("Runge-Kutta (order 4)", "Runge-Kutta (ordem 4)"),
    }
}

#[component]
pub fn MethodControls() -> impl IntoView {
    let bench = Bench::get();
    let span = bench.scenario.read_untracked().base_options().until.unwrap_or_default();
    let until = relay(move || bench.scenario.read().options().until.unwrap_or_default());
    let range = SliderRange { low: span / 100.0, high: (span * 100.0).min(Options::LONGEST_TIME), log: true };
    let has_step = bench.scenario.read_untracked().options().step.is_some();
    view! {
        <details class="fold" open=has_step>
            <summary>{say(TIME_AND_METHOD)}</summary>
            {duration_slider(bench, keys::UNTIL, "t_max", SPAN, range, until.into())}
            {method_sliders(bench)}
        </details>
    }
}

/// The choice of method and, if it has one, its step.
pub fn method_sliders(bench: Bench) -> AnyView {
    let base = bench.scenario.read_untracked().base_options();
    let options = bench.of_settings(|scenario| Options { until: None, ..scenario.options() });
    let has_step = memo(move |_| options.get().step.is_some());
    let choose = move |event| {
        bench.set(keys::METHOD, Method::from_id(&event_target_value(&event)).ok().filter(|&id| id != base.method));
    };
    let option = move |choice: Method| {
        view! { <option value=choice.id() prop:selected=move || options.get().method == choice>{say(method_name(choice))}</option> }
    };
    let range = bench.of_settings(|scenario| scenario.slider_range(keys::STEP.name));
    let step = Signal::derive(move || options.get().step.unwrap_or_default());
    view! {
        <label class="choice">
            {say(METHOD)}
            <select name=keys::METHOD.name on:change=choose>{Method::ALL.map(option).collect_view()}</select>
        </label>
        {move || range.get().filter(|_| has_step.get()).map(|range| duration_slider(bench, keys::STEP, "h", STEP, range, step))}
    }
    .into_any()
}

fn duration_slider(
    bench: Bench,
    key: Key<Positive>,
    sign: &str,
    label: Phrase,
    range: SliderRange,
    value: Signal<f64>,
) -> AnyView {
    let setting = bench.setting(key);
    let change = Callback::new(move |change| {
        let (gesture, value) = match change {
            Change::Type(value) if value <= 0.0 => return Err(MUST_BE_POSITIVE.fill(language(), &[])),
            Change::Slide(value) => (Some(key.name), Some(Positive(value))),
            Change::Type(value) => (None, Some(Positive(value))),
            Change::Reset => (None, None),
        };
        bench.edit(gesture, |scenario| {
            scenario.set(key, value);
            if key.name == keys::UNTIL.name {
                scenario.set(keys::ZOOM, None);
            }
        });
        Ok(())
    });
    view! {
        <Slider
            name=key.name
            sign=Symbol::from_name(sign)
            label=Signal::derive(move || label.fill(language(), &[]))
            unit=Signal::derive(move || naming::time_unit(&bench.model(), language()).to_owned())
            range=Signal::stored(range)
            value
            is_changed=Signal::derive(move || setting.read().is_some())
            change
        />
    }
    .into_any()
}
