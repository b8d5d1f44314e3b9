//! The choices behind a value of R₀, each with a sentence for the reader.

use crate::locale::{Language, Phrase, format_number};
use crate::model::Outline;

/// A decision that was made in finding R₀. `docs/r0.md` gives the rules.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Choice {
    /// The text has no `infected` line, so these states were chosen by their names or roles.
    Guessed(Vec<usize>),
    /// These states were added, because they carry the infection back.
    Completed(Vec<usize>),
    /// Taken where the infection-free system settles.
    AtRest,
    /// Taken in the shares to which a population of no fixed size tends.
    InShares,
    /// Taken at the start, because the susceptible only drain away.
    Drained,
    /// Taken at the start, because the infection-free system settles nowhere.
    NoLimit,
    /// Rates that change for a while are taken at time 0.
    AtTimeZero,
    /// Events on a test are left out.
    BeforeTriggers,
    /// The threshold of the system with this period.
    Periodic(f64),
    /// Some start immune and stay so.
    Effective,
    /// New infections are the contacts, and the births of infected hosts.
    Contacts,
    /// New infections are what `new(…)` marks.
    Marked,
    /// New infections are all the gains that no other infected state loses.
    EveryGain,
    /// The number and the growth of a small infection disagree.
    Unconfirmed,
}

crate::phrases! {
    GUESSED: "The text has no “infected” line, so the infected were chosen by name or role: {states}.",
        "O texto não tem a linha “infected”; por isso, os infectados foram escolhidos pelo nome ou pelo papel: {states}.";
    COMPLETED: "Also counted as infected, since they can pass the infection on or fall ill again: {states}.",
        "Também contam como infectados, pois podem transmitir a infecção ou voltar a tê-la: {states}.";
    AT_REST: "R₀ is taken at the state to which the model settles with no infection.",
        "O cálculo é feito no estado em que o modelo se estabiliza sem a infecção.";
    IN_SHARES: "The population has no fixed size, so R₀ is taken at the shares to which the population tends, at its initial size.",
        "A população não tem tamanho fixo; por isso, o cálculo usa as proporções para as quais ela tende, com o tamanho inicial.";
    DRAINED: "The susceptible only drain away, so R₀ is taken at the start.",
        "Os suscetíveis apenas se esgotam; por isso, o cálculo é feito no início.";
    NO_LIMIT: "No state was found to which the model settles with no infection, so R₀ is taken at the start.",
        "Não foi encontrado um estado em que o modelo se estabilize sem a infecção; por isso, o cálculo é feito no início.";
    AT_TIME_ZERO: "Rates that change for a while are taken at time 0.",
        "As taxas que variam temporariamente são avaliadas no instante 0.";
    BEFORE_TRIGGERS: "The “when” events are left out: this is R₀ before any of them happens.",
        "Os eventos com “when” ficam de fora: este é o R₀ antes que algum deles ocorra.";
    PERIODIC: "The model repeats with period {period}. The number is the one by which transmission would have to be divided for the infection to neither grow nor fall from one period to the next.",
        "O modelo se repete com período {period}. O valor mostrado é o fator pelo qual a transmissão teria de ser dividida para a infecção não crescer nem diminuir de um período ao seguinte.";
    EFFECTIVE: "Some start immune and stay so, so this is the effective reproduction number, which is below the basic one.",
        "Parte da população começa imune e assim permanece; por isso, este é o número efetivo de reprodução, menor que o básico.";
    CONTACTS: "New infections are the contacts, and any births of infected hosts.",
        "As novas infecções são os contatos e, se houver, os nascimentos de hospedeiros infectados.";
    MARKED: "The text marks new infections with “new”.", "O texto marca as novas infecções com “new”.";
    EVERY_GAIN: "Contacts alone do not account for this infection’s growth, so every gain that no other infected state loses counts as a new infection. Mark terms with “new” to choose otherwise.",
        "Os contatos não bastam para explicar o crescimento desta infecção; por isso, todo ganho que não vem de outro estado infectado conta como nova infecção. Para escolher de outro modo, marque os termos com “new”.";
    UNCONFIRMED: "The matrices give a number on one side of 1, but a small infection behaves as on the other, so no verdict is given. Look for a rate that is negative with these values.",
        "As matrizes indicam um lado do limiar, mas uma infecção pequena se comporta como se estivesse do outro; por isso, nada se conclui. Procure uma taxa que seja negativa com estes valores.";
}

impl Choice {
    /// Its name in the JavaScript package.
    pub fn id(&self) -> &'static str {
        self.wording().0
    }

    /// A sentence for the user.
    pub fn message(&self, model: &Outline, language: Language) -> String {
        let phrase = self.wording().1;
        match self {
            Self::Guessed(states) | Self::Completed(states) => {
                let symbols: Vec<_> =
                    model.by_family(states).iter().map(|&it| model.variable(it).symbol.to_string()).collect();
                phrase.fill(language, &[("states", &symbols.join(", "))])
            }
            Self::Periodic(period) => phrase.fill(language, &[("period", &format_number(*period, 4, language))]),
            _ => phrase.get(language).to_owned(),
        }
    }

    fn wording(&self) -> (&'static str, Phrase) {
        match self {
            Self::Guessed(_) => ("infected-guessed", GUESSED),
            Self::Completed(_) => ("infected-completed", COMPLETED),
            Self::AtRest => ("at-rest", AT_REST),
            Self::InShares => ("in-shares", IN_SHARES),
            Self::Drained => ("drained", DRAINED),
            Self::NoLimit => ("no-limit", NO_LIMIT),
            Self::AtTimeZero => ("at-time-zero", AT_TIME_ZERO),
            Self::BeforeTriggers => ("before-triggers", BEFORE_TRIGGERS),
            Self::Periodic(_) => ("periodic", PERIODIC),
            Self::Effective => ("effective", EFFECTIVE),
            Self::Contacts => ("contacts", CONTACTS),
            Self::Marked => ("marked", MARKED),
            Self::EveryGain => ("every-gain", EVERY_GAIN),
            Self::Unconfirmed => ("unconfirmed", UNCONFIRMED),
        }
    }
}
