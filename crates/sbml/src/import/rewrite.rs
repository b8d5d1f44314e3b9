//! Formulas made ready to be spelled: with the file's functions written out, and each delay given its past.

use super::Writer;
use crate::document::Kind;
use crate::error::{self, Read, SbmlError};
use crate::math::{Math, apply};

/// Parts of formulas, over the whole file. A text within its limit has far fewer.
pub const BUDGET: usize = 1_000_000;
const DEEPEST: usize = 300;

impl Writer<'_> {
    /// Every recursion through a function or a rule passes through here.
    fn deeper(&self, rewrite: impl FnOnce() -> Read<Math>) -> Read<Math> {
        if self.budget.get() == 0 || self.depth.get() == DEEPEST {
            return Err(SbmlError::new(error::TOO_COMPLEX, ""));
        }
        self.budget.update(|left| left - 1);
        self.depth.update(|depth| depth + 1);
        let rewritten = rewrite();
        self.depth.update(|depth| depth - 1);
        rewritten
    }

    /// With some of its parts replaced.
    fn replaced(&self, math: &Math, replace: &dyn Fn(&Math) -> Read<Option<Math>>) -> Read<Math> {
        self.deeper(|| replace(math)?.map_or_else(|| math.map(&mut |part| self.replaced(part, replace)), Ok))
    }

    pub(super) fn written_out(&self, math: &Math) -> Read<Math> {
        self.replaced(math, &|part| {
            let Math::Call(id, arguments) = part else { return Ok(None) };
            let lambda = self.document.functions.get(id).ok_or_else(|| SbmlError::new(error::UNDEFINED, id))?;
            if lambda.parameters.len() != arguments.len() {
                return Err(SbmlError::new(error::ARGUMENTS, id));
            }
            if crate::export::is_ours(id, &self.document.functions) {
                return self.written_out(&Math::Apply(id.clone(), arguments.clone())).map(Some);
            }
            let body = self.replaced(&lambda.body, &|leaf| {
                let Math::Id(name) = leaf else { return Ok(None) };
                let place = lambda.parameters.iter().position(|parameter| parameter == name);
                let argument = &arguments[place.ok_or_else(|| SbmlError::new(error::UNDEFINED, name))?];
                self.replaced(argument, &|_| Ok(None)).map(Some)
            })?;
            self.written_out(&body).map(Some)
        })
    }

    /// What a formula was a lag before a time that is before the start. Rules and initial assignments hold there too.
    pub(super) fn before_the_start(&self, math: &Math, time: &Math) -> Read<Math> {
        self.replaced(&self.written_out(math)?, &|part| {
            Ok(Some(match part {
                Math::Time => time.clone(),
                Math::Apply(name, operands) if name == "delay" => {
                    self.before_the_start(&operands[0], &apply("minus", [time.clone(), operands[1].clone()]))?
                }
                Math::Id(id) => {
                    let variable = self.document.get(id)?;
                    let formula = variable.rule.as_ref().or(variable.start.as_ref());
                    match formula.map(|formula| self.before_the_start(formula, time)).transpose()? {
                        Some(past) if past.any(&mut |part| *part == Math::Time) => past,
                        _ if self.is_constant(part) => part.clone(),
                        _ => apply("initial", [part.clone()]),
                    }
                }
                _ => return Ok(None),
            }))
        })
    }

    /// What a formula becomes through an event's assignments. `None` if they leave it as it is.
    pub(super) fn after(&self, math: &Math, assignments: &[(String, Math)]) -> Read<Option<Math>> {
        let after = self.replaced(math, &|part| {
            let Math::Id(id) = part else { return Ok(None) };
            match (assignments.iter().find(|(set, _)| set == id), &self.document.get(id)?.rule) {
                (Some((_, value)), _) => Ok(Some(value.clone())),
                (None, Some(rule)) => self.after(rule, assignments),
                (None, None) => Ok(None),
            }
        })?;
        Ok((after != *math).then_some(after))
    }

    /// Whether nothing that it names is ever changed. A rule counts as a change.
    pub(super) fn is_constant(&self, math: &Math) -> bool {
        let changes = |id: &str| self.document.get(id).is_ok_and(|variable| variable.is_changed());
        !math.any(&mut |part| match part {
            Math::Time => true,
            Math::Apply(name, _) => name == "delay",
            Math::Id(id) => match self.document.get(id).map(|variable| &variable.kind) {
                Ok(Kind::Species(species)) if !species.means_amount => {
                    changes(id) || species.compartment.as_deref().is_some_and(changes)
                }
                _ => changes(id),
            },
            _ => false,
        })
    }

    /// The same, where a rule on constants is constant too.
    pub(super) fn never_varies(&self, math: &Math) -> Read<bool> {
        Ok(self.is_constant(&self.without_rules(math)?))
    }

    pub(super) fn without_rules(&self, math: &Math) -> Read<Math> {
        self.replaced(&self.written_out(math)?, &|part| match part {
            Math::Id(id) => self.document.get(id)?.rule.as_ref().map(|rule| self.without_rules(rule)).transpose(),
            _ => Ok(None),
        })
    }
}
