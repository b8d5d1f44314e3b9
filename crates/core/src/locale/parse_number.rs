//! Numbers as people type them: either decimal mark, thousands marks, exponents and fractions.

use super::Language;

/// Why a typed text is no number.
#[derive(Clone, Debug, PartialEq)]
pub enum NumberError {
    /// Nothing was typed.
    Empty,
    /// It cannot be read as one.
    NotANumber {
        /// What was typed.
        text: String,
    },
    /// Such as `1,500` in English: one and a half, or fifteen hundred?
    Ambiguous {
        /// What was typed.
        text: String,
        /// Its value if the mark is a decimal one.
        as_decimal: String,
        /// Its value if the mark groups thousands.
        as_whole: String,
    },
    /// A fraction over 0.
    DivisionByZero,
    /// Too large or too small for a floating-point number.
    OutOfRange,
}

mod words {
    crate::phrases! {
        EMPTY: "Type a number.", "Digite um número.";
        NOT_A_NUMBER: "“{text}” is not a number. Try a form like 0.5, 1e-5 or 1/14.",
            "“{text}” não é um número. Use uma forma como 0,5, 1e-5 ou 1/14.";
        AMBIGUOUS: "“{text}” can be read in two ways. Type {whole} or {decimal}.",
            "“{text}” pode ser lido de duas formas. Digite {whole} ou {decimal}.";
        DIVISION_BY_ZERO: "A fraction cannot have 0 below the line.", "Uma fração não pode ter denominador 0.";
        OUT_OF_RANGE: "This number is too large or too small: sizes run from 1e-300 to 1e300.",
            "Este número é grande ou pequeno demais: a ordem de grandeza deve ir de 1e-300 a 1e300.";
    }
}

impl NumberError {
    /// A sentence for the user.
    pub fn message(&self, language: Language) -> String {
        match self {
            Self::Empty => words::EMPTY.fill(language, &[]),
            Self::NotANumber { text } => words::NOT_A_NUMBER.fill(language, &[("text", text)]),
            Self::Ambiguous { text, as_decimal, as_whole } => {
                words::AMBIGUOUS.fill(language, &[("text", text), ("whole", as_whole), ("decimal", as_decimal)])
            }
            Self::DivisionByZero => words::DIVISION_BY_ZERO.fill(language, &[]),
            Self::OutOfRange => words::OUT_OF_RANGE.fill(language, &[]),
        }
    }
}

/// Reads `0,5`, `1e-5`, `2,5E-2`, `1/14` or `1.234,5`. The language matters only where the marks are ambiguous.
pub fn parse_number(typed: &str, language: Language) -> Result<f64, NumberError> {
    let typed = typed.trim();
    if typed.is_empty() {
        return Err(NumberError::Empty);
    }
    let read = |part: &str| {
        parse_scientific(part, language)
            .unwrap_or_else(|| Err(NumberError::NotANumber { text: typed.chars().take(40).collect() }))
    };
    let Some((above, below)) = typed.split_once('/') else { return read(typed) };
    match (read(above)?, read(below)?) {
        (_, 0.0) => Err(NumberError::DivisionByZero),
        (above, below) => within_range(above / below, above == 0.0),
    }
}

fn within_range(value: f64, is_zero: bool) -> Result<f64, NumberError> {
    match value.abs() {
        _ if is_zero => Ok(0.0),
        1e-300..=1e300 => Ok(value),
        _ => Err(NumberError::OutOfRange),
    }
}

fn parse_scientific(text: &str, language: Language) -> Option<Result<f64, NumberError>> {
    let text = text.trim().replace(['−', '–'], "-").replace(char::is_whitespace, " ");
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((&text, "0"));
    let unsigned = mantissa.strip_prefix(['-', '+']).unwrap_or(mantissa);
    let sign = &mantissa[..mantissa.len() - unsigned.len()];

    let last_mark = unsigned.chars().rfind(|c| matches!(c, '.' | ','));
    let decimal_mark = last_mark.filter(|&mark| unsigned.matches(mark).count() == 1);
    let (whole, fraction) = decimal_mark.and_then(|mark| unsigned.split_once(mark)).unwrap_or((unsigned, ""));
    let digits = without_thousands_marks(whole)?;
    if !fraction.bytes().all(|b| b.is_ascii_digit()) || digits.len() + fraction.len() == 0 {
        return None;
    }
    let value: f64 = super::read_decimal(&format!("{sign}0{digits}.{fraction}0e{exponent}"))?;

    let has_foreign_mark = decimal_mark.is_some_and(|mark| mark != language.decimal_mark());
    let could_be_thousands = mantissa == text && is_leading_group(whole) && fraction.len() == 3;
    if has_foreign_mark && could_be_thousands {
        let (as_decimal, as_whole) = (super::format_exact(value, language), format!("{sign}{whole}{fraction}"));
        return Some(Err(NumberError::Ambiguous { text: text.clone(), as_decimal, as_whole }));
    }
    Some(within_range(value, digits.bytes().chain(fraction.bytes()).all(|b| b == b'0')))
}

fn is_leading_group(group: &str) -> bool {
    (1..=3).contains(&group.len()) && !group.starts_with('0')
}

fn without_thousands_marks(whole: &str) -> Option<String> {
    let Some(mark) = whole.chars().find(|c| !c.is_ascii_digit()) else { return Some(whole.to_owned()) };
    let mut groups = whole.split(mark);
    let is_grouped = matches!(mark, '.' | ',' | ' ')
        && is_leading_group(groups.next()?)
        && groups.all(|group| group.len() == 3 && group.bytes().all(|b| b.is_ascii_digit()));
    is_grouped.then(|| whole.replace(mark, ""))
}

#[cfg(test)]
mod tests {
    use super::Language::{English, Portuguese};
    use super::*;

    #[test]
    fn ordinary_forms_mean_the_same_in_both_languages() {
        let forms = [
            ("0,5", 0.5),
            ("0.500", 0.5),
            (" ,5 ", 0.5),
            ("1e-5", 1e-5),
            ("2,5E-2", 0.025),
            ("1,234e3", 1234.0),
            ("1 / 14", 1.0 / 14.0),
            ("−3", -3.0),
            ("10\u{202f}000", 1e4),
            ("1.234,5", 1234.5),
            ("1,234.5", 1234.5),
            ("1.000.000", 1e6),
        ];
        for (typed, value) in forms {
            assert_eq!([parse_number(typed, English), parse_number(typed, Portuguese)], [Ok(value), Ok(value)]);
        }
    }

    #[test]
    fn a_foreign_mark_before_three_digits_is_ambiguous() {
        assert_eq!(parse_number("8,000", Portuguese), Ok(8.0));
        assert_eq!(parse_number("8.000", English), Ok(8.0));
        let error = parse_number("8.500", Portuguese).unwrap_err();
        assert_eq!(error.message(Portuguese), "“8.500” pode ser lido de duas formas. Digite 8500 ou 8,5.");
        assert!(matches!(parse_number("8,000", English), Err(NumberError::Ambiguous { .. })));
    }

    #[test]
    fn anything_else_is_refused_with_its_cause() {
        for typed in ["abc", "1,2,3", "1 2", "NaN", "inf", "0x10", "1e", "--1", "1/2/3", ".", "5%", "1..2"] {
            assert_eq!(parse_number(typed, English), Err(NumberError::NotANumber { text: typed.into() }));
        }
        assert_eq!(parse_number(" ", English), Err(NumberError::Empty));
        assert_eq!(parse_number("1/0", English), Err(NumberError::DivisionByZero));
        assert_eq!(parse_number("1e999", English), Err(NumberError::OutOfRange));
        assert_eq!(parse_number("1e-999", English), Err(NumberError::OutOfRange));
    }
}
