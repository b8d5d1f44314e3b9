//! The operations that every formula is reduced to.

use crate::special;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[doc(hidden)]
pub enum Operation {
    Add,
    Subtract,
    Multiply,
    Divide,
    Negate,
    Power,
    Exp,
    Ln,
    Log10,
    Sqrt,
    Abs,
    Sin,
    Cos,
    Tanh,
    Floor,
    Min,
    Max,
    Less,
    LessOrEqual,
    Equal,
    /// `a ≥ b`, as a delay's test of whether its lag has passed. Unlike a test on `t`, it stays true in the long run.
    Elapsed,
    /// `b` where `a` is not 0, otherwise `c`.
    Select,
    Exprel,
    ExprelSlope,
    Mating,
    MatingByBurden,
    MatingByClumping,
    /// `Mating` where `b` is constant and `a` is not.
    TabulatedMating,
    TabulatedMatingSlope,
}

impl Operation {
    /// Whether the result moves in jumps.
    pub(crate) fn is_stepwise(self) -> bool {
        matches!(self, Self::Floor | Self::Less | Self::LessOrEqual | Self::Equal | Self::Elapsed)
    }

    /// A rough cost, in additions, for the budget of a run.
    pub(crate) fn cost(self) -> f64 {
        match self {
            Self::Mating | Self::MatingByBurden | Self::MatingByClumping => 500.0,
            Self::Power | Self::Exp | Self::Ln | Self::Log10 | Self::Sin | Self::Cos | Self::Tanh => 10.0,
            Self::TabulatedMating | Self::TabulatedMatingSlope => 30.0,
            _ => 1.0,
        }
    }

    #[inline(always)]
    pub fn apply(self, a: f64, b: f64, c: f64) -> f64 {
        match self {
            Self::Add => a + b,
            Self::Subtract => a - b,
            Self::Multiply => a * b,
            Self::Divide => a / b,
            Self::Negate => -a,
            Self::Power => a.powf(b),
            Self::Exp => a.exp(),
            Self::Ln => a.ln(),
            Self::Log10 => a.log10(),
            Self::Sqrt => a.sqrt(),
            Self::Abs => a.abs(),
            Self::Sin => a.sin(),
            Self::Cos => a.cos(),
            Self::Tanh => a.tanh(),
            Self::Floor => a.floor(),
            // `f64::min` would hide a NaN, and with it a fault in the model.
            Self::Min | Self::Max if a.is_nan() || b.is_nan() => f64::NAN,
            Self::Min => a.min(b),
            Self::Max => a.max(b),
            Self::Less => f64::from(a < b),
            Self::LessOrEqual => f64::from(a <= b),
            Self::Equal => f64::from(a == b),
            Self::Elapsed => f64::from(a >= b),
            Self::Select if a != 0.0 => b,
            Self::Select => c,
            Self::Exprel => special::exprel(a),
            Self::ExprelSlope => special::exprel_slope(a),
            Self::Mating => special::mating(a, b),
            Self::TabulatedMating => special::tabulated_mating(a, b),
            Self::TabulatedMatingSlope => special::tabulated_mating_slope(a, b),
            Self::MatingByBurden => special::mating_by_burden(a, b),
            Self::MatingByClumping => special::mating_by_clumping(a, b),
        }
    }
}
