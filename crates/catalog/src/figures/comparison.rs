//! A row of the table under a figure: what the source prints, and which quantity to compute beside it.

use limiar_core::locale::{Language, Phrase, format_number};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Comparison {
    pub label: Phrase,
    pub printed: Printed,
    pub measure: Measure,
    /// At the figure's own values. It says nothing once a slider has moved.
    pub agreement: Agreement,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Printed {
    Number(f64),
    Numbers(&'static [f64]),
    /// Read off a plot by the source's text.
    About(&'static [f64]),
    Words(Phrase),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Measure {
    R0,
    /// These states or `let`s at an equilibrium.
    Equilibrium(Point, &'static [&'static str]),
    /// Rightmost first.
    Eigenvalues(Point),
    /// One state at every feasible equilibrium, smallest first.
    AllEquilibria(&'static str),
    /// `value` at the endemic equilibrium (the disease-free one where there is none), for each of these settings.
    SettledAt {
        value: &'static str,
        settings: &'static [&'static [(&'static str, f64)]],
    },
    /// The value of a parameter at which R₀ = 1.
    Critical(&'static str),
    /// The first time at which one series rises above another.
    Passing {
        rising: &'static str,
        other: &'static str,
    },
    /// These series at the end of the run.
    Final(&'static [&'static str]),
    /// A state's derivative at the start of the run.
    InitialSlope(&'static str),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Point {
    DiseaseFree,
    /// The feasible equilibrium with infection.
    Endemic,
    /// The endemic equilibrium or, below the threshold, its continuation into negative values.
    NonZero,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Agreement {
    Agrees,
    /// The printed number is the computed one with its last digits dropped.
    Truncated,
    Differs(Phrase),
}

limiar_core::phrases! {
    R0: "R₀", "R₀";
    ABOUT: "about {numbers}", "cerca de {numbers}";
    TRUNCATED: "The source drops the last digits instead of rounding.",
        "A fonte descarta os últimos algarismos em vez de arredondar.";
}

impl Comparison {
    pub(super) const fn r0(printed: Printed, agreement: Agreement) -> Self {
        Self { label: R0, printed, measure: Measure::R0, agreement }
    }
}

impl Agreement {
    pub fn reason(self) -> Option<Phrase> {
        match self {
            Self::Agrees => None,
            Self::Truncated => Some(TRUNCATED),
            Self::Differs(reason) => Some(reason),
        }
    }
}

impl Printed {
    /// Empty where the source has only words.
    pub fn numbers(&self) -> &[f64] {
        match self {
            Self::Number(number) => std::slice::from_ref(number),
            Self::Numbers(numbers) | Self::About(numbers) => numbers,
            Self::Words(_) => &[],
        }
    }

    /// With every digit that the source prints.
    pub fn write(&self, language: Language) -> String {
        let numbers = list(self.numbers().iter().map(|&number| format_number(number, 12, language)));
        match self {
            Self::Number(_) | Self::Numbers(_) => numbers,
            Self::About(_) => ABOUT.fill(language, &[("numbers", &numbers)]),
            Self::Words(words) => words.get(language).to_owned(),
        }
    }
}

/// Semicolons, since a comma may be the decimal mark.
pub(super) fn list(items: impl Iterator<Item = String>) -> String {
    items.collect::<Vec<_>>().join("; ")
}
