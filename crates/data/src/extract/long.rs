//! Rows that share a time: several series in one long table, a list of cases, or repeated measurements.

use super::headings;
use super::labels::{Groups, Label, Labels};
use crate::table::grid::Grid;
use crate::table::parsed::Parsed;
use crate::{Column, Doubt};

/// In a long table, at least this share of all the pairs of a time and a series has a row.
const DENSE: f64 = 0.3;

/// What is still to be asked once the `summed` labels are accounted for. `rows` are those of the labels' grid.
pub fn doubt(parsed: &Parsed, grid: &Grid, labels: &Labels, rows: &[u32], summed: &[Label]) -> Option<Doubt> {
    let repeated = parsed.repeats().next()?;
    let by_time = Groups::by(parsed.times().iter().map(|time| time.to_bits()));
    let groups = summed.iter().fold(by_time.clone(), |groups, label| groups.split_by(label));
    if groups.repeats() == 0 {
        return None;
    }
    let crowd = by_time.crowd();
    let numeric = || parsed.table.columns.iter().filter(|column| column.words.is_none());
    let mut candidates = Vec::new();
    let mut has_serial = false;
    for (column, &source) in parsed.table.columns.iter().zip(&parsed.columns) {
        if column.words.is_none() && (numeric().count() == 1 || !could_be_codes(column)) {
            continue;
        }
        let label = labels.of(source, rows);
        let count = label.values.len();
        has_serial |=
            count == rows.len() && count > crowd && (column.words.is_some() || headings::is_code(&column.name));
        let recurs = match column.words.is_some() || headings::is_code(&column.name) {
            true => count <= crowd.max(rows.len() / 2),
            // A number is a label only if nearly every time has a row for each of its values.
            false => by_time.count > 1 && 4 * count * by_time.count <= 5 * rows.len(),
        };
        if recurs && count > 1 {
            candidates.push(label);
        }
    }

    // The fewest labels that tell all the rows apart, if any do.
    let mut apart = groups.clone();
    let mut series = Groups::by(rows.iter().map(|_| 0));
    for label in summed {
        series = series.split_by(label);
    }
    while let Some(label) = apart.separator(&candidates) {
        apart = apart.split_by(label);
        series = series.split_by(label);
    }
    let is_dense = rows.len() as f64 >= DENSE * series.count as f64 * by_time.count as f64;
    let has_amounts = numeric().any(|column| headings::rank_as_cases(&column.name) > 0);
    let is_long = has_amounts || (!has_serial && is_dense && 10 * apart.repeats() <= rows.len());
    Some(match groups.separator(&candidates).filter(|_| is_long) {
        Some(label) => {
            // In the order of the file, which is the reader's.
            let mut in_file = rows.to_vec();
            in_file.sort_unstable();
            labels.of(labels.column(&label.name).ok()?, &in_file).question(true)
        }
        None => Doubt::Repeats {
            place: parsed.place(grid, repeated),
            units: super::cases::units(parsed),
            seems_a_list: !has_amounts && (has_serial || !candidates.is_empty() || !has_measurements(parsed)),
        },
    })
}

fn could_be_codes(column: &Column) -> bool {
    headings::rank_as_cases(&column.name) == 0
        && column.values.iter().all(|value| value.fract() == 0.0 || value.is_nan())
}

/// Whether any column holds numbers that are not codes or ages.
pub fn has_measurements(parsed: &Parsed) -> bool {
    parsed.table.columns.iter().any(|column| column.words.is_none() && !headings::is_code(&column.name))
}
