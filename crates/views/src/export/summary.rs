//! Any plot in sentences, for a reader who cannot see it or wants its landmarks in numbers.

use limiar_core::locale::{Language, format_number};
use limiar_core::model::round_to_grain;
use limiar_plots::{Column, Contents, Form, Series};

use super::table::names;

const DIGITS: usize = 4;
const MOST_SENTENCES: usize = 30;
/// A peak must stand above both ends by this share of the curve's size, or it is only the solver's noise.
const LEAST_PEAK: f64 = 1e-4;

limiar_core::phrases! {
    AXES: "Axes: {titles}.", "Eixos: {titles}.";
    AT: "{name}: at {place}.", "{name}: em {place}.";
    FLAT: "{name}: stays at {first}.", "{name}: permanece em {first}.";
    RUNS: "{name}: starts at {first} ({start}){turns} and ends at {last} ({end}).",
        "{name}: começa em {first} ({start}){turns} e termina em {last} ({end}).";
    PEAK: ", peaks at {value} ({place})", ", atinge o pico de {value} ({place})";
    TROUGH: ", is lowest at {value} ({place})", ", atinge o mínimo de {value} ({place})";
    PATH: "{name}: goes from {start} to {end}; {ranges}.", "{name}: vai de {start} a {end}; {ranges}.";
    OUTLINE: "{name}: a line on which {ranges}.", "{name}: uma linha na qual {ranges}.";
    CLOUD: "{name}: {count} points; {ranges}.", "{name}: {count} pontos; {ranges}.";
    RANGE: "{axis} lies between {low} and {high}", "{axis} fica entre {low} e {high}";
    EXTREMES: "{name}: lowest {low} ({lowest}); highest {high} ({highest}).",
        "{name}: mínimo {low} ({lowest}); máximo {high} ({highest}).";
    MORE: "The table has the other {count}.", "A tabela traz os outros {count}.";
    EMPTY: "This plot has no data to show.", "Este gráfico não tem dados a mostrar.";
}

pub fn summary(contents: &Contents, language: Language) -> Vec<String> {
    let mut titles = Vec::new();
    for title in contents.series.iter().flat_map(|series| &series.columns).map(|column| column.title.spelled()) {
        titles.extend((!title.is_empty() && !titles.contains(&title)).then_some(title));
    }
    let named = contents.series.iter().zip(names(&contents.series, language));
    let mut sentences: Vec<_> =
        named.filter_map(|(series, name)| Wording::new(series, language)?.sentence(&name)).collect();
    if sentences.len() > MOST_SENTENCES + 1 {
        let count = sentences.split_off(MOST_SENTENCES).len().to_string();
        sentences.push(MORE.fill(language, &[("count", &count)]));
    }
    let opening = match sentences.is_empty() {
        true => contents.remarks.is_empty().then(|| EMPTY.fill(language, &[])),
        false => (!titles.is_empty()).then(|| AXES.fill(language, &[("titles", &titles.join("; "))])),
    };
    opening.into_iter().chain(sentences).chain(contents.remarks.iter().cloned()).collect()
}

struct Wording<'a> {
    series: &'a Series,
    /// The rows in which every column has a number. There is at least one.
    rows: Vec<usize>,
    language: Language,
}

impl<'a> Wording<'a> {
    fn new(series: &'a Series, language: Language) -> Option<Self> {
        let is_whole = |&row: &usize| series.columns.iter().all(|column| column.values[row].is_finite());
        let rows: Vec<_> = (0..series.count()).filter(is_whole).collect();
        (!rows.is_empty()).then_some(Self { series, rows, language })
    }

    fn sentence(&self, name: &str) -> Option<String> {
        let (columns, language) = (&self.series.columns[..], self.language);
        let (first, last, (value, inputs)) = (self.rows[0], *self.rows.last()?, columns.split_last()?);
        let is_function =
            matches!(inputs, [x] if self.rows.windows(2).all(|pair| x.values[pair[0]] <= x.values[pair[1]]));
        let ranges = || columns.iter().map(|column| self.range(column)).collect::<Vec<_>>().join("; ");
        Some(match self.series.form {
            _ if first == last => AT.fill(language, &[("name", name), ("place", &self.place(columns, first))]),
            Form::Curve if is_function => self.course(name, inputs, value, [first, last]),
            Form::Curve | Form::Path => {
                let [start, end] = [first, last].map(|row| format!("({})", self.place(columns, row)));
                PATH.fill(language, &[("name", name), ("start", &start), ("end", &end), ("ranges", &ranges())])
            }
            Form::Outline => OUTLINE.fill(language, &[("name", name), ("ranges", &ranges())]),
            Form::Points => {
                CLOUD.fill(language, &[("name", name), ("count", &self.rows.len().to_string()), ("ranges", &ranges())])
            }
            Form::Map => {
                let [(low, lowest), (high, highest)] =
                    self.extremes(value).map(|row| (self.number(value, row), self.place(inputs, row)));
                let name = value.title.spelled();
                EXTREMES.fill(
                    language,
                    &[("name", &name), ("low", &low), ("lowest", &lowest), ("high", &high), ("highest", &highest)],
                )
            }
        })
    }

    /// Start, peak, trough and end of a function of one variable.
    fn course(&self, name: &str, x: &[Column], y: &Column, ends: [usize; 2]) -> String {
        let ([low, high], [a, b]) = (self.extremes(y), ends.map(|row| y.values[row]));
        let margin = LEAST_PEAK * y.values[high].abs().max(y.values[low].abs());
        let mut turns = [(high, PEAK, y.values[high] - a.max(b)), (low, TROUGH, a.min(b) - y.values[low])];
        turns.sort_by_key(|(row, ..)| *row);
        let turns = turns.into_iter().filter(|(.., height)| *height > margin).map(|(row, phrase, _)| {
            // A turn lies somewhere between the drawn points, so its place gets no more digits than their spacing allows.
            let (x, spacing) =
                (&x[0], (x[0].values[row] - x[0].values[row - 1]).max(x[0].values[row + 1] - x[0].values[row]));
            let at = if spacing > 0.0 { round_to_grain(x.values[row], 5.0 * spacing) } else { x.values[row] };
            let place = equation(x, &format_number(at, DIGITS, self.language));
            phrase.fill(self.language, &[("value", &self.number(y, row)), ("place", &place)])
        });
        let [(first, start), (last, end)] = ends.map(|row| (self.number(y, row), self.place(x, row)));
        let phrase = if self.number(y, low) == self.number(y, high) { FLAT } else { RUNS };
        let turns: String = turns.collect();
        phrase.fill(
            self.language,
            &[("name", name), ("first", &first), ("start", &start), ("turns", &turns), ("last", &last), ("end", &end)],
        )
    }

    fn extremes(&self, column: &Column) -> [usize; 2] {
        [-1.0, 1.0].map(|sign| {
            let better = |best: usize, &row: &usize| {
                if sign * column.values[row] > sign * column.values[best] { row } else { best }
            };
            self.rows.iter().fold(self.rows[0], better)
        })
    }

    fn range(&self, column: &Column) -> String {
        let [low, high] = self.extremes(column).map(|row| self.number(column, row));
        RANGE.fill(self.language, &[("axis", &short_name(column)), ("low", &low), ("high", &high)])
    }

    fn number(&self, column: &Column, row: usize) -> String {
        format_number(column.values[row], DIGITS, self.language)
    }

    /// "x = 1; y = 2"
    fn place(&self, columns: &[Column], row: usize) -> String {
        columns.iter().map(|column| equation(column, &self.number(column, row))).collect::<Vec<_>>().join("; ")
    }
}

fn equation(column: &Column, value: &str) -> String {
    if column.title.is_empty() { value.to_owned() } else { format!("{} = {value}", short_name(column)) }
}

/// The symbol in a title such as "time, t (days)", and any other title whole.
fn short_name(column: &Column) -> String {
    let title = column.title.spelled();
    let symbol =
        title.rsplit_once(", ").filter(|(words, _)| words.chars().filter(char::is_ascii_lowercase).count() > 3);
    let symbol = symbol.and_then(|(_, rest)| rest.split(" (").next()).filter(|symbol| !symbol.contains(' '));
    symbol.unwrap_or(&title).to_owned()
}
