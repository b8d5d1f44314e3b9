//! A file with all that the reader has said about it, and the form in which a browser keeps it.

use std::sync::Arc;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::Choices;
use crate::fit::Free;

/// Its shape is fixed. What is new goes into [`crate::Setup`], which holds one and reads this form too.
const VERSION: u8 = 1;
/// A browser allows a site about five million characters, which the reader's own models need more.
pub const MOST_STORED_BYTES: usize = 1 << 20;

/// Bytes that are cheap to clone, to compare and to send.
#[derive(Clone, Debug, Default)]
pub struct Parcel(pub Arc<Vec<u8>>);

impl Parcel {
    pub fn pack(value: &impl Serialize) -> Self {
        Self(Arc::new(postcard::to_allocvec(value).unwrap_or_default()))
    }

    pub fn unpack<T: DeserializeOwned>(&self) -> Option<T> {
        postcard::from_bytes(&self.0).ok()
    }
}

impl PartialEq for Parcel {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.0 == other.0
    }
}

impl Serialize for Parcel {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_bytes(&self.0)
    }
}

impl<'de> Deserialize<'de> for Parcel {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        <&[u8]>::deserialize(deserializer).map(|bytes| Self(Arc::new(bytes.to_vec())))
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Source {
    File(String),
    Pasted,
    Simulated,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct DataSet {
    pub source: Source,
    pub file: Parcel,
    pub choices: Choices,
    /// `None` until the reader has changed the usual choice.
    pub free: Option<Vec<Free>>,
    /// The address of the built-in model or figure that it was last used with.
    pub home: Option<String>,
}

impl DataSet {
    pub fn new(source: Source, bytes: Vec<u8>) -> Self {
        Self { source, file: Parcel(Arc::new(bytes)), choices: Choices::default(), free: None, home: None }
    }

    /// One character for each byte, since browsers store text. `None` if it is too large.
    pub fn to_stored(&self) -> Option<String> {
        let fits = self.file.0.len() <= MOST_STORED_BYTES;
        fits.then(|| Parcel::pack(&(VERSION, self)).0.iter().copied().map(char::from).collect())
    }

    pub fn from_stored(stored: &str) -> Option<Self> {
        let bytes: Vec<u8> = stored.chars().map(|c| u8::try_from(c).ok()).collect::<Option<_>>()?;
        postcard::from_bytes(bytes.strip_prefix(&[VERSION])?).ok()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_data_set_comes_back_from_storage_unless_it_is_damaged_or_of_another_version() {
        let mut set = DataSet::new(Source::File("gripe é.csv".into()), (0..=255).collect());
        set.free = Some(vec![Free { name: "β".into(), bounds: [None, Some(f64::INFINITY)] }]);
        let stored = set.to_stored().unwrap();
        assert_eq!(DataSet::from_stored(&stored), Some(set));
        assert_eq!(DataSet::from_stored(&stored[..20]), None);
        assert_eq!(DataSet::from_stored(&stored.replacen('\u{1}', "\u{2}", 1)), None);
        assert_eq!(DataSet::new(Source::Pasted, vec![0; MOST_STORED_BYTES + 1]).to_stored(), None);
    }
}
