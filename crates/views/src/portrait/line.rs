//! A state's rate against the state itself.

use limiar_core::Quantity;
use limiar_plots::{Axis, Chart, Line, Plot, RichText, Scale, Size, Theme};

use super::{Portrait, RESOLUTION, TRAJECTORY, add_equilibrium, add_start, rate_of, span_of, whole};
use crate::{AxisMemory, levels, naming};

limiar_core::phrases! {
    RATE: "rate of change, ", "taxa de variação, ";
}

impl Portrait<'_> {
    pub(super) fn line(&self, state: usize, size: Size, theme: &Theme, memory: &mut AxisMemory) -> Plot {
        let quantity = Quantity::State(state);
        let rests = || levels::marked(self.equilibria).map(|point| (point, point.state[state]));
        let runs = [self.solution, self.typical].into_iter().flat_map(|run| whole(run, &[quantity]).swap_remove(0));
        let reached = span_of(runs.chain(rests().map(|(_, place)| place))).including(0.0);
        let end = self.line_end.filter(|&end| end >= reached.high()).unwrap_or(reached.value(1.15));
        let x = memory.settle(0, Scale::linear(reached.low(), end));

        let places: Vec<_> = x.nodes(RESOLUTION).collect();
        let mut slice = self.instance().field().ok().and_then(|field| field.slice(&[state]));
        let mut rate_at = |place: f64| {
            let slice = slice.as_mut()?;
            slice.is_feasible(&[place]).then(|| slice.velocity(&[place])[0])
        };
        let rates: Vec<_> = places.iter().map(|&place| rate_at(place).unwrap_or(f64::NAN)).collect();
        let seen = Scale::covering(rates.iter().copied(), false).including(0.0);
        let y = memory.settle(1, seen.including(seen.value(-0.08)).including(seen.value(1.08)));

        let pen = naming::pen(self.instance().model(), quantity, theme);
        let mut chart = Chart::phase_line(self.rate_axes(state, [x, y], theme), &places, &rates, pen, theme);
        add_start(&mut chart, [self.instance().value(quantity), 0.0], theme);
        for (point, place) in rests() {
            add_equilibrium(&mut chart, point, [place, 0.0], theme);
        }
        chart.draw(size, theme)
    }

    pub(super) fn rate_along_the_run(&self, state: usize, size: Size, theme: &Theme, memory: &mut AxisMemory) -> Plot {
        let quantity = Quantity::State(state);
        let trace = self.solution.trace(&[quantity], 0.0, self.solution.end, RESOLUTION);
        let (times, values) = (trace.times.windows(2), trace.values[0].windows(2));
        // A jump gives an infinite rate, which leaves a gap.
        let (places, rates): (Vec<_>, Vec<_>) =
            times.zip(values).map(|(t, y)| (0.5 * (y[0] + y[1]), (y[1] - y[0]) / (t[1] - t[0]))).unzip();
        let x = memory.settle(0, span_of(places.iter().copied()));
        let y = memory.settle(1, Scale::covering(rates.iter().copied(), false).including(0.0));
        let [x, y] = self.rate_axes(state, [x, y], theme);
        let start = [self.instance().value(quantity), rates.first().copied().unwrap_or(0.0)];
        let line = Line::new(places, rates, naming::pen(self.instance().model(), quantity, theme)).arrows();
        let mut chart = Chart::new(x, y);
        chart.add_named(TRAJECTORY.get(theme.language), line);
        add_start(&mut chart, start, theme);
        chart.draw(size, theme)
    }

    fn rate_axes(&self, state: usize, [x, y]: [Scale; 2], theme: &Theme) -> [Axis; 2] {
        let variable = &self.instance().model().states[state];
        let rate = RichText::from(RATE.get(theme.language)).then(&rate_of(variable));
        [Axis::new(x, naming::title(variable, theme.language)), Axis::new(y, rate)]
    }
}
