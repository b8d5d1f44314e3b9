//! How the models with age of infection become Woolhouse's (section 2.3 of the schistosomiasis dissertation).

use limiar_core::locale::Phrase;
use limiar_core::{Instance, ValueError};

use crate::models::built_in;

#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Reduction {
    /// The id of the simpler model.
    pub to: &'static str,
    /// Values that switch off what the simpler model lacks.
    pub set: &'static [(&'static str, f64)],
    /// States, each with the `let` at which it must start for the populations to stay constant.
    pub start: &'static [(&'static str, &'static str)],
    /// Each parameter and initial value of the simpler model, with the name here that gives it at the start.
    pub values: &'static [(&'static str, &'static str)],
    /// Each series of the simpler model, with its counterpart here.
    pub series: &'static [(&'static str, &'static str)],
    /// Whether the two coincide once `set` and `start` are applied.
    pub exact: bool,
    pub remark: Phrase,
}

impl Reduction {
    /// The detailed model with `set` and `start` applied.
    pub fn simplify(&self, detailed: &Instance) -> Result<Instance, ValueError> {
        let switched_off = detailed.with(self.set)?;
        switched_off.with(&read(self.start, &switched_off))
    }

    /// The simpler model, with the values that follow from the detailed one's.
    pub fn counterpart(&self, detailed: &Instance) -> Result<Instance, ValueError> {
        built_in(self.to).model().with(&read(self.values, detailed))
    }
}

/// A missing name gives NaN, which the model then refuses.
fn read(pairs: &[(&'static str, &str)], detailed: &Instance) -> Vec<(&'static str, f64)> {
    pairs.iter().map(|&(input, name)| (input, detailed.value_of(name).unwrap_or(f64::NAN))).collect()
}

limiar_core::phrases! {
    EXACT: "With no deaths from infection, no latency and steady shedding, and with people and snails at their usual numbers, this is exactly Woolhouse’s model.",
        "Sem mortes pela infecção, sem latência e com liberação constante, e com pessoas e caramujos em seus números habituais, este é exatamente o modelo de Woolhouse.";
    EARLY_ONLY: "Woolhouse keeps the number of snails fixed. Here infected snails do not breed, so the two models agree only while few snails are infected.",
        "Woolhouse mantém fixo o número de caramujos. Aqui os infectados não se reproduzem, então os dois modelos só concordam enquanto há poucos caramujos infectados.";
}

const TO_WOOLHOUSE: Reduction = Reduction {
    to: "woolhouse",
    set: &[("alpha", 0.0), ("d_s", 0.0), ("latency", 0.0), ("swing", 0.0), ("I", 0.0), ("U", 0.0)],
    start: &[("N", "N_0"), ("S", "S_0")],
    values: &[
        ("beta", "beta_W"),
        ("xi", "xi"),
        ("V", "S_0"),
        ("N", "N_0"),
        ("mu_p", "delta"),
        ("mu_s", "mu_s"),
        ("m", "m"),
        ("y", "y"),
        ("treat_share", "treat_share"),
        ("treat_from", "treat_from"),
        ("treat_every", "treat_every"),
    ],
    series: &[("m", "m"), ("y", "y")],
    exact: true,
    remark: EXACT,
};

/// The simpler model that the built-in model `id` can be shown beside.
pub fn reduction(id: &str) -> Option<Reduction> {
    match id {
        "feng-constant" => Some(TO_WOOLHOUSE),
        "feng-density" => Some(Reduction { exact: false, remark: EARLY_ONLY, ..TO_WOOLHOUSE }),
        _ => None,
    }
}
