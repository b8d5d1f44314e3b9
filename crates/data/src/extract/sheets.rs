//! A workbook as text, which is how `limiar-workbook` hands it over: a first line that gives the format's version, and
//! then for each sheet a form feed, its name, and its rows with tabs between the cells.

use super::ExtractError;
use crate::table::grid::Grid;
use crate::table::position;
use crate::{DataError, Doubt};

pub const WORKBOOK_HEAD: &str = "\u{c}workbook 1\n";

/// Whether a file starts as an .xlsx or .ods workbook does, both being ZIP archives.
pub fn is_workbook(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04")
}

/// The grid of a plain table, or of the one sheet that was chosen or that holds a table.
pub fn grid(text: String, chosen: Option<&str>) -> Result<Grid, ExtractError> {
    let Some(book) = text.strip_prefix(WORKBOOK_HEAD) else { return Ok(Grid::new(text)?) };
    let has_table = |rows: &str| rows.lines().filter(|row| row.contains(char::is_numeric)).nth(1).is_some();
    let sheets = book.split('\u{c}').filter_map(|sheet| sheet.split_once('\n'));
    let (names, rows): (Vec<&str>, Vec<&str>) = sheets.filter(|(_, rows)| has_table(rows)).unzip();
    let all = || names.iter().map(|&name| name.to_owned()).collect();
    let index = match chosen {
        _ if names.is_empty() => return Err(DataError::NoTable.into()),
        Some(name) => position(names.iter().copied(), name)
            .ok_or_else(|| ExtractError::UnknownSheet { name: name.to_owned(), names: all() })?,
        None if names.len() == 1 => 0,
        None => return Err(ExtractError::Open(Doubt::Sheet { names: all() })),
    };
    // A text file that was opened with the wrong separator has all its cells in the first column.
    if rows[index].contains('\t') { Ok(Grid::of_tabs(rows[index])) } else { Ok(Grid::new(unquoted(rows[index]))?) }
}

fn unquoted(rows: &str) -> String {
    let plain = |row: &str| match row.strip_prefix('"').and_then(|row| row.strip_suffix('"')) {
        Some(inner) => inner.replace("\"\"", "\""),
        None => row.to_owned(),
    };
    rows.lines().map(|row| plain(row) + "\n").collect()
}
