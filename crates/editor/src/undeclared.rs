//! One edit that declares every name that a text uses and does not declare.

use limiar_core::language::Problem;
use limiar_core::symbol::Symbol;
use limiar_core::{Model, ModelError};

use crate::fixes::{declaration, single_fixes};
use crate::highlight::declared;

/// The text is parsed again for each name, so both are limited.
const MOST_STEPS: usize = 60;
const MOST_BYTES: usize = 8000;

/// The mended text and the names, if there are several. The values are stand-ins that give a curve to start from.
pub(crate) fn declare_all(text: &str, error: &ModelError) -> Option<(String, Vec<String>)> {
    let mut text = Some(text).filter(|text| text.len() <= MOST_BYTES)?.to_owned();
    let mut error = error.clone();
    let mut names: Vec<String> = Vec::new();
    for _ in 0..MOST_STEPS {
        let known = declared(&text);
        let states: Vec<_> =
            known.iter().filter(|(_, kind)| **kind == "state").map(|(name, _)| name.as_str()).collect();
        let (keyword, name, value) = match &*error.problem {
            Problem::UnknownState { name, .. } if !known.contains_key(name) => {
                ("state", name.as_str(), start_of(name, &states).to_owned())
            }
            Problem::UnknownName { suggestion: Some(product), .. } if product.contains('*') => {
                text = single_fixes(&text, &error).first()?.edit.applied_to(&text);
                ("", "", String::new())
            }
            // A slip for a name of the author's is for the author to mend.
            Problem::UnknownName { name, suggestion: Some(other) } if name.len() > 2 && !names.contains(other) => break,
            Problem::UnknownName { name, .. } if name == "e" => ("let", "e", "exp(1)".to_owned()),
            Problem::UnknownName { name, .. }
                if name == "N" && states.len() > 1 && states.iter().all(|it| it.len() == 1) =>
            {
                ("let", "N", states.join(" + "))
            }
            Problem::UnknownName { name, .. } => ("param", rate_in(name, &states), "1".to_owned()),
            _ => break,
        };
        if !keyword.is_empty() {
            text = declaration(&text, keyword, name, &value).applied_to(&text);
            names.push(name.to_owned());
        }
        let Err(next) = Model::parse(&text) else { break };
        error = next;
    }
    (names.len() > 1).then_some((text, names))
}

/// Nearly everyone is susceptible, and a few are infected.
fn start_of(name: &str, earlier: &[&str]) -> &'static str {
    match Symbol::from_name(name).base.to_uppercase().as_str() {
        "S" => "0.99",
        "I" => "0.01",
        _ if earlier.is_empty() => "1",
        _ => "0",
    }
}

/// The β of βSI, if a name is one letter with states after it.
fn rate_in<'a>(name: &'a str, states: &[&str]) -> &'a str {
    let mut rest = name;
    while let Some(shorter) = states.iter().find_map(|state| rest.strip_suffix(state)).filter(|it| !it.is_empty()) {
        rest = shorter;
    }
    if !rest.ends_with('_') && Symbol::from_name(rest).is_italic() { rest } else { name }
}
