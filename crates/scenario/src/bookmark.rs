//! A place in a lesson. The lesson's texts are not needed to read or write one.

use limiar_catalog::lessons::{self, Lesson};

use crate::{Coded, Ordinal, Origin, Scenario, keys};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bookmark {
    pub lesson: &'static Lesson,
    /// From 0. Any past the last step is the ending.
    pub step: usize,
}

impl Bookmark {
    pub fn start(lesson: &'static Lesson) -> Self {
        Self { lesson, step: 0 }
    }

    /// The short address that opens the lesson's first step.
    pub fn lesson_fragment(self) -> String {
        format!("#/lesson/{}", self.lesson.id)
    }

    /// The lesson's model as it opens, at this place.
    pub fn scenario(self) -> Scenario {
        let entry = limiar_catalog::find(self.lesson.model).expect("a lesson's model is built in");
        let mut scenario = Scenario::new(Origin::Model(entry));
        scenario.set(keys::LESSON, Some(self));
        scenario
    }

    pub(crate) fn fits(self, scenario: &Scenario) -> bool {
        matches!(scenario.origin(), Origin::Model(entry) if entry.id == self.lesson.model)
    }
}

/// `ross,3`
impl Coded for Bookmark {
    fn encode(&self) -> String {
        format!("{},{}", self.lesson.id, Ordinal(self.step).encode())
    }

    fn decode(text: &str) -> Option<Self> {
        let (id, step) = text.split_once(',')?;
        Some(Self { lesson: lessons::find(id)?, step: Ordinal::decode(step)?.0 })
    }
}

impl Scenario {
    pub fn bookmark(&self) -> Option<Bookmark> {
        self.get(keys::LESSON).filter(|bookmark| bookmark.fits(self))
    }
}
