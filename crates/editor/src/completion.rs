//! The words that could finish the one being typed.

use std::ops::Range;

use limiar_core::language::{Function, KEYWORDS, MAX_TEXT_BYTES, PieceKind, STRUCTURE_KEYWORDS, in_english, pieces};
use limiar_core::symbol::Symbol;

use crate::highlight::declared;

const MOST_CHOICES: usize = 6;

#[derive(Clone, Debug, PartialEq)]
pub struct Completion {
    /// The unfinished word.
    pub bytes: Range<usize>,
    /// What to write in its place, and a hint at what that is.
    pub choices: Vec<(String, &'static str)>,
}

/// `None` in a comment or a label, in the middle of a word, and while a new name is being declared.
pub fn completion(text: &str, caret: usize) -> Option<Completion> {
    let start = text.get(..caret).filter(|_| text.len() <= MAX_TEXT_BYTES)?.rfind('\n').map_or(0, |end| end + 1);
    let pieces = pieces(text[start..].split('\n').next()?);
    let place = pieces.iter().position(|piece| start + piece.bytes.end == caret)?;
    let typed = pieces[place].word()?;
    if place == 1
        && matches!(
            pieces[0].word().map(in_english),
            Some("param" | "state" | "let" | "time" | "index" | "table" | "function" | "for")
        )
    {
        return None;
    }
    let names = declared(text);
    let is_flow_end = place == 0 || pieces[place - 1].kind == PieceKind::Sign("->");
    let mut choices: Vec<_> = names.into_iter().filter(|(_, kind)| !is_flow_end || *kind == "state").collect();
    if choices.iter().any(|(name, _)| name == typed) {
        choices.retain(|(name, _)| name != typed && name.starts_with(typed));
    } else if place == 0 {
        choices.extend(KEYWORDS.iter().chain(STRUCTURE_KEYWORDS).map(|keyword| (format!("{keyword} "), "")));
    } else if !is_flow_end {
        choices.extend(Function::ALL.map(|(function, usage)| (format!("{}(", function.name()), usage)));
        choices.push(("sum(".to_owned(), "sum(a in age: x[a])"));
    }
    // `beta` finds `β_1`, which many keyboards cannot type.
    let (lowercase, letter) = (typed.to_lowercase(), Symbol::from_name(typed).to_string());
    choices.retain(|(word, _)| word.to_lowercase().starts_with(&lowercase) || word.starts_with(&letter));
    choices.truncate(MOST_CHOICES);
    (!choices.is_empty()).then(|| Completion { bytes: start + pieces[place].bytes.start..caret, choices })
}
