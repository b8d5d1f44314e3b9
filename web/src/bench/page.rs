//! The workbench's layout.

use leptos::prelude::*;
use limiar_scenario::{Address, Scenario};

use super::notices::Notices;
use super::sliders::Sliders;
use super::state::{Bench, share_a_bench};
use super::tabs::Tabs;
use super::verdict::Verdict;
use crate::state::{Router, language, memo};
use crate::widgets::Header;

#[component]
pub fn Workbench() -> impl IntoView {
    let address = Router::get().address();
    let opening = memo(move |last: Option<&Option<Scenario>>| match (&*address.read(), last) {
        (Address::Bench(next), Some(Some(last))) if share_a_bench(next, last) => Some(last.clone()),
        (Address::Bench(next), _) => Some(Scenario::clone(next)),
        _ => last.cloned().flatten(),
    });
    // A new key makes new elements, so nothing of one model's page (an open fold, a focus) lingers in the next.
    let generation = StoredValue::new(0_u32);
    let keyed = move || {
        *generation.write_value() += 1;
        opening.get().map(|opening| (generation.get_value(), opening))
    };
    view! { <For each=keyed key=|(generation, _)| *generation children=|(_, opening)| view! { <Layout opening /> } /> }
}

#[component]
fn Layout(opening: Scenario) -> impl IntoView {
    let figure = opening.figure();
    let bench = Bench::provide(opening);
    let title = Signal::derive(move || {
        let model = bench.model();
        let names = figure.map(|figure| &figure.name).into_iter().chain(&model.title);
        names.map(|name| name.get(language())).collect::<Vec<_>>().join(" · ")
    });
    view! {
        <div class="bench">
            <Header title />
            <main class="bench-body">
                <div class="stage">
                    <Verdict />
                    <Notices />
                    <Tabs />
                </div>
                <Sliders />
            </main>
        </div>
    }
}
