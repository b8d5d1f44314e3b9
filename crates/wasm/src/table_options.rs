//! The options for reading a table, which `readTable` and `fit` share.

use js_sys::{ArrayBuffer, Reflect, Uint8Array};
use limiar_data::{
    Blank, Choices, Conversion, DataError, DecimalMark, Gaps, MOST_BYTES, Pick, Reading, Repeats, Selection, TimeUnit,
    calendar,
};
use wasm_bindgen::prelude::*;

use crate::arguments::{Arguments, entries, flag, number, one_of, string, strings};
use crate::errors::{Thrown, language};

limiar_core::phrases! {
    NOT_DATA: "“{a}” must be the file's bytes (a Uint8Array or an ArrayBuffer) or its text.",
        "“{a}” deve conter os bytes do arquivo (Uint8Array ou ArrayBuffer) ou o seu texto.";
    NOT_A_MARK: "“{a}” must be \".\" or \",\".", "“{a}” deve ser \".\" ou \",\".";
    NOT_A_UNIT: "“{a}” must be second, minute, hour, day, week, month or year.",
        "“{a}” deve ser second, minute, hour, day, week, month ou year.";
    NOT_A_TIME: "“{a}” must be a date such as \"2024-03-01\" where the table has dates, and a number where it has numbers.",
        "“{a}” deve ser uma data como \"2024-03-01\" se a tabela tem datas, e um número se ela tem números.";
}

/// A workbook comes back as text.
pub fn table(value: &JsValue, name: &str) -> Result<Vec<u8>, Thrown> {
    let bytes = bytes(value, name)?;
    if !limiar_data::is_workbook(&bytes) {
        return Ok(bytes);
    }
    limiar_workbook::to_text(&bytes).map(String::into_bytes).map_err(|error| Thrown::new(&error.message(language())))
}

/// The size is checked before anything is copied.
fn bytes(value: &JsValue, name: &str) -> Result<Vec<u8>, Thrown> {
    bytes_within(value, name, MOST_BYTES)?.ok_or_else(|| DataError::TooLarge.into())
}

/// `None` if there are more than the limit, in which case none is copied.
pub fn bytes_within(value: &JsValue, name: &str, limit: usize) -> Result<Option<Vec<u8>>, Thrown> {
    let property = |key: &str| Reflect::get(value, &key.into()).unwrap_or_default();
    let count = |key: &str| property(key).as_f64().unwrap_or_default() as u32;
    if let Some(text) = value.dyn_ref::<js_sys::JsString>() {
        return Ok((text.length() as usize <= limit).then(|| String::from(text).into_bytes()));
    }
    let array = if ArrayBuffer::is_view(value) {
        Uint8Array::new_with_byte_offset_and_length(&property("buffer"), count("byteOffset"), count("byteLength"))
    } else {
        Uint8Array::new(value.dyn_ref::<ArrayBuffer>().ok_or_else(|| Thrown::about(NOT_DATA, name))?)
    };
    Ok((array.length() as usize <= limit).then(|| array.to_vec()))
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

pub struct Selected {
    pub selection: Selection,
    /// Whether the caller has said how to take times in the header.
    pub knows_shape: bool,
    /// Each end of the stretch that was given, and whether as a date.
    ends: Vec<(&'static str, bool)>,
}

impl Selected {
    pub fn new(arguments: &mut Arguments, choices: &Choices) -> Result<Self, Thrown> {
        let mut selection = Selection::default();
        selection.sheet = arguments.optional("sheet", string)?;
        selection.period = choices.unit;
        for (column, value) in arguments.optional("where", entries)?.unwrap_or_default() {
            let value = value.as_f64().map_or_else(|| string(&value, &column), |number| Ok(number.to_string()))?;
            selection.picks.push((column, Pick::Only(value)));
        }
        let totals = arguments.optional("totals", flag)?;
        let summed = arguments.optional("sum", strings)?.unwrap_or_default();
        selection.picks.extend(
            summed.into_iter().map(|column| (column, if totals == Some(false) { Pick::SumOfAll } else { Pick::Sum })),
        );
        let repeats = arguments
            .optional("repeats", |it, name| one_of(it, name, &[("keep", Repeats::Keep), ("sum", Repeats::Sum)]))?;
        let count = arguments.optional("count", |value, name| {
            one_of(
                value,
                name,
                &[
                    ("day", TimeUnit::Day),
                    ("week", TimeUnit::Week),
                    ("month", TimeUnit::Month),
                    ("year", TimeUnit::Year),
                ],
            )
        })?;
        selection.repeats = count.map(Repeats::Count).or(repeats);
        selection.dash = arguments
            .optional("dash", |it, name| one_of(it, name, &[("zero", Blank::Zero), ("missing", Blank::Missing)]))?;
        selection.gaps = arguments.optional("gaps", |value, name| {
            one_of(value, name, &[("zero", Gaps::Zero), ("missing", Gaps::Missing), ("next", Gaps::InNextRow)])
        })?;
        selection.conversions = arguments.optional("convert", conversions)?.unwrap_or_default();
        let across = arguments.optional("across", flag)?;
        selection.keeps_columns = across == Some(false);
        let mut ends = Vec::new();
        for (end, name) in selection.stretch.iter_mut().zip(["from", "to"]) {
            if let Some((time, is_date)) = arguments.optional(name, time)? {
                *end = Some(time);
                ends.push((name, is_date));
            }
        }
        Ok(Self { knows_shape: across.is_some() || !selection.picks.is_empty(), selection, ends })
    }

    /// Refuses a date for a table of numbers, and the reverse.
    pub fn check_ends(&self, has_dates: bool) -> Result<(), Thrown> {
        let wrong = self.ends.iter().find(|(_, is_date)| *is_date != has_dates);
        wrong.map_or(Ok(()), |(name, _)| Err(Thrown::about(NOT_A_TIME, name)))
    }
}

fn time(value: &JsValue, name: &str) -> Result<(f64, bool), Thrown> {
    let date = || Some((calendar::from_iso_date(&value.as_string()?)?, true));
    number(value, name).ok().map(|time| (time, false)).or_else(date).ok_or_else(|| Thrown::about(NOT_A_TIME, name))
}

fn conversions(value: &JsValue, name: &str) -> Result<Vec<(String, Conversion)>, Thrown> {
    const KINDS: [(&str, Conversion); 3] =
        [("new", Conversion::ToNew), ("total", Conversion::ToTotal), ("none", Conversion::AsWritten)];
    let each = if value.is_string() { vec![(String::new(), value.clone())] } else { entries(value, name)? };
    each.into_iter().map(|(column, kind)| Ok((column, one_of(&kind, name, &KINDS)?))).collect()
}
