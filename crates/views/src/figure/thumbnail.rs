//! Small pictures of figures. Figures that differ only in their series and time span share one run.

use std::sync::Arc;

use limiar_catalog::figures::View;
use limiar_catalog::{Figure, figures};
use limiar_core::{Options, Quantity, Solution};
use limiar_plots::{Axis, Chart, Line, Marker, Picture, Plot, Rule, Scale, Size, Theme};

use super::Surface;
use crate::time_series::panels_until;
use crate::{TimeSeries, levels, naming};

const SURFACE_SIDE: usize = 21;

/// The runs made so far, each with a figure that it serves.
#[derive(Default)]
pub struct Thumbnails(Vec<(&'static Figure, Arc<Solution>)>);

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
                let run = self.run(figure)?;
                let series: Vec<_> = names.iter().filter_map(|name| run.instance().model().quantity(name)).collect();
                Thumbnail::Curves { panels: panels_until(&run, figure.until, &series, false), run, until: figure.until }
            }
            View::PhaseLine { to, .. } => Thumbnail::PhaseLine { run: self.run(figure)?, to },
            View::Surface { .. } => {
                Thumbnail::Surface(Box::new(Surface::new(figure.view, &figure.instance(), SURFACE_SIDE)?))
            }
        })
    }

    fn run(&mut self, figure: &'static Figure) -> Option<Arc<Solution>> {
        let is_alike = |other: &Figure| {
            (other.model, &other.set, other.method, other.step)
                == (figure.model, &figure.set, figure.method, figure.step)
        };
        if let Some((_, run)) = self.0.iter().find(|(other, _)| is_alike(other)) {
            return Some(Arc::clone(run));
        }
        let parsed = self.0.iter().find(|(other, _)| other.model == figure.model);
        let instance =
            parsed.map_or_else(|| Ok(figure.instance()), |(_, run)| run.instance().model().with(&figure.set));
        let spans = figures(figure.source.id).iter().filter(|other| is_alike(other)).map(|other| other.until);
        let options = Options { until: Some(spans.fold(figure.until, f64::max)), ..figure.options() };
        let run = Arc::new(instance.ok()?.simulate(&options).ok()?);
        self.0.push((figure, Arc::clone(&run)));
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
        match self {
            Self::Curves { run, panels, until } => {
                let (mut picture, height) = (Picture::new(size, theme.surface()), size[1] / panels.len() as f64);
                for (index, panel) in panels.chunks(1).enumerate() {
                    let plot = TimeSeries::new(run, panel, *until).thumbnail([size[0], height], theme);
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
}
