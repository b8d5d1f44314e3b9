//! Mathematical notation, independent of the format that it is written in.

mod calls;
mod composer;
pub mod inline;
pub mod latex;
pub mod mathml;
pub mod structure;

pub use composer::Composer;

use limiar_core::locale::{Language, format_fixed};
use limiar_core::symbol::Symbol;

/// A longer name is cut, so that the output stays in proportion to the model's text.
const LONGEST_NAME: usize = 40;

#[derive(Clone, Debug, PartialEq)]
pub enum Math {
    Number(String),
    /// One letter, in italics, perhaps under a combining accent.
    Letter(char, Option<char>),
    /// Upright: a function, or a name of several letters.
    Word(String),
    /// Running text, spaces included.
    Text(String),
    /// A sign with space on both sides.
    Infix(char),
    /// A sign with none.
    Tight(char),
    /// Multiplication that is not written, with or without a thin space.
    Times {
        is_spaced: bool,
    },
    Row(Vec<Math>),
    Fraction(Box<[Math; 2]>),
    Root(Box<Math>),
    /// A base, its subscript and its superscript. An empty row stands for none.
    Scripts(Box<[Math; 3]>),
    Fenced([char; 2], Box<Math>),
    /// Σ, with what stands below it and above it.
    Sum(Box<[Math; 2]>),
    /// Rows of a value and its condition.
    Cases(Vec<[Math; 2]>),
}

impl Math {
    pub const NOTHING: Self = Self::Row(Vec::new());

    pub fn word(word: &str) -> Self {
        Self::Word(word.to_owned())
    }

    pub fn letter(letter: char) -> Self {
        Self::Letter(letter, None)
    }

    pub fn symbol(symbol: &Symbol) -> Self {
        let stem = symbol.base.trim_end_matches(['′', '″', '‴', '\'', '*']);
        let marks = symbol.base[stem.len()..].chars().take(3).map(|c| Self::Tight(if c == '\'' { '′' } else { c }));
        Self::name(stem).scripted(Self::name(&symbol.subscript), Self::Row(marks.collect()))
    }

    fn name(name: &str) -> Self {
        let characters: Vec<_> = name.chars().take(LONGEST_NAME + 1).collect();
        match characters[..] {
            [] => Self::NOTHING,
            [letter] if letter.is_alphabetic() => Self::letter(letter),
            [letter, accent @ ('\u{302}'..='\u{304}' | '\u{307}')] => Self::Letter(letter, Some(accent)),
            _ if characters.len() > LONGEST_NAME => Self::Word(String::from_iter(&characters[..LONGEST_NAME]) + "…"),
            _ if characters.iter().all(char::is_ascii_digit) => Self::Number(name.to_owned()),
            [letter, digit] if letter.is_alphabetic() && digit.is_ascii_digit() => {
                Self::Row(vec![Self::letter(letter), Self::Number(digit.to_string())])
            }
            _ => Self::word(name),
        }
    }

    /// With all the digits that it takes to read the same value back.
    pub fn number(value: f64, language: Language) -> Self {
        let decimal = |value: f64| {
            let decimals = value.to_string().split_once('.').map_or(0, |(_, fraction)| fraction.len());
            Self::Number(format_fixed(value, decimals, language))
        };
        if value < 0.0 {
            return Self::number(-value, language).negated();
        }
        let scientific = format!("{value:e}");
        match scientific.split_once('e') {
            Some((mantissa, exponent)) if value != 0.0 && !(1e-4..1e7).contains(&value) => {
                let exponent = Self::number(exponent.parse().unwrap_or_default(), language);
                let power = Self::Number("10".to_owned()).scripted(Self::NOTHING, exponent);
                let mantissa = Self::Number(mantissa.replace('.', &language.decimal_mark().to_string()));
                if scientific.starts_with("1e") { power } else { Self::Row(vec![mantissa, Self::Infix('×'), power]) }
            }
            _ => decimal(value),
        }
    }

    pub fn negated(self) -> Self {
        Self::Row(vec![Self::Tight('−'), self])
    }

    pub fn in_parentheses(self) -> Self {
        Self::Fenced(['(', ')'], Box::new(self))
    }

    pub fn over(self, denominator: Self) -> Self {
        Self::Fraction(Box::new([self, denominator]))
    }

    pub fn scripted(self, below: Self, above: Self) -> Self {
        match self {
            _ if below.is_nothing() && above.is_nothing() => self,
            Self::Scripts(mut parts) if below.is_nothing() && parts[2].is_nothing() => {
                parts[2] = above;
                Self::Scripts(parts)
            }
            base => Self::Scripts(Box::new([base, below, above])),
        }
    }

    pub fn is_nothing(&self) -> bool {
        matches!(self, Self::Row(parts) if parts.is_empty())
    }

    /// Whether it is higher than a line, so that fences around it must grow.
    pub fn is_tall(&self) -> bool {
        match self {
            Self::Fraction(_) | Self::Cases(_) | Self::Sum(_) => true,
            Self::Row(parts) => parts.iter().any(Self::is_tall),
            Self::Scripts(parts) => parts[0].is_tall(),
            Self::Root(inner) | Self::Fenced(_, inner) => inner.is_tall(),
            _ => false,
        }
    }

    /// What the reader meets first, or last, on the line.
    pub fn edge(&self, is_last: bool) -> &Self {
        match self {
            Self::Row(parts) => {
                if is_last { parts.last() } else { parts.first() }.map_or(self, |part| part.edge(is_last))
            }
            Self::Scripts(parts) => parts[0].edge(is_last),
            _ => self,
        }
    }
}
