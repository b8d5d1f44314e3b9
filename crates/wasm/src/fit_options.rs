//! The options of `fit`, and a table's errors told in their terms.

use js_sys::{Array, ArrayBuffer, Reflect, Uint8Array};
use limiar_data::fit::Free;
use limiar_data::{Choices, DataError, DecimalMark, MOST_BYTES, Question, Reading, TimeUnit};
use wasm_bindgen::prelude::*;

use crate::arguments::{Arguments, entries, number, string, strings};
use crate::errors::{Thrown, language};
use crate::results::set;

limiar_core::phrases! {
    NOT_DATA: "“{a}” must be the file's bytes (a Uint8Array or an ArrayBuffer) or its text.",
        "“{a}” deve conter os bytes do arquivo (Uint8Array ou ArrayBuffer) ou o seu texto.";
    NOT_BOUNDS: "The bounds of “{a}” must be [low, high], each a number or null.",
        "Os limites de “{a}” devem ser [inferior, superior], cada um número ou null.";
    NOT_FREE: "“{a}” has bounds, but is not in “free”.", "“{a}” tem limites, mas não está em “free”.";
    NOT_A_FLAG: "“{a}” must be true or false.", "“{a}” deve ser true ou false.";
    NOT_A_MARK: "“{a}” must be \".\" or \",\".", "“{a}” deve ser \".\" ou \",\".";
    NOT_A_UNIT: "“{a}” must be second, minute, hour, day, week, month or year.",
        "“{a}” deve ser second, minute, hour, day, week, month ou year.";
    SETTLE: "{message} Use the option {option}: {values}.", "{message} Use a opção {option}: {values}.";
}

/// The size is checked before anything is copied.
pub fn bytes(value: &JsValue, name: &str) -> Result<Vec<u8>, Thrown> {
    let property = |key: &str| Reflect::get(value, &key.into()).unwrap_or_default();
    let count = |key: &str| property(key).as_f64().unwrap_or_default() as u32;
    let within_limit = |size: u32| if size as usize > MOST_BYTES { Err(DataError::TooLarge) } else { Ok(()) };
    if let Some(text) = value.dyn_ref::<js_sys::JsString>() {
        within_limit(text.length())?;
        return Ok(String::from(text).into_bytes());
    }
    let array = if ArrayBuffer::is_view(value) {
        Uint8Array::new_with_byte_offset_and_length(&property("buffer"), count("byteOffset"), count("byteLength"))
    } else {
        Uint8Array::new(value.dyn_ref::<ArrayBuffer>().ok_or_else(|| Thrown::about(NOT_DATA, name))?)
    };
    within_limit(array.length())?;
    Ok(array.to_vec())
}

fn flag(value: &JsValue, name: &str) -> Result<bool, Thrown> {
    value.as_bool().ok_or_else(|| Thrown::about(NOT_A_FLAG, name))
}

fn mark(value: &JsValue, name: &str) -> Result<DecimalMark, Thrown> {
    match value.as_string().as_deref() {
        Some(".") => Ok(DecimalMark::Point),
        Some(",") => Ok(DecimalMark::Comma),
        _ => Err(Thrown::about(NOT_A_MARK, name)),
    }
}

fn unit(value: &JsValue, name: &str) -> Result<TimeUnit, Thrown> {
    TimeUnit::from_word(&string(value, name)?).ok_or_else(|| Thrown::about(NOT_A_UNIT, name))
}

pub fn choices(arguments: &mut Arguments) -> Result<Choices, Thrown> {
    let mut reading = Reading {
        decimal: arguments.optional("decimal", mark)?,
        day_first: arguments.optional("dayFirst", flag)?,
        leap_year: arguments.optional("leapYear", flag)?,
        time: arguments.optional("time", string)?,
        skips_unreadable: arguments.optional("skipUnreadable", flag)?.unwrap_or_default(),
    };
    let mut columns = Vec::new();
    for (column, name) in arguments.optional("columns", entries)?.unwrap_or_default() {
        match (!name.is_null_or_undefined()).then(|| string(&name, &column)).transpose()? {
            // No model has a quantity called t.
            Some(name) if name == "t" => reading.time = Some(column),
            name => columns.push((column, name)),
        }
    }
    let (start, unit) = (arguments.optional("start", number)?, arguments.optional("timeUnit", unit)?);
    Ok(Choices { reading, columns, start, unit })
}

pub fn free(arguments: &mut Arguments) -> Result<Vec<Free>, Thrown> {
    let mut free: Vec<_> = arguments.required("free", strings)?.iter().map(|name| Free::named(name)).collect();
    for (name, pair) in arguments.optional("bounds", entries)?.unwrap_or_default() {
        let refusal = || Thrown::about(NOT_BOUNDS, &name);
        let pair = pair.dyn_ref::<Array>().filter(|pair| pair.length() == 2).ok_or_else(refusal)?;
        let bound = |end: JsValue| {
            (!end.is_null_or_undefined()).then(|| end.as_f64().filter(|x| !x.is_nan()).ok_or_else(refusal)).transpose()
        };
        let listed = free.iter_mut().find(|free| free.name == name).ok_or_else(|| Thrown::about(NOT_FREE, &name))?;
        listed.bounds = [bound(pair.get(0))?, bound(pair.get(1))?];
    }
    Ok(free)
}

/// The option that settles an error, and the values that it may take.
fn remedy(error: &DataError) -> Option<(&'static str, String)> {
    Some(match error {
        DataError::Open(Question::Decimal(_)) => ("decimal", r#""." | ",""#.into()),
        DataError::Open(Question::DateOrder(_)) => ("dayFirst", "true | false".into()),
        DataError::Open(Question::LeapYear(_)) => ("leapYear", "true | false".into()),
        DataError::Open(Question::Unreadable(_)) => ("skipUnreadable", "true".into()),
        DataError::Open(Question::TimeColumn { candidates }) => ("time", format!("\"{}\"", candidates.join("\" | \""))),
        DataError::Open(Question::Start { as_written, .. }) => ("start", format!("0 | {as_written}")),
        DataError::NothingMatched { columns } => ("columns", format!("{{ \"{}\": … }}", columns.first()?)),
        _ => return None,
    })
}

impl From<DataError> for Thrown {
    fn from(error: DataError) -> Self {
        let (mut message, remedy) = (error.message(language()), remedy(&error));
        if let Some((option, values)) = &remedy {
            message = SETTLE.fill(language(), &[("message", &message), ("option", option), ("values", values)]);
        }
        let thrown = Self::new(&message);
        error.line().into_iter().for_each(|line| set(&thrown.0, "line", line));
        error.place().into_iter().for_each(|place| set(&thrown.0, "value", &place.text));
        remedy.into_iter().for_each(|(option, _)| set(&thrown.0, "option", option));
        thrown
    }
}
