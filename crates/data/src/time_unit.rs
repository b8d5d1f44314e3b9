//! The units of time that a model or a column's name may state.

use limiar_core::locale::Phrase;
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum TimeUnit {
    Second,
    Minute,
    Hour,
    Day,
    Week,
    Month,
    Year,
}

const UNITS: [(&str, Phrase, f64); 7] = [
    ("second seconds sec segundo segundos", Phrase::new("seconds", "segundos"), 1.0 / 86_400.0),
    ("minute minutes min minuto minutos", Phrase::new("minutes", "minutos"), 1.0 / 1440.0),
    ("hour hours h hr hrs hora horas", Phrase::new("hours", "horas"), 1.0 / 24.0),
    ("day days d dia dias", Phrase::new("days", "dias"), 1.0),
    ("week weeks wk epiweek semana semanas", Phrase::new("weeks", "semanas"), 7.0),
    ("month months mês mes meses", Phrase::new("months", "meses"), 365.25 / 12.0),
    ("year years yr yrs ano anos", Phrase::new("years", "anos"), 365.25),
];

impl TimeUnit {
    pub const ALL: [Self; 7] = [Self::Second, Self::Minute, Self::Hour, Self::Day, Self::Week, Self::Month, Self::Year];

    /// In English or Portuguese, in any case.
    pub fn from_word(word: &str) -> Option<Self> {
        // The first plot's axis calls this, and Unicode's tables of case would add 7 kB to what it waits for.
        let word = word.to_ascii_lowercase().replace('Ê', "ê");
        Self::ALL.into_iter().find(|&unit| UNITS[unit as usize].0.split(' ').any(|spelling| spelling == word))
    }

    pub fn plural(self) -> Phrase {
        UNITS[self as usize].1
    }

    pub fn days(self) -> f64 {
        UNITS[self as usize].2
    }
}
