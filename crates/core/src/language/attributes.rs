//! Parses a declaration: `name = formula`, then labels, a range and flags in any order.

use super::cursor::{Cursor, Parsed};
use super::lexer::TokenKind;
use super::{Attributes, Declaration, Expected, Problem, Role, in_english};

impl Cursor {
    pub fn declaration(&mut self) -> Parsed<Declaration> {
        let name = self.name()?;
        _ = self.take_argument("0") || self.take_argument("t");
        self.expect("=")?;
        Ok(Declaration { name, formula: self.formula_or_rows()?, attributes: self.attributes()? })
    }

    pub fn attributes(&mut self) -> Parsed<Attributes> {
        let mut found = Attributes::default();
        loop {
            found.unit = found.unit.or_else(|| self.spoken_unit());
            let flag = match self.keyword() {
                _ if found.label.is_none() && matches!(self.next().kind, TokenKind::Quoted(_)) => {
                    found.label = Some(self.text()?);
                    continue;
                }
                "in" | "at" | "unit" | "symbol" | "role" if !self.sees(0, "at") => {
                    self.attribute_with_value(&mut found)?;
                    continue;
                }
                "log" => &mut found.log,
                "vector" => &mut found.vector,
                "key" => &mut found.key,
                "chosen" => &mut found.chosen,
                "show" => &mut found.show,
                "hide" => &mut found.hide,
                _ => return Ok(found),
            };
            *flag = true;
            self.advance();
        }
    }

    fn attribute_with_value(&mut self, found: &mut Attributes) -> Parsed<()> {
        let keyword = self.name()?;
        let was_given = match in_english(&keyword.text) {
            // "Em" is both.
            "in" | "at" => {
                let low = self.formula()?;
                self.expect("..")?;
                found.range.replace((low, self.formula()?)).is_some()
            }
            "unit" => found.unit.replace(self.text()?).is_some(),
            "symbol" => found.symbol.replace(self.quoted()?).is_some(),
            _ => {
                let role = Role::ALL.into_iter().find(|role| self.take_keyword(role.name()));
                found.role.replace(role.ok_or_else(|| self.unexpected(Expected::Role))?).is_some()
            }
        };
        if was_given { Err(Problem::Repeated { what: keyword.text }.at(keyword.span)) } else { Ok(()) }
    }
}
