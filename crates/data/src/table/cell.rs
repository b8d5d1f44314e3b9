//! What one cell may mean. Which meaning holds is for its column to say.

use super::{periods, stamp};
use crate::DecimalMark;

const LONGEST_NUMBER: usize = 80;
/// Past this, a square would overflow.
const LARGEST: f64 = 1e150;
const MISSING: [&str; 34] = [
    "-", "--", "---", "–", "—", ".", "..", "...", "…", "?", "*", "na", "n/a", "n.a.", "nan", "nd", "n/d", "n.d.",
    "s/d", "s/i", "null", "none", "missing", "#n/a", "#n/d", "#div/0!", "#value!", "#valor!", "#ref!", "#num!",
    "#núm!", "#name?", "#nome?", "#null!",
];

/// A number, under each decimal mark that it allows.
#[derive(Clone, Copy)]
pub struct Numeral {
    point: Option<f64>,
    comma: Option<f64>,
    /// The sign is not part of its value.
    pub is_percent: bool,
}

impl Numeral {
    pub fn read(cell: &str) -> Option<Self> {
        let (mut ascii, mut length) = ([0; LONGEST_NUMBER], 0);
        let bare = cell.strip_suffix(['%', '％']).map_or(cell, str::trim_end);
        for c in bare.chars() {
            *ascii.get_mut(length)? = match c {
                '0'..='9' | '.' | ',' | '-' | '+' | 'e' => c as u8,
                'E' => b'e',
                '−' | '–' | '－' => b'-',
                '０'..='９' | '．' | '，' => (c as u32 - 0xFEE0) as u8,
                ' ' | '\u{a0}' | '\u{2009}' | '\u{202f}' | '\'' | '’' => b' ',
                _ => return None,
            };
            length += 1;
        }
        let (ascii, is_percent) = (&ascii[..length], bare.len() < cell.len());
        let read = |mark| with_mark(ascii, mark);
        let point = read(b'.');
        let comma = if ascii.iter().any(|byte| matches!(byte, b'.' | b',')) { read(b',') } else { point };
        point.or(comma).map(|_| Self { point, comma, is_percent })
    }

    /// The mark that it proves, if it allows only one.
    pub fn evidence(self) -> Option<DecimalMark> {
        match (self.point, self.comma) {
            (Some(_), None) => Some(DecimalMark::Point),
            (None, Some(_)) => Some(DecimalMark::Comma),
            _ => None,
        }
    }

    pub fn is_ambiguous(self) -> bool {
        self.evidence().is_none() && self.point != self.comma
    }

    /// The mark matters only if it is ambiguous.
    pub fn value(self, mark: DecimalMark) -> f64 {
        let value = if mark == DecimalMark::Point { self.point.or(self.comma) } else { self.comma.or(self.point) };
        value.unwrap_or(f64::NAN)
    }
}

fn split_at_byte(bytes: &[u8], byte: u8) -> (&[u8], &[u8]) {
    bytes.split_at(bytes.iter().position(|other| *other == byte).unwrap_or(bytes.len()))
}

fn with_mark(ascii: &[u8], mark: u8) -> Option<f64> {
    let (sign, unsigned) = ascii.split_at(usize::from(matches!(ascii.first()?, b'-' | b'+')));
    let (mantissa, exponent) = split_at_byte(unsigned, b'e');
    let (whole, marked_fraction) = split_at_byte(mantissa, mark);
    let fraction = marked_fraction.get(1..).unwrap_or_default();
    let are_digits = |bytes: &[u8]| bytes.iter().all(u8::is_ascii_digit);
    if let Some(&thousands) = whole.iter().find(|byte| !byte.is_ascii_digit()) {
        let mut groups = whole.split(|byte| *byte == thousands);
        let leads = groups.next().is_some_and(|first| (1..=3).contains(&first.len()) && first[0] != b'0');
        let follow = groups.all(|group| group.len() == 3 && are_digits(group));
        (leads && follow && exponent.is_empty() && matches!(thousands, b'.' | b',' | b' ')).then_some(())?;
    }
    (are_digits(fraction) && marked_fraction != b",").then_some(())?;
    let (mut plain, mut length) = ([0; LONGEST_NUMBER + 1], 0);
    let digits = whole.iter().filter(|byte| byte.is_ascii_digit());
    for &byte in sign.iter().chain(digits).chain(b".").chain(fraction).chain(exponent) {
        plain[length] = byte;
        length += 1;
    }
    str::from_utf8(&plain[..length]).ok()?.parse().ok().filter(|value: &f64| value.abs() <= LARGEST)
}

/// Empty, one of the usual signs for "not known", or a spreadsheet's error.
pub fn is_missing(cell: &str) -> bool {
    cell.is_empty()
        || (!cell.as_bytes()[0].is_ascii_digit() && MISSING.iter().any(|sign| sign.eq_ignore_ascii_case(cell)))
}

pub fn is_number(cell: &str) -> bool {
    (1..LONGEST_NUMBER).contains(&cell.len()) && cell.bytes().all(|byte| byte.is_ascii_digit())
        || Numeral::read(cell).is_some()
}

/// What some registries write for 0, and others for "not known".
pub fn is_dash(cell: &str) -> bool {
    matches!(cell, "-" | "–" | "—")
}

/// A number, a date or a week.
pub fn is_value(cell: &str) -> bool {
    is_number(cell) || stamp::Stamp::read(cell).is_some() || periods::week_label(cell).or(periods::code(cell)).is_some()
}

pub fn is_words(cell: &str) -> bool {
    !is_missing(cell) && !is_value(cell)
}
