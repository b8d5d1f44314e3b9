//! The index of built-in models. Each is a text in the model language, like any that a student types.

use std::sync::Arc;

use limiar_core::Model;
use limiar_core::locale::Phrase;

use crate::sources::{CATTLE, IMMUNITY, LEISHMANIASIS, MALARIA, SCHISTOSOMIASIS, Source};

/// A heading of the gallery.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Disease {
    /// The textbook models.
    FirstSteps,
    /// Ross's model.
    Malaria,
    /// In people, dogs and sand flies.
    Leishmaniasis,
    /// In people and snails.
    Schistosomiasis,
    /// Brucellosis and babesiosis.
    Cattle,
}

impl Disease {
    /// In the gallery's order.
    pub const ALL: [Self; 5] =
        [Self::FirstSteps, Self::Malaria, Self::Leishmaniasis, Self::Schistosomiasis, Self::Cattle];

    /// Its heading in the gallery.
    pub fn name(self) -> Phrase {
        match self {
            Self::FirstSteps => Phrase::new("First steps", "Primeiros passos"),
            Self::Malaria => Phrase::new("Malaria", "Malária"),
            Self::Leishmaniasis => Phrase::new("Leishmaniasis", "Leishmaniose"),
            Self::Schistosomiasis => Phrase::new("Schistosomiasis", "Esquistossomose"),
            Self::Cattle => Phrase::new("Cattle diseases", "Doenças dos bovinos"),
        }
    }

    /// Its models, in the gallery's order.
    pub fn models(self) -> impl Iterator<Item = &'static Entry> {
        MODELS.iter().filter(move |entry| entry.disease == self && !entry.is_classic())
    }
}

/// A built-in model.
#[derive(Debug, PartialEq, Eq)]
pub struct Entry {
    /// Public: links and programs use it.
    pub id: &'static str,
    /// The shelf that it stands on.
    pub disease: Disease,
    /// The work that it comes from, if it is one of the five.
    pub source: Option<&'static Source>,
    /// In the model language.
    pub text: &'static str,
}

/// The heading of the models that come from none of the five works, and follow theirs in the gallery.
pub const CLASSICS: Phrase = Phrase::new("Classics", "Clássicos");

/// The textbook models that [`CLASSICS`] names.
pub fn classics() -> impl Iterator<Item = &'static Entry> {
    MODELS.iter().filter(|entry| entry.is_classic())
}

impl Entry {
    /// [`Disease`] is closed, so a classic has `FirstSteps`, no source, and a place after the first models.
    pub fn is_classic(&self) -> bool {
        let mut after_the_first = MODELS.iter().skip_while(|entry| entry.disease == Disease::FirstSteps);
        self.disease == Disease::FirstSteps && after_the_first.any(|entry| entry.id == self.id)
    }

    /// Its heading in the gallery.
    pub fn shelf(&self) -> Phrase {
        if self.is_classic() { CLASSICS } else { self.disease.name() }
    }

    /// Parses and compiles the text, each time it is called.
    pub fn model(&self) -> Arc<Model> {
        Model::parse(self.text).expect("built-in models are valid")
    }
}

macro_rules! entry {
    ($id:literal, $disease:ident, $source:expr) => {
        Entry {
            id: $id,
            disease: Disease::$disease,
            source: $source,
            text: include_str!(concat!("../models/", $id, ".limiar")),
        }
    };
}

/// In the gallery's order: by disease, the simplest first, and then the classics.
pub static MODELS: &[Entry] = &[
    entry!("sir", FirstSteps, None),
    entry!("sis", FirstSteps, Some(&LEISHMANIASIS)),
    entry!("ross", Malaria, Some(&MALARIA)),
    entry!("leishmaniasis", Leishmaniasis, Some(&LEISHMANIASIS)),
    entry!("leishmaniasis-counts", Leishmaniasis, Some(&LEISHMANIASIS)),
    entry!("woolhouse", Schistosomiasis, Some(&SCHISTOSOMIASIS)),
    entry!("breakpoint", Schistosomiasis, Some(&SCHISTOSOMIASIS)),
    entry!("snail-cohort", Schistosomiasis, Some(&SCHISTOSOMIASIS)),
    entry!("anderson-may", Schistosomiasis, Some(&SCHISTOSOMIASIS)),
    entry!("feng-constant", Schistosomiasis, Some(&SCHISTOSOMIASIS)),
    entry!("feng-density", Schistosomiasis, Some(&SCHISTOSOMIASIS)),
    entry!("immunity-1", Schistosomiasis, Some(&IMMUNITY)),
    entry!("immunity-2", Schistosomiasis, Some(&IMMUNITY)),
    entry!("brucellosis", Cattle, Some(&CATTLE)),
    entry!("babesiosis", Cattle, Some(&CATTLE)),
    entry!("babesiosis-exponential", Cattle, Some(&CATTLE)),
    entry!("babesiosis-logistic", Cattle, Some(&CATTLE)),
    entry!("vaccination", FirstSteps, None),
    entry!("measles", FirstSteps, None),
    entry!("dengue", FirstSteps, None),
    entry!("cholera", FirstSteps, None),
    entry!("ages", FirstSteps, None),
    entry!("lockdown", FirstSteps, None),
    entry!("backward", FirstSteps, None),
];

/// The built-in model with this id, such as `"ross"`.
pub fn find(id: &str) -> Option<&'static Entry> {
    MODELS.iter().find(|entry| entry.id == id)
}

/// For the ids that the catalogue itself holds.
pub(crate) fn built_in(id: &str) -> &'static Entry {
    find(id).expect("the catalogue names only its own models")
}
