use limiar_core::Model;
use limiar_core::stochastic::{Algorithm, Sampler, Settings};

use crate::{BOTH, assert_moments, ensemble, runs_of, sampler, sir};

#[test]
fn a_count_of_arrivals_is_poisson_in_the_integral_of_any_rate() {
    let cases = [
        ("3 * t^2", 1000.0),
        ("50 * (1 + sin(t))", 50.0 * (11.0 - 10.0_f64.cos())),
        ("if(t > 7 and t < 7.001, 20000, 0)", 20.0),
        ("9000 * exp(-((t - 6) / 0.01)^2)", 90.0 * std::f64::consts::PI.sqrt()),
        ("r(t)\ntable r = [2, 0; 4, 3000; 5, 0]", 4500.0),
        ("r(mod(t, 5))\ntable r = [0, 0; 1, 7; 4, 0] steps", 42.0),
        ("k\nparam k = 0\nat 8: k = 500", 1000.0),
        ("k\nparam k = 0\nwhen t > 9 and x < 1: k = 500", 500.0),
    ];
    for (rate, integral) in cases {
        for algorithm in BOTH {
            assert_moments(
                &ensemble(&format!("state x = 0\n-> x : {rate}"), &[10.0], algorithm, 600),
                0,
                integral,
                integral,
            );
        }
    }
}

#[test]
fn births_and_deaths_have_kendalls_moments() {
    let growth = 0.5_f64.exp();
    let runs = ensemble("state x = 20\n-> x : 1.5 * x\nx -> : x", &[1.0], Algorithm::Exact, 5000);
    assert_moments(&runs, 0, 20.0 * growth, 20.0 * 5.0 * growth * (growth - 1.0));
}

#[test]
fn a_negative_rate_runs_its_flow_backwards_and_no_count_goes_below_0() {
    for algorithm in BOTH {
        // It is a death process, written the other way round.
        let survival = (-1.0_f64).exp();
        let backwards = ensemble("state x = 9000\n-> x : -x", &[1.0], algorithm, 500);
        assert_moments(&backwards, 0, 9000.0 * survival, 9000.0 * survival * (1.0 - survival));
        let drained = ensemble("state S = 10001\nstate V = 0\n2 S -> V : 5000", &[9.0], algorithm, 20);
        assert!(drained.ends(0).iter().all(|&left| left == 1.0) && drained.mean(1) == [5000.0]);
    }
}

#[test]
fn events_keep_counts_whole_and_totals_as_they_were() {
    for algorithm in BOTH {
        let text = "state S = 7\nstate R = 0\nS -> R : 0\nat 1: S = 0.7 * S, R = R + 0.3 * S";
        let runs = ensemble(text, &[0.5, 1.0], algorithm, 2000);
        assert!(runs.kept().iter().all(|run| run[0][0] == 7.0 && run[0][1] + run[1][1] == 7.0));
        assert_moments(&runs, 1, 2.1, 0.09);
        let closing = "state x = 1000\nparam k = 1\n-> x : k * x\nwhen x >= 50000: k = 0";
        assert_eq!(ensemble(closing, &[9.0], algorithm, 30).ends(0), [50000.0; 30]);
    }
}

#[test]
fn a_run_depends_on_its_seed_and_number_and_not_on_the_times_asked_for() {
    let text = sir(1000, 5, 3.0);
    let [few, many] = [&[20.0][..], &[0.0, 1.0, 2.5, 20.0]].map(|times| sampler(&text, times, Algorithm::Exact));
    assert_eq!(few.run(7).unwrap().outbreak, many.run(7).unwrap().outbreak);
    assert_ne!(few.run(7).unwrap().outbreak, few.run(8).unwrap().outbreak);
}

#[test]
fn shares_of_a_population_are_its_counts() {
    let shares =
        Model::parse("state S = 0.99\nstate I = 0.01\nstate R = 0\nS -> I : 2 * S * I\nI -> R : I").unwrap().defaults();
    let mut settings = Settings::at_times(vec![3.0]);
    assert!(Sampler::new(&shares, settings.clone()).err().unwrap().is_about_population());
    settings.population = Some(512.0);
    let scaled = runs_of(&Sampler::new(&shares, settings).unwrap(), 50);
    let counted = ensemble(&sir(512, 5, 2.0), &[3.0], Algorithm::Auto, 50);
    assert_eq!(scaled.ends(1).iter().map(|share| share * 512.0).collect::<Vec<_>>(), counted.ends(1));
}

#[test]
fn what_has_no_stochastic_run_says_why() {
    let cases = [
        ("state x = 5\nx -> : delay(x, 1)", "has a delay"),
        ("state x = 5", "no flow"),
        ("state x = 5\nstate v = 0\nx' = v\nv' = -x", "“v” has a loss that goes on"),
        ("state x = 5 in -9 .. 9\nx' = -x", "“x” can be negative"),
        ("state x = 5\nstate y = 0\nx -> 0.5 y : x", "“y” by a fraction"),
        ("state x = 5\n-> x : sqrt(2 - t)", "At t = 2, a rate"),
        ("state x = 5\n-> x : 9 * x", "a count passes"),
        ("state x = 5\n-> x : 1\nevery 1e-9: x = 5", "too many events"),
        ("state x = 5\n-> x : 1\nwhen x > 6: x = 0\nwhen x < 1: x = 9", "without end"),
    ];
    for (text, words) in cases {
        let mut settings = Settings::at_times(vec![9.0]);
        settings.effort = 1e7;
        let error =
            Sampler::new(&Model::parse(text).unwrap().defaults(), settings).and_then(|it| it.run(0)).unwrap_err();
        assert!(error.to_string().contains(words), "{text}: {error}");
    }
}

/// The package's tests read the same file. It changes only if the stream of random numbers does, which would change the
/// picture behind every shared link.
#[test]
fn a_seed_gives_the_runs_that_it_gives_in_the_package() {
    let cases: serde_json::Value =
        serde_json::from_str(include_str!("../../../../tests/reference/seeded.json")).unwrap();
    for case in cases.as_array().unwrap() {
        let until = case["until"].as_f64().unwrap();
        let mut settings = Settings::at_times(vec![until / 3.0, until]);
        settings.seed = 7;
        settings.population = case["population"].as_f64();
        let runs = runs_of(
            &Sampler::new(&Model::parse(case["text"].as_str().unwrap()).unwrap().defaults(), settings).unwrap(),
            6,
        );
        let numbers =
            |key: &str| case[key].as_array().unwrap().iter().map(|it| it.as_f64().unwrap() as f32).collect::<Vec<_>>();
        assert_eq!(runs.events(), case["events"].as_f64().unwrap(), "{}", case["text"]);
        assert_eq!(runs.ends(0).iter().map(|&end| end as f32).collect::<Vec<_>>(), numbers("last"));
        assert_eq!(runs.outbreaks().iter().map(|it| it.peak as f32).collect::<Vec<_>>(), numbers("peaks"));
    }
}
