//! What can be wrong with a step, and what its author can do about it.

use limiar_core::Model;
use limiar_core::locale::{Language, format_number};
use limiar_scenario::Complaint;

use crate::facts::MOST_BLANKS;
use crate::measure_name;

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Fault {
    NoText,
    BadPair(Complaint),
    UnknownName(String),
    NoNumber(String),
    TooManyBlanks,
    BreaksAssumption,
    NoChange,
    TooFewChoices,
    EmptyChoice,
    MultipleOfNothing,
    OnTheEdge(f64),
    NoneRight(f64),
    SeveralRight(f64),
    NoSlider,
    NoGoal,
    EmptyGoal,
    AlreadyMet,
    /// With the least and the greatest value that the sliders give.
    OutOfReach([f64; 2]),
}

limiar_core::phrases! {
    NO_TEXT: "Write what this step says or asks.", "Escreva o que este passo diz ou pergunta.";
    UNKNOWN_NAME: "This model has no “{a}”.", "Este modelo não tem “{a}”.";
    NO_NUMBER: "With these values the model gives no number for “{a}”. Choose another result, or other values.",
        "Com estes valores, o modelo não dá um número para “{a}”. Escolha outro resultado ou outros valores.";
    TOO_MANY_BLANKS: "A text may have {a} numbers in braces.", "Um texto pode ter até {a} números entre chaves.";
    BREAKS_ASSUMPTION: "The model does not hold for these values.", "O modelo não vale para estes valores.";
    NO_CHANGE: "Nothing changes: give a value that differs from the scene’s.", "Nada muda: dê um valor diferente do que está na cena.";
    TOO_FEW_CHOICES: "A prediction needs at least two choices.", "Uma previsão precisa de pelo menos duas alternativas.";
    EMPTY_CHOICE: "A choice has no text.", "Há uma alternativa sem texto.";
    MULTIPLE_OF_NOTHING: "Before the change this result is practically 0, so a multiple of it means nothing. Judge by the value itself.",
        "Antes da mudança, este resultado é praticamente 0, e não faz sentido falar em múltiplos dele. Use o próprio valor.";
    ON_THE_EDGE: "The model gives {a}, right at the end of a choice’s range. Move that end.",
        "O modelo dá {a}, bem no limite do intervalo de uma alternativa. Mude esse limite.";
    NONE_RIGHT: "No choice is right: the model gives {a}, which is in no choice’s range.",
        "Nenhuma alternativa está certa: o modelo dá {a}, que não cai no intervalo de nenhuma delas.";
    SEVERAL_RIGHT: "More than one choice is right: the model gives {a}, which is in several ranges.",
        "Há mais de uma alternativa certa: o modelo dá {a}, que cai em mais de um intervalo.";
    NO_SLIDER: "Choose a slider for the student to move.", "Escolha um controle para o aluno mover.";
    NO_GOAL: "Give the goal at least one end.", "Preencha pelo menos um dos limites da meta.";
    EMPTY_GOAL: "The goal’s lower end must be below its upper end.", "O limite inferior da meta deve ser menor que o superior.";
    ALREADY_MET: "The goal is met before the student does anything. Change the goal, or the scene.",
        "A meta já está cumprida antes de o aluno fazer qualquer coisa. Mude a meta ou a cena.";
    OUT_OF_REACH: "No slider of this step meets the goal by itself. They give from {a} to {b}.",
        "Nenhum controle deste passo cumpre a meta sozinho. Com eles, o resultado vai de {a} a {b}.";
}

impl Fault {
    pub fn message(&self, model: &Model, language: Language) -> String {
        let number = |value: &f64| format_number(*value, 4, language);
        let (phrase, a) = match self {
            Self::BadPair(complaint) => return complaint.message(language),
            Self::OutOfReach([low, high]) => {
                return OUT_OF_REACH.fill(language, &[("a", &number(low)), ("b", &number(high))]);
            }
            Self::UnknownName(name) => (UNKNOWN_NAME, name.clone()),
            Self::NoNumber(measure) => (NO_NUMBER, measure_name(measure, model, language)),
            Self::TooManyBlanks => (TOO_MANY_BLANKS, MOST_BLANKS.to_string()),
            Self::OnTheEdge(value) => (ON_THE_EDGE, number(value)),
            Self::NoneRight(value) => (NONE_RIGHT, number(value)),
            Self::SeveralRight(value) => (SEVERAL_RIGHT, number(value)),
            Self::NoText => (NO_TEXT, String::new()),
            Self::BreaksAssumption => (BREAKS_ASSUMPTION, String::new()),
            Self::NoChange => (NO_CHANGE, String::new()),
            Self::TooFewChoices => (TOO_FEW_CHOICES, String::new()),
            Self::EmptyChoice => (EMPTY_CHOICE, String::new()),
            Self::MultipleOfNothing => (MULTIPLE_OF_NOTHING, String::new()),
            Self::NoSlider => (NO_SLIDER, String::new()),
            Self::NoGoal => (NO_GOAL, String::new()),
            Self::EmptyGoal => (EMPTY_GOAL, String::new()),
            Self::AlreadyMet => (ALREADY_MET, String::new()),
        };
        phrase.fill(language, &[("a", &a)])
    }
}
