//! What only a printed page has: the plots as light vector pictures, every value, the credit and the link.

use leptos::ev;
use leptos::html::Div;
use leptos::prelude::*;
use leptos_use::use_event_listener;
use limiar_core::locale::format_number;
use limiar_plots::to_svg;
use limiar_views::export::{table_html, values_table};

use super::Exported;
use crate::state::{language, say};
use crate::workbench::Bench;
use crate::workbench::method::method_name;
use crate::workbench::share::link_to;

limiar_core::phrases! {
    VALUES: "Values", "Valores";
    METHOD: "Method: {method}.", "Método: {method}.";
    STEP: " Step: {step}.", " Passo: {step}.";
    SOURCE: "Source: {credit}", "Fonte: {credit}";
}

/// A box that `fill` fills for as long as the page is being printed. The browser lays the paper out as soon as the
/// event returns, so this cannot wait for an effect.
fn while_printing(class: &'static str, fill: Box<dyn Fn(&web_sys::Element)>) -> AnyView {
    let holder = NodeRef::<Div>::new();
    let with_holder =
        move |act: &dyn Fn(&web_sys::Element)| holder.get_untracked().map(|holder| untrack(|| act(&holder)));
    _ = use_event_listener(window(), ev::beforeprint, move |_| _ = with_holder(&fill));
    _ = use_event_listener(window(), ev::afterprint, move |_| _ = with_holder(&|holder| holder.set_inner_html("")));
    view! { <div class=class node_ref=holder /> }.into_any()
}

pub fn printed_plots(card: Exported) -> AnyView {
    let fill = move |holder: &web_sys::Element| {
        let picture = (!card.plots.is_empty()).then(|| card.picture(""));
        _ = holder
            .class_list()
            .toggle_with_force("keyed", picture.iter().any(|drawn| !drawn.contents.legend.is_empty()));
        holder.set_inner_html(&picture.as_ref().map(to_svg).unwrap_or_default());
    };
    while_printing("printed", Box::new(fill))
}

#[component]
pub fn PrintedValues() -> impl IntoView {
    let bench = Bench::get();
    let fill = move |holder: &web_sys::Element| {
        let (values, options) = (values_table(&bench.instance.read(), language()), bench.options.get());
        let table = table_html(&values.headings, &values.rows, language());
        holder.set_inner_html(&format!("<h2>{}</h2>{table}", say(VALUES)()));
        let step = options.step.map(|step| STEP.fill(language(), &[("step", &format_number(step, 6, language()))]));
        let method = METHOD.fill(language(), &[("method", method_name(options.method).get(language()))]);
        let credit =
            bench.model().credit.as_ref().map(|credit| SOURCE.fill(language(), &[("credit", credit.get(language()))]));
        let link = link_to(&bench.scenario.read(), false);
        for text in [method + &step.unwrap_or_default()].into_iter().chain(credit).chain([link]) {
            if let Ok(paragraph) = document().create_element("p") {
                paragraph.set_text_content(Some(&text));
                _ = holder.append_child(&paragraph);
            }
        }
    };
    while_printing("printed printed-values", Box::new(fill))
}
