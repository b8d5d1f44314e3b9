//! Derived formulas, against those that textbooks print.

use limiar_core::Instance;
use limiar_core::derive::{Comparison, Derivation, Form, Formula, Note};

use crate::reference::textbook_models;
use crate::support::*;

fn from_textbook(id: &str) -> Instance {
    typed(textbook_models()[id]["text"].as_str().unwrap())
}

fn derived(instance: &Instance) -> Derivation {
    instance.derive(&|| false)
}

fn r0_text(derivation: &Derivation) -> &str {
    &derivation.reproduction.as_ref().unwrap().r0.as_ref().unwrap().text
}

fn briefly(formula: &Formula) -> &str {
    formula.with_r0.as_ref().unwrap_or(&formula.text)
}

const SEIR: &str = "param beta = 0.5\nparam sigma = 0.2\nparam gamma = 0.1\nparam mu = 0.01\nstate S = 1\nstate E = 0
    state I = 0\nS' = mu - beta * S * I - mu * S\nE' = beta * S * I - (sigma + mu) * E\nI' = sigma * E - (gamma + mu) * I";

#[test]
fn seir_comes_out_as_it_is_printed() {
    let derivation = derived(&typed(SEIR));
    assert_eq!(r0_text(&derivation), "beta * sigma / ((sigma + mu) * (gamma + mu))");
    let found = derivation.reproduction.unwrap();
    let texts = |rows: &[Vec<Formula>]| rows.iter().flatten().map(|entry| entry.text.clone()).collect::<Vec<_>>();
    assert_eq!(texts(&found.f), ["0", "beta", "0", "0"]);
    assert_eq!(texts(&found.v), ["sigma + mu", "0", "-sigma", "gamma + mu"]);
    assert_near(&found.factors.iter().map(|factor| factor.value).collect::<Vec<_>>(), &[0.5, 0.2, 0.21, 0.11], 1e-12);
    assert_eq!(texts(&derivation.jacobian.unwrap()[..1]), ["-(beta * I + mu)", "0", "-beta * S"]);
    let endemic: Vec<_> = derivation.endemic[0].iter().map(|(_, formula)| briefly(formula)).collect();
    assert_eq!([endemic[0], endemic[2]], ["1 / R_0", "mu * (R_0 - 1) / beta"]);
}

#[test]
fn the_conditions_of_routh_and_hurwitz_change_sides_at_the_threshold() {
    for (beta, is_endemic_stable) in [(0.5, true), (0.1, false)] {
        let characteristics = derived(&typed(SEIR).with(&[("beta", beta)]).unwrap()).characteristics;
        let are_met = characteristics.iter().map(|at| (at.endemic, at.conditions.iter().all(|test| test.value > 0.0)));
        assert_eq!(are_met.collect::<Vec<_>>(), [(None, !is_endemic_stable), (Some(0), is_endemic_stable)]);
    }
}

#[test]
fn each_form_of_r0_is_recognised() {
    let forms = [
        ("kr2.7-carriers", Form::Trace, "beta / (mu + gamma) + beta * eps * gamma * q / ((mu + gamma) * (mu + Gamma))"),
        ("vdw-vector-host", Form::Cycle(2), "sqrt(bs * bm / (c * (b + g)))"),
        ("competitive-exclusion", Form::Largest, "max(b1 / (g + mu), b2 / (g + mu))"),
        ("births-muN-vaccination-al0.001", Form::Trace, "beta * (1 - p) / (mu + g + al)"),
        ("delay-seir-flows-E", Form::Trace, "beta * exp(-mu * tau) / (mu + g)"),
    ];
    for (id, form, text) in forms {
        let derivation = derived(&from_textbook(id));
        assert_eq!((derivation.reproduction.as_ref().unwrap().form, r0_text(&derivation)), (form, text));
    }
}

#[test]
fn the_formula_of_every_textbook_model_has_the_reference_value() {
    for (id, model) in textbook_models() {
        let check = &model["checks"][0];
        let Some(wanted) = check["want"]["r0"].as_f64().filter(|_| check["args"]["set"].is_null()) else { continue };
        let text = model["text"].as_str().unwrap();
        let derivation = derived(&typed(text));
        if !derivation.notes.contains(&Note::Periodic) {
            let by_formula = typed(&format!("{text}\nr0 = {}", r0_text(&derivation))).r0().unwrap();
            assert!((by_formula - wanted).abs() <= check["tolerance"].as_f64().unwrap() * wanted, "{id}: {by_formula}");
        }
    }
}

#[test]
fn a_backward_bifurcation_gives_a_quadratic_with_the_reference_roots() {
    for id in ["zhang-liu-saturated", "sveirs-backward-flows"] {
        let instance = from_textbook(id);
        let polynomial = derived(&instance).polynomials.remove(0);
        let [a, b, c] = [0, 1, 2].map(|index| polynomial.coefficients[index].value);
        let roots = [-1.0, 1.0].map(|sign| (-b + sign * (b * b - 4.0 * a * c).sqrt()) / (2.0 * a));
        let name = &instance.model().states[polynomial.state].name;
        let points = textbook_models()[id]["checks"][2]["want"]["equilibria"].as_array().unwrap().clone();
        let mut wanted: Vec<f64> = points.iter().map(|point| point["state"][name].as_f64().unwrap()).collect();
        wanted.sort_by(f64::total_cmp);
        assert_near(&roots, &wanted[1..], 1e-6);
    }
}

#[test]
fn a_parameter_of_0_stays_in_the_formula_unless_it_changes_the_kind_of_model() {
    let sir = "param b = 2\nparam u = 0\nparam m = 0\nparam L = 0\nstate S = 3\nstate I = 0\nS' = L - (1 - u) * b * S * I - m * S
        I' = (1 - u) * b * S * I - I";
    let open = derived(&typed(sir).with(&[("m", 0.1), ("L", 1.0)]).unwrap());
    assert_eq!(r0_text(&open), "b * L * (1 - u) / m");
    let closed = derived(&typed(sir));
    assert!(r0_text(&closed) == "3 * b" && closed.notes.contains(&Note::TakenAsZero(vec![1, 2, 3])));
}

#[test]
fn births_that_equal_deaths_give_an_endemic_point_on_that_condition() {
    let sis = "param beta = 0.5\nparam g = 0.1\nparam b = 0.1\nparam d = 0.1\nstate S = 9\nstate I = 1
        S' = b * (S + I) - beta * S * I + g * I - d * S\nI' = beta * S * I - (g + d) * I";
    let derivation = derived(&typed(sis));
    assert_eq!((r0_text(&derivation), &*derivation.endemic[0][0].1.text), ("10 * beta / (g + d)", "(g + b) / beta"));
    assert_eq!(derivation.notes, [Note::TakenAsEqual(vec![2, 3])]);
}

#[test]
fn travel_between_like_places_leaves_the_formula_of_one() {
    let places = "param b = 3\nparam g = 1\nparam l = 1\nparam r = 2\nstate I1 = 0\nstate I2 = 0\nI1 -> I2 : l * I1\nI2 -> I1 : r * I2
        I1' = b * I1 * (1 - I1) - g * I1\nI2' = b * I2 * (1 - I2) - g * I2";
    assert_eq!(r0_text(&derived(&typed(places))), "b / g");
}

#[test]
fn an_authors_formula_is_told_from_the_equations() {
    let ross = "param a = 0.6\nparam b = 0.4\nparam r = 0.1\nparam m = 0.3\nstate x = 0\nstate y = 0\ninfected x, y
        x' = a * y * (1 - x) - r * x\ny' = b * x * (1 - y) - m * y\nr0 = ";
    let compared = |formula: &str| derived(&typed(&format!("{ross}{formula}"))).comparison.unwrap();
    assert_eq!(compared("sqrt(a * b / r / m)"), Comparison::Equal);
    assert_eq!(compared("a * b / (r * m)"), Comparison::Square);
    assert_eq!(compared("2 * a * b / (a * b + r * m)"), Comparison::SameThreshold);
    let Comparison::Different { values, by_formula, by_matrix } = compared("a * b / (r * (m + r))") else { panic!() };
    assert_near(&[values[0].1, by_formula, by_matrix], &[0.1, 1.0, (4.0_f64 / 3.0).sqrt()], 1e-9);
}

#[test]
fn a_students_formula_is_not_excused_and_a_right_one_is_not_refused() {
    let sis = "param b = 0.003\nparam g = 0.1\nstate S = 99\nstate I = 1\nS -> I : b * S * I\nI -> S : g * I\n";
    let compared = |rest: &str| derived(&typed(&format!("{sis}{rest}"))).comparison.unwrap();
    assert_eq!(compared("r0 = g / (100 * b)").id(), "different");
    assert_eq!(compared("r0 = (100 * b / g)^2"), Comparison::SameThreshold);
    assert_eq!(compared("r0 = b * S / g"), Comparison::EqualWithoutInfection);
    let treated = "every 1: I = I / 2, S = S + I / 2\n";
    assert_eq!(compared(&format!("{treated}r0 = 100 * b / (g + ln(2))")), Comparison::Equal);
    assert_eq!(compared(&format!("{treated}r0 = 100 * b / g")).id(), "without-events");
}

#[test]
fn past_its_limits_it_gives_up_with_a_reason() {
    assert_eq!(derived(&from_textbook("ages16-seirs")).notes, [Note::TooManyStates]);
    let late = from_textbook("chitnis-high-flows").derive(&|| true);
    assert!(late.notes.contains(&Note::EndemicTooLarge) && late.endemic.is_empty());
}
