//! A column of dates, as days since 1970. The order of day and month comes from the column as a whole.

use super::stamp::{self, Form, Stamp};
use super::{Body, calendar, cell, names};
use crate::note::note;
use crate::{Column, Place, Question, Reading, Remark};

/// Spreadsheets count days from 30 December 1899.
const SERIAL_OF_1970: f64 = 25_569.0;
/// From 1927 to 2119.
const PLAUSIBLE_SERIALS: std::ops::Range<f64> = 10_000.0..80_000.0;

/// Whether cells that could be numbers, such as 20240131 or 03.04, are dates.
pub fn are_disguised(body: &Body, column: usize, name: &str) -> bool {
    let mut cells = body.rows().map(|row| row.cell(column));
    cells.clone().all(|cell| Stamp::read(cell).is_some())
        && (names::is_date(name) || cells.any(|cell| cell.len() == 8 || cell.starts_with('0')))
}

/// Turns a spreadsheet's serial numbers into dates. False if they are none.
pub fn decode_serials(column: &mut Column, body: &Body, index: usize) -> bool {
    let are_serials = names::is_date(&column.name) && column.values.iter().all(|it| PLAUSIBLE_SERIALS.contains(it));
    if are_serials {
        column.values.iter_mut().for_each(|serial| *serial -= SERIAL_OF_1970);
        note(&mut column.notes, Remark::SerialDates, || body.row(0).place_of(index));
    }
    are_serials
}

/// Asks about the first time that could not be read, unless such are to be left out.
pub fn ask_about_unread(read: &mut Column, body: &Body, column: usize, reading: &Reading) {
    for index in (0..body.len()).filter(|&index| read.values[index].is_nan()) {
        let place = || body.row(index).place_of(column);
        match reading.skips_unreadable {
            true => note(&mut read.notes, Remark::Unreadable, place),
            false => _ = read.question.get_or_insert_with(|| Question::Unreadable(place())),
        }
    }
}

/// Also tells whether the dates have years.
pub fn read(body: &Body, column: usize, name: &str, reading: &Reading) -> (Column, bool) {
    let mut read = Column { name: name.to_owned(), ..Column::default() };
    let place = |index: usize| body.row(index).place_of(column);
    let mut stamps: Vec<_> = body.rows().map(|row| Stamp::read(row.cell(column))).collect();
    read.question = settle_order(&mut stamps, reading).map(|index| Question::DateOrder(place(index)));
    settle_day_or_year(&mut stamps);

    let has_years = stamps.iter().flatten().any(|stamp| stamp.year.is_some());
    if has_years {
        read.values = stamps.iter().map(|stamp| stamp.and_then(|it| days(it, it.year?)).unwrap_or(f64::NAN)).collect();
    } else {
        note(&mut read.notes, Remark::NoYear, Place::default);
        let has_leap_day = stamps.iter().flatten().any(|stamp| (stamp.month, stamp.day) == (2, 29));
        let is_leap = reading.leap_year.or(has_leap_day.then_some(true));
        read.values = without_years(&stamps, is_leap == Some(true));
        // Whole months are counted as months, so their lengths matter little.
        if is_leap.is_none() && stamps.iter().flatten().any(|stamp| stamp.day != 1) {
            let shifts: Vec<_> = without_years(&stamps, true).iter().zip(&read.values).map(|(a, b)| a - b).collect();
            let moved = shifts.iter().position(|shift| (shift - shifts[0]).abs() > 0.5);
            read.question = read.question.or(moved.map(|index| Question::LeapYear(place(index))));
        }
    }
    ask_about_unread(&mut read, body, column, reading);
    // The time of day may stand in the next column.
    let clock_of = |index: usize| stamp::clock(body.row(index).cell(column + 1));
    if (0..body.len()).all(|index| clock_of(index).is_some() || cell::is_missing(body.row(index).cell(column + 1))) {
        read.values.iter_mut().enumerate().for_each(|(index, value)| *value += clock_of(index).unwrap_or(0.0));
    }
    (read, has_years)
}

fn days(stamp: Stamp, year: i32) -> Option<f64> {
    let Stamp { month, day, clock, .. } = stamp;
    calendar::exists(year, month, day).then(|| f64::from(calendar::day_number(year, month, day)) + clock)
}

/// Returns the first date that is in doubt, if nothing tells the order.
fn settle_order(stamps: &mut [Option<Stamp>], reading: &Reading) -> Option<usize> {
    let either = |stamp: &Option<Stamp>| stamp.filter(|stamp| stamp.form == Form::EitherOrder);
    let proven = stamps.iter().filter_map(either).find(|stamp| stamp.day.max(stamp.month) > 12);
    let day_first = reading.day_first.or(proven.map(|stamp| stamp.day > 12));
    if day_first == Some(false) {
        for stamp in stamps.iter_mut().flatten().filter(|stamp| stamp.form == Form::EitherOrder) {
            (stamp.day, stamp.month) = (stamp.month, stamp.day);
        }
    }
    let is_in_doubt = |stamp: &Option<Stamp>| either(stamp).is_some_and(|stamp| stamp.day != stamp.month);
    stamps.iter().position(is_in_doubt).filter(|_| day_first.is_none())
}

/// Jan-20, Jan-21, Jan-22 are days; Jan-20, Feb-20 are months.
fn settle_day_or_year(stamps: &mut [Option<Stamp>]) {
    let open = || stamps.iter().flatten().filter(|stamp| stamp.form == Form::DayOrYear);
    let are_days = open().zip(open().skip(1)).any(|(a, b)| a.month == b.month && a.day != b.day)
        && open().all(|stamp| (1..=31).contains(&stamp.day));
    for stamp in stamps.iter_mut().flatten().filter(|stamp| !are_days && stamp.form == Form::DayOrYear) {
        (stamp.year, stamp.day) = (Some(stamp::full_year(stamp.day)), 1);
    }
}

/// Lays the dates in years of our choosing, turning the year where the months start again.
fn without_years(stamps: &[Option<Stamp>], is_leap: bool) -> Vec<f64> {
    let (mut turns, mut last_month) = (0, None);
    let turn = |stamp: &Option<Stamp>| {
        let month = stamp.map(|stamp| stamp.month)?;
        turns += match month - last_month.replace(month).unwrap_or(month) {
            ..-6 => 1,
            10.. => -1,
            _ => 0,
        };
        turns = turns.clamp(-1000, 1000);
        Some((turns, month))
    };
    let months: Vec<_> = stamps.iter().map(turn).collect();
    let first_february = months.iter().flatten().min().map_or(0, |&(turns, month)| turns + i32::from(month > 2));
    let base = if is_leap { 2004 } else { 2002 } - first_february;
    let value = |(stamp, month): (&Option<Stamp>, Option<(i32, i32)>)| days((*stamp)?, base + month?.0);
    stamps.iter().zip(months).map(|pair| value(pair).unwrap_or(f64::NAN)).collect()
}
