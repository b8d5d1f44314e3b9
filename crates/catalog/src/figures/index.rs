//! A source's figures laid out as small grids, so that 140 of them are easy to scan.

use limiar_core::locale::Text;

use super::{Figure, figures};

#[derive(Clone, Debug, PartialEq)]
pub struct Section {
    pub title: &'static Text,
    pub columns: Vec<&'static Text>,
    pub rows: Vec<Row>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Row {
    pub label: &'static Text,
    /// One for each column of the section.
    pub cells: Vec<Option<&'static Figure>>,
}

/// Sections, rows and columns come in the order in which the source first has them.
pub fn sections(source: &str) -> Vec<Section> {
    let figures = figures(source);
    let section = |title: &'static Text| {
        let members = || figures.iter().filter(move |figure| figure.place.section == *title);
        let columns = distinct(&mut members().map(|figure| &figure.place.column));
        let row = |label: &'static Text| {
            let cell = |column| members().find(|figure| figure.place.row == *label && &figure.place.column == column);
            Row { label, cells: columns.iter().copied().map(cell).collect() }
        };
        let rows = distinct(&mut members().map(|figure| &figure.place.row)).into_iter().map(row).collect();
        Section { title, columns, rows }
    };
    distinct(&mut figures.iter().map(|figure| &figure.place.section)).into_iter().map(section).collect()
}

fn distinct(labels: &mut dyn Iterator<Item = &'static Text>) -> Vec<&'static Text> {
    let mut seen = Vec::new();
    for label in labels {
        if !seen.contains(&label) {
            seen.push(label);
        }
    }
    seen
}
