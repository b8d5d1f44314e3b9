//! What the page needs for one frame of a drag, for a model that is too slow to be solved within one.

use limiar_core::analysis::{R0Error, Threshold};
use limiar_core::limits::STATES_IN_A_FRAME;
use limiar_core::solve::Negative;
use limiar_core::solve::detached::Detached;
use limiar_core::{Instance, Options, Solution};
use limiar_data::Parcel;

use crate::desk::Task;
use crate::equilibria::Found;
use crate::{Answer, Job, Message};

/// Each is, to the last bit, what the page would have computed itself.
#[non_exhaustive]
pub struct Frame {
    pub solution: Solution,
    pub negative: Option<Negative>,
    /// For a model of up to [`STATES_IN_A_FRAME`].
    pub found: Option<Found>,
    /// For a model with no `r0` line.
    pub threshold: Option<Result<Threshold, R0Error>>,
}

/// It is followed by the run's steps.
type Head = (Detached, Option<Negative>, Option<Found>, Option<Result<Threshold, R0Error>>);

impl Job {
    /// `None` unless the options ask for the default method and tolerances.
    pub fn frame(options: &Options) -> Option<Self> {
        let limits = (options.until?, options.effort);
        (*options == options_of(limits)).then(|| Self::Fit { file: Parcel::default(), plan: Parcel::pack(&limits) })
    }
}

/// A run's span and its budget.
pub(crate) type Limits = (f64, f64);

fn options_of((until, effort): Limits) -> Options {
    Options { effort, ..Options::until(until) }
}

impl Frame {
    /// `instance` is the one that was asked about.
    pub fn of(answer: &Answer, instance: Instance) -> Option<Self> {
        let Answer::Fit(Parcel(bytes)) = answer else { return None };
        let ((run, negative, found, threshold), steps) = postcard::take_from_bytes::<Head>(bytes).ok()?;
        Some(Self { solution: run.attach(instance, steps)?, negative, found, threshold })
    }
}

pub(crate) struct Framing {
    pub instance: Instance,
    pub limits: Limits,
}

impl Task for Framing {
    fn step(&mut self, answer: &mut Option<Answer>) -> Result<f64, Message> {
        let Self { instance, limits } = self;
        let solution = instance.simulate_within_limits(&options_of(*limits));
        let negative = solution.first_negative();
        let is_small = instance.model().states.len() <= STATES_IN_A_FRAME;
        let found = is_small.then(|| Found { equilibria: instance.equilibria(), destination: solution.destination() });
        let threshold = instance.model().r0.is_none().then(|| instance.threshold());
        let (run, steps) = Detached::of(solution);
        let head: Head = (run, negative, found, threshold);
        let mut bytes = postcard::to_allocvec(&head).unwrap_or_default();
        bytes.extend_from_slice(&steps);
        *answer = Some(Answer::Fit(Parcel(bytes.into())));
        Ok(1.0)
    }
}
