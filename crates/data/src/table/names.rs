//! What a column's name, or a row's label, says about it.

use crate::TimeUnit;

const TIME_WORDS: [&str; 4] = ["t", "time", "times", "tempo"];
const DATE_WORDS: [&str; 6] = ["date", "dates", "data", "dt", "datetime", "timestamp"];
const TOTAL_WORDS: [&str; 10] =
    ["total", "totals", "totais", "subtotal", "sum", "soma", "mean", "average", "média", "media"];

fn words(name: &str) -> impl Iterator<Item = String> {
    name.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).take(8).map(str::to_lowercase)
}

/// How surely a name is that of the time. The surest comes last.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Timeliness {
    No,
    /// "epi week", or a capital T, which may be a state.
    Perhaps,
    /// "day", "date"
    Calendar,
    /// "t", "time (days)"
    Time,
}

pub fn timeliness(name: &str) -> Timeliness {
    let words: Vec<_> = words(name).collect();
    // "D", "H" and "min" are more often a state or a minimum than a unit.
    let is_unit = |word: &str| word.len() > 1 && word != "min" && TimeUnit::from_word(word).is_some();
    let is_calendar = |word: &str| is_unit(word) || DATE_WORDS.contains(&word);
    let is_rate = name.contains('/') || words.iter().any(|word| word == "per" || word == "por");
    match &words[..] {
        [first, ..] if first == "t" && (name.starts_with('T') || name.starts_with("t_") && unit(name).is_none()) => {
            Timeliness::Perhaps
        }
        [first, ..] if TIME_WORDS.contains(&first.as_str()) => Timeliness::Time,
        [first, ..] if is_calendar(first) => Timeliness::Calendar,
        [.., last] if !is_rate && (is_calendar(last) || last == "time") => Timeliness::Perhaps,
        _ => Timeliness::No,
    }
}

pub fn is_date(name: &str) -> bool {
    words(name).any(|word| DATE_WORDS.contains(&word.as_str()))
}

/// The first that it names: "day of year" counts days.
pub fn unit(name: &str) -> Option<TimeUnit> {
    words(name).find_map(|word| TimeUnit::from_word(&word))
}

/// As in a row of units: "(people)", "days".
pub fn is_unit(cell: &str) -> bool {
    cell.starts_with(['(', '[']) || TimeUnit::from_word(cell).is_some()
}

pub fn is_total(cell: &str) -> bool {
    words(cell).take(2).any(|word| TOTAL_WORDS.contains(&word.as_str()))
}

/// "I (people)" without its unit.
pub fn bare(name: &str) -> &str {
    name.split(['(', '[', '（']).next().unwrap_or(name).trim_end()
}

/// Whether two names differ at most in case, spaces and punctuation.
pub fn are_alike(a: &str, b: &str) -> bool {
    let letters = |name: &str| name.to_lowercase().replace(|c: char| !c.is_alphanumeric(), "");
    !letters(a).is_empty() && letters(a) == letters(b)
}
