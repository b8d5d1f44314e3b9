//! A lesson and its text, which `docs/lessons.md` describes. It states no right answer: the model decides those.
//!
//! ```
//! use limiar_catalog::lessons::plan::{Kind, Plan};
//!
//! let plan = Plan::read("# limiar lesson 1\nmodel sir\nstep Stop it\nsliders beta\ntask r0\ngoal .. 1").unwrap();
//! assert_eq!(plan.steps[0].kind, Kind::Task);
//! assert_eq!(Plan::read(&plan.write()), Ok(plan));
//! ```

mod error;
mod read;
mod write;

use std::ops::Range;

pub use error::PlanError;
use limiar_core::locale::Text;

/// A lesson's first line, but for the version that ends it.
const HEADER: &str = "# limiar lesson";
const VERSION: &str = "1";

/// Room for the longest model, and for more than the steps of any lesson that fits in a link.
pub const MOST_BYTES: usize = 192 * 1024;
pub const MOST_STEPS: usize = 30;
pub const MOST_CHOICES: usize = 8;
pub const MOST_SLIDERS: usize = 8;
/// In any one text.
pub const MOST_CHARACTERS: usize = 2000;
/// A goal or a choice with neither end.
pub const ANY: Range<f64> = f64::NEG_INFINITY..f64::INFINITY;

#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Plan {
    pub title: Text,
    pub model: Subject,
    pub steps: Vec<Step>,
    pub ending: Text,
}

/// The model that a lesson is about.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Subject {
    /// In a link, whose address names the model.
    #[default]
    Unstated,
    /// `ross`, or a figure such as `cattle/27`.
    BuiltIn(String),
    Typed(String),
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kind {
    #[default]
    Text,
    Prediction,
    Task,
    /// Answered in the student's own words.
    Question,
}

/// The fields of another kind than its own are ignored, and are not written.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Step {
    pub title: Text,
    /// Values and settings, as after the `?` of an address. So are `change` and `solution`.
    pub scene: String,
    /// By name. `.step` brings the numerical method's controls.
    pub sliders: Vec<String>,
    pub text: Text,
    pub kind: Kind,
    /// The number that a prediction or a task is judged by.
    pub measure: String,

    /// Made only once the student has chosen.
    pub change: String,
    pub choices: Vec<Choice>,
    pub explanation: Text,

    pub goal: Range<f64>,
    /// Says where the student is now.
    pub reading: Text,
    pub hint: Text,
    pub solution: String,
    pub success: Text,
}

/// It is right if the measure, after the change, lies in its range.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Choice {
    pub range: Range<f64>,
    pub text: Text,
}

impl Choice {
    pub fn new(range: Range<f64>, text: Text) -> Self {
        Self { range, text }
    }
}

impl Default for Step {
    fn default() -> Self {
        Self {
            title: Text::default(),
            scene: String::new(),
            sliders: Vec::new(),
            text: Text::default(),
            kind: Kind::Text,
            measure: String::new(),
            change: String::new(),
            choices: Vec::new(),
            explanation: Text::default(),
            goal: ANY,
            reading: Text::default(),
            hint: Text::default(),
            solution: String::new(),
            success: Text::default(),
        }
    }
}

impl Plan {
    /// Whether a text calls itself a lesson, of any version.
    pub fn is_lesson(text: &str) -> bool {
        text.trim_start().starts_with(HEADER)
    }

    /// Every text that a student reads.
    pub fn texts_mut(&mut self) -> Vec<&mut Text> {
        let mut texts = vec![&mut self.title, &mut self.ending];
        for Step { title, text, explanation, reading, hint, success, choices, .. } in &mut self.steps {
            texts.extend([title, text, explanation, reading, hint, success]);
            texts.extend(choices.iter_mut().map(|choice| &mut choice.text));
        }
        texts
    }
}
