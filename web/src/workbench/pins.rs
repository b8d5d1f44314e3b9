//! Pinning the present values, and what a pin is called.

use leptos::prelude::*;
use limiar_core::Quantity;
use limiar_core::locale::format_number;
use limiar_core::symbol::Symbol;
use limiar_plots::{Pen, Plot, RichText, Swatch, Theme};
use limiar_scenario::{Pin, Scenario, Sweep};
use limiar_views::{compare, pin_letter};

use super::Bench;
use super::method::method_name;
use crate::state::{language, memo};
use crate::widgets::Icon;

/// A pin with no name goes by so many of its changes.
const CHANGES_NAMED: usize = 2;

limiar_core::phrases! {
    PIN: "Pin these curves, to compare", "Fixar estas curvas, para comparar";
    FULL: "There is room for {most} pins: remove one under Compare.", "Cabem {most} cenários fixados: remova um em Comparar.";
    TRAILS: "faintest to darkest: earlier ", "da mais clara à mais escura: valores anteriores de ";
    ORIGINAL: "original values", "valores originais";
}

pub fn toggle_pin(bench: Bench) {
    bench.edit(None, |scenario| match scenario.pins().iter().position(|pin| scenario.is_at(pin)) {
        Some(index) => scenario.edit_pins(&|pins| _ = pins.remove(index)),
        None => scenario.pin(),
    });
}

pub fn pin_button() -> AnyView {
    let bench = Bench::get();
    let is_pinned = memo(move |_| bench.scenario.read().is_pinned());
    let is_full = memo(move |_| !is_pinned.get() && bench.scenario.read().pins().len() >= Pin::MOST);
    let label = move || if is_full.get() { FULL } else { PIN }.fill(language(), &[("most", &Pin::MOST.to_string())]);
    view! {
        <button
            type="button"
            class="icon-button pin-button"
            aria-label=label
            title=label
            aria-pressed=move || is_pinned.get().to_string()
            disabled=is_full
            on:click=move |_| toggle_pin(bench)
        >
            {Icon::PIN.view()}
        </button>
    }
    .into_any()
}

/// "β = 0.2, γ = 0.1": how a pin differs from the model as it opens.
pub fn changes_in(scenario: &Scenario, pin: &Pin) -> String {
    let Some(pinned) = scenario.at_pin(pin) else { return String::new() };
    let (model, options) = (pinned.model(), pinned.options());
    let number = |value: f64| format_number(value, 4, language());
    let mut inputs = compare::differing_inputs(&[pinned.base(), pinned.instance()]);
    inputs.retain(|&input| pinned.values().contains_key(&model.variable(input).name));
    let change = |&input| {
        let start = if matches!(input, Quantity::State(_)) { "(0)" } else { "" };
        format!("{}{start} = {}", model.variable(input).symbol.plain(), number(pinned.instance().value(input)))
    };
    let mut changes: Vec<_> = inputs.iter().take(CHANGES_NAMED).map(change).collect();
    changes.extend((inputs.len() > CHANGES_NAMED).then(|| "…".to_owned()));
    let base = pinned.base_options();
    if (options.method, options.step) != (base.method, base.step) {
        changes.push(method_name(options.method).fill(language(), &[]));
        changes.extend(options.step.map(|step| format!("h = {}", number(step))));
    }
    if changes.is_empty() { ORIGINAL.fill(language(), &[]) } else { changes.join("; ") }
}

fn names_in(scenario: &Scenario) -> Vec<String> {
    let name = |pin: Pin| if pin.name.is_empty() { changes_in(scenario, &pin) } else { pin.name };
    scenario.pins().into_iter().map(name).collect()
}

pub fn pin_names(bench: Bench) -> Memo<Vec<String>> {
    bench.of_settings(names_in)
}

/// Says what the letters and a sweep's trails stand for, in a plot that leaves the page.
pub fn with_pins_keyed(bench: Bench, mut plot: Plot, theme: &Theme) -> Plot {
    let names = if theme.describes { names_in(&bench.scenario.read()) } else { Vec::new() };
    for (index, name) in names.iter().enumerate() {
        let sample = Swatch::Line(Pen::new(theme.muted()).width(1.25));
        plot.picture.contents.key(sample, format!("{}: {name}", pin_letter(index)).into());
    }
    let sweep = (theme.describes && !bench.backdrop.trails.read().is_empty()).then(|| bench.scenario.read().sweep());
    if let Some(Sweep { name, .. }) = sweep.flatten() {
        let model = bench.model();
        let symbol =
            model.quantity(&name).map_or_else(|| Symbol::from_name("h"), |input| model.variable(input).symbol.clone());
        let values: Vec<_> =
            bench.backdrop.trails.read().iter().filter_map(|run| run.instance().value_of(&name)).collect();
        let values: Vec<_> = values.into_iter().map(|value| format_number(value, 3, language())).collect();
        let list = if values.is_empty() { String::new() } else { format!(" = {}", values.join("; ")) };
        let sample = Swatch::Line(Pen::new(theme.ink()).opacity(0.3).width(1.5));
        plot.picture.contents.key(sample, RichText::from(TRAILS.get(language())).symbol(&symbol).words(&list));
    }
    plot
}

/// The pins' entries in a legend.
pub fn pin_keys() -> AnyView {
    let names = pin_names(Bench::get());
    let key = |(index, name): (usize, String)| {
        view! { <span class="key pin-key"><b class="pin-letter">{pin_letter(index)}</b><bdi>{name}</bdi></span> }
    };
    (move || names.get().into_iter().enumerate().map(key).collect_view()).into_any()
}
