//! From text to syntax. Names are not resolved here; `docs/model-language.md` describes the language.

mod attributes;
mod brackets;
mod cursor;
mod error;
mod flow;
mod formula;
mod lexer;
pub(crate) mod misuse;
mod pieces;
mod portuguese;
mod prose;
mod spelling;
mod statement;
mod structure;
mod structured;
mod syntax;
mod words;

pub use cursor::plain_decimals;
pub use error::{Expected, ModelError, Problem};
pub(crate) use error::{closest_name, product_of_names};
pub use pieces::{Piece, PieceKind, pieces};
pub use portuguese::in_english;
pub use statement::KEYWORDS;
pub use structure::{Construct, Loop, Over, stem};
pub(crate) use structure::{Constructs, Passage};
pub use structured::STRUCTURE_KEYWORDS;
pub use syntax::*;

pub use crate::limits::{MAX_LAGS, MAX_NESTING, MAX_STATES, MAX_TEXT_BYTES};

/// The version of the language, which a text may state on its first line as `# limiar 1`.
pub const VERSION: u32 = 1;

/// The text's lines, whichever system's line ends it has.
pub fn lines(text: &str) -> impl Iterator<Item = &str> {
    text.split('\n').flat_map(|line| line.strip_suffix('\r').unwrap_or(line).split('\r'))
}

/// The version that the text's first line states.
pub fn stated_version(text: &str) -> Option<u32> {
    let comment = lines(text).next()?.trim_matches(lexer::is_blank).strip_prefix('#')?;
    comment.trim_start().strip_prefix("limiar ")?.trim_start().parse().ok()
}

/// One formula by itself, such as a derived one. Its names are not checked, and `I[child]` is one name.
pub fn parse_formula(text: &str) -> Result<Expr, ModelError> {
    let mut cursor = cursor::Cursor::default();
    cursor.load(brackets::joined(lexer::tokens(text, 1)?, &mut |name, _| Ok(name.text.clone()))?);
    let formula = cursor.formula()?;
    cursor.end().map(|()| formula)
}

/// Each statement with the place of its first word.
pub(crate) type Statements = Vec<(Statement, Span)>;

/// A text as it is written, with its loops still rolled up.
#[derive(Default)]
pub(crate) struct Syntax {
    pub statements: Statements,
    /// For each statement, those that it stands in, outermost first.
    pub loops: Vec<Vec<Loop>>,
    pub constructs: Constructs,
    /// The places of the formulas within `new(…)`.
    pub marks: Vec<Span>,
}

pub(crate) fn parse(text: &str) -> Result<Syntax, ModelError> {
    if text.len() > MAX_TEXT_BYTES {
        return Err(Problem::TextTooLong.at(Span::START));
    }
    if let Some(version) = stated_version(text).filter(|&version| version > VERSION) {
        return Err(Problem::NewerVersion { version }.at(Span::START));
    }
    let mut syntax = Syntax::default();
    let mut cursor = cursor::Cursor::default();
    cursor.callables = structured::callables(text);
    let mut lines = lines(text).enumerate().map(|(index, line)| lexer::tokens(line, index + 1));
    while let Some(tokens) = brackets::next_line(&mut lines)? {
        cursor.load_with_subscripts(tokens)?;
        cursor.skip_prose();
        let mut loops = Vec::new();
        while !cursor.is_at_end() {
            let inherited = loops.len();
            cursor.loops(&mut loops)?;
            let (span, start) = (cursor.next().span, cursor.position());
            syntax.statements.push((cursor.statement()?, span));
            // A loop reaches past a semicolon only to the statements that use it.
            let applies =
                |(place, it): &(usize, &Loop)| *place >= inherited || cursor.has_read(&it.variable.text, start);
            syntax.loops.push(loops.iter().enumerate().filter(applies).map(|(_, it)| it.clone()).collect());
        }
    }
    // Whoever writes 0,5 may well mean two thousand by 2.000.
    if let Some(error) = cursor.doubtful_point.filter(|_| cursor.has_decimal_comma) {
        return Err(error);
    }
    Ok(Syntax { constructs: cursor.constructs, marks: cursor.marks, ..syntax })
}
