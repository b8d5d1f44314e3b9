//! Parses one statement. Keywords count only at its start, so they remain free as names.

use super::cursor::{Cursor, Parsed};
use super::lexer::TokenKind;
use super::spelling::without_dot;
use super::{Expected, Expr, Name, Problem, STRUCTURE_KEYWORDS, Schedule, Statement, closest_name, in_english};

/// The words that start a statement.
pub const KEYWORDS: [&str; 20] = [
    "param", "state", "let", "time", "infected", "r0", "at", "every", "title", "about", "credit", "note", "group",
    "phase", "outcome", "assume", "exact", "age", "profile", "density",
];

impl Cursor {
    pub fn statement(&mut self) -> Parsed<Statement> {
        self.has_compared = false;
        let statement = if self.sees_flow() {
            self.flow()?
        } else if let Some(state) = self.differentiated_state() {
            self.expect("=")?;
            Statement::Derivative { state, rate: self.formula()? }
        } else if self.sees_argument(1, "0") && self.sees(4, "=") {
            Statement::State(self.declaration()?)
        } else if let Some(span) = self.time_span()? {
            span
        } else if self.sees_definition(0) {
            Statement::Definition(self.declaration()?)
        } else {
            self.keyword_statement()?
        };
        let has_more = self.take(";") || (self.sees_definition(1) && self.take(","));
        if has_more { Ok(statement) } else { self.end().map(|()| statement) }
    }

    pub fn end(&self) -> Parsed<()> {
        match self.next().kind {
            TokenKind::End => Ok(()),
            _ => Err(self.unexpected_after_formula(Expected::EndOfLine)),
        }
    }

    /// Reads `S'`, `Ṡ`, `dS/dt` or `d/dt S`, each with or without `(t)`.
    fn differentiated_state(&mut self) -> Option<Name> {
        let word = |places: usize| match &self.ahead(places).kind {
            TokenKind::Word(word) => Some(word.as_str()),
            _ => None,
        };
        let (first, after) = (word(0)?, if self.sees_argument(1, "t") { 4 } else { 1 });
        let is_by_time = self.sees(after, "/") && self.sees(after + 1, "dt");
        let (text, place, tokens) = match first.strip_prefix('d') {
            _ if self.sees(1, "'") => (first.to_owned(), 0, 2),
            Some("") if is_by_time && self.sees(3, "(") && self.sees(5, ")") => (word(4)?.to_owned(), 4, 6),
            Some("") if is_by_time => (word(3)?.to_owned(), 3, 4),
            Some(state) if is_by_time => (state.to_owned(), 0, after + 2),
            _ => (without_dot(first).filter(|_| self.sees(after, "="))?, 0, 1),
        };
        let name = Name { text, span: self.ahead(place).span };
        (0..tokens).for_each(|_| self.advance());
        self.take_argument("t");
        Some(name)
    }

    fn keyword_statement(&mut self) -> Parsed<Statement> {
        // "A cada 30" is "every 30".
        if self.sees(0, "a") && self.sees(1, "cada") {
            self.advance();
        }
        let keyword = self.optional_name().ok_or_else(|| self.unexpected(Expected::Statement))?;
        Ok(match in_english(&keyword.text) {
            "r0" | "R0" | "R_0" => return Err(self.unexpected(Expected::Sign("="))),
            "param" => Statement::Param(self.declaration()?),
            "state" => Statement::State(self.declaration()?),
            "let" => Statement::Let(self.declaration()?),
            "time" => {
                let has_unit = !self.sees(0, "until")
                    && (self.keyword() != "until" || self.sees(1, "until") || self.ahead(1).text.is_empty());
                let unit = if has_unit { Some(self.name()?.text) } else { None };
                Statement::Time { unit, until: self.take_keyword("until").then(|| self.formula()).transpose()? }
            }
            "infected" => Statement::Infected(self.names()?),
            "at" => self.event(false)?,
            "every" => self.event(true)?,
            "when" => {
                let test = self.formula()?;
                Statement::Trigger { test, assignments: self.assignments()?, together: self.take_keyword("together") }
            }
            "index" => self.index()?,
            "function" => self.function()?,
            "table" => self.table()?,
            "for" if keyword.text == "for" => return Err(self.unexpected(Expected::Sign("a in age:"))),
            _ => self.description(keyword)?,
        })
    }

    fn event(&mut self, repeats: bool) -> Parsed<Statement> {
        let time = self.formula()?;
        let period = repeats.then(|| time.clone());
        let first = if repeats && self.take_keyword("from") { self.formula()? } else { time };
        let condition = self.take_keyword("when").then(|| self.formula()).transpose()?;
        Ok(Statement::Event { schedule: Schedule { first, period, condition }, assignments: self.assignments()? })
    }

    fn assignments(&mut self) -> Parsed<Vec<(Name, Expr)>> {
        self.expect(":")?;
        let mut assignments = Vec::new();
        loop {
            let state = self.name()?;
            self.expect("=")?;
            assignments.push((state, self.formula()?));
            if self.decimal_comma().is_some() || !self.take(",") {
                return Ok(assignments);
            }
        }
    }

    /// The statements that describe a model without changing its results.
    fn description(&mut self, keyword: Name) -> Parsed<Statement> {
        Ok(match in_english(&keyword.text) {
            "title" => Statement::Title(self.text()?),
            "about" => Statement::About(self.text()?),
            "credit" => Statement::Credit(self.text()?),
            "note" => Statement::Note(self.text()?),
            "group" => {
                let title = self.text()?;
                self.expect(":")?;
                Statement::Group { title, members: self.names()? }
            }
            "phase" => {
                let across = self.name()?;
                self.take(",");
                Statement::Phase(across, self.name()?)
            }
            "outcome" => Statement::Outcome {
                formula: self.formula()?,
                percent: self.take_keyword("percent"),
                label: self.text()?,
            },
            "assume" => Statement::Assume { test: self.formula()?, warning: self.text()? },
            "exact" => {
                let state = self.name()?;
                self.expect("=")?;
                Statement::Exact { state, formula: self.formula()? }
            }
            "age" => {
                let name = self.name()?;
                self.expect("until")?;
                Statement::Age { name, until: self.formula()?, label: self.optional_text()? }
            }
            "profile" => Statement::Profile(self.declaration()?),
            "density" => {
                let mut births = self.declaration()?;
                self.expect("surviving")?;
                let survival = self.formula()?;
                births.attributes = self.attributes()?;
                Statement::Density { births, survival }
            }
            word => {
                let word = super::stem(word);
                let suggestion = closest_name(word, KEYWORDS.iter().chain(STRUCTURE_KEYWORDS).copied());
                return Err(Problem::UnknownStatement { word: word.to_owned(), suggestion }.at(keyword.span));
            }
        })
    }
}
