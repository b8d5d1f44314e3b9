//! Reads and writes the fragment of the page's address.

use std::collections::BTreeMap;

use limiar_catalog::Source;
use limiar_catalog::figures::{Form, Illustration, illustrations};
use limiar_core::locale::{Language, parse_number};
use limiar_core::model::deferred;
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

use crate::{Bookmark, Coded, Complaint, Origin, Pin, Scenario, Sweep, keys};

pub(crate) const VERSION_KEY: &str = ".v";
const VERSION: &str = "1";
const MAX_BYTES: usize = 200 * 1024;
const MAX_COMPLAINTS: usize = 10;

const ESCAPED: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'_').remove(b'.').remove(b'-').remove(b',').remove(b';').remove(b'/').remove(b':');

#[derive(Clone, Debug, PartialEq)]
pub enum Address {
    Gallery,
    Source(&'static Source),
    /// A source's page, at a figure that is drawn and not computed.
    Drawing(&'static Source, &'static Illustration),
    Bench(Box<Scenario>),
    /// An address that leads nowhere.
    Lost(Complaint),
}

/// An address, and the parts of it that had to be left out.
#[derive(Clone, Debug, PartialEq)]
pub struct Reading {
    pub address: Address,
    pub complaints: Vec<Complaint>,
}

impl Address {
    pub fn read(fragment: &str) -> Reading {
        let mut complaints = Vec::new();
        let address = Self::parse(fragment, &mut complaints).unwrap_or_else(Self::Lost);
        complaints.truncate(MAX_COMPLAINTS);
        Reading { address, complaints }
    }

    /// Whether [`Self::read`] can take it yet: see `limiar_core::model::deferred`.
    #[doc(hidden)]
    pub fn is_ready(fragment: &str) -> bool {
        if deferred::is_installed() {
            return true;
        }
        let path = fragment.trim_start_matches('#').split('?').next().unwrap_or_default();
        let segments: Vec<_> = path.split('/').filter(|segment| !segment.is_empty()).map(unescape).collect();
        match segments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
            // A lesson may be on any model.
            _ if fragment.contains("lesson") => false,
            ["model", id] => limiar_catalog::find(id).is_none_or(|entry| deferred::is_ready(entry.text)),
            ["own", packed] => crate::Own::text_of(packed).is_none_or(|text| deferred::is_ready(&text)),
            _ => true,
        }
    }

    fn parse(fragment: &str, complaints: &mut Vec<Complaint>) -> Result<Self, Complaint> {
        if fragment.len() > MAX_BYTES {
            return Err(Complaint::TooLong);
        }
        let fragment = fragment.strip_prefix('#').unwrap_or(fragment);
        let (path, query) = fragment.split_once('?').unwrap_or((fragment, ""));
        let mut pairs = split_pairs(query);
        if let Some(version) = pairs.remove(VERSION_KEY).filter(|version| version != VERSION) {
            return Err(Complaint::NewerVersion { version });
        }
        let segments: Vec<_> = path.split('/').filter(|segment| !segment.is_empty()).map(unescape).collect();
        let unknown_page = || Complaint::UnknownPage { path: unescape(path) };
        let origin = match segments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
            [] => return Ok(Self::Gallery),
            ["source" | "figure", id] => return limiar_catalog::source(id).map(Self::Source).ok_or_else(unknown_page),
            ["model", id] => Origin::Model(limiar_catalog::find(id).ok_or(Complaint::UnknownModel { id: id.into() })?),
            ["lesson", id] => {
                let start = Bookmark::start(limiar_catalog::lessons::find(id).ok_or_else(unknown_page)?);
                pairs.insert(keys::LESSON.name.to_owned(), start.encode());
                start.scenario().origin().clone()
            }
            ["figure", source, number] => match limiar_catalog::figure(source, number) {
                Some(figure) => Origin::Figure(figure),
                None => return Self::drawing(source, number),
            },
            ["own", packed] => Origin::Own(crate::Own::unpack(packed)?),
            _ => return Err(unknown_page()),
        };
        let mut scenario = Scenario::new(origin);
        scenario.read_pairs(pairs, complaints);
        Ok(Self::Bench(Box::new(scenario)))
    }

    fn drawing(source: &str, number: &str) -> Result<Self, Complaint> {
        let drawing = illustrations(source).iter().find(|drawing| drawing.number == Some(number));
        let found = limiar_catalog::source(source).zip(drawing).map(|(source, drawing)| Self::Drawing(source, drawing));
        found.ok_or(Complaint::UnknownFigure { source: source.into(), number: number.into() })
    }

    /// What follows `#/help`, if this is an address of the manual: a page and a heading in it, either perhaps empty.
    /// Programs match on `Address`, so the manual has no variant of its own.
    pub fn help(&self) -> Option<(&str, &str)> {
        let Self::Lost(Complaint::UnknownPage { path }) = self else { return None };
        let mut segments = path.split('/').filter(|segment| !segment.is_empty());
        segments.next().filter(|first| *first == "help")?;
        Some((segments.next().unwrap_or_default(), segments.next().unwrap_or_default()))
    }

    /// The fragment, with its `#`.
    pub fn fragment(&self) -> String {
        match self {
            Self::Lost(Complaint::UnknownPage { path }) if self.help().is_some() => format!("#{path}"),
            Self::Gallery | Self::Lost(_) => "#/".to_owned(),
            Self::Source(source) => format!("#/source/{}", source.id),
            Self::Drawing(source, drawing) => format!("#/figure/{}/{}", source.id, drawing.number.unwrap_or_default()),
            Self::Bench(scenario) => scenario.fragment(),
        }
    }
}

impl Origin {
    /// The address that opens it unchanged.
    pub fn fragment(&self) -> String {
        match self {
            Self::Model(entry) => format!("#/model/{}", entry.id),
            Self::Figure(figure) => format!("#/figure/{}/{}", figure.source.id, figure.number),
            Self::Own(own) => format!("#/own/{}", own.packed()),
        }
    }
}

impl Scenario {
    pub fn fragment(&self) -> String {
        let mut pairs: Vec<_> = self.pairs().map(|(key, text)| pair(&key, &text)).collect();
        // Plain values are the same in every version, and keep the address short enough to dictate.
        pairs.extend((!self.settings.is_empty()).then(|| pair(VERSION_KEY, VERSION)));
        self.origin().fragment() + if pairs.is_empty() { "" } else { "?" } + &pairs.join("&")
    }

    /// Its values, then its settings.
    pub(crate) fn pairs(&self) -> impl Iterator<Item = (String, String)> {
        self.values().iter().map(|(name, value)| (name.clone(), value.encode())).chain(self.settings.clone())
    }

    /// Whether a setting that names inputs names this model's, with values that it accepts.
    fn has_use_for(&self, key: &str, text: &str) -> bool {
        if key == keys::LESSON.name {
            return Bookmark::decode(text).is_some_and(|bookmark| bookmark.fits(self));
        }
        if key == keys::PRINTED.name {
            return self.form().is_some();
        }
        if key == keys::PINS.name {
            let pins = Vec::<Pin>::decode(text).unwrap_or_default();
            return pins.len() <= Pin::MOST && pins.iter().all(|pin| self.at_pin(pin).is_some());
        }
        key != keys::SWEEP.name || Sweep::decode(text).is_some_and(|sweep| self.slider_range(&sweep.name).is_some())
    }

    pub(crate) fn read_pairs(&mut self, pairs: BTreeMap<String, String>, complaints: &mut Vec<Complaint>) {
        let mut values = BTreeMap::new();
        for (key, text) in pairs {
            if keys::accepts(&key, &text) && self.has_use_for(&key, &text) {
                self.settings.insert(key, text);
            } else if key.starts_with('.') {
                complaints.push(Complaint::BadSetting { key, text });
            } else if self.model().quantity(&key).is_some() || complaints.len() < MAX_COMPLAINTS {
                match (self.model().input(&key), parse_number(&text, Language::English)) {
                    (Ok(input), Ok(value)) => values.extend([(self.model().variable(input).name.clone(), value)]),
                    (Err(error), _) => complaints.push(Complaint::BadValue(error)),
                    (_, Err(error)) => complaints.push(Complaint::BadNumber { name: key, error }),
                }
            }
        }
        if self.form() == Some(Form::Printed) {
            self.take_up_form();
        }
        if self.replace_values(values.clone()).is_err() {
            let refusals = values.iter().filter_map(|(name, &value)| self.set_value(name, Some(value)).err());
            complaints.extend(refusals.map(Complaint::BadValue));
        }
    }
}

pub(crate) fn split_pairs(query: &str) -> BTreeMap<String, String> {
    let pairs = query.split('&').filter(|pair| !pair.is_empty()).map(|pair| pair.split_once('=').unwrap_or((pair, "")));
    // Collecting them would bring a sort into the first download.
    let mut by_key = BTreeMap::new();
    by_key.extend(pairs.map(|(key, text)| (unescape(key), unescape(text))));
    by_key
}

pub(crate) fn pair(key: &str, text: &str) -> String {
    format!("{}={}", escape(key), escape(text))
}

fn escape(text: &str) -> String {
    utf8_percent_encode(text, ESCAPED).to_string()
}

fn unescape(text: &str) -> String {
    percent_decode_str(text).decode_utf8_lossy().into_owned()
}
