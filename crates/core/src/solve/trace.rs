//! Chooses the points at which to draw a run.

use super::solution::Place;
use super::{Samples, Solution, larger, smaller};
use crate::model::Quantity;

/// With so many points in a step, a peak is missed by less than a thousandth of its height.
const POINTS_AT_A_PEAK: usize = 6;
/// A run with more steps than would fit in this many points gets them only at its peaks.
const USUAL_POINTS: usize = 3000;
const MOST_PEAKS: usize = 20_000;
/// Below this share of a series' value, a turn is a ripple that no plot could show.
const FAINTEST_TURN: f64 = 1e-5;
/// Points miss a peak by an eighth of their second difference at most. Below this share of a series' range, that is a
/// quarter of a pixel in a thousand.
const FAINTEST_TURN_OF_RANGE: f64 = 2e-3;

impl Solution {
    /// Points to draw from `from` to `to`: at least `resolution` of them, enough that no peak is lost, and two at
    /// each jump.
    pub fn trace(&self, quantities: &[Quantity], from: f64, to: f64, resolution: usize) -> Samples {
        let (from, first) = self.place(from, 0);
        let (to, last) = self.place(to.max(from), 0);
        let least_per_step = (USUAL_POINTS / (last - first + 1)).clamp(1, POINTS_AT_A_PEAK);
        let mut places = Vec::with_capacity(resolution + (last - first + 1) * (1 + least_per_step));
        let breaks =
            self.breaks.get_or_init(|| (1..self.history.len()).map(|next| self.breaks_after(next - 1)).collect());
        for index in first..=last {
            let segment = self.history.segment(index);
            let start = larger(segment.span.start, from);
            let end = larger(smaller(segment.span.start + segment.span.width, to), start);
            let points = (end - start) / (to - from) * resolution as f64;
            if end > start && points <= 1.0 && least_per_step == 1 {
                places.push((start, index));
            } else if end > start {
                let count = (points.ceil() as usize).max(least_per_step);
                places.extend(divide(start, end, count).map(|time| (time, index)));
            }
            if index == last || breaks.get(index) == Some(&true) {
                places.push((end, index));
            }
        }
        let samples = self.read(quantities, &places);
        if least_per_step == POINTS_AT_A_PEAK { samples } else { self.with_peaks(quantities, &places, samples) }
    }

    /// Adds points on both sides of each one at which some series turns.
    fn with_peaks(&self, quantities: &[Quantity], places: &[Place], coarse: Samples) -> Samples {
        let mut turns = vec![false; places.len()];
        for series in &coarse.values {
            let lowest = series.iter().copied().fold(f64::INFINITY, smaller);
            let range = series.iter().copied().fold(f64::NEG_INFINITY, larger) - lowest;
            for (turns, y) in turns[1..].iter_mut().zip(series.windows(3)) {
                let (before, after) = (y[1] - y[0], y[2] - y[1]);
                if before * after < 0.0 {
                    // On a logarithmic axis, it is the value that sets the scale.
                    let faintest =
                        larger(FAINTEST_TURN * y[1].abs(), FAINTEST_TURN_OF_RANGE * smaller(range, y[1].abs()));
                    *turns |= (before - after).abs() > faintest;
                }
            }
        }
        let gaps: Vec<_> = (0..places.len() - 1).filter(|&at| turns[at] || turns[at + 1]).take(MOST_PEAKS).collect();
        let within = |&at: &usize| {
            let (start, index) = places[at];
            divide(start, larger(start, places[at + 1].0), POINTS_AT_A_PEAK).skip(1).map(move |time| (time, index))
        };
        let fine = self.read(quantities, &gaps.iter().flat_map(within).collect::<Vec<_>>());
        let merge = |coarse: &[f64], fine: &[f64]| {
            let (mut merged, mut done) = (Vec::with_capacity(coarse.len() + fine.len()), 0);
            for (&gap, added) in gaps.iter().zip(fine.as_chunks::<{ POINTS_AT_A_PEAK - 1 }>().0) {
                merged.extend_from_slice(&coarse[done..=gap]);
                merged.extend_from_slice(added);
                done = gap + 1;
            }
            merged.extend_from_slice(&coarse[done..]);
            merged
        };
        let values = coarse.values.iter().zip(&fine.values).map(|(coarse, fine)| merge(coarse, fine)).collect();
        Samples { times: merge(&coarse.times, &fine.times), values }
    }

    fn breaks_after(&self, index: usize) -> bool {
        let (this, next) = (self.history.segment(index), self.history.segment(index + 1));
        let may_jump = self.jump_times.binary_search_by(|time| time.total_cmp(&next.span.start)).is_ok();
        may_jump || this.polynomials.iter().zip(next.polynomials).any(|(before, after)| before[1] != after[0])
    }
}

/// So many evenly spaced times from `start`, short of `end`.
fn divide(start: f64, end: f64, count: usize) -> impl Iterator<Item = f64> {
    (0..count).map(move |point| start + (end - start) * point as f64 / count as f64)
}
