//! The time series, the portrait and the verdict of a drag, as a worker makes them for a page that cannot keep up.

use std::sync::Arc;

use limiar_core::analysis::Threshold;
use limiar_core::locale::Language;
use limiar_core::{Instance, Model, Options, Quantity, Solution};
use limiar_jobs::frame::{self, Limits};
use limiar_jobs::set_values;
use limiar_plots::{Frame, Plot, Size, Theme};
use serde::{Deserialize, Serialize};

use crate::portrait::{Portrait, Shape, kept_runs};
use crate::{AxisMemory, Ghost, TimeSeries, Verdict, levels, with_few_infected};

/// What a plot shows, apart from the runs.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Subject {
    TimeSeries { panels: Vec<Vec<Quantity>>, window: [f64; 2], log: bool },
    Portrait { shape: Shape, line_end: Option<f64>, starts: Vec<Vec<f64>> },
}

/// A plot's subject, its size, and the number of the canvas's pixels to each of its own.
pub type Sheet = (Subject, Size, f64);

/// A run of the frame's model that does not follow the slider.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct FixedRun(Vec<(String, f64)>, Limits);

impl FixedRun {
    /// `None` unless it is by the default method and tolerances.
    pub fn of(instance: &Instance, options: &Options) -> Option<Self> {
        Some(Self(set_values(instance, &[]), Limits::of(options)?))
    }

    fn run(&self, model: &Arc<Model>) -> Option<Solution> {
        Some(model.with(&self.0).ok()?.simulate_within_limits(&self.1.options()))
    }
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Commission {
    /// It is the same throughout one drag.
    pub drag: u32,
    pub theme: Theme,
    /// The run that the model opens with, and then the pins.
    pub fixed: Vec<FixedRun>,
    /// Whether the run from few infected is drawn behind.
    pub from_few: bool,
}

/// What is sent to the worker.
pub type Asked = (Commission, Vec<(Sheet, AxisMemory)>);
/// What comes back, beside a bitmap for each plot: the verdict, and each plot's frames and axes.
pub type Rendered = (Option<String>, Vec<(Vec<Frame>, AxisMemory)>);

impl Commission {
    pub fn new(drag: u32, theme: Theme, fixed: Vec<FixedRun>, from_few: bool) -> Self {
        Self { drag, theme, fixed, from_few }
    }
}

/// It keeps the fixed runs and the axes from one frame to the next. The page asks before it has seen the last frame, so
/// its own axes may be out of date.
#[derive(Default)]
pub struct Studio {
    fixed: Vec<FixedRun>,
    runs: Vec<Solution>,
    drag: u32,
    drawn: Vec<(Sheet, AxisMemory)>,
}

impl Studio {
    /// `None` for a model that is too large to have its equilibria in the frame.
    pub fn draw(
        &mut self,
        frame: &frame::Frame,
        limits: Limits,
        commission: &Commission,
        sheets: &mut [(Sheet, AxisMemory)],
    ) -> Option<Vec<Plot>> {
        let (solution, equilibria) = (&*frame.solution, &frame.found.as_ref()?.equilibria);
        let (instance, options, theme) = (solution.instance(), limits.options(), &commission.theme);
        for (sheet, memory) in sheets.iter_mut().filter(|_| self.drag == commission.drag) {
            if let Some((_, kept)) = self.drawn.iter().find(|(last, _)| last.0 == sheet.0) {
                memory.clone_from(kept);
            }
        }
        let (typical, pins) = self.fixed_runs(instance.model(), &commission.fixed)?.split_first()?;
        let few = commission.from_few.then(|| with_few_infected(instance)).flatten();
        let from_few = few.map(|few| few.simulate_within_limits(&options));
        let mut ghosts: Vec<_> = from_few.iter().map(Ghost::other_form).collect();
        ghosts.extend(pins.iter().enumerate().map(|(index, pin)| Ghost::pin(pin, index)));

        let draw = |((subject, size, _), memory): &mut (Sheet, AxisMemory)| match *subject {
            Subject::TimeSeries { ref panels, window, log } => {
                let equilibria = if commission.from_few { Vec::new() } else { levels::levels(equilibria) };
                let plain = TimeSeries::new(solution, panels, window[1]);
                TimeSeries { window, log, equilibria, ghosts: ghosts.clone(), ..plain }.draw(*size, theme, memory)
            }
            Subject::Portrait { shape, line_end, ref starts } => {
                let kept = kept_runs(instance, &options, starts);
                let kept = kept.iter().collect();
                let portrait =
                    Portrait { shape, solution, typical, kept, ghosts: ghosts.clone(), equilibria, line_end };
                portrait.draw(*size, theme, memory)
            }
        };
        let plots = sheets.iter_mut().map(draw).collect();
        self.drag = commission.drag;
        self.drawn = sheets.to_vec();
        Some(plots)
    }

    fn fixed_runs(&mut self, model: &Arc<Model>, wanted: &[FixedRun]) -> Option<&[Solution]> {
        if self.fixed != wanted || self.runs.iter().any(|run| !Arc::ptr_eq(run.instance().model(), model)) {
            self.runs = wanted.iter().map(|fixed| fixed.run(model)).collect::<Option<_>>()?;
            self.fixed = wanted.to_vec();
        }
        Some(&self.runs)
    }
}

/// The verdict's sentence, if the frame has all that it needs.
pub fn verdict(frame: &frame::Frame, language: Language) -> Option<String> {
    let (solution, found) = (&*frame.solution, frame.found.as_ref()?);
    let r0 = match &frame.threshold {
        Some(threshold) => threshold.as_ref().ok().map(Threshold::confirmed_r0).and_then(Result::ok),
        None => solution.instance().r0().ok(),
    };
    let destination = found.destination.as_ref();
    Some(Verdict { solution, r0, equilibria: &found.equilibria, destination }.sentence(language))
}
