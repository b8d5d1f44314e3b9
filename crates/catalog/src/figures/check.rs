//! The table under a figure, whole: its comparisons, the readings that a [`Measure`] cannot express, and the other
//! values with which a printed number does come out.

use limiar_core::locale::{Language, Phrase};

use super::{Agreement, Comparison, Computed, Figure, Measure, Printed, brucellosis, tick_observations, ticks};

/// A reading off a plot is good to its last digit that is not 0, but to no worse than this share of it.
const READING_ERROR: f64 = 0.1;
/// The share by which a printed result may be off, for having been worked from rounded values.
const WORKING_ERROR: f64 = 3e-3;

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Check {
    pub label: Phrase,
    pub printed: Printed,
    /// With the figure as it opens.
    pub agreement: Agreement,
    pub remedy: Option<Remedy>,
    pub(super) gauge: Gauge,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Gauge {
    Measure(Measure),
    /// When a series is highest, if that is inside the run.
    PeakTime(&'static str),
}

/// Values with which the printed equations give a number that the figure's own values do not.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Remedy {
    pub set: &'static [(&'static str, f64)],
}

impl From<&Comparison> for Check {
    fn from(&Comparison { label, printed, measure, agreement }: &Comparison) -> Self {
        Self { label, printed, agreement, remedy: None, gauge: Gauge::Measure(measure) }
    }
}

limiar_core::phrases! {
    NO_PEAK: "no peak", "não há pico";
}

impl Check {
    /// Whether it is the source's reading of where this series ends.
    pub fn reads_end_of(&self, name: &str) -> bool {
        matches!(self.gauge, Gauge::Measure(Measure::Final(names)) if names.contains(&name))
    }

    pub fn write(&self, computed: &Computed, language: Language) -> String {
        match self.gauge {
            Gauge::PeakTime(_) if computed.0.is_empty() => NO_PEAK.get(language).to_owned(),
            _ => computed.write(language),
        }
    }
}

impl Figure {
    /// Readings of where the curves end come first, and whatever differs comes last.
    pub fn checks(&self) -> Vec<Check> {
        let remedied = |comparison| {
            let set = brucellosis::remedy(self, comparison).or_else(|| ticks::remedy(comparison));
            Check { remedy: set.map(|set| Remedy { set }), ..Check::from(comparison) }
        };
        let mut checks: Vec<_> = self.comparisons.iter().map(remedied).chain(tick_observations::peaks(self)).collect();
        checks.sort_by_key(|check| {
            let is_of_the_end = matches!(check.gauge, Gauge::Measure(Measure::Final(_)));
            (!is_of_the_end, matches!(check.agreement, Agreement::Differs(_)), check.remedy.is_some())
        });
        checks
    }
}

impl Printed {
    /// Whether the computed numbers are the printed ones, as far as those go. Never, where the source has only words.
    pub fn is_met_by(&self, computed: &Computed) -> bool {
        let is_met = |printed: f64, found: f64| match self {
            Self::About(_) => (found - printed).abs() <= last_digit(printed, true).min(READING_ERROR * printed.abs()),
            _ => {
                // Sources round, or else drop digits.
                let excess = (found - printed) * printed.signum() / last_digit(printed, false);
                (-0.5..1.0).contains(&excess) || (found - printed).abs() <= WORKING_ERROR * printed.abs()
            }
        };
        let numbers = self.numbers();
        !numbers.is_empty()
            && numbers.len() == computed.0.len()
            && numbers.iter().zip(&computed.0).all(|(&printed, found)| is_met(printed, found.re))
    }
}

/// The worth of a number's last digit: 0.01 for 0.38 and, if it is a round one, 100 for 3500.
fn last_digit(number: f64, is_round: bool) -> f64 {
    let text = number.to_string();
    let exponent = match text.split_once('.') {
        Some((_, decimals)) => -(decimals.len() as i32),
        None if is_round => (text.len() - text.trim_end_matches('0').len()) as i32,
        None => 0,
    };
    10.0_f64.powi(exponent)
}
