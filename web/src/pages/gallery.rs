//! The front page: every model, each one click from a moving curve, and the works that they come from.

use leptos::prelude::*;
use limiar_catalog::lessons::{LESSONS, Lesson};
use limiar_catalog::{CLASSICS, Disease, Entry, SOURCES, Source, classics};
use limiar_core::Options;
use limiar_core::locale::{Phrase, Text};
use limiar_core::model::deferred;
use limiar_scenario::{Address, Bookmark, Origin};
use limiar_views::{TimeSeries, default_series, is_flat_endemic, panels, with_few_infected};

use crate::dom::{find, focus};
use crate::state::{Scope, language, say};
use crate::widgets::{Header, PlotCanvas, PlotHandle};

limiar_core::phrases! {
    HEADLINE: "Will the infection spread, or die out?", "A infecção vai se espalhar ou desaparecer?";
    LEAD: "Pick a model, move a slider, and watch it cross the threshold R₀ = 1.",
        "Escolha um modelo, mova um controle e veja-o cruzar o limiar R₀ = 1.";
    GUIDED: "Guided lessons", "Lições guiadas";
    WORKS: "The five works, figure by figure", "Os cinco trabalhos, figura por figura";
    FIGURES: "The works’ figures", "Figuras dos trabalhos";
    MODEL: "{count} model", "{count} modelo";
    MODELS: "{count} models", "{count} modelos";
    LIVE_FIGURE: "{count} live figure", "{count} figura interativa";
    LIVE_FIGURES: "{count} live figures", "{count} figuras interativas";
    OWN: "Write your own", "Crie seu modelo";
    PREVIEW: "Its curves over time", "Suas curvas ao longo do tempo";
    FOOTER: "Limiar is Portuguese for “threshold”. It runs in your browser and sends nothing anywhere. MIT licence.",
        "O Limiar roda no seu navegador e não envia nenhum dado. Licença MIT.";
}

#[component]
pub fn Gallery() -> impl IntoView {
    let shelf = |(heading, models): (Phrase, Vec<&'static Entry>)| {
        let cards = format!("--cards: {}", models.len());
        view! {
            <section class="shelf" style=cards>
                <h2>{say(heading)}</h2>
                <ul class="cards">{models.into_iter().map(model_card).collect_view()}</ul>
            </section>
        }
    };
    let diseases = Disease::ALL.into_iter().map(|disease| (disease.name(), disease.models().collect()));
    let shelves = diseases.chain([(CLASSICS, classics().collect())]);
    view! {
        <Header />
        <main class="page">
            <div class="hero">
                <h1>{say(HEADLINE)}</h1>
                <p>{say(LEAD)}</p>
                <div class="jumps">{[(GUIDED, ".guided h2"), (FIGURES, ".figures h2"), (OWN, ".own h2")].map(jump)}</div>
            </div>
            <div class="shelves">{shelves.map(shelf).collect_view()}</div>
            <section class="shelf own"><h2>{say(OWN)}</h2> {crate::editor::own_shelf()}</section>
            <section class="shelf guided">
                <h2>{say(GUIDED)}</h2>
                <ol class="lesson-list">{LESSONS.iter().map(lesson).collect_view()}</ol>
                {crate::workbench::lesson_shelf()}
            </section>
            <section class="shelf figures">
                <h2>{say(WORKS)}</h2>
                <ul class="works">{SOURCES.iter().copied().map(work).collect_view()}</ul>
            </section>
        </main>
        <footer class="page">{say(FOOTER)}</footer>
    }
}

/// A button, since a link within the page would change the address.
fn jump((label, heading): (Phrase, &'static str)) -> AnyView {
    let go = move |_| {
        if let Some(heading) = find(heading) {
            focus(&heading, false);
            heading.scroll_into_view();
        }
    };
    view! { <button type="button" class="quiet" on:click=go>{say(label)} <span aria-hidden="true">"↓"</span></button> }
        .into_any()
}

pub(super) fn model_card(entry: &'static Entry) -> AnyView {
    if deferred::is_ready(entry.text) {
        return card(entry).into_any();
    }
    let has_loaded = RwSignal::new(false);
    Scope::current().when(crate::lazy::analysis(), move |is_there| has_loaded.set(is_there));
    (move || has_loaded.get().then(|| untrack(|| card(entry)))).into_any()
}

fn card(entry: &'static Entry) -> Option<impl IntoView> {
    let model = entry.model();
    let options = Options { rtol: 1e-4, ..Options::default() };
    let mut solution = model.defaults().simulate(&options).ok()?;
    if is_flat_endemic(&solution) {
        solution = with_few_infected(solution.instance())?.simulate(&options).ok()?;
    }
    let panels = panels(&solution, &default_series(&model), false);
    let plot =
        PlotHandle::new(move |size, theme| TimeSeries::new(&solution, &panels, solution.end).thumbnail(size, theme));
    let localised = |text: Text| move || text.get(language()).to_owned();
    Some(view! {
        <li>
            <a class="card" href=Origin::Model(entry).fragment()>
                <div class="thumbnail" aria-hidden="true">
                    <PlotCanvas plot label=Signal::derive(|| PREVIEW.fill(language(), &[])) />
                </div>
                <h3>{model.title.clone().map(localised)}</h3>
                <p>{model.about.clone().map(localised)}</p>
            </a>
        </li>
    })
}

fn lesson(lesson: &'static Lesson) -> impl IntoView {
    view! { <li><a href=Bookmark::start(lesson).lesson_fragment()>{say(lesson.title)}</a></li> }
}

fn work(source: &'static Source) -> impl IntoView {
    let holds = move || {
        let counts = [
            (limiar_catalog::figures(source.id).len(), [LIVE_FIGURE, LIVE_FIGURES]),
            (source.models().count(), [MODEL, MODELS]),
        ];
        let written = counts
            .into_iter()
            .filter(|(count, _)| *count > 0)
            .map(|(count, forms)| forms[usize::from(count > 1)].fill(language(), &[("count", &count.to_string())]));
        written.collect::<Vec<_>>().join("\n")
    };
    view! {
        <li>
            <a class="card" href=Address::Source(source).fragment()>
                <cite lang="pt-BR">{source.title}</cite>
                <span>{source.short_credit()}</span>
                <p>{say(source.about)}</p>
                <strong>{holds}</strong>
            </a>
        </li>
    }
}
