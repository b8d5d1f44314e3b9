//! A line cut up as the lexer cuts it, but without ever failing: for an editor, whose text is often half typed.

use std::ops::Range;

use super::lexer::{TokenKind, is_blank, starts_comment, token};
use super::{Problem, Span};

#[derive(Clone, Debug, PartialEq)]
pub enum PieceKind {
    Number,
    /// A name or a keyword, in its standard spelling.
    Word(String),
    Text,
    Sign(&'static str),
    Comment,
    Stray,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Piece {
    pub kind: PieceKind,
    pub bytes: Range<usize>,
}

impl Piece {
    pub fn word(&self) -> Option<&str> {
        if let PieceKind::Word(word) = &self.kind { Some(word) } else { None }
    }
}

/// Everything in the line but its blanks.
pub fn pieces(line: &str) -> Vec<Piece> {
    let (mut pieces, mut rest) = (Vec::new(), line.trim_start_matches(is_blank));
    while let Some(first) = rest.chars().next() {
        let (kind, length) = match token(rest, first) {
            _ if starts_comment(rest, pieces.is_empty()) => (PieceKind::Comment, rest.len()),
            Ok((TokenKind::Word(word), length)) => (PieceKind::Word(word), length),
            Ok((TokenKind::Quoted(_), length)) => (PieceKind::Text, length),
            Ok((TokenKind::Sign(sign), length)) => (PieceKind::Sign(sign), length),
            Ok((_, length)) => (PieceKind::Number, length),
            Err(Problem::UnclosedText) => (PieceKind::Text, rest.len()),
            Err(_) => (PieceKind::Stray, first.len_utf8()),
        };
        let start = line.len() - rest.len();
        pieces.push(Piece { kind, bytes: start..start + length });
        rest = rest[length..].trim_start_matches(is_blank);
    }
    pieces
}

impl Span {
    /// Where it lies in its line.
    pub fn bytes_in(self, line: &str) -> Range<usize> {
        let offset = |column: usize| line.char_indices().nth(column - 1).map_or(line.len(), |(offset, _)| offset);
        offset(self.column)..offset(self.column + self.length)
    }
}
