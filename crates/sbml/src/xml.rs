//! A file as a tree of elements, within the limits of size and depth. Prefixes are dropped from names.

use limiar_core::limits::{MAX_SBML_BYTES, MAX_SBML_DEPTH};
use limiar_core::locale::{Phrase, decode_text};
use quick_xml::Reader;
use quick_xml::escape::unescape;
use quick_xml::events::{BytesStart, Event};

use crate::error::{self, Read, SbmlError};

#[derive(Debug, Default)]
pub struct Element {
    pub name: String,
    /// Empty if there is none.
    pub prefix: String,
    /// With their prefixes.
    pub attributes: Vec<(String, String)>,
    pub children: Vec<Element>,
    /// A run of text is an element with no name.
    pub text: String,
    pub line: usize,
}

impl Element {
    pub fn get(&self, attribute: &str) -> Option<&str> {
        self.attributes.iter().find(|(name, _)| name == attribute).map(|(_, value)| value.as_str())
    }

    pub fn need(&self, attribute: &str) -> Read<&str> {
        self.get(attribute).map(str::trim).ok_or_else(|| self.error(error::MISSING, attribute))
    }

    pub fn number(&self, attribute: &str) -> Read<Option<f64>> {
        self.get(attribute).map(|text| text.trim().parse().map_err(|_| self.error(error::BAD_VALUE, text))).transpose()
    }

    pub fn flag(&self, attribute: &str, default: bool) -> Read<bool> {
        match self.get(attribute).map(str::trim) {
            None => Ok(default),
            Some("true" | "1") => Ok(true),
            Some("false" | "0") => Ok(false),
            Some(other) => Err(self.error(error::BAD_VALUE, other)),
        }
    }

    pub fn elements(&self) -> impl Iterator<Item = &Self> {
        self.children.iter().filter(|child| !child.name.is_empty())
    }

    pub fn child(&self, name: &str) -> Option<&Self> {
        self.children.iter().find(|child| child.name == name)
    }

    /// All the elements of this name, however deep.
    pub fn descendants(&self, name: &str) -> Vec<&Self> {
        let mut found = Vec::new();
        for child in self.elements() {
            found.extend((child.name == name).then_some(child));
            found.extend(child.descendants(name));
        }
        found
    }

    pub fn all_text(&self) -> String {
        self.children.iter().fold(self.text.clone(), |text, child| text + &child.all_text())
    }

    pub fn error(&self, reason: Phrase, subject: &str) -> SbmlError {
        SbmlError::new(reason, subject).at(self.line)
    }
}

pub fn decoded(bytes: &[u8]) -> Read<String> {
    if bytes.len() > MAX_SBML_BYTES {
        return Err(SbmlError::too_large());
    }
    let text = decode_text(bytes).filter(|text| text.trim_start().starts_with('<'));
    Ok(text.ok_or_else(|| SbmlError::new(error::NOT_SBML, ""))?.replace("\r\n", "\n").replace('\r', "\n"))
}

/// The root element.
pub fn parse(text: &str) -> Read<Element> {
    let mut reader = Reader::from_str(text);
    reader.config_mut().expand_empty_elements = true;
    let mut open: Vec<Element> = Vec::new();
    let (mut line, mut counted) = (1, 0);
    loop {
        let position = (reader.buffer_position() as usize).min(text.len());
        line += text.as_bytes()[counted..position].iter().filter(|&&byte| byte == b'\n').count();
        counted = position;
        let fail = |reason, subject: &str| SbmlError::new(reason, subject).at(line);
        let run = match reader.read_event().map_err(|_| fail(error::BAD_XML, ""))? {
            Event::Start(_) if open.len() == MAX_SBML_DEPTH => {
                return Err(fail(error::TOO_DEEP, &MAX_SBML_DEPTH.to_string()));
            }
            Event::Start(start) => {
                open.push(element(&start, line)?);
                continue;
            }
            Event::End(_) => {
                let closed = open.pop().ok_or_else(|| fail(error::BAD_XML, ""))?;
                let Some(parent) = open.last_mut() else { return Ok(closed) };
                parent.children.push(closed);
                continue;
            }
            Event::Eof => return Err(fail(error::BAD_XML, "")),
            Event::DocType(declared) if declared.contains("<!ENTITY") => return Err(fail(error::ENTITY, "<!ENTITY")),
            Event::Text(run) => run.to_string(),
            Event::CData(run) => run.to_string(),
            Event::GeneralRef(name) => match unescape(&format!("&{};", &*name)) {
                Ok(character) => character.into_owned(),
                // Notes are XHTML, which has entities of its own.
                Err(_) if open.iter().any(|element| element.name == "notes") => " ".to_owned(),
                Err(_) => return Err(fail(error::ENTITY, &name)),
            },
            _ => continue,
        };
        let Some(parent) = open.last_mut() else { continue };
        match parent.children.last_mut() {
            Some(last) if last.name.is_empty() => last.text += &run,
            _ => parent.children.push(Element { text: run, line, ..Element::default() }),
        }
    }
}

fn element(start: &BytesStart, line: usize) -> Read<Element> {
    let whole = start.name();
    let (prefix, name) = whole.as_ref().split_once(':').unwrap_or(("", whole.as_ref()));
    let mut element = Element { name: name.to_owned(), prefix: prefix.to_owned(), line, ..Element::default() };
    for attribute in start.attributes() {
        let attribute = attribute.map_err(|_| element.error(error::BAD_XML, ""))?;
        let value = unescape(&attribute.value).map_err(|_| element.error(error::ENTITY, &attribute.value))?;
        element.attributes.push((attribute.key.as_ref().to_owned(), value.into_owned()));
    }
    if name.is_empty() { Err(element.error(error::BAD_XML, "")) } else { Ok(element) }
}
