//! A cell that names a week, a month or a year without giving a date.

use super::cell::Numeral;
use super::names;
use super::stamp::Stamp;
use crate::DecimalMark;

const LONGEST: usize = 48;
const YEARS: std::ops::Range<i32> = 1800..2200;
const WEEK_WORDS: [&str; 9] = ["semana", "sem", "se", "week", "wk", "w", "epiweek", "ew", "semanaepi"];
const FILLERS: [&str; 9] = ["epi", "epid", "epidem", "epidemiologica", "de", "of", "ano", "year", "a"];

/// The nth week or month of a year.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Period {
    pub year: Option<i32>,
    pub number: i32,
}

/// Runs of digits and of letters.
fn tokens(cell: &str) -> impl Iterator<Item = &str> {
    let mut rest = cell;
    std::iter::from_fn(move || {
        rest = rest.trim_start_matches(|c: char| !c.is_alphanumeric());
        let is_number = rest.chars().next()?.is_ascii_digit();
        let end = rest.find(|c: char| !c.is_alphanumeric() || c.is_ascii_digit() != is_number);
        let token;
        (token, rest) = rest.split_at(end.unwrap_or(rest.len()));
        Some(token)
    })
}

fn of_numbers(numbers: &[&str]) -> Option<Period> {
    let (year, number) = match *numbers {
        [number] if number.len() <= 2 => (None, number),
        [code] if code.len() == 6 => (Some(&code[..4]), &code[4..]),
        [year, number] | [number, year] if year.len() == 4 && number.len() <= 2 => (Some(year), number),
        _ => return None,
    };
    let year = match year {
        Some(text) => Some(self::year(text)?),
        None => None,
    };
    let number = number.parse().ok().filter(|number| (1..=53).contains(number))?;
    Some(Period { year, number })
}

pub fn year(cell: &str) -> Option<i32> {
    whole(cell, YEARS)
}

/// In whatever format a spreadsheet gave it: `2022`, `2022.0`, `2 022`.
fn whole(cell: &str, range: std::ops::Range<i32>) -> Option<i32> {
    let numeral = Numeral::read(cell).filter(|numeral| !numeral.is_percent)?;
    let values = [DecimalMark::Point, DecimalMark::Comma].map(|mark| numeral.value(mark));
    values
        .into_iter()
        .filter(|value| value.fract() == 0.0)
        .map(|value| value as i32)
        .find(|value| range.contains(value))
}

/// `Semana 01`, `SE 9/2024`, `2024-W09`.
pub fn week_label(cell: &str) -> Option<Period> {
    let could_be = cell.len() <= LONGEST && cell.contains(['s', 'S', 'w', 'W']) && cell.contains(char::is_numeric);
    if !could_be {
        return None;
    }
    let mut numbers = Vec::new();
    let mut week_word = None;
    for token in tokens(cell) {
        match names::folded(token) {
            _ if token.as_bytes()[0].is_ascii_digit() => numbers.push(token),
            word if WEEK_WORDS.contains(&word.as_str()) => week_word = Some(word),
            word if FILLERS.contains(&word.as_str()) => {}
            _ => return None,
        }
    }
    // W1 is more often a state.
    if week_word? == "w" && matches!(numbers[..], [digit] if digit.len() == 1) {
        return None;
    }
    of_numbers(&numbers)
}

/// A year with a number that may be a week or a month: `2024-09`, `09/2024`, `202409`, `2024.09`.
pub fn code(cell: &str) -> Option<Period> {
    let is_code = (6..=7).contains(&cell.len())
        && cell.bytes().all(|byte| byte.is_ascii_digit() || b"-/_.".contains(&byte))
        && cell.starts_with(char::is_numeric)
        && (cell.len() == 7 || !cell.contains('.'));
    if !is_code {
        return None;
    }
    let mut parts = tokens(cell);
    let first = parts.next()?;
    let period = match parts.next() {
        Some(second) => of_numbers(&[first, second]),
        None => of_numbers(&[first]),
    };
    period.filter(|period| period.year.is_some() && parts.next().is_none())
}

/// `Jan`, `março`.
pub fn month_name(cell: &str) -> Option<i32> {
    Stamp::read(cell).filter(|_| !cell.contains(char::is_numeric)).map(|stamp| stamp.month)
}

/// A whole number from 1 to `most`.
pub fn ordinal(cell: &str, most: i32) -> Option<i32> {
    whole(cell, 1..most + 1)
}
