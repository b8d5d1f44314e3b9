//! The series as it was understood; the points over their curves; and under those, the residuals or a fit's profiles.

use leptos::prelude::*;
use limiar_data::Measured;
use limiar_plots::Swatch;
use limiar_scenario::keys;
use limiar_views::data::{
    BAND, Calendar, FitPlot, column_name, count_name, glyph, measure_pen, misfit_text, preview_plot, profile_plot,
};

use super::outcome::Results;
use super::store;
use super::study::Study;
use crate::state::{Preferences, language, memo, say};
use crate::widgets::{PlotCanvas, PlotHandle, Toggle, swatch, symbol};
use crate::workbench::card::Card;
use crate::workbench::views::time_series::log_switch;

limiar_core::phrases! {
    UNDERSTOOD: "The series, as it was understood", "A série, como foi interpretada";
    SERIES: "A column of “{name}” over time.", "Uma coluna de “{name}” ao longo do tempo.";
    TITLE: "Data and model", "Dados e modelo";
    POINTS: "The points of “{name}” over the model's curves.", "Os pontos de “{name}” sobre as curvas do modelo.";
    RESIDUALS: "Residuals: each point less the model, over time.", "Resíduos: cada ponto menos o modelo, ao longo do tempo.";
    PROFILES: "Profiles", "Perfis";
    PROFILES_MEAN: "Profiles: how much worse the best fit gets as one value is moved. The 95% interval is where it stays under the line.",
        "Perfis: quanto o melhor ajuste piora quando um valor é deslocado. O intervalo de confiança de 95% é o trecho em que o perfil fica abaixo da linha.";
}

pub fn preview(study: Study, column: Memo<Option<usize>>) -> AnyView {
    let plot = PlotHandle::new(move |size, theme| match study.settled().zip(column.get()) {
        Some((extract, column)) => preview_plot(&extract, column, size, theme),
        None => limiar_plots::Plot::blank(size, theme),
    });
    view! {
        <Card title=UNDERSTOOD name="data-series">
            <PlotCanvas plot label=Signal::derive(move || SERIES.fill(language(), &[("name", &store::name())])) />
        </Card>
    }
    .into_any()
}

pub fn plots(study: Study, results: Results) -> AnyView {
    let bench = study.bench;
    let log = bench.setting(keys::LOG);
    let is_log = memo(move |_| log.get() == Some(true));
    let calendar = memo(move |_| {
        Calendar::of_clock(&study.extract()?.table, &study.matched.read().as_ref()?.as_ref().ok()?.clock)
    });
    let [upper, lower] =
        [(); 2].map(|()| bench.steady_axes(move || _ = (study.series.read(), is_log.get(), results.bands.read())));
    let with_plot = move |draw: &dyn Fn(&FitPlot) -> limiar_plots::Plot| {
        let (series, solution, typical, bands) =
            (study.series.get(), study.solution.get(), bench.typical.get(), results.bands.get());
        let mut plot = FitPlot::new(&series, &solution, study.until.get());
        plot.typical = &typical;
        plot.bands = &bands;
        plot.calendar = calendar.get();
        plot.log = is_log.get();
        draw(&plot)
    };
    let curves = PlotHandle::new(move |size, theme| {
        let mut plot = with_plot(&|plot| upper.with(|memory| plot.curves(size, theme, memory)));
        // An exported picture must still say where its points are from, above all if they are simulated.
        if theme.describes {
            plot.picture.contents.key(Swatch::Marker(glyph(0).0, theme.muted()), store::name().as_str().into());
        }
        plot
    });
    let residuals =
        PlotHandle::new(move |size, theme| with_plot(&|plot| lower.with(|memory| plot.residuals(size, theme, memory))));
    let profiles = PlotHandle::new(move |size, theme| match results.shown.get() {
        Some(outcome) => {
            profile_plot(&outcome.inference.profiles, &|name| outcome.called(name, theme.language), size, theme)
        }
        None => limiar_plots::Plot::blank(size, theme),
    });
    let has_profiles = memo(move |_| results.shown.read().as_ref().is_some_and(|it| !it.inference.profiles.is_empty()));
    let wants_profiles = RwSignal::new(true);
    let shows_profiles = memo(move |_| has_profiles.get() && wants_profiles.get());
    let below = move || {
        match shows_profiles.get() {
        true => view! {
            <div class="profiles" class:outdated=results.is_outdated>
                <PlotCanvas plot=profiles label=Signal::derive(move || PROFILES_MEAN.fill(language(), &[])) />
            </div>
            <p class="caption" aria-hidden="true">{say(PROFILES_MEAN)}</p>
        }
        .into_any(),
        false => view! {
            <div class="residuals"><PlotCanvas plot=residuals label=Signal::derive(move || RESIDUALS.fill(language(), &[])) /></div>
        }
        .into_any(),
    }
    };
    let tools = move || {
        let toggle = move || view! { <Toggle label=PROFILES is_on=wants_profiles set=move |is_on: bool| wants_profiles.set(is_on) /> };
        view! { {move || has_profiles.get().then(toggle)} {log_switch()} }
    };
    let band_key = move || {
        (!results.bands.read().is_empty())
            .then(|| view! { <span class="data-key"><span class="band-sample" />{say(BAND)}</span> })
    };
    view! {
        <Card title=TITLE name="data-plot" tools>
            <PlotCanvas plot=curves label=Signal::derive(move || POINTS.fill(language(), &[("name", &store::name())])) />
            <div class="data-line"><span class="data-name">{store::name}</span> {key(study, |_| true)} {band_key} {misfit(study)}</div>
            {below}
        </Card>
    }
    .into_any()
}

/// Each drawn column's mark and name, beside the line that it is compared with.
pub fn key(study: Study, is_drawn: fn(&Measured) -> bool) -> AnyView {
    let theme = Preferences::get().theme;
    let entries = move || {
        let (model, theme, extract) = (study.bench.model(), theme.get(), study.extract()?);
        let entry = |(index, series): (usize, &Measured)| {
            let pen = measure_pen(&model, &series.measure, &theme);
            let level = series.measure.quantity().map(|quantity| symbol(&model.variable(quantity).symbol));
            view! {
                <span class="data-key">
                    <span aria-hidden="true" style:color=pen.color.css()>{glyph(index).1}</span>
                    <span class="data-name">{column_name(&extract, &series.column, language()).to_owned()}</span>
                    {swatch(pen, &theme)}
                    {level}
                    {series.measure.counted().map(|counted| count_name(&model, counted, language()))}
                </span>
            }
        };
        Some(study.series.read().iter().filter(|series| is_drawn(series)).enumerate().map(entry).collect_view())
    };
    entries.into_any()
}

pub fn misfit(study: Study) -> AnyView {
    let sentence = move || {
        let extract = study.extract().filter(|_| !study.series.read().is_empty())?;
        Some(misfit_text(Measured::misfit(&study.series.read(), &study.solution.read()), &extract.table, language()))
    };
    view! { <span class="misfit">{sentence}</span> }.into_any()
}
