//! A whole sweep at once: as curves coloured by the swept value, or as one small chart for each value.

use limiar_core::locale::format_number;
use limiar_core::model::SliderRange;
use limiar_core::solve::Samples;
use limiar_core::symbol::Symbol;
use limiar_core::{Model, Quantity, Solution};
use limiar_plots::{
    Axis, Chart, ColorScale, Dash, Form, Line, Pen, Plot, Ramp, RichText, Scale, Series, Size, Theme, small_multiples,
    with_color_bar,
};

use super::{are_ordinary, largest};
use crate::time_series::panel_title;
use crate::{AxisMemory, format_r0, naming};

const RESOLUTION: usize = 160;
const MOST_DECADES: f64 = 12.0;

limiar_core::phrases! {
    PRESENT: "present value", "valor atual";
}

/// What is kept of one run: far less than the run itself.
pub struct Member {
    pub value: f64,
    pub r0: Option<f64>,
    pub trace: Samples,
    pub is_cut_short: bool,
}

impl Member {
    pub fn of(value: f64, run: &Solution, series: &[Quantity]) -> Self {
        let trace = run.trace(series, 0.0, run.end, RESOLUTION);
        Self { value, r0: run.instance().r0().ok(), trace, is_cut_short: run.stopped.is_some() }
    }

    fn line(&self, series: usize, pen: Pen) -> Line<'_> {
        Line::new(&self.trace.times, &self.trace.values[series], pen)
    }
}

/// The numbers below `count`, in an order of which any beginning is spread over them all.
pub fn coarse_to_fine(count: usize) -> Vec<usize> {
    let mut order: Vec<_> = (0..count).collect();
    order.sort_by_key(|&index| if index + 1 == count { 0 } else { index.reverse_bits() });
    order
}

pub struct Family<'a> {
    pub model: &'a Model,
    /// What the members were traced for.
    pub series: &'a [Quantity],
    /// By rising value.
    pub members: Vec<&'a Member>,
    /// The runs at which R₀ = 1.
    pub thresholds: Vec<&'a Member>,
    /// The run at the slider's own value.
    pub present: Option<&'a Member>,
    pub symbol: &'a Symbol,
    /// The swept value's name, for the colour bar.
    pub title: RichText,
    pub range: SliderRange,
    pub until: f64,
    pub log: bool,
}

impl Family<'_> {
    pub fn threshold_pen(theme: &Theme) -> Pen {
        theme.role_pen(limiar_plots::Role::Infected).dash(Dash::Dashed).width(2.5)
    }

    pub fn present_pen(theme: &Theme) -> Pen {
        Pen::new(theme.ink()).width(3.0)
    }

    /// The first series of every member.
    pub fn curves(&self, size: Size, theme: &Theme, memory: &mut AxisMemory) -> Plot {
        let scale = Scale::new(self.range.low, self.range.high, self.range.log);
        let colors = ColorScale { axis: Axis::new(scale, self.title.clone()), ramp: Ramp::Curves };
        let title = naming::title(self.model.variable(self.series[0]), theme.language);
        let mut chart = Chart::new(self.time_axis(theme), Axis::new(memory.settle(0, self.extent()), title.clone()));
        let width = if self.members.len() > 60 { 1.0 } else { 1.5 };
        for member in &self.members {
            chart.add(member.line(0, Pen::new(colors.color(member.value, theme)).width(width)));
        }
        let present = self.present.map(|member| (member, Self::present_pen(theme), RichText::default()));
        let thresholds = self.thresholds.iter().map(|&at| (at, Self::threshold_pen(theme), r0_equals("1")));
        for (member, pen, label) in thresholds.chain(present) {
            // A rim of the background sets it off from the crowd.
            chart.add(member.line(0, Pen::new(theme.surface()).width(pen.width + 2.5)));
            let name = if label.is_empty() { PRESENT.get(theme.language).into() } else { label.clone() };
            // In a figure the legend names it, and a label beside one of many curves could be taken for its neighbour's.
            chart.add_named(name, member.line(0, pen).label(if theme.describes { RichText::default() } else { label }));
        }
        let mut plot = with_color_bar(&colors, size, theme, &|room| chart.draw(room, theme));
        // The colour bar is the members' legend, so they are named in the data alone.
        for member in self.members.iter().filter(|_| theme.describes) {
            let time = self.time_axis(theme).title;
            let columns = [(&time, &member.trace.times[..]), (&title, &member.trace.values[0][..])];
            plot.picture.contents.series.push(Series::new(&self.name_of(member, theme), Form::Curve, &columns));
        }
        plot
    }

    /// Every series, on axes that all the charts share.
    pub fn tiles(&self, size: Size, theme: &Theme, memory: &mut AxisMemory) -> Plot {
        let up = Axis::new(memory.settle(0, self.extent()), panel_title(self.model, self.series, theme));
        let pens = naming::pens(self.model, self.series, theme);
        let mut charts = Vec::new();
        for member in &self.members {
            let mut heading = self.name_of(member, theme);
            if let Some(r0) = member.r0 {
                heading = heading.words("; ").then(&r0_equals(&format_r0(r0, theme.language)));
            }
            let mut chart = Chart::new(self.time_axis(theme), up.clone()).heading(heading);
            for (index, (&quantity, &pen)) in self.series.iter().zip(&pens).enumerate() {
                chart.add_named(naming::name(self.model.variable(quantity), theme.language), member.line(index, pen));
            }
            charts.push(chart);
        }
        small_multiples(&charts, size, theme)
    }

    fn name_of(&self, member: &Member, theme: &Theme) -> RichText {
        RichText::from(self.symbol).words(" = ").words(&format_number(member.value, 5, theme.language))
    }

    fn time_axis(&self, theme: &Theme) -> Axis {
        Axis::new(Scale::linear(0.0, self.until), naming::time_title(self.model, theme.language))
    }

    fn extent(&self) -> Scale {
        let sizes: Vec<_> = self.members.iter().map(|member| largest(&member.trace.values)).collect();
        let fitted = self.members.iter().zip(are_ordinary(&sizes)).filter(|(_, is_ordinary)| *is_ordinary || self.log);
        let values = fitted.flat_map(|(member, _)| member.trace.values.iter().flatten().copied());
        Scale::covering(values, self.log).at_most_decades(MOST_DECADES).including(0.0)
    }
}

fn r0_equals(value: &str) -> RichText {
    RichText::from(&Symbol::from_name("R_0")).words(" = ").words(value)
}

#[cfg(test)]
mod tests {
    use limiar_core::Options;

    use super::*;

    #[test]
    fn the_first_runs_made_span_the_range_and_none_is_left_out() {
        let mut order = coarse_to_fine(200);
        assert_eq!(order[..4], [0, 199, 128, 64]);
        order.sort_unstable();
        assert!(order.into_iter().eq(0..200));
    }

    #[test]
    fn each_tile_is_headed_by_its_value_and_r0_on_shared_axes() {
        let model = Model::parse("param a = 1\nstate x = 1\nx' = (a - 2) * x\nr0 = a / 2").unwrap();
        let series = [Quantity::State(0)];
        let run = |a: f64| model.with(&[("a", a)]).unwrap().simulate(&Options::until(1.0)).unwrap();
        let members = [1.0, 3.0].map(|a| Member::of(a, &run(a), &series));
        let family = Family {
            model: &model,
            series: &series,
            members: members.iter().collect(),
            thresholds: Vec::new(),
            present: None,
            symbol: &model.params[0].symbol,
            title: "a".into(),
            range: SliderRange { low: 1.0, high: 3.0, log: false },
            until: 1.0,
            log: false,
        };
        let plot = family.tiles([800.0, 400.0], &Theme::default(), &mut AxisMemory::default());
        let texts: Vec<_> = plot.picture.labels().map(|label| label.text.plain()).collect();
        for (value, r0) in [("a = 1;", "= 0.5"), ("a = 3;", "= 1.5")] {
            assert!(texts.iter().any(|text| text.starts_with(value) && text.ends_with(r0)), "{texts:?}");
        }
        assert!(plot.frames[0].y == plot.frames[1].y && plot.frames[0].y.high() >= std::f64::consts::E);
    }
}
