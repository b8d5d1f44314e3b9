//! Writes an SBML model as a model text.
//!
//! `names` chooses the names, `rewrite` prepares the formulas and `formulas` spells them. `variables`, `reactions` and
//! `events` write the statements, and `description` and `units` what is said about them.

mod description;
mod events;
mod formulas;
mod names;
mod reactions;
mod rewrite;
mod units;
mod variables;

use std::cell::{Cell, RefCell};
use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use limiar_core::Model;

use crate::document::Document;
use crate::error::{self, Read, SbmlError};
use crate::xml;
use names::Namer;

/// A file, as a model.
#[derive(Debug)]
#[non_exhaustive]
pub struct Imported {
    /// Its `text` is an ordinary one, which can be edited.
    pub model: Arc<Model>,
    /// For each id of the file, the names in the model.
    pub names: BTreeMap<String, Names>,
}

/// What an id of the file is called in the model.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Names {
    /// What the id stands for in the file's formulas.
    pub value: String,
    /// These two are a species'.
    pub amount: Option<String>,
    /// For a species, the name of its concentration.
    pub concentration: Option<String>,
}

struct Writer<'a> {
    document: &'a Document<'a>,
    names: BTreeMap<String, Names>,
    /// For the state of a model that has none.
    spare_name: String,
    namer: RefCell<Namer>,
    /// The functions of ours that the formulas have used, with their definitions.
    helpers: RefCell<BTreeMap<&'static str, String>>,
    /// The ids that some formula reads.
    read: BTreeSet<String>,
    /// What is left of the budget for rewriting formulas, and how deep that has gone.
    budget: Cell<usize>,
    depth: Cell<usize>,
}

/// Reads a file of Level 2 or 3, in any common encoding.
pub fn import(bytes: &[u8]) -> Result<Imported, SbmlError> {
    let text = xml::decoded(bytes)?;
    let root = xml::parse(&text)?;
    if let Some(ours) = crate::export::recognised(&root, &text) {
        return Ok(ours);
    }
    let document = Document::read(&root)?;
    let writer = Writer::new(&document)?;
    let (variables, reactions) = (writer.variables(None)?, writer.reactions()?);
    let text = |variables: &str, events: &str, until: f64| {
        let helpers: String = writer.helpers.borrow().values().map(String::as_str).collect();
        let description = writer.description(until);
        let parts = [&description, &helpers, variables, &reactions, events].map(str::trim_end);
        parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join("\n\n") + "\n"
    };
    // A date that is not after the start does not behave as `at` does.
    let is_dated = |events: &String| {
        Model::parse(&text(&variables, events, 1.0))
            .is_ok_and(|model| model.defaults().event_schedules().iter().flatten().all(|(time, _)| *time > 0.0))
    };
    writer.check_priorities()?;
    let events = match writer.dated_events()?.filter(is_dated) {
        Some(events) => events,
        None => writer.triggered_events()?,
    };
    let defaults = Model::parse(&text(&variables, &events, description::LONGEST_SPAN))?.defaults();
    let at_start = defaults.event_schedules().iter().flatten().filter(|(time, _)| *time == 0.0).count();
    if at_start > 1 && defaults.model().triggers.iter().any(|trigger| trigger.together) {
        return Err(SbmlError::new(error::EVENTS_AT_START, ""));
    }
    let model =
        Model::parse(&text(&writer.variables(Some(&defaults))?, &events, description::telling_span(&defaults)))?;
    let mut names = writer.names;
    names.retain(|_, names| model.quantity(&names.value).is_some());
    Ok(Imported { model, names })
}

/// A text of the model language, on one line.
fn quoted(text: &str) -> String {
    let words: Vec<_> =
        text.split(|c: char| c.is_whitespace() || c.is_control()).filter(|word| !word.is_empty()).collect();
    format!("\"{}\"", words.join(" ").replace('\\', "\\\\").replace('"', "\\\""))
}

/// The same, after a space, and only if it says more than a name does.
fn label(text: Option<&str>, name: &str) -> String {
    const LONGEST: usize = 60;
    let text = text
        .map(|text| text.replace('_', " "))
        .filter(|text| !text.trim().is_empty() && *text != name.replace('_', " "));
    text.map(|text| format!("  {}", quoted(&description::clipped(&text, LONGEST)))).unwrap_or_default()
}

impl Writer<'_> {
    fn at<T>(line: usize, result: Read<T>) -> Read<T> {
        result.map_err(|error| error.at(line))
    }
}
