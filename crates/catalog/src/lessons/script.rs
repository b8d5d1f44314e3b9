//! What a lesson is made of. Values are written as in an address, and each `{blank}` of a text is a measure that is
//! filled in from the model. No answer is stored.

use std::ops::Range;

use limiar_core::locale::Phrase;

pub struct Script {
    pub steps: &'static [Step],
    pub ending: Phrase,
}

pub struct Step {
    pub title: Phrase,
    /// What follows the `?` of the step's address. The first step's is empty.
    pub scene: &'static str,
    /// The sliders at hand, by name. `.step` brings the numerical method's controls.
    pub sliders: &'static [&'static str],
    pub text: Phrase,
    pub activity: Activity,
}

pub enum Activity {
    Look,
    Predict(Prediction),
    Do(Task),
}

pub struct Prediction {
    /// Made only once the student has answered.
    pub change: &'static str,
    pub measure: &'static str,
    pub choices: &'static [Choice],
    pub explanation: Phrase,
}

/// It is right if the measure, after the change, lies in its range.
pub struct Choice {
    pub range: Range<f64>,
    pub text: Phrase,
}

pub struct Task {
    pub measure: &'static str,
    pub goal: Range<f64>,
    /// Says where the student is now.
    pub reading: Phrase,
    pub hint: Phrase,
    /// One change that meets the goal.
    pub solution: &'static str,
    pub success: Phrase,
}

pub(super) const ANY: f64 = f64::INFINITY;
pub(super) const R0_NOW: Phrase = say("R₀ = {r0}.", "R₀ = {r0}.");

pub(super) const fn say(en: &'static str, pt: &'static str) -> Phrase {
    let phrase = Phrase::new(en, pt);
    assert!(phrase.is_complete(), "a lesson's text has different blanks in its two languages");
    phrase
}

pub(super) const fn choice(range: Range<f64>, en: &'static str, pt: &'static str) -> Choice {
    Choice { range, text: say(en, pt) }
}

impl Step {
    pub fn prediction(&self) -> Option<&Prediction> {
        if let Activity::Predict(prediction) = &self.activity { Some(prediction) } else { None }
    }

    pub fn task(&self) -> Option<&Task> {
        if let Activity::Do(task) = &self.activity { Some(task) } else { None }
    }
}
