//! Hands a drag that the page cannot keep up with to the worker, so that the slider goes on following the finger. All the
//! results and plots then follow the worker together, a frame or so behind. They are the same that the page makes itself.

mod drag;
mod plots;

use leptos::prelude::*;
use limiar_core::locale::Language;
use limiar_core::{Instance, Options};
use limiar_jobs::frame::Frame;
use limiar_views::remote::Subject;

pub use self::drag::keeper;
use self::plots::Offer;
use super::state::SteadyAxes;
use crate::widgets::PlotHandle;

pub type Values = (Instance, Options);

/// The worker's last answer.
pub struct Latest {
    values: Values,
    pub frame: Frame,
    verdict: Option<(Language, String)>,
}

#[derive(Clone, Copy, Default)]
pub struct Offload {
    /// While the worker is in charge: the values to show, which are those of its last answer.
    pub shown: RwSignal<Option<Values>>,
    latest: StoredValue<Option<Latest>>,
    offers: StoredValue<Vec<Offer>>,
}

impl Offload {
    /// A part of the worker's answer, if that is for these values.
    pub fn answer<T>(self, values: &Values, part: fn(&Latest) -> Option<T>) -> Option<T> {
        self.latest.read_value().as_ref().filter(|latest| latest.values == *values).and_then(part)
    }

    /// The sentence for the values that are shown.
    pub fn verdict(self, language: Language) -> Option<String> {
        let (written_in, sentence) = self.answer(self.shown.read_untracked().as_ref()?, |it| it.verdict.clone())?;
        (written_in == language).then_some(sentence)
    }

    /// Lets the worker paint this plot whenever `subject` gives one.
    pub fn offer(
        self,
        plot: PlotHandle,
        axes: SteadyAxes,
        subject: impl Fn() -> Option<Subject> + Send + Sync + 'static,
    ) {
        let mut offers = self.offers.write_value();
        offers.retain(|offer| !offer.plot.frames.is_disposed());
        offers.push(Offer { plot, axes, subject: Box::new(subject) });
    }
}
