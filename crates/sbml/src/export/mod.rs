//! Writes a model as SBML Level 3 Version 2.
//!
//! States are amounts in one compartment of size 1. The model's own text goes in an annotation, so that its loops,
//! sliders and translations survive the way back.

mod events;
mod functions;
mod mathml;
mod reactions;

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use limiar_core::language::{Expr, ExprKind};
use limiar_core::locale::{Language, escape_markup};
use limiar_core::{Instance, Model, Quantity};
use limiar_editor::with_values;

use crate::import::{Imported, Names};
use crate::xml::Element;
pub(crate) use functions::is_ours;
use mathml::{id, math};

/// The number is the version of the annotation's format.
const NAMESPACE: &str = "urn:limiar:model:1";
const TIME_UNITS: [(&str, f64); 5] =
    [("hour", 3600.0), ("day", 86_400.0), ("week", 604_800.0), ("month", 2_629_800.0), ("year", 31_557_600.0)];

/// The lists of a file, as they grow.
#[derive(Default)]
struct Lists {
    species: String,
    parameters: String,
    starts: String,
    rules: String,
    reactions: String,
    events: String,
}

struct Writer<'a> {
    model: &'a Model,
    ids: BTreeMap<Quantity, String>,
    taken: BTreeSet<String>,
    functions: BTreeSet<&'static str>,
    lists: Lists,
}

/// The model with these values. It has no time span, which SBML cannot hold.
pub fn export(instance: &Instance) -> String {
    match Model::parse(&with_values(instance)) {
        Ok(model) => write(&model.defaults(), true).0,
        // The values have taken the text past its limit.
        Err(_) => write(instance, false).0,
    }
}

/// The model of a file that we wrote, if nothing has changed it since: exporting its text must give the file again.
pub(crate) fn recognised(root: &Element, file: &str) -> Option<Imported> {
    let annotation =
        root.child("model")?.child("annotation")?.child("text").filter(|it| it.get("xmlns") == Some(NAMESPACE))?;
    let model = Model::parse(&annotation.all_text()).ok()?;
    let (written, ids) = write(&model.defaults(), true);
    let names = ids.into_iter().map(|(quantity, id)| {
        let value = model.variable(quantity).name.clone();
        let as_species = is_species(&model, quantity).then(|| value.clone());
        (id, Names { value, amount: as_species.clone(), concentration: as_species })
    });
    (written.trim() == file.trim()).then(|| Imported { names: names.collect(), model: Arc::clone(&model) })
}

fn is_species(model: &Model, quantity: Quantity) -> bool {
    matches!(quantity, Quantity::State(_)) && !model.is_declared_parameter(quantity)
}

fn list(name: &str, members: &str) -> String {
    if members.is_empty() { String::new() } else { format!("<listOf{name}>\n{members}</listOf{name}>\n") }
}

fn write(instance: &Instance, has_text: bool) -> (String, BTreeMap<Quantity, String>) {
    let model = instance.model();
    // Some programs take an id of `time` for the time.
    let taken =
        ["model", "population", "time", "time_unit"].into_iter().chain(functions::IDS).map(str::to_owned).collect();
    let mut writer = Writer { model, ids: BTreeMap::new(), taken, functions: BTreeSet::new(), lists: Lists::default() };
    let all: Vec<_> = model.inputs().chain((0..model.lets.len()).map(Quantity::Let)).collect();
    for &quantity in &all {
        let id = writer.fresh(&model.variable(quantity).name);
        writer.ids.insert(quantity, id);
    }
    for quantity in all {
        writer.variable(instance, quantity);
    }
    writer.flows();
    writer.events();

    let title =
        model.title.as_ref().map(|title| format!(" name=\"{}\"", escape_markup(&title.original))).unwrap_or_default();
    let notes = [&model.about, &model.credit].into_iter().flatten().chain(&model.notes);
    let notes: String = notes.map(|text| format!("<p>{}</p>", escape_markup(&text.original))).collect();
    let unit = model.time_unit.as_deref().unwrap_or_default();
    let seconds = TIME_UNITS.iter().find(|(name, _)| unit.strip_suffix('s').unwrap_or(unit) == *name).map(|it| it.1);
    let mut file = format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n\
         <sbml xmlns=\"http://www.sbml.org/sbml/level3/version2/core\" level=\"3\" version=\"2\">\n\
         <model id=\"model\"{title}{}>\n",
        if seconds.is_some() { " timeUnits=\"time_unit\"" } else { "" }
    );
    if !notes.is_empty() {
        file += &format!("<notes><body xmlns=\"http://www.w3.org/1999/xhtml\">{notes}</body></notes>\n");
    }
    if has_text {
        let lines: Vec<_> = model.text().split('\n').map(escape_markup).collect();
        file += &format!("<annotation><text xmlns=\"{NAMESPACE}\">{}</text></annotation>\n", lines.join("\n"));
    }
    file += &list(
        "FunctionDefinitions",
        &writer.functions.iter().map(|name| functions::definitions(name)).collect::<String>(),
    );
    if let Some(seconds) = seconds {
        let unit = format!("<unit kind=\"second\" exponent=\"1\" scale=\"0\" multiplier=\"{seconds}\"/>\n");
        file += &list(
            "UnitDefinitions",
            &format!("<unitDefinition id=\"time_unit\">{}</unitDefinition>\n", list("Units", &unit)),
        );
    }
    file += &list(
        "Compartments",
        "<compartment id=\"population\" spatialDimensions=\"3\" size=\"1\" constant=\"true\"/>\n",
    );
    let Lists { species, parameters, starts, rules, reactions, events } = &writer.lists;
    let names = ["Species", "Parameters", "InitialAssignments", "Rules", "Reactions", "Events"];
    for (name, members) in names.into_iter().zip([species, parameters, starts, rules, reactions, events]) {
        file += &list(name, members);
    }
    (file + "</model>\n</sbml>\n", writer.ids)
}

impl Writer<'_> {
    fn fresh(&mut self, wanted: &str) -> String {
        let stem = limiar_export::in_ascii(wanted);
        let numbered = (2..10).chain(self.taken.len()..).map(|number| format!("{stem}_{number}"));
        [stem.clone()].into_iter().chain(numbered).find(|id| self.taken.insert(id.clone())).unwrap_or_default()
    }

    fn variable(&mut self, instance: &Instance, quantity: Quantity) {
        let (variable, id) = (self.model.variable(quantity), self.ids[&quantity].clone());
        let name = variable
            .label(Language::English)
            .map(|label| format!(" name=\"{}\"", escape_markup(label)))
            .unwrap_or_default();
        if let Quantity::Let(_) = quantity {
            let formula = self.number(&variable.formula);
            self.lists.parameters += &format!("<parameter id=\"{id}\"{name} constant=\"false\"/>\n");
            self.lists.rules += &format!("<assignmentRule variable=\"{id}\">{}</assignmentRule>\n", math(&formula));
            return;
        }
        let value = format!("{:?}", instance.value(quantity));
        if is_species(self.model, quantity) {
            self.lists.species += &format!(
                "<species id=\"{id}\"{name} compartment=\"population\" initialAmount=\"{value}\" \
                 hasOnlySubstanceUnits=\"true\" boundaryCondition=\"false\" constant=\"false\"/>\n"
            );
        } else {
            let is_constant = matches!(quantity, Quantity::Param(_));
            self.lists.parameters +=
                &format!("<parameter id=\"{id}\"{name} value=\"{value}\" constant=\"{is_constant}\"/>\n");
        }
        let mut is_derived = false;
        variable.formula.visit_names(&mut |name, _| is_derived |= self.model.quantity(name).is_some());
        if is_derived && !instance.is_set(quantity) {
            self.start(&id, &variable.formula);
        }
    }

    fn start(&mut self, id: &str, formula: &Expr) {
        let formula = self.number(formula);
        self.lists.starts += &format!("<initialAssignment symbol=\"{id}\">{}</initialAssignment>\n", math(&formula));
    }

    /// A constant that holds a formula's value at the start.
    fn at_start(&mut self, formula: &Expr) -> String {
        let name = if let ExprKind::Name(name) = &formula.kind { name.as_str() } else { "value" };
        let name = self.fresh(&format!("{name}_at_start"));
        self.lists.parameters += &format!("<parameter id=\"{name}\" constant=\"true\"/>\n");
        self.start(&name, formula);
        id(&name)
    }
}
