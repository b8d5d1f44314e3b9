//! A table's errors and doubts, told in terms of the options that settle them.

use js_sys::Array;
use limiar_data::{DataError, Doubt, ExtractError, Place, Question, TimeUnit};
use wasm_bindgen::prelude::*;

use crate::errors::{Thrown, language};
use crate::results::set;

const MOST_LISTED: usize = 8;

limiar_core::phrases! {
    SETTLE: "{message} Use the option {option}: {values}.", "{message} Use a opção {option}: {values}.";
}

type Remedy = (&'static str, String);

/// The option that settles an error, and the values that it may take.
fn remedy(error: &DataError) -> Option<Remedy> {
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

fn quoted(values: &[String]) -> String {
    let listed: Vec<_> = values.iter().take(MOST_LISTED).map(|value| format!("\"{value}\"")).collect();
    listed.join(" | ") + if values.len() > MOST_LISTED { " | …" } else { "" }
}

fn remedy_of(doubt: &Doubt) -> Remedy {
    let counts = |units: &[TimeUnit]| {
        let names: Vec<_> = units.iter().map(|unit| format!("{unit:?}").to_lowercase()).collect();
        ("count", quoted(&names))
    };
    match doubt {
        Doubt::Sheet { names } => ("sheet", quoted(names)),
        Doubt::Which { column, values, .. } => {
            ("where", format!("{{ \"{column}\": {} }}; sum: [\"{column}\"]", quoted(values)))
        }
        Doubt::Cases { units } | Doubt::Repeats { units, seems_a_list: true, .. } => counts(units),
        Doubt::Total { column, value } => ("where", format!("{{ \"{column}\": \"{value}\" }}; totals: false")),
        Doubt::Dash { .. } => ("dash", r#""zero" | "missing""#.into()),
        Doubt::Gaps { .. } => ("gaps", r#""zero" | "missing" | "next""#.into()),
        Doubt::Period { .. } => ("timeUnit", r#""week" | "month""#.into()),
        Doubt::Rising { .. } => ("convert", r#""new" | "none""#.into()),
        _ => ("repeats", r#""keep" | "sum""#.into()),
    }
}

fn with_remedy(message: String, remedy: Option<&Remedy>) -> String {
    match remedy {
        Some((option, values)) => {
            SETTLE.fill(language(), &[("option", option), ("values", values), ("message", &message)])
        }
        None => message,
    }
}

/// The doubt, and the option that settles it.
pub fn told(doubt: &Doubt) -> String {
    with_remedy(doubt.message(language()), Some(&remedy_of(doubt)))
}

fn thrown(message: String, remedy: Option<Remedy>, place: Option<&Place>) -> Thrown {
    let thrown = Thrown::new(&with_remedy(message, remedy.as_ref()));
    if let Some(place) = place {
        set(&thrown.0, "line", place.line);
        set(&thrown.0, "value", &place.text);
    }
    if let Some((option, _)) = remedy {
        set(&thrown.0, "option", option);
    }
    thrown
}

impl From<DataError> for Thrown {
    fn from(error: DataError) -> Self {
        let thrown = thrown(error.message(language()), remedy(&error), error.place());
        error.line().into_iter().for_each(|line| set(&thrown.0, "line", line));
        thrown
    }
}

impl From<ExtractError> for Thrown {
    fn from(error: ExtractError) -> Self {
        let (option, place) = match &error {
            ExtractError::Data(error) => return error.clone().into(),
            ExtractError::Open(doubt) => (Some(remedy_of(doubt)), doubt.place()),
            _ => (None, None),
        };
        let thrown = thrown(error.message(language()), option, place);
        let (option, column, choices) = match &error {
            ExtractError::Open(Doubt::Which { column, values, .. })
            | ExtractError::UnknownLabel { column, values, .. } => ("where", Some(column), values),
            ExtractError::Open(Doubt::Sheet { names }) | ExtractError::UnknownSheet { names, .. } => {
                ("sheet", None, names)
            }
            _ => return thrown,
        };
        set(&thrown.0, "option", option);
        set(&thrown.0, "choices", choices.iter().map(JsValue::from).collect::<Array>());
        column.into_iter().for_each(|column| set(&thrown.0, "label", column));
        thrown
    }
}
