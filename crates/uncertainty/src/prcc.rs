//! Partial rank correlation coefficients (Marino, Hogue, Ray and Kirschner, Journal of Theoretical Biology 254, 2008).

use crate::Estimate;
use crate::findings::varies;

/// The samples are cut into so many slices by an input, to see whether the measure turns.
const SLICES: usize = 7;
/// A rise or a fall between slices counts if it is this many standard errors. Each input has 21 pairs of slices.
const CLEAR: f64 = 3.5;
const NORMAL_95: f64 = 1.96;

/// Tied values share their ranks. The mean is taken off.
fn ranks(values: &[f64]) -> Vec<f64> {
    let mut order: Vec<usize> = (0..values.len()).collect();
    order.sort_unstable_by(|&a, &b| values[a].total_cmp(&values[b]));
    let mut ranks = vec![0.0; values.len()];
    let mut below = 0;
    for tied in order.chunk_by(|&a, &b| values[a] == values[b]) {
        for &sample in tied {
            ranks[sample] = below as f64 + 0.5 * (tied.len() as f64 - values.len() as f64);
        }
        below += tied.len();
    }
    ranks
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// What is left of a vector after regression on some that are orthogonal to one another.
fn residual(vector: &[f64], basis: &[Vec<f64>]) -> Vec<f64> {
    let mut rest = vector.to_vec();
    for axis in basis {
        let slope = dot(&rest, axis) / dot(axis, axis);
        for (value, part) in rest.iter_mut().zip(axis) {
            *value -= slope * part;
        }
    }
    rest
}

/// For each input, its coefficient and whether the measure turns. Empty if there is nothing to correlate.
pub fn of(inputs: &[Vec<f64>], outputs: &[f64]) -> Vec<(Estimate, bool)> {
    let known: Vec<_> = (0..outputs.len()).filter(|&sample| !outputs[sample].is_nan()).collect();
    if known.len() < inputs.len() + SLICES || !varies(known.iter().map(|&sample| outputs[sample])) {
        return Vec::new();
    }
    let ranked = |values: &[f64]| ranks(&known.iter().map(|&sample| values[sample]).collect::<Vec<_>>());
    let output = ranked(outputs);
    let inputs: Vec<_> = inputs.iter().map(|values| ranked(values)).collect();
    let coefficient = |input: usize| {
        let mut basis = Vec::new();
        for (_, other) in inputs.iter().enumerate().filter(|(other, _)| *other != input) {
            basis.push(residual(other, &basis));
        }
        let own = residual(&inputs[input], &basis);
        let rest = residual(&output, &basis);
        // Where the others explain everything, only rounding is left.
        let is_explained = dot(&rest, &rest) < 1e-20 * dot(&output, &output);
        let value = if is_explained {
            0.0
        } else {
            (dot(&own, &rest) / (dot(&own, &own) * dot(&rest, &rest)).sqrt()).clamp(-1.0, 1.0)
        };
        // Fisher's transform.
        let half = NORMAL_95 / ((known.len() - inputs.len() - 2) as f64).sqrt();
        let interval = [-half, half].map(|side| (value.atanh() + side).tanh());
        (Estimate { value, interval }, !is_explained && turns(&inputs[input], &rest))
    };
    (0..inputs.len()).map(coefficient).collect()
}

fn turns(ranks: &[f64], outputs: &[f64]) -> bool {
    let mut slices = vec![Vec::new(); SLICES];
    for (rank, &output) in ranks.iter().zip(outputs) {
        slices[(((rank / ranks.len() as f64 + 0.5) * SLICES as f64) as usize).min(SLICES - 1)].push(output);
    }
    let mean_and_variance = |slice: &Vec<f64>| {
        let count = slice.len() as f64;
        let mean = slice.iter().sum::<f64>() / count;
        (mean, slice.iter().map(|value| (value - mean).powi(2)).sum::<f64>() / (count - 1.0) / count)
    };
    let means: Vec<_> = slices.iter().map(mean_and_variance).collect();
    let changes = |sign: f64| {
        let mut pairs = (0..SLICES).flat_map(|later| (0..later).map(move |earlier| (earlier, later)));
        pairs.any(|(a, b)| sign * (means[b].0 - means[a].0) > CLEAR * (means[a].1 + means[b].1).sqrt())
    };
    changes(1.0) && changes(-1.0)
}
