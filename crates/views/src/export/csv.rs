//! A table as a CSV file (RFC 4180) that a spreadsheet opens with a double click.

use limiar_core::locale::Language;
use limiar_plots::{Cell, Table};

/// Without it, Excel reads the file in the system's old code page.
const BYTE_ORDER_MARK: char = '\u{feff}';
const BREAKS: [char; 5] = [',', ';', '\t', '\r', '\n'];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct CsvFormat {
    pub separator: char,
    pub decimal_mark: char,
}

impl CsvFormat {
    /// What Excel expects where the language is spoken.
    pub fn of(language: Language) -> Self {
        let decimal_mark = language.decimal_mark();
        Self { separator: if decimal_mark == ',' { ';' } else { ',' }, decimal_mark }
    }

    pub fn write(self, table: &Table) -> String {
        let headings: Vec<_> = table.headings.iter().cloned().map(Cell::Text).collect();
        let mut file = BYTE_ORDER_MARK.to_string();
        for row in [&headings].into_iter().chain(&table.rows) {
            let fields: Vec<_> = row.iter().map(|cell| self.field(cell)).collect();
            file += &fields.join(self.separator.encode_utf8(&mut [0; 4]));
            file += "\r\n";
        }
        file
    }

    fn field(self, cell: &Cell) -> String {
        let text = match cell {
            Cell::Number(value) => number(*value).replace('.', self.decimal_mark.encode_utf8(&mut [0; 4])),
            Cell::Text(text) => inert(text),
        };
        let needs_quotes = text.contains([self.separator, '"', '\r', '\n']);
        if needs_quotes { format!("\"{}\"", text.replace('"', "\"\"")) } else { text }
    }
}

/// Twelve digits are more than any run has right, and hide the noise in 0.30000000000000004.
fn number(value: f64) -> String {
    match format!("{value:.11e}").parse::<f64>() {
        Ok(0.0) => "0".to_owned(),
        Ok(rounded) if (1e-5..1e12).contains(&rounded.abs()) => rounded.to_string(),
        Ok(rounded) if rounded.is_finite() => format!("{rounded:e}").replace('e', "E"),
        _ => String::new(),
    }
}

/// An apostrophe keeps a label from being run as a formula. One also goes wherever a spreadsheet that expects another
/// separator would begin a cell.
fn inert(text: &str) -> String {
    let (mut safe, mut may_begin_cell) = (String::new(), true);
    for character in text.chars() {
        if may_begin_cell && matches!(character, '=' | '+' | '-' | '@') {
            safe.push('\'');
        }
        safe.push(character);
        may_begin_cell =
            BREAKS.contains(&character) || may_begin_cell && (character == '"' || character.is_whitespace());
    }
    safe
}
