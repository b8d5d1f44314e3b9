//! Words and numbers in the reader's language. Every message exists in every language, or does not compile.

mod decimal;
mod decode_text;
mod format_number;
mod markup;
mod parse_number;

#[doc(hidden)]
pub use decimal::{lend_decimal_reader, read_decimal};
pub use decode_text::decode_text;
pub use format_number::{format_exact, format_fixed, format_number, format_percent, format_power_of_ten};
pub use markup::escape_markup;
pub use parse_number::{NumberError, parse_number};

/// The language of messages and of written numbers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Language {
    /// With a decimal point.
    #[default]
    English,
    /// Brazilian, with a decimal comma.
    Portuguese,
}

impl Language {
    /// English first.
    pub const ALL: [Self; 2] = [Self::English, Self::Portuguese];

    /// Reads a tag such as `pt-BR` or `en`.
    pub fn from_tag(tag: &str) -> Option<Self> {
        let primary = tag.split(['-', '_']).next()?;
        Self::ALL.into_iter().find(|language| language.tag()[..2].eq_ignore_ascii_case(primary))
    }

    /// Its BCP 47 tag.
    pub fn tag(self) -> &'static str {
        match self {
            Self::English => "en",
            Self::Portuguese => "pt-BR",
        }
    }

    /// What its speakers call it.
    pub fn own_name(self) -> &'static str {
        match self {
            Self::English => "English",
            Self::Portuguese => "Português",
        }
    }

    /// A point or a comma.
    pub fn decimal_mark(self) -> char {
        match self {
            Self::English => '.',
            Self::Portuguese => ',',
        }
    }
}

/// A sentence of the program's own. `{name}` marks a blank for [`Phrase::fill`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Phrase {
    /// English.
    pub en: &'static str,
    /// Portuguese.
    pub pt: &'static str,
}

impl Phrase {
    /// The two must have the same blanks.
    pub const fn new(en: &'static str, pt: &'static str) -> Self {
        Self { en, pt }
    }

    /// With its blanks unfilled.
    pub fn get(self, language: Language) -> &'static str {
        match language {
            Language::English => self.en,
            Language::Portuguese => self.pt,
        }
    }

    /// Fills the blanks in one pass, so braces in a user's text are never taken for a blank.
    pub fn fill(self, language: Language, blanks: &[(&str, &str)]) -> String {
        let mut pieces = self.get(language).split('{');
        let mut filled = pieces.next().unwrap_or_default().to_owned();
        for piece in pieces {
            let (name, rest) = piece.split_once('}').unwrap_or((piece, ""));
            filled += blanks.iter().find(|(blank, _)| *blank == name).map_or(name, |(_, value)| value);
            filled += rest;
        }
        filled
    }

    /// Whether both languages are written and have the same blanks.
    pub const fn is_complete(self) -> bool {
        !self.en.is_empty() && !self.pt.is_empty() && blanks_checksum(self.en) == blanks_checksum(self.pt)
    }
}

/// The same for any order of the blanks.
const fn blanks_checksum(text: &str) -> u64 {
    let (mut rest, mut blank, mut sum) = (text.as_bytes(), 0_u64, 0_u64);
    while let [byte, after @ ..] = rest {
        match byte {
            b'{' => blank = 1,
            b'}' => sum = sum.wrapping_add(blank),
            _ => blank = blank.wrapping_mul(257).wrapping_add(*byte as u64),
        }
        rest = after;
    }
    sum
}

/// Declares phrases as `NAME: "English", "Português";`. One that is not complete does not compile.
#[macro_export]
macro_rules! phrases {
    ($($name:ident: $en:literal, $pt:literal;)+) => {$(
        pub const $name: $crate::locale::Phrase = $crate::locale::Phrase::new($en, $pt);
        const _: () = assert!($name.is_complete(), concat!(stringify!($name), " differs between languages"));
    )+};
}

/// Makes a type with a `message(language)` method a standard error, whose `Display` is the English message.
#[macro_export]
macro_rules! english_error {
    ($error:ty) => {
        impl std::fmt::Display for $error {
            fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
                f.write_str(self.message($crate::locale::Language::English).as_ref())
            }
        }

        impl std::error::Error for $error {}
    };
}

/// A text from a model, whose author may have given one language only.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Text {
    /// As the author first wrote it.
    pub original: String,
    /// What follows `pt`.
    pub portuguese: Option<String>,
}

impl From<Phrase> for Text {
    fn from(phrase: Phrase) -> Self {
        Self { original: phrase.en.to_owned(), portuguese: Some(phrase.pt.to_owned()) }
    }
}

impl Text {
    /// The original, where there is none in that language.
    pub fn get(&self, language: Language) -> &str {
        match (language, &self.portuguese) {
            (Language::Portuguese, Some(portuguese)) => portuguese,
            _ => &self.original,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn braces_in_a_filled_value_stay_text() {
        let phrase = Phrase::new("{a} and {b}", "{b} e {a}");
        assert_eq!(phrase.fill(Language::English, &[("a", "{b}"), ("b", "2")]), "{b} and 2");
    }

    #[test]
    fn a_phrase_is_complete_only_with_the_same_blanks_in_both_languages() {
        assert!(Phrase::new("{a} and {b}", "{b} e {a}").is_complete());
        assert!(!Phrase::new("{a} and {b}", "{a} e {c}").is_complete());
        assert!(!Phrase::new("yes", "").is_complete());
    }

    #[test]
    fn a_language_is_known_by_its_primary_tag() {
        assert_eq!(Language::from_tag("pt-PT"), Some(Language::Portuguese));
        assert_eq!(Language::from_tag("EN"), Some(Language::English));
        assert_eq!(Language::from_tag("es-AR"), None);
    }
}
