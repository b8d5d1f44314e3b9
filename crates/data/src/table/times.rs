//! The column of times: numbers, dates, weeks, or the parts of a date in several columns.

use super::layout::Layout;
use super::numbers::{self, Survey};
use super::periods::{self, Period};
use super::{Body, calendar, dates, names, weeks};
use crate::{Column, Reading, TimeUnit, Timeline};

/// What is known of the times from outside their column.
#[derive(Clone, Copy, Default)]
pub struct Context {
    /// The year that a title gives.
    pub year: Option<i32>,
    /// Whether 202409 is a week or a month.
    pub period: Option<TimeUnit>,
}

pub struct Times {
    pub column: Column,
    pub timeline: Timeline,
    /// What a row stands for, where the table names weeks, months or years of the calendar.
    pub period: Option<TimeUnit>,
}

pub fn read(body: &Body, layout: &Layout, surveys: &mut [Survey], reading: &Reading, context: Context) -> Times {
    let (index, name) = (layout.time, &layout.names[layout.time]);
    if let Some(mut times) = of_periods(body, layout, context) {
        surveys[index] = Survey::default();
        dates::ask_about_unread(&mut times.column, body, index, reading);
        return times;
    }
    if !surveys[index].holds_numbers() || dates::are_disguised(body, index, name) {
        // The dot in 03.04 says nothing of the decimal mark.
        surveys[index] = Survey::default();
        let (column, has_years) = dates::read(body, index, name, reading);
        return dated(column, has_years, None);
    }
    let mut column = numbers::read(body, index, name, surveys, reading);
    if dates::decode_serials(&mut column, body, index) {
        return dated(column, true, None);
    }
    let unit = names::unit(&layout.time_units).or(names::unit(name));
    let is_year = |time: &f64| time.is_nan() || (1800.0..2200.0).contains(time);
    let is_on_calendar = match unit {
        Some(TimeUnit::Week) => weeks::past_the_new_year(&mut column.values),
        Some(TimeUnit::Year) => column.values.iter().all(is_year),
        _ => false,
    };
    Times { column, timeline: Timeline::Numbers(unit), period: unit.filter(|_| is_on_calendar) }
}

fn dated(column: Column, has_years: bool, period: Option<TimeUnit>) -> Times {
    let known = || column.values.iter().filter(|days| !days.is_nan());
    let day_of = |days: f64| (days.fract() == 0.0).then(|| calendar::civil(days as i32)[2]);
    let all_on = |day: Option<i32>, later: f64| day.is_some() && known().all(|days| day_of(days + later) == day);
    let is_monthly = period != Some(TimeUnit::Week)
        && (all_on(known().next().and_then(|&days| day_of(days)), 0.0) || all_on(Some(1), 1.0));
    let period = period.or((is_monthly && all_on(Some(1), 0.0)).then_some(TimeUnit::Month));
    Times { column, timeline: Timeline::Dates { has_years, is_monthly }, period }
}

/// The column as `read` takes it, if that takes most of its cells.
fn mostly(body: &Body, column: usize, read: &dyn Fn(&str) -> Option<Period>) -> Option<Vec<Option<Period>>> {
    const SAMPLE: usize = 50;
    let cells = || body.rows().map(|row| read(row.cell(column)));
    (2 * cells().take(SAMPLE).flatten().count() > body.len().min(SAMPLE)).then(|| cells().collect())
}

fn of_periods(body: &Body, layout: &Layout, context: Context) -> Option<Times> {
    let (index, name) = (layout.time, &layout.names[layout.time]);
    let month = |cell: &str| Some(Period { year: None, number: periods::month_name(cell)? });
    if let Some(parts) = layout.date_parts {
        return Some(of_parts(body, layout, parts));
    }
    let in_year = |mut periods: Vec<Option<Period>>, year: Option<i32>| {
        periods.iter_mut().flatten().for_each(|period| period.year = period.year.or(year));
        periods
    };
    if let Some(labels) = mostly(body, index, &periods::week_label) {
        let mut numbers: Vec<_> = labels.iter().map(|week| week.map_or(f64::NAN, |it| it.number.into())).collect();
        let has_years = labels.iter().flatten().any(|week| week.year.is_some());
        if has_years || (!weeks::past_the_new_year(&mut numbers) && context.year.is_some()) {
            return Some(of_weeks(name, &in_year(labels, context.year), body.row(0).cell(index).contains('W')));
        }
        return Some(numbered(name, numbers, TimeUnit::Week));
    }
    if let Some(months) = context.year.and_then(|_| mostly(body, index, &month)) {
        let months = in_year(months, context.year);
        return months.iter().flatten().is_sorted_by_key(|month| month.number).then(|| of_months(name, &months));
    }
    let codes = mostly(body, index, &periods::code)?;
    match period_of_codes(&codes, name, body.row(0).cell(index)).or(context.period)? {
        TimeUnit::Week => Some(of_weeks(name, &codes, false)),
        TimeUnit::Month => Some(of_months(name, &codes)),
        TimeUnit::Year => {
            let years = codes.iter().map(|code| code.and_then(|code| code.year).map_or(f64::NAN, f64::from));
            Some(numbered(name, years.collect(), TimeUnit::Year))
        }
        _ => None,
    }
}

/// What codes such as 2021-09 count, by their column's name or else by how high they go.
fn period_of_codes(codes: &[Option<Period>], name: &str, first: &str) -> Option<TimeUnit> {
    let known = || codes.iter().flatten();
    let is_season = |code: &Period| code.year.is_some_and(|year| (year + 1) % 100 == code.number);
    let could_be_a_number = !first.contains(['-', '/', '_']);
    let turns_at_12 =
        || known().zip(known().skip(1)).any(|(a, b)| a.number.abs_diff(b.number) == 11 && a.year != b.year);
    if names::is_month(name) {
        Some(TimeUnit::Month)
    } else if names::is_week(name) {
        Some(TimeUnit::Week)
    } else if first.contains('.') || (could_be_a_number && names::timeliness(name) == names::Timeliness::Time) {
        None
    } else if !could_be_a_number && known().all(is_season) && codes.len() > 1 {
        Some(TimeUnit::Year)
    } else if known().any(|code| code.number > 12) && !is_a_slip(codes) {
        Some(TimeUnit::Week)
    } else {
        (could_be_a_number && turns_at_12()).then_some(TimeUnit::Month)
    }
}

/// Whether the numbers past 12 are mistyped months: some year has all twelve, and the next goes on without a 13th.
fn is_a_slip(codes: &[Option<Period>]) -> bool {
    let known = || codes.iter().flatten();
    known().zip(known().skip(1)).any(|(a, b)| (a.number, b.number) == (12, 1) && a.year.map(|year| year + 1) == b.year)
}

fn of_parts(body: &Body, layout: &Layout, parts: super::date_parts::DateParts) -> Times {
    let columns = parts.columns().map(|column| layout.names[column].as_str());
    let name = columns.collect::<Vec<_>>().join(" + ");
    let mut last_year = None;
    let period = |row: super::Row| {
        // A year that heads a block of rows is often written once.
        if !row.cell(parts.year).is_empty() {
            last_year = periods::year(row.cell(parts.year));
        }
        let cell = row.cell(parts.within);
        let number = match parts.unit {
            TimeUnit::Week => periods::ordinal(cell, 53).or_else(|| Some(periods::week_label(cell)?.number)),
            _ => periods::ordinal(cell, 12).or_else(|| periods::month_name(cell)),
        };
        Some(Period { year: Some(last_year?), number: number? })
    };
    let periods: Vec<_> = body.rows().map(period).collect();
    let Some(day) = parts.day else {
        return if parts.unit == TimeUnit::Week {
            of_weeks(&name, &periods, false)
        } else {
            of_months(&name, &periods)
        };
    };
    let days = periods.iter().zip(body.rows()).map(|(month, row)| day_in(*month, periods::ordinal(row.cell(day), 31)));
    dated(named(&name, days.collect()), true, None)
}

fn day_in(month: Option<Period>, day: Option<i32>) -> f64 {
    match (month, day) {
        (Some(Period { year: Some(year), number }), Some(day)) if calendar::exists(year, number, day) => {
            calendar::day_number(year, number, day).into()
        }
        _ => f64::NAN,
    }
}

fn named(name: &str, values: Vec<f64>) -> Column {
    Column { name: name.to_owned(), values, ..Column::default() }
}

fn numbered(name: &str, values: Vec<f64>, unit: TimeUnit) -> Times {
    Times { column: named(name, values), timeline: Timeline::Numbers(Some(unit)), period: Some(unit) }
}

fn of_weeks(name: &str, weeks: &[Option<Period>], says_iso: bool) -> Times {
    dated(named(name, weeks::first_days(weeks, says_iso)), true, Some(TimeUnit::Week))
}

fn of_months(name: &str, months: &[Option<Period>]) -> Times {
    dated(named(name, months.iter().map(|&month| day_in(month, Some(1))).collect()), true, Some(TimeUnit::Month))
}
