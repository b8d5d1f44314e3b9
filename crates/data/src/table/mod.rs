//! A file's bytes become columns of numbers against time: text → `grid` of cells → `layout` → `numbers` and `dates`.

pub(crate) mod calendar;
mod cell;
mod dates;
mod grid;
mod layout;
pub(crate) mod names;
mod numbers;
mod stamp;

use limiar_core::locale::decode_text;
use serde::{Deserialize, Serialize};

use self::grid::{Grid, Row};
use self::layout::Layout;
use self::numbers::Survey;
use crate::note::note;
use crate::{DataError, Note, Place, Question, Reading, Remark, TimeUnit};

pub const MOST_BYTES: usize = 20 << 20;
/// Short rows under a wide header would otherwise take memory out of all proportion to the file.
const MOST_CELLS: usize = 20_000_000;
const WRITTEN_ROWS: usize = 5;

/// Its rows are in order of time.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Table {
    pub time: Column,
    pub timeline: Timeline,
    /// Whether more than its position says that it is the time.
    pub is_time_named: bool,
    /// The others, less the empty ones.
    pub columns: Vec<Column>,
    /// Each row's line in the file.
    pub lines: Vec<u32>,
    /// How many rows the file has, even after [`Table::thinned`].
    pub row_count: usize,
    pub notes: Vec<Note>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Column {
    pub name: String,
    /// NaN where there is none. Empty for a column of words.
    pub values: Vec<f64>,
    /// The first few cells, as they are written.
    pub written: Vec<String>,
    /// For a column of words, the first of them.
    pub words: Option<Place>,
    /// While there is one, the values are a guess. It need only be answered if the column is used.
    pub question: Option<Question>,
    pub notes: Vec<Note>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Timeline {
    /// In the unit that the header states, if any.
    Numbers(Option<TimeUnit>),
    /// In days since 1970. Monthly dates all fall on the same day of their months, or on the last.
    Dates { has_years: bool, is_monthly: bool },
}

/// The rows of data.
struct Body<'a> {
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
    pub fn read(bytes: &[u8], reading: &Reading) -> Result<Self, DataError> {
        if bytes.len() > MOST_BYTES {
            return Err(DataError::TooLarge);
        }
        let grid = Grid::new(decode_text(bytes).filter(|text| !text.starts_with("%PDF")).ok_or(DataError::NotText)?)?;
        let layout = Layout::find(&grid, reading)?;
        let body = Body { grid: &grid, indices: &layout.body };
        if body.len().saturating_mul(layout.names.len()) > MOST_CELLS {
            return Err(DataError::TooWide);
        }
        let mut surveys: Vec<_> = (0..layout.names.len()).map(|column| Survey::of(&body, column)).collect();
        let (mut time, timeline) = read_time(&body, &layout, &mut surveys, reading);
        time.question = layout.question.clone().or(time.question);

        let mut notes = layout.notes.clone();
        let order = order_of(&time.values, &body, &mut notes);
        if order.is_empty() {
            return Err(time.question.map_or(DataError::NoTable, DataError::Open));
        }
        let arranged = |mut column: Column, index: usize| {
            if !column.values.is_empty() {
                column.values = order.iter().map(|&row| column.values[row as usize]).collect();
            }
            let first_rows = order.iter().take(WRITTEN_ROWS);
            column.written = first_rows.map(|&row| body.row(row as usize).place_of(index).text).collect();
            column
        };
        let is_kept = |&index: &usize| {
            let is_named = layout.names[index] != (index + 1).to_string();
            index != layout.time && (is_named || surveys[index].numbers + surveys[index].words > 0)
        };
        let read = |index: usize| arranged(numbers::read(&body, index, &layout.names[index], &surveys, reading), index);
        Ok(Self {
            columns: (0..surveys.len()).filter(is_kept).map(read).collect(),
            time: arranged(time, layout.time),
            timeline,
            is_time_named: layout.is_time_named,
            lines: order.iter().map(|&row| body.row(row as usize).line).collect(),
            row_count: order.len(),
            notes,
        })
    }

    /// Its first few rows, its last, and evenly spaced ones between: about so many cells in all.
    pub fn thinned(mut self, cells: usize) -> Self {
        let (count, rows) = (self.lines.len(), (cells / self.columns.len().max(1)).max(1));
        let stride = count.div_ceil(rows);
        let kept: Vec<_> =
            (0..count).filter(|row| *row < WRITTEN_ROWS || row % stride == 0 || row + 1 == count).collect();
        for column in self.columns.iter_mut().chain([&mut self.time]).filter(|column| !column.values.is_empty()) {
            column.values = kept.iter().map(|&row| column.values[row]).collect();
        }
        self.lines = kept.iter().map(|&row| self.lines[row]).collect();
        self
    }

    pub fn column_names(&self) -> Vec<String> {
        self.columns.iter().map(|column| column.name.clone()).collect()
    }

    /// The row's date in ISO form, where the times are dates with years.
    pub fn date(&self, row: usize) -> Option<String> {
        matches!(self.timeline, Timeline::Dates { has_years: true, .. }).then_some(())?;
        let minutes = (self.time.values.get(row)? * 1440.0).round() as i64;
        let ([year, month, day], minute) = (calendar::civil(minutes.div_euclid(1440) as i32), minutes.rem_euclid(1440));
        let clock = if minute == 0 { String::new() } else { format!(" {:02}:{:02}", minute / 60, minute % 60) };
        Some(format!("{year}-{month:02}-{day:02}{clock}"))
    }
}

/// The very name or, failing that, one that differs only in case, punctuation or a unit in brackets.
pub(crate) fn position<'a>(mut all: impl Iterator<Item = &'a str> + Clone, wanted: &str) -> Option<usize> {
    let is_alike = |name: &str| names::are_alike(name, wanted) || names::are_alike(names::bare(name), wanted);
    all.clone().position(|name| name == wanted).or_else(|| all.position(is_alike))
}

fn read_time(body: &Body, layout: &Layout, surveys: &mut [Survey], reading: &Reading) -> (Column, Timeline) {
    let (index, name) = (layout.time, &layout.names[layout.time]);
    let (time, has_years) = if !surveys[index].holds_numbers() || dates::are_disguised(body, index, name) {
        // The dot in 03.04 says nothing of the decimal mark.
        surveys[index] = Survey::default();
        dates::read(body, index, name, reading)
    } else {
        let mut time = numbers::read(body, index, name, surveys, reading);
        if !dates::decode_numbers(&mut time, body, index) {
            return (time, Timeline::Numbers(names::unit(&layout.time_units).or(names::unit(name))));
        }
        (time, true)
    };
    let known = || time.values.iter().filter(|days| !days.is_nan());
    let day_of = |days: f64| (days.fract() == 0.0).then(|| calendar::civil(days as i32)[2]);
    let all_on = |day: Option<i32>, later: f64| day.is_some() && known().all(|days| day_of(days + later) == day);
    let is_monthly = all_on(known().next().and_then(|&days| day_of(days)), 0.0) || all_on(Some(1), 1.0);
    (time, Timeline::Dates { has_years, is_monthly })
}

/// The rows that have a time, earliest first.
fn order_of(times: &[f64], body: &Body, notes: &mut Vec<Note>) -> Vec<u32> {
    let time = |row: u32| times[row as usize];
    let mut order: Vec<_> = (0..times.len() as u32).filter(|&row| !time(row).is_nan()).collect();
    if !order.is_sorted_by(|&a, &b| time(a) <= time(b)) {
        order.sort_unstable_by(|&a, &b| time(a).total_cmp(&time(b)).then(a.cmp(&b)));
        note(notes, Remark::Unsorted, Place::default);
    }
    for pair in order.windows(2).filter(|pair| time(pair[0]) == time(pair[1])) {
        note(notes, Remark::Repeated, || body.row(pair[1] as usize).place());
    }
    order
}
