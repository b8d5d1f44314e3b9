//! Cells written out as rows with tabs between them. Each keeps its row's number as its line.

use calamine::Data;
use limiar_data::{MOST_BYTES, WORKBOOK_HEAD};

use crate::WorkbookError;

pub struct Text {
    text: String,
    /// The row and the column at which the text ends.
    end: (u32, u32),
}

impl Text {
    pub fn new() -> Self {
        Self { text: WORKBOOK_HEAD.to_owned(), end: (0, 0) }
    }

    pub fn start_sheet(&mut self, name: &str) {
        self.text += &format!("\n\u{c}{}\n", on_one_line(name));
        self.end = (0, 0);
    }

    /// Cells come row by row, from the left.
    pub fn put(&mut self, (row, column): (u32, u32), value: &Data) -> Result<(), WorkbookError> {
        let cell = written(value);
        if cell.is_empty() {
            return Ok(());
        }
        let rows = row.checked_sub(self.end.0).ok_or(WorkbookError::Unreadable)?;
        let columns = column.checked_sub(if rows > 0 { 0 } else { self.end.1 }).ok_or(WorkbookError::Unreadable)?;
        if (self.text.len() + cell.len()) as u64 + u64::from(rows) + u64::from(columns) >= MOST_BYTES as u64 {
            return Err(WorkbookError::TooLarge);
        }
        self.text.extend(std::iter::repeat_n('\n', rows as usize).chain(std::iter::repeat_n('\t', columns as usize)));
        self.text += &cell;
        self.end = (row, column);
        Ok(())
    }

    pub fn finish(self) -> String {
        self.text + "\n"
    }
}

fn on_one_line(text: &str) -> String {
    text.replace(char::is_control, " ")
}

fn written(value: &Data) -> String {
    match value {
        Data::Empty => String::new(),
        Data::Float(number) => unambiguous(*number),
        Data::DateTime(span) if span.is_duration() => unambiguous(span.as_f64()),
        Data::DateTime(date) => match date.to_ymd_hms_milli() {
            (.., hour, minute, second, _) if date.as_f64() < 1.0 => format!("{hour:02}:{minute:02}:{second:02}"),
            (year, month, day, 0, 0, 0, _) => format!("{year:04}-{month:02}-{day:02}"),
            (year, month, day, hour, minute, second, _) => {
                format!("{year:04}-{month:02}-{day:02} {hour:02}:{minute:02}:{second:02}")
            }
        },
        Data::Error(_) => "#N/A".to_owned(),
        other => match on_one_line(&other.to_string()) {
            text if text.trim_start().starts_with('"') => format!("\"{}\"", text.replace('"', "\"\"")),
            text => text,
        },
    }
}

/// With three decimals, the point could be taken for a thousands mark.
fn unambiguous(number: f64) -> String {
    let text =
        if number == 0.0 || (1e-6..1e16).contains(&number.abs()) { number.to_string() } else { format!("{number:e}") };
    let has_three = !text.contains('e') && text.split_once('.').is_some_and(|(_, decimals)| decimals.len() == 3);
    if has_three { text + "0" } else { text }
}
