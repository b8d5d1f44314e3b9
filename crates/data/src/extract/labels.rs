//! Columns whose cells tell several series apart: places, ages, kinds of case.

use std::collections::{HashMap, HashSet};

use super::ExtractError;
use crate::selection::{Pick, Selection};
use crate::table::grid::Grid;
use crate::table::{cell, names, position};
use crate::{DataError, Doubt};

/// What stands for a column of labels where two rows of times have the same ones.
pub const LINE: &str = "line";

/// A column's cells, with equal ones numbered alike in the order in which they first come.
pub struct Label {
    pub name: String,
    pub codes: Vec<u32>,
    pub values: Vec<String>,
}

impl Label {
    pub fn new<'a>(name: &str, cells: impl Iterator<Item = &'a str>) -> Self {
        let mut known = HashMap::new();
        let mut values = Vec::new();
        let code = |cell: &'a str| {
            *known.entry(cell).or_insert_with(|| {
                values.push(cell.to_owned());
                values.len() as u32 - 1
            })
        };
        Self { name: name.to_owned(), codes: cells.map(code).collect(), values }
    }

    pub fn question(&self, may_pool: bool) -> Doubt {
        Doubt::Which { column: self.name.clone(), values: self.values.clone(), may_pool }
    }

    /// The code of the very value or, failing that, of the only one that differs in no more than case, accents,
    /// punctuation or a leading number: TabNet writes `310160 Alfenas`.
    fn code_of(&self, wanted: &str) -> Result<u32, ExtractError> {
        if let Some(code) = self.values.iter().position(|value| value == wanted) {
            return Ok(code as u32);
        }
        let is_alike = |value: &str| {
            let (number, name) =
                value.split_once(' ').filter(|(number, _)| cell::is_number(number)).unwrap_or_default();
            number == wanted && !number.is_empty() || names::are_alike(value, wanted) || names::are_alike(name, wanted)
        };
        let alike: Vec<_> = (0..self.values.len()).filter(|&code| is_alike(&self.values[code])).collect();
        let (column, values) = (self.name.clone(), self.values.clone());
        match alike[..] {
            [code] => Ok(code as u32),
            [] => Err(ExtractError::UnknownLabel { column, value: wanted.to_owned(), values }),
            _ => {
                let values = alike.iter().map(|&code| values[code].clone()).collect();
                Err(ExtractError::Open(Doubt::Which { column, values, may_pool: false }))
            }
        }
    }
}

/// The columns of a grid, as labels of its rows.
pub struct Labels<'a> {
    grid: &'a Grid,
    names: &'a [String],
    /// For the columns in which a label heads a block of rows and is written once: the row that has it, for each row.
    heads: HashMap<usize, Vec<u32>>,
}

impl<'a> Labels<'a> {
    pub fn new(grid: &'a Grid, names: &'a [String], body: &[u32]) -> Self {
        let heads = (0..names.len()).filter_map(|column| Some((column, block_heads(grid, body, column)?))).collect();
        Self { grid, names, heads }
    }

    /// The grid's column of this name. One past the last stands for the lines.
    pub fn column(&self, name: &str) -> Result<usize, DataError> {
        let all = self.names.iter().map(String::as_str).chain([LINE]);
        position(all, name).ok_or_else(|| DataError::UnknownColumn {
            name: name.to_owned(),
            columns: self.names.iter().filter(|name| !name.is_empty()).cloned().collect(),
        })
    }

    pub fn of(&self, column: usize, rows: &[u32]) -> Label {
        let Some(name) = self.names.get(column) else {
            let lines: Vec<_> = rows.iter().map(|&row| self.grid.row(row as usize).line.to_string()).collect();
            return Label::new(LINE, lines.iter().map(String::as_str));
        };
        let heads = self.heads.get(&column);
        let cell = |&row: &u32| self.grid.row(heads.map_or(row, |heads| heads[row as usize]) as usize).cell(column);
        Label::new(name, rows.iter().map(cell))
    }

    /// The rows that have the chosen labels.
    pub fn picked(&self, mut rows: Vec<u32>, selection: &Selection) -> Result<Vec<u32>, ExtractError> {
        for (name, pick) in &selection.picks {
            let label = self.of(self.column(name)?, &rows);
            let wanted = match pick {
                Pick::Only(value) => label.code_of(value)?,
                Pick::Ask => return Err(ExtractError::Open(label.question(false))),
                Pick::Sum | Pick::SumOfAll => continue,
            };
            let mut codes = label.codes.iter();
            rows.retain(|_| codes.next() == Some(&wanted));
        }
        Ok(rows)
    }

    /// The columns that are to be added up over.
    pub fn summed(&self, selection: &Selection) -> Vec<usize> {
        let summed = selection.picks.iter().filter(|(_, pick)| matches!(pick, Pick::Sum | Pick::SumOfAll));
        summed.filter_map(|(name, _)| self.column(name).ok()).collect()
    }
}

/// As merged cells leave them: words that each come once, with empty cells between.
fn block_heads(grid: &Grid, body: &[u32], column: usize) -> Option<Vec<u32>> {
    let cell = |row: u32| grid.row(row as usize).cell(column);
    let mut seen = HashSet::new();
    let is_head = |pair: &[u32]| cell(pair[0]).is_empty() || (cell(pair[1]).is_empty() && seen.insert(cell(pair[0])));
    let has_blocks =
        cell::is_words(cell(*body.first()?)) && body.windows(2).all(is_head) && cell(*body.last()?).is_empty();
    if !has_blocks {
        return None;
    }
    let mut heads: Vec<_> = (0..grid.len() as u32).collect();
    for pair in body.windows(2).filter(|pair| cell(pair[1]).is_empty()) {
        heads[pair[1] as usize] = heads[pair[0] as usize];
    }
    Some(heads)
}

/// Rows in groups that nothing has told apart so far.
#[derive(Clone)]
pub struct Groups {
    codes: Vec<u32>,
    pub count: usize,
}

impl Groups {
    pub fn by(keys: impl Iterator<Item = u64>) -> Self {
        let mut known = HashMap::new();
        let code = |key: u64| {
            let next = known.len() as u32;
            *known.entry(key).or_insert(next)
        };
        let codes = keys.map(code).collect();
        Self { codes, count: known.len() }
    }

    pub fn split_by(&self, label: &Label) -> Self {
        Self::by(self.codes.iter().zip(&label.codes).map(|(&group, &code)| u64::from(group) << 32 | u64::from(code)))
    }

    /// How many rows share a group with an earlier one.
    pub fn repeats(&self) -> usize {
        self.codes.len() - self.count
    }

    /// The size of the largest.
    pub fn crowd(&self) -> usize {
        let mut sizes = vec![0; self.count];
        self.codes.iter().for_each(|&code| sizes[code as usize] += 1);
        sizes.into_iter().max().unwrap_or(0)
    }

    /// The label to ask about first: of those that split a group, words before numbers, full columns before those with
    /// empty cells (a country before its provinces), and names before codes.
    pub fn separator<'l>(&self, labels: &'l [Label]) -> Option<&'l Label> {
        let mut ranked: Vec<_> = labels.iter().collect();
        ranked.sort_by_cached_key(|label| {
            (
                !label.values.iter().any(|it| cell::is_words(it)),
                label.values.iter().any(String::is_empty),
                super::headings::is_code(&label.name),
            )
        });
        ranked.into_iter().find(|label| self.split_by(label).count > self.count)
    }
}
