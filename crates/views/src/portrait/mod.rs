//! The phase portrait: a plane with its field where two states decide the motion, a line where one does, and otherwise
//! a projection.

mod line;
mod plane;
mod separatrix;
mod shape;

use limiar_core::analysis::{Equilibria, Equilibrium};
use limiar_core::{Instance, Options, Quantity, Solution};
use limiar_plots::{Chart, Glyph, Marker, Plot, Scale, Size, Theme};

pub use plane::{nullcline_pen, separatrix_pen};
pub use shape::{Shape, default_axes};

use crate::naming::rate_of;
use crate::{AxisMemory, Ghost, levels};

pub const MOST_KEPT: usize = 12;
const RESOLUTION: usize = 400;

limiar_core::phrases! {
    START: "start", "início";
    TRAJECTORY: "trajectory", "trajetória";
    KEPT: "kept path", "trajetória mantida";
    SEPARATRIX: "separatrix", "separatriz";
}

pub struct Portrait<'a> {
    pub shape: Shape,
    pub solution: &'a Solution,
    /// The run that the model opens with: the axes leave room for it, so that there is somewhere to click.
    pub typical: &'a Solution,
    /// Runs from other starting points.
    pub kept: Vec<&'a Solution>,
    pub ghosts: Vec<Ghost<'a>>,
    pub equilibria: &'a Equilibria,
    /// Where a phase line ends, if that is given.
    pub line_end: Option<f64>,
}

impl Portrait<'_> {
    pub fn draw(&self, size: Size, theme: &Theme, memory: &mut AxisMemory) -> Plot {
        match self.shape {
            Shape::Plane { axes } => self.plane(axes.map(Quantity::State), Some(axes), size, theme, memory),
            Shape::Projection { axes } => self.plane(axes, None, size, theme, memory),
            Shape::Line { state } => self.line(state, size, theme, memory),
            Shape::Rate { state } => self.rate_along_the_run(state, size, theme, memory),
        }
    }

    fn instance(&self) -> &Instance {
        self.solution.instance()
    }

    fn place_of(&self, point: &Equilibrium, quantity: Quantity) -> f64 {
        self.instance().value_at_rest(quantity, &point.state)
    }
}

/// The runs from the kept starting points, with the present parameters. They share one budget.
pub fn kept_runs(instance: &Instance, options: &Options, starts: &[Vec<f64>]) -> Vec<Solution> {
    let states = &instance.model().states;
    let options = Options { effort: options.effort / starts.len().max(1) as f64, ..*options };
    let from = |start: &Vec<f64>| {
        let values: Vec<_> = states.iter().map(|state| state.name.as_str()).zip(start.clone()).collect();
        Some(instance.with(&values).ok()?.simulate_within_limits(&options))
    };
    starts.iter().filter(|start| start.len() == states.len()).take(MOST_KEPT).filter_map(from).collect()
}

fn whole(solution: &Solution, quantities: &[Quantity]) -> Vec<Vec<f64>> {
    solution.trace(quantities, 0.0, solution.end, RESOLUTION).values
}

fn add_start(chart: &mut Chart, at: [f64; 2], theme: &Theme) {
    chart.add_named(START.get(theme.language), Marker::new(at, Glyph::Target, theme.ink()));
}

fn add_equilibrium(chart: &mut Chart, point: &Equilibrium, at: [f64; 2], tiers: usize, theme: &Theme) {
    let marker = Marker::new(at, levels::glyph(point.stability), theme.ink()).lifted(tiers);
    chart.add_named(levels::name(point.stability).get(theme.language), marker);
}

/// The range of some values, from 0 unless they lie far from it. Values that hardly move are shown from 0 too, or the
/// plot would make much of nothing and leave nowhere else to start.
fn span_of(values: impl IntoIterator<Item = f64>) -> Scale {
    let scale = Scale::covering(values, false);
    if (0.6..0.9).contains(&(scale.low() / scale.high())) { scale } else { scale.including(0.0) }
}
