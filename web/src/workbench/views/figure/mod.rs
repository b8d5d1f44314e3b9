//! A source's figure: its own plot, its caption, and the way to its neighbours.

mod surface;
mod table;

use leptos::prelude::*;
use limiar_catalog::figures::View;
use limiar_catalog::{Figure, figures};
use limiar_core::locale::Phrase;
use limiar_scenario::{Address, Origin};
use limiar_views::figure::close_up;

use self::surface::surface_card;
use self::table::{comparison_table, has_left};
use super::portrait::PhasePortrait;
use super::time_series::TimeSeriesCard;
use crate::lazy::lazy;
use crate::state::{language, say};
use crate::widgets::{Icon, PlotCanvas, PlotHandle, go_to_figure};
use crate::workbench::Bench;
use crate::workbench::card::Card;

limiar_core::phrases! {
    NEIGHBOURS: "Other figures of this work", "Outras figuras deste trabalho";
    ALL: "All figures", "Todas as figuras";
    PREVIOUS: "Previous: {name}", "Anterior: {name}";
    NEXT: "Next: {name}", "Próxima: {name}";
    REDRAWN: "Computed from the equations and values of {credit}, {page}.",
        "Calculada com as equações e os valores de {credit}, {page}.";
    AFTER: "After {credit}, {page}.", "Com base em {credit}, {page}.";
    LEFT: "The sliders have left the figure’s values.", "Os valores da figura foram alterados.";
    CLOSE_UP: "Near zero, enlarged", "Perto de zero, ampliado";
    RESTORE: "Restore", "Restaurar";
}

pub fn figure_view() -> AnyView {
    with_figure(plot_and_notes)
}

fn with_figure(view: fn(&'static Figure) -> AnyView) -> AnyView {
    let figure = Bench::get().scenario.read_untracked().figure();
    figure.map(view).into_any()
}

fn plot_and_notes(figure: &'static Figure) -> AnyView {
    let bench = Bench::get();
    let plot = match figure.view {
        View::TimeSeries(_) => TimeSeriesCard().into_any(),
        View::PhaseLine { .. } => lazy!(analysis, || with_figure(phase_line_cards)),
        View::Surface { .. } => lazy!(later, || with_figure(surface_card)),
    };
    let has_left = has_left(bench, figure);
    let chosen = figure.chosen.map(|chosen| view! { <p class="caption">"* " {say(chosen.sentence)}</p> });
    let remarks = figure.remarks.iter().map(|&remark| view! { <p class="caption as-printed">{say(remark)}</p> });
    let departure =
        figure.departure().map(|departure| view! { <p class="caption departure">{say(departure.note)}</p> });
    let credit = move || {
        let blanks =
            [("credit", &*figure.source.short_credit()), ("page", &figure.page(language()).unwrap_or_default())];
        if figure.departure().is_some() { AFTER } else { REDRAWN }.fill(language(), &blanks)
    };
    view! {
        <div class="figure" class:beside=matches!(figure.view, View::Surface { .. }) class:left=has_left>
            <div class="figure-plots">{plot}</div>
            <div class="figure-notes">
                <div class="figure-words">
                    {neighbours(figure)}
                    <p class="figure-caption">
                        <strong>{move || figure.name.get(language())} ". "</strong>
                        {move || figure.caption.get(language())}
                    </p>
                    <div class="either">
                        <p class="caption as-printed">{credit}</p>
                        <p class="as-changed">
                            <span>{say(LEFT)}</span>
                            <button type="button" class="quiet" on:click=move |_| bench.reset()>
                                {say(RESTORE)}
                            </button>
                        </p>
                    </div>
                    {departure}
                    {chosen}
                    {remarks.collect_view()}
                </div>
                {lazy!(analysis, || with_figure(comparison_table))}
            </div>
        </div>
    }
    .into_any()
}

fn phase_line_cards(figure: &'static Figure) -> AnyView {
    let (bench, View::PhaseLine { to, .. }) = (Bench::get(), figure.view) else { return ().into_any() };
    let axes = bench.steady_axes(|| ());
    let plot = PlotHandle::new(move |size, theme| {
        axes.with(|memory| close_up(&bench.instance.get(), &bench.equilibria.get(), to, size, theme, memory))
    });
    let label = Signal::derive(|| CLOSE_UP.fill(language(), &[]));
    view! { <PhasePortrait /> <Card title=CLOSE_UP name="close-up"><PlotCanvas plot label /></Card> }.into_any()
}

fn neighbours(figure: &'static Figure) -> AnyView {
    let all = figures(figure.source.id);
    let index = all.iter().position(|other| other.number == figure.number).unwrap_or_default();
    let link = |index: usize, rel: &'static str, label: Phrase, icon: Icon| {
        let other = all.get(index)?;
        let name = move || other.name.get(language());
        let label = move || label.fill(language(), &[("name", name())]);
        Some(
            view! { <a class="button" rel=rel href=Origin::Figure(other).fragment() aria-label=label>{icon.view()} {name}</a> },
        )
    };
    view! {
        <nav class="neighbours" aria-label=say(NEIGHBOURS)>
            {link(index.wrapping_sub(1), "prev", PREVIOUS, Icon::LEFT)}
            <a class="button" href=Address::Source(figure.source).fragment()>{say(ALL)}</a>
            {link(index + 1, "next", NEXT, Icon::RIGHT)}
            {lazy!(analysis, || with_figure(|figure| go_to_figure(figure.source)))}
        </nav>
    }
    .into_any()
}
