//! The frame around every plot: a heading, its tools, the plot, and its legend. A card that holds a plot has the
//! export menu, and prints the plot.

use leptos::prelude::*;
use limiar_core::locale::Phrase;

use super::Bench;
use super::export::{Exported, export_menu, printed_and_figure};
use crate::state::{language, memo};
use crate::widgets::{ShownPlots, term};

/// The cards whose heading leads to the glossary, each with its entry.
const TERMS: [(&str, &str); 14] = [
    ("portrait", "phase-portrait"),
    ("diagram", "compartment"),
    ("equilibria", "equilibrium"),
    ("jacobian", "jacobian"),
    ("eigenvalues", "eigenvalue"),
    ("bifurcations", "bifurcation"),
    ("generations", "next-generation-matrix"),
    ("elasticities", "elasticity"),
    ("critical", "critical-value"),
    ("sweep", "sweep"),
    ("map", "map"),
    ("data-fit", "fit"),
    ("outbreaks", "branching-process"),
    ("indices", "global-sensitivity"),
];

#[component]
pub fn Card(
    #[prop(into)] title: Signal<Phrase>,
    /// Its name for the style sheet and the tests.
    name: &'static str,
    #[prop(optional, into)] tools: Option<ViewFnOnce>,
    children: Children,
) -> impl IntoView {
    let section = NodeRef::new();
    let card = Exported { bench: Bench::get(), title, plots: ShownPlots(section), is_composing: RwSignal::new(false) };
    let has_plots = memo(move |_| !card.plots.is_empty());
    let words = (move || title.get().get(language())).into_any();
    let heading = match TERMS.iter().find(|(card, _)| *card == name) {
        Some((_, entry)) => term(entry, words),
        None => words,
    };
    view! {
        <section node_ref=section class="panel" data-panel=name hidden=super::presenter::leaves_out(name)>
            <div class="panel-head">
                <h2>{heading}</h2>
                <div class="tools">
                    {tools.map(ViewFnOnce::run)}
                    {move || has_plots.get().then(|| untrack(|| export_menu(card)))}
                </div>
            </div>
            {printed_and_figure(card)}
            {children()}
        </section>
    }
}
