use limiar_core::Instance;
use limiar_data::fit::Likelihood::{self, NegativeBinomial, Normal, Poisson};
use limiar_data::fit::{Caution, Estimation, EstimationError, Free, Inference, Wanted};

use crate::support::*;

const WEEKLY: [f64; 12] = [38.0, 71.0, 244.0, 402.0, 1011.0, 688.0, 590.0, 171.0, 102.0, 30.0, 19.0, 3.0];

fn town() -> Instance {
    model(SIR).with(&[("S", 9990.0)]).unwrap()
}

fn fit_cases(values: &[f64], names: &[&str], likelihood: Likelihood) -> Inference {
    infer(&town(), matched(&town(), &rows("day,cases", 7.0, values), &[("cases", "S -> I")]), names, likelihood)
}

/// The expected numbers are from SciPy 1.10: Nelder-Mead on the log-densities of `scipy.stats` over `solve_ivp`
/// (DOP853, tolerances 1e-11), with the intervals' ends found by `brentq` on the profile.
#[test]
fn estimates_likelihoods_and_intervals_meet_scipys() {
    let expected = [
        (
            Poisson,
            &[0.38381566, 0.21281776, 0.46064917][..],
            -114.691750786,
            &[0.348987, 0.418969, 1.646999, 2.034401][..],
        ),
        (
            NegativeBinomial,
            &[0.44722503, 0.28228414, 0.5090001, 21.631843],
            -57.798013464,
            &[0.346933, 0.584011, 1.325090, 2.178399],
        ),
        (Normal, &[0.30628413, 0.12293796, 0.38004818], -68.786620560, &[]),
    ];
    for (likelihood, values, log_likelihood, intervals) in expected {
        let found = fit_cases(&WEEKLY, &["beta", "gamma", "reporting"], likelihood);
        let estimates = found.fit.estimates.iter().map(|it| it.value).chain(found.dispersions.iter().copied());
        estimates.zip(values).for_each(|(value, expected)| assert_close(value, *expected, 2e-4));
        assert_close(found.log_likelihood, log_likelihood, 1e-7);
        assert_close(found.aic, 2.0 * (if likelihood == Poisson { 3.0 } else { 4.0 } - log_likelihood), 1e-7);
        let ends = [found.profiles[0].interval, found.profiles[3].interval];
        ends.as_flattened().iter().zip(intervals).for_each(|(end, expected)| assert_close(*end, *expected, 1e-3));
    }
}

#[test]
fn for_a_straight_line_the_intervals_and_the_band_are_those_of_linear_regression() {
    let (t, y) = (every(1.0, 8), [-3.1, -0.8, 0.7, 3.4, 4.9, 7.6, 8.8, 11.3]);
    let line = model("param b = 1\nstate x = -1\nx' = b");
    let found = infer(&line, matched(&line, &rows("t,x", 1.0, &y), &[]), &["b", "x"], Normal);
    let (spread, student) = (t.iter().map(|t| (t - 4.5).powi(2)).sum::<f64>(), 2.446_912);
    let half = |factor: f64| student * (found.fit.sse / 6.0 * factor).sqrt();
    let [low, high] = found.profiles[0].interval;
    assert_close((high - low) / 2.0, half(1.0 / spread), 1e-3);
    let band = &found.bands[0];
    assert_eq!(band.times.last(), Some(&12.0));
    for (index, time) in band.times.iter().enumerate() {
        assert_close((band.high[index] - band.low[index]) / 2.0, half(1.0 / 8.0 + (time - 4.5).powi(2) / spread), 0.04);
    }
}

#[test]
fn values_that_cannot_be_told_apart_have_open_intervals_though_r0_has_a_closed_one() {
    let split =
        model(&SIR.replace("beta * S", "contacts * beta * S").replace("time day", "time day\nparam contacts = 1"))
            .with(&[("S", 9990.0)])
            .unwrap();
    let series = matched(&split, &rows("day,cases", 7.0, &WEEKLY), &[("cases", "S -> I")]);
    let found = infer(&split, series, &["contacts", "beta", "gamma", "reporting"], NegativeBinomial);
    assert_eq!([found.profiles[0].interval, found.profiles[1].interval], [[0.0, f64::INFINITY]; 2]);
    let plain = fit_cases(&WEEKLY, &["beta", "gamma", "reporting"], NegativeBinomial);
    assert_eq!(found.profiles[4].is_open, [false; 2]);
    assert_close(found.profiles[4].interval[0], plain.profiles[3].interval[0], 0.02);
}

#[test]
fn a_value_fitted_as_zero_has_an_interval_from_zero() {
    let decay = model("param k = 0.1\nstate x = 8\nx -> : k * x");
    let found = infer(&decay, matched(&decay, "t,x\n1,8.2\n2,7.8\n3,8.1\n4,8.2\n5,7.9", &[]), &["k"], Normal);
    let [low, high] = found.profiles[0].interval;
    assert_eq!((low, found.profiles[0].is_open), (0.0, [true, false]));
    let squares =
        [8.2, 7.8, 8.1, 8.2, 7.9].iter().zip(every(1.0, 5)).map(|(x, t)| (x - 8.0 * (-high * t).exp()).powi(2));
    assert_close(squares.sum(), 0.14 * (1.0 + 2.776_445_f64.powi(2) / 4.0), 1e-3);
}

#[test]
fn a_weight_counts_a_column_so_many_times() {
    let level = model("state x = 1\nlet y = x\nx' = 0");
    for likelihood in [Normal, Poisson] {
        let mut series = matched(&level, "t,x,y\n1,10,20\n2,12,22", &[]);
        series[1].weight = 3.0;
        assert_close(infer(&level, series, &["x"], likelihood).fit.estimates[0].value, (11.0 + 3.0 * 21.0) / 4.0, 1e-6);
    }
}

#[test]
fn errors_that_the_likelihood_does_not_describe_are_told() {
    let cautions = |likelihood| fit_cases(&WEEKLY, &["beta", "gamma", "reporting"], likelihood).cautions;
    assert!(matches!(cautions(Poisson)[..], [Caution::Overdispersed { ratio: 10.0.. }]));
    assert_eq!(cautions(NegativeBinomial), []);
    let wave = |week: i32, peak: i32| 300.0 * (-f64::from((week - peak).pow(2)) / 40.0).exp();
    let two_waves: Vec<_> = (0..45).map(|week| (5.0 + wave(week, 12) + 0.7 * wave(week, 30)).round()).collect();
    assert!(fit_cases(&two_waves, &["beta", "gamma"], NegativeBinomial).cautions.contains(&Caution::Patterned));

    let series = matched(&town(), "day,cases\n7,4\n14,-2", &[("cases", "S -> I")]);
    assert_eq!(Likelihood::suggested_for(&series), Normal);
    let wanted = Wanted::usual(Poisson, &series, 1);
    let refusal = Estimation::new(&town(), series, &[Free::named("beta")], wanted).err();
    assert_eq!(refusal, Some(EstimationError::NegativeCount { column: "cases".into(), value: -2.0 }));
}

#[test]
fn only_fits_of_the_same_points_as_the_same_kind_can_be_compared() {
    let key = |values: &[f64], likelihood| fit_cases(values, &["beta"], likelihood).data_key;
    assert_eq!(key(&WEEKLY, Poisson), key(&WEEKLY, NegativeBinomial));
    assert_ne!(key(&WEEKLY, Poisson), key(&WEEKLY, Normal));
    assert_ne!(key(&WEEKLY, Poisson), key(&WEEKLY[1..], Poisson));
}

/// In a wave, the fit that raises the curve most at one time does nothing a quarter of a turn later.
#[test]
fn the_band_has_its_full_width_between_the_times_at_which_it_is_profiled() {
    let wave = model(
        "param a = 1 in -9 .. 9\nparam b = 1 in -9 .. 9\nstate x = 0\nlet y = a * sin(pi * t / 4) + b * cos(pi * t / 4)\nx' = 0",
    );
    let y = [2.2, 1.9, 0.8, -1.1, -2.0, -2.1, -0.6, 0.9];
    let found = infer(&wave, matched(&wave, &rows("t,y", 1.0, &y), &[]), &["a", "b"], Normal);
    // Over a whole turn the two terms are orthogonal, and regression gives the same width at every time.
    let half = 2.446_912 * (found.fit.sse / 6.0 / 4.0).sqrt();
    for (low, high) in found.bands[0].low.iter().zip(&found.bands[0].high) {
        assert_close((high - low) / 2.0, half, 0.02);
    }
}
