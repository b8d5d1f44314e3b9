//! What a column's name, or a row's label, says about it.

use crate::TimeUnit;

const TIME_WORDS: [&str; 4] = ["t", "time", "times", "tempo"];
const DATE_WORDS: [&str; 6] = ["date", "dates", "data", "dt", "datetime", "timestamp"];
const TOTAL_WORDS: [&str; 10] =
    ["total", "totals", "totais", "subtotal", "sum", "soma", "mean", "average", "média", "media"];

fn words(name: &str) -> impl Iterator<Item = String> {
    name.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).take(8).map(str::to_lowercase)
}

/// In lower case and without accents.
pub fn folded(text: &str) -> String {
    let plain = |c: char| match c {
        'à'..='å' | 'ª' => 'a',
        'ç' => 'c',
        'è'..='ë' => 'e',
        'ì'..='ï' => 'i',
        'ñ' => 'n',
        'ò'..='ö' | 'º' => 'o',
        'ù'..='ü' => 'u',
        _ => c,
    };
    text.chars().flat_map(char::to_lowercase).filter(|c| !('\u{300}'..='\u{36f}').contains(c)).map(plain).collect()
}

/// Whether one of its first few words is in the list, which is folded and has spaces between its words.
pub fn has_word(name: &str, list: &str) -> bool {
    words(name).any(|word| {
        let word = folded(&word);
        list.split(' ').any(|listed| listed == word)
    })
}

fn is_rate(name: &str) -> bool {
    has_word(name, "per por")
}

pub fn is_week(name: &str) -> bool {
    const WORDS: &str = "week weeks wk epiweek isoweek yearweek weekofyear weeknumber mmwrweek ew se sem semana semanas \
        semanaepi semanaepidemiologica anosemana semepi";
    has_word(name, WORDS) && !is_rate(name)
}

pub fn is_month(name: &str) -> bool {
    has_word(name, "month months yearmonth mes meses anomes competencia") && !is_rate(name)
}

pub fn is_year(name: &str) -> bool {
    has_word(name, "year yr epiyear isoyear mmwryear ano")
}

/// A row or a column for the cases whose time is not known, or only that it is before or after the others.
pub fn is_no_time(cell: &str) -> bool {
    const WORDS: &str = "ign ignorado ignorada ignorados branco informado informada informacao preenchido desconhecido \
        unknown blank antes before depois after anterior anteriores earlier later";
    cell.starts_with(['<', '>', '≤', '≥']) || has_word(cell, WORDS)
}

/// The first line of the notes under a table.
pub fn starts_footer(cell: &str) -> bool {
    cell.split_once(':')
        .is_some_and(|(lead, _)| lead.len() < 12 && has_word(lead, "fonte fontes source nota notas note notes"))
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
    let is_rate = name.contains('/') || is_rate(name);
    match &words[..] {
        [first, ..] if first == "t" && (name.starts_with('T') || name.starts_with("t_") && unit(name).is_none()) => {
            Timeliness::Perhaps
        }
        [first, ..] if TIME_WORDS.contains(&first.as_str()) => Timeliness::Time,
        [first, ..] if is_calendar(first) => Timeliness::Calendar,
        _ if name == "SE" || name.starts_with("SEM_") => Timeliness::Perhaps,
        [only] if only.len() > 3 && is_week(only) => Timeliness::Perhaps,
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

/// Whether two names differ at most in case, accents, spaces and punctuation.
pub fn are_alike(a: &str, b: &str) -> bool {
    let letters = |name: &str| folded(name).replace(|c: char| !c.is_alphanumeric(), "");
    !letters(a).is_empty() && letters(a) == letters(b)
}
