//! What an SBML model says, with each rule attached to its variable. What cannot be expressed is refused here.

use std::collections::BTreeMap;

use crate::error::{self, Read};
use crate::math::{Lambda, Math};
use crate::xml::Element;

/// The parts of a model that are read, or that change no result.
const PARTS: &str = "notes annotation listOfFunctionDefinitions listOfUnitDefinitions listOfCompartmentTypes \
    listOfSpeciesTypes listOfCompartments listOfSpecies listOfParameters listOfInitialAssignments listOfRules \
    listOfConstraints listOfReactions listOfEvents";

pub struct Document<'a> {
    pub model: &'a Element,
    pub functions: BTreeMap<String, Lambda>,
    /// In the order of the file. A reaction's own parameter has the id `reaction.parameter`.
    pub variables: Vec<Variable<'a>>,
    places: BTreeMap<String, usize>,
    pub reactions: Vec<Reaction>,
    pub events: Vec<Event<'a>>,
}

/// Anything that a formula can name.
pub struct Variable<'a> {
    pub id: String,
    pub element: &'a Element,
    pub kind: Kind,
    pub value: Option<f64>,
    pub start: Option<Math>,
    /// Its assignment rule or, for a reaction, its kinetic law.
    pub rule: Option<Math>,
    pub rate: Option<Math>,
    pub is_set_by_event: bool,
    pub reacts: bool,
}

#[derive(PartialEq)]
pub enum Kind {
    Compartment,
    Species(Species),
    Parameter,
    Reaction,
}

#[derive(PartialEq)]
pub struct Species {
    /// `None` in a compartment of no dimensions, which has no size.
    pub compartment: Option<String>,
    /// What its id stands for in formulas.
    pub means_amount: bool,
    pub value_is_amount: bool,
    pub conversion: Option<String>,
    is_fixed: bool,
}

pub struct Reaction {
    pub id: String,
    /// The species that it uses up and those that it makes, with their stoichiometries. Fixed ones are left out.
    pub sides: [Vec<(String, Math)>; 2],
}

pub struct Event<'a> {
    pub element: &'a Element,
    pub name: &'a str,
    pub test: Math,
    /// Whether a test that is true at the start sets it off.
    pub fires_at_start: bool,
    pub reads_before: bool,
    pub is_persistent: bool,
    pub priority: Option<f64>,
    pub assignments: Vec<(String, Math)>,
}

/// The members of a list that have one of these names. Any other of SBML's own would change the model unseen.
fn list<'a>(owner: &'a Element, name: &str, members: &[&str]) -> Read<Vec<&'a Element>> {
    let lists = owner.elements().filter(|list| list.name == name && list.prefix == owner.prefix);
    let all = lists
        .flat_map(Element::elements)
        .filter(|it| it.prefix == owner.prefix && !["notes", "annotation"].contains(&it.name.as_str()));
    let check = |it: &'a Element| match it.name.as_str() {
        "algebraicRule" => Err(it.error(error::ALGEBRAIC_RULE, "")),
        name if members.contains(&name) => Ok(it),
        name => Err(it.error(error::UNKNOWN_ELEMENT, name)),
    };
    all.map(check).collect()
}

fn model_of(root: &Element) -> Read<&Element> {
    if root.name != "sbml" {
        return Err(crate::SbmlError::new(error::NOT_SBML, ""));
    }
    if !["2", "3"].contains(&root.need("level")?) {
        return Err(root.error(error::LEVEL, root.need("level")?));
    }
    for (name, _) in &root.attributes {
        if let Some(package) = name.strip_suffix(":required").filter(|package| *package != "l3v2extendedmath")
            && root.flag(name, false)?
        {
            return Err(root.error(error::PACKAGE, package));
        }
    }
    let model = root.child("model").ok_or_else(|| root.error(error::NO_MODEL, ""))?;
    match model
        .elements()
        .find(|part| part.prefix == model.prefix && !PARTS.split_whitespace().any(|known| known == part.name))
    {
        Some(part) => Err(part.error(error::UNKNOWN_ELEMENT, &part.name)),
        None => Ok(model),
    }
}

impl<'a> Document<'a> {
    pub fn read(root: &'a Element) -> Read<Self> {
        let model = model_of(root)?;
        let (functions, places) = (BTreeMap::new(), BTreeMap::new());
        let mut document =
            Self { model, functions, places, variables: Vec::new(), reactions: Vec::new(), events: Vec::new() };
        for definition in list(model, "listOfFunctionDefinitions", &["functionDefinition"])? {
            let id = definition.need("id")?;
            if Lambda::of(definition)?.is_some_and(|lambda| document.functions.insert(id.to_owned(), lambda).is_some())
            {
                return Err(definition.error(error::TWICE, id));
            }
        }
        for compartment in list(model, "listOfCompartments", &["compartment"])? {
            document.add(compartment.need("id")?, compartment, Kind::Compartment, compartment.number("size")?)?;
        }
        for species in list(model, "listOfSpecies", &["species"])? {
            document.add_species(species)?;
        }
        for parameter in list(model, "listOfParameters", &["parameter"])? {
            document.add(parameter.need("id")?, parameter, Kind::Parameter, parameter.number("value")?)?;
        }
        for reaction in list(model, "listOfReactions", &["reaction"])? {
            document.add_reaction(reaction, root.need("level")? == "2")?;
        }
        let rules = list(model, "listOfRules", &["assignmentRule", "rateRule"])?;
        for rule in list(model, "listOfInitialAssignments", &["initialAssignment"])?.into_iter().chain(rules) {
            document.add_rule(rule)?;
        }
        let events = list(model, "listOfEvents", &["event"])?;
        for event in &events {
            document.add_event(event, events.len() > 1)?;
        }
        // Ours happen in the order of their lines.
        document.events.sort_by(|a, b| b.priority.unwrap_or(0.0).total_cmp(&a.priority.unwrap_or(0.0)));
        Ok(document)
    }

    pub fn get(&self, id: &str) -> Read<&Variable<'a>> {
        self.places
            .get(id)
            .map(|&place| &self.variables[place])
            .ok_or_else(|| crate::SbmlError::new(error::UNDEFINED, id))
    }

    fn get_mut(&mut self, id: &str, user: &Element) -> Read<&mut Variable<'a>> {
        self.places.get(id).map(|&place| &mut self.variables[place]).ok_or_else(|| user.error(error::UNDEFINED, id))
    }

    fn add(&mut self, id: &str, element: &'a Element, kind: Kind, value: Option<f64>) -> Read<()> {
        if self.places.insert(id.to_owned(), self.variables.len()).is_some() {
            return Err(element.error(error::TWICE, id));
        }
        let id = id.to_owned();
        self.variables.push(Variable {
            id,
            element,
            kind,
            value,
            start: None,
            rule: None,
            rate: None,
            is_set_by_event: false,
            reacts: false,
        });
        Ok(())
    }

    fn add_species(&mut self, element: &'a Element) -> Read<()> {
        let place = self.get_mut(element.need("compartment")?, element)?;
        let compartment = (place.element.number("spatialDimensions")? != Some(0.0)).then(|| place.id.clone());
        let amount = element.number("initialAmount")?;
        let species = Species {
            means_amount: compartment.is_none() || element.flag("hasOnlySubstanceUnits", false)?,
            value_is_amount: amount.is_some(),
            conversion: element.get("conversionFactor").or(self.model.get("conversionFactor")).map(str::to_owned),
            is_fixed: element.flag("boundaryCondition", false)? || element.flag("constant", false)?,
            compartment,
        };
        self.add(
            element.need("id")?,
            element,
            Kind::Species(species),
            amount.or(element.number("initialConcentration")?),
        )
    }

    fn add_reaction(&mut self, element: &'a Element, is_level_2: bool) -> Read<()> {
        let id = element.need("id")?;
        if element.flag("fast", false)? {
            return Err(element.error(error::FAST, id));
        }
        let law = element.child("kineticLaw").ok_or_else(|| element.error(error::NO_RATE, id))?;
        let mut own = list(law, "listOfParameters", &["parameter"])?;
        own.extend(list(law, "listOfLocalParameters", &["localParameter"])?);
        for parameter in own {
            self.add(
                &format!("{id}.{}", parameter.need("id")?),
                parameter,
                Kind::Parameter,
                parameter.number("value")?,
            )?;
        }
        let rate = self.with_own_parameters(&Math::of(law)?.ok_or_else(|| element.error(error::NO_RATE, id))?, id)?;
        self.add(id, element, Kind::Reaction, None)?;
        self.get_mut(id, element)?.rule = Some(rate);
        let mut reaction = Reaction { id: id.to_owned(), sides: [Vec::new(), Vec::new()] };
        for (side, name) in reaction.sides.iter_mut().zip(["listOfReactants", "listOfProducts"]) {
            for reference in list(element, name, &["speciesReference"])? {
                let count = self.stoichiometry(reference, is_level_2)?;
                let variable = self.get_mut(reference.need("species")?, reference)?;
                let Kind::Species(species) = &variable.kind else {
                    return Err(reference.error(error::BAD_VALUE, &variable.id));
                };
                if !species.is_fixed {
                    variable.reacts = true;
                    side.push((variable.id.clone(), count));
                }
            }
        }
        self.reactions.push(reaction);
        Ok(())
    }

    fn with_own_parameters(&self, math: &Math, reaction: &str) -> Read<Math> {
        match math {
            Math::Id(id) if self.places.contains_key(&format!("{reaction}.{id}")) => {
                Ok(Math::Id(format!("{reaction}.{id}")))
            }
            _ => math.map(&mut |operand| self.with_own_parameters(operand, reaction)),
        }
    }

    fn stoichiometry(&mut self, reference: &'a Element, is_level_2: bool) -> Read<Math> {
        let count = reference.number("stoichiometry")?;
        if let Some(formula) = reference.child("stoichiometryMath") {
            return Math::of(formula)?.ok_or_else(|| formula.error(error::MISSING, "math"));
        }
        match reference.get("id").filter(|_| !is_level_2) {
            Some(id) => self.add(id, reference, Kind::Parameter, count).map(|()| Math::Id(id.to_owned())),
            None if is_level_2 => Ok(Math::Number(count.unwrap_or(1.0))),
            None => count.map(Math::Number).ok_or_else(|| reference.error(error::MISSING, "stoichiometry")),
        }
    }

    fn add_rule(&mut self, element: &Element) -> Read<()> {
        let Some(math) = Math::of(element)? else { return Ok(()) };
        let is_start = element.name == "initialAssignment";
        let variable = self.get_mut(element.need(if is_start { "symbol" } else { "variable" })?, element)?;
        let is_taken = variable.rule.is_some() || (!is_start && (variable.reacts || variable.rate.is_some()));
        let place = match element.name.as_str() {
            "initialAssignment" => &mut variable.start,
            "rateRule" => &mut variable.rate,
            _ => &mut variable.rule,
        };
        if place.replace(math).is_some() || is_taken { Err(element.error(error::TWICE, &variable.id)) } else { Ok(()) }
    }

    fn add_event(&mut self, element: &'a Element, has_rivals: bool) -> Read<()> {
        let name = element.get("id").or(element.get("name")).unwrap_or("…");
        let formula = |part: &str| element.child(part).map_or(Ok(None), Math::of);
        let (Some(trigger), Some(test)) = (element.child("trigger"), formula("trigger")?) else { return Ok(()) };
        if formula("delay")?.is_some_and(|delay| delay != Math::Number(0.0)) {
            return Err(element.error(error::EVENT_DELAY, name));
        }
        let priority = match formula("priority")?.filter(|_| has_rivals) {
            Some(Math::Number(priority)) if priority.is_finite() => Some(priority),
            Some(_) => return Err(element.error(error::PRIORITY, name)),
            None => None,
        };
        let mut assignments = Vec::new();
        for assignment in list(element, "listOfEventAssignments", &["eventAssignment"])? {
            let Some(value) = Math::of(assignment)? else { continue };
            let variable = self.get_mut(assignment.need("variable")?, assignment)?;
            if variable.rule.is_some() {
                return Err(assignment.error(error::TWICE, &variable.id));
            }
            variable.is_set_by_event = true;
            assignments.push((variable.id.clone(), value));
        }
        let (fires_at_start, reads_before) =
            (!trigger.flag("initialValue", true)?, element.flag("useValuesFromTriggerTime", true)?);
        let is_persistent = trigger.flag("persistent", true)?;
        self.events.extend((!assignments.is_empty()).then_some(Event {
            element,
            name,
            test,
            fires_at_start,
            reads_before,
            is_persistent,
            priority,
            assignments,
        }));
        Ok(())
    }
}

impl Variable<'_> {
    /// Whether anything but its compartment can change it.
    pub fn is_changed(&self) -> bool {
        self.rule.is_some() || self.rate.is_some() || self.is_set_by_event || self.reacts
    }
}
