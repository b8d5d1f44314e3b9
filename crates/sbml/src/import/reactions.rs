//! Reactions as flows, and rate rules as derivatives.

use super::formulas::number;
use super::{Writer, label};
use crate::document::{Kind, Reaction};
use crate::error::Read;
use crate::math::{Math, apply};

impl Writer<'_> {
    pub(super) fn reactions(&self) -> Read<String> {
        let mut text = String::new();
        for reaction in &self.document.reactions {
            text += &Self::at(self.document.get(&reaction.id)?.element.line, self.reaction(reaction))?;
        }
        for variable in &self.document.variables {
            if let Some(rate) = &variable.rate {
                text += &format!(
                    "{}' = {}\n",
                    self.names[&variable.id].value,
                    Self::at(variable.element.line, self.formula(rate))?
                );
            }
        }
        Ok(text)
    }

    /// What turns a reaction's rate into a species'.
    fn conversion_factor(&self, id: &str) -> Read<Option<Math>> {
        let Kind::Species(species) = &self.document.get(id)?.kind else { return Ok(None) };
        Ok(species.conversion.clone().map(Math::Id))
    }

    /// One flow where every species changes by a fixed multiple of one rate, and otherwise a flow for each.
    fn reaction(&self, reaction: &Reaction) -> Read<String> {
        let variable = self.document.get(&reaction.id)?;
        let (name, law) = (&self.names[&reaction.id].value, variable.rule.as_ref().unwrap_or(&Math::Number(0.0)));
        let described = label(variable.element.get("name").or(Some(&reaction.id)), "");
        let members = || reaction.sides.iter().flatten();
        let scales = members().map(|(id, _)| self.conversion_factor(id)).collect::<Read<Vec<_>>>()?;
        let is_one_flow = scales.iter().all(|scale| *scale == scales[0])
            && members().all(|(_, count)| matches!(count, Math::Number(count) if count.is_finite() && *count > 0.0));
        let (mut text, mut rate) = (String::new(), self.written_out(law)?);
        if self.read.contains(&reaction.id) || !is_one_flow {
            text = format!("let {name} = {}\n", self.formula(&rate)?);
            rate = Math::Id(reaction.id.clone());
        }
        if let Some(scale) = scales.first().filter(|_| is_one_flow) {
            let flow = format!("{} -> {}", self.side(&reaction.sides[0])?, self.side(&reaction.sides[1])?);
            return Ok(format!("{text}{} : {}{described}\n", flow.trim(), self.formula(&scaled(rate, scale))?));
        }
        for (place, ((id, count), scale)) in members().zip(&scales).enumerate() {
            let state = self.state_name(self.document.get(id)?);
            let flow = if place < reaction.sides[0].len() { format!("{state} ->") } else { format!("-> {state}") };
            let rate =
                if *count == Math::Number(1.0) { rate.clone() } else { apply("times", [count.clone(), rate.clone()]) };
            text += &format!("{flow} : {}{described}\n", self.formula(&scaled(rate, scale))?);
        }
        Ok(text)
    }

    fn side(&self, members: &[(String, Math)]) -> Read<String> {
        let mut shares = Vec::new();
        for (id, count) in members {
            let name = self.state_name(self.document.get(id)?);
            shares.push(match count {
                // As a fraction it would be no count.
                Math::Number(count) if number(*count).contains('/') => format!("{count:e} {name}"),
                Math::Number(count) if *count != 1.0 => format!("{} {name}", number(*count)),
                _ => name.to_owned(),
            });
        }
        Ok(shares.join(" + "))
    }
}

fn scaled(rate: Math, factor: &Option<Math>) -> Math {
    match factor {
        Some(factor) => apply("times", [factor.clone(), rate]),
        None => rate,
    }
}
