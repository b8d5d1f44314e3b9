//! What is believed of one value.

use serde::{Deserialize, Serialize};

/// A law with no ends is shown from this share to 1 less it.
const TAIL: f64 = 0.025;

/// The distribution of an uncertain value.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Law {
    /// Every value in a range is as likely.
    Uniform {
        /// The least.
        low: f64,
        /// The most.
        high: f64,
    },
    /// Every order of magnitude in a range is as likely.
    LogUniform {
        /// The least, above 0.
        low: f64,
        /// The most.
        high: f64,
    },
    /// Likeliest at one value, and falling in straight lines to the ends.
    Triangular {
        /// The least.
        low: f64,
        /// The likeliest.
        mode: f64,
        /// The most.
        high: f64,
    },
    /// No value is drawn below `least`, which may be −∞.
    Normal {
        /// Before the cut.
        mean: f64,
        /// The standard deviation before the cut.
        deviation: f64,
        /// Where it is cut off, so that a rate stays above 0.
        least: f64,
    },
}

fn normal_share_below(z: f64) -> f64 {
    0.5 * libm::erfc(-z * std::f64::consts::FRAC_1_SQRT_2)
}

/// By bisection, which costs little beside a run.
fn normal_quantile(share: f64) -> f64 {
    let mut bracket = [-9.0_f64, 9.0];
    for _ in 0..55 {
        let middle = bracket[0].midpoint(bracket[1]);
        bracket[usize::from(normal_share_below(middle) >= share)] = middle;
    }
    bracket[1]
}

impl Law {
    /// The normal law that has 95% of its values between these two.
    pub fn normal_between(low: f64, high: f64, least: f64) -> Self {
        Self::Normal { mean: low.midpoint(high), deviation: 0.5 * (high - low) / normal_quantile(1.0 - TAIL), least }
    }

    /// Whether its numbers describe a distribution.
    pub fn is_valid(self) -> bool {
        let is_range = |low: f64, high: f64| low < high && (high - low).is_finite();
        match self {
            Self::Uniform { low, high } => is_range(low, high),
            Self::LogUniform { low, high } => low > 0.0 && is_range(low, high),
            Self::Triangular { low, mode, high } => is_range(low, high) && (low..=high).contains(&mode),
            Self::Normal { mean, deviation, least } => {
                is_range(mean, mean + deviation) && least < mean + 4.0 * deviation
            }
        }
    }

    /// The value that has this share of the others below it.
    pub fn quantile(self, share: f64) -> f64 {
        match self {
            Self::Uniform { low, high } => low + share * (high - low),
            Self::LogUniform { low, high } => libm::exp(libm::log(low) + share * (libm::log(high) - libm::log(low))),
            Self::Triangular { low, mode, high } if share * (high - low) < mode - low => {
                low + (share * (high - low) * (mode - low)).sqrt()
            }
            Self::Triangular { low, mode, high } => high - ((1.0 - share) * (high - low) * (high - mode)).sqrt(),
            Self::Normal { mean, deviation, least } => {
                let cut = normal_share_below((least - mean) / deviation);
                (mean + deviation * normal_quantile(cut + share * (1.0 - cut))).max(least)
            }
        }
    }

    /// Its ends or, for a normal law, those of its middle 95%.
    pub fn ends(self) -> [f64; 2] {
        match self {
            Self::Uniform { low, high } | Self::LogUniform { low, high } | Self::Triangular { low, high, .. } => {
                [low, high]
            }
            Self::Normal { .. } => [self.quantile(TAIL), self.quantile(1.0 - TAIL)],
        }
    }
}
