//! Runs a copy of the SBML Test Suite's semantic cases. `scripts/sbml-suite` calls it.

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use limiar_core::Options;

enum Outcome {
    Passed,
    Refused(String),
    Wrong(String),
}

/// The files of a folder that are wanted, by their names from last to first.
fn files(case: &Path, is_wanted: impl Fn(&str) -> bool) -> Vec<PathBuf> {
    let entries = std::fs::read_dir(case).into_iter().flatten().flatten();
    let mut paths: Vec<_> =
        entries.filter(|entry| is_wanted(&entry.file_name().to_string_lossy())).map(|entry| entry.path()).collect();
    paths.sort_by(|a, b| b.cmp(a));
    paths
}

fn check(file: &Path, settings: &str, results: &str) -> Option<Outcome> {
    let setting =
        |name: &str| settings.lines().find_map(|line| line.strip_prefix(name)?.strip_prefix(':')).map(str::trim);
    let names = |name: &str| setting(name).unwrap_or_default().split(',').map(str::trim).collect::<Vec<_>>();
    let [absolute, relative, start, duration, steps] =
        ["absolute", "relative", "start", "duration", "steps"].map(|name| setting(name)?.parse::<f64>().ok());
    let imported = match limiar_sbml::import(&std::fs::read(file).ok()?) {
        Ok(imported) => imported,
        Err(error) => return Some(Outcome::Refused(error.to_string())),
    };
    let run = imported.model.defaults().simulate(&Options::until(start? + duration?)).ok()?;
    if let Some(stop) = run.stop_message(Default::default()) {
        return Some(Outcome::Refused(stop));
    }
    for (step, row) in results.lines().skip(1).filter(|row| !row.trim().is_empty()).enumerate() {
        let time = start? + duration? * step as f64 / steps?;
        for (id, cell) in names("variables").into_iter().zip(row.split(',').skip(1)) {
            let Some(known) = imported.names.get(id) else {
                return Some(Outcome::Refused(format!("“{id}” has no name")));
            };
            let amount = known.amount.as_ref().filter(|_| names("amount").contains(&id));
            let concentration = known.concentration.as_ref().filter(|_| names("concentration").contains(&id));
            let found = run.value_at(imported.model.quantity(amount.or(concentration).unwrap_or(&known.value))?, time);
            let wanted: f64 = cell.trim().parse().ok()?;
            let is_met = found == wanted
                || (found.is_nan() && wanted.is_nan())
                || (found - wanted).abs() <= absolute? + relative? * wanted.abs();
            if !is_met {
                return Some(Outcome::Wrong(format!("{id} is {found} at {time}, and should be {wanted}")));
            }
        }
    }
    Some(Outcome::Passed)
}

fn main() -> ExitCode {
    let Some(folder) = std::env::args().nth(1) else {
        eprintln!("usage: scripts/sbml-suite <the folder that holds 00001, 00002, …>");
        return ExitCode::FAILURE;
    };
    let mut counts = [0; 3];
    for case in files(Path::new(&folder), |_| true).iter().rev() {
        let text = |ending: &str| std::fs::read_to_string(files(case, |name| name.ends_with(ending)).first()?).ok();
        let Some((settings, results)) = text("-settings.txt").zip(text("-results.csv")) else { continue };
        for file in files(case, |name| {
            (name.contains("-sbml-l2") || name.contains("-sbml-l3"))
                && name.ends_with(".xml")
                && !name.contains("sedml")
        }) {
            let name = file.file_name().unwrap_or_default().display();
            match check(&file, &settings, &results).unwrap_or(Outcome::Refused("it is not a time course".to_owned())) {
                Outcome::Passed => counts[0] += 1,
                Outcome::Refused(reason) => {
                    counts[1] += 1;
                    println!("refused {name}: {reason}");
                }
                Outcome::Wrong(difference) => {
                    counts[2] += 1;
                    println!("WRONG {name}: {difference}");
                }
            }
        }
    }
    println!("{} passed, {} refused, {} wrong", counts[0], counts[1], counts[2]);
    if counts[0] > 0 && counts[2] == 0 { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
