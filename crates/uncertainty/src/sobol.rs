//! Sobol's first-order and total indices, by the estimators of Saltelli and others (Computer Physics Communications 181,
//! 2010) on a scrambled Sobol sequence. Each row has the sets A and B, and then A with each input in turn taken from B.

use limiar_core::stochastic::quantile;
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use crate::Estimate;
use crate::findings::varies;

const RESAMPLES: usize = 200;
const FEWEST_ROWS: usize = 10;

/// Where an input of the set of this number lies in its law, from 0 to 1 and at neither.
pub fn share(index: usize, input: usize, inputs: usize, seed: u32) -> f64 {
    let column = index % (inputs + 2);
    let is_from_b = column == 1 || column == input + 2;
    let dimension = 2 * input + usize::from(is_from_b);
    f64::from(sobol_burley::sample((index / (inputs + 2)) as u32, dimension as u32, seed)) + 2e-8
}

fn estimates<'a>(rows: impl Iterator<Item = &'a [f64]>, inputs: usize, mean: f64) -> Vec<[f64; 2]> {
    let mut sums = vec![[0.0; 2]; inputs];
    let mut squares = 0.0;
    for row in rows {
        squares += 0.5 * ((row[0] - mean).powi(2) + (row[1] - mean).powi(2));
        for ([first, total], mixed) in sums.iter_mut().zip(&row[2..]) {
            *first += (row[1] - mean) * (mixed - row[0]);
            *total += 0.5 * (mixed - row[0]).powi(2);
        }
    }
    sums.into_iter().map(|pair| pair.map(|sum| sum / squares)).collect()
}

/// For each input, the two indices. The intervals are a bootstrap's, which is cautious, since it takes the rows as random.
pub fn indices(outputs: &[f64], inputs: usize, seed: u32) -> Vec<[Estimate; 2]> {
    let rows: Vec<_> = outputs.chunks_exact(inputs + 2).filter(|row| row.iter().all(|value| !value.is_nan())).collect();
    if rows.len() < FEWEST_ROWS || !varies(rows.iter().flat_map(|row| [row[0], row[1]])) {
        return Vec::new();
    }
    let mean = rows.iter().map(|row| row[0].midpoint(row[1])).sum::<f64>() / rows.len() as f64;
    let mut generator = Xoshiro256PlusPlus::seed_from_u64(seed.into());
    let mut resample =
        |_| estimates(rows.iter().map(|_| rows[generator.random_range(0..rows.len() as u32) as usize]), inputs, mean);
    let resamples: Vec<_> = (0..RESAMPLES).map(&mut resample).collect();
    let whole = estimates(rows.iter().copied(), inputs, mean);
    let estimate = |input: usize, kind: usize| {
        let mut values: Vec<_> =
            resamples.iter().map(|resample| resample[input][kind]).filter(|value| value.is_finite()).collect();
        values.sort_unstable_by(f64::total_cmp);
        Estimate { value: whole[input][kind], interval: [0.025, 0.975].map(|level| quantile(&values, level)) }
    };
    (0..inputs).map(|input| [estimate(input, 0), estimate(input, 1)]).collect()
}
