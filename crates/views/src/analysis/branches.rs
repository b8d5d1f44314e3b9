//! The bifurcation diagram: solid where stable, dashed where not, with the slider's value across it.

use limiar_core::Model;
use limiar_core::locale::Phrase;
use limiar_jobs::branches::{Diagram, Standing, Stretch};
use limiar_plots::{Axis, Chart, Dash, Glyph, Line, Marker, Overrides, Pen, Plot, Role, Rule, Scale, Size, Theme};

use crate::{AxisMemory, naming};

const MOST_DECADES: f64 = 5.0;

limiar_core::phrases! {
    INFEASIBLE: "infeasible", "inviável";
    UNSTABLE: "unstable", "instável";
    STABLE: "stable", "estável";
    SWINGS: "least and most of the oscillation", "mínimo e máximo da oscilação";
    DRIFTING_SWINGS: "oscillation, not yet settled (approximate)", "oscilação ainda não estabilizada (aproximada)";
}

pub struct Branches<'a> {
    pub model: &'a Model,
    pub diagram: &'a Diagram,
    /// Where the slider stands.
    pub value: f64,
    pub shows_infeasible: bool,
    pub is_log: bool,
}

pub fn name(standing: Standing) -> Phrase {
    [INFEASIBLE, UNSTABLE, STABLE][standing as usize]
}

pub fn pen(standing: Standing, theme: &Theme) -> Pen {
    match standing {
        Standing::Stable => theme.role_pen(Role::Susceptible).width(3.0),
        Standing::Unstable => theme.role_pen(Role::Infected).width(2.25).dash(Dash::Dashed),
        Standing::Infeasible => Pen::new(theme.muted()).width(1.5).dash(Dash::Dotted),
    }
}

impl Branches<'_> {
    pub fn draw(&self, size: Size, theme: &Theme, memory: &mut AxisMemory) -> Plot {
        let (Diagram { question, points, .. }, language) = (self.diagram, theme.language);
        let title = |quantity| naming::title(self.model.variable(quantity), language);
        let mut y = memory.settle(0, self.heights());
        if !y.is_log() {
            // The disease-free branch runs along 0, where the axis would hide its dashes.
            y = y.including(y.value(-0.04));
        }
        let mut chart =
            Chart::new(Axis::new(self.across(), title(question.sweep.input)), Axis::new(y, title(question.quantity)));
        let has_cursor = Overrides::shows_cursor();
        if has_cursor {
            let value = format!(" = {}", limiar_core::locale::format_number(self.value, 4, language));
            let name = limiar_plots::RichText::from(&self.model.variable(question.sweep.input).symbol).words(&value);
            chart.add_named(name, Rule::vertical(self.value, Pen::new(theme.muted()).width(1.25)));
        }
        for standing in [Standing::Infeasible, Standing::Unstable, Standing::Stable] {
            for stretch in self.shown().filter(|stretch| stretch.standing == standing) {
                let line = Line::new(&stretch.values, &stretch.heights, pen(standing, theme));
                chart.add_named(name(standing).get(language), line);
            }
        }
        self.add_swings(&mut chart, theme);
        for point in points {
            let marker = Marker::new([point.value, point.height], Glyph::Diamond, theme.ink());
            chart.add(marker.label(point.kind.name(language)));
        }
        for stretch in self.shown().filter(|_| has_cursor) {
            let glyph = if stretch.standing == Standing::Stable { Glyph::Filled } else { Glyph::Hollow };
            let color = pen(stretch.standing, theme).color;
            self.cuts(stretch, self.value)
                .for_each(|height| chart.add(Marker::new([self.value, height], glyph, color)));
        }
        chart.draw(size, theme)
    }

    /// As dots, since a line to the Hopf point would claim that the cycle grows from nothing there.
    fn add_swings(&self, chart: &mut Chart, theme: &Theme) {
        for swing in &self.diagram.swings {
            let (name, alpha) = if swing.is_settled { (SWINGS, 1.0) } else { (DRIFTING_SWINGS, 0.45) };
            let color = theme.role_pen(Role::Recovered).color.with_alpha(alpha);
            let (x, y) = ([swing.value; 2], [swing.low, swing.high]);
            chart.add(Line::new(x.to_vec(), y.to_vec(), Pen::new(color).width(1.0).opacity(0.3)));
            for y in y {
                chart.add_named(name.get(theme.language), Marker::new([swing.value, y], Glyph::Dot, color));
            }
        }
    }

    fn across(&self) -> Scale {
        let range = self.diagram.question.sweep.range;
        Scale::new(range.low, range.high, range.log)
    }

    fn shown(&self) -> impl Iterator<Item = &Stretch> {
        let stretches = self.diagram.stretches.iter();
        stretches.filter(|stretch| self.shows_infeasible || stretch.standing != Standing::Infeasible)
    }

    /// The heights at which a stretch passes a value.
    fn cuts<'s>(&self, stretch: &'s Stretch, value: f64) -> impl Iterator<Item = f64> + use<'s> {
        let across = self.across();
        stretch.values.windows(2).zip(stretch.heights.windows(2)).filter_map(move |(x, y)| {
            let [from, to, at] = [x[0], x[1], value].map(|x| across.share(x));
            let share = (at - from) / (to - from);
            (-1e-6..=1.0 + 1e-6).contains(&share).then(|| y[0] + share * (y[1] - y[0]))
        })
    }

    /// What the vertical axis must hold. A branch that runs off to infinity is let go, or it would flatten the rest.
    fn heights(&self) -> Scale {
        let Diagram { stretches, points, swings, .. } = self.diagram;
        let feasible = || stretches.iter().filter(|stretch| stretch.standing != Standing::Infeasible);
        let size_at = |value| feasible().flat_map(|stretch| self.cuts(stretch, value)).fold(0.0, |a, b| b.abs().max(a));
        let mut sizes: Vec<f64> = self.across().nodes(41).map(size_at).filter(|&size| size > 0.0).collect();
        sizes.sort_by(f64::total_cmp);
        let limit = sizes.get(sizes.len() * 4 / 5).filter(|_| !self.is_log).map_or(f64::INFINITY, |usual| 5.0 * usual);
        let heights = feasible().flat_map(|stretch| &stretch.heights).copied().filter(|height| height.abs() <= limit);
        let marked = points.iter().map(|point| point.height).chain(swings.iter().flat_map(|it| [it.low, it.high]));
        let scale = Scale::covering(heights.chain(marked), self.is_log).including(0.0).at_most_decades(MOST_DECADES);
        if !self.shows_infeasible || self.is_log {
            return scale;
        }
        let near = self.shown().flat_map(|stretch| &stretch.heights).filter(|height| height.is_finite());
        near.fold(scale, |wider, height| wider.including(height.clamp(scale.value(-0.5), scale.value(1.5))))
    }
}

#[cfg(test)]
mod tests {
    use limiar_core::Quantity;
    use limiar_core::model::SliderRange;
    use limiar_jobs::Sweep;
    use limiar_jobs::branches::Question;
    use limiar_plots::Shape;

    use super::*;

    fn draw(height: fn(f64) -> f64, value: f64) -> Plot {
        let model = Model::parse("param a = 1\nstate x = 1").unwrap();
        let sweep = Sweep { input: Quantity::Param(0), range: SliderRange { low: 0.0, high: 1.0, log: false } };
        let values: Vec<f64> = (0..=1000).map(|step| (f64::from(step) / 1000.0).max(1e-9)).collect();
        let heights = values.iter().copied().map(height).collect();
        let (question, stretches) = (
            Question { sweep, quantity: Quantity::State(0) },
            vec![Stretch { standing: Standing::Stable, values, heights }],
        );
        let diagram = Diagram { question, stretches, points: Vec::new(), swings: Vec::new(), remarks: Vec::new() };
        let branches = Branches { model: &model, diagram: &diagram, value, shows_infeasible: false, is_log: false };
        branches.draw([600.0, 400.0], &Theme::default(), &mut AxisMemory::default())
    }

    #[test]
    fn the_marker_rides_the_branch() {
        let plot = draw(|a| a * a, 0.6004);
        let centre = |shape: &Shape| if let Shape::Disc { centre, .. } = shape { Some(*centre) } else { None };
        let [a, x] = plot.frames[0].to_data(plot.picture.shapes.iter().find_map(centre).unwrap());
        assert!((a - 0.6004).abs() < 1e-6 && (x - a * a).abs() < 1e-5);
    }

    #[test]
    fn a_pole_does_not_flatten_the_branch() {
        assert!((5.0..50.0).contains(&draw(|a| 1.0 / a, 0.5).frames[0].y.high()));
        assert_eq!(draw(|a| a * a, 0.5).frames[0].y.high(), 1.0);
    }
}
