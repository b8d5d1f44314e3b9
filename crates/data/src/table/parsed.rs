//! A table that still knows where in the grid each of its rows and columns came from.

use super::grid::Grid;
use super::layout::Layout;
use super::numbers::{self, Survey};
use super::times::{self, Context, Times};
use super::{Body, MOST_CELLS, WRITTEN_ROWS};
use crate::note::note;
use crate::{DataError, Place, Reading, Remark, Table, TimeUnit};

pub struct Parsed {
    pub table: Table,
    /// See [`Times::period`].
    pub period: Option<TimeUnit>,
    /// The grid's row for each of the table's, unless it was put in.
    pub rows: Vec<Option<u32>>,
    /// The grid's column for each of the table's.
    pub columns: Vec<usize>,
    time_column: usize,
}

pub fn surveys(grid: &Grid, layout: &Layout) -> Result<Vec<Survey>, DataError> {
    if layout.body.len().saturating_mul(layout.names.len()) > MOST_CELLS {
        return Err(DataError::TooWide);
    }
    let body = Body { grid, indices: &layout.body };
    Ok((0..layout.names.len()).map(|column| Survey::of(&body, column)).collect())
}

impl Parsed {
    pub fn new(
        grid: &Grid,
        layout: &Layout,
        mut surveys: Vec<Survey>,
        reading: &Reading,
        context: Context,
    ) -> Result<Self, DataError> {
        let body = Body { grid, indices: &layout.body };
        let Times { column: mut time, timeline, period } = times::read(&body, layout, &mut surveys, reading, context);
        time.question = layout.question.clone().or(time.question);

        let mut notes = layout.notes.clone();
        let mut order: Vec<_> = (0..body.len()).filter(|&row| !time.values[row].is_nan()).collect();
        if order.is_empty() {
            return Err(time.question.map_or(DataError::NoTable, DataError::Open));
        }
        if !order.is_sorted_by(|&a, &b| time.values[a] <= time.values[b]) {
            order.sort_unstable_by(|&a, &b| time.values[a].total_cmp(&time.values[b]).then(a.cmp(&b)));
            note(&mut notes, Remark::Unsorted, Place::default);
        }
        let is_kept = |&index: &usize| {
            let is_named = layout.names[index] != (index + 1).to_string();
            let is_time =
                index == layout.time || layout.date_parts.is_some_and(|it| it.columns().any(|at| at == index));
            let is_row_number = index == 0 && layout.has_row_numbers;
            !is_time && !is_row_number && (is_named || surveys[index].numbers + surveys[index].words > 0)
        };
        let columns: Vec<_> = (0..surveys.len()).filter(is_kept).collect();
        let read = |&index: &usize| numbers::read(&body, index, &layout.names[index], &surveys, reading);
        let table = Table {
            columns: columns.iter().map(read).collect(),
            time,
            timeline,
            is_time_named: layout.is_time_named,
            lines: body.rows().map(|row| row.line).collect(),
            row_count: 0,
            notes,
        };
        let rows = layout.body.iter().copied().map(Some).collect();
        let mut parsed = Self { table, period, rows, columns, time_column: layout.time };
        parsed.keep_rows(&order);
        parsed.write_first_rows(grid);
        Ok(parsed)
    }

    pub fn times(&self) -> &[f64] {
        &self.table.time.values
    }

    pub fn keep_rows(&mut self, kept: &[usize]) {
        self.table.keep_rows(kept);
        self.table.row_count = kept.len();
        self.rows = kept.iter().map(|&row| self.rows[row]).collect();
    }

    pub fn keep_columns(&mut self, is_kept: &dyn Fn(usize) -> bool) {
        let mut sources = self.columns.iter();
        self.table.columns.retain(|_| sources.next().is_some_and(|&source| is_kept(source)));
        self.columns.retain(|&source| is_kept(source));
    }

    pub fn write_first_rows(&mut self, grid: &Grid) {
        let written = |column: usize| {
            let cell = |row: &Option<u32>| row.map(|row| grid.row(row as usize).place_of(column).text);
            self.rows.iter().take(WRITTEN_ROWS).map(|row| cell(row).unwrap_or_default()).collect()
        };
        self.table.time.written = written(self.time_column);
        for (column, &source) in self.table.columns.iter_mut().zip(&self.columns) {
            column.written = written(source);
        }
    }

    /// The rows whose time is that of the row before.
    pub fn repeats(&self) -> impl Iterator<Item = usize> {
        (1..self.rows.len()).filter(|&row| self.times()[row] == self.times()[row - 1])
    }

    pub fn place(&self, grid: &Grid, row: usize) -> Place {
        self.rows[row].map(|row| grid.row(row as usize).place()).unwrap_or_default()
    }

    pub fn note_repeats(&mut self, grid: &Grid) {
        let mut notes = std::mem::take(&mut self.table.notes);
        for row in self.repeats() {
            note(&mut notes, Remark::Repeated, || self.place(grid, row));
        }
        self.table.notes = notes;
    }
}
