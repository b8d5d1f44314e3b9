//! Typed models from textbooks, against values computed with SymPy and SciPy.

use limiar_core::Instance;
use limiar_core::analysis::Equilibrium;
use serde_json::{Map, Value};

use crate::support::*;

const WITHOUT_CLUES: [&str; 5] =
    ["delay-ross-macdonald", "kr2.3-density-mortality", "kr7.1-metapopulation", "macroparasite", "sis-logistic-a"];

pub fn textbook_models() -> Map<String, Value> {
    serde_json::from_str(include_str!("../../../../tests/reference/textbook.json")).unwrap()
}

fn is_near(found: f64, wanted: &Value, tolerance: f64, floor: f64) -> bool {
    let wanted = wanted.as_f64().unwrap();
    (found - wanted).abs() <= tolerance * wanted.abs().max(floor)
}

fn is_the_point(instance: &Instance, point: &Equilibrium, wanted: &Value, tolerance: f64) -> bool {
    let has_state = wanted["state"].as_object().unwrap().iter().all(|(name, value)| {
        is_near(instance.value_at_rest(named(instance, name), &point.state), value, tolerance, 0.0)
    });
    let lead = point.eigenvalues[0];
    let has_lead = wanted["lead"].is_null()
        || [lead.re, lead.im.abs()]
            .iter()
            .zip(0..)
            .all(|(&part, k)| is_near(part, &wanted["lead"][k], 1e-4, lead.norm()));
    has_state && has_lead && wanted["stable"] == point.is_stable()
}

/// What was found instead, if the check fails.
fn fault(instance: &Instance, check: &Value) -> Option<String> {
    let (args, want, tolerance) = (&check["args"], &check["want"], check["tolerance"].as_f64().unwrap());
    if check["call"] == "sensitivity" {
        return want.as_object().unwrap().iter().find_map(|(name, want)| {
            let found = [instance.elasticity(named(instance, name)), instance.critical_value(named(instance, name))];
            let holds = |found: Option<f64>, want: &Value, floor| {
                want.is_null() || found.is_some_and(|found| is_near(found, want, tolerance, floor))
            };
            let is_right = holds(found[0], &want["elasticity"], 0.01) && holds(found[1], &want["critical"], 0.0);
            (!is_right).then(|| format!("{name}: {found:?}, not {want}"))
        });
    }
    if check["call"] == "bifurcations" {
        let [from, to] = ["from", "to"].map(|end| args[end].as_f64().unwrap());
        let found = diagram(instance, args["param"].as_str().unwrap(), from, to).points;
        let wanted = want["points"].as_array().unwrap();
        let mut pairs = found.iter().zip(wanted);
        let is_right = pairs.all(|(a, b)| b["kind"] == a.kind.id() && is_near(a.value, &b["value"], tolerance, 0.0));
        return (!is_right || found.len() != wanted.len()).then(|| format!("{found:?}, not {want}"));
    }
    if let Some(wanted) = want["equilibria"].as_array() {
        let all = instance.equilibria();
        let is_found = |wanted| all.feasible().any(|point| is_the_point(instance, point, wanted, tolerance));
        let states: Vec<_> = all.feasible().map(|point| (&point.state, point.eigenvalues[0])).collect();
        return (states.len() != wanted.len() || !wanted.iter().all(is_found))
            .then(|| format!("{states:?}, not {want}"));
    }
    let found = instance.r0();
    (!found.is_ok_and(|r0| is_near(r0, &want["r0"], tolerance, 0.0))).then(|| format!("{found:?}, not {want}"))
}

#[test]
fn r0_is_the_same_with_numbers_in_place_of_the_parameters_and_with_no_infected_line() {
    let mut faults = Vec::new();
    for (id, model) in textbook_models() {
        let text = model["text"].as_str().unwrap();
        let unlisted: Vec<_> = text.lines().filter(|line| !line.starts_with("infected")).collect();
        let wanted = typed(text).r0().unwrap();
        for text in [text.replace("param ", "let "), unlisted.join("\n")] {
            match typed(&text).r0() {
                Ok(r0) if (r0 - wanted).abs() <= 1e-6 * wanted => {}
                // Their states have no usual names, and (β − γ)I in numbers has no recovery left in it.
                Err(_) if WITHOUT_CLUES.contains(&id.as_str()) => {}
                found => faults.push(format!("{id} {}: {found:?}, not {wanted}", text.contains("param"))),
            }
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn every_check_of_the_textbook_models_holds() {
    let mut faults = Vec::new();
    for (id, model) in textbook_models() {
        for check in model["checks"].as_array().unwrap() {
            let set = check["args"]["set"].as_object().into_iter().flatten();
            let set: Vec<_> = set.map(|(name, value)| (name, value.as_f64().unwrap())).collect();
            let instance = typed(model["text"].as_str().unwrap()).with(&set).unwrap();
            faults.extend(fault(&instance, check).map(|fault| format!("{id}, {}: {fault}", check["call"])));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}
