//! A state's rate against the state itself.

use limiar_core::{Quantity, Solution};
use limiar_plots::{Axis, Chart, Line, Plot, RichText, Scale, Size, Theme};

use super::{Portrait, RESOLUTION, TRAJECTORY, add_equilibrium, add_start, rate_of, span_of, whole};
use crate::{AxisMemory, levels, naming};

limiar_core::phrases! {
    RATE: "rate of change, ", "taxa de variação, ";
}

/// In pixels across the whole picture, which is a little wider than its frame.
const MARKER_ROOM: f64 = 16.0;

impl Portrait<'_> {
    pub(super) fn line(&self, state: usize, size: Size, theme: &Theme, memory: &mut AxisMemory) -> Plot {
        let quantity = Quantity::State(state);
        let rests = || levels::marked(self.equilibria).map(|point| (point, point.state[state]));
        let runs = [self.solution, self.typical].into_iter().chain(self.ghosts.iter().map(|ghost| ghost.solution));
        let runs = runs.flat_map(|run| whole(run, &[quantity]).swap_remove(0));
        let reached = span_of(runs.chain(rests().map(|(_, place)| place))).including(0.0);
        let end = self.line_end.filter(|&end| end >= reached.high()).unwrap_or(reached.value(1.15));
        let x = memory.settle(0, Scale::linear(reached.low(), end));

        let places: Vec<_> = x.nodes(RESOLUTION).collect();
        let rates = rates_at(self.solution, state, &places);
        let ghosts: Vec<_> = self.ghosts.iter().map(|ghost| rates_at(ghost.solution, state, &places)).collect();
        let seen = Scale::covering(ghosts.iter().flatten().chain(&rates).copied(), false).including(0.0);
        let y = memory.settle(1, seen.including(seen.value(-0.08)).including(seen.value(1.08)));

        let pen = naming::pen(self.instance().model(), quantity, theme);
        let mut chart = Chart::phase_line(self.rate_axes(state, [x, y], theme), &places, &rates, pen, theme);
        self.ghosts.iter().zip(ghosts).for_each(|(ghost, rates)| chart.add(ghost.line(places.clone(), rates, pen)));
        add_start(&mut chart, [self.instance().value(quantity), 0.0], theme);
        let mut pixels: Vec<f64> = Vec::new();
        for (point, place) in rests() {
            let pixel = x.share(place) * size[0] / theme.scale;
            let tiers = pixels.iter().filter(|other| (*other - pixel).abs() < MARKER_ROOM).count();
            pixels.push(pixel);
            add_equilibrium(&mut chart, point, [place, 0.0], tiers, theme);
        }
        chart.draw(size, theme)
    }

    pub(super) fn rate_along_the_run(&self, state: usize, size: Size, theme: &Theme, memory: &mut AxisMemory) -> Plot {
        let quantity = Quantity::State(state);
        let (places, rates) = rates_along(self.solution, quantity);
        let ghosts: Vec<_> = self.ghosts.iter().map(|ghost| rates_along(ghost.solution, quantity)).collect();
        let x = memory.settle(0, span_of(ghosts.iter().flat_map(|ghost| &ghost.0).chain(&places).copied()));
        let all_rates = ghosts.iter().flat_map(|ghost| &ghost.1).chain(&rates).copied();
        let y = memory.settle(1, Scale::covering(all_rates, false).including(0.0));
        let [x, y] = self.rate_axes(state, [x, y], theme);
        let start = [self.instance().value(quantity), rates.first().copied().unwrap_or(0.0)];
        let (mut chart, pen) = (Chart::new(x, y), naming::pen(self.instance().model(), quantity, theme));
        self.ghosts.iter().zip(ghosts).for_each(|(ghost, (places, rates))| chart.add(ghost.line(places, rates, pen)));
        chart.add_named(TRAJECTORY.get(theme.language), Line::new(places, rates, pen).arrows());
        add_start(&mut chart, start, theme);
        chart.draw(size, theme)
    }

    fn rate_axes(&self, state: usize, [x, y]: [Scale; 2], theme: &Theme) -> [Axis; 2] {
        let variable = &self.instance().model().states[state];
        let rate = RichText::from(RATE.get(theme.language)).then(&rate_of(variable));
        [Axis::new(x, naming::title(variable, theme.language)), Axis::new(y, rate)]
    }
}

/// The rate that a run's values give the state at each place; NaN where it cannot be.
fn rates_at(run: &Solution, state: usize, places: &[f64]) -> Vec<f64> {
    let mut slice = run.instance().field().ok().and_then(|field| field.slice(&[state]));
    let mut rate_at = |place: f64| {
        let slice = slice.as_mut()?;
        slice.is_feasible(&[place]).then(|| slice.velocity(&[place])[0])
    };
    places.iter().map(|&place| rate_at(place).unwrap_or(f64::NAN)).collect()
}

/// The places that a run passes, and its rate at each. A jump gives an infinite rate, which leaves a gap.
fn rates_along(run: &Solution, quantity: Quantity) -> (Vec<f64>, Vec<f64>) {
    let trace = run.trace(&[quantity], 0.0, run.end, RESOLUTION);
    let (times, values) = (trace.times.windows(2), trace.values[0].windows(2));
    times.zip(values).map(|(t, y)| (0.5 * (y[0] + y[1]), (y[1] - y[0]) / (t[1] - t[0]))).unzip()
}
