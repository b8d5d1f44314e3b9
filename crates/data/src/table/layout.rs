//! Finds the table among the rows: its header, its column of times, and which rows are data.

use super::date_parts::DateParts;
use super::grid::{Grid, MOST_COLUMNS, Row};
use super::names::{self, Timeliness};
use super::{cell, time_column};
use crate::note::note;
use crate::{DataError, Note, Place, Question, Reading, Remark};

/// The kinds of the columns are judged from this many rows.
const SAMPLE_ROWS: usize = 200;
const MOST_HEADER_CANDIDATES: usize = 20;

#[derive(Default)]
pub struct Layout {
    /// One for each column, all different. A column with no name has its number, from 1.
    pub names: Vec<String>,
    pub time: usize,
    pub is_time_named: bool,
    pub date_parts: Option<DateParts>,
    /// Whether the first column only numbers the rows, as R and pandas do.
    pub has_row_numbers: bool,
    /// The time column's cell in a row of units.
    pub time_units: String,
    /// The rows of data, by their index in the grid.
    pub body: Vec<u32>,
    pub question: Option<Question>,
    pub notes: Vec<Note>,
}

impl Layout {
    /// With `joins_dates`, a year and a week or a month in two columns are one time.
    pub fn find(grid: &Grid, reading: &Reading, joins_dates: bool) -> Result<Self, DataError> {
        let sample: Vec<_> = grid.rows().filter(|row| row.is_data()).take(SAMPLE_ROWS).collect();
        let widest = sample.iter().map(|row| row.width()).max().ok_or(DataError::NoTable)?;
        if widest > MOST_COLUMNS {
            return Err(DataError::TooWide);
        }
        let count = |column: usize, test: fn(&str) -> bool| sample.iter().filter(|row| test(row.cell(column))).count();
        let holds_values = |&column: &usize| count(column, cell::is_value) >= count(column, cell::is_words).max(1);
        let valued: Vec<_> = (0..widest).filter(holds_values).collect();
        let key = valued.iter().copied().find(|&column| 2 * count(column, cell::is_value) > sample.len());
        let key = key.or(valued.first().copied()).ok_or(DataError::NoTable)?;

        let has_key = |index: usize| !grid.row(index).is_comment() && cell::is_value(grid.row(index).cell(key));
        let first = (0..grid.len()).find(|&index| has_key(index) && grid.row(index).is_data());
        let mut first = first.ok_or(DataError::NoTable)?;
        let row_names = row_names_header(grid, first, &sample);
        let header = row_names.or_else(|| header(grid, first, key, &valued));
        let mut notes = Vec::new();
        match header {
            Some(header) => first = header + 1,
            None => {
                first -= (0..first).rev().take_while(|&index| has_key(index)).count();
                note(&mut notes, Remark::NoHeader, Place::default);
            }
        }
        (0..header.unwrap_or(first)).for_each(|index| note(&mut notes, Remark::Title, || grid.row(index).place()));

        let header = header.map(|index| grid.row(index));
        let width = header.map_or(grid.row(first).length.max(sample[0].length), |row| row.length);
        if header.map_or(widest, Row::width) > MOST_COLUMNS {
            return Err(DataError::TooWide);
        }
        let shift = usize::from(row_names.is_some());
        let written = |column: usize| header.zip(column.checked_sub(shift)).map_or("", |(row, at)| row.cell(at));
        let names = column_names(&written, (width + shift).min(MOST_COLUMNS));
        let sample: Vec<_> = sample.into_iter().filter(|row| row.line >= grid.row(first).line).collect();
        let valued: Vec<_> = valued.into_iter().filter(|&column| column < names.len()).collect();
        let is_unnamed = |column: usize| header.is_some() && written(column).is_empty();
        let mut layout = Self { names, notes, ..Self::default() };
        (layout.time, layout.is_time_named, layout.question) =
            time_column::find(&layout.names, &is_unnamed, &valued, &sample, reading)?;
        if joins_dates && reading.time.is_none() && !time_column::is_whole(&layout.names, layout.time, &sample) {
            layout.date_parts = DateParts::find(&layout.names, &sample);
        }
        if let Some(parts) = layout.date_parts {
            (layout.time, layout.is_time_named, layout.question) = (parts.day.unwrap_or(parts.within), true, None);
        }
        layout.has_row_numbers = layout.time != 0 && is_unnamed(0) && (shift > 0 || counts_up(&sample, 0));
        layout.sort_rows(grid, first, header, &valued)?;
        Ok(layout)
    }
}

/// Of the rows above the first full row of data, the one that names the most columns.
fn header(grid: &Grid, first: usize, key: usize, valued: &[usize]) -> Option<usize> {
    let merit = |&index: &usize| {
        let row = grid.row(index);
        let count = |test: fn(&str) -> bool| valued.iter().filter(|&&column| test(row.cell(column))).count();
        let is_timely = |row: Row| row.cells().take(MOST_COLUMNS).any(|name| names::timeliness(name) > Timeliness::No);
        let above = index.checked_sub(1).map(|above| grid.row(above)).filter(|above| above.line + 1 == row.line);
        let is_units = above.is_some_and(|above| !above.is_comment() && is_timely(above))
            && row.cells().take(MOST_COLUMNS).any(names::is_unit);
        (count(|cell| !cell.is_empty()), count(cell::is_words), !is_units, is_timely(row), !row.is_comment())
    };
    let width = grid.row(first).width();
    let could_be = |&index: &usize| {
        let row = grid.row(index);
        let fits = !row.is_comment() || row.width() == width;
        fits && row.width() > valued[0] + usize::from(!grid.is_list)
            && !cell::is_value(row.cell(key))
            && row.cells().any(cell::is_words)
    };
    let candidates: Vec<_> = (0..first).rev().filter(could_be).take(MOST_HEADER_CANDIDATES).collect();
    candidates.into_iter().rev().max_by_key(merit)
}

pub fn column_names<'a>(written: &dyn Fn(usize) -> &'a str, width: usize) -> Vec<String> {
    let mut names: Vec<String> = Vec::with_capacity(width);
    for column in 0..width {
        let written = written(column);
        let written = if column == 0 { written.trim_start_matches(['#', ' ']) } else { written };
        let mut name = if written.is_empty() { (column + 1).to_string() } else { written.replace('\n', " ") };
        name.truncate(name.floor_char_boundary(200));
        while names.contains(&name) {
            name += &format!(" ({})", column + 1);
        }
        names.push(name);
    }
    names
}

/// R's `write.table` gives the rows names, and their column none: the header is then one cell short.
fn row_names_header(grid: &Grid, first: usize, sample: &[Row]) -> Option<usize> {
    let index = first.checked_sub(1)?;
    let header = grid.row(index);
    let is_short = header.length > 1
        && !header.is_comment()
        && header.cells().all(cell::is_words)
        && sample.iter().all(|row| row.length == header.length + 1 && !row.cell(header.length).is_empty());
    // Unquoted, 1,2,5 under two names is more likely to have a decimal comma.
    let is_evident = grid.quotes_first_cell
        || (grid.separator != b',' && counts_up(sample, 0) && time_column::is_in_order(sample, 1) && sample.len() > 2);
    (is_short && is_evident).then_some(index)
}

fn counts_up(sample: &[Row], column: usize) -> bool {
    let numbers: Option<Vec<u32>> = sample.iter().map(|row| row.cell(column).parse().ok()).collect();
    numbers.is_some_and(|numbers| numbers.is_sorted_by(|a, b| a < b))
}
