//! The points over their curves, the residuals below, and the error between them.

use leptos::prelude::*;
use limiar_plots::Swatch;
use limiar_scenario::keys;
use limiar_views::data::{glyph, misfit_sentence, points_table, residual_plot};
use limiar_views::{TimeSeries, naming, panels};

use super::store::{self, Study};
use crate::state::{Preferences, language, memo};
use crate::widgets::{PlotCanvas, PlotHandle, swatch, symbol};
use crate::workbench::card::Card;
use crate::workbench::views::time_series::log_switch;

limiar_core::phrases! {
    TITLE: "Data and model", "Dados e modelo";
    POINTS: "The points of “{name}” over the model's curves.", "Os pontos de “{name}” sobre as curvas do modelo.";
    RESIDUALS: "Residuals: each point less the model, over time.", "Resíduos: cada ponto menos o modelo, ao longo do tempo.";
}

pub fn plots(study: Study) -> AnyView {
    let bench = study.bench;
    let log = bench.setting(keys::LOG);
    let is_log = memo(move |_| log.get() == Some(true));
    let series = memo(move |_| study.with_observations(|it| it.series.clone()).unwrap_or_default());
    let panels = memo(move |_| {
        let mut quantities: Vec<_> = series.read().iter().map(|series| series.quantity).collect();
        quantities.sort_unstable();
        quantities.dedup();
        panels(&bench.typical.read(), &quantities, is_log.get())
    });
    let [upper, lower] = [(); 2].map(|()| bench.steady_axes(move || _ = (series.read(), is_log.get())));
    let curves = PlotHandle::new(move |size, theme| {
        let (solution, panels, observed) = (study.solution.get(), panels.get(), series.get());
        let plain = TimeSeries::new(&solution, &panels, study.until.get());
        let picture = TimeSeries { log: is_log.get(), observed: &observed, ..plain };
        let mut plot = upper.with(|memory| picture.draw(size, theme, memory));
        plot.picture.contents.table = theme.describes.then(|| points_table(&observed, &solution, theme.language));
        // An exported picture must still say where its points are from, above all if they are simulated.
        if theme.describes {
            plot.picture.contents.key(Swatch::Marker(glyph(0).0, theme.muted()), store::name().as_str().into());
        }
        plot
    });
    let residuals = PlotHandle::new(move |size, theme| {
        let (solution, series, until) = (study.solution.get(), series.get(), study.until.get());
        lower.with(|memory| residual_plot(&series, &solution, until, size, theme, memory))
    });
    let tools = log_switch;
    view! {
        <Card title=TITLE name="data-plot" tools>
            <PlotCanvas plot=curves label=Signal::derive(move || POINTS.fill(language(), &[("name", &store::name())])) />
            <div class="data-line"><span class="data-name">{store::name}</span> {key(study)} {misfit(study)}</div>
            <div class="residuals">
                <PlotCanvas plot=residuals label=Signal::derive(move || RESIDUALS.fill(language(), &[])) />
            </div>
        </Card>
    }
    .into_any()
}

/// Each column's mark and name, beside the line that it is compared with.
pub fn key(study: Study) -> AnyView {
    let theme = Preferences::get().theme;
    let entries = move || {
        let (model, theme) = (study.bench.model(), theme.get());
        let entry = |(index, series): (usize, &limiar_data::Observed)| {
            let pen = naming::pen(&model, series.quantity, &theme);
            view! {
                <span class="data-key">
                    <span aria-hidden="true" style:color=pen.color.css()>{glyph(index).1}</span>
                    <span class="data-name">{series.column.clone()}</span>
                    {swatch(pen, &theme)}
                    {symbol(&model.variable(series.quantity).symbol)}
                </span>
            }
        };
        study.with_observations(|it| it.series.iter().enumerate().map(entry).collect_view())
    };
    entries.into_any()
}

pub fn misfit(study: Study) -> AnyView {
    let sentence = move || {
        let table = study.table()?;
        study.with_observations(|it| misfit_sentence(&it.series, &study.solution.read(), &table, language()))
    };
    view! { <span class="misfit">{sentence}</span> }.into_any()
}
