//! What a picture shows, in the data's own terms. Summaries, tables and the legends of exported files are made from
//! it, so they cannot disagree with the picture. It is gathered only for a theme that `describes`.

use crate::{Grid, LegendEntry, RichText, Swatch};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Contents {
    pub series: Vec<Series>,
    pub legend: Vec<LegendEntry>,
    /// Sentences that a view adds to the summary of its series.
    pub remarks: Vec<String>,
    /// A view's own table, where it has a better one than the drawn points.
    pub table: Option<Table>,
}

/// The numbers behind one mark.
#[derive(Clone, Debug, PartialEq)]
pub struct Series {
    pub name: RichText,
    pub form: Form,
    /// Equally long, and in the order of the axes.
    pub columns: Vec<Column>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    Curve,
    /// A curve that is travelled from its first point to its last.
    Path,
    /// Pieces of curve with no direction, such as a contour.
    Outline,
    Points,
    /// The last column is a function of the two before it.
    Map,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Column {
    pub title: RichText,
    pub values: Vec<f64>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Table {
    pub headings: Vec<String>,
    pub rows: Vec<Vec<Cell>>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Cell {
    /// NaN is an empty cell.
    Number(f64),
    Text(String),
}

impl Contents {
    /// Adds a legend entry, unless one of that name is there.
    pub fn key(&mut self, swatch: Swatch, name: RichText) {
        if !self.legend.iter().any(|(_, known)| *known == name) {
            self.legend.push((swatch, name));
        }
    }

    pub(crate) fn absorb(&mut self, other: Self) {
        self.series.extend(other.series);
        self.remarks.extend(other.remarks);
        other.legend.into_iter().for_each(|(swatch, name)| self.key(swatch, name));
        self.table = self.table.take().or(other.table);
    }
}

impl Series {
    /// Columns that are longer than the shortest are cut.
    pub fn new(name: &RichText, form: Form, columns: &[(&RichText, &[f64])]) -> Self {
        let length = columns.iter().map(|(_, values)| values.len()).min().unwrap_or(0);
        let columns =
            columns.iter().map(|&(title, values)| Column { title: title.clone(), values: values[..length].into() });
        Self { name: name.clone(), form, columns: columns.collect() }
    }

    pub(crate) fn of_grid(grid: &Grid, [x, y, z]: [&RichText; 3]) -> Self {
        let nodes = grid.y.nodes(grid.rows()).flat_map(|y| grid.x.nodes(grid.columns()).map(move |x| (x, y)));
        let (xs, ys): (Vec<_>, Vec<_>) = nodes.unzip();
        Self::new(&RichText::default(), Form::Map, &[(x, &xs), (y, &ys), (z, grid.values())])
    }

    pub fn count(&self) -> usize {
        self.columns.first().map_or(0, |column| column.values.len())
    }
}
