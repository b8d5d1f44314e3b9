//! Running totals and new counts, each from the other.

/// Corrections may lower a running total at so many of its rows, and by so much of it in all.
const CORRECTIONS: f64 = 0.05;

/// Whether the values could be a running total.
pub fn is_rising(values: &[f64]) -> bool {
    let known = || values.iter().filter(|value| !value.is_nan());
    let changes = || known().zip(known().skip(1)).map(|(before, after)| after - before);
    let falls = || changes().filter(|change| *change < 0.0);
    let rise: f64 = changes().sum();
    changes().filter(|change| *change > 0.0).count() >= 2
        && falls().count() as f64 <= CORRECTIONS * values.len() as f64
        && -falls().sum::<f64>() <= CORRECTIONS * rise
}

/// The first has no rise that can be known, unless the total is still 0 there.
pub fn to_new(totals: &mut [f64]) {
    for row in (1..totals.len()).rev() {
        totals[row] -= totals[row - 1];
    }
    if let Some(first) = totals.first_mut().filter(|first| **first != 0.0) {
        *first = f64::NAN;
    }
}

/// After a count that is not known, neither is the total.
pub fn to_total(counts: &mut [f64]) {
    let first = counts.iter().position(|count| !count.is_nan()).unwrap_or(counts.len());
    for row in first + 1..counts.len() {
        counts[row] += counts[row - 1];
    }
}
