//! A file's bytes become columns of numbers against time: text → `grid` of cells → `layout` → `numbers` and `times`.

#[doc(hidden)]
pub mod calendar;
pub(crate) mod cell;
pub(crate) mod date_parts;
mod dates;
pub(crate) mod grid;
pub(crate) mod layout;
pub(crate) mod names;
pub(crate) mod numbers;
pub(crate) mod parsed;
pub(crate) mod periods;
pub(crate) mod rows;
pub(crate) mod stamp;
mod time_column;
pub(crate) mod times;
mod weeks;

use limiar_core::locale::decode_text;
use serde::{Deserialize, Serialize};

use self::grid::{Grid, Row};
use self::layout::Layout;
use self::parsed::{Parsed, surveys};
use self::times::Context;
use crate::{DataError, Note, Place, Question, Reading, TimeUnit};

/// The size of a file.
pub const MOST_BYTES: usize = 20 << 20;
/// Short rows under a wide header would otherwise take memory out of all proportion to the file.
pub(crate) const MOST_CELLS: usize = 20_000_000;
pub(crate) const WRITTEN_ROWS: usize = 5;

/// Its rows are in order of time.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Table {
    /// The column of times.
    pub time: Column,
    /// What those times are.
    pub timeline: Timeline,
    /// Whether more than its position says that it is the time.
    pub is_time_named: bool,
    /// The others, less the empty ones.
    pub columns: Vec<Column>,
    /// Each row's line in the file.
    pub lines: Vec<u32>,
    /// How many rows the file has, even after [`Table::thinned`].
    pub row_count: usize,
    /// What was skipped or assumed.
    pub notes: Vec<Note>,
}

/// One column's numbers.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Column {
    /// Its heading.
    pub name: String,
    /// NaN where there is none. Empty for a column of words.
    pub values: Vec<f64>,
    /// The first few cells, as they are written.
    pub written: Vec<String>,
    /// For a column of words, the first of them.
    pub words: Option<Place>,
    /// While there is one, the values are a guess. It need only be answered if the column is used.
    pub question: Option<Question>,
    /// What was skipped or assumed in it.
    pub notes: Vec<Note>,
}

/// What a table's times are.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Timeline {
    /// In the unit that the header states, if any.
    Numbers(Option<TimeUnit>),
    /// In days since 1970. Monthly dates all fall on the same day of their months, or on the last.
    /// Dates.
    Dates {
        /// Whether they give the year.
        has_years: bool,
        /// Whether they give no day.
        is_monthly: bool,
    },
}

/// The rows of data.
pub(crate) struct Body<'a> {
    grid: &'a Grid,
    indices: &'a [u32],
}

impl Body<'_> {
    fn len(&self) -> usize {
        self.indices.len()
    }

    fn row(&self, index: usize) -> Row<'_> {
        self.grid.row(self.indices[index] as usize)
    }

    fn rows(&self) -> impl Iterator<Item = Row<'_>> + Clone {
        (0..self.len()).map(|index| self.row(index))
    }
}

impl Table {
    /// Reads a table with one column of times as it stands. [`crate::Extract::read`] takes every shape.
    pub fn read(bytes: &[u8], reading: &Reading) -> Result<Self, DataError> {
        let grid = Grid::new(text_of(bytes)?)?;
        let layout = Layout::find(&grid, reading, false)?;
        let surveys = surveys(&grid, &layout)?;
        let mut table = Parsed::new(&grid, &layout, surveys, reading, Context::default())?;
        table.note_repeats(&grid);
        Ok(table.table)
    }

    /// Its first few rows, its last, and evenly spaced ones between: about so many cells in all.
    pub fn thinned(mut self, cells: usize) -> Self {
        let kept = self.evenly_spaced(cells);
        self.keep_rows(&kept);
        self
    }

    pub(crate) fn evenly_spaced(&self, cells: usize) -> Vec<usize> {
        let (count, rows) = (self.lines.len(), (cells / self.columns.len().max(1)).max(1));
        let stride = count.div_ceil(rows);
        (0..count).filter(|row| *row < WRITTEN_ROWS || row % stride == 0 || row + 1 == count).collect()
    }

    pub(crate) fn keep_rows(&mut self, kept: &[usize]) {
        for column in self.columns.iter_mut().chain([&mut self.time]).filter(|column| !column.values.is_empty()) {
            column.values = kept.iter().map(|&row| column.values[row]).collect();
        }
        self.lines = kept.iter().map(|&row| self.lines[row]).collect();
    }

    /// The headings.
    pub fn column_names(&self) -> Vec<String> {
        self.columns.iter().map(|column| column.name.clone()).collect()
    }

    /// The row's date in ISO form, where the times are dates with years.
    pub fn date(&self, row: usize) -> Option<String> {
        matches!(self.timeline, Timeline::Dates { has_years: true, .. }).then_some(())?;
        Some(calendar::iso_date(*self.time.values.get(row)?))
    }
}

/// The very name or, failing that, one that differs only in case, punctuation or a unit in brackets.
pub(crate) fn position<'a>(mut all: impl Iterator<Item = &'a str> + Clone, wanted: &str) -> Option<usize> {
    let is_alike = |name: &str| names::are_alike(name, wanted) || names::are_alike(names::bare(name), wanted);
    all.clone().position(|name| name == wanted).or_else(|| all.position(is_alike))
}

pub(crate) fn text_of(bytes: &[u8]) -> Result<String, DataError> {
    if bytes.len() > MOST_BYTES {
        return Err(DataError::TooLarge);
    }
    decode_text(bytes).filter(|text| !text.starts_with("%PDF")).ok_or(DataError::NotText)
}
