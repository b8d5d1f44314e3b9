//! The points over what the model expects of them, with a fit's band, and their residuals.

use limiar_core::Solution;
use limiar_core::locale::Language;
use limiar_data::Measured;
use limiar_data::fit::Band;
use limiar_plots::{
    Axis, Cell, Chart, Line, Plot, Points, Region, Ribbon, RichText, Rule, Scale, Size, Table, Theme, stack,
};

use super::names::count_title;
use super::{Calendar, glyph, measure_pen};
use crate::axis_memory::with_headroom;
use crate::time_series::{STOPPED, panel_title};
use crate::{AxisMemory, naming, panels};

const MOST_COUNTS_DRAWN: usize = 600;
const MOST_EVENT_RULES: usize = 12;
const MOST_DECADES: f64 = 8.0;
/// A band may widen the axis to this multiple of what the points and the curve need.
const BAND_REACH: f64 = 2.0;

limiar_core::phrases! {
    RESIDUAL: "data − model", "dados − modelo";
    COLUMN: "column", "coluna";
    MEASURED: "data", "dados";
    MODELLED: "model", "modelo";
    BAND: "95% band of the fit", "faixa de 95% do ajuste";
    LOW: "band, from", "faixa, de";
    HIGH: "band, to", "faixa, até";
}

#[non_exhaustive]
pub struct FitPlot<'a> {
    pub series: &'a [Measured],
    pub solution: &'a Solution,
    /// The run that decides which states share a panel, so that this does not change in a drag.
    pub typical: &'a Solution,
    pub until: f64,
    pub bands: &'a [Band],
    pub calendar: Option<Calendar>,
    pub log: bool,
}

impl<'a> FitPlot<'a> {
    pub fn new(series: &'a [Measured], solution: &'a Solution, until: f64) -> Self {
        Self { series, solution, typical: solution, until, bands: &[], calendar: None, log: false }
    }

    pub fn curves(&self, size: Size, theme: &Theme, memory: &mut AxisMemory) -> Plot {
        let panels = self.panels(theme).into_iter().enumerate();
        let charts = panels.map(|(index, (title, members))| {
            self.panel(title, &members, size, theme, &mut |data| memory.settle(index, data))
        });
        let mut plot = stack(&charts.collect::<Vec<_>>(), size, theme);
        plot.picture.contents.table = theme.describes.then(|| self.points_table(theme.language));
        plot
    }

    /// On an axis with 0 in its middle.
    pub fn residuals(&self, size: Size, theme: &Theme, memory: &mut AxisMemory) -> Plot {
        let all: Vec<_> =
            self.series.iter().map(|series| series.residuals(self.solution).unwrap_or_default()).collect();
        let reach = all.iter().flatten().fold(0.0_f64, |reach, residual| reach.max(residual.abs()));
        let scale = memory.settle(0, with_headroom(Scale::linear(-reach, reach), 0.05));
        let mut chart = self.chart(Axis::new(scale, RESIDUAL.get(theme.language)), theme);
        chart.add(Rule::horizontal(0.0, theme.guide_pen()));
        for (index, (series, residuals)) in self.series.iter().zip(&all).enumerate() {
            let color = measure_pen(self.solution.instance().model(), &series.measure, theme).color;
            let points = Points { x: &series.times[..residuals.len()], y: residuals, glyph: glyph(index).0, color };
            chart.add_named(series.column.as_str(), points);
        }
        chart.draw(size, theme)
    }

    /// For export: a row for each point, with the run's value there and the residual; then a row for each of a band's.
    pub fn points_table(&self, language: Language) -> Table {
        let headings =
            [COLUMN, MEASURED, MODELLED, RESIDUAL, LOW, HIGH].map(|heading| heading.get(language).to_owned());
        let mut headings = headings[..if self.bands.is_empty() { 4 } else { 6 }].to_vec();
        headings.insert(1, naming::time_title(self.solution.instance().model(), language).spelled());
        let mut rows = Vec::new();
        let mut push = |column: &str, numbers: [f64; 6]| {
            let cells = [Cell::Text(column.to_owned())].into_iter().chain(numbers.map(Cell::Number));
            rows.push(cells.take(headings.len()).collect());
        };
        for series in self.series {
            for ((&time, &value), modelled) in
                series.times.iter().zip(&series.values).zip(series.expected(self.solution))
            {
                push(&series.column, [time, value, modelled, value - modelled, f64::NAN, f64::NAN]);
            }
        }
        for band in self.bands {
            for (index, &fitted) in band.fitted.iter().enumerate() {
                push(&band.column, [band.times[index], f64::NAN, fitted, f64::NAN, band.low[index], band.high[index]]);
            }
        }
        Table { headings, rows }
    }

    fn chart<'c>(&self, y: Axis, theme: &Theme) -> Chart<'c> {
        let time = Scale::linear(0.0, self.until);
        let dated = self.calendar.and_then(|calendar| calendar.chart(time, y.clone(), theme.language));
        dated.unwrap_or_else(|| {
            Chart::new(Axis::new(time, naming::time_title(self.solution.instance().model(), theme.language)), y)
        })
    }

    /// Each with its title and its series.
    fn panels(&self, theme: &Theme) -> Vec<(RichText, Vec<usize>)> {
        let model = self.solution.instance().model();
        let with = |test: &dyn Fn(&Measured) -> bool| {
            (0..self.series.len()).filter(|&at| test(&self.series[at])).collect::<Vec<_>>()
        };
        let mut levels: Vec<_> = self.series.iter().filter_map(|series| series.measure.quantity()).collect();
        levels.sort_unstable();
        levels.dedup();
        let mut all = Vec::new();
        for group in panels(self.typical, &levels, self.log).iter().filter(|group| !group.is_empty()) {
            all.push((
                panel_title(model, group, theme),
                with(&|it| it.measure.quantity().is_some_and(|level| group.contains(&level))),
            ));
        }
        for (index, series) in self.series.iter().enumerate() {
            let members = with(&|other| other.measure == series.measure);
            if let Some(counted) = series.measure.counted().filter(|_| members[0] == index) {
                all.push((count_title(model, series, counted, theme.language).as_str().into(), members));
            }
        }
        all
    }

    fn curve(&self, series: &Measured, width: f64) -> (Vec<f64>, Vec<f64>) {
        let (times, values) = match series.measure.quantity() {
            Some(quantity) => {
                let mut trace = self.solution.trace(&[quantity], 0.0, self.until, width as usize);
                (trace.times, trace.values.swap_remove(0))
            }
            None => {
                let (starts, times) = series.curve_times(self.until, MOST_COUNTS_DRAWN);
                let values = series.measure.values(self.solution, &starts, &times);
                (times, values)
            }
        };
        (times, values.iter().map(|value| series.reporting * value).collect())
    }

    fn panel(
        &self,
        title: RichText,
        members: &[usize],
        size: Size,
        theme: &Theme,
        settle: &mut dyn FnMut(Scale) -> Scale,
    ) -> Chart<'a> {
        let model = self.solution.instance().model();
        let series = || members.iter().map(|&index| &self.series[index]);
        let curves: Vec<_> = series().map(|series| self.curve(series, size[0])).collect();
        let band_of = |series: &Measured| self.bands.iter().find(|band| band.column == series.column);
        let values = series().flat_map(|series| &series.values).chain(curves.iter().flat_map(|curve| &curve.1));
        let range = Scale::covering(values.copied(), self.log).at_most_decades(MOST_DECADES).including(0.0);
        let top =
            series().filter_map(band_of).flat_map(|band| &band.high).fold(range.high(), |top, high| top.max(*high));
        let range =
            with_headroom(range.including(top.min(BAND_REACH * range.high())), if self.log { 0.0 } else { 0.01 });

        let mut chart = self.chart(Axis::new(settle(range), title), theme);
        if let Some(stop) = self.solution.stopped {
            let unknown = Region::between_x(stop.time, f64::INFINITY, theme.muted().with_alpha(0.12));
            chart.add(unknown.label(STOPPED.get(theme.language)));
        }
        for &time in self.solution.event_times.iter().filter(|_| self.solution.event_times.len() <= MOST_EVENT_RULES) {
            chart.add(Rule::vertical(time, theme.guide_pen().width(1.0)));
        }
        for ((&index, series), (times, values)) in members.iter().zip(series()).zip(curves) {
            let pen = measure_pen(model, &series.measure, theme);
            if let Some(band) = band_of(series) {
                chart.add_named(
                    BAND.get(theme.language),
                    Ribbon::new(&band.times, &band.low, &band.high, pen.color.with_alpha(0.18)),
                );
            }
            let name = series.measure.quantity().map(|quantity| naming::name(model.variable(quantity), theme.language));
            chart.add_named(name.unwrap_or(MODELLED.get(theme.language).into()), Line::new(times, values, pen));
            let points = Points { x: &series.times, y: &series.values, glyph: glyph(index).0, color: pen.color };
            chart.add_named(series.column.as_str(), points);
        }
        chart
    }
}
