//! The names in the model text. An id is kept, unless a program made it up and the file has a better name.

use std::collections::{BTreeMap, BTreeSet};

use super::{Names, Writer, rewrite};
use crate::document::{Document, Kind, Variable};
use crate::error::Read;
use crate::math::Math;

const RESERVED: [&str; 4] = ["t", "pi", "and", "or"];
const MADE_UP: [&str; 11] =
    ["species", "parameter", "compartment", "reaction", "modelvalue", "metabolite", "mw", "s", "p", "re", ""];
const LONGEST: usize = 32;

#[derive(Default)]
pub struct Namer(BTreeSet<String>);

impl Namer {
    fn take(&mut self, name: &str) -> bool {
        !RESERVED.contains(&name) && self.0.insert(name.to_owned())
    }

    /// The nearest name that is free.
    pub fn fresh(&mut self, wanted: &str) -> String {
        let stem = as_name(wanted);
        if self.take(&stem) {
            return stem;
        }
        // Counting on from the names taken would be quadratic in a file of many alike.
        let numbers = (2..10).chain(self.0.len()..);
        numbers.map(|number| format!("{stem}_{number}")).find(|name| self.take(name)).unwrap_or(stem)
    }
}

fn as_name(text: &str) -> String {
    let words: Vec<_> =
        text.split(|c: char| !c.is_ascii_alphanumeric() && c != '_').filter(|word| !word.is_empty()).collect();
    let name = words.join("_");
    if name.starts_with(|first: char| !first.is_ascii_digit()) { name } else { format!("x{name}") }
}

fn better_name<'a>(variable: &Variable<'a>) -> Option<&'a str> {
    let stem = variable.id.split(|c: char| c.is_ascii_digit() || c == '_').next()?.to_lowercase();
    let is_numbered = variable.id.contains(|c: char| c.is_ascii_digit());
    let is_made_up =
        is_numbered && (MADE_UP.contains(&stem.as_str()) || (stem.starts_with("mw") && variable.id.len() > 30));
    let is_usable =
        |name: &&str| name.is_ascii() && name.len() <= LONGEST && name.starts_with(|c: char| c.is_ascii_alphabetic());
    variable.element.get("name").filter(|name| is_made_up && is_usable(name))
}

impl<'a> Writer<'a> {
    pub(super) fn new(document: &'a Document<'a>) -> Read<Self> {
        let mut namer = Namer::default();
        let mut kept = BTreeSet::new();
        for variable in document.variables.iter().filter(|it| better_name(it).is_none() && as_name(&it.id) == it.id) {
            kept.extend(namer.take(&variable.id).then_some(&variable.id));
        }
        let mut names = BTreeMap::new();
        for variable in &document.variables {
            let own = variable.id.rsplit('.').next().unwrap_or_default();
            let value = if kept.contains(&variable.id) {
                variable.id.clone()
            } else {
                namer.fresh(better_name(variable).unwrap_or(own))
            };
            names.insert(variable.id.clone(), Names { value, ..Names::default() });
        }
        let spare_name = namer.fresh("nothing");
        let (namer, read) = (namer.into(), ids_read(document));
        let mut writer = Self {
            document,
            names,
            spare_name,
            namer,
            read,
            helpers: Default::default(),
            budget: rewrite::BUDGET.into(),
            depth: 0.into(),
        };
        for variable in &document.variables {
            let mut names = writer.names[&variable.id].clone();
            if let Kind::Species(species) = &variable.kind {
                let other = |suffix: &str| match writer.size_of(species) {
                    Some(_) => writer.namer.borrow_mut().fresh(&format!("{}_{suffix}", names.value)),
                    None => names.value.clone(),
                };
                names.amount = Some(if species.means_amount { names.value.clone() } else { other("amount") });
                names.concentration =
                    Some(if species.means_amount { other("concentration") } else { names.value.clone() });
            }
            if let Some(original) = writer.copied_by(variable) {
                names.value.clone_from(&writer.names[original].value);
            }
            writer.names.insert(variable.id.clone(), names);
        }
        Ok(writer)
    }

    /// The constant that a parameter only repeats, as COPASI's "initial for…" ones do. The two get one name.
    pub(super) fn copied_by(&self, variable: &Variable) -> Option<&'a str> {
        let Some(Math::Id(id)) = &variable.start else { return None };
        let original = self
            .document
            .get(id)
            .ok()
            .filter(|it| it.kind == Kind::Parameter && !it.is_changed() && it.start.is_none())?;
        (variable.kind == Kind::Parameter && !variable.is_changed()).then_some(&original.id)
    }
}

fn ids_read(document: &Document) -> BTreeSet<String> {
    let of_variables = document.variables.iter().flat_map(|it| [&it.start, &it.rule, &it.rate]).flatten();
    let of_events =
        document.events.iter().flat_map(|it| it.assignments.iter().map(|(_, value)| value).chain([&it.test]));
    let counts = document.reactions.iter().flat_map(|it| it.sides.iter().flatten().map(|(_, count)| count));
    let mut read = BTreeSet::new();
    for math in of_variables.chain(of_events).chain(counts) {
        math.any(&mut |part| {
            if let Math::Id(id) = part {
                read.insert(id.clone());
            }
            false
        });
    }
    read
}
