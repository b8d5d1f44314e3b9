//! What is said about an imported model: its title, its credit, and a time span, which SBML does not give.

use limiar_core::{Instance, Options, Quantity};

use super::formulas::number;
use super::{Writer, quoted};
use crate::xml::Element;

/// The trial run that chooses the span.
pub const LONGEST_SPAN: f64 = 2000.0;
const USUAL_SPAN: f64 = 100.0;
const TRIAL_EFFORT: f64 = 1e7;
/// The span takes in this share of the rises and falls of most states.
const SHOWN: f64 = 0.98;

const REFERENCES: [(&str, &str); 3] = [("biomodels.db", "BioModels "), ("pubmed", "PubMed "), ("doi", "doi:")];

impl Writer<'_> {
    pub(super) fn description(&self, until: f64) -> String {
        let model = self.document.model;
        let mut text = String::new();
        if let Some(title) = model.get("name").or(model.get("id")).filter(|title| !title.trim().is_empty()) {
            text += &format!("title {}\n", quoted(&clipped(&title.replace('_', " "), 120)));
        }
        let [english, portuguese] = [("Imported from SBML", "encoded by"), ("Importado de SBML", "codificado por")]
            .map(|(opening, by)| {
                let encoders =
                    Some(encoders(model)).filter(|names| !names.is_empty()).map(|names| format!("{by} {names}"));
                let parts: Vec<_> = [opening.to_owned()].into_iter().chain(references(model)).chain(encoders).collect();
                quoted(&clipped(&parts.join("; "), 400))
            });
        text += &format!("credit {english} pt {portuguese}\n");
        let unit = self.time_unit().map(|unit| unit + " ").unwrap_or_default();
        text + &format!("time {unit}until {}  # SBML gives no span, so this one is a guess.", number(until))
    }
}

/// The model's own annotation, in the form that SBML lays down. Programs keep copies in theirs.
fn annotation(model: &Element) -> impl Iterator<Item = &Element> {
    let description = model.child("annotation").and_then(|it| it.child("RDF")?.child("Description"));
    description.into_iter().flat_map(Element::elements)
}

fn references(model: &Element) -> Vec<String> {
    let mut found = Vec::new();
    let items = annotation(model)
        .filter(|it| ["is", "isDescribedBy"].contains(&it.name.as_str()))
        .flat_map(|it| it.descendants("li"));
    for (_, address) in items.flat_map(|item| &item.attributes).filter(|(name, _)| name.ends_with("resource")).take(20)
    {
        for (key, name) in REFERENCES {
            let id = address.split_once(key).and_then(|(_, id)| id.trim_start_matches(".org").strip_prefix([':', '/']));
            found.extend(
                id.map(|id| format!("{name}{}", id.replace("%2F", "/"))).filter(|reference| !found.contains(reference)),
            );
        }
    }
    // A curated entry keeps the id that it was submitted under.
    if found.iter().any(|reference| reference.contains("BIOMD")) {
        found.retain(|reference| !reference.contains(" MODEL"));
    }
    found
}

fn encoders(model: &Element) -> String {
    let people = annotation(model).filter(|it| it.name == "creator").flat_map(|it| it.descendants("li"));
    let name = |person: &Element| {
        let parts =
            ["Given", "given-name", "Family", "family-name"].into_iter().flat_map(|part| person.descendants(part));
        parts.map(|part| part.all_text().trim().to_owned()).collect::<Vec<_>>().join(" ")
    };
    people.take(10).map(name).filter(|name| !name.trim().is_empty()).collect::<Vec<_>>().join(", ")
}

pub fn clipped(text: &str, most: usize) -> String {
    if text.chars().count() <= most { text.to_owned() } else { text.chars().take(most - 1).chain(['…']).collect() }
}

/// A round span in which most of what happens has happened, and that takes in the first events.
pub fn telling_span(instance: &Instance) -> f64 {
    let run = instance.simulate_within_limits(&Options { rtol: 1e-4, effort: TRIAL_EFFORT, ..Options::default() });
    let states: Vec<_> = (0..instance.model().states.len()).map(Quantity::State).collect();
    let trace = run.trace(&states, 0.0, run.end, 500);
    let mut ends = Vec::new();
    for values in &trace.values {
        let changes = || values.windows(2).map(|pair| (pair[1] - pair[0]).abs());
        let (whole, mut so_far) = (changes().sum::<f64>(), 0.0);
        let last = changes().position(|change| {
            so_far += change;
            whole > 0.0 && so_far >= SHOWN * whole
        });
        ends.extend(last.map(|last| trace.times[last + 1]));
    }
    limiar_core::sort_few(&mut ends, f64::lt);
    // What never settles would fill any span.
    ends.retain(|&end| end < 0.8 * run.end);
    let events = run.event_times.iter().take(5).fold(0.0, |last: f64, &time| last.max(1.2 * time));
    let span = ends.get(ends.len() * 3 / 4).copied().unwrap_or(USUAL_SPAN).max(events).max(1e-6);
    let round = |digit: f64| format!("{digit}e{}", span.log10().floor()).parse().unwrap_or(span);
    [1.0, 1.5, 2.0, 3.0, 5.0, 10.0].map(round).into_iter().find(|&round| round >= span).unwrap_or(span)
}
