//! A source's computed figures, in grids of thumbnails that are computed as they come into view.

use std::cell::Cell;
use std::sync::Arc;

use leptos::html::A;
use leptos::prelude::*;
use limiar_catalog::figures::{Row, Section, sections};
use limiar_catalog::{Figure, Source, figures};
use limiar_core::Solution;
use limiar_core::locale::Text;
use limiar_scenario::Origin;
use limiar_views::figure::{Thumbnail, Thumbnails};

use crate::state::{Scope, language, say};
use crate::widgets::{PlotCanvas, PlotHandle, add_chore, go_to_figure};

limiar_core::phrases! {
    FIGURES: "Live figures", "Figuras interativas";
    LEAD: "Each is computed here from the work’s equations and values, so it may look different from the printed page. The susceptible are blue and the infected red; vectors are dashed. Open one to move its sliders.",
        "Cada uma é calculada aqui com as equações e os valores do trabalho, e por isso pode diferir da página impressa. Os suscetíveis aparecem em azul e os infectados em vermelho; os vetores, tracejados. Abra uma para mover seus controles.";
    TWO_FORMS: "Where a picture has faint curves, those follow the printed equations, and the strong ones show it as the work seems to have drawn it. Each such figure says why.",
        "Onde há curvas esmaecidas, elas seguem as equações impressas, e as de cor viva mostram a figura como o trabalho parece tê-la traçado. Cada uma dessas figuras explica o motivo.";
}

/// A picture, and the run to lay faintly behind it.
type Ready = (Arc<Thumbnail>, Option<Arc<Solution>>);

pub fn shelf(source: &'static Source) -> Option<AnyView> {
    figures(source.id).first()?;
    let runs = StoredValue::new(Thumbnails::default());
    let grids = sections(source.id).into_iter().map(|section| grid(section, runs)).collect_view();
    let has_two_forms = figures(source.id).iter().any(|figure| figure.departure().is_some());
    let shelf = view! {
        <section class="shelf">
            <h2>{say(FIGURES)}</h2>
            <p class="lead">{say(LEAD)} " " {has_two_forms.then(|| say(TWO_FORMS))}</p>
            {go_to_figure(source)}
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
    let (link, ready) = (NodeRef::<A>::new(), RwSignal::new(None::<Ready>));
    let scope = Scope::current();
    let is_asked = Cell::new(false);
    scope.on_sight(link, "200px", move |is_in_sight| {
        if is_in_sight && !is_asked.replace(true) {
            prepare(scope, figure, runs, ready);
        }
    });
    let picture = move || {
        let (thumbnail, printed) = ready.get()?;
        let plot = PlotHandle::new(move |size, theme| thumbnail.draw_beside(printed.as_deref(), size, theme));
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

fn prepare(scope: Scope, figure: &'static Figure, runs: StoredValue<Thumbnails>, ready: RwSignal<Option<Ready>>) {
    let mut begun = None;
    add_chore(
        scope,
        Box::new(move || {
            let mut runs = runs.write_value();
            let mut thumbnail = begun.take().or_else(|| runs.begin(figure))?;
            if thumbnail.advance() {
                ready.set(Some((Arc::new(thumbnail), runs.printed_run(figure))));
                return None;
            }
            begun = Some(thumbnail);
            Some(())
        }),
    );
}
