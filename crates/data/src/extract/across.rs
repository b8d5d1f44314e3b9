//! Tables whose times run across the header, and cross-tables of years by weeks or months. Both are turned into rows.

use std::collections::BTreeSet;

use crate::note::note;
use crate::table::date_parts::DateParts;
use crate::table::grid::{Grid, Row};
use crate::table::layout::{Layout, column_names};
use crate::table::names::{self, Timeliness};
use crate::table::stamp::Stamp;
use crate::table::{MOST_CELLS, cell, periods, rows};
use crate::{DataError, Note, Remark, TimeUnit};

/// The name of the one column that such a table gives.
pub const CASES: &str = "cases";
const MOST_LABELS: usize = 100;
const SAMPLE_ROWS: usize = 30;

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Year,
    /// With no year.
    Week,
    Month,
    Date,
    Number,
}

pub struct Across {
    pub names: Vec<String>,
    /// The columns that may tell the rows apart.
    pub labels: Vec<usize>,
    /// The rows of data, by their index in the grid.
    pub body: Vec<u32>,
    /// In a cross-table, the column that holds the other part of the date.
    pub crossing: Option<usize>,
    pub skipped_columns: Vec<String>,
    times: Vec<(usize, String)>,
    kind: Kind,
    /// What a cross-table's years are cut into.
    unit: TimeUnit,
    time_name: String,
    notes: Vec<Note>,
}

/// The time that a heading names, as the other readers take it.
fn heading(cell: &str) -> Option<(Kind, &str)> {
    // R puts an X before a name that starts with a digit, and the World Bank writes 2019 [YR2019].
    let cell = cell.strip_prefix('X').filter(|rest| rest.starts_with(char::is_numeric)).unwrap_or(names::bare(cell));
    let (lead, last) = cell.rsplit_once([' ', '_']).unwrap_or(("", cell));
    Some(match periods::week_label(cell) {
        Some(week) => (if week.year.is_some() { Kind::Date } else { Kind::Week }, cell),
        None if periods::month_name(cell).is_some() => (Kind::Month, cell),
        None if periods::code(cell).is_some()
            || (Stamp::read(cell).is_some() && (cell.len() == 8 || !cell::is_number(cell))) =>
        {
            (Kind::Date, cell)
        }
        None if periods::year(last).is_some() => (Kind::Year, last),
        None if cell::is_number(last) && (lead.is_empty() || TimeUnit::from_word(lead).is_some()) => {
            (Kind::Number, last)
        }
        None => return None,
    })
}

/// The commonest kind of time in a row, with each such cell, if they are enough to head a table.
fn times_in(row: Row<'_>) -> Option<(Kind, Vec<(usize, &str)>)> {
    let all: Vec<_> = row.cells().enumerate().filter_map(|(column, cell)| Some((column, heading(cell)?))).collect();
    let count = |kind: &Kind| all.iter().filter(|(_, (other, _))| other == kind).count();
    let kind = [Kind::Number, Kind::Year, Kind::Date, Kind::Month, Kind::Week].into_iter().max_by_key(count)?;
    let times: Vec<_> = all.iter().filter(|(_, it)| it.0 == kind).map(|&(column, (_, text))| (column, text)).collect();
    let distinct: BTreeSet<_> = times.iter().map(|(_, text)| text).collect();
    let first = times.first()?.0;
    let is_header = times.len() >= 2
        && distinct.len() == times.len()
        && 2 * times.len() >= row.width() - first
        && row.cells().take(first).all(|cell| !cell::is_value(cell));
    (is_header && first <= MOST_LABELS).then_some((kind, times))
}

impl Across {
    /// `None` if the table has another shape.
    pub fn find(grid: &Grid) -> Result<Option<Self>, DataError> {
        let Some(mut across) = (0..grid.len().min(SAMPLE_ROWS)).find_map(|index| Self::headed_by(grid, index)) else {
            return Ok(None);
        };
        across.sort_rows(grid)?;
        Ok(Some(across))
    }

    /// Its `body` is just the header, until the rows are sorted.
    fn headed_by(grid: &Grid, index: usize) -> Option<Self> {
        let header = grid.row(index);
        let (kind, times) = times_in(header)?;
        let below: Vec<_> = grid.rows().skip(index + 1).take(SAMPLE_ROWS).filter(|row| row.width() > 1).collect();
        // R leaves the column of row names out of the header.
        let shift = usize::from(grid.quotes_first_cell && below.iter().all(|row| row.length == header.length + 1));
        let times: Vec<_> = times.into_iter().map(|(column, text)| (column + shift, text.to_owned())).collect();
        let lead = times[0].0;
        let fills_the_times =
            |row: Row| 2 * times.iter().filter(|(at, _)| !row.cell(*at).is_empty()).count() > times.len();
        let cells = || below.iter().flat_map(|row| times.iter().take(SAMPLE_ROWS).map(|(column, _)| row.cell(*column)));
        let amounts = cells().filter(|cell| cell::is_number(cell) || cell::is_missing(cell)).count();
        if grid.rows().take(index).any(fills_the_times) || 4 * amounts <= 3 * cells().count() {
            return None;
        }
        let above = index.checked_sub(1).map(|above| grid.row(above)).filter(|row| row.width() > 1);
        let written = |column: usize| match column.checked_sub(shift).map_or("", |at| header.cell(at)) {
            "" => above.map_or("", |row| row.cell(column)),
            name => name,
        };
        let width = header.width() + shift;
        let is_time = |column: &usize| times.binary_search_by_key(column, |time| time.0).is_ok();
        let is_label = |&column: &usize| {
            !names::is_total(written(column))
                && !names::is_no_time(written(column))
                && heading(written(column)).is_none()
        };
        let (mut labels, skipped): (Vec<_>, Vec<_>) = (0..width).filter(|column| !is_time(column)).partition(is_label);
        labels.truncate(MOST_LABELS);
        let mut names = vec![String::new(); width];
        for (&column, name) in labels.iter().zip(column_names(&|place| written(labels[place]), labels.len())) {
            names[column] = name;
        }
        let (crossing, unit) = crossing(kind, &names, &labels, times.len(), &below)?;
        let corner = names[..lead].last().filter(|name| crossing.is_none() && names::timeliness(name) > Timeliness::No);
        if kind == Kind::Number && !are_numbered_times(header, &times, corner.is_some() || crossing.is_some(), &below) {
            return None;
        }
        let first_heading = header.cell(lead - shift);
        let time_name = match kind {
            Kind::Year => "year",
            Kind::Week => "week",
            Kind::Month => "month",
            Kind::Date => corner.map_or("date", String::as_str),
            Kind::Number => corner.map_or(first_heading.rsplit_once([' ', '_']).map_or("t", |it| it.0), String::as_str),
        };
        let skipped = skipped.into_iter().map(|column| crate::Place::new(0, written(column)).text);
        Some(Self {
            skipped_columns: skipped.collect(),
            time_name: time_name.to_owned(),
            body: vec![index as u32],
            notes: Vec::new(),
            names,
            labels,
            crossing,
            times,
            kind,
            unit,
        })
    }

    fn sort_rows(&mut self, grid: &Grid) -> Result<(), DataError> {
        let top = std::mem::take(&mut self.body)[0] as usize;
        let header = grid.row(top);
        let expected = header.length.max(self.times[self.times.len() - 1].0 + 1) + usize::from(grid.quotes_first_cell);
        let footer = rows::footer(grid, top + 1);
        for (index, row) in grid.rows().enumerate().filter(|(index, _)| *index != top) {
            let is_amount = |column: usize| cell::is_number(row.cell(column)) || cell::is_dash(row.cell(column));
            let has_amounts = self.times.iter().take_while(|time| time.0 < row.length).any(|time| is_amount(time.0));
            let time = self.crossing.map(|column| row.cell(column));
            let skipped = if index < top {
                Remark::Title
            } else if index >= footer || row.is_comment() || !has_amounts || header.cells().eq(row.cells()) {
                Remark::Words
            } else if time.is_some_and(|time| !cell::is_value(time) && row.cells().any(names::is_total)) {
                Remark::Totals
            } else if time.is_some_and(|time| cell::is_missing(time) || names::is_no_time(time)) {
                Remark::NoTime
            } else if row.width() > expected {
                return Err(DataError::Ragged { place: row.place(), found: row.width(), expected: header.length });
            } else {
                self.body.push(index as u32);
                continue;
            };
            note(&mut self.notes, skipped, || row.place());
        }
        if self.body.is_empty() { Err(DataError::NoTable) } else { Ok(()) }
    }

    /// A grid with a row for each cell of the body, its layout, and the row of the old grid that each came from.
    pub fn in_rows(&self, grid: &Grid) -> Result<(Grid, Layout, Vec<u32>), DataError> {
        if self.body.len().saturating_mul(self.times.len()) > MOST_CELLS / 4 {
            return Err(DataError::TooWide);
        }
        let mut long = Grid::like(grid);
        let mut origins = Vec::new();
        for &index in &self.body {
            let row = grid.row(index as usize);
            for (column, time) in &self.times {
                let value = row.cell(*column);
                let cells = match self.crossing.map(|crossing| row.cell(crossing)) {
                    None => [time, value, ""],
                    Some(within) if self.kind == Kind::Year => [within, value, time],
                    Some(year) => [time, value, year],
                };
                // A cross-table has a cell for week 53 even in the years that lack one.
                let week = periods::ordinal(cells[0], 53).or(periods::week_label(cells[0]).map(|week| week.number));
                let is_filler = self.crossing.is_some()
                    && week == Some(53)
                    && (value == "0" || cell::is_missing(value))
                    && !periods::year(cells[2]).is_some_and(crate::table::calendar::has_week_53);
                if !is_filler {
                    long.push(row.line, &cells);
                    origins.push(index);
                }
            }
        }
        let mut layout = Layout {
            names: vec![self.time_name.clone(), CASES.to_owned()],
            is_time_named: true,
            body: (0..long.len() as u32).collect(),
            notes: self.notes.clone(),
            ..Layout::default()
        };
        if self.crossing.is_some() {
            layout.names[0] = if self.unit == TimeUnit::Week { "week" } else { "month" }.to_owned();
            layout.names.push("year".to_owned());
            layout.date_parts = Some(DateParts { year: 2, within: 0, unit: self.unit, day: None });
        }
        Ok((long, layout, origins))
    }
}

/// The column of labels that makes a cross-table, if any, with the period of its cells. `None` if such a column holds
/// times that do not combine with the header's: the columns are then series of their own.
fn crossing(
    kind: Kind,
    names: &[String],
    labels: &[usize],
    times: usize,
    below: &[Row],
) -> Option<(Option<usize>, TimeUnit)> {
    let holds = |column: usize, test: &dyn Fn(&str) -> bool| {
        2 * below.iter().filter(|row| test(row.cell(column))).count() >= below.len()
    };
    for &column in labels {
        let name = &names[column];
        let is_week = |cell: &str| match periods::week_label(cell) {
            Some(week) => week.year.is_none(),
            None => names::is_week(name) && periods::ordinal(cell, 53).is_some(),
        };
        let is_month = |cell: &str| {
            periods::month_name(cell).is_some() || (names::is_month(name) && periods::ordinal(cell, 12).is_some())
        };
        let holds_years = holds(column, &|cell| periods::year(cell).is_some());
        let unit = match kind {
            Kind::Year if holds(column, &is_week) => TimeUnit::Week,
            Kind::Year if holds(column, &is_month) => TimeUnit::Month,
            Kind::Week if holds_years => TimeUnit::Week,
            Kind::Month if holds_years => TimeUnit::Month,
            Kind::Number if holds_years && names::is_year(name) => {
                if times > 12 {
                    TimeUnit::Week
                } else {
                    TimeUnit::Month
                }
            }
            _ if names::timeliness(name) > Timeliness::No && holds(column, &cell::is_value) => return None,
            _ if holds(column, &|cell| cell::is_value(cell) && !cell::is_number(cell)) => return None,
            _ => continue,
        };
        // Beside another column of measurements, these are more of the same.
        let is_measured = |&other: &usize| {
            other != column && holds(other, &cell::is_number) && !super::headings::is_code(&names[other])
        };
        return (!labels.iter().any(is_measured)).then_some((Some(column), unit));
    }
    Some((None, TimeUnit::Year))
}

/// Bare numbers may as well be the first row of a table with no header. They are times if something says so, or if they
/// go up one by one over rows that start with words.
fn are_numbered_times(header: Row, times: &[(usize, String)], is_said: bool, below: &[Row]) -> bool {
    let numbers: Option<Vec<f64>> = times.iter().map(|(_, text)| text.replace(',', ".").parse().ok()).collect();
    let Some(numbers) = numbers.filter(|numbers| numbers.is_sorted()) else { return false };
    let has_units = header.cells().filter(|cell| heading(cell).is_some()).all(|cell| !cell::is_number(cell));
    let counts_up = numbers.len() >= 4 && numbers.windows(2).all(|pair| pair[1] == pair[0] + 1.0);
    let is_labelled = below.iter().all(|row| row.cells().take(times[0].0).any(cell::is_words));
    is_said || has_units || (counts_up && is_labelled)
}
