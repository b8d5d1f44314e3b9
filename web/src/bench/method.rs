//! The time span, the numerical method and its step.

use leptos::prelude::*;
use limiar_core::Method;
use limiar_core::locale::Phrase;
use limiar_core::model::SliderRange;
use limiar_core::symbol::Symbol;
use limiar_scenario::{Key, Positive, keys};
use limiar_views::naming;

use super::Bench;
use super::slider::{Change, Slider};
use crate::state::{language, memo, say};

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
    let base = bench.scenario.read_untracked().base_options();
    let span = base.until.unwrap_or_default();
    let method = memo(move |_| bench.options.get().method);
    let has_step = memo(move |_| method.get().is_fixed_step());
    let choose = move |event| {
        bench.set(keys::METHOD, Method::from_id(&event_target_value(&event)).ok().filter(|&id| id != base.method));
    };
    let option = move |choice: Method| {
        view! { <option value=choice.id() prop:selected=move || method.get() == choice>{say(method_name(choice))}</option> }
    };
    let step = move || bench.options.get().step.unwrap_or(span);
    let shortest_step = (span / 2000.0).min(base.step.unwrap_or(span));
    view! {
        <details class="fold" open=has_step.get_untracked()>
            <summary>{say(TIME_AND_METHOD)}</summary>
            {duration_slider(bench, keys::UNTIL, "t_max", SPAN, [span / 100.0, span * 100.0], Signal::derive(move || bench.until()))}
            <label class="choice">
                {say(METHOD)}
                <select name=keys::METHOD.name on:change=choose>{Method::ALL.map(option).collect_view()}</select>
            </label>
            {move || has_step.get().then(|| {
                duration_slider(bench, keys::STEP, "h", STEP, [shortest_step, span / 5.0], Signal::derive(step))
            })}
        </details>
    }
}

fn duration_slider(
    bench: Bench,
    key: Key<Positive>,
    sign: &str,
    label: Phrase,
    [low, high]: [f64; 2],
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
            range=Signal::stored(SliderRange { low, high, log: true })
            value
            is_changed=Signal::derive(move || setting.read().is_some())
            change
        />
    }
    .into_any()
}
