//! The workbench's layout.

use std::time::Duration;

use leptos::prelude::*;
use limiar_scenario::{Address, Scenario, keys};

use super::critical::Ticks;
use super::distant::DistantSearch;
use super::export::{Cards, PrintedValues};
use super::notices::Notices;
use super::playback::{self, Playback};
use super::share::{EmbedFoot, ShareButton};
use super::sliders::Sliders;
use super::state::{Bench, share_a_bench};
use super::tabs::Tabs;
use super::verdict::Verdict;
use super::{forms, lesson, offload, presenter, shortcuts};
use crate::dom::find;
use crate::editor::{edit_button, editor_pane};
use crate::lazy::{self, lazy};
use crate::state::{Router, Scope, memo};
use crate::widgets::Header;

/// How long the first screen has the network to itself.
const HEAD_START: Duration = Duration::from_secs(3);

/// For when the layout is about to be built anew for the same reader's work: what is open or scrolled stays so.
pub fn keep_place() {
    let open: Vec<_> = folds().filter(|(_, fold)| fold.has_attribute("open")).map(|(title, _)| title).collect();
    Scope::APP.next_frame(move || {
        for (_, fold) in folds().filter(|(title, _)| open.contains(title)) {
            _ = fold.set_attribute("open", "");
        }
    });
    for selector in [".sliders", ".view"] {
        let place = find(selector).map_or(0, |scroller| scroller.scroll_top());
        Scope::APP.next_frame(move || _ = find(selector).map(|scroller| scroller.set_scroll_top(place)));
    }
}

/// The folds among the sliders, each with its title.
fn folds() -> impl Iterator<Item = (String, web_sys::Element)> {
    let first = find(".sliders").and_then(|column| column.first_element_child());
    let folds = std::iter::successors(first, web_sys::Element::next_element_sibling);
    folds.filter_map(|fold| Some((fold.query_selector("summary").ok()??.text_content()?, fold)))
}

#[component]
pub fn Workbench() -> impl IntoView {
    let address = Router::get().address();
    Scope::current().after(HEAD_START, lazy::prefetch);
    let opening = memo(move |last: Option<&Option<Scenario>>| match (&*address.read(), last) {
        (Address::Bench(next), Some(Some(last))) if share_a_bench(next, last) => Some(last.clone()),
        (Address::Bench(next), _) if !next.shows_answer_sheet() => Some(Scenario::clone(next)),
        _ => last.cloned().flatten(),
    });
    // A new key makes new elements, so nothing of one model's page (an open fold, a focus) lingers in the next.
    let generation = StoredValue::new(0_u32);
    let keyed = move || {
        *generation.write_value() += 1;
        opening.get().map(|opening| (generation.get_value(), opening))
    };
    view! { <For each=keyed key=|(generation, _)| *generation children=|(_, opening)| view! { <Layout opening /> } /> {editor_pane()} }
}

#[component]
fn Layout(opening: Scenario) -> impl IntoView {
    let bench = Bench::provide(opening);
    let ticks = Ticks::provide();
    Playback::provide(bench);
    Cards::provide();
    shortcuts::listen(bench);
    let is_presenting = bench.of_settings(|scenario| scenario.get(keys::PRESENT) == Some(true));
    let is_predicting = bench.of_settings(|scenario| scenario.get(keys::PREDICT).is_some());
    let is_in_lesson = bench.of_settings(|scenario| scenario.is_in_lesson());
    let title = Signal::derive(move || bench.title());
    let embed = bench.setting(keys::EMBED);
    let is_embedded = move || embed.get() == Some(true);
    view! {
        <div class="bench" class:embedded=is_embedded class:presenting=is_presenting class:predicting=is_predicting>
            <Header title>
                {shortcuts::undo_buttons()}
                {edit_button()}
                <ShareButton />
                {shortcuts::present_button()}
            </Header>
            <main class="bench-body">
                {move || is_in_lesson.get().then(|| untrack(|| lazy!(later, lesson::pane)))}
                // A translator would swap the numbers for copies that no longer follow the sliders.
                <div class="stage" translate="no">
                    {move || if is_predicting.get() { untrack(|| lazy!(later, presenter::question)) } else { untrack(|| lazy!(analysis, || Verdict().into_any())) }}
                    {forms::switch(bench)}
                    <Notices />
                    <Tabs />
                    {playback::bar()}
                </div>
                {move || if is_presenting.get() { untrack(|| lazy!(later, presenter::desk)) } else if is_in_lesson.get() { ().into_any() } else { Sliders().into_any() }}
                {lesson::writer()}
            </main>
            <div hidden>{ticks} {lazy!(analysis, offload::keeper)} {bench.distant_search.map(|_| DistantSearch::keeper())}</div>
            {lazy!(analysis, || PrintedValues().into_any())}
            {move || is_embedded().then(|| view! { <EmbedFoot /> })}
        </div>
    }
}
