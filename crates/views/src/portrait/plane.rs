//! Trajectories in a plane, over the field and its nullclines where there is one.

use limiar_core::analysis::Slice;
use limiar_core::{Model, Quantity};
use limiar_plots::{Axis, Chart, Contour, Dash, Glyph, Grid, Line, Marker, Pen, Plot, Scale, Size, Theme, VectorField};

use super::separatrix::separatrices;
use super::{Portrait, span_of, start_marker, whole};
use crate::{AxisMemory, levels, naming};

const GRID: [usize; 2] = [56, 56];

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
        let path = whole(self.solution, &axes);
        let kept: Vec<_> = self.kept.iter().map(|run| whole(run, &axes)).collect();
        let ghosts: Vec<_> = self.ghosts.iter().map(|ghost| whole(ghost.solution, &axes)).collect();
        let rests: Vec<_> =
            levels::marked(self.equilibria).map(|at| (at, axes.map(|axis| self.place_of(at, axis)))).collect();
        let typical = field_axes.map(|_| whole(self.typical, &axes));

        let scales = [0, 1].map(|axis| {
            let paths = kept.iter().chain(&ghosts).chain(&typical).chain([&path]);
            let runs = span_of(paths.flat_map(|path| path[axis].iter().copied()));
            // An equilibrium far outside would shrink the runs to a dot.
            let near =
                rests.iter().map(|(_, place)| place[axis]).filter(|&value| (-1.0..=2.0).contains(&runs.share(value)));
            let scale = near.fold(runs, Scale::including);
            memory.settle(axis, if field_axes.is_some() { with_room(scale.including(0.0)) } else { scale })
        });
        let mut slice = field_axes.and_then(|axes| self.instance().field().ok()?.slice(&axes));
        let rates = slice.as_mut().map(|slice| sample(slice, scales));
        let [x, y] =
            [0, 1].map(|axis| Axis::new(scales[axis], naming::title(model.variable(axes[axis]), theme.language)));
        let mut chart = Chart::new(x, y);

        if let (Some(rates), Some(slice), Some(states)) = (&rates, &mut slice, field_axes) {
            chart.add(VectorField::new(&rates[0], &rates[1]));
            (0..2)
                .for_each(|axis| chart.add(Contour::new(&rates[axis], 0.0, nullcline_pen(model, states, axis, theme))));
            for [x, y] in rests.iter().flat_map(|(point, _)| separatrices(slice, point, states, scales)) {
                chart.add(Line::new(x, y, separatrix_pen(theme)));
            }
        }
        let pen = Pen::new(theme.ink());
        for (path, ghost) in ghosts.iter().zip(&self.ghosts) {
            chart.add(Line::new(&path[0], &path[1], pen.opacity(ghost.opacity).width(ghost.width)));
        }
        for path in &kept {
            chart.add(Line::new(&path[0], &path[1], Pen::new(theme.muted()).width(1.5)).arrows());
            chart.add(Marker::new([path[0][0], path[1][0]], Glyph::Dot, theme.muted()));
        }
        chart.add(Line::new(&path[0], &path[1], pen).arrows());
        chart.add(start_marker([path[0][0], path[1][0]], theme));
        for (point, place) in rests {
            chart.add(Marker::new(place, levels::glyph(point.stability), theme.ink()));
        }
        chart.draw(size, theme)
    }
}

/// Room to start beyond the runs, though shares stop at 1.
fn with_room(scale: Scale) -> Scale {
    let roomy = scale.value(1.2);
    Scale::linear(scale.low(), if scale.high() <= 1.0 + 1e-6 { roomy.min(1.0) } else { roomy })
}

fn sample(slice: &mut Slice, [x, y]: [Scale; 2]) -> [Grid; 2] {
    Grid::sample(x, y, GRID, |x, y| if slice.is_feasible(&[x, y]) { slice.velocity(&[x, y]) } else { [f64::NAN; 2] })
}
