//! A model beside the simpler one that it reduces to, and how far apart they are.

use limiar_catalog::Reduction;
use limiar_core::{Instance, Options, Quantity, Solution};
use limiar_plots::{Axis, Chart, Line, Pen, Plot, Scale, Size, Theme, stack};

use crate::{AxisMemory, Deviation, naming};

const SAMPLES: usize = 1500;

/// The detailed model comes first in each pair, and the simpler one second.
pub struct Reduced {
    pub runs: [Solution; 2],
    pub series: Vec<[Quantity; 2]>,
    until: f64,
}

impl Reduced {
    /// `None` if either model refuses the values.
    pub fn new(reduction: &Reduction, instance: &Instance, simplify: bool, options: &Options) -> Option<Self> {
        let detailed = if simplify { reduction.simplify(instance).ok()? } else { instance.clone() };
        let simple = reduction.counterpart(&detailed).ok()?;
        let until = options.until.unwrap_or_else(|| instance.until());
        let options = Options { until: Some(until), ..*options };
        let pair = |&(there, here)| Some([detailed.model().quantity(here)?, simple.model().quantity(there)?]);
        let series = reduction.series.iter().filter_map(pair).collect();
        Some(Self { runs: [detailed.simulate(&options).ok()?, simple.simulate(&options).ok()?], series, until })
    }

    /// For each series, the largest gap, as a share of the largest value that either model gives it.
    pub fn deviations(&self) -> Vec<Deviation> {
        let times: Vec<_> = Scale::linear(0.0, self.runs[0].end.min(self.runs[1].end)).nodes(SAMPLES).collect();
        let deviation = |pair: &[Quantity; 2]| {
            let [a, b] = [0, 1].map(|side| self.runs[side].sample(&[pair[side]], &times).values.swap_remove(0));
            let peak = a.iter().chain(&b).fold(f64::MIN_POSITIVE, |peak, value| peak.max(value.abs()));
            let gaps = a.iter().zip(&b).map(|(a, b)| (a - b).abs() / peak).zip(times.iter().copied());
            let (share, time) = gaps.fold((0.0, 0.0), |most, gap| if gap.0 > most.0 { gap } else { most });
            Deviation { quantity: pair[0], time, share }
        };
        self.series.iter().map(deviation).collect()
    }

    /// One side's curves over the other's, which are wide and pale. Both sides get the same axes.
    pub fn draw(&self, side: usize, size: Size, theme: &Theme, memory: &mut AxisMemory) -> Plot {
        let model = self.runs[side].instance().model();
        let time = Axis::new(Scale::linear(0.0, self.until), naming::time_title(model, theme.language));
        let chart = |(index, pair): (usize, &[Quantity; 2])| {
            let traces = [1 - side, side].map(|k| self.runs[k].trace(&[pair[k]], 0.0, self.until, size[0] as usize));
            let range = Scale::covering(traces.iter().flat_map(|trace| trace.values[0].iter().copied()), false);
            let y = Axis::new(memory.settle(index, range.including(0.0)), "");
            let mut chart =
                Chart::new(time.clone(), y).heading(naming::title(model.variable(pair[side]), theme.language));
            let pen = naming::pen(self.runs[1].instance().model(), pair[1], theme);
            let pens = [Pen::new(theme.muted()).width(6.0).opacity(0.25), pen];
            for ((mut trace, pen), k) in traces.into_iter().zip(pens).zip([1 - side, side]) {
                let name = self.runs[k].instance().model().title.as_ref().map_or("", |title| title.get(theme.language));
                chart.add_named(name, Line::new(trace.times, trace.values.swap_remove(0), pen));
            }
            chart
        };
        stack(&self.series.iter().enumerate().map(chart).collect::<Vec<_>>(), size, theme)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn largest_gap(id: &str, set: &[(&str, f64)], simplify: bool) -> f64 {
        let instance = limiar_catalog::find(id).unwrap().model().with(set).unwrap();
        let reduced = Reduced::new(&limiar_catalog::reduction(id).unwrap(), &instance, simplify, &Options::default());
        reduced.unwrap().deviations().iter().map(|deviation| deviation.share).fold(0.0, f64::max)
    }

    #[test]
    fn only_the_exact_reduction_with_its_simplifying_values_closes_the_gap() {
        let moved = [("beta", 2e-4), ("treat_share", 0.4), ("sigma", 0.05), ("I", 30.0), ("U", 10.0)];
        assert!(largest_gap("feng-constant", &[], true) < 1e-4 && largest_gap("feng-constant", &moved, true) < 1e-4);
        assert!(largest_gap("feng-constant", &[], false) > 0.01 && largest_gap("feng-density", &[], true) > 0.1);
    }
}
