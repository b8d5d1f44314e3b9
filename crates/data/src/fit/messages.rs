//! Why a fit cannot be made, and why one that was made may not be trusted.

use limiar_core::locale::{Language, format_number};
use limiar_core::{Stop, ValueError};
use serde::{Deserialize, Serialize};

/// Why a fit cannot be made.
#[derive(Clone, Debug, PartialEq)]
pub enum FitError {
    /// No value is free.
    NothingFree,
    /// Too many are.
    TooManyFree {
        /// The limit.
        most: usize,
    },
    /// One is listed twice.
    Twice {
        /// Which.
        name: String,
    },
    /// The model refuses a name or a value.
    Name(ValueError),
    /// A value's bounds leave it no room.
    BadBounds {
        /// Whose.
        name: String,
    },
    /// With what stopped the run at the starting values.
    NoRun {
        /// Why its run ended early, if it did.
        stop: Option<Stop>,
    },
}

/// A reason to doubt a fit.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Warning {
    /// The search ran out of iterations.
    NotConverged,
    /// The data are few for so many free values.
    FewPoints {
        /// Measurements.
        points: usize,
        /// Free values.
        free: usize,
    },
    /// The curves do not depend on some values.
    NoEffect {
        /// Which.
        names: Vec<String>,
    },
    /// The data tell only a combination of some values.
    Entangled {
        /// Which.
        names: Vec<String>,
    },
    /// Some values have wide errors.
    Imprecise {
        /// Which.
        names: Vec<String>,
    },
    /// A value has come to rest on a bound.
    OnBound {
        /// Which.
        name: String,
        /// The bound.
        bound: f64,
    },
    /// The curves stay far from the data.
    PoorFit,
}

limiar_core::phrases! {
    NOTHING_FREE: "Choose at least one value to fit.", "Escolha ao menos um valor para ajustar.";
    TOO_MANY_FREE: "With these data, at most {most} values can be fitted at once.",
        "Com estes dados, é possível ajustar no máximo {most} valores de uma vez.";
    TWICE: "“{name}” is listed twice.", "“{name}” aparece duas vezes.";
    BAD_BOUNDS: "The lower bound of “{name}” must be below its upper bound.",
        "O limite inferior de “{name}” deve ser menor que o superior.";
    NO_RUN: "At none of the values tried does the model give a number for every point. Start from values at which it does.",
        "Com nenhum dos valores testados foi possível calcular o modelo em todos os pontos. Parta de valores com que isso seja possível.";
    NOT_CONVERGED: "The fit did not converge. These are the best values found: try other starting values, or fit fewer.",
        "O ajuste não convergiu. Estes são os melhores valores encontrados: tente outro ponto de partida ou ajuste menos valores.";
    FEW_POINTS: "There are too few points ({points}) to trust a fit of this many values ({free}).",
        "Há poucos pontos ({points}) para confiar no ajuste de tantos valores ({free}).";
    NO_EFFECT: "Changing {names} has no effect on the curve at these points, so the data cannot tell the value.",
        "Mudar {names} não afeta a curva nestes pontos; por isso os dados não determinam o valor.";
    ENTANGLED: "The data cannot tell {names} apart: a change in one is made up for by the rest. Fix one of them, or measure something more.",
        "Os dados não distinguem {names}: a mudança em um é compensada pelos demais. Fixe um deles ou meça algo mais.";
    IMPRECISE: "The data say little of {names}: the standard error is larger than the value.",
        "Os dados dizem pouco sobre {names}: o erro-padrão é maior que o valor.";
    ON_BOUND: "{names} stopped at its bound, {bound}. A better fit may lie beyond: widen the bound if that makes sense.",
        "{names} parou no limite, {bound}. Pode haver um ajuste melhor além dele: amplie o limite, se fizer sentido.";
    POOR_FIT: "The curve follows the points little better than a level line would. Check the columns, the unit of time and the values that were not fitted.",
        "A curva se ajusta aos pontos pouco melhor do que uma reta horizontal. Confira as colunas, a unidade de tempo e os valores que não foram ajustados.";
    AND: " and ", " e ";
}

impl FitError {
    /// A sentence for the user.
    pub fn message(&self, language: Language) -> String {
        match self {
            Self::NothingFree => NOTHING_FREE.fill(language, &[]),
            Self::TooManyFree { most } => TOO_MANY_FREE.fill(language, &[("most", &most.to_string())]),
            Self::Twice { name } => TWICE.fill(language, &[("name", name)]),
            Self::Name(error) => error.message(language),
            Self::BadBounds { name } => BAD_BOUNDS.fill(language, &[("name", name)]),
            Self::NoRun { stop: None } => NO_RUN.fill(language, &[]),
            Self::NoRun { stop: Some(stop) } => format!("{} {}", NO_RUN.get(language), stop.message(language)),
        }
    }
}

limiar_core::english_error!(FitError);

impl Warning {
    /// Its name in the JavaScript package.
    pub fn id(&self) -> &'static str {
        match self {
            Self::NotConverged => "not-converged",
            Self::FewPoints { .. } => "few-points",
            Self::NoEffect { .. } => "no-effect",
            Self::Entangled { .. } => "not-identifiable",
            Self::Imprecise { .. } => "imprecise",
            Self::OnBound { .. } => "on-bound",
            Self::PoorFit => "poor-fit",
        }
    }

    /// The fitted values that it is about.
    pub fn names(&self) -> &[String] {
        match self {
            Self::NoEffect { names } | Self::Entangled { names } | Self::Imprecise { names } => names,
            Self::OnBound { name, .. } => std::slice::from_ref(name),
            _ => &[],
        }
    }

    /// `write` gives the form in which a name is shown.
    pub fn message(&self, language: Language, write: &dyn Fn(&str) -> String) -> String {
        let names = listed(self.names(), language, write);
        let names = ("names", names.as_str());
        match self {
            Self::NotConverged => NOT_CONVERGED.fill(language, &[]),
            Self::FewPoints { points, free } => {
                FEW_POINTS.fill(language, &[("points", &points.to_string()), ("free", &free.to_string())])
            }
            Self::NoEffect { .. } => NO_EFFECT.fill(language, &[names]),
            Self::Entangled { .. } => ENTANGLED.fill(language, &[names]),
            Self::Imprecise { .. } => IMPRECISE.fill(language, &[names]),
            Self::OnBound { bound, .. } => {
                ON_BOUND.fill(language, &[names, ("bound", &format_number(*bound, 4, language))])
            }
            Self::PoorFit => POOR_FIT.fill(language, &[]),
        }
    }
}

/// "a, b and c"
pub(super) fn listed(names: &[String], language: Language, write: &dyn Fn(&str) -> String) -> String {
    match &names.iter().map(|name| write(name)).collect::<Vec<_>>()[..] {
        [others @ .., last] if !others.is_empty() => others.join(", ") + AND.get(language) + last,
        names => names.concat(),
    }
}
