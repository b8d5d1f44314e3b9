//! A band round a fitted curve: at each time, the least and the most that it can be within the confidence region.
//!
//! The curve's own value is profiled at a few times, and the band is the envelope of all the fits that any profile
//! found within the region (Kreutz, Raue and Timmer, BMC Systems Biology 6, 2012).

use serde::{Deserialize, Serialize};

use super::problem::Problem;
use super::target::{Subject, Target};
use crate::Measured;

const POINTS: usize = 160;
/// The times at which the curve is profiled, as shares of the band's points.
const ANCHORS: [f64; 12] = [0.0, 0.08, 0.16, 0.23, 0.3, 0.36, 0.42, 0.49, 0.57, 0.67, 0.8, 1.0];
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

    pub(super) fn anchors(bands: &[Self], problem: &Problem) -> Vec<Target> {
        let mut targets = Vec::new();
        for (series, band) in bands.iter().enumerate().take(MOST_ANCHORED_SERIES) {
            let peak = problem.series[series].values.iter().fold(0.0, |peak: f64, value| peak.max(value.abs()));
            let unit =
                if problem.series[series].values.iter().any(|value| *value < 0.0) { peak } else { UNSEEN * peak };
            let mut indices = ANCHORS.map(|share| (share * (band.times.len() - 1) as f64).round() as usize).to_vec();
            indices.dedup();
            for index in indices {
                let start = band.starts.get(index).copied().unwrap_or(0.0);
                let subject = Subject::Curve { series, start, time: band.times[index] };
                targets.push(Target { subject, unit: if unit > 0.0 { unit } else { 1.0 } });
            }
        }
        targets
    }

    /// Widens the bands to hold the curves at these values. The first values are the fitted ones.
    pub(super) fn widen(bands: &mut [Self], problem: &Problem, values: &[f64]) {
        let Some(solution) = problem.run(values) else { return };
        for (index, band) in bands.iter_mut().enumerate() {
            let mut curve = problem.series[index].measure.values(&solution, &band.starts, &band.times);
            curve.iter_mut().for_each(|value| *value *= problem.reporting(index, values));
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
