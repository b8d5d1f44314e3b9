use limiar_core::{Instance, Model};
use limiar_data::fit::{Fit, FitError, Fitting, Free};
use limiar_data::{Choices, DataError, Observations, Question, Reading, Remark, Table};

pub const SIR: &str = "time day\nparam beta = 0.3\nparam gamma = 0.1\nstate S = 990\nstate I = 10\nstate R = 0
    let N = S + I + R\nS -> I : beta * S * I / N\nI -> R : gamma * I";

pub fn model(text: &str) -> Instance {
    Model::parse(text).unwrap().defaults()
}

pub fn observe_with(instance: &Instance, text: impl AsRef<[u8]>, choices: &Choices) -> Result<Observations, DataError> {
    Observations::new(&Table::read(text.as_ref(), &choices.reading)?, instance, choices)
}

pub fn observe(text: impl AsRef<[u8]>) -> Result<Observations, DataError> {
    observe_with(&model(SIR), text, &Choices::default())
}

pub fn remarks(text: &str) -> Vec<(Remark, u32)> {
    observe(text).unwrap().notes.iter().map(|note| (note.remark, note.first.line)).collect()
}

pub fn question(text: &str) -> Question {
    match observe(text) {
        Err(DataError::Open(question)) => question,
        other => panic!("{text:?} raised no question: {other:?}"),
    }
}

/// The observations under each of the answers to the table's question.
pub fn answered(text: &str) -> Vec<Observations> {
    let with = |(answer, _)| {
        let mut choices = Choices::default();
        choices.take(answer);
        observe_with(&model(SIR), text, &choices).unwrap()
    };
    question(text).answers(Default::default()).into_iter().map(with).collect()
}

pub fn table(text: &str) -> Table {
    Table::read(text.as_bytes(), &Reading::default()).unwrap()
}

pub fn fit_within(instance: &Instance, text: &str, free: &[Free]) -> Result<Fit, FitError> {
    Fitting::new(instance, observe_with(instance, text, &Choices::default()).unwrap().series, free)?.finish()
}

pub fn fit(instance: &Instance, text: &str, names: &[&str]) -> Fit {
    fit_within(instance, text, &names.iter().map(|name| Free::named(name)).collect::<Vec<_>>()).unwrap()
}

/// A table of one quantity of a run, with `noise` added to each value.
pub fn measured(truth: &Instance, name: &str, times: &[f64], noise: &mut dyn FnMut() -> f64) -> String {
    let options = limiar_core::Options { rtol: 1e-11, ..limiar_core::Options::until(times[times.len() - 1]) };
    let curve = truth.simulate(&options).unwrap().sample(&[truth.model().quantity(name).unwrap()], times);
    let rows = times.iter().zip(&curve.values[0]).map(|(time, value)| format!("{time:e},{:e}\n", value + noise()));
    format!("t,{name}\n{}", rows.collect::<String>())
}

pub fn every(gap: f64, count: u32) -> Vec<f64> {
    (1..=count).map(|index| gap * f64::from(index)).collect()
}

#[track_caller]
pub fn assert_close(actual: f64, expected: f64, relative: f64) {
    assert!((actual - expected).abs() <= relative * expected.abs(), "{actual} is not within {relative} of {expected}");
}
