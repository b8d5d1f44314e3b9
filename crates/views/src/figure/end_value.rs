//! Where a figure's curves end, for a reader to hold against the printed page.

use limiar_core::locale::{Language, format_number};
use limiar_core::{Quantity, Solution};

const DIGITS: usize = 4;

/// To four digits, even of a large whole number, whose last ones the run is not sure of. A dash if the run stopped.
pub fn end_value(run: &Solution, quantity: Quantity, language: Language) -> String {
    let value = if run.stopped.is_some() { f64::NAN } else { run.value_at(quantity, run.end) };
    let rounded = limiar_core::locale::read_decimal(&format!("{value:.*e}", DIGITS - 1)).unwrap_or(value);
    format_number(rounded, DIGITS, language)
}
