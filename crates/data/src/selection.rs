//! What to take from a file that holds more, or other, than one series in rows.

use serde::{Deserialize, Serialize};

use crate::TimeUnit;

/// `None` and the empty lists leave each to the table, which may raise a [`crate::Doubt`].
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Selection {
    pub sheet: Option<String>,
    /// Whether columns headed by times are series of their own, and not one series that runs across.
    pub keeps_columns: bool,
    /// For columns of labels, by their names.
    pub picks: Vec<(String, Pick)>,
    pub repeats: Option<Repeats>,
    pub dash: Option<Blank>,
    pub gaps: Option<Gaps>,
    /// Whether codes such as 202409 are weeks or months, where nothing else tells.
    pub period: Option<TimeUnit>,
    /// For columns by their names. An empty name stands for all the others.
    pub conversions: Vec<(String, Conversion)>,
    /// The first and the last time to use: as the table's numbers, or in days since 1970.
    pub stretch: [Option<f64>; 2],
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Pick {
    Only(String),
    /// All added up, less those that are totals of the others.
    Sum,
    /// To be asked, though the label may separate no rows.
    Ask,
    /// All added up, though one equals the sum of the others.
    SumOfAll,
}

/// What rows with the same time are.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Repeats {
    /// Measurements of one thing.
    Keep,
    Sum,
    /// Cases, to be counted by the day, the week or the month.
    Count(TimeUnit),
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Blank {
    Zero,
    Missing,
}

/// What became of the cases of a period that has no row.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Gaps {
    Zero,
    Missing,
    InNextRow,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Conversion {
    AsWritten,
    /// From running totals to the rise since the row before.
    ToNew,
    ToTotal,
}

/// An answer to a [`crate::Doubt`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Reply {
    Sheet(String),
    Pick(String, Pick),
    Repeats(Repeats),
    Dash(Blank),
    Gaps(Gaps),
    Period(TimeUnit),
    Convert(String, Conversion),
}

/// Replaces a column's entry in a list, in its place.
pub(crate) fn set_entry<T>(list: &mut Vec<(String, T)>, column: String, value: T) {
    match list.iter_mut().find(|(name, _)| *name == column) {
        Some(entry) => entry.1 = value,
        None => list.push((column, value)),
    }
}

impl Selection {
    pub fn take(&mut self, reply: Reply) {
        match reply {
            Reply::Sheet(name) => *self = Self { sheet: Some(name), ..Self::default() },
            Reply::Pick(column, pick) => set_entry(&mut self.picks, column, pick),
            Reply::Repeats(repeats) => {
                self.picks.retain(|(_, pick)| *pick != Pick::Ask);
                self.repeats = Some(repeats);
            }
            Reply::Dash(blank) => self.dash = Some(blank),
            Reply::Gaps(gaps) => self.gaps = Some(gaps),
            Reply::Period(unit) => self.period = Some(unit),
            Reply::Convert(column, conversion) => set_entry(&mut self.conversions, column, conversion),
        }
    }

    /// Takes a reply back, so that its doubt is raised again. Later picks go too, since they were made within it.
    pub fn reopen(&mut self, reply: &Reply) {
        match reply {
            Reply::Sheet(_) => *self = Self::default(),
            Reply::Pick(column, _) => {
                let place = self.picks.iter().position(|(name, _)| name == column);
                self.picks.truncate(place.unwrap_or(self.picks.len()));
            }
            Reply::Repeats(_) => self.repeats = None,
            Reply::Dash(_) => self.dash = None,
            Reply::Gaps(_) => self.gaps = None,
            Reply::Period(_) => self.period = None,
            Reply::Convert(column, _) => self.conversions.retain(|(name, _)| name != column),
        }
    }

    /// Those that have been taken, but for conversions.
    pub fn replies(&self) -> Vec<Reply> {
        let mut replies: Vec<_> = self.sheet.iter().cloned().map(Reply::Sheet).collect();
        replies.extend(self.period.map(Reply::Period));
        let settled = self.picks.iter().filter(|(_, pick)| *pick != Pick::Ask);
        replies.extend(settled.map(|(column, pick)| Reply::Pick(column.clone(), pick.clone())));
        replies.extend(self.repeats.map(Reply::Repeats));
        replies.extend(self.dash.map(Reply::Dash));
        replies.extend(self.gaps.map(Reply::Gaps));
        replies
    }

    pub fn conversion(&self, column: &str) -> Option<Conversion> {
        let own =
            self.conversions.iter().find(|(name, _)| crate::table::position([column].into_iter(), name).is_some());
        let exact = self.conversions.iter().find(|(name, _)| name == column);
        exact.or(own).or(self.conversions.iter().find(|(name, _)| name.is_empty())).map(|(_, conversion)| *conversion)
    }
}
