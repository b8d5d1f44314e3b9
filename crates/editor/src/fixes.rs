//! The edits that would mend an error, for the reader to choose from.

use limiar_core::ModelError;
use limiar_core::language::{PieceKind, Problem, pieces, plain_decimals};
use limiar_core::locale::{Language, Phrase};

use crate::undeclared::declare_all;
use crate::{Edit, bytes_of, lines_with_starts};

limiar_core::phrases! {
    MAKE_PARAMETER: "Make “{a}” a parameter", "Tornar “{a}” um parâmetro";
    MAKE_STATE: "Make “{a}” a state", "Tornar “{a}” um estado";
    DECLARE_ALL: "Declare them all, with values for you to replace: {a}", "Declarar todos, com valores para você trocar: {a}";
    COMMENT: "Make this line a comment", "Transformar esta linha em comentário";
    TITLE: "Make this line the title", "Usar esta linha como título";
    WRITE: "Write “{a}”", "Escrever “{a}”";
    EULERS_NUMBER: "Let “{a}” be 2.718…", "Definir “{a}” como 2,718…";
}

#[derive(Clone, Debug, PartialEq)]
pub struct Fix {
    action: Phrase,
    subject: String,
    pub edit: Edit,
}

impl Fix {
    pub fn label(&self, language: Language) -> String {
        self.action.fill(language, &[("a", &self.subject)])
    }
}

pub fn fixes(text: &str, error: &ModelError) -> Vec<Fix> {
    let all = declare_all(text, error).map(|(mended, names)| Fix {
        action: DECLARE_ALL,
        subject: names.join(", "),
        edit: Edit { bytes: 0..text.len(), text: mended },
    });
    all.into_iter().chain(single_fixes(text, error)).chain(prose_fixes(text, error)).collect()
}

/// For a line of class notes that is only words.
fn prose_fixes(text: &str, error: &ModelError) -> Vec<Fix> {
    let Some((start, line)) = lines_with_starts(text).nth(error.span.line - 1) else { return Vec::new() };
    if !matches!(*error.problem, Problem::UnknownStatement { .. }) || line.contains(['=', '>', '→', '"', '\\']) {
        return Vec::new();
    }
    let fix =
        |action, text| Fix { action, subject: String::new(), edit: Edit { bytes: start..start + line.len(), text } };
    let title = text[..start].trim().is_empty().then(|| fix(TITLE, format!("title \"{}\"", line.trim())));
    title.into_iter().chain([fix(COMMENT, format!("# {line}"))]).collect()
}

pub(crate) fn single_fixes(text: &str, error: &ModelError) -> Vec<Fix> {
    let place = bytes_of(error.span, text);
    let fix = |action, subject: &str, edit| Fix { action, subject: subject.to_owned(), edit };
    let write = |word: &str| fix(WRITE, word, Edit { bytes: place.clone(), text: word.to_owned() });
    let declare = |action, keyword, name: &str, value| fix(action, name, declaration(text, keyword, name, value));
    let before = pieces(text[..place.start].rsplit('\n').next().unwrap_or_default()).pop();
    let follows_quotient_or_power = before.is_some_and(|piece| matches!(piece.kind, PieceKind::Sign("/" | "^")));
    match &*error.problem {
        Problem::UnknownName { name, .. } if name == "e" => {
            vec![declare(EULERS_NUMBER, "let", name, "exp(1)"), declare(MAKE_PARAMETER, "param", name, "1")]
        }
        Problem::UnknownName { name, suggestion } => {
            let is_bound = follows_quotient_or_power && suggestion.as_ref().is_some_and(|word| word.contains('*'));
            let written =
                suggestion.iter().map(|word| write(&if is_bound { format!("({word})") } else { word.clone() }));
            written.chain([declare(MAKE_PARAMETER, "param", name, "1")]).collect()
        }
        Problem::UnknownState { name, .. } if crate::highlight::declared(text).contains_key(name) => Vec::new(),
        Problem::UnknownState { name, .. } => vec![declare(MAKE_STATE, "state", name, "0")],
        Problem::UnknownStatement { suggestion, .. } | Problem::UnknownFunction { suggestion, .. } => {
            suggestion.iter().map(|word| write(word)).collect()
        }
        Problem::DecimalComma { whole, fraction } => {
            let thousands = (fraction.len() == 3).then(|| write(&format!("{whole}{fraction}")));
            thousands.into_iter().chain([write(&format!("{whole}.{}", plain_decimals(fraction)))]).collect()
        }
        Problem::AmbiguousLog => vec![write("ln"), write("log10")],
        Problem::MissingOperator { left, right } => {
            let gap = text[..place.start].trim_end().len()..place.start;
            vec![fix(WRITE, &format!("{left} * {right}"), Edit { bytes: gap, text: " * ".to_owned() })]
        }
        _ => Vec::new(),
    }
}

/// A new line after the last of its kind or, if it is the first, before the first statement that is no heading.
pub(crate) fn declaration(text: &str, keyword: &str, name: &str, value: &str) -> Edit {
    let first_word = |line: &str| {
        Some(crate::statements::keyword(&pieces(line)).unwrap_or_default().to_owned())
            .filter(|_| pieces(line).iter().any(|it| it.word().is_some()))
    };
    let line = format!("{keyword} {name} = {value}");
    let last = lines_with_starts(text).filter(|(_, line)| first_word(line).as_deref() == Some(keyword)).last();
    if let Some(end) = last.map(|(start, line)| start + line.len()) {
        return Edit { bytes: end..end, text: format!("\n{line}") };
    }
    let is_body = |word: String| !["title", "about", "credit", "time"].contains(&word.as_str());
    let start =
        lines_with_starts(text).find(|(_, line)| first_word(line).is_some_and(is_body)).map_or(0, |line| line.0);
    Edit { bytes: start..start, text: line + "\n" }
}
