//! Splits a line into tokens. Typographic forms that come with pasting (`−`, `×`, `²`, `’`) become the plain ones.

use super::spelling::{is_in_name, standard_name};
use super::{ModelError, Problem, Span};

#[derive(Clone, Debug, PartialEq)]
pub(super) enum TokenKind {
    Number(f64),
    /// A raised whole number, as in `x²`.
    Exponent(f64),
    Word(String),
    Quoted(String),
    Sign(&'static str),
    End,
}

#[derive(Clone, Debug)]
pub(super) struct Token {
    pub kind: TokenKind,
    pub span: Span,
    pub text: String,
}

/// Each sign, then its other spellings. Longer signs come first.
const SIGNS: [(&str, &[&str]); 22] = [
    ("->", &["-->", "−>", "–>", "→", "⟶"]),
    ("..", &["…"]),
    ("<=", &["≤", "⩽"]),
    (">=", &["≥", "⩾"]),
    ("==", &[]),
    ("!=", &["≠"]),
    ("^", &["**", "ˆ"]),
    ("*", &["×", "·", "⋅", "∙", "∗", "•"]),
    ("/", &["÷", "∕", "⁄"]),
    ("-", &["−", "–", "—", "‐", "‑"]),
    ("'", &["’", "‘", "′", "´", "ʹ", "ʼ"]),
    ("+", &[]),
    ("<", &[]),
    (">", &[]),
    ("=", &[]),
    ("(", &[]),
    (")", &[]),
    ("[", &[]),
    ("]", &[]),
    (",", &[]),
    (":", &[]),
    (";", &[]),
];

const RAISED_DIGITS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";

/// The line's tokens, the last of which is `End`.
pub(super) fn tokens(line: &str, line_number: usize) -> Result<Vec<Token>, ModelError> {
    let mut tokens = Vec::new();
    let (mut rest, mut column) = (line, 1);
    while let Some(first) = rest.chars().next().filter(|_| !starts_comment(rest, tokens.is_empty())) {
        if is_blank(first) {
            (rest, column) = (&rest[first.len_utf8()..], column + 1);
            continue;
        }
        let start = Span { line: line_number, column, length: 1 };
        let (kind, bytes) = token(rest, first).map_err(|problem| problem.at(start))?;
        let span = Span { length: rest[..bytes].chars().count(), ..start };
        tokens.push(Token { kind, span, text: rest[..bytes].to_owned() });
        (rest, column) = (&rest[bytes..], column + span.length);
    }
    let column = tokens.last().map_or(1, |last| last.span.column + last.span.length);
    let span = Span { line: line_number, column, length: 0 };
    tokens.push(Token { kind: TokenKind::End, span, text: String::new() });
    Ok(tokens)
}

pub(super) fn is_blank(character: char) -> bool {
    character.is_whitespace() || matches!(character, '\u{feff}' | '\u{200b}' | '\u{2060}' | '\u{2061}')
}

/// `%` and `//` count only at the start of a line: after a value they may mean a percentage, a remainder or a division.
pub(super) fn starts_comment(text: &str, starts_line: bool) -> bool {
    text.starts_with('#') || (starts_line && (text.starts_with('%') || text.starts_with("//")))
}

/// The token at the start of `text`, and its length in bytes.
pub(super) fn token(text: &str, first: char) -> Result<(TokenKind, usize), Problem> {
    if text.starts_with("//") {
        return Err(Problem::StrayCharacter { character: '/' });
    }
    for (sign, spellings) in SIGNS {
        if let Some(spelling) = spellings.iter().chain([&sign]).find(|spelling| text.starts_with(**spelling)) {
            return Ok((TokenKind::Sign(sign), spelling.len()));
        }
    }
    match first {
        '"' | '“' => quoted(text, first),
        '0'..='9' | '.' => number(text),
        _ if first == '⁻' || RAISED_DIGITS.contains(first) => exponent(text),
        _ if first == '_' || first.is_alphabetic() => {
            let bytes = text.find(|c| !is_in_name(c)).unwrap_or(text.len());
            Ok((TokenKind::Word(standard_name(&text[..bytes])), bytes))
        }
        character => Err(Problem::StrayCharacter { character }),
    }
}

fn quoted(text: &str, opening: char) -> Result<(TokenKind, usize), Problem> {
    let mut content = String::new();
    let mut characters = text.char_indices().skip(1).peekable();
    while let Some((offset, character)) = characters.next() {
        if character == '"' || (character == '”' && opening == '“') {
            return Ok((TokenKind::Quoted(content), offset + character.len_utf8()));
        }
        let escaped = characters.next_if(|&(_, next)| character == '\\' && matches!(next, '"' | '\\'));
        content.push(escaped.map_or(character, |(_, next)| next));
    }
    Err(Problem::UnclosedText)
}

fn number(text: &str) -> Result<(TokenKind, usize), Problem> {
    let after_digits = |from: usize| from + text[from..].bytes().take_while(u8::is_ascii_digit).count();
    let mut end = after_digits(0);
    if text[end..].starts_with('.') && !text[end..].starts_with("..") {
        end = after_digits(end + 1);
    }
    if let Some(exponent) = text[end..].strip_prefix(['e', 'E']) {
        let digits = text.len() - exponent.strip_prefix(['+', '-', '−', '–']).unwrap_or(exponent).len();
        if after_digits(digits) > digits {
            end = after_digits(digits);
        }
    }
    match crate::locale::read_decimal(&text[..end].replace(['−', '–'], "-")) {
        Some(value) if value.is_finite() => Ok((TokenKind::Number(value), end)),
        Some(_) => Err(Problem::NumberTooLarge),
        None => Err(Problem::StrayCharacter { character: '.' }),
    }
}

fn exponent(text: &str) -> Result<(TokenKind, usize), Problem> {
    let unsigned = text.strip_prefix('⁻').unwrap_or(text);
    let rest = unsigned.trim_start_matches(|c| RAISED_DIGITS.contains(c));
    let digits = unsigned.chars().map_while(|c| RAISED_DIGITS.chars().position(|digit| digit == c));
    let size = digits.map(|digit| digit as f64).reduce(|size, digit| 10.0 * size + digit);
    let size = size.ok_or(Problem::StrayCharacter { character: '⁻' })?;
    Ok((TokenKind::Exponent(if unsigned.len() < text.len() { -size } else { size }), text.len() - rest.len()))
}
