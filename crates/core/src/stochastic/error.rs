//! Why a model has no stochastic runs.

use crate::locale::{Language, format_number};

crate::phrases! {
    DELAY: "This model has a delay, and a flow that waits a fixed time is no random event. Write the wait as a chain of stages.",
        "Este modelo tem um atraso, e um fluxo que espera um tempo fixo não é um evento aleatório. Escreva a espera como uma cadeia de estágios.";
    NO_EVENTS: "This model has no flow, so nothing in it happens by chance.", "Este modelo não tem fluxos, e por isso nada nele ocorre ao acaso.";
    NOT_A_COUNT: "“{a}” can be negative, so it is no count of individuals.", "“{a}” pode ser negativo, e por isso não é uma contagem de indivíduos.";
    UNPAIRED: "The derivative of “{a}” has a loss that goes on when “{a}” is 0, so its terms are not flows of individuals. Write the model as flows.",
        "A derivada de “{a}” tem uma perda que continua quando “{a}” é 0, e por isso os seus termos não são fluxos de indivíduos. Escreva o modelo com fluxos.";
    FRACTION: "A flow changes “{a}” by a fraction of an individual.", "Um fluxo altera “{a}” em uma fração de indivíduo.";
    NEEDS_POPULATION: "“{a}” starts between 0 and 1, so the model is in shares. Chance acts on individuals: give the population’s size.",
        "“{a}” começa entre 0 e 1, e portanto o modelo está em frações. O acaso age sobre indivíduos: informe o tamanho da população.";
    TOO_FEW: "In a population of this size, “{a}” starts at less than one individual. Give a larger one.",
        "Em uma população deste tamanho, “{a}” começa com menos de um indivíduo. Informe uma população maior.";
    BAD_POPULATION: "The population’s size must be from 1 to 10¹⁵.", "O tamanho da população deve ficar entre 1 e 10¹⁵.";
    BAD_TIMES: "The times must be finite, not negative, and in order.", "Os tempos devem ser finitos, não negativos e estar em ordem.";
    NOT_A_NUMBER: "At t = {a}, a rate or an event of one of the runs is not a number.", "Em t = {a}, uma taxa ou um evento de uma das simulações não é um número.";
    TOO_MANY: "At t = {a}, a count passes 10¹⁵.", "Em t = {a}, uma contagem passa de 10¹⁵.";
    TOO_LONG: "A run has too many events: it had reached only t = {a}. Shorten the time span, or take fewer individuals.",
        "Uma simulação tem eventos demais: ela só chegou a t = {a}. Reduza a duração ou o número de indivíduos.";
    ENDLESS: "At t = {a}, events set each other off without end.", "Em t = {a}, os eventos disparam uns aos outros sem parar.";
}

/// Each has the name of a state, or a time.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum StochasticError {
    /// A flow that waits a fixed time is no random event.
    Delay,
    /// The model has no flow.
    NoEvents,
    /// This state can be negative.
    NotACount(String),
    /// This state has a loss that goes on when it is 0.
    Unpaired(String),
    /// A flow changes this state by part of an individual.
    Fraction(String),
    /// This state is a share, and [`super::Settings::population`] is not given.
    NeedsPopulation(String),
    /// In that population, this state starts at less than one individual.
    TooFew(String),
    /// The population is not from 1 to 10¹⁵.
    BadPopulation,
    /// The times are negative, not finite or out of order.
    BadTimes,
    /// A rate or an event was NaN at this time.
    NotANumber(f64),
    /// A count passed 10¹⁵ at this time.
    TooMany(f64),
    /// A run had used up its events by this time.
    TooLong(f64),
    /// Events set each other off without end at this time.
    Endless(f64),
}

impl StochasticError {
    /// A sentence for the user.
    pub fn message(&self, language: Language) -> String {
        let time = |time: &f64| format_number(*time, 4, language);
        let (phrase, subject) = match self {
            Self::Delay => (DELAY, String::new()),
            Self::NoEvents => (NO_EVENTS, String::new()),
            Self::NotACount(name) => (NOT_A_COUNT, name.clone()),
            Self::Unpaired(name) => (UNPAIRED, name.clone()),
            Self::Fraction(name) => (FRACTION, name.clone()),
            Self::NeedsPopulation(name) => (NEEDS_POPULATION, name.clone()),
            Self::TooFew(name) => (TOO_FEW, name.clone()),
            Self::BadPopulation => (BAD_POPULATION, String::new()),
            Self::BadTimes => (BAD_TIMES, String::new()),
            Self::NotANumber(at) => (NOT_A_NUMBER, time(at)),
            Self::TooMany(at) => (TOO_MANY, time(at)),
            Self::TooLong(at) => (TOO_LONG, time(at)),
            Self::Endless(at) => (ENDLESS, time(at)),
        };
        phrase.fill(language, &[("a", &subject)])
    }

    /// Whether another size of the population would mend it.
    pub fn is_about_population(&self) -> bool {
        matches!(self, Self::NeedsPopulation(_) | Self::TooFew(_) | Self::BadPopulation)
    }
}

crate::english_error!(StochasticError);
