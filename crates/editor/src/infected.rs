//! Rewrites a text's `infected` line.

use limiar_core::language::{Piece, PieceKind, lines, pieces};

use crate::statements::{keyword, statements};

/// The text with one `infected` line that lists these names: where its first one was, with its comment, or at the end.
pub fn with_infected(text: &str, names: &[&str]) -> String {
    let mut statement = Some(format!("infected {}", names.join(", ")));
    let mut rewritten = Vec::new();
    for line in lines(text) {
        let pieces = pieces(line);
        let all = statements(&pieces);
        let is_list = |statement: &&[Piece]| keyword(statement) == Some("infected") && statement.len() > 1;
        if !all.iter().any(is_list) {
            rewritten.push(line.to_owned());
            continue;
        }
        let written = |it: &[Piece]| line[it[0].bytes.start..it[it.len() - 1].bytes.end].to_owned();
        let kept: Vec<_> =
            all.iter().filter_map(|it| if is_list(it) { statement.take() } else { Some(written(it)) }).collect();
        let is_comment = |piece: &&Piece| piece.kind == PieceKind::Comment;
        let comment = pieces.last().filter(is_comment).map(|piece| line[piece.bytes.clone()].to_owned());
        let parts: Vec<_> = (!kept.is_empty()).then(|| kept.join("; ")).into_iter().chain(comment).collect();
        rewritten.extend((!parts.is_empty()).then(|| parts.join("  ")));
    }
    if let Some(statement) = statement {
        let end = rewritten.iter().rposition(|line| !line.trim().is_empty()).map_or(0, |last| last + 1);
        rewritten.insert(end, statement);
    }
    rewritten.join("\n")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_line_is_replaced_or_added_and_nothing_else_is_lost() {
        let rewritten = |text| with_infected(text, &["E", "I"]);
        assert_eq!(rewritten("infected I # mine\nstate I = 1\ninfected A"), "infected E, I  # mine\nstate I = 1");
        assert_eq!(rewritten("a = 0,5; infectados I; b = 1"), "a = 0,5; infected E, I; b = 1");
        assert_eq!(rewritten("infected -> : 1\r\n"), "infected -> : 1\ninfected E, I\n");
    }
}
