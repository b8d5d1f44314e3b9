//! A line's pieces cut into statements, as far as that can be told of a text that may be half typed.

use limiar_core::language::{Piece, PieceKind, in_english, pieces};

/// Without the comment, and without the semicolons and commas between them.
pub(crate) fn statements(pieces: &[Piece]) -> Vec<&[Piece]> {
    let pieces = &pieces[..pieces.iter().position(|piece| piece.kind == PieceKind::Comment).unwrap_or(pieces.len())];
    let mut all = Vec::new();
    let mut start = 0;
    let mut depth = 0;
    let mut has_colon = false;
    for (index, piece) in pieces.iter().enumerate() {
        match piece.kind {
            PieceKind::Sign("(" | "[") => depth += 1,
            PieceKind::Sign(")" | "]") => depth -= 1,
            PieceKind::Sign(":") => has_colon = true,
            // An event's assignments are one statement.
            PieceKind::Sign(sign)
                if depth <= 0
                    && (sign == ";" || (sign == "," && !has_colon && defined(&pieces[index + 1..]).is_some())) =>
            {
                all.push(&pieces[start..index]);
                (start, has_colon) = (index + 1, false);
            }
            _ => {}
        }
    }
    all.push(&pieces[start..]);
    all.retain(|statement| !statement.is_empty());
    all
}

/// A line's pieces without its loops and its subscripts, which leaves the plain forms.
pub(crate) fn plain_pieces(line: &str) -> Vec<Piece> {
    let mut rest = &pieces(line)[..];
    while let [first, _, third, ..] = rest
        && first.word().map(in_english) == Some("for")
        && third.word().is_some()
        && let Some(colon) = rest.iter().position(|piece| piece.kind == PieceKind::Sign(":"))
    {
        rest = &rest[colon + 1..];
    }
    let mut plain: Vec<Piece> = Vec::new();
    let mut is_within = false;
    for piece in rest {
        is_within |= piece.kind == PieceKind::Sign("[") && plain.last().is_some_and(|name| name.word().is_some());
        plain.extend((!is_within).then(|| piece.clone()));
        is_within &= piece.kind != PieceKind::Sign("]");
    }
    plain
}

pub(crate) fn has_sign(statement: &[Piece], place: usize, sign: &'static str) -> bool {
    statement.get(place).is_some_and(|piece| piece.kind == PieceKind::Sign(sign))
}

/// The name of `name = …` or `name(…) = …`.
pub(crate) fn defined(statement: &[Piece]) -> Option<&str> {
    let has_argument = has_sign(statement, 1, "(") && has_sign(statement, 3, ")");
    statement.first()?.word().filter(|_| has_sign(statement, if has_argument { 4 } else { 1 }, "="))
}

/// In English, unless the first word is a name.
pub(crate) fn keyword(statement: &[Piece]) -> Option<&str> {
    let is_name = defined(statement).is_some() || has_sign(statement, 1, "->") || has_sign(statement, 1, "'");
    statement.first()?.word().filter(|_| !is_name).map(in_english)
}

/// The states of a flow or of a derivative.
pub(crate) fn changed(statement: &[Piece]) -> Vec<&str> {
    let word = |place: usize| statement.get(place).and_then(Piece::word);
    let ends = statement.iter().take_while(|piece| piece.kind != PieceKind::Sign(":"));
    if ends.clone().any(|piece| piece.kind == PieceKind::Sign("->")) {
        return ends.filter_map(Piece::word).collect();
    }
    let by_time =
        word(0).and_then(|first| first.strip_prefix('d')).filter(|_| word(2) == Some("dt") || word(5) == Some("dt"));
    word(0).filter(|_| has_sign(statement, 1, "'")).or(by_time).filter(|name| !name.is_empty()).into_iter().collect()
}
