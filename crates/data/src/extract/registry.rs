//! What the lines round a table say of it.

use crate::table::grid::{Grid, Row};
use crate::table::{cell, names, periods};

/// So many rows at each end of the file are looked at.
const ENDS: usize = 60;

pub struct Surroundings {
    /// Whether it follows the customs of DATASUS's TabNet: a dash for 0, and no row for a period with no case.
    pub is_registry: bool,
    /// The one year of a title such as `Período:2025`.
    pub year: Option<i32>,
}

impl Surroundings {
    pub fn of(grid: &Grid) -> Self {
        let top = || grid.rows().take(ENDS);
        let ends = || top().chain((grid.len().saturating_sub(ENDS)..grid.len()).map(|index| grid.row(index)));
        let names_a_system = |row: Row| {
            let text = names::folded(row.cell(0));
            let is_system = |word: &str| ["sinan", "datasus", "tabnet", "sivep", "sinasc"].contains(&word);
            !row.is_data()
                && (text.split(|c: char| !c.is_alphabetic()).any(is_system) || text.contains("ministerio da saude"))
        };
        let has = |test: &dyn Fn(&str) -> bool| ends().any(|row| row.cells().any(test));
        let is_its_week = |cell: &str| cell.starts_with("Semana ") && periods::week_label(cell).is_some();
        let has_its_dashes =
            grid.separator == b';' && grid.quotes_first_cell && has(&cell::is_dash) && !has(&|cell| cell == "0");
        let has_its_look = has(&|cell| cell == "Total") && (has(&is_its_week) || has_its_dashes);
        Self {
            is_registry: has_its_look || ends().any(names_a_system),
            year: top().take_while(|row| !row.is_data()).find_map(|row| year_of(row.cell(0))),
        }
    }
}

fn year_of(title: &str) -> Option<i32> {
    let (lead, year) = title.split_once(':')?;
    periods::year(year.trim()).filter(|_| matches!(names::folded(lead.trim()).as_str(), "periodo" | "ano" | "year"))
}
