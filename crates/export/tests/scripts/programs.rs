//! Runs a script in its own program, and reads the table that it gives.

use std::fs;
use std::path::PathBuf;
use std::process::Command;
use std::sync::LazyLock;

use limiar_export::Target;

/// The python3 on the path may not be the system's, which has SciPy.
static PYTHON: LazyLock<&str> = LazyLock::new(|| {
    let has_scipy = |python: &&str| {
        Command::new(python).args(["-c", "import scipy"]).output().is_ok_and(|ran| ran.status.success())
    };
    ["/usr/bin/python3", "python3"].into_iter().find(has_scipy).expect("these tests need python3 with SciPy")
});

/// Rows of a time and the states. The scripts stay under `target/tmp`, to be looked at.
pub fn table(name: &str, target: Target, script: &str) -> Result<Vec<Vec<f64>>, String> {
    let file = format!("model.{}", target.extension());
    let folder = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(format!("{name}-{}", target.extension()));
    _ = fs::remove_dir_all(&folder);
    fs::create_dir_all(&folder).unwrap();
    fs::write(folder.join(&file), script).unwrap();
    let (program, arguments) = match target {
        Target::Python => (*PYTHON, [&file, "--table"]),
        Target::R => ("Rscript", ["--default-packages=stats,utils", &file]),
        Target::Xppaut => ("xppaut", [&file, "-silent"]),
    };
    let ran = Command::new(program).args(arguments).current_dir(&folder).output();
    let ran = ran.unwrap_or_else(|error| panic!("these tests need {program}, which scripts/test installs: {error}"));
    let (printed, complaints) = (String::from_utf8_lossy(&ran.stdout), String::from_utf8_lossy(&ran.stderr));
    let rows = match target {
        Target::Xppaut => fs::read_to_string(folder.join("output.dat")).ok(),
        _ => printed
            .split_once('\n')
            .filter(|_| ran.status.success() && complaints.is_empty())
            .map(|(_, rows)| rows.to_owned()),
    };
    let row =
        |line: &str| line.split([',', ' ']).filter(|cell| !cell.is_empty()).map(|cell| cell.parse().ok()).collect();
    rows.and_then(|rows| rows.lines().map(row).collect()).ok_or_else(|| format!("{complaints}{printed:.600}"))
}
