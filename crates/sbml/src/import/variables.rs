//! Compartments, species and parameters as `param`, `state` and `let` lines.
//!
//! A species is what its id means in the file's formulas: usually a concentration. Where its compartment's size is
//! not 1, the state is the amount: that is what reactions conserve, and what a stochastic run counts.

use limiar_core::{Instance, Quantity};

use super::{Writer, label};
use crate::document::{Kind, Species, Variable};
use crate::error::{self, Read};
use crate::math::{Math, apply};

impl Writer<'_> {
    /// A compartment that has the size 1 throughout is left out of products. One with no size is taken to have 1.
    pub(super) fn is_one(&self, math: &Math) -> bool {
        let Math::Id(id) = math else { return false };
        let is_one = |it: &Variable| {
            it.kind == Kind::Compartment && !it.is_changed() && it.start.is_none() && it.value.unwrap_or(1.0) == 1.0
        };
        self.document.get(id).is_ok_and(is_one)
    }

    /// `None` where amounts and concentrations are the same.
    pub(super) fn size_of(&self, species: &Species) -> Option<Math> {
        species.compartment.clone().map(Math::Id).filter(|size| !self.is_one(size))
    }

    /// The compartment's size, for a species whose id means a concentration but whose state is an amount.
    pub(super) fn diluted_in(&self, variable: &Variable) -> Option<Math> {
        let Kind::Species(species) = &variable.kind else { return None };
        let has_no_rule = variable.rule.is_none() && variable.rate.is_none();
        self.size_of(species)
            .filter(|size| has_no_rule && !species.means_amount && (variable.reacts || !self.is_constant(size)))
    }

    /// The name that flows and events change.
    pub(super) fn state_name(&self, variable: &Variable) -> &str {
        let names = &self.names[&variable.id];
        names.amount.as_ref().filter(|_| self.diluted_in(variable).is_some()).unwrap_or(&names.value)
    }

    /// The parameters, the states and the `let`s, each kind in a paragraph. With a `trial` of the same text, the
    /// parameters that the file derives from others get sliders too, after the rest.
    pub(super) fn variables(&self, trial: Option<&Instance>) -> Read<String> {
        let mut lines = Vec::new();
        let mut derived = Vec::new();
        for variable in
            self.document.variables.iter().filter(|it| it.kind != Kind::Reaction && self.copied_by(it).is_none())
        {
            let mut own = Self::at(variable.element.line, self.variable(variable))?;
            let is_fixed = |trial: &Instance| {
                let quantity = trial.model().quantity(&self.names[&variable.id].value);
                quantity.is_some_and(|it| {
                    matches!(it, Quantity::Let(_)) && !trial.model().varies(it) && trial.value(it).is_finite()
                })
            };
            if variable.kind == Kind::Parameter && self.read.contains(&variable.id) && trial.is_some_and(is_fixed) {
                derived.extend(
                    own.extract_if(.., |line| !line.contains("initial(")).map(|line| line.replacen("let", "param", 1)),
                );
            }
            lines.extend(own);
        }
        lines.extend(derived);
        let has_state = self.document.variables.iter().any(|it| it.is_set_by_event)
            || lines.iter().any(|line| line.starts_with("state"));
        if !has_state {
            lines.push(format!("state {} = 0  hide  # A model needs a state.", self.spare_name));
        }
        let paragraph = |keyword: &str| {
            lines.iter().filter(|line| line.starts_with(keyword)).map(|line| format!("{line}\n")).collect::<String>()
        };
        let paragraphs = ["param ", "state ", "let "].map(paragraph);
        Ok(paragraphs.into_iter().filter(|text| !text.is_empty()).collect::<Vec<_>>().join("\n"))
    }

    fn variable(&self, variable: &Variable) -> Read<Vec<String>> {
        let names = &self.names[&variable.id];
        let described = label(variable.element.get("name"), &names.value) + &self.unit(variable);
        let is_species = matches!(variable.kind, Kind::Species(_));
        let mut lines = Vec::new();
        if let Some(rule) = &variable.rule {
            let is_shown = is_species || !self.read.contains(&variable.id);
            lines.push(format!(
                "let {} = {}{described}{}",
                names.value,
                self.formula(rule)?,
                if is_shown { "  show" } else { "" }
            ));
        } else if let Some(size) = self.diluted_in(variable) {
            let start = self.start(variable, true)?;
            lines.push(self.declaration(variable, &start)? + if variable.is_changed() { "  hide" } else { "" });
            lines.push(format!(
                "let {} = {} / {}{described}  show",
                names.value,
                self.state_name(variable),
                self.formula(&size)?
            ));
            return Ok(lines);
        } else if let Some(start) = self.optional_start(variable)? {
            lines.push(self.declaration(variable, &start)? + &described);
        }
        if let Kind::Species(species) = &variable.kind
            && let Some(size) = self.size_of(species)
        {
            let (other, sign) = if species.means_amount { (&names.concentration, '/') } else { (&names.amount, '*') };
            lines.push(format!(
                "let {} = {} {sign} {}",
                other.as_deref().unwrap_or_default(),
                names.value,
                self.formula(&size)?
            ));
        }
        Ok(lines)
    }

    fn declaration(&self, variable: &Variable, start: &Math) -> Read<String> {
        let (name, formula) = (self.state_name(variable), self.formula(start)?);
        let moves = variable.reacts || variable.rate.is_some();
        let is_number =
            matches!(start, Math::Number(value) if value.is_finite()) && !self.is_one(&Math::Id(variable.id.clone()));
        Ok(match &variable.kind {
            _ if moves => format!("state {name} = {formula}"),
            Kind::Species(_) if variable.is_set_by_event => format!("state {name} = {formula}"),
            _ if is_number || variable.is_set_by_event => format!("param {name} = {formula}"),
            _ if self.is_constant(&self.written_out(start)?) => format!("let {name} = {formula}"),
            _ => format!("let {name} = initial({formula})"),
        })
    }

    /// `None` for a parameter that has no value and no use.
    fn optional_start(&self, variable: &Variable) -> Read<Option<Math>> {
        let is_idle = variable.value.is_none()
            && variable.start.is_none()
            && !variable.is_changed()
            && !self.read.contains(&variable.id);
        match &variable.kind {
            Kind::Parameter if is_idle => Ok(None),
            Kind::Species(species) => self.start(variable, species.means_amount).map(Some),
            _ => self.start(variable, false).map(Some),
        }
    }

    fn start(&self, variable: &Variable, as_amount: bool) -> Read<Math> {
        let value = variable.value.or((variable.kind == Kind::Compartment).then_some(1.0)).map(Math::Number);
        let start =
            variable.start.clone().or(value).ok_or_else(|| variable.element.error(error::NO_VALUE, &variable.id))?;
        let Kind::Species(species) = &variable.kind else { return Ok(start) };
        let is_amount = if variable.start.is_some() { species.means_amount } else { species.value_is_amount };
        Ok(match self.size_of(species).filter(|_| is_amount != as_amount && start != Math::Number(0.0)) {
            Some(size) => apply(if as_amount { "times" } else { "divide" }, [start, size]),
            None => start,
        })
    }
}
