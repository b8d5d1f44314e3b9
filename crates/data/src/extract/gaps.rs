//! Periods that have no row, in a table whose times are otherwise evenly spaced.

use super::MOST_PERIODS;
use crate::table::calendar;
use crate::table::parsed::Parsed;
use crate::{TimeUnit, Timeline};

/// Each missing time, with the row that comes after it.
pub fn find(parsed: &Parsed) -> Vec<(usize, f64)> {
    let by_month = matches!(parsed.table.timeline, Timeline::Dates { is_monthly: true, .. });
    if by_month && parsed.period.is_none() {
        return Vec::new();
    }
    let place = |&time: &f64| if by_month { calendar::month_number(time).into() } else { time };
    let places: Vec<f64> = parsed.times().iter().map(place).collect();
    let steps = || places.windows(2).map(|pair| pair[1] - pair[0]);
    let least = steps().fold(f64::INFINITY, f64::min);
    let step = match (parsed.period, parsed.table.timeline) {
        (Some(TimeUnit::Week), Timeline::Dates { .. }) => 7.0,
        (Some(TimeUnit::Week), _) => 1.0,
        _ if 2 * steps().filter(|&step| step == least).count() > places.len() - 1 => least,
        (Some(TimeUnit::Month), _) if least == 1.0 => 1.0,
        _ => return Vec::new(),
    };
    let is_even = least > 0.0 && step.fract() == 0.0 && steps().all(|gap| (gap / step).fract() == 0.0);
    if !is_even || (places[places.len() - 1] - places[0]) / step > (MOST_PERIODS + places.len()) as f64 {
        return Vec::new();
    }
    let mut gaps = Vec::new();
    for (before, gap) in steps().enumerate() {
        for skipped in 1..(gap / step) as usize {
            let place = places[before] + skipped as f64 * step;
            gaps.push((before + 1, if by_month { calendar::month_start(place as i32) } else { place }));
        }
    }
    gaps
}

/// Whether a whole year is missing, which TabNet also does for a year that was not asked for.
pub fn skip_a_year(parsed: &Parsed, gaps: &[(usize, f64)]) -> bool {
    let days = match parsed.table.timeline {
        Timeline::Numbers(unit) => unit.map_or(0.0, TimeUnit::days),
        Timeline::Dates { .. } => 1.0,
    };
    gaps.iter().any(|&(row, _)| (parsed.times()[row] - parsed.times()[row - 1]) * days > 366.0)
}

pub fn fill(parsed: &mut Parsed, gaps: &[(usize, f64)], value: f64) {
    let mut order: Vec<_> = (0..parsed.rows.len()).map(|row| (row, None)).collect();
    order.extend(gaps.iter().map(|&(row, time)| (row, Some(time))));
    order.sort_by_key(|&(row, time)| (row, time.is_none()));
    parsed.keep_rows(&order.iter().map(|(row, _)| *row).collect::<Vec<_>>());
    for (row, (_, time)) in order.into_iter().enumerate() {
        let Some(time) = time else { continue };
        parsed.table.time.values[row] = time;
        parsed.rows[row] = None;
        for column in parsed.table.columns.iter_mut().filter(|column| !column.values.is_empty()) {
            column.values[row] = value;
        }
    }
}
