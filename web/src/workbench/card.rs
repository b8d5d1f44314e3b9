//! The frame around every plot: a heading, its tools, the plot, and its legend. A card that holds a plot has the
//! export menu, and prints the plot.

use leptos::prelude::*;
use limiar_core::locale::Phrase;

use super::Bench;
use super::export::{Exported, export_menu, printed_plots};
use crate::state::{language, memo};
use crate::widgets::ShownPlots;

#[component]
pub fn Card(
    #[prop(into)] title: Signal<Phrase>,
    /// Its name for the style sheet and the tests.
    name: &'static str,
    #[prop(optional, into)] tools: Option<ViewFnOnce>,
    children: Children,
) -> impl IntoView {
    let section = NodeRef::new();
    let card = Exported { bench: Bench::get(), title, plots: ShownPlots(section) };
    let has_plots = memo(move |_| !card.plots.is_empty());
    view! {
        <section node_ref=section class="panel" data-panel=name hidden=super::presenter::leaves_out(name)>
            <div class="panel-head">
                <h2>{move || title.get().get(language())}</h2>
                <div class="tools">
                    {tools.map(ViewFnOnce::run)}
                    {move || has_plots.get().then(|| export_menu(card))}
                </div>
            </div>
            {printed_plots(card)}
            {children()}
        </section>
    }
}
