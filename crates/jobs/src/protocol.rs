//! What the page and the worker say to each other.

use limiar_core::locale::Language;
use limiar_core::model::SliderRange;
use limiar_core::{Instance, Quantity};
use limiar_data::Parcel;
use serde::{Deserialize, Serialize};

use crate::{batch, branches, equilibria, frame, map, sensitivity};

/// A browser's cache may pair a page with the worker of another release.
const VERSION: u32 = 8;

/// A parameter or an initial value, and the range that it goes over.
#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Sweep {
    pub input: Quantity,
    pub range: SliderRange,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub enum Job {
    /// Which of these inputs has the most telling bifurcation diagram.
    Choose(Vec<crate::Sweep>),
    Branches(branches::Question),
    Map(map::Question),
    /// For the inputs of these names.
    Sensitivity(Vec<String>),
    /// Made by [`Job::table`] or [`Job::extract`].
    Table {
        file: Parcel,
        reading: Parcel,
    },
    /// Made by [`Job::fit`], [`Job::estimation`], [`Job::batch`] or [`Job::frame`].
    Fit {
        file: Parcel,
        plan: Parcel,
    },
    /// It has no answer. A browser compiles code when it first runs, and this spares the first real job the wait.
    Rehearse,
    Equilibria,
}

/// The jobs that [`Job`] has no variant for. One travels as the file of a fit with no plan.
#[derive(Serialize, Deserialize)]
pub(crate) enum Errand {
    Batch(batch::Share),
    Frame(frame::Limits, Parcel),
}

impl Errand {
    pub fn into_job(self) -> Job {
        Job::Fit { file: Parcel::pack(&self), plan: Parcel::default() }
    }
}

/// Each says what it is about, so that an old one can still be drawn while a new one is awaited.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub enum Answer {
    Chosen(crate::Sweep),
    Branches(branches::Diagram),
    Map(map::Values),
    Sensitivity(Vec<sensitivity::Sensitivity>),
    Refused(Message),
    Table(Parcel),
    Fit(Parcel),
    Equilibria(Box<equilibria::Found>),
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Request {
    pub model: String,
    pub values: Vec<(String, f64)>,
    pub job: Job,
}

impl Request {
    /// The values of the `swept` inputs are left out, so that moving one of them makes an equal request.
    pub fn new(instance: &Instance, swept: &[Quantity], job: Job) -> Self {
        Self { model: instance.model().text().to_owned(), values: set_values(instance, swept), job }
    }
}

/// The inputs that have been given a value, but for some.
pub fn set_values(instance: &Instance, except: &[Quantity]) -> Vec<(String, f64)> {
    let model = instance.model();
    let kept = model.inputs().filter(|input| instance.is_set(*input) && !except.contains(input));
    kept.map(|input| (model.variable(input).name.clone(), instance.value(input))).collect()
}

/// It replaces the client's earlier order. With no request, it only cancels.
#[derive(Serialize, Deserialize)]
pub struct Order {
    pub client: u32,
    pub serial: u32,
    pub request: Option<Request>,
}

#[derive(Serialize, Deserialize)]
pub struct Report {
    pub client: u32,
    pub serial: u32,
    /// From 0 to 1, which it is only in the last report.
    pub progress: f64,
    pub answer: Option<Answer>,
}

impl Order {
    pub fn to_bytes(&self) -> Vec<u8> {
        postcard::to_allocvec(&(VERSION, self)).unwrap_or_default()
    }

    pub(crate) fn from_bytes(bytes: &[u8]) -> Option<Self> {
        let (version, rest) = postcard::take_from_bytes::<u32>(bytes).ok()?;
        postcard::from_bytes(rest).ok().filter(|_| version == VERSION)
    }
}

impl Report {
    pub fn to_bytes(&self) -> Vec<u8> {
        postcard::to_allocvec(self).unwrap_or_default()
    }

    pub fn from_bytes(bytes: &[u8]) -> Option<Self> {
        postcard::from_bytes(bytes).ok()
    }
}

/// A sentence in every language, so that changing the language needs no new job.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Message([String; Language::ALL.len()]);

impl Message {
    pub fn new(write: impl Fn(Language) -> String) -> Self {
        Self(Language::ALL.map(write))
    }

    pub fn get(&self, language: Language) -> &str {
        &self.0[language as usize]
    }
}
