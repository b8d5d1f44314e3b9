//! Numbers for reading. Thousands are set off by a thin space, which neither language takes for a decimal mark.

use super::Language;

const THIN_SPACE: char = '\u{202f}';

/// Rounds to so many significant digits, but never drops a whole number's digits: `0.0123`, `12 346`, `1.2×10⁻⁷`.
pub fn format_number(value: f64, digits: usize, language: Language) -> String {
    if value == 0.0 || !value.is_finite() {
        return format_fixed(value, 0, language);
    }
    let scientific = format!("{:.*e}", digits.saturating_sub(1), value);
    let (mantissa, exponent) = scientific.split_once('e').unwrap_or((&scientific, "0"));
    let exponent: i32 = exponent.parse().unwrap_or(0);
    if (-4..7).contains(&exponent) {
        let decimals = (digits as i32 - 1 - exponent).max(0) as usize;
        return localise(without_trailing_zeros(&format!("{value:.decimals$}")), language);
    }
    match without_trailing_zeros(mantissa) {
        "1" => format_power_of_ten(exponent),
        mantissa => format!("{}×{}", localise(mantissa, language), format_power_of_ten(exponent)),
    }
}

/// With exactly so many decimals, as the ticks of one axis need.
pub fn format_fixed(value: f64, decimals: usize, language: Language) -> String {
    match value {
        f64::INFINITY => "∞".to_owned(),
        f64::NEG_INFINITY => "−∞".to_owned(),
        _ if value.is_nan() => "—".to_owned(),
        _ => localise(&format!("{value:.decimals$}"), language),
    }
}

/// Writes the share 0.7 as `70%`.
pub fn format_percent(share: f64, digits: usize, language: Language) -> String {
    format_number(100.0 * share, digits, language) + "%"
}

/// Such as `10⁻³`.
pub fn format_power_of_ten(exponent: i32) -> String {
    const RAISED: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
    let raise = |c: char| c.to_digit(10).map_or('⁻', |digit| RAISED[digit as usize]);
    "10".chars().chain(exponent.to_string().chars().map(raise)).collect()
}

/// For a text field: `parse_number` reads it back as the very same value.
pub fn format_exact(value: f64, language: Language) -> String {
    let is_plain = value == 0.0 || (1e-4..1e9).contains(&value.abs());
    let decimal = if is_plain { format!("{value}") } else { format!("{value:e}") };
    // A rate of one per fortnight reads better as 1/14 than as seventeen digits.
    let period = value.recip().round();
    if decimal.len() > 12 && period.abs() < 1e6 && period.recip() == value {
        return format!("1/{period}");
    }
    decimal.replace('.', language.decimal_mark().encode_utf8(&mut [0; 4]))
}

fn without_trailing_zeros(decimal: &str) -> &str {
    if decimal.contains('.') { decimal.trim_end_matches('0').trim_end_matches('.') } else { decimal }
}

fn localise(decimal: &str, language: Language) -> String {
    let digits = decimal.trim_start_matches('-');
    let is_negative = digits.len() < decimal.len() && digits.contains(|c| ('1'..='9').contains(&c));
    let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
    let mut text = String::from(if is_negative { "−" } else { "" });
    for (index, digit) in whole.chars().enumerate() {
        if whole.len() > 4 && index > 0 && (whole.len() - index) % 3 == 0 {
            text.push(THIN_SPACE);
        }
        text.push(digit);
    }
    if !fraction.is_empty() {
        text.push(language.decimal_mark());
        text += fraction;
    }
    text
}

#[cfg(test)]
mod tests {
    use super::Language::{English, Portuguese};
    use super::*;

    #[test]
    fn numbers_are_rounded_and_written_in_the_readers_way() {
        assert_eq!(format_number(0.012345, 3, Portuguese), "0,0123");
        assert_eq!(format_number(-12345.6, 3, English), "−12\u{202f}346");
        assert_eq!(format_number(1.8e-5, 3, Portuguese), "1,8×10⁻⁵");
        assert_eq!(format_number(0.99999, 3, English), "1");
        assert_eq!(format_number(1e12, 3, English), "10¹²");
        assert_eq!(format_fixed(-0.001, 1, English), "0.0");
        assert_eq!(format_percent(0.7, 2, English), "70%");
    }

    #[test]
    fn a_field_shows_the_exact_value() {
        assert_eq!(format_exact(0.0002999, Portuguese), "0,0002999");
        assert_eq!(format_exact(1.8e-5, English), "1.8e-5");
        assert_eq!(format_exact(1.0 / 14.0, English), "1/14");
    }
}
