//! The equilibria of a large model, which the worker searches for once the values rest.

use std::sync::Arc;
use std::time::Duration;

use leptos::prelude::*;
use limiar_core::Instance;
use limiar_jobs::equilibria::Found;
use limiar_jobs::{Answer, Job, Request};

use super::Bench;
use super::work::Work;
use crate::lazy::lazy;
use crate::state::{Scope, memo};

/// A search cannot be broken off, so none is begun for values that are about to change.
const REST: Duration = Duration::from_millis(200);

#[derive(Clone, Copy, Default)]
pub struct DistantSearch {
    /// The last answer, with the values that it is for.
    latest: RwSignal<Option<(Instance, Arc<Answer>)>>,
    /// `None` until the analysis has loaded.
    pub work: RwSignal<Option<Work>>,
}

impl DistantSearch {
    /// A part of what was found for these very values, if anything has been.
    pub fn found<T>(self, instance: &Instance, part: fn(&Found) -> T) -> Option<T> {
        match self.latest.read().as_ref().map(|(searched, answer)| (searched, &**answer))? {
            (searched, Answer::Equilibria(found)) if searched == instance => Some(part(found)),
            _ => None,
        }
    }

    /// A view with nothing to see, which keeps the bench's search up to date.
    pub fn keeper() -> AnyView {
        lazy!(analysis, || {
            let bench = Bench::get();
            bench.distant_search.inspect(|search| search.follow(bench.instance));
            ().into_any()
        })
    }

    fn follow(self, instance: Memo<Instance>) {
        let rested = RwSignal::new(instance.get_untracked());
        Effect::new(move || {
            let now = instance.get();
            Scope::current().after(REST, move || rested.set(now));
        });
        let work = Work::new(memo(move |_| Some(Request::new(&rested.read(), &[], Job::Equilibria))));
        Effect::new(move || {
            if let Some(answer) = work.answer.get().filter(|_| !work.is_stale.get_untracked()) {
                self.latest.set(Some((rested.get_untracked(), answer)));
            }
        });
        self.work.set(Some(work));
    }
}
