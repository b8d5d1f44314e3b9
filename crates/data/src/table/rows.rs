//! Which of the rows under the header are data.

use super::cell;
use super::grid::{Grid, Row, SPACES};
use super::layout::Layout;
use super::names::{self, Timeliness};
use crate::note::note;
use crate::{DataError, Remark};

impl Layout {
    /// Parts the rows of data from units, comments, totals and footnotes.
    pub(super) fn sort_rows(
        &mut self,
        grid: &Grid,
        first: usize,
        header: Option<Row>,
        valued: &[usize],
    ) -> Result<(), DataError> {
        let time = self.time;
        let is_timed = |row: Row| !row.is_comment() && cell::is_value(row.cell(time));
        let footer = footer(grid, first);
        // TabNet puts each year's total above its months, which it indents with dots.
        let is_indented = |row: Row| row.cell(time).starts_with("..") && is_timed(row);
        let has_subtotals = (first..footer.min(first + 3)).any(|index| is_indented(grid.row(index)));
        let last = (first..footer).rfind(|&index| is_timed(grid.row(index))).ok_or(DataError::NoTable)?;
        let total_in = |row: Row| row.cells().position(names::is_total);
        for (index, row) in (first..grid.len()).map(|index| (index, grid.row(index))) {
            let has_numbers =
                || row.cells().any(|it| cell::is_number(it) || cell::is_dash(it)) || (grid.is_list && row.width() > 1);
            let skipped = if index >= footer {
                Some(Remark::Words)
            } else if is_timed(row) && has_subtotals && !is_indented(row) {
                Some(Remark::Totals)
            } else if is_timed(row) {
                // A spreadsheet may have added up the times too, with the label in another column.
                let label = (index == last && index > first).then(|| total_in(row)).flatten();
                let is_alone = |column| {
                    (first..index).all(|above| grid.row(above).cell(column) != row.cell(column))
                        && !names::is_total(grid.row(index - 1).cell(column))
                };
                label
                    .filter(|&column| is_alone(column) && (valued.contains(&column) || !row.cell(column).contains(' ')))
                    .map(|_| Remark::Totals)
            } else if row.is_comment() || header.is_some_and(|header| header.cells().eq(row.cells())) {
                Some(Remark::Words)
            } else if has_numbers() && total_in(row).is_some() {
                Some(Remark::Totals)
            } else if has_numbers() && (cell::is_missing(row.cell(time)) || names::is_no_time(row.cell(time))) {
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

/// Where the notes under the table start: at "Fonte:" or the like, with no full row of data after it.
pub fn footer(grid: &Grid, first: usize) -> usize {
    let width = (first..grid.len()).map(|index| grid.row(index)).find(|row| row.is_data()).map_or(0, Row::width);
    let is_full = |row: Row| row.is_data() && row.width() >= width && !names::starts_footer(row.cell(0));
    let end = (first..grid.len()).rfind(|&index| is_full(grid.row(index))).unwrap_or(first);
    (end + 1..grid.len()).find(|&index| names::starts_footer(grid.row(index).cell(0))).unwrap_or(grid.len())
}
