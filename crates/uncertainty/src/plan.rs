//! What to vary, and what to look at.

use limiar_core::analysis::Measure;
use limiar_core::locale::{Language, Phrase};
use limiar_core::{Model, Quantity};
use serde::{Deserialize, Serialize};

use crate::Law;

/// That one plan may vary.
pub const MOST_INPUTS: usize = 40;
/// Sobol's sequence, as it is made here, has no more points.
pub const MOST_SAMPLES: usize = 65_536;
const FEWEST_SAMPLES: usize = 10;

limiar_core::phrases! {
    INPUTS: "From 1 to {a} values can be varied, each once.", "É possível variar de 1 a {a} valores, cada um uma só vez.";
    SAMPLES: "The number of samples must be from {a}.", "O número de amostras deve ficar entre {a}.";
    RANGE: "The range of “{a}” must go from a lower value to a higher one, above 0 if it is log-uniform, and with its mode inside if it is triangular.",
        "O intervalo de “{a}” deve ir de um valor menor a um maior, acima de 0 se for log-uniforme, e com a moda dentro dele se for triangular.";
    NOT_AN_INPUT: "“{a}” is no parameter or initial value.", "“{a}” não é um parâmetro nem um valor inicial.";
    UNTIL: "The time span must be a finite number, and not negative.", "A duração deve ser um número finito e não negativo.";
}

/// What to vary, and what to measure.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Plan {
    /// They are drawn independently of one another.
    pub vary: Vec<(Quantity, Law)>,
    /// The number whose causes are sought.
    pub measure: Measure,
    /// By default, the model's own span.
    pub until: Option<f64>,
    /// The size of the Latin hypercube.
    pub samples: usize,
    /// It decides every sample.
    pub seed: u32,
    /// Sobol's indices take `samples` × (inputs + 2) runs more.
    pub sobol: bool,
    /// Those that get bands.
    pub curves: Vec<Quantity>,
    /// The operations allowed to one run, roughly.
    pub effort: f64,
}

/// Why a plan is refused.
#[derive(Clone, Debug, PartialEq)]
pub struct PlanError(Phrase, String);

impl PlanError {
    /// A sentence for the user.
    pub fn message(&self, language: Language) -> String {
        self.0.fill(language, &[("a", &self.1)])
    }
}

limiar_core::english_error!(PlanError);

impl Plan {
    /// With the default size and seed, and no Sobol indices.
    pub fn new(vary: Vec<(Quantity, Law)>, measure: Measure) -> Self {
        Self { vary, measure, until: None, samples: 1000, seed: 1, sobol: false, curves: Vec::new(), effort: 5e7 }
    }

    pub(crate) fn check(&self, model: &Model) -> Result<(), PlanError> {
        let is_repeated = |place: usize| self.vary[..place].iter().any(|(earlier, _)| *earlier == self.vary[place].0);
        if !(1..=MOST_INPUTS).contains(&self.vary.len()) || (0..self.vary.len()).any(is_repeated) {
            return Err(PlanError(INPUTS, MOST_INPUTS.to_string()));
        }
        let fewest = FEWEST_SAMPLES + self.vary.len();
        if !(fewest..=MOST_SAMPLES).contains(&self.samples) {
            return Err(PlanError(SAMPLES, format!("{fewest} … {MOST_SAMPLES}")));
        }
        if self.until.is_some_and(|until| !(0.0..f64::INFINITY).contains(&until)) {
            return Err(PlanError(UNTIL, String::new()));
        }
        for &(input, law) in &self.vary {
            let fault =
                if matches!(input, Quantity::Let(_)) { Some(NOT_AN_INPUT) } else { (!law.is_valid()).then_some(RANGE) };
            fault.map_or(Ok(()), |fault| Err(PlanError(fault, model.variable(input).name.clone())))?;
        }
        Ok(())
    }
}
