use limiar_core::{Instance, Model};
use limiar_data::fit::{Estimation, Fit, FitError, Fitting, Free, Inference, Likelihood, Wanted};
use limiar_data::*;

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

pub fn only(column: &str, value: &str) -> Reply {
    Reply::Pick(column.into(), Pick::Only(value.into()))
}

pub fn sum(column: &str) -> Reply {
    Reply::Pick(column.into(), Pick::Sum)
}

pub fn selection(replies: &[Reply]) -> Selection {
    let mut selection = Selection::default();
    replies.iter().for_each(|reply| selection.take(reply.clone()));
    selection
}

/// With no doubt left, but for periods that are left out.
#[track_caller]
pub fn extract(text: &str, replies: &[Reply]) -> Extract {
    let read = Extract::read(text.as_bytes(), &Reading::default(), &selection(replies));
    let extract = read.unwrap_or_else(|error| panic!("{text:?}: {error}"));
    assert!(extract.doubts.iter().all(|doubt| matches!(doubt, Doubt::Gaps { .. })), "{text:?}: {:?}", extract.doubts);
    assert_eq!(extract.table.time.question, None, "{text:?}");
    extract
}

/// The times in their own unit, and the likeliest column.
#[track_caller]
pub fn series(text: &str, replies: &[Reply]) -> (Vec<f64>, Vec<f64>) {
    let extract = extract(text, replies);
    (extract.own_times(None).0, extract.table.columns[extract.likeliest_column().unwrap()].values.clone())
}

#[track_caller]
pub fn doubt(text: &str, replies: &[Reply]) -> Doubt {
    match Extract::read(text.as_bytes(), &Reading::default(), &selection(replies)) {
        Err(ExtractError::Open(doubt)) => doubt,
        Ok(extract) if !extract.doubts.is_empty() => extract.doubts[0].clone(),
        other => panic!("{text:?} raised no doubt: {other:?}"),
    }
}

pub fn matched(instance: &Instance, text: &str, columns: &[(&str, &str)]) -> Vec<Measured> {
    let mut choices = Choices::default();
    columns.iter().for_each(|(column, measure)| choices.match_column(column, Some((*measure).into())));
    Matched::new(&extract(text, &[]), instance, &choices, &Default::default()).unwrap().series
}

/// With bands.
pub fn infer(instance: &Instance, series: Vec<Measured>, names: &[&str], likelihood: Likelihood) -> Inference {
    let mut wanted = Wanted::usual(likelihood, &series, names.len());
    wanted.band_until = Some(Wanted::usual_horizon(&series));
    let free: Vec<_> = names.iter().map(|name| Free::named(name)).collect();
    Estimation::new(instance, series, &free, wanted).unwrap().finish().unwrap()
}

/// A row for each value, `gap` apart.
pub fn rows(header: &str, gap: f64, values: &[f64]) -> String {
    let rows = values.iter().zip(every(gap, values.len() as u32)).map(|(value, time)| format!("{time:e},{value:e}\n"));
    format!("{header}\n{}", rows.collect::<String>())
}
