//! Between doubles and exact numbers.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Pow, Signed, ToPrimitive};

pub(crate) type Number = BigRational;

/// A decimal with more digits than this was computed, not typed.
const TYPED_DIGITS: usize = 11;
const LARGEST_DENOMINATOR: f64 = 1e6;
/// A fraction with more bits than this on both sides is written as a decimal, of so many digits.
const LONG_BITS: u64 = 40;
const WRITTEN_DIGITS: usize = 13;
/// A few roundings.
const ROUNDING: f64 = 4.0 * f64::EPSILON;

/// The short decimal or the simple fraction that a double stands for, if there is one.
pub(crate) fn exact(value: f64) -> Option<Number> {
    let typed = decimal(value, TYPED_DIGITS)?;
    if (rounded(&typed) - value).abs() <= ROUNDING * value.abs() {
        return Some(typed);
    }
    // The convergents of its continued fraction.
    let (mut rest, mut last, mut next) = (value, [0.0, 1.0], [1.0, 0.0]);
    while next[1] <= LARGEST_DENOMINATOR && rest.abs() < 1e12 {
        let whole = rest.floor();
        (last, next) = (next, [whole * next[0] + last[0], whole * next[1] + last[1]]);
        if next[1] <= LARGEST_DENOMINATOR && (next[0] / next[1] - value).abs() <= ROUNDING * value.abs() {
            return Some(Number::new(BigInt::from(next[0] as i64), BigInt::from(next[1] as i64)));
        }
        rest = (rest - whole).recip();
    }
    None
}

/// Rounded to so many significant digits. `None` unless it is finite.
pub(crate) fn decimal(value: f64, digits: usize) -> Option<Number> {
    let scientific = format!("{value:.*e}", digits - 1);
    let (mantissa, exponent) = scientific.split_once('e')?;
    let whole = Number::from(BigInt::from(mantissa.replace('.', "").parse::<i64>().ok()?));
    Some(whole * Number::from(BigInt::from(10)).pow(exponent.parse::<i32>().ok()? + 1 - digits as i32))
}

pub(crate) fn rounded(number: &Number) -> f64 {
    number.to_f64().unwrap_or(f64::NAN)
}

/// The size of a number as what stands above and below the line, each `None` for 1. Decimals stay decimals.
pub(crate) fn spelled(number: &Number) -> [Option<String>; 2] {
    let is_long = number.numer().bits().min(number.denom().bits()) > LONG_BITS;
    let size =
        is_long.then(|| decimal(rounded(number), WRITTEN_DIGITS)).flatten().unwrap_or_else(|| number.clone()).abs();
    let written = |value: f64| {
        let plain = value.to_string();
        if plain.len() > 8 && format!("{value:e}").len() < plain.len() { format!("{value:e}") } else { plain }
    };
    let whole = |part: &BigInt| (!part.is_one()).then(|| written(part.to_f64().unwrap_or(f64::NAN)));
    let fraction = [whole(size.numer()), whole(size.denom())];
    let as_decimal = written(rounded(&size));
    let length: usize = fraction.iter().flatten().map(|part| part.len() + 2).sum();
    let is_divisor = size.numer().is_one() && rounded(&size) < 1e-2;
    if size.is_one() || is_divisor || as_decimal.len() > length { fraction } else { [Some(as_decimal), None] }
}
