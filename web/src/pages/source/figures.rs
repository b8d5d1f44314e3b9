//! A source's computed figures, in grids of thumbnails that are computed as they come into view.

use std::sync::Arc;

use leptos::html::A;
use leptos::prelude::*;
use leptos_use::{UseIntersectionObserverOptions, use_intersection_observer_with_options};
use limiar_catalog::figures::{Row, Section, sections};
use limiar_catalog::{Figure, Source, figures};
use limiar_core::locale::Text;
use limiar_scenario::Origin;
use limiar_views::figure::{Thumbnail, Thumbnails};

use crate::state::{language, say};
use crate::widgets::{PlotCanvas, PlotHandle, add_chore};

limiar_core::phrases! {
    FIGURES: "Live figures", "Figuras interativas";
    LEAD: "Each is computed here from the work’s equations and values, so it may look different from the printed page. The susceptible are blue and the infected red; vectors are dashed. Open one to move its sliders.",
        "Cada uma é calculada aqui com as equações e os valores do trabalho, e por isso pode diferir da página impressa. Os suscetíveis aparecem em azul e os infectados em vermelho; os vetores, tracejados. Abra uma para mover seus controles.";
}

pub fn shelf(source: &'static Source) -> Option<AnyView> {
    figures(source.id).first()?;
    let runs = StoredValue::new(Thumbnails::default());
    let grids = sections(source.id).into_iter().map(|section| grid(section, runs)).collect_view();
    let shelf = view! {
        <section class="shelf">
            <h2>{say(FIGURES)}</h2>
            <p class="lead">{say(LEAD)}</p>
            <div class="figure-grids">{grids}</div>
        </section>
    };
    Some(shelf.into_any())
}

fn localised(text: &'static Text) -> impl Fn() -> &'static str + Copy {
    move || text.get(language())
}

fn grid(Section { title, columns, rows }: Section, runs: StoredValue<Thumbnails>) -> AnyView {
    let row = |Row { label, cells }| {
        let cells = cells.into_iter().map(|figure| view! { <td>{figure.map(|figure| cell(figure, runs))}</td> });
        view! { <tr><th scope="row">{localised(label)}</th> {cells.collect_view()}</tr> }
    };
    let style = format!("--across: {}", columns.len());
    let heads = columns.into_iter().map(|column| view! { <th scope="col">{localised(column)}</th> });
    view! {
        <table class="figure-grid" style=style>
            <caption><h3>{localised(title)}</h3></caption>
            <thead><tr><td /> {heads.collect_view()}</tr></thead>
            <tbody>{rows.into_iter().map(row).collect_view()}</tbody>
        </table>
    }
    .into_any()
}

fn cell(figure: &'static Figure, runs: StoredValue<Thumbnails>) -> AnyView {
    let (link, ready) = (NodeRef::<A>::new(), RwSignal::new(None::<Arc<Thumbnail>>));
    let mut is_asked = false;
    let on_sight = move |entries: Vec<web_sys::IntersectionObserverEntry>, _| {
        if entries.iter().any(|entry| entry.is_intersecting()) && !std::mem::replace(&mut is_asked, true) {
            prepare(figure, runs, ready);
        }
    };
    use_intersection_observer_with_options(
        link,
        on_sight,
        UseIntersectionObserverOptions::default().root_margin("200px"),
    );
    let picture = move || {
        let thumbnail = ready.get()?;
        let plot = PlotHandle::new(move |size, theme| thumbnail.draw(size, theme));
        Some(view! { <PlotCanvas plot label=String::new() /> })
    };
    view! {
        <a class="card" node_ref=link href=Origin::Figure(figure).fragment() data-figure=&*figure.number title=localised(&figure.caption)>
            <div class="thumbnail" aria-hidden="true">{picture}</div>
            <span>{localised(&figure.name)}</span>
        </a>
    }
    .into_any()
}

fn prepare(figure: &'static Figure, runs: StoredValue<Thumbnails>, ready: RwSignal<Option<Arc<Thumbnail>>>) {
    let mut begun = None;
    add_chore(Box::new(move || {
        // Once the page has been left there are no runs, and the chore ends.
        let mut runs = runs.try_write_value()?;
        let mut thumbnail = begun.take().or_else(|| runs.begin(figure))?;
        if thumbnail.advance() {
            ready.set(Some(Arc::new(thumbnail)));
            return None;
        }
        begun = Some(thumbnail);
        Some(())
    }));
}
