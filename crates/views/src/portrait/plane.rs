//! Trajectories in a plane, over the field and its nullclines where there is one.

use limiar_core::analysis::Slice;
use limiar_core::solve::Samples;
use limiar_core::{Model, Quantity, Solution};
use limiar_plots::{
    Axis, Chart, Contour, Dash, Glyph, Grid, Line, Marker, Overrides, Pen, Plot, Scale, Size, Theme, VectorField,
};

use super::separatrix::separatrices;
use super::{KEPT, Portrait, RESOLUTION, SEPARATRIX, TRAJECTORY, add_equilibrium, add_start, rate_of, span_of, whole};
use crate::axis_memory::with_headroom;
use crate::{AxisMemory, levels, naming};

const GRID: [usize; 2] = [44, 44];

/// A nullcline has its state's colour, and the two differ in pattern as well.
pub fn nullcline_pen(model: &Model, axes: [usize; 2], axis: usize, theme: &Theme) -> Pen {
    naming::pen(model, Quantity::State(axes[axis]), theme).dash([Dash::Solid, Dash::Dashed][axis]).width(1.5)
}

pub fn separatrix_pen(theme: &Theme) -> Pen {
    Pen::new(theme.muted()).dash(Dash::Dotted).width(1.75)
}

impl Portrait<'_> {
    pub(super) fn plane(
        &self,
        axes: [Quantity; 2],
        field_axes: Option<[usize; 2]>,
        size: Size,
        theme: &Theme,
        memory: &mut AxisMemory,
    ) -> Plot {
        let model = self.instance().model();
        let trace = |run: &Solution| run.trace(&axes, 0.0, run.end, RESOLUTION);
        let (path, kept) = (trace(self.solution), self.kept.iter().map(|run| trace(run)).collect::<Vec<_>>());
        let ghosts: Vec<_> = self.ghosts.iter().map(|ghost| whole(ghost.solution, &axes)).collect();
        let rests: Vec<_> =
            levels::marked(self.equilibria).map(|at| (at, axes.map(|axis| self.place_of(at, axis)))).collect();
        let typical = field_axes.map(|_| whole(self.typical, &axes));

        let scales = [0, 1].map(|axis| {
            let paths = kept.iter().chain([&path]).map(|path| &path.values).chain(&typical);
            let mut values: Vec<f64> = paths.flat_map(|path| path[axis].iter().copied()).collect();
            for (ghost, path) in self.ghosts.iter().zip(&ghosts) {
                let own = span_of(values.iter().copied());
                if ghost.may_stretch(own, span_of(values.iter().chain(&path[axis]).copied())) {
                    values.extend(&path[axis]);
                }
            }
            let runs = span_of(values);
            // An equilibrium far outside would shrink the runs to a dot.
            let near =
                rests.iter().map(|(_, place)| place[axis]).filter(|&value| (-1.0..=2.0).contains(&runs.share(value)));
            let scale = near.fold(runs, Scale::including);
            memory.settle(
                axis,
                if field_axes.is_some() {
                    with_headroom(scale.including(0.0), 0.2)
                } else {
                    with_headroom(scale, 0.02)
                },
            )
        });
        let scales = [0, 1].map(|axis| Overrides::range(axis, scales[axis]));
        let mut slice = field_axes.and_then(|axes| self.instance().field().ok()?.slice(&axes));
        let rates = slice.as_mut().map(|slice| sample(slice, scales));
        let [x, y] =
            [0, 1].map(|axis| Axis::new(scales[axis], naming::title(model.variable(axes[axis]), theme.language)));
        let mut chart = Chart::new(x, y);

        if let (Some(rates), Some(slice), Some(states)) = (&rates, &mut slice, field_axes) {
            chart.add(VectorField::new(&rates[0], &rates[1]));
            for axis in 0..2 {
                let nullcline = Contour::new(&rates[axis], 0.0, nullcline_pen(model, states, axis, theme));
                chart.add_named(rate_of(model.variable(axes[axis])).words(" = 0"), nullcline);
            }
            for [x, y] in rests.iter().flat_map(|(point, _)| separatrices(slice, point, states, scales)) {
                let name = if x.len() > 1 { SEPARATRIX.get(theme.language) } else { "" };
                chart.add_named(name, Line::new(x, y, separatrix_pen(theme)).outline());
            }
        }
        let pen = Pen::new(theme.ink());
        for (mut path, ghost) in ghosts.into_iter().zip(&self.ghosts) {
            chart.add(ghost.line(path.remove(0), path.remove(0), pen));
        }
        for path in &kept {
            add_run(&mut chart, KEPT.get(theme.language), path, Pen::new(theme.muted()).width(1.5));
            chart.add(Marker::new([path.values[0][0], path.values[1][0]], Glyph::Dot, theme.muted()));
        }
        add_run(&mut chart, TRAJECTORY.get(theme.language), &path, pen);
        add_start(&mut chart, [path.values[0][0], path.values[1][0]], theme);
        for (point, place) in rests {
            add_equilibrium(&mut chart, point, place, 0, theme);
        }
        chart.draw(size, theme)
    }
}

/// Draws a run, with its jumps dotted so that they are not taken for motion.
fn add_run(chart: &mut Chart, name: &str, trace: &Samples, pen: Pen) {
    let point = |index: usize| [trace.values[0][index], trace.values[1][index]];
    let (mut motion, mut jumps) = (Vec::new(), Vec::new());
    for index in 0..trace.times.len() {
        if index > 0 && trace.times[index - 1] == trace.times[index] && point(index - 1) != point(index) {
            jumps.extend([point(index - 1), point(index), [f64::NAN; 2]]);
            motion.push([f64::NAN; 2]);
        }
        motion.push(point(index));
    }
    let line = |points: &[[f64; 2]], pen| {
        let [x, y] = [0, 1].map(|axis| points.iter().map(|point| point[axis]).collect::<Vec<_>>());
        Line::new(x, y, pen)
    };
    chart.add(line(&jumps, pen.dash(Dash::Dotted).width(1.25).opacity(0.6)));
    chart.add_named(name, line(&motion, pen).arrows());
}

fn sample(slice: &mut Slice, [x, y]: [Scale; 2]) -> [Grid; 2] {
    Grid::sample(x, y, GRID, |x, y| if slice.is_feasible(&[x, y]) { slice.velocity(&[x, y]) } else { [f64::NAN; 2] })
}
