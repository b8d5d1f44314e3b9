//! Numbers for trial points and example data. Stochastic runs and samples of uncertain values, whose statistics are
//! results, use `rand_xoshiro`.

/// Knuth's 64-bit linear congruential generator, which gives the same numbers on every machine.
#[derive(Default)]
pub struct Scatter(u64);

impl Scatter {
    /// Neighbouring seeds start far apart.
    pub fn seeded(seed: u64) -> Self {
        Self(seed.wrapping_mul(0x9E37_79B9_7F4A_7C15))
    }

    /// The high bits are the good ones.
    pub fn next_bits(&mut self) -> u64 {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        self.0
    }

    /// From 0 to just under 1.
    pub(crate) fn draw(&mut self) -> f64 {
        (self.next_bits() >> 11) as f64 / (1_u64 << 53) as f64
    }
}
