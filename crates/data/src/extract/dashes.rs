//! Dashes among numbers.

use crate::Doubt;
use crate::selection::Blank;
use crate::table::cell;
use crate::table::grid::Grid;
use crate::table::layout::Layout;
use crate::table::numbers::Survey;

/// Writes 0 over them if that is what they are, or usually are, and gives the doubt if there are any.
pub fn settle(
    grid: &mut Grid,
    layout: &Layout,
    surveys: &[Survey],
    said: Option<Blank>,
    is_registry: bool,
) -> Option<Doubt> {
    let is_time = |column: usize| column == layout.time || layout.date_parts.is_some_and(|it| it.year == column);
    let columns: Vec<_> = (0..surveys.len()).filter(|&at| !is_time(at) && surveys[at].holds_numbers()).collect();
    let cells = || layout.body.iter().flat_map(|&row| columns.iter().map(move |&column| (row as usize, column)));
    let (row, column) = cells().find(|&(row, column)| cell::is_dash(grid.row(row).cell(column)))?;
    let place = grid.row(row).place_of(column);
    let usual = match is_registry {
        true => Some(Blank::Zero),
        false => cells().any(|(row, column)| grid.row(row).cell(column) == "0").then_some(Blank::Missing),
    };
    if said.or(usual) == Some(Blank::Zero) {
        for (row, column) in cells() {
            if cell::is_dash(grid.row(row).cell(column)) {
                grid.zero(row, column);
            }
        }
    }
    Some(Doubt::Dash { place, usual })
}
