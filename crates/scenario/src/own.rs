//! A typed model. Its address holds its whole text, [packed](crate::packed).

use std::collections::BTreeMap;
use std::sync::Arc;

use limiar_core::language::{MAX_TEXT_BYTES, Problem, Span};
use limiar_core::{Instance, Model, ModelError};

use crate::packed::{self, Fault};
use crate::{Coded, Complaint, Origin, Scenario, keys};

/// It keeps its packed form, so that only the editor needs the code that compresses.
#[derive(Debug)]
pub struct Own {
    model: Arc<Model>,
    packed: String,
}

impl Own {
    pub fn new(model: Arc<Model>) -> Arc<Self> {
        Arc::new(Self { packed: packed::pack(model.text().as_bytes()), model })
    }

    pub(crate) fn text_of(packed: &str) -> Option<String> {
        String::from_utf8(packed::unpack(packed, MAX_TEXT_BYTES + 1).ok()?).ok()
    }

    pub(crate) fn unpack(packed: &str) -> Result<Arc<Self>, Complaint> {
        // One byte to spare lets a text of exactly the limit end; the parser refuses a longer one.
        let bytes = packed::unpack(packed, MAX_TEXT_BYTES + 1).map_err(|fault| match fault {
            Fault::NewerVersion(version) => Complaint::NewerVersion { version: version.into() },
            Fault::TooLong => {
                Complaint::BadModel(ModelError { problem: Box::new(Problem::TextTooLong), span: Span::START })
            }
            Fault::Damaged => Complaint::DamagedModel,
        })?;
        let text = str::from_utf8(&bytes).map_err(|_| Complaint::DamagedModel)?;
        Ok(Arc::new(Self { model: Model::parse(text).map_err(Complaint::BadModel)?, packed: packed.to_owned() }))
    }

    pub fn model(&self) -> &Arc<Model> {
        &self.model
    }

    pub(crate) fn packed(&self) -> &str {
        &self.packed
    }
}

impl PartialEq for Own {
    fn eq(&self, other: &Self) -> bool {
        self.packed == other.packed
    }
}

impl Scenario {
    /// The scenario of a text that was typed over this one's. Changed values and settings carry over where they still
    /// apply, but what has just been rewritten in the text wins over its slider.
    pub fn retyped(&self, model: Arc<Model>) -> Self {
        let mut next = Self::new(Origin::Own(Own::new(model)));
        let (before, after) = (self.base(), next.base());
        let is_as_it_was = |name: &str| {
            before.value_of(name) == after.value_of(name) || formula_of(before, name) == formula_of(after, name)
        };
        let values = self.values().iter().filter(|(name, _)| is_as_it_was(name));
        let mut pairs: BTreeMap<_, _> = values.map(|(name, value)| (name.clone(), value.encode())).collect();
        pairs.extend(self.settings.clone());
        let mut forget = |keys: [&str; 2]| pairs.retain(|key, _| !keys.contains(&key.as_str()));
        if self.figure().is_none() && before.until() != after.until() {
            forget([keys::UNTIL.name, keys::ZOOM.name]);
        }
        let states = |instance: &Instance| -> Vec<String> {
            instance.model().states.iter().map(|state| state.name.clone()).collect()
        };
        if states(before) != states(after) {
            forget([keys::STARTS.name, keys::SERIES.name]);
        }
        next.read_pairs(pairs, &mut Vec::new());
        // Each pin that still applies is kept, whatever has become of the others.
        let kept: Vec<_> = self.pins().into_iter().filter(|pin| next.at_pin(pin).is_some()).collect();
        next.edit_pins(&|pins| pins.clone_from(&kept));
        if self.figure().is_some() {
            next.keep_run(self);
        }
        next
    }

    /// A figure's time span and method are not in its model's text.
    fn keep_run(&mut self, figure: &Self) {
        let (wanted, own) = (figure.options(), self.options());
        self.set(keys::UNTIL, wanted.until.filter(|_| wanted.until != self.base_options().until).map(crate::Positive));
        if wanted.method != own.method {
            self.set(keys::METHOD, Some(wanted.method));
            self.set(keys::STEP, wanted.step.map(crate::Positive));
        }
    }
}

/// The formula as it is written.
fn formula_of<'a>(instance: &'a Instance, name: &str) -> Option<&'a str> {
    let model = instance.model();
    let span = model.variable(model.quantity(name)?).formula.span;
    let line = limiar_core::language::lines(model.text()).nth(span.line - 1)?;
    line.get(span.bytes_in(line))
}
