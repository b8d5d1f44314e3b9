//! A band round a fitted curve: at each time, the least and the most that it can be within the confidence region.
//!
//! The curve's own value is profiled at a few times, and the band is the envelope of all the fits that any profile
//! found within the region (Kreutz, Raue and Timmer, BMC Systems Biology 6, 2012).

use limiar_core::Solution;
use serde::{Deserialize, Serialize};

use super::problem::Problem;
use super::region::Region;
use super::symmetric::dot;
use super::target::{Subject, Target};
use crate::Measured;

const POINTS: usize = 160;
/// Times at which the curve is always profiled, as shares of the band's points.
const SPREAD: [f64; 7] = [0.0, 0.15, 0.3, 0.45, 0.6, 0.8, 1.0];
/// More are added until the band has this share of its width at every time, or there are so many.
const FULL_WIDTH: f64 = 0.992;
const MOST_ANCHORS: usize = 32;
const NUDGE: f64 = 1e-4;
const MOST_ANCHORED_SERIES: usize = 4;
/// Below this share of the largest point, a difference cannot be seen.
const UNSEEN: f64 = 1e-3;

/// It is 95% sure to hold the true curve at each time. The data scatter more widely.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Band {
    pub column: String,
    pub times: Vec<f64>,
    /// As [`Measured::starts`].
    pub starts: Vec<f64>,
    /// All three are NaN where some run does not reach.
    pub fitted: Vec<f64>,
    pub low: Vec<f64>,
    pub high: Vec<f64>,
}

impl Measured {
    /// The starts and the times at which to draw its curve up to `until`. Counts have those of their rows, and go on
    /// with the usual width of a row.
    pub fn curve_times(&self, until: f64, most: usize) -> (Vec<f64>, Vec<f64>) {
        if self.measure.counted().is_none() {
            return (Vec::new(), (0..=most).map(|index| until * index as f64 / most as f64).collect());
        }
        let Self { mut starts, mut times, .. } = self.thinned(most);
        let mut widths: Vec<_> = times.iter().zip(&starts).map(|(time, start)| time - start).collect();
        widths.sort_by(f64::total_cmp);
        let (width, last) = (widths[widths.len() / 2], times[times.len() - 1]);
        let stride = width * ((until - last) / (width * most as f64)).ceil().max(1.0);
        for time in (1..=most).map(|count| last + count as f64 * stride).take_while(|time| *time <= until) {
            starts.push(time - width);
            times.push(time);
        }
        (starts, times)
    }
}

impl Band {
    pub(super) fn empty(series: &Measured, until: f64) -> Self {
        let (starts, times) = series.curve_times(until, POINTS);
        Self { column: series.column.clone(), times, starts, fitted: Vec::new(), low: Vec::new(), high: Vec::new() }
    }

    /// The times at which to profile the curves. The problem's runs must reach the end of the bands.
    pub(super) fn anchors(bands: &[Self], problem: &Problem, region: &Region) -> Vec<Target> {
        let mut targets = Vec::new();
        for (series, band) in bands.iter().enumerate().take(MOST_ANCHORED_SERIES) {
            let peak = problem.series[series].values.iter().fold(0.0, |peak: f64, value| peak.max(value.abs()));
            let unit =
                if problem.series[series].values.iter().any(|value| *value < 0.0) { peak } else { UNSEEN * peak };
            let mut indices = SPREAD.map(|share| (share * (band.times.len() - 1) as f64).round() as usize).to_vec();
            indices.dedup();
            fill_gaps(&mut indices, &band.gradients(series, problem, region).unwrap_or_default(), region);
            for index in indices {
                let start = band.starts.get(index).copied().unwrap_or(0.0);
                let subject = Subject::Curve { series, start, time: band.times[index] };
                targets.push(Target { subject, unit: if unit > 0.0 { unit } else { 1.0 } });
            }
        }
        targets
    }

    fn curve(&self, series: usize, problem: &Problem, values: &[f64], solution: &Solution) -> Vec<f64> {
        let reporting = problem.reporting(series, values);
        let curve = problem.series[series].measure.values(solution, &self.starts, &self.times);
        curve.into_iter().map(|value| value * reporting).collect()
    }

    /// How the curve at each time moves with the search's coordinates, at the best fit.
    fn gradients(&self, series: usize, problem: &Problem, region: &Region) -> Option<Vec<Vec<f64>>> {
        let curve_at = |point: &[f64]| {
            let values = problem.values(point);
            Some(self.curve(series, problem, &values, &problem.run(&values)?))
        };
        let here = curve_at(&region.point)?;
        let mut gradients = vec![Vec::new(); here.len()];
        for (index, unknown) in problem.unknowns.iter().enumerate() {
            let step = if region.point[index] + NUDGE > unknown.search_bounds()[1] { -NUDGE } else { NUDGE };
            let mut moved = region.point.clone();
            moved[index] += step;
            for ((gradient, there), here) in gradients.iter_mut().zip(curve_at(&moved)?).zip(&here) {
                gradient.push((there - here) / step);
            }
        }
        Some(gradients)
    }

    /// Widens the bands to hold the curves at these values. The first values are the fitted ones.
    pub(super) fn widen(bands: &mut [Self], problem: &Problem, values: &[f64]) {
        let Some(solution) = problem.run(values) else { return };
        for (index, band) in bands.iter_mut().enumerate() {
            let curve = band.curve(index, problem, values, &solution);
            if band.fitted.is_empty() {
                (band.fitted, band.low, band.high) = (curve.clone(), curve.clone(), curve.clone());
            }
            for ((low, high), value) in band.low.iter_mut().zip(&mut band.high).zip(curve) {
                let is_known = value.is_finite() && low.is_finite();
                (*low, *high) = if is_known { (low.min(value), high.max(value)) } else { (f64::NAN, f64::NAN) };
            }
        }
    }
}

/// The fit that pushes the curve furthest at one time does less at others, and least across a peak, where the curve
/// passes from depending on one value to another. Each new anchor goes where, linearised, the others leave the most out.
fn fill_gaps(anchors: &mut Vec<usize>, gradients: &[Vec<f64>], region: &Region) {
    let extremes: Vec<_> = gradients.iter().map(|gradient| region.linear_extreme(gradient)).collect();
    let widths: Vec<_> = gradients.iter().zip(&extremes).map(|(gradient, extreme)| dot(gradient, extreme)).collect();
    let least_seen = UNSEEN * widths.iter().fold(0.0, |widest: f64, &width| widest.max(width));
    while anchors.len() < MOST_ANCHORS {
        let share_at = |time: usize| {
            let reach = |&anchor: &usize| dot(&gradients[time], &extremes[anchor]).abs();
            (time, anchors.iter().map(reach).fold(0.0, f64::max) / widths[time])
        };
        let shares = (0..widths.len()).filter(|&time| widths[time] > least_seen).map(share_at);
        match shares.min_by(|a, b| a.1.total_cmp(&b.1)) {
            Some((time, share)) if share < FULL_WIDTH => anchors.push(time),
            _ => return,
        }
    }
}
