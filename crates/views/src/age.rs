//! A model's age structure: a density over time and age with its characteristics, and the curves over age.

use limiar_core::locale::Language;
use limiar_core::symbol::Symbol;
use limiar_core::{Instance, Model, Solution};
use limiar_plots::{
    Axis, Characteristics, Chart, Color, ColorScale, Glyph, Grid, HeatMap, Line, Marker, Pen, Plot, Point, Ramp,
    Region, RichText, Scale, Size, Theme, stack, with_color_bar,
};

use crate::{AxisMemory, naming};

/// The window spans so many lifetimes: few enough that the characteristics slant, enough to compare cohorts.
const LIFETIMES: f64 = 3.0;
const NODES: [usize; 2] = [241, 81];
const CURVE_POINTS: usize = 1200;
const MOST_PANELS: usize = 4;

limiar_core::phrases! {
    AGE: "age", "idade";
    ENTRANTS: "entering at age 0, over the whole run", "entrada na idade 0, em toda a simulação";
    SURVIVAL: "share that reaches each age", "fração que chega a cada idade";
}

/// One `density` over a stretch of a run.
pub struct AgeMap<'a> {
    pub solution: &'a Solution,
    pub density: usize,
    pub window: [f64; 2],
}

/// The stretch of time to show. Unless `from` is given, it starts with the run, or a little before the first event.
pub fn window(solution: &Solution, until: f64, from: Option<f64>) -> [f64; 2] {
    let width = (LIFETIMES * ages(solution.instance()).high()).min(until);
    let before_event = solution.event_times.first().map(|time| time - width / LIFETIMES);
    let from = from.or(before_event).unwrap_or(0.0).min(until - width).max(0.0);
    [from, from + width]
}

fn ages(instance: &Instance) -> Scale {
    Scale::linear(0.0, instance.oldest_age().unwrap_or_else(|| instance.until()).max(0.0))
}

pub fn age_symbol(model: &Model) -> Symbol {
    Symbol::from_name(model.age.as_ref().map_or("a", |age| &age.name))
}

fn age_axis(instance: &Instance, language: Language) -> Axis {
    let model = instance.model();
    let label = model.age.as_ref().and_then(|age| age.label.as_ref()).map(|label| label.get(language));
    let title = RichText::from(label.unwrap_or(AGE.get(language))).words(", ").symbol(&age_symbol(model));
    Axis::new(ages(instance), title.unit(naming::time_unit(model, language)))
}

impl AgeMap<'_> {
    /// x(t, a) = B(t − a) · survival(a), at rising times. Nobody entered before t = 0; after a run stops it is NaN.
    pub fn at_age(&self, age: f64, times: &[f64]) -> Vec<f64> {
        let survival = self.solution.instance().survival(self.density, &[age])[0];
        let reached = times.iter().filter(|&&time| time <= self.solution.end);
        let (unborn, entries): (Vec<f64>, Vec<f64>) = reached.map(|time| time - age).partition(|&entry| entry < 0.0);
        let mut values = vec![0.0; unborn.len()];
        values.extend(self.solution.births(self.density, &entries).iter().map(|births| births * survival));
        values.resize(times.len(), f64::NAN);
        values
    }

    /// The cohort through `cursor` is picked out.
    pub fn draw(&self, cursor: Option<Point>, size: Size, theme: &Theme, memory: &mut AxisMemory) -> Plot {
        let (instance, time) = (self.solution.instance(), Scale::linear(self.window[0], self.window[1]));
        let (model, age) = (instance.model(), age_axis(instance, theme.language));
        let times: Vec<_> = time.nodes(NODES[0]).collect();
        let values = age.scale.nodes(NODES[1]).flat_map(|age| self.at_age(age, &times)).collect();
        let grid = Grid::new(time, age.scale, NODES[0], values);
        let range = memory.settle(0, Scale::covering(grid.values().iter().copied(), false).including(0.0));
        let variable = &model.densities[self.density].variable;
        let title =
            RichText::default().symbol(&variable.symbol).unit(variable.unit(theme.language).unwrap_or_default());
        let colors = ColorScale { axis: Axis::new(range, title), ramp: Ramp::Sequential };

        let (white, oldest) = (Pen::new(Color::hex(0xffffff)), age.scale.high());
        let mut chart = Chart::new(Axis::new(time, naming::time_title(model, theme.language)), age)
            .with(HeatMap { grid: &grid, colors: &colors })
            .with(Characteristics(white.width(1.0).opacity(0.55)));
        if let Some([time, age]) = cursor {
            chart.add(Line::new(vec![time - age, time - age + oldest], vec![0.0, oldest], white));
            chart.add(Marker::new([time, age], Glyph::Dot, theme.ink()));
        }
        with_color_bar(&colors, size, theme, &|size| chart.draw(size, theme))
    }

    /// The rate of entry over the whole run, with the window shaded.
    pub fn overview(&self, until: f64, size: Size, theme: &Theme) -> Plot {
        let times = self.solution.trace(&[], 0.0, self.solution.end, size[0] as usize).times;
        let births = self.solution.births(self.density, &times);
        let y = Axis::new(Scale::covering(births.iter().copied(), false).including(0.0).nice(), "");
        // On the screen the map above names the time axis; a table needs it named here too.
        let time = theme.describes.then(|| naming::time_title(self.solution.instance().model(), theme.language));
        Chart::new(Axis::new(Scale::linear(0.0, until), time.unwrap_or_default()), y)
            .heading(ENTRANTS.get(theme.language))
            .with(Region::between_x(self.window[0], self.window[1], theme.cycle_pen(0).color.with_alpha(0.22)))
            .with(Line::new(times, births, Pen::new(theme.ink()).width(1.5)))
            .draw(size, theme)
    }
}

/// Each `profile`, and then each density's survival, against age.
pub fn curves_over_age(instance: &Instance, size: Size, theme: &Theme, memory: &mut AxisMemory) -> Plot {
    let (model, axis) = (instance.model(), age_axis(instance, theme.language));
    let ages: Vec<_> = axis.scale.nodes(CURVE_POINTS).collect();
    let profiles =
        model.profiles.iter().enumerate().map(|(index, variable)| {
            (variable, naming::title(variable, theme.language), instance.profile(index, &ages))
        });
    let survivals = model.densities.iter().enumerate().map(|(index, density)| {
        let title = RichText::from(SURVIVAL.get(theme.language));
        let title = if model.densities.len() > 1 { title.words(", ").symbol(&density.variable.symbol) } else { title };
        (&density.variable, title, instance.survival(index, &ages))
    });
    let charts = profiles.chain(survivals).take(MOST_PANELS).enumerate().map(|(index, (variable, title, values))| {
        let range = memory.settle(index, Scale::covering(values.iter().copied(), false).including(0.0));
        let pen = variable.attributes.role.map_or(theme.cycle_pen(index), |role| theme.role_pen(role));
        Chart::new(axis.clone(), Axis::new(range, "")).heading(title).with(Line::new(
            &ages[..],
            values,
            pen.width(1.75),
        ))
    });
    stack(&charts.collect::<Vec<_>>(), size, theme)
}

#[cfg(test)]
mod tests {
    use limiar_core::Options;

    use super::*;

    fn run(id: &str, set: &[(&str, f64)]) -> Solution {
        limiar_catalog::find(id).unwrap().model().with(set).unwrap().simulate(&Options::default()).unwrap()
    }

    #[test]
    fn the_density_summed_over_age_is_the_number_of_infected_snails() {
        let solution = run("feng-density", &[("xi", 1e-4)]);
        let map = AgeMap { solution: &solution, density: 0, window: [0.0, 15.0] };
        for time in [2.0, 40.0] {
            let ages = (0..2000).map(|cell| (f64::from(cell) + 0.5) * 0.02);
            let total: f64 = ages.map(|age| 0.02 * map.at_age(age, &[time])[0]).sum();
            let infected = solution.value_at(solution.instance().model().quantity("I").unwrap(), time);
            assert!((total / infected - 1.0).abs() < 1e-3, "{total} against {infected}");
        }
        assert!(map.at_age(1.0, &[151.0, 152.0]).iter().all(|value| value.is_nan()));
    }

    #[test]
    fn the_window_goes_to_the_first_event_and_stays_within_the_run() {
        let (plain, treated) = (run("feng-constant", &[]), run("feng-constant", &[("treat_share", 0.5)]));
        assert_eq!([&plain, &treated].map(|run| window(run, 150.0, None)), [[0.0, 15.0], [70.0, 85.0]]);
        assert_eq!([window(&plain, 150.0, Some(1e9)), window(&plain, 4.0, Some(-3.0))], [[135.0, 150.0], [0.0, 4.0]]);
    }
}
