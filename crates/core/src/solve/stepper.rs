//! What every method's step reads and writes. The methods are written for any [`Real`], so that the code which takes
//! a step on numbers also records it, on symbols, for compiling (see `fused`).

use std::ops::{Add, Mul, Sub};

use super::history::{Segment, Span};

pub(super) trait Real: Copy + From<f64> + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> {
    fn recip(self) -> Self;
    fn abs(self) -> Self;
    /// Whether it is known to be 0.
    fn is_zero(self) -> bool;
}

impl Real for f64 {
    fn recip(self) -> Self {
        1.0 / self
    }

    fn abs(self) -> Self {
        f64::abs(self)
    }

    fn is_zero(self) -> bool {
        self == 0.0
    }
}

/// The equations during one step.
pub(super) trait RightHandSide<T> {
    /// The rates at a fraction of the way through the step.
    fn rates(&mut self, fraction: f64, state: &[T], rates: &mut [T]);
    /// The Jacobian (as the entries of the system's sparsity) and the derivative by time, at the start of the step.
    fn linearise(&mut self, state: &[T], jacobian: &mut [T], by_time: &mut [T]);
}

/// One step: its start is given, and a method fills in the rest.
pub(super) struct Step<T = f64> {
    pub time: T,
    pub width: T,
    pub state: Vec<T>,
    pub rates: Vec<T>,
    pub new_state: Vec<T>,
    pub new_rates: Vec<T>,
    pub error: Vec<T>,
    pub polynomials: Vec<[T; 5]>,
}

impl<T: Real> Step<T> {
    pub fn new(state: Vec<T>) -> Self {
        let zero = T::from(0.0);
        let zeros = || vec![zero; state.len()];
        let (rates, new_state, new_rates, error) = (zeros(), zeros(), zeros(), zeros());
        let polynomials = vec![[zero; 5]; state.len()];
        Self { time: zero, width: zero, state, rates, new_state, new_rates, error, polynomials }
    }

    /// Sets the polynomials from the stages, of which `dense` holds three sets of weights.
    pub fn interpolate(&mut self, stages: &[Stages<T>], dense: [&[f64]; 3], scale: T) {
        for (i, polynomial) in self.polynomials.iter_mut().enumerate() {
            let [a, b, c] = dense.map(|weights| scale * weighted(weights, &stages[i]));
            *polynomial = [self.state[i], self.new_state[i], a, b, c];
        }
    }
}

impl Step {
    pub fn segment(&self) -> Segment<'_> {
        Segment { span: Span::new(self.time, self.width), polynomials: &self.polynomials }
    }

    /// Makes the step's end the start of the next.
    pub fn move_to(&mut self, end: f64) {
        self.time = end;
        std::mem::swap(&mut self.state, &mut self.new_state);
        std::mem::swap(&mut self.rates, &mut self.new_rates);
    }
}

/// One state's value at each stage of a step.
pub(super) type Stages<T = f64> = [T; 8];

#[inline(always)]
pub(super) fn weighted<T: Real>(weights: &[f64], stages: &Stages<T>) -> T {
    weights.iter().zip(stages).fold(T::from(0.0), |sum, (&weight, &stage)| sum + T::from(weight) * stage)
}
