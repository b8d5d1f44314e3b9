//! The language's functions that SBML lacks, as function definitions. A file that has these very ones gets ours back.

use std::collections::BTreeMap;
use std::f64::consts::FRAC_PI_2;

use super::mathml::{applied, called, either, id, math, number};
use crate::math::Lambda;

pub const IDS: [&str; 5] = ["mod", "exprel", "mating", "mating_sum", "mating_term"];
/// Of the midpoint rule, in the angle that `limiar_core::special` uses. It gives nine digits up to 2M/k = 10⁵.
const POINTS: u32 = 160;

fn definition(name: &str, parameters: &[&str], body: &str) -> String {
    let variables: String = parameters.iter().map(|parameter| format!("<bvar>{}</bvar>", id(parameter))).collect();
    format!(
        "<functionDefinition id=\"{name}\">{}</functionDefinition>\n",
        math(&format!("<lambda>{variables}{body}</lambda>"))
    )
}

/// Those of a function, and of any that it calls.
pub fn definitions(name: &str) -> String {
    let [x, y, one] = [id("x"), id("y"), number(1.0)];
    match name {
        "mod" => {
            let turns = applied("floor", &[applied("divide", &[x.clone(), y.clone()])]);
            definition(name, &["x", "y"], &applied("minus", &[x, applied("times", &[turns, y])]))
        }
        "exprel" => {
            let is_small = applied("lt", &[applied("abs", std::slice::from_ref(&x)), number(1e-5)]);
            let series = applied("plus", &[one.clone(), applied("divide", &[x.clone(), number(2.0)])]);
            let quotient = applied("divide", &[applied("minus", &[applied("exp", std::slice::from_ref(&x)), one]), x]);
            definition(name, &["x"], &either(&is_small, &series, &quotient))
        }
        _ => mating(),
    }
}

fn mating() -> String {
    let [z, k, q, across, up] = ["z", "k", "q", "across", "up"].map(id);
    let plus_one = |value: &str| applied("plus", &[number(1.0), value.to_owned()]);
    let whole = applied("plus", &[across.clone(), up.clone()]);
    let crowding = plus_one(&applied("divide", &[applied("times", &[z.clone(), up]), whole.clone()]));
    let paired = applied("minus", &[number(1.0), applied("power", &[crowding, applied("minus", &[plus_one(&k)])])]);
    let term = applied("divide", &[applied("times", &[across, paired]), applied("power", &[whole, number(2.0)])]);

    // Rounded, so that every platform's sine writes the same file.
    let rounded = |value: f64| number(format!("{value:.11e}").parse().unwrap_or(value));
    let terms = (0..POINTS).map(|point| {
        let (sin, cos) = ((f64::from(point) + 0.5) * FRAC_PI_2 / f64::from(POINTS)).sin_cos();
        called(
            "mating_term",
            &[z.clone(), k.clone(), rounded(cos * cos), applied("times", &[q.clone(), q.clone(), rounded(sin * sin)])],
        )
    });
    let sum =
        applied("times", &[number(2.0 / f64::from(POINTS)), q.clone(), applied("plus", &terms.collect::<Vec<_>>())]);

    let z = applied("divide", &[applied("times", &[number(2.0), applied("max", &[id("M"), number(0.0)])]), k.clone()]);
    let q = applied("power", &[plus_one(&applied("times", &[z.clone(), plus_one(&k)])), number(-0.25)]);
    definition("mating_term", &["z", "k", "across", "up"], &term)
        + &definition("mating_sum", &["z", "k", "q"], &sum)
        + &definition("mating", &["M", "k"], &called("mating_sum", &[z, k, q]))
}

/// Whether a file's function is one of the language's, defined as it is here.
pub(crate) fn is_ours(name: &str, defined: &BTreeMap<String, Lambda>) -> bool {
    let is_defined = |definition: &crate::xml::Element| {
        Lambda::of(definition).ok().flatten().as_ref() == definition.get("id").and_then(|id| defined.get(id))
    };
    IDS[..3].contains(&name)
        && crate::xml::parse(&format!("<all>{}</all>", definitions(name)))
            .is_ok_and(|all| all.elements().all(is_defined))
}
