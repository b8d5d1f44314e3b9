//! A scene: the values and settings that say what is looked at, apart from who looks and how they came there.

use std::collections::BTreeMap;

use crate::address::{VERSION_KEY, pair, split_pairs};
use crate::{Complaint, Scenario, keys};

/// These are in no scene, so a lesson's step can neither hold another lesson nor open the reader's drafts.
const SURROUNDINGS: [&str; 16] = [
    keys::LESSON.name,
    keys::ANSWER.name,
    keys::PLAN.name,
    keys::AT.name,
    keys::SHEET.name,
    keys::WRITE.name,
    keys::EDIT.name,
    keys::DRAFT.name,
    keys::DATA.name,
    keys::EMBED.name,
    keys::PRESENT.name,
    keys::SLIDERS.name,
    keys::HIDDEN_PLOTS.name,
    keys::PREDICT.name,
    keys::HELD.name,
    keys::PLAY.name,
];

impl Scenario {
    /// Written as after the `?` of an address.
    pub fn scene(&self) -> String {
        let pairs = self.pairs().filter(|(key, _)| !SURROUNDINGS.contains(&key.as_str()));
        pairs.map(|(key, text)| pair(&key, &text)).collect::<Vec<_>>().join("&")
    }

    /// This scenario with a scene laid over it, and the parts of that which could not be used.
    pub fn with_scene(&self, scene: &str) -> (Self, Vec<Complaint>) {
        let mut pairs: BTreeMap<_, _> = self.pairs().collect();
        let more = split_pairs(scene).into_iter().map(|(key, text)| (key.trim().to_owned(), text.trim().to_owned()));
        pairs.extend(more.filter(|(key, _)| key != VERSION_KEY && !SURROUNDINGS.contains(&key.as_str())));
        let mut scenario = Self::new(self.origin().clone());
        let mut complaints = Vec::new();
        scenario.read_pairs(pairs, &mut complaints);
        (scenario, complaints)
    }

    /// The names and texts of a scene's pairs, in the order in which they are written.
    pub fn pairs_of(scene: &str) -> Vec<(String, String)> {
        scene.split('&').flat_map(split_pairs).collect()
    }

    /// The inverse of [`Self::pairs_of`].
    pub fn scene_of(pairs: &[(String, String)]) -> String {
        pairs.iter().map(|(key, text)| pair(key, text)).collect::<Vec<_>>().join("&")
    }

    /// A built-in one or a teacher's.
    pub fn is_in_lesson(&self) -> bool {
        self.bookmark().is_some() || self.settings.contains_key(keys::PLAN.name)
    }

    pub fn shows_answer_sheet(&self) -> bool {
        self.settings.contains_key(keys::SHEET.name)
    }
}
