//! The fits of this visit. They outlast a look at another tab and a change of model, so that two can be compared.

use std::collections::BTreeMap;
use std::sync::{Arc, LazyLock};

use leptos::prelude::*;
use limiar_core::Instance;
use limiar_core::locale::Language;
use limiar_data::Setup;
use limiar_data::fit::{Band, Free, Inference};
use limiar_views::data::fitted_name;

use super::free;
use super::store::{self, DATA};
use super::study::Study;
use crate::state::memo;

const MOST_KEPT: usize = 8;

/// A fit is out of date once any of these has changed.
#[derive(Clone, PartialEq)]
pub struct Subject {
    pub base: Instance,
    pub setup: Setup,
    pub free: Vec<Free>,
}

pub struct Outcome {
    pub subject: Subject,
    pub inference: Inference,
    /// All the scenario's values, since the fit holds only with those that were not free.
    pub values: BTreeMap<String, f64>,
    pub home: Option<String>,
    pub series: usize,
    pub assumes_all_reported: bool,
}

/// An inference may hold NaNs, which equal nothing.
impl PartialEq for Outcome {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

impl Outcome {
    pub fn called(&self, name: &str, language: Language) -> String {
        fitted_name(self.subject.base.model(), name, self.series, language)
    }
}

/// The latest comes last.
pub static OUTCOMES: LazyLock<ArcRwSignal<Vec<Arc<Outcome>>>> = LazyLock::new(ArcRwSignal::default);

/// Those of the latest fit of this model that the data close at both ends.
pub fn fitted_intervals(model: &limiar_core::Model) -> Vec<(limiar_core::Quantity, [f64; 2])> {
    let outcomes = OUTCOMES.read();
    let latest = outcomes.iter().rev().find(|outcome| **outcome.subject.base.model() == *model);
    let closed = latest
        .iter()
        .flat_map(|outcome| &outcome.inference.profiles)
        .filter(|it| it.is_open == [false; 2] && it.interval[0] < it.interval[1]);
    closed.filter_map(|profile| Some((model.input(&profile.name).ok()?, profile.interval))).collect()
}

pub fn keep(outcome: Outcome) {
    OUTCOMES.update(|all| {
        let held = |it: &Outcome| {
            let mut values = it.values.clone();
            values.retain(|name, _| it.subject.free.iter().all(|free| free.name != *name));
            values
        };
        let is_repeated = |it: &Outcome| {
            (it.subject.base == outcome.subject.base
                && it.subject.free == outcome.subject.free
                && held(it) == held(&outcome))
                && (it.inference.likelihood, it.inference.data_key)
                    == (outcome.inference.likelihood, outcome.inference.data_key)
        };
        all.retain(|earlier| !is_repeated(earlier));
        all.drain(..(all.len() + 1).saturating_sub(MOST_KEPT));
        all.push(Arc::new(outcome));
    });
}

#[derive(Clone, Copy)]
pub struct Results {
    pub free: Memo<Vec<Free>>,
    pub subject: Memo<Option<Subject>>,
    /// The latest fit that still holds or else the latest to this file, unless that was of another built-in model.
    pub shown: Memo<Option<Arc<Outcome>>>,
    pub is_outdated: Memo<bool>,
    /// Empty unless the fit still holds.
    pub bands: Memo<Vec<Band>>,
}

impl Results {
    pub fn new(study: Study) -> Self {
        let bench = study.bench;
        let free = free::chosen(study);
        let subject = memo(move |_| {
            let mut setup = DATA.get()?;
            (setup.set.home, setup.set.free) = (None, None);
            Some(Subject { base: bench.scenario.read_untracked().base().clone(), setup, free: free.get() })
        });
        let shown = memo(move |_| {
            let (subject, home, all) = (subject.get()?, store::home(bench), OUTCOMES.get());
            let is_related = |it: &&Arc<Outcome>| {
                it.subject.setup.set.file == subject.setup.set.file && (home.is_none() || it.home == home)
            };
            all.iter().rfind(|it| it.subject == subject).or(all.iter().rfind(is_related)).cloned()
        });
        let is_outdated =
            memo(move |_| shown.read().as_ref().is_some_and(|it| subject.read().as_ref() != Some(&it.subject)));
        let current = memo(move |_| shown.get().filter(|_| !is_outdated.get()));
        let bands =
            crate::state::derived(move || current.get().map(|it| it.inference.bands.clone()).unwrap_or_default());
        Effect::new(move || {
            study.horizon.set(bands.read().iter().filter_map(|band| band.times.last()).fold(0.0, |a: f64, &b| a.max(b)))
        });
        Self { free, subject, shown, is_outdated, bands }
    }
}
