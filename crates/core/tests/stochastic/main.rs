mod exact;
mod leaps;
mod outbreaks;
mod pairing;

use limiar_core::Model;
use limiar_core::stochastic::{Algorithm, Ensemble, Sampler, Settings};

pub const BOTH: [Algorithm; 2] = [Algorithm::Exact, Algorithm::TauLeaping];

pub fn sir(size: u32, first: u32, r0: f64) -> String {
    format!("state S = {size} - I\nstate I = {first}\nstate R = 0\nS -> I : {r0} * S * I / {size}\nI -> R : I")
}

pub fn sampler(text: &str, times: &[f64], algorithm: Algorithm) -> Sampler {
    let mut settings = Settings::at_times(times.to_vec());
    settings.algorithm = algorithm;
    Sampler::new(&Model::parse(text).unwrap().defaults(), settings).unwrap()
}

pub fn runs_of(sampler: &Sampler, runs: u32) -> Ensemble {
    let mut ensemble = Ensemble::default();
    for number in 0..runs {
        ensemble.add(sampler.run(number).unwrap());
    }
    ensemble
}

pub fn ensemble(text: &str, times: &[f64], algorithm: Algorithm, runs: u32) -> Ensemble {
    runs_of(&sampler(text, times, algorithm), runs)
}

/// At the last time, to four standard errors of the mean and five of the variance.
#[track_caller]
pub fn assert_moments(ensemble: &Ensemble, quantity: usize, mean: f64, variance: f64) {
    let runs = ensemble.outbreaks().len() as f64;
    let found = [ensemble.mean(quantity), ensemble.deviation(quantity)].map(|curve| *curve.last().unwrap());
    let scores =
        [(found[0] - mean) / (variance / runs).sqrt(), (found[1].powi(2) / variance - 1.0) * (runs / 2.0).sqrt()];
    assert!(
        scores[0].abs() < 4.0 && scores[1].abs() < 5.0,
        "{found:?} against {mean} and {}: {scores:?}",
        variance.sqrt()
    );
}
