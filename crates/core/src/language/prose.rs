//! The words that class notes have round their mathematics. Each form here is an error in a text without them, so no
//! text changes its meaning.

use super::Statement;
use super::cursor::{Cursor, Parsed};
use super::lexer::TokenKind;
use crate::locale::Text;

const LEAD_INS: [&str; 7] = ["where", "with", "and", "onde", "com", "sendo", "e"];

impl Cursor {
    /// Passes over a heading such as "Initial conditions:", and the "where" of "where N = S + I".
    pub fn skip_prose(&mut self) {
        let is_word = |places: usize| matches!(self.ahead(places).kind, TokenKind::Word(_));
        let words = (0..).take_while(|&places| is_word(places)).count();
        // "At T:" and "a cada T:" start events, and "S I: …" is a flow that has lost its arrow.
        let is_event = ["at", "every", "when"].contains(&self.keyword()) || self.sees(1, "cada");
        if self.loop_opening().is_some() {
            return;
        }
        let is_heading = words > 0
            && self.sees(words, ":")
            && (self.ahead(words + 1).kind == TokenKind::End || (!is_event && self.sees_definition(words + 1)));
        if is_heading && !(is_event && words > 1) {
            (0..=words).for_each(|_| self.advance());
        }
        if LEAD_INS.contains(&self.keyword()) && self.sees_definition(1) {
            self.advance();
        }
    }

    /// `t de 0 a 120 dias`, or `t from 0 to 120 days`.
    pub fn time_span(&mut self) -> Parsed<Option<Statement>> {
        let sees_any = |places: usize, words: &[&str]| words.iter().any(|word| self.sees(places, word));
        let is_span = sees_any(0, &["t", "time", "tempo"])
            && sees_any(1, &["de", "from"])
            && self.ahead(2).text == "0"
            && sees_any(3, &["a", "até", "ate", "to"]);
        if !is_span {
            return Ok(None);
        }
        (0..4).for_each(|_| self.advance());
        let until = Some(self.formula()?);
        Ok(Some(Statement::Time { unit: self.optional_name().map(|unit| unit.text), until }))
    }

    /// The `por dia` of `beta = 0,9 por dia`.
    pub fn spoken_unit(&mut self) -> Option<Text> {
        let mut words = Vec::new();
        while (self.sees(0, "por") || self.sees(0, "per")) && matches!(self.ahead(1).kind, TokenKind::Word(_)) {
            for _ in 0..2 {
                words.push(self.next().text.clone());
                self.advance();
            }
        }
        (!words.is_empty()).then(|| Text { original: words.join(" "), portuguese: None })
    }
}
