//! A data set with all that version 2 adds to it, as a browser keeps it and as a link carries it.

use serde::{Deserialize, Serialize};

use crate::{Blank, DataSet, Gaps, MOST_STORED_BYTES, ObservationModel, Parcel, Repeats, Selection};

/// The form is positional. Raise this whenever a [`Setup`], or anything in one, changes its shape, and have
/// `from_bytes` go on reading the older forms. Version 1 is a bare [`DataSet`].
const VERSION: u8 = 2;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Setup {
    pub set: DataSet,
    pub selection: Selection,
    pub observation: ObservationModel,
}

impl Setup {
    pub fn new(set: DataSet) -> Self {
        Self { set, selection: Selection::default(), observation: ObservationModel::default() }
    }

    /// With its version first. `None` if the file is too large to keep.
    pub fn to_bytes(&self) -> Option<Vec<u8>> {
        (self.set.file.0.len() <= MOST_STORED_BYTES).then(|| Parcel::pack(&(VERSION, self)).0.to_vec())
    }

    pub fn from_bytes(bytes: &[u8]) -> Option<Self> {
        match bytes.split_first()? {
            (1, rest) => postcard::from_bytes(rest).ok().map(Self::from_version_1),
            (&VERSION, rest) => postcard::from_bytes(rest).ok(),
            _ => None,
        }
    }

    /// One character for each byte, since browsers store text.
    pub fn to_stored(&self) -> Option<String> {
        Some(self.to_bytes()?.into_iter().map(char::from).collect())
    }

    pub fn from_stored(stored: &str) -> Option<Self> {
        Self::from_bytes(&stored.chars().map(|c| u8::try_from(c).ok()).collect::<Option<Vec<_>>>()?)
    }

    /// Version 1 asked nothing of a table's shape. It opens with the answers that were then taken for granted.
    fn from_version_1(set: DataSet) -> Self {
        let selection = Selection {
            keeps_columns: set.choices.columns.iter().any(|(_, measure)| measure.is_some()),
            repeats: Some(Repeats::Keep),
            dash: Some(Blank::Missing),
            gaps: Some(Gaps::InNextRow),
            ..Selection::default()
        };
        Self { selection, ..Self::new(set) }
    }
}
