//! The flow diagram and the typeset equations. Pointing at an arrow or a term lights up both.

use leptos::html::Div;
use leptos::prelude::*;
use limiar_core::Quantity;
use limiar_core::locale::{Text, format_number};
use limiar_core::model::Variable;
use limiar_scenario::Address;
use limiar_typeset::{diagram_caption, equations_html, flow_diagram};
use wasm_bindgen::JsCast;
use web_sys::{Element, Event};

use crate::state::{language, say};
use crate::widgets::symbol;
use crate::workbench::Bench;
use crate::workbench::card::Card;
use crate::workbench::export::{diagram_menu, latex_button};

limiar_core::phrases! {
    EQUATIONS: "Equations", "Equações";
    DIAGRAM: "Flow diagram", "Diagrama de fluxos";
    ABOUT: "About this model", "Sobre este modelo";
    THE_WORK: "About the source", "Sobre a fonte";
    ITS_FIGURES: "The source and its figures", "A fonte e suas figuras";
    SOURCE: "Source: ", "Fonte: ";
}

#[component]
pub fn Equations() -> impl IntoView {
    let (bench, root) = (Bench::get(), NodeRef::<Div>::new());
    super::moment::fill_boxes(root);
    let light = move |event: &Event| root.get_untracked().map(|root| light_up(&root, flow_under(event).as_deref()));
    view! {
        <div
            class="formulation"
            node_ref=root
            on:pointerover=move |event| _ = light(&event)
            on:focusin=move |event| _ = light(&event)
        >
            <Card title=DIAGRAM name="diagram" tools=|| (crate::workbench::playback::time_button(), diagram_menu())>
                <div class="in-sight">
                    <div class="scroller" inner_html=move || flow_diagram(&bench.model(), language()) />
                    <ul class="state-key">{move || state_key(bench)}</ul>
                    <p class="caption">{move || diagram_caption(&bench.model(), language())}</p>
                </div>
            </Card>
            <Card title=EQUATIONS name="equations" tools=latex_button>
                <div inner_html=move || equations_html(&bench.model(), language()) />
            </Card>
            <About />
        </div>
    }
}

fn state_key(bench: Bench) -> Vec<AnyView> {
    let entry = |state: &Variable| {
        let label = state.label(language())?.to_owned();
        Some(view! { <li>{symbol(&state.symbol)} " " {label}</li> }.into_any())
    };
    let model = bench.model();
    let states: Vec<_> =
        (0..model.states.len()).filter(|&state| !model.is_declared_parameter(Quantity::State(state))).collect();
    model.by_family(&states).into_iter().map(|whole| model.variable(whole)).filter_map(entry).collect()
}

fn flow_under(event: &Event) -> Option<String> {
    event.target()?.dyn_into::<Element>().ok()?.closest("[data-flow]").ok()??.get_attribute("data-flow")
}

fn light_up(root: &Element, flow: Option<&str>) {
    let Ok(parts) = root.query_selector_all("[data-flow]") else { return };
    for part in (0..parts.length()).filter_map(|index| parts.item(index)).map(JsCast::unchecked_into::<Element>) {
        _ = part.class_list().toggle_with_force("active", part.get_attribute("data-flow").as_deref() == flow);
    }
}

#[component]
fn About() -> impl IntoView {
    let bench = Bench::get();
    let model = bench.model();
    let localised = |text: Text| move || text.get(language()).to_owned();
    let paragraphs: Vec<_> = model.about.iter().chain(&model.notes).cloned().map(localised).collect();
    let reading = |quantity| {
        let text = move || {
            let (model, value) = (bench.model(), format_number(bench.instance.read().value(quantity), 4, language()));
            let variable = model.variable(quantity);
            let unit = variable.unit(language()).map(|unit| format!(" {unit}")).unwrap_or_default();
            let label = variable.label(language()).map(|label| format!(": {label}")).unwrap_or_default();
            format!(" = {value}{unit}{label}")
        };
        view! { <li>{symbol(&model.variable(quantity).symbol)} {text}</li> }
    };
    let readings: Vec<_> = model.readings().into_iter().map(reading).collect();
    let source = bench.scenario.read_untracked().entry().and_then(|entry| entry.source);
    let credit = model.credit.clone().map(localised);
    (!paragraphs.is_empty() || !readings.is_empty() || credit.is_some()).then(|| {
        view! {
            <Card title=ABOUT name="about">
                {paragraphs.into_iter().map(|text| view! { <p>{text}</p> }).collect_view()}
                {(!readings.is_empty()).then(|| view! { <ul class="readings">{readings}</ul> })}
                {credit.map(|credit| view! { <p class="caption">{say(SOURCE)} {credit}</p> })}
                {source.map(|source| {
                    let words = if limiar_catalog::figures(source.id).is_empty() { THE_WORK } else { ITS_FIGURES };
                    view! { <p><a href=Address::Source(source).fragment()>{say(words)}</a></p> }
                })}
            </Card>
        }
    })
}
