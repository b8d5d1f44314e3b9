//! One date as it is written, with its time of day.

use super::calendar::{self, MONDAY};

const LONGEST_DATE: usize = 64;
const MONTHS: [&str; 12] = [
    "january janeiro",
    "february fevereiro",
    "march março marco",
    "april abril",
    "may maio",
    "june junho",
    "july julho",
    "august agosto",
    "september setembro",
    "october outubro",
    "november novembro",
    "december dezembro",
];
const WEEKDAYS: &str =
    "monday tuesday wednesday thursday friday saturday sunday segunda terça quarta quinta sexta sábado domingo feira";
const FILLERS: [&str; 9] = ["de", "of", "st", "nd", "rd", "th", "º", "at", "às"];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    Certain,
    /// As in 03/04. It is held day first.
    EitherOrder,
    /// As in Jan-20, which spreadsheets write for a month and people for a day. The number is held as the day.
    DayOrYear,
}

#[derive(Clone, Copy)]
pub struct Stamp {
    pub year: Option<i32>,
    pub month: i32,
    pub day: i32,
    /// In days, less any offset from UTC.
    pub clock: f64,
    pub form: Form,
}

#[derive(Clone, Copy)]
enum Part {
    /// With its count of digits.
    Number(i32, usize),
    Month(i32),
    Week,
}

/// Two digits stand for 1969 to 2068, as in POSIX.
pub fn full_year(year: i32) -> i32 {
    match year {
        0..69 => year + 2000,
        69..100 => year + 1900,
        _ => year,
    }
}

impl Stamp {
    pub fn read(cell: &str) -> Option<Self> {
        use Part::{Month, Number, Week};
        (cell.len() <= LONGEST_DATE).then_some(())?;
        // TabNet indents the months under their year with dots.
        let cell = if cell.starts_with("..") { cell.trim_start_matches(['.', ' ']) } else { cell };
        let (date, clock) = match cell.find(':') {
            Some(colon) => {
                let date = cell[..colon].trim_end_matches(|c: char| c.is_ascii_digit());
                (date.strip_suffix(['T', ' '])?, clock(&cell[date.len()..])?)
            }
            None => (cell, 0.0),
        };
        let (parts, count) = parts(date)?;
        let is_dotted = date.contains('.');
        let (year, month, day, form) = match parts[..count] {
            [Number(all, 8)] if (1900..2100).contains(&(all / 10_000)) => {
                (Some(all / 10_000), all / 100 % 100, all % 100, Form::Certain)
            }
            [Number(year, 4), Week, Number(week, 1..=2)] => {
                let [year, month, day] = calendar::civil(calendar::week_start(year, week, MONDAY)?);
                (Some(year), month, day, Form::Certain)
            }
            [Number(year, 4), Number(month, 1..=2) | Month(month), Number(day, 1..=2)]
            | [Number(day, 1..=2), Month(month), Number(year, 2 | 4)]
            | [Month(month), Number(day, 1..=2), Number(year, 2 | 4)] => (Some(year), month, day, Form::Certain),
            [Number(year, 4), Number(month, 1..=2)] if !is_dotted => (Some(year), month, 1, Form::Certain),
            [Number(year, 4), Month(month)] | [Number(month, 1..=2) | Month(month), Number(year, 4)] => {
                (Some(year), month, 1, Form::Certain)
            }
            [Number(day, 1..=2), Number(month, 1..=2), Number(year, 2 | 4)] => {
                (Some(year), month, day, Form::EitherOrder)
            }
            [Number(day, a @ 1..=2), Number(month, b @ 1..=2)] if !is_dotted || a + b == 4 => {
                (None, month, day, Form::EitherOrder)
            }
            [Month(month), Number(day, 2)] if date.contains(['-', '/']) => (None, month, day, Form::DayOrYear),
            [Number(day, 1..=2), Month(month)] | [Month(month), Number(day, 1..=2)] => {
                (None, month, day, Form::Certain)
            }
            [Month(month)] => (None, month, 1, Form::Certain),
            _ => return None,
        };
        let is_spelt = parts[..count].iter().any(|part| !matches!(part, Number(..)));
        let is_plausible = match form {
            Form::EitherOrder => month.min(day) <= 12 && month.max(day) <= 31,
            // 1.5000 is a number, though 01.2024 may be a month.
            _ => {
                (1..=12).contains(&month)
                    && year.is_none_or(|year| !is_dotted || count > 2 || (1800..2200).contains(&year))
            }
        };
        // Bare numbers with spaces or commas between them are several cells, not a date.
        let is_one_cell = is_spelt || !date.trim_end_matches([',', ' ']).contains([' ', ',']);
        (is_plausible && is_one_cell).then_some(Self { year: year.map(full_year), month, day, clock, form })
    }
}

fn parts(date: &str) -> Option<([Part; 3], usize)> {
    let (mut parts, mut count, mut rest) = ([Part::Week; 3], 0, date);
    date.starts_with(char::is_alphanumeric).then_some(())?;
    loop {
        rest = rest.trim_start_matches([' ', '\u{a0}', '-', '/', '.', ',']);
        let Some(first) = rest.chars().next() else { return Some((parts, count)) };
        let is_number = first.is_ascii_digit();
        let belongs = |c: char| if is_number { c.is_ascii_digit() } else { c.is_alphabetic() };
        let (token, after) = rest.split_at(rest.find(|c| !belongs(c)).unwrap_or(rest.len()));
        rest = after;
        let part = if is_number {
            Part::Number(token.parse().ok()?, token.len())
        } else {
            let word = token.to_lowercase();
            let begins = |names: &str| word.len() >= 3 && names.split(' ').any(|name| name.starts_with(&word));
            match MONTHS.into_iter().position(begins) {
                Some(index) => Part::Month(index as i32 + 1),
                None if word == "w" => Part::Week,
                None if begins(WEEKDAYS) || FILLERS.contains(&word.as_str()) => continue,
                None => return None,
            }
        };
        *parts.get_mut(count)? = part;
        count += 1;
    }
}

/// A time of day such as `14:30`, `2:30:15 PM` or `14:30-03:00`, in days.
pub fn clock(text: &str) -> Option<f64> {
    let (time, zone) = text.split_at(text.find(|c: char| !matches!(c, '0'..='9' | ':' | '.')).unwrap_or(text.len()));
    let mut fields = time.split(':');
    let (hour, minute): (u8, u8) = (fields.next()?.parse().ok()?, fields.next()?.parse().ok()?);
    let second: f64 = fields.next().map_or(Some(0.0), |second| second.parse().ok())?;
    (hour <= 24 && minute < 60 && second < 61.0 && fields.next().is_none()).then_some(())?;
    let (hour, offset) = match zone.trim().to_ascii_lowercase().as_str() {
        "" | "z" | "utc" | "gmt" | "h" => (hour, 0),
        "am" if hour <= 12 => (hour % 12, 0),
        "pm" if hour <= 12 => (hour % 12 + 12, 0),
        zone => {
            let digits = zone.strip_prefix(['+', '-'])?.replace(':', "");
            let number = i32::from(digits.parse::<u16>().ok()?);
            let minutes = if digits.len() <= 2 { 60 * number } else { number / 100 * 60 + number % 100 };
            (hour, if zone.starts_with('-') { -minutes } else { minutes })
        }
    };
    Some((f64::from(60 * i32::from(hour) + i32::from(minute) - offset) * 60.0 + second) / 86_400.0)
}
