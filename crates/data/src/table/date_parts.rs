//! A date that is spread over several columns: a year with a week, a month, or a month and a day.

use super::grid::Row;
use super::{cell, names, periods};
use crate::TimeUnit;

#[derive(Clone, Copy)]
pub struct DateParts {
    pub year: usize,
    /// The column of the week or the month, as `unit` says.
    pub within: usize,
    pub unit: TimeUnit,
    pub day: Option<usize>,
}

impl DateParts {
    pub fn find(names: &[String], sample: &[Row]) -> Option<Self> {
        let holds = |column: usize, test: &dyn Fn(&str) -> bool| {
            let cells = sample.iter().map(|row| row.cell(column)).filter(|cell| !cell::is_missing(cell));
            2 * cells.clone().filter(|cell| test(cell)).count() > cells.count()
        };
        let find = |is_named: fn(&str) -> bool, test: &dyn Fn(&str) -> bool| {
            (0..names.len()).find(|&column| is_named(&names[column]) && holds(column, test))
        };
        let is_week = |cell: &str| {
            periods::ordinal(cell, 53).is_some() || periods::week_label(cell).is_some_and(|it| it.year.is_none())
        };
        let week = find(names::is_week, &is_week);
        let month = find(names::is_month, &|cell| periods::ordinal(cell, 12).or(periods::month_name(cell)).is_some());
        let day = find(|name| names::unit(name) == Some(TimeUnit::Day), &|cell| periods::ordinal(cell, 31).is_some());
        // Beside a month, weeks that stay below 6 may be counted within it.
        let is_of_the_year = |&week: &usize| {
            let is_late = |row: &Row| periods::ordinal(row.cell(week), 5).is_none();
            month.is_none() || sample.iter().any(is_late)
        };
        let (within, unit, day) = match (week.filter(is_of_the_year), month, day) {
            (_, Some(month), Some(day)) => (month, TimeUnit::Month, Some(day)),
            (Some(week), ..) => (week, TimeUnit::Week, None),
            (_, month, _) => (month?, TimeUnit::Month, None),
        };
        let is_year =
            |&column: &usize| names::is_year(&names[column]) && holds(column, &|cell| periods::year(cell).is_some());
        let year = (0..names.len()).filter(is_year).min_by_key(|column| column.abs_diff(within))?;
        Some(Self { year, within, unit, day })
    }

    pub fn columns(self) -> impl Iterator<Item = usize> {
        [self.year, self.within].into_iter().chain(self.day)
    }
}
