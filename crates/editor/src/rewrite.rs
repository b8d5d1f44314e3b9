//! Changes to a whole text that keep its comments.

use limiar_core::language::{Piece, PieceKind, pieces, stated_version};
use limiar_core::locale::{Language, format_exact};
use limiar_core::{Instance, Quantity};

use crate::statements::{changed, keyword, plain_pieces, statements};
use crate::{Edit, lines_with_starts, with_plain_line_ends};

/// Keeps one language of every text that has two.
pub fn in_language(text: &str, language: Language) -> String {
    let tidy = |line: &str| {
        let mut tidied = line.to_owned();
        for triple in pieces(line).windows(3).rev() {
            let [english, between, portuguese] = triple else { continue };
            if english.kind == PieceKind::Text && between.word() == Some("pt") && portuguese.kind == PieceKind::Text {
                let kept = if language == Language::Portuguese { portuguese } else { english };
                tidied.replace_range(english.bytes.start..portuguese.bytes.end, &line[kept.bytes.clone()]);
            }
        }
        tidied
    };
    limiar_core::language::lines(text).map(tidy).collect::<Vec<_>>().join("\n")
}

/// The model's text, with each value that has been set in place of its formula.
pub fn with_values(instance: &Instance) -> String {
    let model = instance.model();
    let mut lines: Vec<String> = with_plain_line_ends(model.text()).split('\n').map(str::to_owned).collect();
    let mut set: Vec<_> = model.inputs().filter(|&input| instance.is_set(input)).collect();
    // From the right, so that an edit does not move the places of those still to come in its line.
    set.sort_by_key(|&input| std::cmp::Reverse(model.variable(input).formula.span.column));
    for input in set {
        let variable = model.variable(input);
        let value = format_exact(instance.value(input), Language::English);
        // A state that starts at S0 has no formula of its own in the text.
        if variable.formula.span == variable.span {
            lines.push(format!("{}(0) = {value}", variable.name));
            continue;
        }
        // Nor has an element whose formula is its whole family's. It becomes an exception.
        let has_same_formula =
            |other: &Quantity| *other != input && model.variable(*other).formula.span == variable.formula.span;
        if model.family_of(input).is_some_and(|family| family.members.iter().any(has_same_formula)) {
            lines.push(format!("{} = {value}", variable.name));
            continue;
        }
        let line = &mut lines[variable.formula.span.line - 1];
        *line = value_edit(instance, input, line).applied_to(line);
    }
    lines.join("\n")
}

/// The text with this for its title or, if it is blank, with none.
pub fn with_title(text: &str, title: &str) -> String {
    let quoted = title.trim().replace('\\', "\\\\").replace('"', "\\\"").replace(char::is_control, " ");
    let written = if quoted.is_empty() { String::new() } else { format!("title \"{quoted}\"") };
    for (start, line) in lines_with_starts(text) {
        let pieces = pieces(line);
        let Some(old) = statements(&pieces).into_iter().find(|it| keyword(it) == Some("title")) else { continue };
        let mut bytes = start + old[0].bytes.start..start + old[old.len() - 1].bytes.end;
        if written.is_empty() {
            bytes.end += usize::from(text[bytes.end..].starts_with([';', '\n']));
        }
        return Edit { bytes, text: written }.applied_to(text);
    }
    // The line that states the version must stay the first.
    let start = if stated_version(text).is_some() { text.find('\n').map_or(0, |end| end + 1) } else { 0 };
    Edit { bytes: start..start, text: if written.is_empty() { written } else { written + "\n" } }.applied_to(text)
}

/// The text with its flows and derivatives just under its title, above the labels and the ranges.
pub fn equations_first(text: &str) -> String {
    let starts_with =
        |line: &str, test: fn(&[Piece]) -> bool| statements(&plain_pieces(line)).first().is_some_and(|it| test(it));
    let (title, rest): (Vec<_>, Vec<_>) =
        text.split('\n').partition(|line| starts_with(line, |it| keyword(it) == Some("title")));
    let (equations, rest): (Vec<_>, Vec<_>) =
        rest.into_iter().partition(|line| starts_with(line, |it| !changed(it).is_empty()));
    let mut lines = [title, vec![""], equations, vec![""], rest].concat();
    lines.dedup_by(|line, above| line.is_empty() && above.is_empty());
    lines.join("\n").trim_start_matches('\n').to_owned()
}

fn value_edit(instance: &Instance, input: Quantity, line: &str) -> Edit {
    // A formula's span leaves out the parentheses around the whole of it, which may then stay.
    let bytes = instance.model().variable(input).formula.span.bytes_in(line);
    Edit { bytes, text: format_exact(instance.value(input), Language::English) }
}
