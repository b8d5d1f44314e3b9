//! What can be wrong with a model's text, and where.

use super::{Function, MAX_LAGS, MAX_NESTING, MAX_STATES, MAX_TEXT_BYTES, Role, Span, words};
use crate::locale::{Language, Phrase};
use crate::symbol::Symbol;

/// Longer names are not compared in search of a slip.
const LONGEST_NAME: usize = 40;

#[derive(Clone, Debug, PartialEq)]
pub struct ModelError {
    /// Boxed, to keep the parser's stack frames small.
    pub problem: Box<Problem>,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Expected {
    Sign(&'static str),
    Name,
    Value,
    Text,
    Role,
    Statement,
    EndOfLine,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Problem {
    StrayCharacter { character: char },
    UnclosedText,
    UnclosedParenthesis,
    NumberTooLarge,
    Unexpected { expected: Expected, found: Option<String> },
    DecimalComma { whole: String, fraction: String },
    MissingOperator { left: String, right: String },
    MissingKeyword { name: String },
    UnknownStatement { word: String, suggestion: Option<String> },
    UnknownFunction { name: String, suggestion: Option<String> },
    AmbiguousLog,
    WrongArguments { function: Function, given: usize },
    UnknownName { name: String, suggestion: Option<String> },
    UnknownState { name: String, suggestion: Option<String> },
    ReservedName { name: String },
    DuplicateName { name: String, first_line: usize },
    Repeated { what: String },
    Circular { names: Vec<String> },
    NoStates,
    NoAge,
    MustBeConstant,
    MustNotUseStates,
    NotFinite { name: String },
    MustBePositive,
    MustNotBeNegative,
    BadRange,
    NewerVersion { version: u32 },
    TextTooLong,
    TooDeep,
    TooManyStates,
    TooManyLags,
    TooComplex,
}

impl Problem {
    pub(crate) fn at(self, span: Span) -> ModelError {
        ModelError { problem: Box::new(self), span }
    }

    /// One or two sentences, without the place.
    pub fn message(&self, language: Language) -> String {
        if let Some(message) = super::misuse::message(self, language) {
            return message;
        }
        let plain = |phrase: Phrase| phrase.fill(language, &[]);
        let with = |phrase: Phrase, a: &str| phrase.fill(language, &[("a", a)]);
        let with_two = |phrase: Phrase, a: &str, b: &str| phrase.fill(language, &[("a", a), ("b", b)]);
        let advised = |phrase: Phrase, name: &str, suggestion: &Option<String>, otherwise: Phrase| {
            let advice = suggestion.as_ref().map_or_else(|| with(otherwise, name), |s| with(words::DID_YOU_MEAN, s));
            format!("{} {advice}", with(phrase, name))
        };
        match self {
            Self::StrayCharacter { character: '[' | ']' | '{' | '}' } => plain(words::USE_PARENTHESES),
            Self::StrayCharacter { character: '%' } => plain(words::NO_PERCENT),
            Self::StrayCharacter { character: '/' } => plain(words::NO_SLASHES),
            Self::StrayCharacter { character: '\\' } => plain(words::NO_LATEX),
            Self::StrayCharacter { character: '√' } => with_two(words::WRITE_INSTEAD, "√", "sqrt(x)"),
            Self::StrayCharacter { character: '|' } => with_two(words::WRITE_INSTEAD, "|", "abs(x)” / “a or b"),
            Self::StrayCharacter { character: '&' } => with_two(words::WRITE_INSTEAD, "&", "a and b"),
            Self::StrayCharacter { character: '∂' } => with_two(words::WRITE_INSTEAD, "∂", "dS/dt"),
            Self::StrayCharacter { character } => with(words::STRAY_CHARACTER, &character.escape_debug().to_string()),
            Self::UnclosedText => plain(words::UNCLOSED_TEXT),
            Self::UnclosedParenthesis => plain(words::UNCLOSED_PARENTHESIS),
            Self::NumberTooLarge => plain(words::NUMBER_TOO_LARGE),
            Self::Unexpected { expected, found: None } => with(words::ENDS_EARLY, &expected.describe(language)),
            Self::Unexpected { expected, found: Some(found) } => {
                with_two(words::UNEXPECTED, &expected.describe(language), found)
            }
            Self::DecimalComma { whole, fraction } => {
                with_two(words::DECIMAL_COMMA, whole, &super::plain_decimals(fraction))
            }
            Self::MissingOperator { left, right } => with_two(words::MISSING_OPERATOR, left, right),
            Self::MissingKeyword { name } => with(words::MISSING_KEYWORD, name),
            Self::UnknownStatement { word, suggestion } => {
                advised(words::UNKNOWN_STATEMENT, word, suggestion, words::HOW_LINES_START)
            }
            Self::UnknownFunction { name, suggestion } => {
                advised(words::UNKNOWN_FUNCTION, name, suggestion, words::MULTIPLY_OR_DELAY)
            }
            Self::AmbiguousLog => plain(words::AMBIGUOUS_LOG),
            Self::WrongArguments { function, given } => {
                with_two(words::WRONG_ARGUMENTS, &given.to_string(), function.usage())
            }
            Self::UnknownName { name, .. } if name == "e" => advised(words::UNKNOWN_NAME, name, &None, words::USE_EXP),
            Self::UnknownName { name, suggestion } => advised(words::UNKNOWN_NAME, name, suggestion, words::ADD_PARAM),
            Self::UnknownState { name, suggestion } => advised(words::NOT_A_STATE, name, suggestion, words::ADD_STATE),
            Self::ReservedName { name } => with(words::RESERVED_NAME, name),
            Self::DuplicateName { name, first_line } => with_two(words::DUPLICATE_NAME, name, &first_line.to_string()),
            Self::Repeated { what } => with(words::REPEATED, what),
            Self::Circular { names } => with(words::CIRCULAR, &names.join(" → ")),
            Self::NoStates => plain(words::NO_STATES),
            Self::NoAge => plain(words::NO_AGE),
            Self::MustBeConstant => plain(words::MUST_BE_CONSTANT),
            Self::MustNotUseStates => plain(words::MUST_NOT_USE_STATES),
            Self::NotFinite { name } => with(words::NOT_FINITE, name),
            Self::MustBePositive => plain(words::MUST_BE_POSITIVE),
            Self::MustNotBeNegative => plain(words::MUST_NOT_BE_NEGATIVE),
            Self::BadRange => plain(words::BAD_RANGE),
            Self::NewerVersion { version } => with(words::NEWER_VERSION, &version.to_string()),
            Self::TextTooLong => with(words::TEXT_TOO_LONG, &(MAX_TEXT_BYTES / 1024).to_string()),
            Self::TooDeep => with(words::TOO_DEEP, &MAX_NESTING.to_string()),
            Self::TooManyStates => with(words::TOO_MANY_STATES, &MAX_STATES.to_string()),
            Self::TooManyLags => with(words::TOO_MANY_LAGS, &MAX_LAGS.to_string()),
            Self::TooComplex => plain(words::TOO_COMPLEX),
        }
    }
}

impl Expected {
    fn describe(self, language: Language) -> String {
        match self {
            Self::Sign(sign) => format!("“{sign}”"),
            Self::Name => words::A_NAME.fill(language, &[]),
            Self::Value => words::A_VALUE.fill(language, &[]),
            Self::Text => words::A_TEXT.fill(language, &[]),
            Self::Role => words::A_ROLE.fill(language, &[("a", &Role::ALL.map(Role::name).join(", "))]),
            Self::Statement => words::A_STATEMENT.fill(language, &[]),
            Self::EndOfLine => words::THE_END.fill(language, &[]),
        }
    }
}

impl ModelError {
    /// The place, then the problem.
    pub fn message(&self, language: Language) -> String {
        let (line, column) = (self.span.line.to_string(), self.span.column.to_string());
        words::PLACE.fill(language, &[("a", &line), ("b", &column)]) + &self.problem.message(language)
    }
}

crate::english_error!(ModelError);

/// `β * S * I` for `βSI`, if it is made of known names. The longest that fits is taken each time.
pub(crate) fn product_of_names(name: &str, is_known: &dyn Fn(&str) -> bool) -> Option<String> {
    let (mut factors, mut rest) = (Vec::new(), Some(name).filter(|name| name.len() <= LONGEST_NAME)?);
    while !rest.is_empty() {
        let factor = (1..=rest.len()).rev().filter_map(|end| rest.get(..end)).find(|start| is_known(start))?;
        factors.push(factor);
        rest = &rest[factor.len()..];
    }
    Some(factors.join(" * "))
}

/// The candidate that `name` is most likely a slip for: another case, another spelling of its symbol, or a typo.
pub(crate) fn closest_name<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<String> {
    let length = name.chars().count();
    let (lowercase, symbol) = (name.to_ascii_lowercase(), Symbol::from_name(name));
    let distance = |candidate: &str| match Symbol::from_name(candidate) == symbol || candidate.replace('_', "") == name
    {
        true => 0,
        false => strsim::osa_distance(&lowercase, &candidate.to_ascii_lowercase()),
    };
    let comparable = candidates.into_iter().filter(|candidate| candidate.len().max(length) <= LONGEST_NAME);
    let (distance, closest) = comparable.map(|candidate| (distance(candidate), candidate)).min_by_key(|pair| pair.0)?;
    (distance <= (length + 1) / 4).then(|| closest.to_owned())
}
