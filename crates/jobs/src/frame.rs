//! What the page needs for one frame of a drag, where it is too slow to make that itself.

use std::sync::Arc;

use limiar_core::analysis::{R0Error, Threshold};
use limiar_core::limits::STATES_IN_A_FRAME;
use limiar_core::solve::Negative;
use limiar_core::solve::detached::Detached;
use limiar_core::{Instance, Options, Solution};
use limiar_data::Parcel;
use serde::{Deserialize, Serialize};

use crate::desk::Task;
use crate::equilibria::Found;
use crate::protocol::Errand;
use crate::{Answer, Job, Message};

/// Each is, to the last bit, what the page would have computed itself.
#[non_exhaustive]
pub struct Frame {
    pub solution: Arc<Solution>,
    pub negative: Option<Negative>,
    /// For a model of up to [`STATES_IN_A_FRAME`].
    pub found: Option<Found>,
    /// For a model with no `r0` line.
    pub threshold: Option<Result<Threshold, R0Error>>,
    /// What the [`Renderer`] made of the rest.
    pub rendered: Parcel,
}

/// It is followed by the run's steps.
type Head = (Detached, Option<Negative>, Option<Found>, Option<Result<Threshold, R0Error>>, Parcel);

/// Makes the plots and words that a parcel asks for. It is given to the desk, since the views depend on this crate.
pub type Renderer = fn(&Frame, Limits, &Parcel) -> Parcel;

/// The span and the budget of a run by the default method and tolerances.
#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Limits {
    until: f64,
    effort: f64,
}

impl Limits {
    /// `None` if the options ask for anything else.
    pub fn of(options: &Options) -> Option<Self> {
        Some(Self { until: options.until?, effort: options.effort }).filter(|limits| limits.options() == *options)
    }

    pub fn options(self) -> Options {
        Options { effort: self.effort, ..Options::until(self.until) }
    }
}

impl Job {
    pub fn frame(limits: Limits, to_render: Parcel) -> Self {
        Errand::Frame(limits, to_render).into_job()
    }
}

impl Frame {
    /// `instance` is the one that was asked about.
    pub fn of(answer: &Answer, instance: Instance) -> Option<Self> {
        let Answer::Fit(Parcel(bytes)) = answer else { return None };
        let ((run, negative, found, threshold, rendered), steps) = postcard::take_from_bytes::<Head>(bytes).ok()?;
        Some(Self { solution: Arc::new(run.attach(instance, steps)?), negative, found, threshold, rendered })
    }

    fn solve(instance: &Instance, limits: Limits) -> Self {
        let solution = Arc::new(instance.simulate_within_limits(&limits.options()));
        let is_small = instance.model().states.len() <= STATES_IN_A_FRAME;
        Self {
            negative: solution.first_negative(),
            found: is_small.then(|| Found { equilibria: instance.equilibria(), destination: solution.destination() }),
            threshold: instance.model().r0.is_none().then(|| instance.threshold()),
            rendered: Parcel::default(),
            solution,
        }
    }

    fn into_answer(self) -> Answer {
        let (run, steps) = Detached::of(Arc::unwrap_or_clone(self.solution));
        let head: Head = (run, self.negative, self.found, self.threshold, self.rendered);
        let mut bytes = postcard::to_allocvec(&head).unwrap_or_default();
        bytes.extend_from_slice(&steps);
        Answer::Fit(Parcel(bytes.into()))
    }
}

pub(crate) struct Framing {
    pub instance: Instance,
    pub limits: Limits,
    pub to_render: Parcel,
    pub renderer: Option<Renderer>,
}

impl Task for Framing {
    fn step(&mut self, answer: &mut Option<Answer>) -> Result<f64, Message> {
        let mut frame = Frame::solve(&self.instance, self.limits);
        if let Some(render) = self.renderer {
            frame.rendered = render(&frame, self.limits, &self.to_render);
        }
        *answer = Some(frame.into_answer());
        Ok(1.0)
    }
}
