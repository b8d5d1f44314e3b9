//! From text to syntax. Names are not resolved here; `docs/model-language.md` describes the language.

mod attributes;
mod cursor;
mod error;
mod formula;
mod lexer;
mod statement;
mod syntax;
mod words;

pub(crate) use error::closest_name;
pub use error::{Expected, ModelError, Problem};
pub use statement::KEYWORDS;
pub use syntax::*;

pub const MAX_TEXT_BYTES: usize = 64 * 1024;
pub const MAX_NESTING: usize = 200;
pub const MAX_STATES: usize = 200;
pub const MAX_LAGS: usize = 100;

/// The text's lines, whichever system's line ends it has.
pub fn lines(text: &str) -> impl Iterator<Item = &str> {
    text.split('\n').flat_map(|line| line.strip_suffix('\r').unwrap_or(line).split('\r'))
}

pub(crate) fn parse(text: &str) -> Result<Vec<(Statement, Span)>, ModelError> {
    if text.len() > MAX_TEXT_BYTES {
        return Err(Problem::TextTooLong.at(Span::START));
    }
    let mut statements = Vec::new();
    for (index, line) in lines(text).enumerate() {
        let tokens = lexer::tokens(line, index + 1)?;
        if let [first, _, ..] = tokens.as_slice() {
            let span = first.span;
            statements.push((cursor::Cursor::new(tokens).statement()?, span));
        }
    }
    Ok(statements)
}
