//! Series against time, in panels that share the time axis.

mod contents;
mod panels;

pub use contents::{LEVELS, RINGS};
pub(crate) use panels::panels_until;
pub use panels::{default_series, panels};

use limiar_core::analysis::Equilibrium;
use limiar_core::language::Role;
use limiar_core::solve::Samples;
use limiar_core::{Model, Quantity, Solution};
use limiar_data::Observed;
use limiar_plots::{
    Axis, Chart, Dash, Glyph, Line, Overrides, Pen, Plot, Points, Region, RichText, Rule, Scale, Size, Theme, stack,
};

use crate::axis_memory::joined;
use crate::{AxisMemory, Ghost, naming};

/// More marks than these would hide the curves.
const MOST_STEP_DOTS: usize = 80;
const MOST_EVENT_RULES: usize = 12;
const MOST_EVENT_TICKS: usize = 500;
const CLOSED_FORM_RINGS: usize = 21;
/// Fine enough to read a peak and its time from the points.
const EXPORT_RESOLUTION: usize = 10_000;
const MOST_DECADES: f64 = 16.0;
/// A run that has blown up is shown up to this multiple of the run that it is compared with.
const OFF_THE_CHART: f64 = 3.0;

limiar_core::phrases! {
    STOPPED: "run stopped", "simulação interrompida";
}

#[derive(Clone)]
pub struct TimeSeries<'a> {
    pub solution: &'a Solution,
    pub panels: &'a [Vec<Quantity>],
    /// The stretch of time in view.
    pub window: [f64; 2],
    pub log: bool,
    /// The adaptive run that a fixed-step one is judged against. With it, the steps are marked.
    pub reference: Option<&'a Solution>,
    pub ghosts: Vec<Ghost<'a>>,
    /// Drawn as levels.
    pub equilibria: Vec<&'a Equilibrium>,
    /// Measurements, each drawn in the panel of its quantity.
    pub observed: &'a [Observed],
}

/// What lies under the curves, such as the bands of many random runs.
pub trait Underlay: Send + Sync {
    /// The values that a quantity's axis must take in, over a stretch of time.
    fn reach(&self, quantity: Quantity, window: [f64; 2]) -> Vec<f64>;

    fn add_to<'c>(&'c self, chart: &mut Chart<'c>, quantity: Quantity, pen: Pen, theme: &Theme);
}

impl<'a> TimeSeries<'a> {
    pub fn new(solution: &'a Solution, panels: &'a [Vec<Quantity>], until: f64) -> Self {
        Self {
            solution,
            panels,
            window: [0.0, until],
            log: false,
            reference: None,
            ghosts: Vec::new(),
            equilibria: Vec::new(),
            observed: &[],
        }
    }

    pub fn draw(&self, size: Size, theme: &Theme, memory: &mut AxisMemory) -> Plot {
        self.draw_over(None, size, theme, memory)
    }

    pub fn draw_over(&self, under: Option<&dyn Underlay>, size: Size, theme: &Theme, memory: &mut AxisMemory) -> Plot {
        // A figure's time axis may be another than the screen's, and the curves must be traced over it.
        let axis = Overrides::range(0, Scale::linear(self.window[0], self.window[1]));
        let window = [axis.low().max(0.0), axis.high().min(self.window[1].max(self.solution.end))];
        if theme.describes && window != self.window && window[0] < window[1] {
            return Self { window, ..self.clone() }.draw_in_window(under, size, theme, &mut AxisMemory::default());
        }
        self.draw_in_window(under, size, theme, memory)
    }

    fn draw_in_window(&self, under: Option<&dyn Underlay>, size: Size, theme: &Theme, memory: &mut AxisMemory) -> Plot {
        let everything = [Vec::new()];
        let panels = if self.panels.is_empty() { &everything[..] } else { self.panels };
        let dots: Vec<_> = panels.iter().map(|series| self.dots(series)).collect();
        let resolution = if theme.describes { EXPORT_RESOLUTION } else { size[0] as usize };
        let headroom = if self.log { 0.0 } else { 0.01 };
        let charts = panels.iter().zip(&dots).enumerate().map(|(index, (series, dots))| {
            self.chart(series, dots, under, resolution, theme, &mut |data| {
                memory.settle_with_headroom(index, data, headroom)
            })
        });
        let mut plot = stack(&charts.collect::<Vec<_>>(), size, theme);
        if theme.describes {
            self.describe(&mut plot.picture.contents, theme);
            // That table has the curves alone. Without it, one is made of everything that is named.
            plot.picture.contents.table.take_if(|_| under.is_some());
        }
        plot
    }

    /// All the series on one bare pair of axes, each panel's scaled to fill it.
    pub fn thumbnail(&self, size: Size, theme: &Theme) -> Plot {
        let axes = [Scale::linear(self.window[0], self.window[1]), Scale::linear(0.0, 1.0)];
        let mut chart = Chart::new(Axis::new(axes[0], ""), Axis::new(axes[1], ""));
        for series in self.panels {
            let trace = self.trace(self.solution, series, size[0] as usize / 2);
            let ghosts: Vec<_> = self
                .ghosts
                .iter()
                .map(|ghost| (ghost, self.trace(ghost.solution, series, size[0] as usize / 2)))
                .collect();
            let scale = self.widened(self.covering(&trace), &ghosts).nice();
            let shares = |values: &[f64]| values.iter().map(|&value| scale.share(value)).collect::<Vec<_>>();
            let pens = naming::pens(self.model(), series, theme);
            for (ghost, trace) in &ghosts {
                for (values, &pen) in trace.values.iter().zip(&pens) {
                    chart.add(ghost.line(trace.times.clone(), shares(values), pen));
                }
            }
            for (values, &pen) in trace.values.iter().zip(&pens) {
                chart.add(Line::new(trace.times.clone(), shares(values), pen));
            }
        }
        chart.thumbnail(size, theme)
    }

    fn model(&self) -> &Model {
        self.solution.instance().model()
    }

    fn trace(&self, solution: &Solution, series: &[Quantity], resolution: usize) -> Samples {
        solution.trace(series, self.window[0], self.window[1], resolution)
    }

    fn covering(&self, trace: &Samples) -> Scale {
        let scale = Scale::covering(trace.values.iter().flatten().copied(), self.log).at_most_decades(MOST_DECADES);
        // Zoomed in, the point is to see detail, so the axis need not reach down to 0.
        if self.window[0] > 0.0 && scale.low() > 0.5 * scale.high() { scale } else { scale.including(0.0) }
    }

    fn widened(&self, range: Scale, ghosts: &[(&Ghost, Samples)]) -> Scale {
        ghosts.iter().fold(range, |range, (ghost, trace)| {
            let wider = joined(range, self.covering(trace));
            if ghost.may_stretch(range, wider) { wider } else { range }
        })
    }

    /// For each series, the points to mark on it: a fixed-step method's steps, or else the closed form.
    fn dots(&self, series: &[Quantity]) -> Vec<(Glyph, Samples)> {
        let is_in_view = |time: &f64| (self.window[0]..=self.window[1]).contains(time);
        let steps =
            self.reference.map(|_| self.solution.step_times().into_iter().filter(is_in_view).collect::<Vec<_>>());
        let steps = steps.filter(|steps| steps.len() <= MOST_STEP_DOTS);
        let rings: Vec<_> = Scale::linear(self.window[0], self.window[1]).nodes(CLOSED_FORM_RINGS).collect();
        let dots_on = |&quantity: &Quantity| {
            let closed_form =
                self.model().closed_forms.iter().position(|(state, _)| Quantity::State(*state) == quantity);
            match (&steps, closed_form) {
                (Some(steps), _) => (Glyph::Dot, self.solution.sample(&[quantity], steps)),
                (None, Some(index)) => {
                    let values = vec![self.solution.instance().closed_form(index, &rings)];
                    (Glyph::Hollow, Samples { times: rings.clone(), values })
                }
                (None, None) => (Glyph::Dot, Samples { times: Vec::new(), values: vec![Vec::new()] }),
            }
        };
        series.iter().map(dots_on).collect()
    }

    fn chart<'c>(
        &self,
        series: &[Quantity],
        dots: &'c [(Glyph, Samples)],
        under: Option<&'c dyn Underlay>,
        resolution: usize,
        theme: &Theme,
        settle: &mut dyn FnMut(Scale) -> Scale,
    ) -> Chart<'c>
    where
        'a: 'c,
    {
        let (model, trace) = (self.model(), self.trace(self.solution, series, resolution));
        let reference = self.reference.map(|solution| Ghost { solution, opacity: 0.3, width: 5.0, label: "" });
        let ghosts = reference.iter().chain(&self.ghosts);
        let ghosts: Vec<_> = ghosts.map(|ghost| (ghost, self.trace(ghost.solution, series, resolution / 2))).collect();

        let mut range = self.covering(&trace);
        if let Some(sound) = reference.map(|_| self.covering(&ghosts[0].1)).filter(|_| !self.log) {
            let reach = OFF_THE_CHART * sound.high().max(-sound.low());
            range = Scale::linear(range.low().max(-reach), range.high().min(reach));
        }
        range = self.widened(range, &ghosts);
        let observed = || self.observed.iter().enumerate().filter(|(_, points)| series.contains(&points.quantity));
        for (time, &value) in observed().flat_map(|(_, points)| points.times.iter().zip(&points.values)) {
            if (self.window[0]..=self.window[1]).contains(time) {
                range = range.including(value);
            }
        }
        for &quantity in series {
            range = under
                .map_or(Vec::new(), |it| it.reach(quantity, self.window))
                .into_iter()
                .fold(range, Scale::including);
        }
        let time = Axis::new(Scale::linear(self.window[0], self.window[1]), naming::time_title(model, theme.language));
        let heights = settle(range);
        let mut chart = Chart::new(time, Axis::new(heights, panel_title(model, series, theme)));

        if let Some(stop) = self.solution.stopped {
            let unknown = Region::between_x(stop.time, f64::INFINITY, theme.muted().with_alpha(0.12));
            chart.add(unknown.label(STOPPED.get(theme.language)));
        }
        let events = &self.solution.event_times;
        let events: Vec<_> = events.iter().filter(|time| (self.window[0]..=self.window[1]).contains(time)).collect();
        // Events on a test come in clusters, whose rules would hide the curves.
        let most = if model.triggers.is_empty() { MOST_EVENT_RULES } else { 2 };
        let shown = if events.len() <= most { events.len() } else { 1 };
        for (index, &&time) in events[..shown].iter().enumerate() {
            let is_named = index == 0 && self.panels.first().is_some_and(|first| first == series);
            let label = if is_named { naming::events(model, events.len(), theme.language) } else { String::new() };
            chart.add(Rule::vertical(time, theme.guide_pen().width(1.0)).label(label.as_str()));
        }
        // The rest are ticks on the time axis.
        for &&time in events[shown..].iter().take(MOST_EVENT_TICKS) {
            chart.add(Line::new(
                vec![time; 2],
                [0.0, 0.04].map(|share| heights.value(share)).to_vec(),
                Pen::new(theme.muted()).width(1.25),
            ));
        }
        let pens = naming::pens(model, series, theme);
        for (&quantity, &pen) in series.iter().zip(&pens) {
            under.inspect(|under| under.add_to(&mut chart, quantity, pen, theme));
        }
        for (point, (&quantity, pen)) in
            self.equilibria.iter().flat_map(|at| series.iter().zip(&pens).map(move |on| (at, on)))
        {
            let level = self.solution.instance().value_at_rest(quantity, &point.state);
            let dash = if point.is_stable() { Dash::Solid } else { Dash::Dotted };
            if level != 0.0 && (point.is_stable() || is_telling(model, quantity)) {
                chart.add(Rule::horizontal(
                    level,
                    pen.dash(dash).width(if point.is_stable() { 0.75 } else { 1.25 }).opacity(0.6),
                ));
            }
        }
        for (ghost, trace) in ghosts {
            for ((values, pen), &quantity) in trace.values.into_iter().zip(&pens).zip(series) {
                let pinned = || RichText::from(&model.variable(quantity).symbol).unit(ghost.label);
                let name = if ghost.label.is_empty() { RichText::default() } else { pinned() };
                chart.add_named(name, ghost.line(trace.times.clone(), values, *pen));
            }
        }
        for (((values, &pen), (glyph, dots)), &quantity) in trace.values.into_iter().zip(&pens).zip(dots).zip(series) {
            chart.add(Points { x: &dots.times, y: &dots.values[0], glyph: *glyph, color: pen.color });
            let name = naming::name(model.variable(quantity), theme.language);
            chart.add_named(name, Line::new(trace.times.clone(), values, pen));
        }
        for (index, points) in observed() {
            let (glyph, color) = (crate::data::glyph(index).0, naming::pen(model, points.quantity, theme).color);
            chart.add_named(points.column.as_str(), Points { x: &points.times, y: &points.values, glyph, color });
        }
        chart
    }
}

/// Whether a series is one to read a breakpoint on. Marking it on all would double the lines.
fn is_telling(model: &Model, quantity: Quantity) -> bool {
    matches!(model.role(quantity), None | Some(Role::Infected | Role::Parasite))
}

/// Series are named by their common unit or, failing that, by their symbols.
pub(crate) fn panel_title(model: &Model, series: &[Quantity], theme: &Theme) -> RichText {
    let variables: Vec<_> = series.iter().map(|&quantity| model.variable(quantity)).collect();
    let unit = variables.first().and_then(|first| first.unit(theme.language));
    let symbols = variables.iter().take(6).enumerate().fold(RichText::default(), |title, (index, variable)| {
        title.words(if index == 0 { "" } else { ", " }).symbol(&variable.symbol)
    });
    match unit {
        Some(unit) if variables.iter().all(|variable| variable.unit(theme.language) == Some(unit)) => unit.into(),
        _ => symbols.words(if variables.len() > 6 { ", …" } else { "" }),
    }
}
