//! A matrix or a long vector: a heat map of its values, a slider for the chosen one, and a place to paste them all.

use leptos::ev::MouseEvent;
use leptos::prelude::*;
use limiar_core::locale::{Language, escape_markup, format_number};
use limiar_core::model::{Family, labels_of};
use limiar_core::{Instance, Quantity};
use limiar_editor::pasted_values;
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlTextAreaElement};

use super::Bench;
use super::sliders::InputSlider;
use crate::state::{language, memo, say};

/// More cells than this are too small to tell apart, and slow a drag.
const MOST_CELLS: usize = 32 * 32;
/// With no more columns than this, each cell has room for its value.
const MOST_NUMBERED: usize = 6;

limiar_core::phrases! {
    PASTE: "Paste all the values from a spreadsheet", "Cole todos os valores de uma planilha";
    PASTED: "{count} values were taken. Like a slider’s, they are kept in the link. The editor’s menu can write them into the model’s text.",
        "{count} valores foram lidos. Como os de um controle, eles ficam no link. O menu do editor pode escrevê-los no texto do modelo.";
    SCALE: "From {low} (pale) to {high}. Choose a cell to change it.", "De {low} (mais fraco) a {high}. Escolha uma célula para alterá-la.";
    ELEMENT: "Element", "Elemento";
    SUBSCRIPT: "Subscript {place}", "Índice {place}";
}

/// One of the family's elements.
#[derive(Clone, Copy)]
pub struct GridOf(pub Quantity);

pub fn grid() -> AnyView {
    let (bench, GridOf(first)) = (Bench::get(), expect_context());
    let Some(family) = bench.model().family_of(first).cloned() else { return ().into_any() };
    let (chosen, outcome) = (RwSignal::new(first), RwSignal::new(None::<Result<String, String>>));
    let menus = (0..family.axes.len()).map(|axis| menu(bench, &family, axis, chosen)).collect_view();
    let family = StoredValue::new(family);
    let map = memo(move |_| heat_map(bench.scenario.read().instance(), &family.read_value(), chosen.get(), language()));
    let choose = move |event: MouseEvent| {
        let name = event.target().and_then(|cell| cell.dyn_into::<Element>().ok()?.get_attribute("data-element"));
        name.and_then(|name| bench.model().quantity(&name)).inspect(|&element| chosen.set(element));
    };
    let take = move |event| {
        let area = event_target::<HtmlTextAreaElement>(&event);
        let taken = (!area.value().trim().is_empty()).then(|| paste(bench, &family.read_value(), &area.value()));
        if matches!(taken, Some(Ok(_))) {
            area.set_value("");
        }
        outcome.set(taken);
    };
    // Typed numbers are half finished until the field is left; pasted ones are whole at once.
    let on_input = move |event: web_sys::Event| {
        if js_sys::Reflect::get(&event, &"inputType".into()).is_ok_and(|kind| kind == "insertFromPaste") {
            take(event);
        }
    };
    let said = move || match outcome.get()? {
        Ok(count) => Some(view! { <p class="caption">{count}</p> }.into_any()),
        Err(reason) => Some(view! { <p class="refusal">{reason}</p> }.into_any()),
    };
    view! {
        <div class="grid-editor">
            <div aria-hidden="true" inner_html=map on:click=choose />
            <div class="grid-choice" role="group" aria-label=say(ELEMENT)><span class="caption">{say(ELEMENT)}</span>{menus}</div>
            {move || {
                let input = chosen.get();
                untrack(|| view! { <InputSlider input /> })
            }}
            <textarea rows="2" aria-label=say(PASTE) placeholder=say(PASTE) spellcheck="false" on:input=on_input on:change=crate::state::Scope::current().guard(take) />
            <div role="status">{said}</div>
        </div>
    }
    .into_any()
}

/// For the keyboard, and for a family that is too large to draw.
fn menu(bench: Bench, family: &Family, axis: usize, chosen: RwSignal<Quantity>) -> AnyView {
    let labels = move || labels_of(&bench.model().variable(chosen.get()).name).map(str::to_owned).collect::<Vec<_>>();
    let name = family.name.clone();
    let choose = move |event| {
        let mut labels = untrack(labels);
        labels[axis] = event_target_value(&event);
        chosen.set(bench.model().quantity(&format!("{name}[{}]", labels.join(","))).unwrap_or(chosen.get_untracked()));
    };
    let option = |label: &String| {
        let own = label.clone();
        view! { <option value=label.clone() prop:selected=move || labels()[axis] == own>{label.clone()}</option> }
    };
    let spoken = move || SUBSCRIPT.fill(language(), &[("place", &(axis + 1).to_string())]);
    view! { <select aria-label=spoken on:change=choose>{family.axes[axis].labels.iter().map(option).collect_view()}</select> }.into_any()
}

/// All the values are one step of the history. If the model refuses them, none is taken.
fn paste(bench: Bench, family: &Family, text: &str) -> Result<String, String> {
    let (model, language) = (bench.model(), untrack(language));
    let pasted = pasted_values(&model, family, text).map_err(|error| error.message(language))?;
    let mut outcome = Ok(());
    bench.edit(None, |scenario| {
        let mut values = scenario.values().clone();
        values.extend(pasted.iter().map(|&(element, value)| (model.variable(element).name.clone(), value)));
        outcome = scenario.replace_values(values);
    });
    outcome
        .map(|()| PASTED.fill(language, &[("count", &pasted.len().to_string())]))
        .map_err(|error| error.message(language))
}

fn heat_map(instance: &Instance, family: &Family, chosen: Quantity, language: Language) -> String {
    let none = [String::new()];
    let (rows, columns) = match &family.axes[..] {
        [only] if only.labels.len().pow(2) <= MOST_CELLS => (&none[..], &only.labels[..]),
        [down, across] if down.labels.len().max(across.labels.len()).pow(2) <= MOST_CELLS => {
            (&down.labels[..], &across.labels[..])
        }
        _ => return String::new(),
    };
    let values = || family.members.iter().map(|&member| instance.value(member));
    let (low, high) = (values().fold(0.0, f64::min), values().fold(0.0, f64::max));
    let has_room = columns.len() <= MOST_NUMBERED;
    let heading = |labels: &[String], place: usize| {
        let is_named = has_room || place == 0 || place + 1 == labels.len();
        format!("<span class=\"heading\">{}</span>", escape_markup(if is_named { &labels[place] } else { "" }))
    };
    let mut html = format!("<div class=\"heat\" style=\"--columns: {}\"><span></span>", columns.len());
    html.extend((0..columns.len()).map(|column| heading(columns, column)));
    for (place, row) in rows.iter().enumerate() {
        html += &heading(rows, place);
        for column in columns {
            let name =
                format!("{}[{}]", family.name, if row.is_empty() { column.clone() } else { format!("{row},{column}") });
            let Some(element) = instance.model().quantity(&name) else {
                html += "<span></span>";
                continue;
            };
            let (name, value) = (escape_markup(&name), instance.value(element));
            let (share, text) =
                (if high > low { (value - low) / (high - low) } else { 0.0 }, format_number(value, 3, language));
            html += &format!(
                "<span class=\"cell{}\" data-element=\"{name}\" title=\"{name} = {}\" style=\"--share: {:.0}%\">{}</span>",
                if element == chosen { " chosen" } else { "" },
                format_number(value, 6, language),
                // Where it holds a number, a cell stays pale enough to read.
                share * if has_room { 45.0 } else { 100.0 },
                if has_room { &text } else { "" },
            );
        }
    }
    let [low, high] = [low, high].map(|end| format_number(end, 3, language));
    format!("{html}</div><p class=\"caption\">{}</p>", SCALE.fill(language, &[("low", &low), ("high", &high)]))
}
