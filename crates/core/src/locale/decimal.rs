//! Digits to the nearest floating-point number. Rust's own routine has a table of 10 kB that no compression shrinks, so
//! with the feature `host-decimals` a page lends the browser's, which rounds in the same way.

use std::sync::OnceLock;

const ASKS_HOST: bool = cfg!(all(feature = "host-decimals", target_family = "wasm"));
static HOST: OnceLock<fn(&str) -> f64> = OnceLock::new();

/// With that feature, this must come before any text is read. `read` gives NaN for what is no number.
pub fn lend_decimal_reader(read: fn(&str) -> f64) {
    HOST.get_or_init(|| read);
}

/// Such as `-1.5e3`, with no spaces or words.
pub fn read_decimal(text: &str) -> Option<f64> {
    if text.is_empty() || !text.bytes().all(|byte| byte.is_ascii_digit() || b"+-.eE".contains(&byte)) {
        None
    } else if ASKS_HOST {
        Some(HOST.get()?(text)).filter(|value| !value.is_nan())
    } else {
        text.parse().ok()
    }
}
