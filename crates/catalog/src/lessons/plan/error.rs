//! Why a text is no lesson.

use limiar_core::locale::{Language, NumberError, Phrase};

limiar_core::phrases! {
    AT_LINE: "Line {line}: {reason}", "Linha {line}: {reason}";
    NO_HEADER: "a lesson starts with the line “{what}”.", "uma lição começa com a linha “{what}”.";
    NEWER: "this lesson is in format “{what}”, which this copy of Limiar cannot read. Reload to update it.",
        "esta lição está no formato “{what}”, que esta cópia do Limiar não lê. Recarregue a página para atualizá-la.";
    TOO_LONG: "a lesson may have {what} kB.", "uma lição pode ter até {what} kB.";
    TOO_MANY_STEPS: "a lesson may have {what} steps.", "uma lição pode ter até {what} passos.";
    TOO_MANY_CHOICES: "a prediction may have {what} choices.", "uma previsão pode ter até {what} alternativas.";
    TOO_MANY_SLIDERS: "a step may have {what} sliders.", "um passo pode ter até {what} controles.";
    TEXT_TOO_LONG: "a text may have {what} characters.", "um texto pode ter até {what} caracteres.";
    UNKNOWN: "“{what}” is no keyword of a lesson. To go on with a text on a new line, start the line with “|”.",
        "“{what}” não é uma palavra-chave de lição. Para continuar um texto em outra linha, comece a linha com “|”.";
    OUT_OF_PLACE: "this line belongs after a line that starts with “{what}”.",
        "esta linha deve vir depois de uma linha que comece com “{what}”.";
    TWICE: "“{what}” is given twice.", "“{what}” aparece duas vezes.";
    TWO_KINDS: "a step has only one of “predict”, “task” and “ask”: start another with “{what}”.",
        "um passo tem só um entre “predict”, “task” e “ask”: comece outro com “{what}”.";
    BAD_RANGE: "write the range as in “{what}”. Either end may be left out.",
        "escreva o intervalo como em “{what}”. Qualquer uma das pontas pode ficar em branco.";
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Reason {
    Worded(Phrase, String),
    Number(NumberError),
}

pub(super) fn because(phrase: Phrase, what: impl ToString) -> Reason {
    Reason::Worded(phrase, what.to_string())
}

#[derive(Clone, Debug, PartialEq)]
pub struct PlanError {
    /// From 1.
    pub line: usize,
    pub(super) reason: Reason,
}

impl PlanError {
    pub fn message(&self, language: Language) -> String {
        let reason = match &self.reason {
            Reason::Worded(phrase, what) => phrase.fill(language, &[("what", what)]),
            Reason::Number(error) => error.message(language),
        };
        AT_LINE.fill(language, &[("line", &self.line.to_string()), ("reason", &reason)])
    }
}

limiar_core::english_error!(PlanError);
