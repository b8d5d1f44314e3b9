//! Reads a lesson's text. Only its form is judged here, so a lesson that is half written can be kept.

use std::ops::Range;

use limiar_core::locale::{Language, Text, parse_number};
use limiar_core::symbol::split_names;

use super::error::{self, Reason, because};
use super::*;

/// A keyword with its value, over one line or more, and the Portuguese that follows it.
struct Field<'a> {
    line: usize,
    keyword: &'a str,
    text: Text,
}

impl Plan {
    pub fn read(text: &str) -> Result<Self, PlanError> {
        let mut plan = Self::default();
        let mut given = Vec::new();
        for Field { line, keyword, text } in fields(text)? {
            if keyword == "step" {
                given.retain(|keyword| ["title", "model", "ending"].contains(keyword));
            } else if keyword != "choice" && given.contains(&keyword) {
                return Err(PlanError { line, reason: because(error::TWICE, keyword) });
            }
            given.push(keyword);
            plan.take(keyword, text).map_err(|reason| PlanError { line, reason })?;
        }
        Ok(plan)
    }

    fn take(&mut self, keyword: &str, text: Text) -> Result<(), Reason> {
        match keyword {
            "title" => self.title = prose(text)?,
            "ending" => self.ending = prose(text)?,
            "model" => {
                self.model = match text.original.trim_start_matches([' ', '\t']).strip_prefix('\n') {
                    Some(typed) => Subject::Typed(typed.to_owned()),
                    None => Subject::BuiltIn(text.original.trim().to_owned()),
                }
            }
            "step" if self.steps.len() == MOST_STEPS => return Err(because(error::TOO_MANY_STEPS, MOST_STEPS)),
            "step" => self.steps.push(Step { title: prose(text)?, ..Step::default() }),
            _ => match self.steps.last_mut() {
                Some(step) => step.take(keyword, text)?,
                None => {
                    Step::default().take(keyword, text)?;
                    return Err(because(error::OUT_OF_PLACE, "step"));
                }
            },
        }
        Ok(())
    }
}

impl Step {
    fn take(&mut self, keyword: &str, text: Text) -> Result<(), Reason> {
        let value = text.original.split_whitespace().collect::<Vec<_>>().join(" ");
        match (keyword, self.kind) {
            ("scene", _) => self.scene = value,
            ("sliders", _) => {
                self.sliders = names(&value);
                if self.sliders.len() > MOST_SLIDERS {
                    return Err(because(error::TOO_MANY_SLIDERS, MOST_SLIDERS));
                }
            }
            ("text", _) => self.text = prose(text)?,
            ("predict", Kind::Text) => (self.kind, self.measure) = (Kind::Prediction, value),
            ("task", Kind::Text) => (self.kind, self.measure) = (Kind::Task, value),
            ("ask", Kind::Text) if value.is_empty() => self.kind = Kind::Question,
            // The question may stand on the same line.
            ("ask", Kind::Text) if self.text.original.is_empty() => {
                (self.kind, self.text) = (Kind::Question, prose(text)?)
            }
            ("ask", Kind::Text) => return Err(because(error::TWICE, "text")),
            ("predict" | "task" | "ask", _) => return Err(because(error::TWO_KINDS, "step")),

            ("change", Kind::Prediction) => self.change = value,
            ("choice", Kind::Prediction) if self.choices.len() == MOST_CHOICES => {
                return Err(because(error::TOO_MANY_CHOICES, MOST_CHOICES));
            }
            ("choice", Kind::Prediction) => {
                let example = "choice 0.5 .. 1: It falls";
                let (ends, words) = text.original.split_once(':').ok_or(because(error::BAD_RANGE, example))?;
                let words = prose(Text { original: words.to_owned(), portuguese: text.portuguese })?;
                self.choices.push(Choice::new(range(ends, example)?, words));
            }
            ("explanation", Kind::Prediction) => self.explanation = prose(text)?,
            ("change" | "choice" | "explanation", _) => return Err(because(error::OUT_OF_PLACE, "predict")),

            ("goal", Kind::Task) => self.goal = range(&value, "goal 0.8 .. 1")?,
            ("reading", Kind::Task) => self.reading = prose(text)?,
            ("hint", Kind::Task) => self.hint = prose(text)?,
            ("solution", Kind::Task) => self.solution = value,
            ("success", Kind::Task) => self.success = prose(text)?,
            ("goal" | "reading" | "hint" | "solution" | "success", _) => {
                return Err(because(error::OUT_OF_PLACE, "task"));
            }
            _ => return Err(because(error::UNKNOWN, keyword.chars().take(40).collect::<String>())),
        }
        Ok(())
    }
}

fn names(list: &str) -> Vec<String> {
    let names = split_names(list, |character, is_within| !is_within && matches!(character, ',' | ';' | ' '));
    names.filter(|name| !name.is_empty()).map(|name| name.replace(' ', "")).collect()
}

fn fields(text: &str) -> Result<Vec<Field<'_>>, PlanError> {
    if text.len() > MOST_BYTES {
        return Err(PlanError { line: 1, reason: because(error::TOO_LONG, MOST_BYTES / 1024) });
    }
    let lines = limiar_core::language::lines(text).map(|line| line.trim_start_matches('\u{feff}').trim_start());
    let mut lines = (1..).zip(lines).filter(|(_, line)| !line.is_empty());
    let (line, first) = lines.next().unwrap_or((1, ""));
    match first.strip_prefix(HEADER).map(str::trim) {
        Some(VERSION) => {}
        Some(version) if version.parse::<u16>().is_ok() => {
            return Err(PlanError { line, reason: because(error::NEWER, version) });
        }
        _ => return Err(PlanError { line, reason: because(error::NO_HEADER, format!("{HEADER} {VERSION}")) }),
    }
    let mut fields: Vec<Field> = Vec::new();
    for (line, content) in lines.filter(|(_, content)| !content.starts_with('#')) {
        let (keyword, value) = match content.strip_prefix('|') {
            Some(rest) => ("|", rest.strip_prefix(' ').unwrap_or(rest)),
            None => {
                content.split_once(char::is_whitespace).map_or((content, ""), |(word, rest)| (word, rest.trim_start()))
            }
        };
        match (keyword, fields.last_mut().map(|field| &mut field.text)) {
            ("|", Some(text)) => text.portuguese.as_mut().unwrap_or(&mut text.original).extend(["\n", value]),
            ("pt", Some(text)) if text.portuguese.is_none() => text.portuguese = Some(value.to_owned()),
            ("pt", Some(_)) => return Err(PlanError { line, reason: because(error::TWICE, keyword) }),
            ("|" | "pt", None) => return Err(PlanError { line, reason: because(error::OUT_OF_PLACE, "title") }),
            _ => fields.push(Field { line, keyword, text: Text { original: value.to_owned(), portuguese: None } }),
        }
    }
    Ok(fields)
}

fn prose(text: Text) -> Result<Text, Reason> {
    let checked = |words: String| match words.trim() {
        words if words.chars().count() > MOST_CHARACTERS => Err(because(error::TEXT_TOO_LONG, MOST_CHARACTERS)),
        words => Ok(words.to_owned()),
    };
    Ok(Text { original: checked(text.original)?, portuguese: text.portuguese.map(checked).transpose()? })
}

fn range(text: &str, example: &str) -> Result<Range<f64>, Reason> {
    // With three dots, `0...5` could end at 5 or at .5.
    let (low, high) =
        text.split_once("..").filter(|_| !text.contains("...")).ok_or(because(error::BAD_RANGE, example))?;
    let end = |text: &str, open: f64| match text.trim() {
        "" => Ok(open),
        number => parse_number(number, Language::English).map_err(Reason::Number),
    };
    Ok(end(low, ANY.start)?..end(high, ANY.end)?)
}
