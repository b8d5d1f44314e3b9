//! A figure's surface, computed a row at a time so that the caller can stop between rows.

use limiar_catalog::figures::{Axis, View};
use limiar_core::analysis::Measure;
use limiar_core::locale::{Language, format_number};
use limiar_core::{Instance, Options, Quantity};
use limiar_plots::{Grid, Plot, Point, RichText, Scale, Size, Theme};

use crate::{Map, naming};

limiar_core::phrases! {
    IN_UNITS: "units of {unit}", "unidades de {unit}";
}

#[derive(Clone, Debug)]
pub struct Surface {
    instance: Instance,
    value: Quantity,
    axes: [(Quantity, Axis); 2],
    /// Nodes to a side.
    side: usize,
    values: Vec<f64>,
    r0: Vec<f64>,
}

impl Surface {
    /// With no row computed yet. `None` if the view is not a surface of this model.
    pub fn new(view: View, instance: &Instance, side: usize) -> Option<Self> {
        let (View::Surface { value, x, y }, model) = (view, instance.model()) else { return None };
        let axes = [(model.quantity(x.parameter)?, x), (model.quantity(y.parameter)?, y)];
        let (value, instance) = (model.quantity(value)?, instance.clone());
        Some(Self { instance, value, axes, side, values: Vec::new(), r0: Vec::new() })
    }

    pub fn is_complete(&self) -> bool {
        self.values.len() >= self.side * self.side
    }

    pub fn add_row(&mut self) {
        let [(across, x), (up, y)] = self.axes;
        let Some(height) = Scale::linear(0.0, y.to).nodes(self.side).nth(self.values.len() / self.side) else { return };
        let columns: Vec<_> = Scale::linear(0.0, x.to).nodes(self.side).collect();
        let row = |measure| self.instance.map_row(measure, (up, height), (across, &columns), &Options::default());
        self.values.extend(row(Measure::Equilibrium(self.value)));
        self.r0.extend(row(Measure::R0));
    }

    /// In the source's units, with a marker at the values that `sliders` has.
    pub fn map(&self, sliders: &Instance, language: Language) -> Map {
        let model = self.instance.model();
        let [x, y] = self.axes.map(|(_, axis)| Scale::linear(0.0, axis.to / axis.unit));
        let [across, up] = self.axes.map(|(input, axis)| match axis.unit {
            1.0 => naming::title(model.variable(input), language),
            unit => RichText::default()
                .symbol(&model.variable(input).symbol)
                .unit(&IN_UNITS.fill(language, &[("unit", &format_number(unit, 6, language))])),
        });
        let titles = [across, up, naming::title(model.variable(self.value), language)];
        let symbols = [self.axes[0].0, self.axes[1].0, self.value].map(|on| model.variable(on).symbol.clone());
        Map {
            r0: Some(Grid::new(x, y, self.side, self.r0.clone())),
            marker: Some(self.axes.map(|(input, axis)| sliders.value(input) / axis.unit)),
            ..Map::new(Grid::new(x, y, self.side, self.values.clone()), titles, symbols)
        }
    }

    pub(super) fn thumbnail(&self, size: Size, theme: &Theme) -> Plot {
        Map { r0: None, ..self.map(&self.instance, theme.language) }.thumbnail(size, theme)
    }

    /// The parameters' names and values at a point of the map.
    pub fn values_at(&self, point: Point) -> [(&'static str, f64); 2] {
        // The product of two round numbers is not always round in binary.
        let tidy = |value: f64| format!("{value:.9e}").parse().unwrap_or(value);
        [0, 1].map(|k| (self.axes[k].1.parameter, tidy(point[k] * self.axes[k].1.unit)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// With no deaths from worms, m* = (R₀ − 1) μₛ / (ξ N₀), from setting the rates of P and S to 0.
    #[test]
    fn the_surfaces_meet_the_closed_form_that_holds_when_worms_kill_nobody() {
        for number in ["2.1", "2.2", "2.3"] {
            let figure = limiar_catalog::figure("schistosomiasis", number).unwrap();
            let instance = figure.instance().with(&[("alpha", 0.0)]).unwrap();
            let mut surface = Surface::new(figure.view, &instance, 13).unwrap();
            (0..14).for_each(|_| surface.add_row());
            let grid = surface.map(&instance, Language::English).grid;
            assert!(surface.is_complete() && grid.rows() == 13);
            for point in grid.y.nodes(13).flat_map(|y| grid.x.nodes(13).map(move |x| [x, y])) {
                let there = instance.with(&surface.values_at(point)).unwrap();
                let [beta, xi, sigma] = ["beta", "xi", "sigma"].map(|name| there.value_of(name).unwrap());
                let r0 = (200.0 / 0.3) * xi / (0.214 + sigma) * (50.0 / 0.014) * beta * 90.0;
                let expected = if r0 > 1.0 { (r0 - 1.0) * 0.3 / (xi * 50.0 / 0.014) } else { 0.0 };
                let drawn = grid.nearest(point);
                assert!((drawn - expected).abs() < 1e-6 * (1.0 + expected), "{number} {point:?}: {drawn}, {expected}");
            }
        }
    }
}
