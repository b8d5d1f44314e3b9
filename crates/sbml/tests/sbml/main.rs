mod exports;
mod imports;
mod refusals;

use limiar_core::Options;

/// A Level 3 file. In its parts, `{…}` holds MathML, where `$x` is a name, `#2` a number and `@` the time.
pub fn file(parts: &str) -> String {
    let mut xml = String::new();
    for word in
        parts.replace('{', "<math xmlns=\"http://www.w3.org/1998/Math/MathML\"> ").replace('}', " </math>").split(' ')
    {
        xml += &match word.split_at_checked(1) {
            Some(("$", name)) => format!("<ci>{name}</ci>"),
            Some(("#", number)) => format!("<cn>{number}</cn>"),
            Some(("@", _)) => "<csymbol definitionURL='http://www.sbml.org/sbml/symbols/time'/>".to_owned(),
            Some(("(", "delay" | "rateOf")) => {
                format!("<apply><csymbol definitionURL='http://www.sbml.org/sbml/symbols/{}'/>", &word[1..])
            }
            Some(("(", "")) => "<apply>".to_owned(),
            Some(("(", operator)) => format!("<apply><{operator}/>"),
            Some((")", _)) => "</apply>".to_owned(),
            _ => format!("{word} "),
        };
    }
    format!(
        "<sbml xmlns='http://www.sbml.org/sbml/level3/version2/core' level='3' version='2'>\n<model>\n{xml}\n</model></sbml>"
    )
}

/// The value of an id at a time.
pub fn value(file: &str, id: &str, time: f64) -> f64 {
    let imported = limiar_sbml::import(file.as_bytes()).unwrap_or_else(|error| panic!("{error}"));
    let run = imported.model.defaults().simulate(&Options { rtol: 1e-9, ..Options::until(time) }).unwrap();
    run.value_at(imported.model.quantity(&imported.names[id].value).unwrap(), time)
}

#[track_caller]
pub fn assert_close(actual: f64, expected: f64, relative: f64) {
    assert!((actual - expected).abs() <= relative * expected.abs(), "{actual} is not within {relative} of {expected}");
}
