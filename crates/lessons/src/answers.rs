//! What a student has answered in one lesson, as the browser stores it and as a link carries it.
//!
//! No mark is kept: whoever opens the sheet has the answers judged again by the model.

use std::collections::BTreeMap;

use limiar_catalog::lessons::plan::MOST_STEPS;
use limiar_scenario::{Scenario, keys, packed};
use percent_encoding::{AsciiSet, CONTROLS, percent_decode_str, utf8_percent_encode};

use crate::lesson::unpack;
use crate::{LessonError, OpenLesson};

const VERSION: &str = "1";
const ESCAPED: &AsciiSet = &CONTROLS.add(b'%');
/// More than the longest answer at every step.
const MOST_BYTES: usize = 1024 * 1024;

#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Answer {
    /// The first that was made at a prediction.
    pub choice: Option<usize>,
    /// What was on screen at a task or an open question, if the student changed it.
    pub scene: Option<String>,
    /// Whether a task's solution was asked for before the task was met.
    pub was_shown: bool,
    pub text: String,
}

#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Answers {
    pub name: String,
    /// By the index of their step.
    pub steps: BTreeMap<usize, Answer>,
}

impl Answers {
    pub fn of_step(&self, index: usize) -> Answer {
        self.steps.get(&index).cloned().unwrap_or_default()
    }

    pub fn is_empty(&self) -> bool {
        self.name.is_empty() && self.steps.values().all(|answer| *answer == Answer::default())
    }

    /// The version, the name, and then a line for each part of each answer.
    pub fn write(&self) -> String {
        let mut text = format!("{VERSION}\n{}", escape(&self.name));
        for (index, Answer { choice, scene, was_shown, text: words }) in &self.steps {
            let parts = [
                ("choice", choice.map(|choice| choice.to_string())),
                ("scene", scene.clone()),
                ("shown", was_shown.then(String::new)),
                ("text", Some(words.clone()).filter(|words| !words.is_empty())),
            ];
            for (part, value) in parts {
                text.extend(value.map(|value| format!("\n{index} {part} {}", escape(&value))));
            }
        }
        text
    }

    pub fn read(text: &str) -> Result<Self, LessonError> {
        match text.split_once('\n') {
            Some((VERSION, rest)) => Self::read_lines(rest).ok_or(LessonError::DamagedAnswers),
            Some((version, _)) if version.parse::<u16>().is_ok() => Err(LessonError::newer(version)),
            _ => Err(LessonError::DamagedAnswers),
        }
    }

    fn read_lines(text: &str) -> Option<Self> {
        let mut lines = text.split('\n');
        let mut answers = Self { name: unescape(lines.next()?), steps: BTreeMap::new() };
        for line in lines {
            let mut words = line.splitn(3, ' ');
            let answer =
                answers.steps.entry(words.next()?.parse().ok().filter(|&index| index < MOST_STEPS)?).or_default();
            match (words.next()?, unescape(words.next()?)) {
                ("choice", value) => answer.choice = Some(value.parse().ok()?),
                ("scene", value) => answer.scene = Some(value),
                ("shown", _) => answer.was_shown = true,
                ("text", value) => answer.text = value,
                _ => return None,
            }
        }
        Some(answers)
    }

    /// The scenario whose address opens their sheet.
    pub fn sheet(&self, lesson: &OpenLesson) -> Scenario {
        let mut scenario = lesson.start.clone();
        scenario.set(keys::SHEET, Some(packed::pack(self.write().as_bytes())));
        scenario
    }

    /// The inverse of [`Self::sheet`].
    pub fn of(scenario: &Scenario) -> Result<Self, LessonError> {
        Self::read(&unpack(&scenario.get(keys::SHEET).unwrap_or_default(), MOST_BYTES, LessonError::DamagedAnswers)?)
    }
}

fn escape(text: &str) -> String {
    // Letters beyond ASCII stay whole, which keeps a link in Portuguese short.
    let piece = |letter: char| match letter.is_ascii() {
        true => utf8_percent_encode(letter.encode_utf8(&mut [0; 4]), ESCAPED).to_string(),
        false => letter.to_string(),
    };
    text.chars().map(piece).collect()
}

fn unescape(text: &str) -> String {
    percent_decode_str(text).decode_utf8_lossy().into_owned()
}
