use limiar_core::Options;
use limiar_core::stochastic::{Sampler, Settings};
use limiar_sbml::import;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use crate::{assert_close, file, value};

const SIR: &str = include_str!("sir.xml");

#[test]
fn a_published_model_becomes_a_text_that_reads_as_one_typed() {
    let imported = import(SIR.as_bytes()).unwrap();
    let lines = [
        r#"title "Gripe em São João & \"arredores\"""#,
        r#"state I = 10  "infected people"  unit "item""#,
        r#"S + I -> 2 I : beta * S * I  "infection""#,
        "when I > 100: beta = 0.0001  # Schools close",
    ];
    let text = imported.model.text();
    assert!(lines.iter().all(|wanted| text.lines().any(|line| line == *wanted)), "{text}");
    assert!(text.contains("doi:10.1098/rspa.1927.0118") && text.contains("time day until"), "{text}");
    assert_eq!(imported.names["species_1"].amount.as_deref(), Some("S"));
    assert_close(imported.model.defaults().r0().unwrap(), 3.0, 1e-12);
}

#[test]
fn an_encoding_or_a_line_end_changes_nothing() {
    let utf16: Vec<u8> = "\u{feff}".encode_utf16().chain(SIR.encode_utf16()).flat_map(u16::to_le_bytes).collect();
    let latin: Vec<u8> = SIR.chars().map(|letter| letter as u8).collect();
    let prefixed = SIR.replace("<math xmlns=", "<m:math xmlns:m=").replace("</math>", "</m:math>");
    for bytes in [utf16, latin, SIR.replace('\n', "\r\n").into(), format!("\u{feff}\n{SIR}").into(), prefixed.into()] {
        assert_eq!(import(&bytes).unwrap().model, import(SIR.as_bytes()).unwrap().model);
    }
}

fn rule(math: &str) -> String {
    file(&format!(
        "<listOfParameters><parameter id='y'/></listOfParameters><listOfRules><assignmentRule variable='y'>{{{math}}}</assignmentRule></listOfRules>"
    ))
}

#[test]
fn every_function_agrees_with_the_standard_librarys() {
    type Function = fn(f64) -> f64;
    let functions: [(&str, Function); 16] = [
        ("tan", f64::tan),
        ("sinh", f64::sinh),
        ("cosh", f64::cosh),
        ("arctan", f64::atan),
        ("arcsin", f64::asin),
        ("arccos", f64::acos),
        ("arcsinh", f64::asinh),
        ("arccosh", f64::acosh),
        ("arctanh", f64::atanh),
        ("ceiling", f64::ceil),
        ("arccot", |x| x.recip().atan()),
        ("arcsec", |x| x.recip().acos()),
        ("csch", |x| x.sinh().recip()),
        ("log", f64::log10),
        ("root", f64::sqrt),
        ("minus", |x| -x),
    ];
    for (name, function) in functions {
        for x in [-40.0, -1.0, -0.3, 0.01, 0.99, 2.5].into_iter().filter(|&x| function(x).is_finite()) {
            assert_close(value(&rule(&format!("({name} #{x} )")), "y", 0.0), function(x), 1e-13);
        }
    }
    let others = [
        ("(factorial #10 )", 3_628_800.0),
        ("(rem #-7 #2 )", -1.0),
        ("(quotient #-7 #2 )", -3.0),
        ("(xor #1 #2 #3 )", 1.0),
        ("(minus #1 (minus #2 #3 ) )", 2.0),
        ("(divide #8 (times #2 #2 ) )", 2.0),
        ("(power #-2 #2 )", 4.0),
        ("(lt #1 #2 #2 )", 0.0),
    ];
    for (math, expected) in others {
        assert_eq!(value(&rule(math), "y", 0.0), expected, "{math}");
    }
}

#[test]
fn a_growing_compartment_dilutes_its_species() {
    let growing = file(
        "<listOfCompartments><compartment id='V' size='2'/></listOfCompartments>
         <listOfSpecies><species id='A' compartment='V' initialConcentration='3'/></listOfSpecies>
         <listOfRules><rateRule variable='V'>{#1}</rateRule></listOfRules>
         <listOfReactions><reaction id='made'><listOfProducts><speciesReference species='A' stoichiometry='2'/></listOfProducts>
         <kineticLaw>{#5}</kineticLaw></reaction></listOfReactions>",
    );
    assert_close(value(&growing, "A", 3.0), (6.0 + 30.0) / 5.0, 1e-9);
}

#[test]
fn a_random_event_moves_one_individual_in_a_compartment_of_any_size() {
    let model = import(SIR.replace("size=\"1\"", "size=\"0.1\"").as_bytes()).unwrap().model;
    let sampler = Sampler::new(&model.defaults(), Settings::at_times(vec![0.0, 999.0])).unwrap();
    let run = sampler.run(0).unwrap();
    assert_eq!([run.values[0][0], run.values[1][0]], [99.0, 1.0]);
    // Each case is infected once and recovers once, but for the first.
    assert_eq!(run.events, 2.0 * run.values[2][1] - 1.0);
}

#[test]
fn a_delay_runs_its_formula_back_before_the_start() {
    assert_eq!(value(&rule("(delay (times #2 @ ) #3 )"), "y", 1.0), -4.0);
}

fn counting(attribute: &str, trigger: &str) -> String {
    let event = format!(
        "<event {attribute}>{trigger}<listOfEventAssignments><eventAssignment variable='n'>{{(plus $n #1 )}}</eventAssignment></listOfEventAssignments></event>"
    );
    file(&format!(
        "<listOfParameters><parameter id='n' value='0'/></listOfParameters><listOfEvents>{event}{event}</listOfEvents>"
    ))
}

#[test]
fn events_at_one_instant_read_what_the_file_says() {
    let [at_one, from_the_start] = ["{(geq @ #1 )}", "{(geq @ #0 )}"].map(|test| format!("<trigger>{test}</trigger>"));
    assert_eq!(value(&counting("", &at_one), "n", 2.0), 1.0);
    assert_eq!(value(&counting("useValuesFromTriggerTime='false'", &at_one), "n", 2.0), 2.0);
    assert_eq!(value(&counting("useValuesFromTriggerTime='false'", &from_the_start), "n", 2.0), 0.0);
    let was_false = from_the_start.replace("<trigger>", "<trigger initialValue='false'>");
    assert_eq!(value(&counting("useValuesFromTriggerTime='false'", &was_false), "n", 2.0), 2.0);
}

#[test]
fn the_higher_priority_goes_first() {
    let event = |priority: u8, value: &str| {
        format!(
            "<event useValuesFromTriggerTime='false'><trigger>{{(geq @ #1 )}}</trigger><priority>{{#{priority}}}</priority>\
             <listOfEventAssignments><eventAssignment variable='n'>{{{value}}}</eventAssignment></listOfEventAssignments></event>"
        )
    };
    for (priority, expected) in [(1, 7.0), (9, 8.0)] {
        let events = event(priority, "(plus $n #1 )") + &event(5, "(times $n #2 )");
        let parts = format!(
            "<listOfParameters><parameter id='n' value='3'/></listOfParameters><listOfEvents>{events}</listOfEvents>"
        );
        assert_eq!(value(&file(&parts), "n", 2.0), expected);
    }
}

#[test]
fn a_name_stays_text() {
    let hostile = SIR
        .replace("Schools close", "x&#10;state evil = 1 &quot; \\")
        .replace("infected people", "&quot;&#13;state evil = 1 # \\");
    let model = import(hostile.as_bytes()).unwrap().model;
    assert_eq!((model.quantity("evil"), model.states.len()), (None, 4));
    assert_eq!(value(&rule("#1").replace("'y'", "'t'"), "t", 5.0), 1.0);
}

proptest! {
    #![proptest_config(Config { cases: 1500, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    /// Tags, words and values are moved about, so that much of what comes out is still well formed.
    #[test]
    fn a_mangled_file_gives_a_model_that_runs_or_a_message(edits in prop::collection::vec((any::<usize>(), any::<usize>(), 0..3_usize), 1..4)) {
        let mut text = SIR.to_owned();
        for (to, from, kind) in edits {
            let mark = ["\"", "ci>", "\n"][kind];
            let mut parts: Vec<_> = text.split(mark).collect();
            let count = parts.len() / 2;
            let odd = ["-1", "NaN", "INF", "", "1e999", "é"].get(from % 24).copied();
            parts[2 * (to % count) + 1] = odd.unwrap_or(parts[2 * (from % count) + 1]);
            text = parts.join(mark);
        }
        match import(text.as_bytes()) {
            Ok(imported) => {
                let run = imported.model.defaults().simulate(&Options { effort: 1e5, ..Options::until(1.0) }).unwrap();
                prop_assert!(run.end == 1.0 || run.stopped.is_some());
            }
            Err(error) => prop_assert!(error.to_string().len() > 15),
        }
    }
}
