//! A map over two inputs: a coarse grid at once, then finer ones, a row at a step.

use limiar_core::analysis::Measure;
use limiar_core::{Instance, Options, Quantity};
use serde::{Deserialize, Serialize};

use crate::desk::Task;
use crate::{Answer, Message, Sweep};

/// The nodes along each side. All the coarser grids together cost a fifth of the finest, and only a slow
/// map ever shows the first, since a slice of work reports its last grid alone.
pub(crate) const SIDES: [usize; 5] = [2, 5, 16, 40, 100];
/// The budget of each run, which keeps a row of hopeless ones to a few seconds.
const EFFORT: f64 = 5e7;
/// A larger model would keep a real job waiting.
const MOST_STATES_REHEARSED: usize = 20;

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Question {
    /// Across, then up.
    pub axes: [Sweep; 2],
    pub measure: Measure,
    /// For the measures that are read off a run. By default, the model's own span.
    pub until: Option<f64>,
}

/// Square grids, row by row from the bottom. NaN where there is no value.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Values {
    pub question: Question,
    pub side: usize,
    pub measure: Vec<f64>,
    pub r0: Vec<f64>,
}

/// The measure and R₀ along one row of the grid with this side.
pub(crate) fn row(instance: &Instance, question: Question, side: usize, index: usize) -> [Vec<f64>; 2] {
    let Question { axes: [across, up], measure, until } = question;
    let node = |sweep: Sweep, index: usize| sweep.range.value_at(index as f64 / (side - 1) as f64);
    let columns: Vec<f64> = (0..side).map(|index| node(across, index)).collect();
    let options = Options { until, effort: EFFORT, ..Options::default() };
    let values = |measure| instance.map_row(measure, (up.input, node(up, index)), (across.input, &columns), &options);
    let r0 = values(Measure::R0);
    [if measure == Measure::R0 { r0.clone() } else { values(measure) }, r0]
}

pub(crate) struct Mapping {
    instance: Instance,
    grid: Values,
    cells_done: usize,
}

impl Mapping {
    pub fn new(instance: Instance, question: Question) -> Self {
        let grid = Values { question, side: SIDES[0], measure: Vec::new(), r0: Vec::new() };
        Self { instance, grid, cells_done: 0 }
    }
}

impl Task for Mapping {
    fn step(&mut self, answer: &mut Option<Answer>) -> Result<f64, Message> {
        let side = self.grid.side;
        let [measure, r0] = row(&self.instance, self.grid.question, side, self.grid.measure.len() / side);
        self.grid.measure.extend(measure);
        self.grid.r0.extend(r0);
        if self.grid.measure.len() == side * side {
            let finer = SIDES.into_iter().find(|&finer| finer > side).unwrap_or(side);
            let next = Values { question: self.grid.question, side: finer, measure: Vec::new(), r0: Vec::new() };
            *answer = Some(Answer::Map(std::mem::replace(&mut self.grid, next)));
        }
        self.cells_done += side;
        Ok(self.cells_done as f64 / SIDES.iter().map(|side| side * side).sum::<usize>() as f64)
    }
}

/// A few cells of each kind of map.
pub(crate) struct Rehearsal(pub Instance);

impl Task for Rehearsal {
    fn step(&mut self, _: &mut Option<Answer>) -> Result<f64, Message> {
        let (instance, state) = (&self.0, Quantity::State(0));
        if instance.model().states.len() <= MOST_STATES_REHEARSED {
            let (start, options) = (instance.value(state), Options { effort: EFFORT / 10.0, ..Options::default() });
            for measure in [Measure::R0, Measure::Equilibrium(state), Measure::Peak(state)] {
                instance.map_row(measure, (state, start), (state, &[start; 3]), &options);
            }
        }
        Ok(1.0)
    }
}
