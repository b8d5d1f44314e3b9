//! A position in one line's tokens, with the small moves that the parsers share.

use std::collections::BTreeSet;

use super::lexer::{Token, TokenKind};
use super::{Constructs, Expected, ModelError, Name, Problem, Span, in_english, pieces};
use crate::locale::Text;

pub(super) type Parsed<T> = Result<T, ModelError>;

#[derive(Default)]
pub(super) struct Cursor {
    tokens: Vec<Token>,
    position: usize,
    pub nesting: usize,
    pub constructs: Constructs,
    /// The names of the text's own functions and tables.
    pub callables: BTreeSet<String>,
    /// The places of the formulas within `new(…)`.
    pub marks: Vec<Span>,
    /// Whether a comma here parts a function's arguments, and so is no decimal mark.
    pub is_in_list: bool,
    /// Whether the statement has had a comparison, after which `e` and `ou` may join another.
    pub has_compared: bool,
    pub has_decimal_comma: bool,
    /// The error for the first number such as `1.990`, should the text turn out to have decimal commas.
    pub doubtful_point: Option<ModelError>,
}

impl Cursor {
    /// Goes on to another line.
    pub fn load(&mut self, tokens: Vec<Token>) {
        self.tokens = tokens;
        self.position = 0;
    }

    pub fn position(&self) -> usize {
        self.position
    }

    /// Whether a word has been read since a position, in a subscript or not.
    pub fn has_read(&self, word: &str, since: usize) -> bool {
        let mut read = self.tokens[since..self.position].iter().flat_map(|token| pieces(&token.text));
        read.any(|piece| piece.word() == Some(word))
    }

    /// The token so many places on, or `End`.
    pub fn ahead(&self, places: usize) -> &Token {
        &self.tokens[(self.position + places).min(self.tokens.len() - 1)]
    }

    pub fn next(&self) -> &Token {
        self.ahead(0)
    }

    pub fn previous(&self) -> &Token {
        &self.tokens[self.position.saturating_sub(1)]
    }

    pub fn advance(&mut self) {
        self.position = (self.position + 1).min(self.tokens.len() - 1);
    }

    /// Whether the token so many places on is this sign or word.
    pub fn sees(&self, places: usize, wanted: &str) -> bool {
        match &self.ahead(places).kind {
            TokenKind::Sign(sign) => *sign == wanted,
            TokenKind::Word(word) => word == wanted,
            _ => false,
        }
    }

    pub fn take(&mut self, wanted: &str) -> bool {
        let is_there = self.sees(0, wanted);
        if is_there {
            self.advance();
        }
        is_there
    }

    pub fn is_at_end(&self) -> bool {
        self.next().kind == TokenKind::End
    }

    /// The next token in English, if it is a word.
    pub fn keyword(&self) -> &str {
        if let TokenKind::Word(word) = &self.next().kind { in_english(word) } else { "" }
    }

    /// Takes a word in either language.
    pub fn take_keyword(&mut self, wanted: &str) -> bool {
        let is_there = self.keyword() == wanted;
        if is_there {
            self.advance();
        }
        is_there
    }

    /// Whether `(t)` or `(0)`, as textbooks write after a name, stands so many places on.
    pub fn sees_argument(&self, places: usize, argument: &str) -> bool {
        self.sees(places, "(") && self.ahead(places + 1).text == argument && self.sees(places + 2, ")")
    }

    pub fn take_argument(&mut self, argument: &str) -> bool {
        let is_there = self.sees_argument(0, argument);
        if is_there {
            (0..3).for_each(|_| self.advance());
        }
        is_there
    }

    pub fn expect(&mut self, wanted: &'static str) -> Parsed<()> {
        if self.take(wanted) || self.take_keyword(wanted) {
            Ok(())
        } else {
            Err(self.unexpected(Expected::Sign(wanted)))
        }
    }

    pub fn unexpected(&self, expected: Expected) -> ModelError {
        if self.sees(0, "[") && expected != Expected::Sign("[") {
            return Problem::StrayCharacter { character: '[' }.at(self.next().span);
        }
        self.decimal_comma().unwrap_or_else(|| {
            let found = Some(self.next().text.clone()).filter(|text| !text.is_empty());
            Problem::Unexpected { expected, found }.at(self.next().span)
        })
    }

    /// The error to give if the next token is the comma of something like `0,5`.
    pub fn decimal_comma(&self) -> Option<ModelError> {
        let (whole, fraction) = (self.previous(), self.ahead(1));
        let starts_with_digit = |token: &Token| token.text.starts_with(|c: char| c.is_ascii_digit());
        let is_tight = whole.span.column + whole.span.length + 1 == fraction.span.column;
        let is_whole = starts_with_digit(whole) && !whole.text.contains(['.', 'e', 'E']);
        (self.sees(0, ",") && is_tight && is_whole && starts_with_digit(fraction)).then(|| {
            Problem::DecimalComma { whole: whole.text.clone(), fraction: fraction.text.clone() }
                .at(whole.span.through(fraction.span))
        })
    }

    /// Just after the 0 of `0,5`: takes the rest and gives the number. `1,500` is left, since it may be 1500.
    pub fn take_decimals(&mut self) -> Option<f64> {
        self.decimal_comma().filter(|_| !self.is_in_list)?;
        let (whole, fraction) = (&self.previous().text, &self.ahead(1).text);
        if may_be_thousands(whole, fraction) {
            return None;
        }
        let value = crate::locale::read_decimal(&format!("{whole}.{}", fraction.replace(['−', '–'], "-")))
            .filter(|it: &f64| it.is_finite())?;
        self.advance();
        self.advance();
        self.has_decimal_comma = true;
        Some(value)
    }

    /// Just after a number: notes it if its point could part thousands.
    pub fn doubt_point(&mut self) {
        let Token { text, span, .. } = self.previous().clone();
        if let Some((whole, fraction)) =
            text.split_once('.').filter(|(whole, fraction)| may_be_thousands(whole, fraction))
        {
            let problem = Problem::DecimalComma { whole: whole.to_owned(), fraction: fraction.to_owned() };
            self.doubtful_point.get_or_insert(problem.at(span));
        }
    }

    /// Whether a name and `=` stand so many places on, with or without `(0)` or `(t)` between them.
    pub fn sees_definition(&self, places: usize) -> bool {
        let has_argument = self.sees_argument(places + 1, "0") || self.sees_argument(places + 1, "t");
        matches!(self.ahead(places).kind, TokenKind::Word(_))
            && self.sees(places + if has_argument { 4 } else { 1 }, "=")
    }

    pub fn span_from(&self, start: Span) -> Span {
        start.through(self.previous().span)
    }

    pub fn optional_name(&mut self) -> Option<Name> {
        let TokenKind::Word(word) = &self.next().kind else { return None };
        let name = Name { text: word.clone(), span: self.next().span };
        self.advance();
        Some(name)
    }

    pub fn name(&mut self) -> Parsed<Name> {
        self.optional_name().ok_or_else(|| self.unexpected(Expected::Name))
    }

    /// Names, with or without commas between them.
    pub fn names(&mut self) -> Parsed<Vec<Name>> {
        let mut names = vec![self.name()?];
        while self.take(",") || matches!(self.next().kind, TokenKind::Word(_)) {
            names.push(self.name()?);
        }
        Ok(names)
    }

    pub fn quoted(&mut self) -> Parsed<String> {
        let TokenKind::Quoted(content) = &self.next().kind else { return Err(self.unexpected(Expected::Text)) };
        let content = content.clone();
        self.advance();
        Ok(content)
    }

    pub fn text(&mut self) -> Parsed<Text> {
        Ok(Text { original: self.quoted()?, portuguese: self.take("pt").then(|| self.quoted()).transpose()? })
    }

    pub fn optional_text(&mut self) -> Parsed<Option<Text>> {
        matches!(self.next().kind, TokenKind::Quoted(_)).then(|| self.text()).transpose()
    }
}

fn may_be_thousands(whole: &str, fraction: &str) -> bool {
    let is_group = fraction.len() == 3 && fraction.bytes().all(|byte| byte.is_ascii_digit());
    is_group && (1..=3).contains(&whole.len()) && !whole.starts_with('0')
}

/// The same decimals, in a form that cannot be taken for thousands.
pub fn plain_decimals(fraction: &str) -> String {
    match fraction.strip_suffix('0') {
        _ if fraction.len() != 3 => fraction.to_owned(),
        Some(shorter) => shorter.to_owned(),
        None => format!("{fraction}0"),
    }
}
