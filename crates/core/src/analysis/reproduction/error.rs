//! Why a model has no R₀.

use crate::locale::Language;

/// Why a model has no R₀.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum R0Error {
    /// None is named, and none has a usual name such as `I`.
    NoInfectedStates,
    /// The rates keep changing, and in no period that could be used.
    Forced,
    /// The model has no state without infection to start from.
    NoDiseaseFreeState,
    /// V is singular or unstable, or the number that it gives fails its check.
    NoExit,
    /// The author's formula is negative, or not a number.
    FormulaDoesNotApply,
}

crate::phrases! {
    NO_INFECTED_STATES: "To get R₀, mark the infected states, in the R₀ tab or with a line such as “infected E, I”, or give a formula, as in “r0 = beta / gamma”.",
        "Para obter R₀, marque os estados infectados, na aba R₀ ou com uma linha como “infected E, I”, ou dê uma fórmula, como em “r0 = beta / gamma”.";
    FORCED: "The model keeps changing with time. R₀ is then found only if the changes repeat with one simple period, with no delays, no “when” events and at most 16 infected states.",
        "O modelo nunca para de variar no tempo. Nesse caso, só há R₀ se as mudanças se repetem com um só período simples, sem retardos, sem eventos com “when” e com até 16 estados infectados.";
    NO_DISEASE_FREE_STATE: "R₀ is not defined: the model has no state that stays free of infection.",
        "R₀ não está definido: o modelo não tem um estado que permaneça livre da infecção.";
    FORMULA_DOES_NOT_APPLY: "R₀ is not defined: with these values its formula is negative or not a number, so it does not apply.",
        "R₀ não está definido: com estes valores a fórmula é negativa ou não é um número, e por isso não se aplica.";
    NO_EXIT: "R₀ is not defined: the infected never leave, or new infections cannot be told from the other terms. Marking them, as in “new(beta * S * I)”, may help.",
        "R₀ não está definido: os infectados nunca deixam de ser infectados, ou não é possível distinguir as novas infecções dos outros termos. Marcá-las, como em “new(beta * S * I)”, pode ajudar.";
}

impl R0Error {
    /// A sentence for the user.
    pub fn message(self, language: Language) -> &'static str {
        let phrase = match self {
            Self::NoInfectedStates => NO_INFECTED_STATES,
            Self::Forced => FORCED,
            Self::NoDiseaseFreeState => NO_DISEASE_FREE_STATE,
            Self::NoExit => NO_EXIT,
            Self::FormulaDoesNotApply => FORMULA_DOES_NOT_APPLY,
        };
        phrase.get(language)
    }
}

crate::english_error!(R0Error);
