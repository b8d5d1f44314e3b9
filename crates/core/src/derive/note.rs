//! What must be said beside the formulas, or in place of one.

use super::{MAX_FORMULA, MAX_STATES};
use crate::analysis::R0Error;
use crate::locale::{Language, Phrase};
use crate::model::Outline;

/// Why a formula is missing, or when it holds.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Note {
    /// More than [`crate::limits::MAX_STATES_FOR_FORMULAS`].
    TooManyStates,
    /// The model has no R₀ as a number either.
    NoR0(R0Error),
    /// A periodic R₀ has no formula.
    Periodic,
    /// Its formula is too long, or too slow to find.
    R0TooLarge,
    /// None was found that agrees with the numbers.
    NoR0Formula,
    /// F and V were found, but not their eigenvalue.
    NoRootFormula,
    /// The formulas hold only while these parameters are 0.
    TakenAsZero(Vec<usize>),
    /// Or while these are equal.
    TakenAsEqual(Vec<usize>),
    /// The model has tests, and the formulas hold on one side of them.
    OneSideOfTests,
    /// The rates change with time.
    ChangesWithTime,
    /// The equilibria's formulas are too long, or too slow to find.
    EndemicTooLarge,
    /// None was found for an equilibrium with infection.
    NoEndemicFormula,
    /// Some equilibria with infection may be missing.
    EndemicIncomplete,
    /// There is no equilibrium with infection.
    NoEndemic,
}

crate::phrases! {
    TOO_MANY_STATES: "Formulas are derived for models of up to {states} states.",
        "As fórmulas são deduzidas para modelos de até {states} estados.";
    PERIODIC: "The model is periodic, so its R₀ is found numerically and no formula is derived.",
        "O modelo é periódico; por isso, o R₀ é calculado numericamente, sem dedução de fórmula.";
    R0_TOO_LARGE: "The formula for R₀ would have over {length} characters, or take too long to find: the limit is two seconds.",
        "A fórmula de R₀ teria mais de {length} caracteres ou demoraria demais: o limite é de dois segundos.";
    NO_R0_FORMULA: "No formula for R₀ was found that agrees with the numbers.",
        "Não foi encontrada uma fórmula de R₀ que confira com os números.";
    NO_ROOT_FORMULA: "R₀ is the largest eigenvalue of FV⁻¹, which has no short formula here.",
        "R₀ é o maior autovalor de FV⁻¹, que aqui não tem fórmula curta.";
    TAKEN_AS_ZERO: "These formulas hold only while these parameters are 0: {names}.",
        "Estas fórmulas só valem enquanto estes parâmetros forem 0: {names}.";
    TAKEN_AS_EQUAL: "The formulas for the equilibria hold only while these parameters are equal: {names}.",
        "As fórmulas dos equilíbrios só valem enquanto estes parâmetros forem iguais: {names}.";
    ONE_SIDE: "The equations have tests, such as “if” or “min”. The formulas hold on the side of each that applies with the present values.",
        "As equações têm condições, como “if” ou “min”. As fórmulas valem para o caso que ocorre com os valores atuais.";
    CHANGES_WITH_TIME: "The model has events or rates that change with time. These formulas leave the events out and take the rates at time 0, and no endemic equilibrium is derived.",
        "O modelo tem eventos ou taxas que mudam com o tempo. Estas fórmulas ignoram os eventos e avaliam as taxas no instante 0, e nenhum equilíbrio endêmico é deduzido.";
    ENDEMIC_TOO_LARGE: "The endemic equilibrium would have over {length} characters in a formula, or take too long to find: the limit is two seconds.",
        "O equilíbrio endêmico teria fórmulas de mais de {length} caracteres ou demoraria demais: o limite é de dois segundos.";
    NO_ENDEMIC_FORMULA: "No formula for an endemic equilibrium was found that could be checked against the numbers.",
        "Não foi encontrada uma fórmula de equilíbrio endêmico que pudesse ser conferida com os números.";
    ENDEMIC_INCOMPLETE: "There may be further endemic equilibria, for which no formula was found.",
        "Pode haver outros equilíbrios endêmicos, para os quais não se encontrou fórmula.";
    NO_ENDEMIC: "Solving the equations gives no endemic equilibrium.", "A solução das equações não dá nenhum equilíbrio endêmico.";
}

impl Note {
    /// Its name in the JavaScript package.
    pub fn id(&self) -> &'static str {
        self.wording().0
    }

    /// A sentence for the user.
    pub fn message(&self, model: &Outline, language: Language) -> String {
        let names = match self {
            Self::NoR0(error) => return error.message(language).to_owned(),
            Self::TakenAsZero(params) | Self::TakenAsEqual(params) => {
                params.iter().map(|&param| model.params[param].symbol.to_string()).collect()
            }
            _ => Vec::new(),
        };
        let blanks =
            [("names", &*names.join(", ")), ("states", &MAX_STATES.to_string()), ("length", &MAX_FORMULA.to_string())];
        self.wording().1.fill(language, &blanks)
    }

    fn wording(&self) -> (&'static str, Phrase) {
        match self {
            Self::TooManyStates => ("too-many-states", TOO_MANY_STATES),
            Self::NoR0(_) => ("no-r0", NO_R0_FORMULA),
            Self::Periodic => ("periodic", PERIODIC),
            Self::R0TooLarge => ("r0-too-large", R0_TOO_LARGE),
            Self::NoR0Formula => ("no-r0-formula", NO_R0_FORMULA),
            Self::NoRootFormula => ("no-root-formula", NO_ROOT_FORMULA),
            Self::TakenAsZero(_) => ("taken-as-zero", TAKEN_AS_ZERO),
            Self::TakenAsEqual(_) => ("taken-as-equal", TAKEN_AS_EQUAL),
            Self::OneSideOfTests => ("one-side-of-tests", ONE_SIDE),
            Self::ChangesWithTime => ("changes-with-time", CHANGES_WITH_TIME),
            Self::EndemicTooLarge => ("endemic-too-large", ENDEMIC_TOO_LARGE),
            Self::NoEndemicFormula => ("no-endemic-formula", NO_ENDEMIC_FORMULA),
            Self::EndemicIncomplete => ("endemic-incomplete", ENDEMIC_INCOMPLETE),
            Self::NoEndemic => ("no-endemic", NO_ENDEMIC),
        }
    }
}
