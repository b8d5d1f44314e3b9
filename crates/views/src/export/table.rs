//! Any plot's data as one table.

use limiar_core::locale::Language;
use limiar_plots::{Cell, Contents, Form, Series, Table};

limiar_core::phrases! {
    WHAT: "what", "item";
    CURVE: "curve", "curva";
    POINT: "point", "ponto";
    POINTS: "points", "pontos";
    MAP: "map", "mapa";
}

pub fn table(contents: &Contents, language: Language) -> Table {
    let (series, names) = (&contents.series, names(&contents.series, language));
    contents.table.clone().or_else(|| side_by_side(series, &names)).unwrap_or_else(|| stacked(series, &names, language))
}

/// Those that have no name are called by their form, and numbered if there are several.
pub(super) fn names(all: &[Series], language: Language) -> Vec<String> {
    let kind = |series: &Series| match series.form {
        _ if !series.name.is_empty() => None,
        Form::Curve | Form::Path | Form::Outline => Some(CURVE),
        Form::Points => Some(if series.count() == 1 { POINT } else { POINTS }),
        Form::Map => Some(MAP),
    };
    let alike = |among: &[Series], phrase| among.iter().filter(|other| kind(other) == Some(phrase)).count();
    let name = |(index, series): (usize, &Series)| match kind(series) {
        None => series.name.spelled(),
        Some(phrase) if alike(all, phrase) == 1 => phrase.get(language).to_owned(),
        Some(phrase) => format!("{} {}", phrase.get(language), alike(&all[..=index], phrase)),
    };
    all.iter().enumerate().map(name).collect()
}

/// A column for each curve, if they all have the same abscissas.
fn side_by_side(all: &[Series], names: &[String]) -> Option<Table> {
    let x = all.first()?.columns.first()?;
    let fits = |series: &Series| series.form == Form::Curve && series.columns.len() == 2 && series.columns[0] == *x;
    (all.len() > 1 && all.iter().all(fits)).then(|| {
        let headings =
            all.iter().zip(names).map(|(series, name)| format!("{name}: {}", series.columns[1].title.spelled()));
        let columns = || [x].into_iter().chain(all.iter().map(|series| &series.columns[1]));
        let row = |index: usize| columns().map(|column| Cell::Number(column.values[index])).collect();
        Table {
            headings: [x.title.spelled()].into_iter().chain(headings).collect(),
            rows: (0..x.values.len()).map(row).collect(),
        }
    })
}

/// A row for each point, and a column for each axis that any series has.
fn stacked(all: &[Series], names: &[String], language: Language) -> Table {
    let mut headings = vec![WHAT.get(language).to_owned()];
    let mut places_of = |series: &Series| {
        let mut places = Vec::new();
        for title in series.columns.iter().map(|column| column.title.spelled()) {
            let known = (1..headings.len()).find(|place| headings[*place] == title && !places.contains(place));
            places.push(known.unwrap_or(headings.len()));
            headings.extend(known.is_none().then_some(title));
        }
        places
    };
    let places: Vec<_> = all.iter().map(&mut places_of).collect();
    let mut rows = Vec::new();
    for ((series, name), places) in all.iter().zip(names).zip(places) {
        for index in
            (0..series.count()).filter(|&index| series.columns.iter().any(|column| !column.values[index].is_nan()))
        {
            let mut row = vec![Cell::Number(f64::NAN); headings.len()];
            row[0] = Cell::Text(name.clone());
            for (column, &place) in series.columns.iter().zip(&places) {
                row[place] = Cell::Number(column.values[index]);
            }
            rows.push(row);
        }
    }
    Table { headings, rows }
}
