//! `readTable`.

use js_sys::{Array, Float64Array, Object};
use limiar_data::{Choices, DataError, Doubt, Extract, ExtractError, Note, TimeUnit, Timeline};
use wasm_bindgen::prelude::*;

use crate::arguments::Arguments;
use crate::errors::{Thrown, language};
use crate::results::{record, set};
use crate::table_errors::told;
use crate::table_options::{Selected, choices, table};

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = include_str!("../js/table.d.ts");

/// Reads a table of any shape as series against time. What can be read in two ways throws a `DataError`, with the
/// option that settles it.
#[wasm_bindgen(js_name = readTable, unchecked_return_type = "Table")]
pub fn read_table(
    #[wasm_bindgen(unchecked_param_type = "TableData")] data: JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "TableOptions")] options: JsValue,
) -> Result<JsValue, Thrown> {
    let mut arguments = Arguments::new(&options)?;
    let choices = choices(&mut arguments)?;
    let selected = Selected::new(&mut arguments, &choices)?;
    arguments.finish()?;
    let extract = extract(&table(&data, "data")?, &choices, &selected)?;
    let table = &extract.table;
    table.time.question.clone().map_or(Ok(()), |question| Err(DataError::Open(question)))?;
    if let Some(doubt) = extract.doubts.iter().find(|doubt| !matches!(doubt, Doubt::Gaps { .. })) {
        return Err(ExtractError::Open(doubt.clone()).into());
    }
    let columns = extract.columns_chosen(&choices)?;

    let of_columns = columns.iter().flat_map(|column| &column.notes);
    let mut notes = notes(&extract, table.notes.iter().chain(&table.time.notes).chain(of_columns));
    notes.extend(gap_note(&extract));
    let (mut times, unit) = extract.own_times(choices.unit);
    let shift = choices.start.map_or(0.0, |start| start - times[0]);
    times.iter_mut().for_each(|time| *time += shift);

    let result = Object::new();
    set(&result, "t", Float64Array::from(&times[..]));
    set(&result, "unit", unit.map_or(JsValue::NULL, |unit: TimeUnit| format!("{unit:?}").to_lowercase().into()));
    let dates: Option<Array> = (0..times.len()).map(|row| table.date(row).map(JsValue::from)).collect();
    set(&result, "dates", dates.map_or(JsValue::NULL, JsValue::from));
    set(
        &result,
        "columns",
        record(columns.iter().map(|it| (it.name.as_str(), Float64Array::from(&it.values[..]).into()))),
    );
    set(&result, "notes", notes.iter().map(JsValue::from).collect::<Array>());
    Ok(result.into())
}

pub fn extract(data: &[u8], choices: &Choices, selected: &Selected) -> Result<Extract, Thrown> {
    let read = Extract::read(data, &choices.reading, &selected.selection);
    // A stretch of the wrong kind is likely to be empty, and its kind is then the fault to tell.
    let mut whole = selected.selection.clone();
    whole.stretch = [None; 2];
    let uncut = matches!(read, Err(ExtractError::EmptyStretch)).then(|| Extract::read(data, &choices.reading, &whole));
    if let Ok(extract) = uncut.as_ref().unwrap_or(&read) {
        selected.check_ends(matches!(extract.table.timeline, Timeline::Dates { .. }))?;
    }
    Ok(read?)
}

pub fn notes<'a>(extract: &Extract, notes: impl Iterator<Item = &'a Note>) -> Vec<String> {
    notes
        .map(|note| note.message(language()))
        .chain(extract.steps.iter().map(|step| step.message(language())))
        .collect()
}

/// Periods left out are no question here: a row's interval starts at the row before, whatever lies between.
pub fn gap_note(extract: &Extract) -> Option<String> {
    extract.doubts.iter().find(|doubt| matches!(doubt, Doubt::Gaps { is_zero_usual: false, .. })).map(told)
}
