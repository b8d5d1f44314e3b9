//! A setting is a typed value kept as text, under a key that starts with a dot so that no model's name can collide.

use std::marker::PhantomData;

use limiar_core::Method;
use limiar_core::locale::{Language, format_exact, parse_number};
use limiar_core::symbol::split_names;

pub struct Key<T> {
    pub name: &'static str,
    value: PhantomData<fn() -> T>,
}

impl<T: Coded> Key<T> {
    pub const fn new(name: &'static str) -> Self {
        Self { name, value: PhantomData }
    }

    pub(crate) fn accepts(self, text: &str) -> bool {
        T::decode(text).is_some()
    }
}

impl<T> Clone for Key<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Key<T> {}

/// The items of a list. The comma of `C[child,adult]` is part of a name.
pub(crate) fn items(text: &str, separator: char) -> impl Iterator<Item = &str> {
    split_names(text, move |character, is_within| character == separator && !(is_within && separator == ','))
}

pub trait Coded: Clone + PartialEq + Send + Sync + 'static {
    /// What goes between the items of a list of these.
    const SEPARATOR: char = ',';

    fn encode(&self) -> String;
    fn decode(text: &str) -> Option<Self>;
}

impl Coded for String {
    fn encode(&self) -> String {
        self.clone()
    }

    fn decode(text: &str) -> Option<Self> {
        Some(text.to_owned())
    }
}

impl Coded for bool {
    fn encode(&self) -> String {
        u8::from(*self).to_string()
    }

    fn decode(text: &str) -> Option<Self> {
        matches!(text, "0" | "1").then_some(text == "1")
    }
}

impl Coded for f64 {
    fn encode(&self) -> String {
        // The reader takes nothing smaller, and nothing smaller can be told from 0 on a screen.
        format_exact(if self.abs() < 1e-300 { 0.0 } else { *self }, Language::English)
    }

    fn decode(text: &str) -> Option<Self> {
        parse_number(text, Language::English).ok()
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Positive(pub f64);

impl Coded for Positive {
    fn encode(&self) -> String {
        self.0.encode()
    }

    fn decode(text: &str) -> Option<Self> {
        f64::decode(text).filter(|&value| value > 0.0).map(Self)
    }
}

impl Coded for Method {
    fn encode(&self) -> String {
        self.id().to_owned()
    }

    fn decode(text: &str) -> Option<Self> {
        Self::from_id(text).ok()
    }
}

impl<T: Coded> Coded for Vec<T> {
    const SEPARATOR: char = ';';

    fn encode(&self) -> String {
        self.iter().map(T::encode).collect::<Vec<_>>().join(T::SEPARATOR.encode_utf8(&mut [0; 4]))
    }

    fn decode(text: &str) -> Option<Self> {
        items(text, T::SEPARATOR).map(T::decode).collect()
    }
}

impl<T: Coded, const N: usize> Coded for [T; N] {
    const SEPARATOR: char = ';';

    fn encode(&self) -> String {
        self.to_vec().encode()
    }

    fn decode(text: &str) -> Option<Self> {
        Vec::decode(text)?.try_into().ok()
    }
}
