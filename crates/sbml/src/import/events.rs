//! Events as `at` lines where every one has a fixed date, and otherwise as `when` lines.

use super::Writer;
use crate::document::{Event, Kind};
use crate::error::{self, Read};
use crate::math::{Math, apply};

impl Writer<'_> {
    /// The order of the lines stands for priorities, unless one such event sets off another, or is to see another's
    /// result where ours would not.
    pub(super) fn check_priorities(&self) -> Read<()> {
        let ranked: Vec<_> = self.document.events.iter().filter(|event| event.priority.is_some()).collect();
        for (place, event) in ranked.iter().enumerate() {
            for (other_place, other) in ranked.iter().enumerate().filter(|(other, _)| *other != place) {
                let is_set = |id: &String| other.assignments.iter().any(|(set, _)| set == id);
                let reads = |math: &Math| -> Read<bool> {
                    Ok(self.without_rules(math)?.any(&mut |part| matches!(part, Math::Id(id) if is_set(id))))
                };
                // A compartment's size is part of every concentration in it.
                let is_compartment = |id| self.document.get(id).is_ok_and(|it| it.kind == Kind::Compartment);
                let mut differs = reads(&event.test)? || other.assignments.iter().any(|(id, _)| is_compartment(id));
                if other_place < place && !event.reads_before && !event.assignments.iter().any(|(id, _)| is_set(id)) {
                    for (_, value) in &event.assignments {
                        differs |= reads(value)?;
                    }
                }
                if differs {
                    return Err(event.element.error(error::PRIORITY, event.name));
                }
            }
        }
        Ok(())
    }

    /// `None` unless every test is that a time has been reached.
    pub(super) fn dated_events(&self) -> Read<Option<String>> {
        let mut text = String::new();
        for (place, event) in self.document.events.iter().enumerate() {
            let Math::Apply(operator, operands) = &event.test else { return Ok(None) };
            let (("geq" | "eq", [Math::Time, date]) | ("leq" | "eq", [date, Math::Time])) =
                (operator.as_str(), &operands[..])
            else {
                return Ok(None);
            };
            if !self.never_varies(date)? || self.must_read_before(place)? {
                return Ok(None);
            }
            text += &format!(
                "at {}: {}{}\n",
                self.formula(date)?,
                Self::at(event.element.line, self.assignments(event))?,
                comment(event)
            );
        }
        Ok(Some(text))
    }

    pub(super) fn triggered_events(&self) -> Read<String> {
        let mut text = String::new();
        for (place, event) in self.document.events.iter().enumerate() {
            if !event.is_persistent && self.may_be_cancelled(place)? {
                return Err(event.element.error(error::CANCELLED, event.name));
            }
            let test = Self::at(event.element.line, self.formula(&event.test))?;
            let assignments = Self::at(event.element.line, self.assignments(event))?;
            let together = if self.must_read_before(place)? { " together" } else { "" };
            text += &format!("when {test}: {assignments}{together}{}\n", comment(event));
            if event.fires_at_start {
                text += &format!("at 0 when initial({test}): {assignments}\n");
            }
        }
        Ok(text)
    }

    /// Whether another event sets something that its test reads.
    fn may_be_cancelled(&self, place: usize) -> Read<bool> {
        let others = self.document.events.iter().enumerate().filter(|(other, _)| *other != place);
        let is_set = |id: &String| others.clone().flat_map(|(_, other)| &other.assignments).any(|(set, _)| set == id);
        let test = self.without_rules(&self.document.events[place].test)?;
        Ok(test.any(&mut |part| matches!(part, Math::Id(id) if is_set(id))))
    }

    /// Where two events set one variable at once, ours let the later see what the earlier did. SBML's usually do not.
    fn must_read_before(&self, place: usize) -> Read<bool> {
        let (earlier, [event, ..]) = self.document.events.split_at(place) else { return Ok(false) };
        let set_earlier = || earlier.iter().flat_map(|it| &it.assignments).map(|(id, _)| id);
        if !event.reads_before || !event.assignments.iter().any(|(id, _)| set_earlier().any(|set| set == id)) {
            return Ok(false);
        }
        let mut reads_one = false;
        for (_, value) in &event.assignments {
            reads_one |= self
                .without_rules(value)?
                .any(&mut |part| matches!(part, Math::Id(id) if set_earlier().any(|set| set == id)));
        }
        Ok(reads_one)
    }

    /// An event that changes a compartment's size keeps the amounts in it.
    fn assignments(&self, event: &Event) -> Read<String> {
        let mut all = Vec::new();
        for (id, value) in &event.assignments {
            let variable = self.document.get(id)?;
            let value = match self.diluted_in(variable) {
                Some(size) => apply("times", [value.clone(), size]),
                None => value.clone(),
            };
            all.push((variable, value));
        }
        for variable in self.document.variables.iter().filter(|variable| variable.rate.is_some()) {
            let Kind::Species(species) = &variable.kind else { continue };
            let Some(size) = self.size_of(species).filter(|_| !species.means_amount) else { continue };
            let Some(new_size) = self.after(&size, &event.assignments)? else { continue };
            let assigned = all.iter().position(|(other, _)| other.id == variable.id);
            let value = assigned.map_or(Math::Id(variable.id.clone()), |place| all.remove(place).1);
            all.push((variable, apply("divide", [apply("times", [value, size]), new_size])));
        }
        let written =
            all.iter().map(|(variable, value)| Ok(format!("{} = {}", self.state_name(variable), self.formula(value)?)));
        Ok(written.collect::<Read<Vec<_>>>()?.join(", "))
    }
}

fn comment(event: &Event) -> String {
    super::label(event.element.get("name"), "").replacen('"', "# ", 1).trim_end_matches('"').to_owned()
}
