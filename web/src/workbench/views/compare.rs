//! The tab that sets the pins beside the present scenario: their curves, and a table of what differs.

use std::sync::Arc;

use leptos::prelude::*;
use limiar_core::locale::{Phrase, format_number};
use limiar_core::{Options, Quantity, Solution};
use limiar_scenario::{Pin, keys};
use limiar_views::compare::{Comparison, NOW, differing_inputs, outcomes, pen};
use limiar_views::{naming, pin_letter};

use super::followed::Followed;
use crate::dom::focus_on;
use crate::state::{Preferences, Scope, language, memo, say};
use crate::widgets::{Icon, PlotCanvas, PlotHandle, swatch, symbol};
use crate::workbench::Bench;
use crate::workbench::card::Card;
use crate::workbench::method::{METHOD, method_name};
use crate::workbench::pins::{changes_in, pin_button, pin_names};

limiar_core::phrases! {
    CURVES: "Scenarios", "Cenários";
    TABLE: "What differs", "O que muda";
    DESCRIPTION: "{series} over time, now and in each pinned scenario. The table gives the figures.",
        "{series} no tempo, agora e em cada cenário fixado. A tabela traz os números.";
    HINT: "Press the pin to keep these curves, then move a slider.",
        "Clique no ícone de alfinete para fixar estas curvas e depois mova um controle.";
    SCENARIO: "Scenario", "Cenário";
    NAME: "Name of {pin}", "Nome de {pin}";
    RESTORE: "Go back to {pin}", "Voltar a {pin}";
    REMOVE: "Remove {pin}", "Remover {pin}";
}

pub fn compare() -> AnyView {
    let bench = Bench::get();
    let (followed, names) = (Followed::new(bench), pin_names(bench));
    let axes = bench.steady_axes(move || followed.quantity.track());
    let plot = PlotHandle::new(move |size, theme| {
        let (present, pins) = (bench.solution.get(), bench.backdrop.pins.get());
        let comparison = Comparison {
            present: &present,
            pins: pins.iter().map(Arc::as_ref).zip(names.get()).collect(),
            quantity: followed.quantity.get(),
            until: bench.until(),
            log: followed.is_log.get(),
        };
        axes.with(|memory| comparison.draw(size, theme, memory))
    });
    let label = Signal::derive(move || DESCRIPTION.fill(language(), &[("series", &followed.name(bench))]));
    view! {
        <Card title=CURVES name="compare" tools=move || followed.tools(bench)>
            <PlotCanvas plot label />
        </Card>
        <Card title=TABLE name="differences">{table(bench, followed.quantity)}</Card>
    }
    .into_any()
}

/// A column for each input that differs, and for the method if that does.
#[derive(Clone, PartialEq)]
struct Columns {
    inputs: Vec<Quantity>,
    has_method: bool,
}

/// The options of a pin, or with `None` of the present scenario, but for the time span, which they share.
fn options_of(bench: Bench, pin: Option<usize>) -> Option<Options> {
    let scenario = bench.scenario.read();
    let options =
        pin.map_or(Some(scenario.options()), |index| Some(scenario.at_pin(scenario.pins().get(index)?)?.options()));
    options.map(|options| Options { until: None, ..options })
}

fn run_of(bench: Bench, pin: Option<usize>) -> Option<Arc<Solution>> {
    pin.map_or_else(|| Some(bench.solution.get()), |index| bench.backdrop.pins.read().get(index).cloned())
}

fn table(bench: Bench, followed: Memo<Quantity>) -> AnyView {
    let count = memo(move |_| bench.backdrop.pins.read().len());
    let columns = memo(move |_| {
        let (present, pins) = (bench.instance.get(), bench.backdrop.pins.get());
        let instances: Vec<_> = pins.iter().map(|run| run.instance()).chain([&present]).collect();
        let has_method = (0..pins.len()).any(|index| options_of(bench, Some(index)) != options_of(bench, None));
        Columns { inputs: differing_inputs(&instances), has_method }
    });
    let headings = move || {
        let (model, Columns { inputs, has_method }) = (bench.model(), columns.get());
        let input = |input: Quantity| {
            let (variable, start) = (model.variable(input), matches!(input, Quantity::State(_)).then_some("(0)"));
            view! { <th scope="col" title=naming::plain_name(variable, language())>{symbol(&variable.symbol)} {start}</th> }
        };
        let outcomes = outcomes(&bench.typical.read(), followed.get(), language()).into_iter();
        view! {
            {inputs.into_iter().map(input).collect_view()}
            {has_method.then(|| view! { <th scope="col">{say(METHOD)}</th> })}
            {outcomes.map(|(heading, _)| view! { <th scope="col" class="outcome">{heading}</th> }).collect_view()}
        }
    };
    let row =
        move |pin: Option<usize>| view! { <tr>{row_head(bench, pin)} {cells(bench, pin, columns, followed)}</tr> };
    view! {
        <div class="scroller" tabindex="0" role="group" aria-label=say(TABLE)>
            <table class="differences">
                <thead><tr><th scope="col">{say(SCENARIO)}</th> {headings}</tr></thead>
                <tbody>{row(None)} <For each=move || 0..count.get() key=|index| *index children=move |index| row(Some(index)) /></tbody>
            </table>
        </div>
        <p class="caption" hidden=move || { count.get() > 0 }>{say(HINT)}</p>
    }
    .into_any()
}

fn cells(bench: Bench, pin: Option<usize>, columns: Memo<Columns>, followed: Memo<Quantity>) -> AnyView {
    let inputs = memo(move |_| {
        let (run, options, columns) = (run_of(bench, pin)?, options_of(bench, pin)?, columns.get());
        // Enough digits that values which differ do not look alike.
        let number = |value: f64| format_number(value, 6, language());
        let step = options.step.map(|step| format!(", h = {}", number(step))).unwrap_or_default();
        let method = columns.has_method.then(|| method_name(options.method).fill(language(), &[]) + &step);
        Some(columns.inputs.iter().map(|&input| number(run.instance().value(input))).chain(method).collect::<Vec<_>>())
    });
    let inputs = move || inputs.get().into_iter().flatten().map(|text| view! { <td>{text}</td> }).collect_view();
    let results = move || {
        let cells = outcomes(&*run_of(bench, pin)?, followed.get(), language());
        Some(cells.into_iter().map(|(_, text)| view! { <td class="outcome">{text}</td> }).collect_view())
    };
    (inputs, results).into_any()
}

fn row_head(bench: Bench, pin: Option<usize>) -> AnyView {
    let theme = Preferences::get().theme;
    let sample = move || swatch(pen(pin, &theme.get()), &theme.get());
    let Some(index) = pin else {
        return view! { <th scope="row"><div>{sample} <span class="now">{say(NOW)}</span> {pin_button()}</div></th> }
            .into_any();
    };
    let pins = bench.setting(keys::PINS);
    let pin = memo(move |_| pins.get().unwrap_or_default().get(index).cloned().unwrap_or_default());
    let edit = move |change: &dyn Fn(&mut Vec<Pin>)| bench.edit(None, |scenario| scenario.edit_pins(change));
    let rename =
        move |event| edit(&|pins| pins.get_mut(index).map_or((), |pin| pin.rename(&event_target_value(&event))));
    let restore = Callback::new(move |()| {
        let pin = pin.get_untracked();
        bench.edit(None, |scenario| scenario.at_pin(&pin).map_or((), |pinned| *scenario = pinned));
    });
    let remove = Callback::new(move |()| {
        focus_on("[data-panel=differences] .scroller");
        edit(&|pins| _ = (index < pins.len()).then(|| pins.remove(index)));
    });
    let label = move |phrase: Phrase| move || phrase.fill(language(), &[("pin", pin_letter(index))]);
    let button = move |(icon, phrase, action): (Icon, Phrase, Callback<()>)| {
        view! {
            <button type="button" class="icon-button" aria-label=label(phrase) title=label(phrase) on:click=move |_| action.run(())>
                {icon.view()}
            </button>
        }
    };
    view! {
        <th scope="row">
            <div>
                {sample}
                <b class="pin-letter">{pin_letter(index)}</b>
                <input
                    type="text"
                    aria-label=label(NAME)
                    maxlength=Pin::LONGEST_NAME
                    autocomplete="off"
                    placeholder=move || changes_in(&bench.scenario.read_untracked(), &pin.get())
                    prop:value=move || pin.get().name
                    on:change=Scope::current().guard(rename)
                />
                {[(Icon::RESET, RESTORE, restore), (Icon::CLOSE, REMOVE, remove)].map(button).collect_view()}
            </div>
        </th>
    }
    .into_any()
}
