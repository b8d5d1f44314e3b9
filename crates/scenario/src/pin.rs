//! Values kept under a name, to be compared with others. Pins share the present time span, so their ends are comparable.

use std::collections::BTreeMap;

use limiar_core::Method;
use percent_encoding::percent_decode_str;

use crate::{Coded, Positive, Scenario, keys};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Pin {
    /// The user's own text. Empty until they give one.
    pub name: String,
    values: BTreeMap<String, f64>,
    method: Option<Method>,
    step: Option<Positive>,
}

impl Pin {
    pub const MOST: usize = 6;
    /// In characters.
    pub const LONGEST_NAME: usize = 40;

    pub fn rename(&mut self, name: &str) {
        self.name = name.trim().chars().filter(|letter| !letter.is_control()).take(Self::LONGEST_NAME).collect();
    }
}

/// `name/key:value,key:value`
impl Coded for Pin {
    const SEPARATOR: char = ';';

    fn encode(&self) -> String {
        let mut pairs: Vec<_> = self.values.iter().map(|(name, value)| format!("{name}:{}", value.encode())).collect();
        pairs.extend(self.method.map(|method| format!("{}:{}", keys::METHOD.name, method.encode())));
        pairs.extend(self.step.map(|step| format!("{}:{}", keys::STEP.name, step.encode())));
        format!("{}/{}", self.name.replace('%', "%25").replace('/', "%2F").replace(';', "%3B"), pairs.join(","))
    }

    fn decode(text: &str) -> Option<Self> {
        let (name, pairs) = text.split_once('/')?;
        let mut pin = Self::default();
        pin.rename(&percent_decode_str(name).decode_utf8_lossy());
        for pair in crate::setting::items(pairs, ',') {
            match pair.split_once(':')? {
                (key, text) if key == keys::METHOD.name => pin.method = Some(Method::decode(text)?),
                (key, text) if key == keys::STEP.name => pin.step = Some(Positive::decode(text)?),
                (name, text) => _ = pin.values.insert(name.to_owned(), f64::decode(text)?),
            }
        }
        Some(pin)
    }
}

impl Scenario {
    pub fn pins(&self) -> Vec<Pin> {
        self.get(keys::PINS).unwrap_or_default()
    }

    pub fn edit_pins(&mut self, change: &dyn Fn(&mut Vec<Pin>)) {
        let mut pins = self.pins();
        change(&mut pins);
        self.set(keys::PINS, (!pins.is_empty()).then_some(pins));
    }

    fn as_pin(&self, name: &str) -> Pin {
        let (method, step) = (self.get(keys::METHOD), self.get(keys::STEP));
        Pin { name: name.to_owned(), values: self.values().clone(), method, step }
    }

    /// Begins or ends "predict first". The present values go in the address, so that a link asks the same question.
    pub fn set_predicting(&mut self, is_on: bool) {
        self.set(keys::PREDICT, is_on.then_some(true));
        self.set(keys::HELD, is_on.then(|| self.as_pin("")));
    }

    /// Whether the present values are this pin's.
    pub fn is_at(&self, pin: &Pin) -> bool {
        self.as_pin(&pin.name) == *pin
    }

    pub fn is_pinned(&self) -> bool {
        self.pins().iter().any(|pin| self.is_at(pin))
    }

    /// Pins the present values, unless they are pinned already or there is no room.
    pub fn pin(&mut self) {
        if !self.is_pinned() && self.pins().len() < Pin::MOST {
            let pin = self.as_pin("");
            self.edit_pins(&|pins| pins.push(pin.clone()));
        }
    }

    /// This scenario with a pin's values. `None` if the model refuses them.
    pub fn at_pin(&self, pin: &Pin) -> Option<Self> {
        let mut scenario = self.clone();
        scenario.replace_values(pin.values.clone()).ok()?;
        scenario.set(keys::METHOD, pin.method);
        scenario.set(keys::STEP, pin.step);
        Some(scenario)
    }
}
