//! Formulas for R₀ and the equilibria, derived from a model's equations in exact arithmetic.
//!
//! The numerical analysis makes the choices (who is infected, where, which terms) and the algebra follows them. Each
//! formula is then read back from its text and compared with the numbers, at the present values and at random ones
//! near them. One that fails is not given.
//!
//! ```
//! let text = "param beta = 0.5\nparam gamma = 0.1\nparam mu = 0.01\nstate S = 1\nstate I = 0
//!     S' = mu - beta * S * I - mu * S\nI' = beta * S * I - (gamma + mu) * I";
//! let derivation = limiar_core::Model::parse(text)?.defaults().derive(&|| false);
//! assert_eq!(derivation.reproduction.and_then(|found| found.r0).unwrap().text, "beta / (gamma + mu)");
//! # Ok::<(), limiar_core::ModelError>(())
//! ```

mod comparison;
mod disease_free;
mod endemic;
mod generations;
mod jacobian;
mod note;
mod radius;
mod result;
mod setting;
mod symbols;
mod trials;

pub use comparison::Comparison;
pub use note::Note;
pub use result::*;

use limiar_algebra::{Budget, Ratio, Stop};

use crate::analysis::R0Error;
use crate::model::Instance;
use symbols::Symbols;
use trials::Trials;

/// Formulas are derived for models of at most so many states.
pub const MAX_STATES: usize = crate::limits::MAX_STATES_FOR_FORMULAS;
/// In characters. A longer formula tells a reader nothing.
pub const MAX_FORMULA: usize = 1500;
/// The time to allow, in milliseconds.
pub const MAX_TIME_MS: f64 = 2000.0;

/// Why a part of the derivation is missing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Gap {
    TooLarge,
    /// The algebra has no closed form for it.
    NoForm,
    /// The formula found does not give the numbers.
    Unchecked,
}

impl From<Stop> for Gap {
    fn from(stop: Stop) -> Self {
        if stop == Stop::TooLarge { Self::TooLarge } else { Self::NoForm }
    }
}

type Derived<T> = Result<T, Gap>;

/// A formula for each state; a counter has its own variable.
type Point = Vec<Ratio>;

struct Deriver<'a> {
    symbols: Symbols<'a>,
    trials: Trials,
    budget: &'a Budget<'a>,
    /// R₀ or its square, with that power, for writing other formulas more briefly.
    threshold: Option<(Ratio, i32)>,
}

impl<'a> Deriver<'a> {
    fn new(present: &'a Instance, is_special: bool, budget: &'a Budget) -> Self {
        let trials = Trials::near(present, is_special);
        Self { symbols: Symbols::new(present, &trials, budget), trials, budget, threshold: None }
    }

    /// What the formulas take for granted of the present values.
    fn conditions(&self) -> Vec<Note> {
        let Trials { zeros, twins, .. } = &self.trials;
        let equal = twins.iter().enumerate().filter(|(own, twin)| own != *twin);
        let zeros = (!zeros.is_empty()).then(|| Note::TakenAsZero(zeros.clone()));
        zeros.into_iter().chain(equal.map(|(own, &twin)| Note::TakenAsEqual(vec![twin, own]))).collect()
    }
}

impl Instance {
    /// `is_late` tells whether the time is up; the work has a limit of its own as well.
    pub fn derive(&self, is_late: &dyn Fn() -> bool) -> Derivation {
        let mut result = Derivation::default();
        if self.model().states.len() > MAX_STATES {
            result.notes.push(Note::TooManyStates);
            return result;
        }
        let budget = Budget::new(is_late);
        let (mut deriver, mut disease_free) = self.derive_r0(&budget, &mut result);
        result.comparison = self.compared_with_formula(is_late);
        budget.renew();
        result.jacobian = deriver.jacobian().ok();
        if !self.is_autonomous() {
            result.notes.extend(result.reproduction.is_some().then_some(Note::ChangesWithTime));
        } else {
            // With no deaths from the disease, say, the population keeps its size and has other equilibria.
            if self.totals().len() != deriver.trials.guide().totals().len() {
                budget.renew();
                deriver = Deriver::new(self, true, &budget);
                result.notes.retain(|note| !deriver.conditions().contains(note));
                disease_free = deriver.reproduction().ok().map(|(_, point, _)| point);
                result.notes.extend(deriver.conditions());
            }
            // The name R₀ must mean the number that the page shows, which is the author's.
            deriver.threshold = match (&result.comparison, deriver.threshold.take()) {
                (Some(Comparison::Square), Some((square, 2))) => Some((square, 1)),
                (Some(Comparison::Equal), threshold) => threshold,
                (_, threshold) => threshold.filter(|_| self.r0_by_formula().is_none()),
            };
            budget.renew();
            let endemic = deriver.endemic(&mut result).unwrap_or_else(|gap| {
                result.notes.push(if gap == Gap::TooLarge { Note::EndemicTooLarge } else { Note::NoEndemicFormula });
                Vec::new()
            });
            let points = disease_free.iter().map(|point| (None, point));
            for (index, point) in points.chain(endemic.iter().enumerate().map(|(index, point)| (Some(index), point))) {
                budget.renew();
                result.characteristics.extend(deriver.characteristic(index, point).ok());
            }
        }
        result.notes.extend(deriver.symbols.has_decided.then_some(Note::OneSideOfTests));
        result
    }

    /// First for any values. If that formula fails at the present ones, as Λ/μ does at μ = 0, for these alone.
    fn derive_r0<'a>(&'a self, budget: &'a Budget, result: &mut Derivation) -> (Deriver<'a>, Option<Point>) {
        let attempt = |is_special: bool| Deriver::new(self, is_special, budget);
        let reason = match self.threshold() {
            Ok(found) if found.period.is_some() => Some(Note::Periodic),
            Ok(found) if !found.is_confirmed() => Some(Note::NoR0(R0Error::NoExit)),
            _ => self.next_generation().err().map(Note::NoR0),
        };
        if let Some(reason) = reason {
            result.notes.push(reason);
            return (attempt(false), None);
        }
        let mut deriver = attempt(false);
        let mut found = deriver.reproduction();
        if matches!(found, Err(Gap::Unchecked | Gap::NoForm)) {
            budget.renew();
            deriver = attempt(true);
            found = deriver.reproduction();
            result.notes.extend(deriver.conditions());
        }
        let point = match found {
            Ok((reproduction, point, gap)) => {
                result
                    .notes
                    .extend(gap.map(|gap| if gap == Gap::TooLarge { Note::R0TooLarge } else { Note::NoRootFormula }));
                result.reproduction = Some(reproduction);
                Some(point)
            }
            Err(gap) => {
                result.notes.push(if gap == Gap::TooLarge { Note::R0TooLarge } else { Note::NoR0Formula });
                None
            }
        };
        (deriver, point)
    }
}
