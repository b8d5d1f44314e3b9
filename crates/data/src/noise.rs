//! Random numbers, for example data and for a fit's fresh starts.

use limiar_core::Scatter;

/// The same numbers on every machine.
pub struct Noise(Scatter);

impl Noise {
    pub fn new(seed: u64) -> Self {
        Self(Scatter::seeded(seed))
    }

    /// Between 0 and 1, and neither.
    pub fn uniform(&mut self) -> f64 {
        ((self.0.next_bits() >> 32) as f64 + 0.5) / 2.0_f64.powi(32)
    }

    /// By Box and Muller's (1958) transform.
    pub fn normal(&mut self) -> f64 {
        (-2.0 * self.uniform().ln()).sqrt() * (std::f64::consts::TAU * self.uniform()).cos()
    }
}
