//! The controls that the analysis views share. Each keeps its choice in the address.

use leptos::prelude::*;
use limiar_core::Quantity;
use limiar_core::locale::{Phrase, format_number};
use limiar_core::model::{SliderRange, round_to_grain};
use limiar_jobs::Sweep;
use limiar_scenario::{Extent, Key, MeasureKind};
use limiar_views::analysis::defaults;
use limiar_views::naming::menu_name;

use crate::state::{language, memo, say};
use crate::widgets::{NumberField, Toggle};
use crate::workbench::Bench;
use crate::workbench::controls::select;

/// A range from 0 that turns logarithmic starts at this share of its end.
const LOG_START: f64 = 1e-3;

const MEASURES: [Phrase; 5] = [R0, EQUILIBRIUM, PEAK, PEAK_TIME, FINAL];

limiar_core::phrases! {
    SHOW: "Show", "Mostrar";
    OF: "of", "de";
    R0: "R₀", "R₀";
    EQUILIBRIUM: "equilibrium value", "valor de equilíbrio";
    PEAK: "peak", "pico";
    PEAK_TIME: "time of the peak", "instante do pico";
    FINAL: "final value", "valor final";
    ACROSS: "Across", "Horizontal";
    UP: "Up", "Vertical";
    FROM: "from", "de";
    TO: "to", "até";
    LOG: "log", "log";
    BAD_RANGE: "The start must be below the end, and on a log scale above 0.",
        "O início deve ser menor que o fim e, em escala logarítmica, maior que 0.";
    SET: "Set {name} to {value}", "Ajustar {name} para {value}";
}

/// A button that puts an input at a computed value, less the digits that are only rounding.
pub fn set_button(bench: Bench, input: Quantity, value: f64, content: AnyView) -> AnyView {
    let value = if value == 0.0 { value } else { round_to_grain(value, 1e-9 * value.abs()) };
    let name = bench.model().variable(input).symbol.plain();
    let title = SET.fill(language(), &[("name", &name), ("value", &format_number(value, 4, language()))]);
    view! {
        <button type="button" class="quiet" title=title on:click=move |_| _ = bench.set_value(input, Some(value), false)>
            {content}
        </button>
    }
    .into_any()
}

fn select_among(
    name: &'static str,
    label: Phrase,
    among: Vec<Quantity>,
    chosen: Signal<Option<Quantity>>,
    choose: Callback<Quantity>,
) -> AnyView {
    let (bench, among) = (Bench::get(), StoredValue::new(among));
    let text = move |&quantity: &Quantity| menu_name(bench.model().variable(quantity), language());
    let options = Signal::derive(move || among.read_value().iter().map(text).collect());
    let index = Signal::derive(move || among.read_value().iter().position(|&it| Some(it) == chosen.get()));
    select(name, label, options, index, Callback::new(move |index: usize| choose.run(among.get_value()[index])))
}

/// The state or `let` that a setting names, and a menu to change it.
pub fn quantity_choice(label: Phrase, key: Key<String>) -> (Memo<Quantity>, AnyView) {
    quantity_choice_or(label, key, defaults::quantity(&Bench::get().model()))
}

pub fn quantity_choice_or(label: Phrase, key: Key<String>, default: Quantity) -> (Memo<Quantity>, AnyView) {
    let bench = Bench::get();
    let setting = bench.setting(key);
    let chosen = memo(move |_| {
        let (model, name) = (bench.model(), setting.get());
        name.and_then(|name| model.quantity(&name)).filter(|it| model.series().contains(it)).unwrap_or(default)
    });
    let choose = move |it| bench.set(key, (it != default).then(|| bench.model().variable(it).name.clone()));
    let menu = select_among(
        key.name,
        label,
        bench.model().series(),
        Signal::derive(move || Some(chosen.get())),
        Callback::new(choose),
    );
    (chosen, menu)
}

/// The sweep that a setting names, if the model has such an input.
pub fn sweep_setting(bench: Bench, key: Key<Extent>) -> Memo<Option<Sweep>> {
    let setting = bench.setting(key);
    memo(move |_| {
        let Extent { name, range } = setting.get()?;
        let input = bench.model().input(&name).ok()?;
        Some(Sweep { input, range: range.unwrap_or_else(|| slider_sweep(bench, input).range) })
    })
}

pub fn slider_sweep(bench: Bench, input: Quantity) -> Sweep {
    defaults::sweep(bench.scenario.read_untracked().base(), input)
}

pub fn extent(bench: Bench, sweep: Sweep) -> Extent {
    let range = (sweep != slider_sweep(bench, sweep.input)).then_some(sweep.range);
    Extent { name: bench.model().variable(sweep.input).name.clone(), range }
}

/// A menu of inputs, the two ends of the range, and its scale.
pub fn sweep_choice(label: Phrase, key: Key<Extent>, sweep: Signal<Sweep>, choose: Callback<Sweep>) -> AnyView {
    let bench = Bench::get();
    let set_range = move |range: SliderRange| match SliderRange::is_sound(range) {
        true => {
            choose.run(Sweep { range, ..sweep.get_untracked() });
            Ok(())
        }
        false => Err(BAD_RANGE.get(language()).to_owned()),
    };
    let end = move |(word, is_low): (Phrase, bool)| {
        let value = memo(move |_| if is_low { sweep.get().range.low } else { sweep.get().range.high });
        let commit = Callback::new(move |value| {
            let range = sweep.get_untracked().range;
            set_range(if is_low { SliderRange { low: value, ..range } } else { SliderRange { high: value, ..range } })
        });
        let spoken = Signal::derive(move || format!("{}: {}", label.get(language()), word.get(language())));
        view! { <span>{say(word)}</span><NumberField name=format!("{}.{}", key.name, word.en) label=spoken value commit /> }
    };
    let set_log = move |log: bool| {
        let SliderRange { low, high, .. } = sweep.get_untracked().range;
        let low = if log && low <= 0.0 { round_to_grain(LOG_START * high, 1e-3 * LOG_START * high) } else { low };
        _ = set_range(SliderRange { low, high, log });
    };
    let chosen = Signal::derive(move || Some(sweep.get().input));
    let choose_input = Callback::new(move |input| choose.run(slider_sweep(bench, input)));
    view! {
        <div class="choice-row" role="group" aria-label=say(label)>
            {select_among(key.name, label, defaults::inputs(&bench.model()), chosen, choose_input)}
            <div class="ends">
                {[(FROM, true), (TO, false)].map(end)}
                <Toggle label=LOG is_on=Signal::derive(move || sweep.get().range.log) set=set_log />
            </div>
        </div>
    }
    .into_any()
}

pub fn measure_choice(bench: Bench, key: Key<MeasureKind>, default: MeasureKind) -> (Memo<MeasureKind>, AnyView) {
    let (model, setting) = (bench.model(), bench.setting(key));
    let skipped = usize::from(model.r0.is_none() && model.infected.is_empty() && model.defaults().r0().is_err());
    let kind = memo(move |_| setting.get().filter(|&kind| kind as usize >= skipped).unwrap_or(default));
    let options =
        Signal::derive(move || MEASURES[skipped..].iter().map(|name| name.get(language()).to_owned()).collect());
    let choose =
        move |index: usize| bench.set(key, Some(MeasureKind::ALL[index + skipped]).filter(|&it| it != default));
    let index = Signal::derive(move || Some(kind.get() as usize - skipped));
    (kind, select(key.name, SHOW, options, index, Callback::new(choose)))
}
