//! The text cut into rows and cells, with the separator that makes most sense of it.

use csv_core::{ReadFieldResult, ReaderBuilder};

use super::{cell, periods};
use crate::{DataError, Place};

pub const MOST_COLUMNS: usize = 1000;
/// The separator is judged from the start of the file.
const SAMPLE_BYTES: usize = 1 << 16;
/// Columns that are set apart by spaces.
pub const SPACES: u8 = b' ';

/// All cells lie in one string, so that memory stays in step with the file. Empty rows are left out.
#[derive(Default)]
pub struct Grid {
    text: String,
    ends: Vec<u32>,
    /// Each row's line, and its first cell.
    rows: Vec<(u32, u32)>,
    pub separator: u8,
    /// Whether a row may hold nothing but its time, as in a list of cases.
    pub is_list: bool,
    /// Whether the last line starts with a quotation mark.
    pub quotes_first_cell: bool,
    open_quote: Option<u32>,
}

#[derive(Clone, Copy)]
pub struct Row<'a> {
    grid: &'a Grid,
    first: usize,
    /// With any empty cells at its end.
    pub length: usize,
    pub line: u32,
}

impl<'a> Row<'a> {
    /// Empty past the row's end.
    pub fn cell(self, column: usize) -> &'a str {
        if column >= self.length {
            return "";
        }
        let (ends, index) = (&self.grid.ends, self.first + column);
        &self.grid.text[index.checked_sub(1).map_or(0, |before| ends[before] as usize)..ends[index] as usize]
    }

    pub fn cells(self) -> impl Iterator<Item = &'a str> {
        (0..self.length).map(move |column| self.cell(column))
    }

    /// Up to the last cell that holds something.
    pub fn width(self) -> usize {
        (0..self.length).rfind(|&column| !self.cell(column).is_empty()).map_or(0, |last| last + 1)
    }

    pub fn place(self) -> Place {
        let joint = if self.grid.separator.is_ascii_punctuation() { self.grid.separator } else { b' ' };
        let cells: Vec<_> = self.cells().take(self.width().min(40)).collect();
        Place::new(self.line, cells.join(&char::from(joint).to_string()).trim())
    }

    pub fn place_of(self, column: usize) -> Place {
        Place::new(self.line, self.cell(column))
    }

    pub fn is_comment(self) -> bool {
        let first = self.cell(0);
        (first.starts_with('#') && !cell::is_missing(first)) || first.starts_with("//")
    }

    /// Whether it has a time and a measurement, as far as can be told without knowing the columns.
    pub fn is_data(self) -> bool {
        self.has_values(if self.grid.is_list { 1 } else { 2 })
    }

    fn has_values(self, count: usize) -> bool {
        !self.is_comment() && self.cells().filter(|cell| cell::is_value(cell)).nth(count - 1).is_some()
    }
}

impl Grid {
    pub fn new(text: String) -> Result<Self, DataError> {
        let mut text = if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text };
        text.push('\n');
        let (first_line, rest) = text.split_at(text.find('\n').unwrap_or(0));
        let grid = match first_line.trim_start_matches(['"', '\u{feff}']).as_bytes() {
            [b's' | b'S', b'e' | b'E', b'p' | b'P', b'=', separator, ..] if separator.is_ascii() => {
                Self::split(rest, *separator)
            }
            _ => Self::split(&text, separator(&text[..text.floor_char_boundary(SAMPLE_BYTES)])),
        };
        grid.open_quote.map_or(Ok(grid), |line| Err(DataError::OpenQuote { line }))
    }

    /// For a sheet of a workbook, whose separator is known.
    pub fn of_tabs(text: &str) -> Self {
        Self::split(text, b'\t')
    }

    /// An empty one, to be filled row by row.
    pub fn like(other: &Self) -> Self {
        Self { separator: other.separator, ..Self::default() }
    }

    pub fn push(&mut self, line: u32, cells: &[&str]) {
        self.rows.push((line, self.ends.len() as u32));
        for cell in cells {
            self.text += cell;
            self.ends.push(self.text.len() as u32);
        }
    }

    /// Writes 0 over a cell, with as many digits as it had bytes.
    pub fn zero(&mut self, row: usize, column: usize) {
        let length = self.row(row).cell(column).len();
        let end = self.ends[self.rows[row].1 as usize + column] as usize;
        self.text.replace_range(end - length..end, &"0".repeat(length));
    }

    pub fn len(&self) -> usize {
        self.rows.len()
    }

    pub fn row(&self, index: usize) -> Row<'_> {
        let (line, first) = self.rows[index];
        let end = self.rows.get(index + 1).map_or(self.ends.len(), |next| next.1 as usize);
        Row { grid: self, first: first as usize, length: end - first as usize, line }
    }

    pub fn rows(&self) -> impl Iterator<Item = Row<'_>> {
        (0..self.len()).map(|index| self.row(index))
    }

    fn split(text: &str, separator: u8) -> Self {
        // A quote opens a cell only as its first character.
        let (loose, tight) = (format!("{} \"", char::from(separator)), format!("{}\"", char::from(separator)));
        let tidied = match separator {
            SPACES => Some(with_tabs(text)),
            _ => text.contains(&loose).then(|| text.replace(&loose, &tight)),
        };
        let mut input = tidied.as_deref().unwrap_or(text).as_bytes();
        let mut reader = ReaderBuilder::new().delimiter(if separator == SPACES { b'\t' } else { separator }).build();
        let quotes_first_cell = text.trim_end().lines().next_back().is_some_and(|line| line.starts_with('"'));
        let mut grid = Self { separator, quotes_first_cell, ..Self::default() };
        let (mut field, mut line) = (vec![0; input.len() + 1], 1);
        while let Some(start) = input.iter().position(|byte| *byte != b'\n') {
            (input, line) = (&input[start..], line + start as u32);
            let (row, text_before) = ((line, grid.ends.len() as u32), grid.text.len());
            loop {
                let (result, read, written) = reader.read_field(input, &mut field);
                let ReadFieldResult::Field { record_end } = result else {
                    grid.ends.truncate(row.1 as usize);
                    return Self { open_quote: Some(row.0), ..grid };
                };
                line += input[..read].iter().filter(|byte| **byte == b'\n').count() as u32;
                input = &input[read..];
                let cell = str::from_utf8(&field[..written]).unwrap_or_default();
                let cell =
                    cell.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\u{1a}'));
                // A star marks a year whose figures are provisional.
                grid.text += cell.strip_suffix('*').filter(|year| periods::year(year).is_some()).unwrap_or(cell);
                grid.ends.push(grid.text.len() as u32);
                if record_end {
                    break;
                }
            }
            if grid.text.len() > text_before { grid.rows.push(row) } else { grid.ends.truncate(row.1 as usize) }
        }
        grid
    }
}

fn separator(sample: &str) -> u8 {
    // How many rows look like data, and the same with each weighed by the share of its cells that are values.
    let merit = |separator: u8, values: usize| {
        let grid = Grid::split(sample, separator);
        let share = |row: Row| row.cells().filter(|cell| !cell::is_words(cell)).count() as f64 / row.length as f64;
        let rows = grid.rows().filter(|row| row.length > 1 && row.has_values(values));
        // A footnote with two numbers among its words is no row.
        let rows = rows.filter(|&row| separator != SPACES || share(row) >= 0.5);
        rows.fold((0, 0.0), |(count, weight), row| (count + 1, weight + share(row)))
    };
    let (commas, spaces) = (merit(b',', 2), merit(SPACES, 2));
    // These three never stand within a number or a date, so they win wherever they make a table.
    let makes_table = |&separator: &u8| 2 * merit(separator, 2).0 > commas.0.max(spaces.0);
    // A list of cases may have one value in a row.
    let makes_list = |&separator: &u8| {
        let rows = merit(separator, 1).0;
        rows > 1 && 2 * rows > sample.lines().count() && rows >= commas.0
    };
    let found = b"\t;|".iter().copied().find(makes_table);
    let found = found.or_else(|| b"\t;|".iter().copied().find(makes_list));
    found.unwrap_or(if spaces.1 > commas.1 { SPACES } else { b',' })
}

/// Any run of spaces parts two cells, unless only the wider gaps give a line the table's count of cells.
fn with_tabs(text: &str) -> String {
    fn narrow(line: &str) -> Vec<&str> {
        line.split([' ', '\t']).filter(|cell| !cell.is_empty()).collect()
    }
    fn wide(line: &str) -> Vec<&str> {
        line.split("  ").map(str::trim).filter(|cell| !cell.is_empty()).collect()
    }
    let width_by = |split: fn(&str) -> Vec<&str>| {
        let mut rows = text.lines().take(200).map(split);
        rows.find(|cells| cells.len() > 1 && cells.iter().all(|cell| cell::is_value(cell))).map(|cells| cells.len())
    };
    let width = width_by(narrow).or_else(|| width_by(wide));
    let mut tabbed = String::with_capacity(text.len());
    for line in text.lines() {
        let line =
            line.strip_prefix("# ").map_or(line.into(), |rest| std::borrow::Cow::from(format!("#{}", rest.trim())));
        let cells = narrow(&line);
        let better = (Some(cells.len()) != width).then(|| wide(&line)).filter(|cells| Some(cells.len()) == width);
        tabbed += &better.unwrap_or(cells).join("\t");
        tabbed.push('\n');
    }
    tabbed
}
