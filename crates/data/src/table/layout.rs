//! Finds the table among the rows: its header, its column of times, and which rows are data.

use super::cell::{self, Numeral};
use super::grid::{Grid, MOST_COLUMNS, Row, SPACES};
use super::names::{self, Timeliness};
use crate::note::note;
use crate::{DataError, DecimalMark, Note, Place, Question, Reading, Remark};

/// The kinds of the columns are judged from this many rows.
const SAMPLE_ROWS: usize = 200;
const MOST_HEADER_CANDIDATES: usize = 20;

pub struct Layout {
    /// One for each column, all different. A column with no name has its number, from 1.
    pub names: Vec<String>,
    pub time: usize,
    pub is_time_named: bool,
    /// The time column's cell in a row of units.
    pub time_units: String,
    /// The rows of data, by their index in the grid.
    pub body: Vec<u32>,
    pub question: Option<Question>,
    pub notes: Vec<Note>,
}

impl Layout {
    pub fn find(grid: &Grid, reading: &Reading) -> Result<Self, DataError> {
        let sample: Vec<_> = grid.rows().filter(|row| row.has_two_values()).take(SAMPLE_ROWS).collect();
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
        let first = (0..grid.len()).find(|&index| has_key(index) && grid.row(index).has_two_values());
        let mut first = first.ok_or(DataError::NoTable)?;
        let header = header(grid, first, key, &valued);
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
        let names = column_names(header, width.min(MOST_COLUMNS));
        let sample: Vec<_> = sample.into_iter().filter(|row| row.line >= grid.row(first).line).collect();
        let valued: Vec<_> = valued.into_iter().filter(|&column| column < names.len()).collect();
        let (time, is_time_named, question) = time_column(&names, header, &valued, &sample, reading)?;
        let (time_units, body) = (String::new(), Vec::new());
        let mut layout = Self { names, time, is_time_named, time_units, body, question, notes };
        layout.sort_rows(grid, first, header, &valued)?;
        Ok(layout)
    }

    /// Parts the rows of data from units, comments, totals and footnotes.
    fn sort_rows(&mut self, grid: &Grid, first: usize, header: Option<Row>, valued: &[usize]) -> Result<(), DataError> {
        let time = self.time;
        let is_timed = |row: Row| !row.is_comment() && cell::is_value(row.cell(time));
        let last = (first..grid.len()).rfind(|&index| is_timed(grid.row(index))).ok_or(DataError::NoTable)?;
        let total_in = |row: Row| row.cells().position(names::is_total);
        for (index, row) in (first..grid.len()).map(|index| (index, grid.row(index))) {
            let has_numbers = || row.cells().any(cell::is_number);
            let skipped = if is_timed(row) {
                // A spreadsheet may have added up the times too, with the label in another column.
                let label = (index == last && index > first).then(|| total_in(row)).flatten();
                let is_alone = |column| !names::is_total(grid.row(index - 1).cell(column));
                label
                    .filter(|&column| is_alone(column) && (valued.contains(&column) || !row.cell(column).contains(' ')))
                    .map(|_| Remark::Totals)
            } else if row.is_comment() || header.is_some_and(|header| header.cells().eq(row.cells())) {
                Some(Remark::Words)
            } else if has_numbers() && total_in(row).is_some() {
                Some(Remark::Totals)
            } else if has_numbers() && cell::is_missing(row.cell(time)) {
                Some(Remark::NoTime)
            } else if has_numbers() {
                // A time that was mistyped is asked about later. Below the table, words are a footnote.
                (index > last && !row.cell(time).starts_with(|c: char| c.is_ascii_digit())).then_some(Remark::Words)
            } else if self.body.is_empty() {
                self.time_units += row.cell(time);
                Some(Remark::Units)
            } else if index < last
                && row.cells().any(|name| names::timeliness(name) >= Timeliness::Calendar)
                && row.width() > 1
            {
                return Err(DataError::SecondTable(row.place()));
            } else {
                Some(Remark::Words)
            };
            match skipped {
                Some(remark) => note(&mut self.notes, remark, || row.place()),
                None => self.take_row(grid, index, header.is_some())?,
            }
        }
        if self.body.is_empty() { Err(DataError::NoTable) } else { Ok(()) }
    }

    /// A row of another length may have its cells under the wrong names.
    fn take_row(&mut self, grid: &Grid, index: usize, has_header: bool) -> Result<(), DataError> {
        let (row, expected) = (grid.row(index), self.names.len());
        let must_be_full = grid.separator == SPACES || (grid.separator == b',' && !has_header);
        if row.width() > expected || (must_be_full && row.length < expected) {
            return Err(DataError::Ragged { place: row.place(), found: row.width(), expected });
        }
        if row.cells().any(|cell| cell.contains('\n')) {
            note(&mut self.notes, Remark::JoinedLines, || row.place());
        }
        self.body.push(index as u32);
        Ok(())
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
        fits && row.width() > valued[0] + 1 && !cell::is_value(row.cell(key)) && row.cells().any(cell::is_words)
    };
    let candidates: Vec<_> = (0..first).rev().filter(could_be).take(MOST_HEADER_CANDIDATES).collect();
    candidates.into_iter().rev().max_by_key(merit)
}

fn column_names(header: Option<Row>, width: usize) -> Vec<String> {
    let mut names: Vec<String> = Vec::with_capacity(width);
    for column in 0..width {
        let written = header.map_or("", |row| row.cell(column));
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

/// The column, whether more than its position speaks for it, and the question if it is only a guess.
fn time_column(
    names: &[String],
    header: Option<Row>,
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
        (
            name == Timeliness::Time,
            has_dates,
            name,
            header.is_none_or(|row| !row.cell(column).is_empty()) || valued.len() < 3,
        )
    };
    let best = valued.iter().map(|&column| merit(column)).max().ok_or(DataError::NoTable)?;
    let tied: Vec<_> = valued.iter().copied().filter(|&column| merit(column) == best).collect();
    let is_named = best.1 || best.2 > Timeliness::No;
    let is_called_time = |&column: &usize| names::timeliness(&names[column]) >= Timeliness::Calendar;
    if let Some((column, row)) = (0..names.len()).find(is_called_time).zip(sample.first()).filter(|_| !is_named) {
        return Err(DataError::NotTimes { column: names[column].clone(), place: row.place_of(column) });
    }
    let is_in_order = |column: usize| {
        let numbers = sample.iter().filter_map(|row| Numeral::read(row.cell(column)));
        let numbers: Vec<_> = numbers.map(|number| number.value(DecimalMark::Point)).collect();
        numbers.is_sorted() || numbers.iter().rev().is_sorted()
    };
    let is_doubtful =
        if is_named { tied.len() > 1 } else { !is_in_order(tied[0]) && tied.iter().any(|&column| is_in_order(column)) };
    let candidates = tied.iter().map(|&column| names[column].clone()).collect();
    Ok((tied[0], is_named, is_doubtful.then_some(Question::TimeColumn { candidates })))
}
