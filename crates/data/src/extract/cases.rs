//! A list with one row for each case, counted by the day, the week or the month.

use super::across::CASES;
use super::{ExtractError, MOST_PERIODS};
use crate::table::calendar::{self, SUNDAY};
use crate::table::parsed::Parsed;
use crate::{Column, Doubt, TimeUnit, Timeline};

/// Those by which its times can be counted: no finer than they are given.
pub fn units(parsed: &Parsed) -> Vec<TimeUnit> {
    let stated = if let Timeline::Numbers(unit) = parsed.table.timeline { unit } else { None };
    match parsed.period.or(stated) {
        Some(unit @ (TimeUnit::Week | TimeUnit::Month | TimeUnit::Year)) => vec![unit],
        _ => vec![TimeUnit::Day, TimeUnit::Week, TimeUnit::Month],
    }
}

/// Leaves a row for each period from the first case to the last, with or without cases.
pub fn count(parsed: &mut Parsed, unit: TimeUnit) -> Result<(), ExtractError> {
    let units = units(parsed);
    let unit = if unit.days() < units[0].days() { units[0] } else { unit };
    if !units.contains(&unit) {
        return Err(ExtractError::Open(Doubt::Cases { units }));
    }
    let timeline = parsed.table.timeline;
    // Dated periods are known by their first day, and numbered ones by their last: days 1 to 7 are the week up to 7.
    let (width, origin) = match timeline {
        Timeline::Numbers(stated) => (unit.days() / stated.unwrap_or(TimeUnit::Day).days(), 0.0),
        _ if parsed.period == Some(TimeUnit::Week) => (7.0, parsed.times()[0]),
        _ => (unit.days(), f64::from(SUNDAY)),
    };
    let index_of = |time: f64| match (timeline, unit) {
        (Timeline::Numbers(_), _) => (time / width).ceil(),
        (_, TimeUnit::Month) => calendar::month_number(time).into(),
        _ => ((time - origin) / width).floor(),
    };
    let time_of = |index: f64| match (timeline, unit) {
        (Timeline::Dates { .. }, TimeUnit::Month) => calendar::month_start(index as i32),
        _ => origin + index * width,
    };
    let first = index_of(parsed.times()[0]);
    let periods = index_of(parsed.times()[parsed.rows.len() - 1]) - first + 1.0;
    if periods.is_nan() || periods > MOST_PERIODS as f64 {
        return Err(ExtractError::TooManyPeriods);
    }
    let mut counts = vec![0.0; periods as usize];
    let mut lines = vec![0; counts.len()];
    for (&time, &line) in parsed.times().iter().zip(&parsed.table.lines) {
        let period = (index_of(time) - first) as usize;
        counts[period] += 1.0;
        lines[period] = line;
    }

    let table = &mut parsed.table;
    table.time.values = (0..counts.len()).map(|period| time_of(first + period as f64)).collect();
    if let Timeline::Dates { is_monthly, .. } = &mut table.timeline {
        *is_monthly = unit == TimeUnit::Month;
        parsed.period = Some(unit);
    }
    table.lines = lines;
    table.row_count = counts.len();
    parsed.rows = vec![None; counts.len()];
    parsed.columns = vec![0];
    table.columns = vec![Column { name: CASES.to_owned(), values: counts, ..Column::default() }];
    Ok(())
}

/// Whether most of the counted periods are one long silence, as after a date of birth typed for one of onset.
pub fn has_a_stray(parsed: &Parsed) -> bool {
    const LONG: usize = 30;
    let counts = &parsed.table.columns[0].values;
    counts.split(|count| *count > 0.0).any(|silence| silence.len() > LONG.max(counts.len() / 2))
}
