//! The period with which a model's rates and events repeat.

use std::f64::consts::TAU;

use crate::Scatter;
use crate::analysis::settled::Settled;
use crate::analysis::timing::Timing;
use crate::compile::{Node, Operation, Tape};
use crate::model::Instance;
use crate::solve::Options;

/// A common period is looked for up to so many times the longest single one.
const MOST_MULTIPLES: u32 = 60;
/// It may hold so many of the shortest one.
const MOST_CYCLES: f64 = 100.0;
/// The rates in the first period are compared with those so many periods later, at so many times.
const LATER: [f64; 2] = [1.0, 1009.0];
const SAMPLES: u32 = 48;

#[derive(Clone, Copy)]
pub(super) struct Period {
    pub length: f64,
    /// How many times the quickest change repeats within it.
    pub cycles: f64,
}

impl Instance {
    /// Sines, cosines and `mod` suggest periods, and the rates themselves are then seen to repeat.
    pub(super) fn period(&self, timing: Timing) -> Option<Period> {
        let mut settled = Settled::new(self.clone(), 0.0);
        let of_events: Vec<f64> = self.active_events().filter_map(|event| Some(self.constant(event.period?))).collect();
        let of_rates = if timing == Timing::Constant { Vec::new() } else { settled.suggested_periods() };
        let longest = of_events.iter().chain(&of_rates).copied().reduce(f64::max)?;
        let shortest = of_events.iter().chain(&of_rates).copied().reduce(f64::min)?;
        let fits = |period: f64, part: f64| (period / part - (period / part).round()).abs() < 1e-9;
        let multiples = (1..=MOST_MULTIPLES).map(|multiple| f64::from(multiple) * longest);
        let length = multiples
            .filter(|&period| period <= MOST_CYCLES * shortest && period <= Options::LONGEST_TIME)
            .filter(|&period| of_events.iter().all(|&part| fits(period, part)))
            .find(|&period| timing == Timing::Constant || settled.repeats_after(period))?;
        Some(Period { length, cycles: (length / shortest).round() })
    }
}

impl Settled {
    fn suggested_periods(&mut self) -> Vec<f64> {
        let model = self.instance.model().clone();
        let graph = &model.system.graph;
        let mut periods = Vec::new();
        for id in graph.needed_for(&model.system.rates.nodes, &|_| false) {
            let (cycle, argument) = match graph.node(id) {
                _ if !graph.uses_time_only(id) => continue,
                Node::Apply(Operation::Sin | Operation::Cos, [argument, ..]) => (TAU, argument),
                Node::Apply(Operation::Floor, [argument, ..]) => (1.0, argument),
                _ => continue,
            };
            let tape = Tape::new(graph, &[argument]);
            let [first, middle, last] = [0.0, 512.0, 1024.0].map(|time| {
                self.evaluator.set_time(time);
                self.evaluator.run(&tape);
                self.evaluator.get(argument)
            });
            let is_straight = (first - 2.0 * middle + last).abs() <= 1e-9 * (last - first).abs();
            let period = 1024.0 * cycle / (last - first).abs();
            periods.extend((is_straight && period.is_finite()).then_some(period));
        }
        periods
    }

    fn repeats_after(&mut self, period: f64) -> bool {
        let Some(state) = self.ordinary_states().into_iter().next() else { return false };
        let mut scatter = Scatter::default();
        let (mut first, mut later) = (state.clone(), state.clone());
        (0..SAMPLES).all(|sample| {
            let time = period * (f64::from(sample) + 0.1 + 0.8 * scatter.draw()) / f64::from(SAMPLES);
            self.move_to(time);
            self.rates(&state, &mut first);
            LATER.iter().all(|periods| {
                self.move_to(time + periods * period);
                self.rates(&state, &mut later);
                let gross = self.gross_rates();
                (0..state.len()).all(|i| (later[i] - first[i]).abs() <= 1e-7 * gross[i])
            })
        })
    }
}
