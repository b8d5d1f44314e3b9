//! Each export is run by its own program, and its numbers are compared with Limiar's.

mod programs;

use limiar_catalog::MODELS;
use limiar_core::locale::Language;
use limiar_core::{Instance, Model, Options};
use limiar_export::{Obstacle, Target, script};

macro_rules! typed {
    ($($name:literal),+) => { [$(($name, include_str!(concat!("models/", $name, ".limiar")))),+] };
}

const AWKWARD: [(&str, &str); 9] =
    typed!["names", "operators", "pulses", "events", "events-together", "delays", "stiff", "structure", "triggers"];

/// The built-in models with a value changed and any treatment turned on, and the awkward ones.
fn cases() -> Vec<(&'static str, Instance)> {
    let built_in = MODELS.iter().map(|entry| {
        let instance = entry.model().defaults();
        let first = instance.model().inputs().next().unwrap();
        let changed = instance.with_input(first, 1.1 * instance.value(first)).unwrap();
        (entry.id, changed.with(&[("treat_share", 0.6)]).unwrap_or(changed))
    });
    built_in.chain(AWKWARD.map(|(name, text)| (name, Model::parse(text).unwrap().defaults()))).collect()
}

/// The largest difference in any state, as a share of that state's largest value.
fn difference(name: &str, instance: &Instance, target: Target) -> Result<f64, String> {
    let until = instance.until();
    let written = script(instance, until, target, Language::Portuguese).map_err(|refusal| refusal.to_string())?;
    let rows = programs::table(name, target, &written)?;
    if rows.len() < 500 || rows[rows.len() - 1][0] < 0.997 * until {
        return Err(format!("it ends after {} rows", rows.len()));
    }
    let ours = instance.simulate(&Options { rtol: 1e-10, ..Options::until(until) }).unwrap();
    let (mut sizes, mut gaps) = (vec![1e-300; instance.model().states.len()], vec![0.0; instance.model().states.len()]);
    for row in rows {
        let event = ours.event_times.iter().find(|time| (*time - row[0]).abs() < 1e-7 * until);
        // At an event's own time, XPPAUT gives either side of it.
        if event.is_some() && target == Target::Xppaut {
            continue;
        }
        for (state, value) in ours.state_at(*event.unwrap_or(&row[0])).into_iter().enumerate() {
            let gap = (value - row[state + 1]).abs();
            sizes[state] = value.abs().max(sizes[state]);
            gaps[state] = if gap.is_nan() { f64::INFINITY } else { gap.max(gaps[state]) };
        }
    }
    Ok(gaps.iter().zip(sizes).map(|(gap, size)| gap / size).fold(0.0, f64::max))
}

fn assert_agreement(target: Target, tolerance: f64, refused: &[&str]) {
    let mut faults = Vec::new();
    for (name, mut instance) in cases().into_iter().filter(|(name, _)| !refused.contains(name)) {
        let has_events = instance.event_schedules().iter().any(Option::is_some);
        let delays_a_jump = has_events && !instance.lag_values().is_empty();
        if delays_a_jump && target == Target::Xppaut {
            let refusal = script(&instance, instance.until(), target, Language::English).unwrap_err();
            assert_eq!(refusal.obstacle, Obstacle::DelayedJump);
            instance = instance.with(&[("treat_share", 0.0)]).unwrap();
        }
        match difference(name, &instance, target) {
            Ok(difference) if difference <= tolerance => println!("{} {name}: {difference:.1e}", target.name()),
            outcome => faults.push(format!("{name}: {outcome:?}")),
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn scipy_gives_our_numbers() {
    assert_agreement(Target::Python, 1e-5, &[]);
}

#[test]
fn desolve_gives_our_numbers() {
    assert_agreement(Target::R, 1e-4, &["lockdown", "triggers"]);
}

#[test]
fn xppaut_gives_our_numbers() {
    assert_agreement(Target::Xppaut, 2e-3, &["events-together", "lockdown", "triggers"]);
}

fn obstacle(lines: &str, target: Target) -> Option<Obstacle> {
    let model = Model::parse(&format!("state x = 1\n{lines}")).unwrap();
    script(&model.defaults(), 10.0, target, Language::English).err().map(|refusal| refusal.obstacle)
}

#[test]
fn what_a_target_cannot_express_is_refused() {
    assert_eq!(obstacle("at 0: x = 2", Target::Xppaut), Some(Obstacle::EventAtStart));
    assert_eq!(obstacle("at 4: x = 2\nevery 2: x = 3 * x", Target::Xppaut), Some(Obstacle::EventsCoincide));
    assert_eq!(obstacle("x' = 1e7 * (cos(t) - x)\nat 5: x = 0", Target::Xppaut), Some(Obstacle::StiffWithJumps));
    let parameters: String = (0..200).map(|index| format!("param p{index} = 1\n")).collect();
    assert!(matches!(obstacle(&parameters, Target::Xppaut), Some(Obstacle::TooManyNames { .. })));
    let nested = format!("x' = {}x{}", "sin(".repeat(60), ")".repeat(60));
    assert_eq!(obstacle(&nested, Target::R), Some(Obstacle::FormulaTooLarge { line: 2 }));
    for (lines, target) in [
        ("when x > 2: x = 1", Target::R),
        ("when x > 2: x = 1", Target::Xppaut),
        ("when x == 2: x = 1", Target::Python),
    ] {
        let model = Model::parse(&format!("state x = 1\n{lines}")).unwrap();
        let refusal = script(&model.defaults(), 1.0, target, Language::English).unwrap_err();
        assert!(refusal.explained(&model, Language::English).contains("“when” event on line 2"));
    }
    for target in Target::ALL {
        assert_eq!(obstacle("x' = -delay(x, 1e-4)", target), Some(Obstacle::TooManySteps));
        assert!(matches!(obstacle("x' = x^2", target), Some(Obstacle::Stopped(_))));
    }
}

#[test]
fn formulas_that_double_when_spelled_out_are_refused_and_do_not_hang() {
    let doubling: String = (1..80).map(|n| format!("let a{n} = (a{0} + a{0}) / 2\n", n - 1)).collect();
    let lines = format!("let a0 = x\n{doubling}at 1: x = a79");
    assert!(matches!(obstacle(&lines, Target::Xppaut), Some(Obstacle::FormulaTooLarge { .. })));
    assert_eq!(obstacle(&lines, Target::Python), None);
}

#[test]
fn a_label_stays_within_its_comment() {
    let label = "MARK\u{2028}MARK\u{b}MARK\u{85}MARK\0MARK \\\\";
    let text = format!("title \"{label}\"\nparam k = 1 \"{label}\"\nstate x = 1 unit \"{label}\"\nx' = -k * x");
    for target in Target::ALL {
        let written = script(&Model::parse(&text).unwrap().defaults(), 1.0, target, Language::English).unwrap();
        assert!(written.contains("MARK MARK MARK MARK MARK") && !written.contains('\\'));
        assert!(written.lines().all(|line| !line.split('#').next().unwrap().contains("MARK")));
    }
}
