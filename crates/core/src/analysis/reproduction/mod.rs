//! R₀ from the equations: the spectral radius of FV⁻¹ (van den Driessche and Watmough, Mathematical Biosciences 180,
//! 2002), where F holds the new infections and V the transitions, both linearised where there is no infection.
//!
//! `transmission` says who is infected and which terms are new infections. Here `place` finds the state at which they
//! are taken, `matrices` evaluates them, and `periodic` deals with rates and events that repeat.

mod choice;
mod error;
mod limit;
mod matrices;
mod monodromy;
mod orbit;
mod period;
mod periodic;
mod perron;
mod place;

pub use choice::Choice;
pub use error::R0Error;
pub(crate) use place::{Fate, Place};

use super::Matrix;
use super::settled::Settled;
use super::steady::Steady;
use super::timing::Timing;
use crate::model::Instance;
use crate::transmission::{Counting, Named, Split};
use matrices::{Generations, Lineariser};

/// Nearer to 1 than this, rounding decides whether an infection grows.
const AT_THRESHOLD: f64 = 1e-6;

/// The next-generation matrices of van den Driessche and Watmough (2002).
#[derive(Clone, Debug, PartialEq)]
pub struct NextGeneration {
    /// The spectral radius of FV⁻¹.
    pub r0: f64,
    /// The states that the matrices' rows and columns stand for.
    pub infected: Vec<usize>,
    /// New infections.
    pub f: Matrix,
    /// Every other change in the infected states.
    pub v: Matrix,
    /// FV⁻¹: the new infections of each kind (row) that one of each kind (column) causes.
    pub matrix: Matrix,
    /// The state at which they are taken.
    pub disease_free: Vec<f64>,
    /// False where that state is no equilibrium, as in a growing population.
    pub at_equilibrium: bool,
}

/// R₀ as the equations give it, with the choices that led to it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Threshold {
    /// By the equations, whatever an `r0` line says.
    pub r0: f64,
    /// The infection-free state at which it is taken. For a periodic model, the one at the start of a period.
    pub state: Vec<f64>,
    /// The period of the rates and events, where they repeat.
    pub period: Option<f64>,
    /// What was decided on the way.
    pub choices: Vec<Choice>,
}

impl Threshold {
    /// Whether a small infection was seen to grow exactly where the number is above 1.
    pub fn is_confirmed(&self) -> bool {
        !self.choices.contains(&Choice::Unconfirmed)
    }

    /// The number, unless that check failed.
    pub fn confirmed_r0(&self) -> Result<f64, R0Error> {
        if self.is_confirmed() { Ok(self.r0) } else { Err(R0Error::NoExit) }
    }

    /// Whether some start immune and stay so, which makes it the effective reproduction number.
    pub fn is_effective(&self) -> bool {
        self.choices.contains(&Choice::Effective)
    }
}

/// The matrices with the rates as they are at time 0, and without events.
pub(crate) struct Frozen<'a> {
    pub place: Place,
    pub split: &'a Split,
    pub generations: Generations,
    is_confirmed: bool,
}

impl Instance {
    /// With the rates as they are at the start of the run, and without events.
    pub fn next_generation(&self) -> Result<NextGeneration, R0Error> {
        let infected = self.listed_infected()?;
        if self.timing_before_events() == Timing::Forced {
            return Err(R0Error::Forced);
        }
        let Frozen { place, generations: Generations { r0, kept, f, v, matrix, .. }, .. } = self.frozen()?;
        Ok(NextGeneration {
            infected: kept.iter().map(|&index| infected[index]).collect(),
            disease_free: Steady::at(self, 0.0).without_counters(&place.state),
            at_equilibrium: place.groups.iter().all(|(_, fate)| matches!(fate, Fate::Stays | Fate::Settles)),
            r0,
            f,
            v,
            matrix,
        })
    }

    /// R₀ from the equations, whatever the `r0` line says.
    ///
    /// ```
    /// use limiar_core::{Model, analysis::Choice};
    ///
    /// let text = "state S = 99\nstate I = 1\nstate R = 0\nS -> I : 0.005 * S * I\nI -> R : 0.1 * I\nS -> R : 0.01 * S";
    /// let threshold = Model::parse(text)?.defaults().threshold()?;
    /// assert!((threshold.r0 - 5.0).abs() < 1e-9 && threshold.choices.contains(&Choice::Drained));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn threshold(&self) -> Result<Threshold, R0Error> {
        self.listed_infected()?;
        let timing = self.timing_before_events();
        if self.is_periodic(timing) {
            return self.periodic_threshold(timing);
        }
        let Frozen { place, split, generations, is_confirmed } = self.frozen()?;
        let mut choices = self.choices(&place, split);
        choices.extend((timing == Timing::Passing).then_some(Choice::AtTimeZero));
        choices.extend((!is_confirmed).then_some(Choice::Unconfirmed));
        Ok(Threshold { r0: generations.r0, state: place.state, period: None, choices })
    }

    fn listed_infected(&self) -> Result<&[usize], R0Error> {
        let infected = &self.model().transmission().infected;
        if infected.is_empty() { Err(R0Error::NoInfectedStates) } else { Ok(infected) }
    }

    pub(crate) fn frozen(&self) -> Result<Frozen<'_>, R0Error> {
        self.listed_infected()?;
        let mut lineariser = Lineariser::new(self);
        let place = self.place(&mut lineariser)?;
        let mut found = None;
        for split in &self.model().transmission().splits {
            let Some(generations) = lineariser.at(split, &place.state, 0.0).generations() else { continue };
            let is_confirmed = self.confirms(&generations, &place.state);
            if is_confirmed || found.is_none() {
                found = Some((split, generations, is_confirmed));
            }
            if is_confirmed {
                break;
            }
        }
        let (split, generations, is_confirmed) = found.ok_or(R0Error::NoExit)?;
        // Roles colour the curves of worms that must find mates, whose threshold is a breakpoint and no R₀.
        if generations.r0 == 0.0 && self.model().transmission().named == Named::ByRole {
            return Err(R0Error::NoInfectedStates);
        }
        Ok(Frozen { place, split, generations, is_confirmed })
    }

    /// Whether the model's own Jacobian, which knows nothing of F and V, has the infection grow exactly if R₀ > 1.
    fn confirms(&self, generations: &Generations, state: &[f64]) -> bool {
        // With a stage of fixed length and no deaths the Jacobian has a root at 0, whatever R₀ is.
        if generations.is_limit || (generations.r0 - 1.0).abs() < AT_THRESHOLD {
            return true;
        }
        let jacobian = Settled::new(self.clone(), 0.0).growth_matrix(state, &generations.kept);
        perron::growth(&jacobian).is_some_and(|growth| (growth > 0.0) == (generations.r0 > 1.0))
    }

    fn choices(&self, place: &Place, split: &Split) -> Vec<Choice> {
        let transmission = self.model().transmission();
        let (named, added) = transmission.infected.split_at(transmission.named_count);
        let mut choices = Vec::new();
        choices.extend((transmission.named != Named::OnTheLine).then(|| Choice::Guessed(named.to_vec())));
        choices.extend((!added.is_empty()).then(|| Choice::Completed(added.to_vec())));
        let special =
            [(Fate::Grows, Choice::InShares), (Fate::Drains, Choice::Drained), (Fate::Wanders, Choice::NoLimit)];
        let count = choices.len();
        for (fate, choice) in special {
            choices.extend(place.groups.iter().any(|group| group.1 == fate).then_some(choice));
        }
        if choices.len() == count {
            choices.push(Choice::AtRest);
        }
        choices.extend((!self.model().triggers.is_empty()).then_some(Choice::BeforeTriggers));
        choices.extend(place.has_immune.then_some(Choice::Effective));
        choices.push(match split.counting {
            Counting::Contacts => Choice::Contacts,
            Counting::Marks => Choice::Marked,
            Counting::Gains => Choice::EveryGain,
        });
        choices
    }
}
