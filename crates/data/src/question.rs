//! What a table leaves open, and the reader's choices that settle it.

use limiar_core::locale::{Language, Phrase, format_exact};
use serde::{Deserialize, Serialize};

use crate::TimeUnit;

/// What parts a number's whole from its fraction.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum DecimalMark {
    /// `1.5`
    Point,
    /// `1,5`
    Comma,
}

/// The choices that change how the file is read. `None` leaves each to the table's own evidence.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Reading {
    /// For numbers such as 1.234, in columns whose other cells do not tell.
    pub decimal: Option<DecimalMark>,
    /// Whether `01/02` is the first of February.
    pub day_first: Option<bool>,
    /// For dates with no year: whether February has 29 days.
    pub leap_year: Option<bool>,
    /// The name of the column of times.
    pub time: Option<String>,
    /// Whether a cell that is no number is left out, and not refused.
    pub skips_unreadable: bool,
}

/// The reader's answers, for what a table leaves open.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Choices {
    /// Those that concern its cells.
    pub reading: Reading,
    /// A column's name, and the state or `let` that it measures, or `None` to leave it out.
    pub columns: Vec<(String, Option<String>)>,
    /// The model's time at the earliest row.
    pub start: Option<f64>,
    /// The unit of times that are numbers, in place of the one that their column's name states.
    pub unit: Option<TimeUnit>,
}

/// A cell, or the start of a row. Lines count from 1.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Place {
    /// From 1.
    pub line: u32,
    /// What stands there.
    pub text: String,
}

/// Something that a table leaves open.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Question {
    /// Is this a decimal mark, or one of thousands?
    Decimal(Place),
    /// Does the day come first, or the month?
    DateOrder(Place),
    /// Is the year of these dates a leap year?
    LeapYear(Place),
    /// May this cell be left out?
    Unreadable(Place),
    /// Which column holds the times?
    TimeColumn {
        /// Those that could.
        candidates: Vec<String>,
    },
    /// The earliest time is negative, or so late that it is probably a year or a serial number.
    Start {
        /// The first time.
        place: Place,
        /// Its value.
        as_written: f64,
    },
}

/// The reply to a [`Question`].
#[derive(Clone, Debug, PartialEq)]
pub enum Answer {
    /// This is the decimal mark.
    Decimal(DecimalMark),
    /// Whether the day comes first.
    DayFirst(bool),
    /// Whether it is a leap year.
    LeapYear(bool),
    /// Leave such cells out.
    SkipUnreadable,
    /// The column with this heading.
    TimeColumn(String),
    /// This time of the table is the model's 0.
    Start(f64),
}

limiar_core::phrases! {
    DECIMAL: "Line {line}: in “{text}”, does the mark set off decimals or thousands?",
        "Linha {line}: em “{text}”, o separador é decimal ou de milhar?";
    DATE_ORDER: "Line {line}: in “{text}”, which comes first, the day or the month?",
        "Linha {line}: em “{text}”, o que vem primeiro, o dia ou o mês?";
    LEAP_YEAR: "Line {line}: “{text}” has no year. How many days did that February have?",
        "Linha {line}: “{text}” não tem ano. Quantos dias teve aquele fevereiro?";
    UNREADABLE: "Line {line}: “{text}” cannot be read like the rest of its column. Mend the file, or leave out such cells.",
        "Linha {line}: não é possível ler “{text}” como o resto da coluna. Corrija o arquivo ou ignore essas células.";
    TIME_COLUMN: "Which column holds the time?", "Qual coluna contém o tempo?";
    START: "Line {line}: the earliest time is “{text}”, but runs start at t = 0. Where does this row lie?",
        "Linha {line}: o primeiro instante é “{text}”, mas as simulações começam em t = 0. A que t corresponde essa linha?";
    DECIMALS: "Decimals: {value}", "Decimais: {value}";
    THOUSANDS: "Thousands: {value}", "Milhares: {value}";
    DAY_FIRST: "The day", "O dia";
    MONTH_FIRST: "The month", "O mês";
    SKIP: "Leave them out", "Ignorar essas células";
    AT: "At t = {value}", "Em t = {value}";
}

impl Place {
    /// Long texts are cut, so that a message stays a sentence.
    pub(crate) fn new(line: u32, text: &str) -> Self {
        const LONGEST: usize = 60;
        let mut chars = text.chars().map(|c| if c.is_control() { ' ' } else { c });
        let mut text: String = chars.by_ref().take(LONGEST).collect();
        text.extend(chars.next().map(|_| '…'));
        Self { line, text }
    }

    pub(crate) fn fill(&self, phrase: Phrase, language: Language) -> String {
        phrase.fill(language, &[("line", &self.line.to_string()), ("text", &self.text)])
    }
}

impl Question {
    /// The cell that raised it.
    pub fn place(&self) -> Option<&Place> {
        match self {
            Self::Decimal(place) | Self::DateOrder(place) | Self::LeapYear(place) | Self::Unreadable(place) => {
                Some(place)
            }
            Self::Start { place, .. } => Some(place),
            Self::TimeColumn { .. } => None,
        }
    }

    /// As it is put to the reader.
    pub fn message(&self, language: Language) -> String {
        let phrase = match self {
            Self::Decimal(_) => DECIMAL,
            Self::DateOrder(_) => DATE_ORDER,
            Self::LeapYear(_) => LEAP_YEAR,
            Self::Unreadable(_) => UNREADABLE,
            Self::TimeColumn { .. } => TIME_COLUMN,
            Self::Start { .. } => START,
        };
        self.place().unwrap_or(&Place::default()).fill(phrase, language)
    }

    /// Each possible answer, with its label.
    pub fn answers(&self, language: Language) -> Vec<(Answer, String)> {
        let with = |phrase: Phrase, value: &str| phrase.fill(language, &[("value", value)]);
        let plain = |phrase: Phrase| phrase.get(language).to_owned();
        match self {
            Self::Decimal(Place { text, .. }) => {
                let mut marks = [DecimalMark::Point, DecimalMark::Comma];
                marks.rotate_left(usize::from(text.contains(',')));
                // A fourth decimal shows that the mark is no thousands mark.
                let decimal = text.replace(['.', ','], &language.decimal_mark().to_string());
                let decimal = if decimal.ends_with(|c: char| c.is_ascii_digit()) { decimal + "0" } else { decimal };
                let labels = [with(DECIMALS, &decimal), with(THOUSANDS, &text.replace(['.', ','], ""))];
                marks.map(Answer::Decimal).into_iter().zip(labels).collect()
            }
            Self::DateOrder(_) => {
                vec![(Answer::DayFirst(true), plain(DAY_FIRST)), (Answer::DayFirst(false), plain(MONTH_FIRST))]
            }
            Self::LeapYear(_) => vec![(Answer::LeapYear(false), "28".into()), (Answer::LeapYear(true), "29".into())],
            Self::Unreadable(_) => vec![(Answer::SkipUnreadable, plain(SKIP))],
            Self::TimeColumn { candidates } => {
                candidates.iter().map(|name| (Answer::TimeColumn(name.clone()), name.clone())).collect()
            }
            Self::Start { as_written, .. } => {
                [0.0, *as_written].map(|time| (Answer::Start(time), with(AT, &format_exact(time, language)))).into()
            }
        }
    }
}

impl Choices {
    /// Notes an answer.
    pub fn take(&mut self, answer: Answer) {
        match answer {
            Answer::Decimal(mark) => self.reading.decimal = Some(mark),
            Answer::DayFirst(is_first) => self.reading.day_first = Some(is_first),
            Answer::LeapYear(is_leap) => self.reading.leap_year = Some(is_leap),
            Answer::SkipUnreadable => self.reading.skips_unreadable = true,
            Answer::TimeColumn(name) => (self.reading.time, self.start, self.unit) = (Some(name), None, None),
            Answer::Start(time) => self.start = Some(time),
        }
    }

    /// Has a column measure a quantity or, with `None`, nothing.
    pub fn match_column(&mut self, column: &str, quantity: Option<String>) {
        self.columns.retain(|(name, _)| name != column);
        self.columns.push((column.to_owned(), quantity));
    }
}
