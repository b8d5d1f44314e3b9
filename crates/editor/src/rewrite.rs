//! Changes to a whole text that keep its layout and its comments.

use limiar_core::language::{PieceKind, pieces};
use limiar_core::locale::{Language, format_exact};
use limiar_core::{Instance, Quantity};

use crate::{Edit, with_plain_line_ends};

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
    for input in model.inputs().filter(|&input| instance.is_set(input)) {
        let line = &mut lines[model.variable(input).span.line - 1];
        *line = value_edit(instance, input, line).applied_to(line);
    }
    lines.join("\n")
}

fn value_edit(instance: &Instance, input: Quantity, line: &str) -> Edit {
    // A formula's span leaves out the parentheses around the whole of it, which may then stay.
    let bytes = instance.model().variable(input).formula.span.bytes_in(line);
    Edit { bytes, text: format_exact(instance.value(input), Language::English) }
}
