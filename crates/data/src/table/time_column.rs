//! Which column holds the time.

use super::cell::{self, Numeral};
use super::grid::Row;
use super::names::{self, Timeliness};
use super::periods;
use super::stamp::Stamp;
use crate::{DataError, DecimalMark, Question, Reading};

/// The column, whether more than its position speaks for it, and the question if it is only a guess.
pub fn find(
    names: &[String],
    is_unnamed: &dyn Fn(usize) -> bool,
    valued: &[usize],
    sample: &[Row],
    reading: &Reading,
) -> Result<(usize, bool, Option<Question>), DataError> {
    if let Some(name) = &reading.time {
        let unknown = || DataError::UnknownColumn { name: name.clone(), columns: names.to_vec() };
        return Ok((super::position(names.iter().map(String::as_str), name).ok_or_else(unknown)?, true, None));
    }
    let merit = |column: usize| {
        let is_date = |row: &&Row| cell::is_value(row.cell(column)) && !cell::is_number(row.cell(column));
        let (has_dates, name) =
            (2 * sample.iter().filter(is_date).count() > sample.len(), names::timeliness(&names[column]));
        // R and pandas number the rows in a first column with no name.
        (name == Timeliness::Time, has_dates, name, !is_unnamed(column) || valued.len() < 3)
    };
    let best = valued.iter().map(|&column| merit(column)).max().ok_or(DataError::NoTable)?;
    let tied: Vec<_> = valued.iter().copied().filter(|&column| merit(column) == best).collect();
    // Weeks that carry their year need no column of years beside them.
    let is_coded = |&column: &usize| {
        let has_year = |row: &Row| periods::code(row.cell(column)).is_some();
        (names::is_week(&names[column]) || names::is_month(&names[column])) && sample.iter().all(has_year)
    };
    let is_years = tied.iter().all(|column| names::is_year(&names[*column]) || is_coded(column));
    if let ([coded], true) = (&valued.iter().copied().filter(is_coded).collect::<Vec<_>>()[..], is_years && !best.1) {
        return Ok((*coded, true, None));
    }
    let is_named = best.1 || best.2 > Timeliness::No;
    let is_called_time = |&column: &usize| names::timeliness(&names[column]) >= Timeliness::Calendar;
    if let Some((column, row)) = (0..names.len()).find(is_called_time).zip(sample.first()).filter(|_| !is_named) {
        return Err(DataError::NotTimes { column: names[column].clone(), place: row.place_of(column) });
    }
    let is_in_order = |column: usize| is_in_order(sample, column);
    let is_doubtful =
        if is_named { tied.len() > 1 } else { !is_in_order(tied[0]) && tied.iter().any(|&column| is_in_order(column)) };
    let candidates = tied.iter().map(|&column| names[column].clone()).collect();
    Ok((tied[0], is_named, is_doubtful.then_some(Question::TimeColumn { candidates })))
}

pub fn is_in_order(sample: &[Row], column: usize) -> bool {
    let numbers = sample.iter().filter_map(|row| Numeral::read(row.cell(column)));
    let numbers: Vec<_> = numbers.map(|number| number.value(DecimalMark::Point)).collect();
    numbers.is_sorted() || numbers.iter().rev().is_sorted()
}

/// Whether the column gives the time by itself: it is called so, or has dates with their years.
pub fn is_whole(names: &[String], column: usize, sample: &[Row]) -> bool {
    let has_year = |row: &Row| Stamp::read(row.cell(column)).is_some_and(|stamp| stamp.year.is_some());
    names::timeliness(&names[column]) == Timeliness::Time || sample.iter().any(has_year)
}
