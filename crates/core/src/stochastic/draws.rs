//! The random numbers of one run. They are made in batches, which the compiled event loop reads as the interpreter does.

use rand::{RngExt, SeedableRng};
use rand_distr::{Binomial, Exp1, Poisson};
use rand_xoshiro::Xoshiro256PlusPlus;

/// The events in a batch.
pub const BATCH: usize = 128;

pub(super) struct Draws {
    generator: Xoshiro256PlusPlus,
    /// For each event, an exponential number for its time and a uniform one for its kind.
    pub batch: [[f64; 2]; BATCH],
    pub used: usize,
}

impl Draws {
    pub fn new(seed: u32, run: u32) -> Self {
        let generator = Xoshiro256PlusPlus::seed_from_u64(u64::from(seed) << 32 | u64::from(run));
        Self { generator, batch: [[0.0; 2]; BATCH], used: BATCH }
    }

    pub fn refill_if_empty(&mut self) {
        if self.used == BATCH {
            // A copy of its own stays in registers.
            let mut generator = self.generator.clone();
            for pair in &mut self.batch {
                *pair = [generator.sample(Exp1), generator.random()];
            }
            self.generator = generator;
            self.used = 0;
        }
    }

    pub fn take(&mut self) -> [f64; 2] {
        self.used += 1;
        self.batch[self.used - 1]
    }

    pub fn uniform(&mut self) -> f64 {
        self.generator.random()
    }

    /// It has the sign of the mean.
    pub fn poisson(&mut self, mean: f64) -> f64 {
        Poisson::new(mean.abs()).map_or(0.0, |law| self.generator.sample(law).copysign(mean))
    }

    /// How many of some events fall in the first half of their stretch of time.
    pub fn first_half(&mut self, count: f64) -> f64 {
        Binomial::new(count.abs() as u64, 0.5).map_or(0.0, |law| (self.generator.sample(law) as f64).copysign(count))
    }
}
