//! A vector or a matrix, as it is copied from a spreadsheet.

use limiar_core::locale::{Language, Phrase, parse_number};
use limiar_core::model::{Family, labels_of};
use limiar_core::{Model, Quantity};

/// Each becomes a value in the address. A larger matrix belongs in the model's text.
const MOST_CELLS: usize = 2500;
const MOST_BYTES: usize = 256 * 1024;
const SEPARATORS: [fn(char) -> bool; 4] = [|c| c == '\t', |c| c == ';', char::is_whitespace, |c| c == ','];

limiar_core::phrases! {
    SHAPE: "This needs {a} row(s) of {b} number(s), with or without headings. Nothing was changed.",
        "São necessárias {a} linha(s) de {b} número(s), com ou sem cabeçalhos. Nada foi alterado.";
    CELL: "Row {a}, column {b}: “{c}” is not a number. Nothing was changed.", "Linha {a}, coluna {b}: “{c}” não é um número. Nada foi alterado.";
    AMBIGUOUS: "Row {a}, column {b}: “{c}” may be thousands or decimals. Copy the numbers with no mark for thousands, or with another number of decimals.",
        "Linha {a}, coluna {b}: “{c}” pode indicar milhares ou decimais. Copie os números sem separador de milhar, ou com outro número de casas decimais.";
    TOO_MANY: "At most {a} values, with one or two subscripts, can be pasted here. Write more in the model’s text.",
        "Aqui cabem até {a} valores, com um ou dois índices. Para mais que isso, escreva-os no texto do modelo.";
}

#[derive(Clone, Debug, PartialEq)]
pub struct PasteError(Phrase, [String; 3]);

impl PasteError {
    pub fn message(&self, language: Language) -> String {
        self.0.fill(language, &[("a", &self.1[0]), ("b", &self.1[1]), ("c", &self.1[2])])
    }
}

limiar_core::english_error!(PasteError);

type Grid<'a> = Vec<Vec<&'a str>>;

/// The value of each of a family's elements. Headings that are its own labels may come in any order.
pub fn pasted_values(model: &Model, family: &Family, text: &str) -> Result<Vec<(Quantity, f64)>, PasteError> {
    let (rows, columns) = match &family.axes[..] {
        _ if family.members.len() > MOST_CELLS || text.len() > MOST_BYTES => (&[][..], &[][..]),
        [only] => (&only.labels[..], &[String::new()][..]),
        [down, across] => (&down.labels[..], &across.labels[..]),
        _ => (&[][..], &[][..]),
    };
    if rows.is_empty() {
        return Err(PasteError(TOO_MANY, [MOST_CELLS.to_string(), String::new(), String::new()]));
    }
    let mut grids = SEPARATORS.into_iter().map(|separator| split(text, separator));
    let found = grids.find_map(|grid| {
        // A vector may come as a row.
        body(&grid, rows, columns).or_else(|| body(&transposed(&grid).filter(|_| columns.len() == 1)?, rows, columns))
    });
    let shape = PasteError(SHAPE, [rows.len().to_string(), columns.len().to_string(), String::new()]);
    let values = numbers(&found.ok_or(shape)?)?;
    let value_of = |&member: &Quantity| {
        let mut places = labels_of(&model.variable(member).name)
            .zip([rows, columns])
            .map(|(label, all)| all.iter().position(|it| it == label));
        Some((member, values[places.next()??][places.next().flatten().unwrap_or(0)]))
    };
    Ok(family.members.iter().filter_map(value_of).collect())
}

fn split(text: &str, separator: fn(char) -> bool) -> Grid<'_> {
    let mut grid = Vec::new();
    for line in limiar_core::language::lines(text.trim_start_matches('\u{feff}')) {
        let mut row: Vec<_> =
            line.split(separator).map(|cell| cell.trim().trim_end_matches(',').trim_matches('"').trim()).collect();
        // Spaces come in runs, and a selection may be wider than its numbers.
        row.retain(|cell| !cell.is_empty() || !separator(' '));
        while row.pop_if(|cell| cell.is_empty()).is_some() {}
        grid.extend((!row.is_empty()).then_some(row));
    }
    while !grid.is_empty() && grid.iter().all(|row| row[0].is_empty()) {
        grid.iter_mut().for_each(|row| _ = row.remove(0));
    }
    grid
}

fn transposed<'a>(grid: &Grid<'a>) -> Option<Grid<'a>> {
    let width = grid.iter().map(Vec::len).max()?;
    (0..width).map(|j| grid.iter().map(|row| row.get(j).copied()).collect()).collect()
}

fn is_number(cell: &str) -> bool {
    Language::ALL.iter().any(|&language| parse_number(cell, language).is_ok())
}

/// The cells in the order of the labels, without titles and headings. `None` if they have another shape.
fn body<'a>(grid: &Grid<'a>, rows: &[String], columns: &[String]) -> Option<Grid<'a>> {
    let (above, cells) = grid.split_at(grid.len().checked_sub(rows.len())?);
    let margin = cells[0].len().checked_sub(columns.len()).filter(|&margin| margin <= 1)?;
    let across = above.last().and_then(|row| order(&row[row.len().saturating_sub(columns.len())..], columns));
    let down = order(&cells.iter().map(|row| row[0]).collect::<Vec<_>>(), rows).filter(|_| margin == 1);
    // Numbers are headings only if they are the labels themselves.
    let has_words = |row: &Vec<&str>| row.iter().any(|cell| !is_number(cell));
    let titles = &above[..above.len() - usize::from(across.is_some())];
    let is_heading = |row: &Vec<&str>| {
        has_words(row) && !row.last().is_some_and(|cell| is_number(cell) && row.len() == cells[0].len())
    };
    let has_margin = margin == 0 || down.is_some() || cells.iter().all(|row| !is_number(row[0]));
    if !has_margin || !titles.iter().all(is_heading) || cells.iter().any(|row| row.len() != margin + columns.len()) {
        return None;
    }
    let row = |i: usize| &cells[down.as_ref().map_or(i, |order| order[i])][margin..];
    let arranged = (0..rows.len())
        .map(|i| (0..columns.len()).map(|j| row(i)[across.as_ref().map_or(j, |order| order[j])]).collect());
    Some(arranged.collect()).filter(|body: &Grid| body.iter().flatten().any(|cell| is_number(cell)))
}

/// Where each label stands among some headings.
fn order(headings: &[&str], labels: &[String]) -> Option<Vec<usize>> {
    labels
        .iter()
        .map(|label| headings.iter().position(|heading| heading.to_lowercase() == label.to_lowercase()))
        .collect()
}

/// One decimal mark serves the whole block, and some cell must show which it is.
fn numbers(body: &Grid) -> Result<Vec<Vec<f64>>, PasteError> {
    let decimal_mark = |cell: &str| {
        let (whole, fraction) = cell.rsplit_once([',', '.'])?;
        let mark = char::from(cell.as_bytes()[whole.len()]);
        let whole = whole.trim_start_matches(['-', '−']);
        let may_be_thousands = fraction.len() == 3 && (1..=3).contains(&whole.len()) && !whole.starts_with('0');
        (!may_be_thousands && !whole.contains(mark)).then_some(mark)
    };
    let mark = body.iter().flatten().find_map(|cell| decimal_mark(cell));
    let number = |i: usize, j: usize, cell: &str| {
        let error =
            |phrase| PasteError(phrase, [(i + 1).to_string(), (j + 1).to_string(), cell.chars().take(20).collect()]);
        let plain = match mark {
            _ if !is_number(cell) => return Err(error(CELL)),
            Some(mark) if decimal_mark(cell).is_some_and(|own| own != mark) => return Err(error(AMBIGUOUS)),
            Some(mark) => cell.replace(if mark == ',' { '.' } else { ',' }, "").replace(',', "."),
            None if cell.matches([',', '.']).count() == 1 => return Err(error(AMBIGUOUS)),
            None => cell.replace([',', '.'], ""),
        };
        plain.parse().ok().or_else(|| parse_number(&plain, Language::English).ok()).ok_or_else(|| error(CELL))
    };
    let row = |(i, row): (usize, &Vec<&str>)| row.iter().enumerate().map(|(j, cell)| number(i, j, cell)).collect();
    body.iter().enumerate().map(row).collect()
}
