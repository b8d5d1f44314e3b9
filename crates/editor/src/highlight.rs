//! The coloured copy of the text that lies under the text area, as HTML, a line at a time.

use std::collections::BTreeMap;
use std::ops::Range;

use limiar_core::language::{
    Function, KEYWORDS, MAX_TEXT_BYTES, Piece, PieceKind, STRUCTURE_KEYWORDS, in_english, pieces,
};

use crate::lines_with_starts;
use crate::statements::{changed, defined, has_sign, keyword, plain_pieces, statements};

/// The words that have a meaning within a statement.
pub(crate) const INNER_WORDS: [&str; 20] = [
    "in",
    "log",
    "unit",
    "symbol",
    "role",
    "vector",
    "key",
    "chosen",
    "show",
    "hide",
    "until",
    "from",
    "when",
    "and",
    "or",
    "percent",
    "surviving",
    "pt",
    "steps",
    "together",
];

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Marks {
    /// It is wrapped in `<mark>`.
    pub error: Option<Range<usize>>,
    /// An empty `<a>` is put here, for the list of completions to hang from.
    pub anchor: Option<usize>,
}

/// Each declared name, with the keyword that declares it, if any. It needs no more of the text to be right.
pub(crate) fn declared(text: &str) -> BTreeMap<String, &'static str> {
    let mut names = BTreeMap::new();
    let mut changing = Vec::new();
    for line in text.split('\n') {
        for statement in statements(&plain_pieces(line)) {
            changing.extend(changed(statement).into_iter().map(str::to_owned));
            let is_start =
                statement.get(2).is_some_and(|zero| has_sign(statement, 1, "(") && &line[zero.bytes.clone()] == "0");
            let kind = ["param", "state", "let", "index", "table", "function"]
                .into_iter()
                .find(|kind| keyword(statement) == Some(kind));
            let (name, kind) = match kind {
                Some(kind) => (statement.get(1).and_then(Piece::word), kind),
                None if is_start => (statement[0].word(), "state"),
                None => (defined(statement).filter(|name| *name != "r0"), ""),
            };
            names.extend(name.map(|name| (name.to_owned(), kind)));
        }
    }
    for name in changing {
        let is_defined = |suffix: &&str| names.get(&format!("{name}{suffix}")) == Some(&"");
        if names.get(&name).is_none_or(|kind| kind.is_empty()) && ["", "0", "_0"].iter().any(is_defined) {
            names.insert(name, "state");
        }
    }
    names
}

/// A text past the limit gets no lines, and is shown plain.
pub fn highlighted(text: &str, marks: &Marks) -> Vec<String> {
    if text.len() > MAX_TEXT_BYTES {
        return Vec::new();
    }
    let names = declared(text);
    lines_with_starts(text).map(|(start, line)| line_html(line, start, &names, marks)).collect()
}

fn line_html(line: &str, start: usize, names: &BTreeMap<String, &'static str>, marks: &Marks) -> String {
    let error = marks.error.as_ref().filter(|error| (start..=start + line.len()).contains(&error.start));
    let error = error.map(|error| error.start - start..error.end - start);
    let (mut html, mut done, mut is_marking) = (String::new(), 0, false);
    let pieces = pieces(line);
    for (index, piece) in pieces.iter().enumerate() {
        let is_wrong =
            error.as_ref().is_some_and(|error| piece.bytes.start < error.end && error.start < piece.bytes.end);
        html += if is_marking && !is_wrong { "</mark>" } else { "" };
        html += &line[done..piece.bytes.start];
        html += if is_wrong && !is_marking { "<mark>" } else { "" };
        html += if marks.anchor == Some(start + piece.bytes.start) { "<a></a>" } else { "" };
        let shown = line[piece.bytes.clone()].replace('&', "&amp;").replace('<', "&lt;");
        match class(
            piece,
            index == 0
                || has_sign(&pieces, index - 1, ";")
                || (has_sign(&pieces, index - 1, ":") && pieces[0].word().map(in_english) == Some("for")),
            names,
        ) {
            Some(class) => html.extend(["<span class=\"", class, "\">", &shown, "</span>"]),
            None => html += &shown,
        }
        (done, is_marking) = (piece.bytes.end, is_wrong);
        if error == Some(done..done) {
            html += "<mark></mark>";
        }
    }
    html + if is_marking { "</mark>" } else { "" } + &line[done..]
}

fn class(piece: &Piece, starts_line: bool, names: &BTreeMap<String, &'static str>) -> Option<&'static str> {
    match &piece.kind {
        PieceKind::Number => Some("numeral"),
        PieceKind::Text => Some("quoted"),
        PieceKind::Comment => Some("comment"),
        PieceKind::Sign("->") => Some("keyword"),
        PieceKind::Word(word) if names.contains_key(word) => (names[word] == "state").then_some("state"),
        PieceKind::Word(word) => {
            let word = if word == "em" && !starts_line { "in" } else { in_english(word) };
            let is_keyword = if starts_line { &KEYWORDS[..] } else { &INNER_WORDS }.contains(&word);
            let is_keyword = is_keyword || (starts_line && STRUCTURE_KEYWORDS.contains(&word));
            (is_keyword
                || word == "new"
                || word == "sum"
                || Function::ALL.iter().any(|(function, _)| function.name() == word))
            .then_some("keyword")
        }
        PieceKind::Sign(_) | PieceKind::Stray => None,
    }
}
