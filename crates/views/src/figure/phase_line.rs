//! The start of a phase line, enlarged: a breakpoint often lies too near 0 to be seen on the whole line.

use limiar_core::analysis::Equilibria;
use limiar_core::locale::format_number;
use limiar_core::{Instance, Quantity};
use limiar_plots::{Axis, Chart, Marker, Plot, RichText, Scale, Size, Theme};

use crate::{AxisMemory, levels, naming};

const POINTS: usize = 120;
/// The share of the line that is enlarged when there is no breakpoint.
const PLAIN_SHARE: f64 = 0.05;

limiar_core::phrases! {
    BREAKPOINT: "breakpoint, {value}", "ponto de quebra, {value}";
}

/// Places from 0 to `to`, and the rate of a model's only state at each.
pub(super) fn rates(instance: &Instance, to: f64) -> [Vec<f64>; 2] {
    let places: Vec<_> = Scale::linear(0.0, to).nodes(POINTS).collect();
    let rates = instance.field().map(|mut field| places.iter().map(|&place| field.rates(&[place])[0]).collect());
    [places, rates.unwrap_or_default()]
}

/// `to` is the end of the whole line.
pub fn close_up(
    instance: &Instance,
    equilibria: &Equilibria,
    to: f64,
    size: Size,
    theme: &Theme,
    memory: &mut AxisMemory,
) -> Plot {
    let unstable = equilibria.feasible().filter(|point| !point.is_stable());
    let breakpoint = unstable.map(|point| point.state[0]).find(|&place| place > 0.0);
    let x = memory.settle(0, Scale::linear(0.0, breakpoint.map_or(PLAIN_SHARE * to, |place| 1.5 * place)));
    let [places, rates] = rates(instance, x.high());
    let y = memory.settle(1, Scale::covering(rates.iter().copied(), false).including(0.0));
    let symbol = RichText::default().symbol(&instance.model().states[0].symbol);
    let rate = naming::rate_of(&instance.model().states[0]);
    let pen = naming::pen(instance.model(), Quantity::State(0), theme);
    let mut chart = Chart::phase_line([Axis::new(x, symbol), Axis::new(y, rate)], &places, &rates, pen, theme);
    for point in equilibria.feasible() {
        let name = |place| BREAKPOINT.fill(theme.language, &[("value", &format_number(place, 3, theme.language))]);
        let label = breakpoint.filter(|&place| place == point.state[0]).map(name).unwrap_or_default();
        chart
            .add(Marker::new([point.state[0], 0.0], levels::glyph(point.stability), theme.ink()).label(label.as_str()));
    }
    chart.draw(size, theme)
}
