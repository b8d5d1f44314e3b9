//! A column of numbers. Its decimal mark comes from its own cells, else from the reader's answer, else from the other
//! columns, else from the separator; failing all of these it is a question.

use super::Body;
use super::cell::{self, Numeral};
use crate::note::note;
use crate::{Column, DecimalMark, Place, Question, Reading, Remark};

/// So many numbers with three digits after the mark, and none without, show a fixed format.
const FIXED_FORMAT: usize = 6;

/// What a column's cells show, before any is given a value.
#[derive(Clone, Copy, Default)]
pub struct Survey {
    pub numbers: usize,
    pub words: usize,
    proves_point: bool,
    proves_comma: bool,
    ambiguous: usize,
    zeros: usize,
}

impl Survey {
    pub fn of(body: &Body, column: usize) -> Self {
        let mut survey = Self::default();
        for cell in body.rows().map(|row| row.cell(column)).filter(|cell| !cell::is_missing(cell)) {
            let Some(numeral) = Numeral::read(cell) else {
                survey.words += 1;
                continue;
            };
            survey.numbers += 1;
            survey.proves_point |= numeral.evidence() == Some(DecimalMark::Point);
            survey.proves_comma |= numeral.evidence() == Some(DecimalMark::Comma);
            survey.ambiguous += usize::from(numeral.is_ambiguous());
            survey.zeros += usize::from(cell == "0");
        }
        survey
    }

    pub fn holds_numbers(&self) -> bool {
        self.numbers >= self.words
    }
}

/// The mark that all of these columns agree on. `Some(None)` if they show both.
pub fn proven_mark(surveys: &[Survey]) -> Option<Option<DecimalMark>> {
    let any = |proves: fn(&Survey) -> bool| surveys.iter().any(|survey| survey.holds_numbers() && proves(survey));
    match (any(|survey| survey.proves_point), any(|survey| survey.proves_comma)) {
        (false, false) => None,
        (true, true) => Some(None),
        (is_point, _) => Some(Some(if is_point { DecimalMark::Point } else { DecimalMark::Comma })),
    }
}

pub fn read(body: &Body, column: usize, name: &str, surveys: &[Survey], reading: &Reading) -> Column {
    let survey = surveys[column];
    let mut read = Column { name: name.to_owned(), ..Column::default() };
    if !survey.holds_numbers() {
        let is_words = |cell: &str| !cell::is_missing(cell) && !cell::is_number(cell);
        read.words = body.rows().find(|row| is_words(row.cell(column))).map(|row| row.place_of(column));
        return read;
    }
    let table_mark = proven_mark(surveys);
    let mut mark = proven_mark(&[survey]).flatten().or(reading.decimal).or(table_mark.flatten());
    // Counts such as 987 beside 1.234 suggest thousands, whatever the separator.
    let may_follow_separator =
        table_mark.is_none() && survey.ambiguous >= FIXED_FORMAT && survey.ambiguous + survey.zeros == survey.numbers;
    read.values.reserve_exact(body.len());
    for row in body.rows() {
        let (cell, place) = (row.cell(column), || row.place_of(column));
        let numeral = Numeral::read(cell);
        match numeral {
            None if cell::is_missing(cell) => note(&mut read.notes, Remark::Missing, || Place::new(row.line, name)),
            None if reading.skips_unreadable => note(&mut read.notes, Remark::Unreadable, place),
            None => _ = read.question.get_or_insert_with(|| Question::Unreadable(place())),
            Some(numeral) if mark.is_none() && numeral.is_ambiguous() => {
                mark = match body.grid.separator {
                    b',' if may_follow_separator && cell.contains('.') => Some(DecimalMark::Point),
                    b';' if may_follow_separator && cell.contains(',') => Some(DecimalMark::Comma),
                    _ => None,
                };
                match mark {
                    Some(_) => note(&mut read.notes, Remark::DecimalBySeparator, place),
                    None => _ = read.question.get_or_insert_with(|| Question::Decimal(place())),
                }
            }
            Some(_) => {}
        }
        let mut value = numeral.map_or(f64::NAN, |numeral| numeral.value(mark.unwrap_or(DecimalMark::Point)));
        // Under a name such as "rate (%)", the sign only repeats the unit.
        if numeral.is_some_and(|numeral| numeral.is_percent) && !name.contains('%') {
            note(&mut read.notes, Remark::Percent, place);
            value /= 100.0;
        }
        read.values.push(value);
    }
    read
}
