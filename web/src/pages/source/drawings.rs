//! A source's figures that are drawn and not computed: flow diagrams, and life cycles fetched when they are needed.

use leptos::prelude::*;
use limiar_catalog::Source;
use limiar_catalog::figures::{Drawing, Illustration, LifeCycle, illustrations};
use limiar_scenario::{Origin, Scenario, keys};
use limiar_typeset::flow_diagram;

use crate::dom::fetch_text;
use crate::state::{Scope, language, say};

limiar_core::phrases! {
    DRAWINGS: "Diagrams, redrawn", "Diagramas, redesenhados";
    EQUATIONS: "See its equations", "Ver as equações";
    NOT_LOADED: "The drawing could not be loaded. Check the connection and reload the page.",
        "Não foi possível carregar o desenho. Verifique a conexão e recarregue a página.";
}

pub fn shelf(source: &'static Source) -> Option<AnyView> {
    let drawings = illustrations(source.id);
    drawings.first()?;
    let shelf = view! {
        <section class="shelf">
            <h2>{say(DRAWINGS)}</h2>
            <div class="drawings">{drawings.iter().map(drawing).collect_view()}</div>
        </section>
    };
    Some(shelf.into_any())
}

fn drawing(illustration: &'static Illustration) -> Option<AnyView> {
    let (picture, link) = match illustration.drawing {
        Drawing::LifeCycle(cycle) => (life_cycle(cycle), None),
        Drawing::FlowDiagram(id) => {
            let mut scenario = Scenario::new(Origin::Model(limiar_catalog::find(id)?));
            scenario.set(keys::VIEW, Some("equations".to_owned()));
            let link = view! { " " <a href=scenario.fragment()>{say(EQUATIONS)}</a> };
            let diagram = move || flow_diagram(scenario.model(), language());
            (view! { <div class="scroller" inner_html=diagram /> }.into_any(), Some(link))
        }
    };
    let figure = view! {
        <figure class="panel" tabindex="-1" data-figure=illustration.number>
            {picture}
            <figcaption>
                <strong>{move || illustration.name(language())} ". "</strong> {say(illustration.caption)} {link}
            </figcaption>
        </figure>
    };
    Some(figure.into_any())
}

/// Set in the page, and not as an image, so that it takes the theme's colours and the reader's language.
fn life_cycle(cycle: LifeCycle) -> AnyView {
    let file = match cycle {
        LifeCycle::Schistosome => "life-cycles/schistosome.svg",
        LifeCycle::CattleTick => "life-cycles/cattle-tick.svg",
    };
    let svg = RwSignal::new(Some(String::new()));
    Scope::current().when(fetch_text(file), move |text| svg.set(text));
    let content = move || match svg.get() {
        Some(svg) => view! { <div class="life-cycle" inner_html=svg /> }.into_any(),
        None => view! { <p class="notice">{say(NOT_LOADED)}</p> }.into_any(),
    };
    content.into_any()
}
