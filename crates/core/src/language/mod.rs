//! From text to syntax. Names are not resolved here; `docs/model-language.md` describes the language.

mod attributes;
mod cursor;
mod error;
mod formula;
mod lexer;
mod pieces;
mod portuguese;
mod prose;
mod spelling;
mod statement;
mod syntax;
mod words;

pub use cursor::plain_decimals;
pub use error::{Expected, ModelError, Problem};
pub(crate) use error::{closest_name, product_of_names};
pub use pieces::{Piece, PieceKind, pieces};
pub use portuguese::in_english;
pub use statement::KEYWORDS;
pub use syntax::*;

/// The version of the language, which a text may state on its first line as `# limiar 1`.
pub const VERSION: u32 = 1;
pub const MAX_TEXT_BYTES: usize = 64 * 1024;
pub const MAX_NESTING: usize = 200;
pub const MAX_STATES: usize = 200;
pub const MAX_LAGS: usize = 100;

/// The text's lines, whichever system's line ends it has.
pub fn lines(text: &str) -> impl Iterator<Item = &str> {
    text.split('\n').flat_map(|line| line.strip_suffix('\r').unwrap_or(line).split('\r'))
}

/// The version that the text's first line states.
pub fn stated_version(text: &str) -> Option<u32> {
    let comment = lines(text).next()?.trim_matches(lexer::is_blank).strip_prefix('#')?;
    comment.trim_start().strip_prefix("limiar ")?.trim_start().parse().ok()
}

/// One formula by itself, such as a derived one. Its names are not checked.
pub fn parse_formula(text: &str) -> Result<Expr, ModelError> {
    let mut cursor = cursor::Cursor::new(lexer::tokens(text, 1)?);
    let formula = cursor.formula()?;
    cursor.end().map(|()| formula)
}

/// Each statement with the place of its first word.
pub(crate) type Statements = Vec<(Statement, Span)>;

/// The statements, and the places of the formulas within `new(…)`.
pub(crate) fn parse(text: &str) -> Result<(Statements, Vec<Span>), ModelError> {
    if text.len() > MAX_TEXT_BYTES {
        return Err(Problem::TextTooLong.at(Span::START));
    }
    if let Some(version) = stated_version(text).filter(|&version| version > VERSION) {
        return Err(Problem::NewerVersion { version }.at(Span::START));
    }
    let mut statements = Vec::new();
    let mut marks = Vec::new();
    let (mut has_decimal_comma, mut doubtful_point) = (false, None);
    for (index, line) in lines(text).enumerate() {
        let mut cursor = cursor::Cursor::new(lexer::tokens(line, index + 1)?);
        cursor.skip_prose();
        while !cursor.is_at_end() {
            let span = cursor.next().span;
            statements.push((cursor.statement()?, span));
        }
        marks.extend(cursor.marks);
        has_decimal_comma |= cursor.has_decimal_comma;
        doubtful_point = doubtful_point.or(cursor.doubtful_point);
    }
    // Whoever writes 0,5 may well mean two thousand by 2.000.
    if let Some(error) = doubtful_point.filter(|_| has_decimal_comma) {
        return Err(error);
    }
    Ok((statements, marks))
}
