//! Small pictures of figures. Figures that differ only in their series and time span share one run.

use std::sync::Arc;

use limiar_catalog::figures::{Form, View};
use limiar_catalog::{Figure, figures};
use limiar_core::{Options, Quantity, Solution};
use limiar_plots::{Axis, Chart, Line, Marker, Picture, Plot, Rule, Scale, Size, Theme};

use super::Surface;
use crate::time_series::panels_until;
use crate::{Ghost, TimeSeries, levels, naming};

const SURFACE_SIDE: usize = 21;

/// The runs made so far, each with a figure that it serves and the form that it is in.
#[derive(Default)]
pub struct Thumbnails(Vec<(&'static Figure, Form, Arc<Solution>)>);

pub enum Thumbnail {
    Curves { run: Arc<Solution>, panels: Vec<Vec<Quantity>>, until: f64 },
    PhaseLine { run: Arc<Solution>, to: f64 },
    Surface(Box<Surface>),
}

impl Thumbnails {
    /// It makes one run at most. A surface still has to be advanced.
    pub fn begin(&mut self, figure: &'static Figure) -> Option<Thumbnail> {
        Some(match figure.view {
            View::TimeSeries(names) => {
                let run = self.run(figure, Form::Drawn)?;
                let series: Vec<_> = names.iter().filter_map(|name| run.instance().model().quantity(name)).collect();
                Thumbnail::Curves { panels: panels_until(&run, figure.until, &series, false), run, until: figure.until }
            }
            View::PhaseLine { to, .. } => Thumbnail::PhaseLine { run: self.run(figure, Form::Drawn)?, to },
            View::Surface { .. } => {
                Thumbnail::Surface(Box::new(Surface::new(figure.view, &figure.instance(), SURFACE_SIDE)?))
            }
        })
    }

    /// The run with the printed equations, if the figure was drawn with others.
    pub fn printed_run(&mut self, figure: &'static Figure) -> Option<Arc<Solution>> {
        figure.departure().and_then(|_| self.run(figure, Form::Printed))
    }

    fn run(&mut self, figure: &'static Figure, form: Form) -> Option<Arc<Solution>> {
        let is_alike = |other: &Figure| {
            (other.model, &other.set, other.method, other.step)
                == (figure.model, &figure.set, figure.method, figure.step)
        };
        let made = || self.0.iter().filter(|(other, its_form, _)| (other.model, *its_form) == (figure.model, form));
        if let Some((.., run)) = made().find(|(other, ..)| is_alike(other)) {
            return Some(Arc::clone(run));
        }
        let model = made().next().map_or_else(|| figure.model_in(form), |(.., run)| Arc::clone(run.instance().model()));
        let spans = figures(figure.source.id).iter().filter(|other| is_alike(other)).map(|other| other.until);
        let options = Options { until: Some(spans.fold(figure.until, f64::max)), ..figure.options() };
        let run = Arc::new(model.with(&figure.set).ok()?.simulate(&options).ok()?);
        self.0.push((figure, form, Arc::clone(&run)));
        Some(run)
    }
}

impl Thumbnail {
    /// Does a little of the work that is left, and says whether the picture is ready.
    pub fn advance(&mut self) -> bool {
        let Self::Surface(surface) = self else { return true };
        surface.add_row();
        surface.is_complete()
    }

    pub fn draw(&self, size: Size, theme: &Theme) -> Plot {
        self.draw_beside(None, size, theme)
    }

    /// With the curves of [`Thumbnails::printed_run`] laid faintly behind its own.
    pub fn draw_beside(&self, printed: Option<&Solution>, size: Size, theme: &Theme) -> Plot {
        match self {
            Self::Curves { run, panels, until } => {
                let (mut picture, height) = (Picture::new(size, theme.surface()), size[1] / panels.len() as f64);
                for (index, panel) in panels.chunks(1).enumerate() {
                    let ghosts = printed.map(Ghost::other_form).into_iter().collect();
                    let series = TimeSeries { ghosts, ..TimeSeries::new(run, panel, *until) };
                    let plot = series.thumbnail([size[0], height], theme);
                    picture.place(plot.picture, [0.0, height * index as f64]);
                }
                Plot { picture, frames: Vec::new() }
            }
            Self::PhaseLine { run, to } => phase_line(run, *to, theme).thumbnail(size, theme),
            Self::Surface(surface) => surface.thumbnail(size, theme),
        }
    }
}

fn phase_line(run: &Solution, to: f64, theme: &Theme) -> Chart<'static> {
    let (instance, x) = (run.instance(), Scale::linear(-0.03 * to, to));
    let [places, rates] = super::phase_line::rates(instance, to);
    let y = Scale::covering(rates.iter().copied(), false).nice();
    let mut chart = Chart::new(Axis::new(x, ""), Axis::new(y, ""))
        .with(Rule::horizontal(0.0, theme.guide_pen()))
        .with(Line::new(places, rates, naming::pen(instance.model(), Quantity::State(0), theme)));
    for point in instance.equilibria().feasible() {
        chart.add(Marker::new([point.state[0], 0.0], levels::glyph(point.stability), theme.ink()));
    }
    chart
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn figures_share_runs_that_end_where_their_own_runs_do() {
        let mut thumbnails = Thumbnails::default();
        for figure in figures("cattle") {
            let Some(Thumbnail::Curves { run, panels, until }) = thumbnails.begin(figure) else { panic!() };
            let own = figure.instance().simulate(&figure.options()).unwrap();
            for quantity in panels.concat() {
                let (shared, expected) = (run.value_at(quantity, until), own.value_at(quantity, own.end));
                let size = expected.abs().max(own.value_at(quantity, 0.0));
                assert!((shared - expected).abs() <= 1e-3 * size + 1e-6, "{}: {shared}, {expected}", figure.number);
            }
        }
        // Eight of brucellosis, four of babesiosis, and four cases of each of two tick models.
        assert_eq!(thumbnails.0.len(), 20);
    }

    #[test]
    fn a_figure_that_departs_from_its_equations_has_their_run_beside_its_own() {
        let (mut thumbnails, figure) = (Thumbnails::default(), limiar_catalog::figure("cattle", "27").unwrap());
        let (thumbnail, printed) = (thumbnails.begin(figure).unwrap(), thumbnails.printed_run(figure).unwrap());
        let Thumbnail::Curves { run, .. } = &thumbnail else { panic!() };
        let infected = [run, &printed].map(|run| run.state_at(8000.0)[1].round());
        assert_eq!(infected, [6242.0, 2744.0]);
        let svg = |other| limiar_plots::to_svg(&thumbnail.draw_beside(other, [160.0, 90.0], &Theme::default()).picture);
        let lines = |other| svg(other).matches("stroke=").count();
        assert_eq!(lines(Some(&printed)), lines(None) + 2);
        assert!(thumbnails.printed_run(limiar_catalog::figure("cattle", "6").unwrap()).is_none());
    }
}
