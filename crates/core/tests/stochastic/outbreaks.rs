use limiar_core::stochastic::Algorithm;

use crate::{ensemble, runs_of, sampler, sir};

/// The jump chain: with s susceptible, the next event is an infection with chance R₀s/(R₀s + N).
fn exact_final_sizes(size: usize, r0: f64) -> Vec<f64> {
    let mut reached = vec![vec![0.0; size + 2]; size];
    reached[size - 1][1] = 1.0;
    for s in (0..size).rev() {
        let infects = r0 * s as f64 / (r0 * s as f64 + size as f64);
        for i in (1..=size - s).rev() {
            reached[s][i - 1] += reached[s][i] * (1.0 - infects);
            if s > 0 {
                reached[s - 1][i + 1] += reached[s][i] * infects;
            }
        }
    }
    (0..size).rev().map(|s| reached[s][0]).collect()
}

#[test]
fn the_final_sizes_of_a_small_sir_have_the_exact_distribution() {
    let runs = ensemble(&sir(12, 1, 2.0), &[200.0], Algorithm::Exact, 40_000);
    let mut chi_squared = 0.0;
    for (place, chance) in exact_final_sizes(12, 2.0).into_iter().enumerate() {
        let seen = runs.outbreaks().iter().filter(|outbreak| outbreak.size == place as f64 + 1.0).count() as f64;
        chi_squared += (seen - 40_000.0 * chance).powi(2) / (40_000.0 * chance);
    }
    // 99.9% of χ² with 11 degrees of freedom.
    assert!(chi_squared < 31.3, "{chi_squared}");
    assert!(runs.outbreaks().iter().zip(runs.ends(2)).all(|(outbreak, &recovered)| outbreak.size == recovered));
}

#[test]
fn the_last_of_some_cases_recovers_after_a_harmonic_sum() {
    let runs = ensemble("state I = 4\nI -> : I", &[99.0], Algorithm::Exact, 10_000);
    let mean = runs.outbreaks().iter().map(|outbreak| outbreak.extinction.unwrap()).sum::<f64>() / 1e4;
    assert!((mean - 25.0 / 12.0).abs() < 0.05 && runs.outbreaks()[0].peak == 4.0, "{mean}");
}

#[test]
fn early_extinction_has_the_branching_processs_chance() {
    let start = "state S = 9999; state I = 1\n";
    // Where a host infects a vectors and a vector b hosts, a host's line ends with chance (b + 1) / (b (a + 1)).
    let cases = [
        ("S -> I : 3 * S * I / 9999\nI -> : I", 1.0 / 3.0),
        ("state E = 1\nS -> E : 2 * S * I / 9999\nE -> I : 5 * E\nI -> : I", 0.25),
        ("state I_v = 0 vector\n-> I_v : 4 * I\nI_v -> : I_v\nS -> I : S * I_v / 9999\nI -> : I", 2.0 / 5.0),
    ];
    for (flows, chance) in cases {
        let sampler = sampler(&format!("{start}{flows}"), &[12.0], Algorithm::Exact);
        let branching = sampler.branching().unwrap();
        assert!((branching.extinction - chance).abs() < 1e-6, "{flows}: {branching:?}");
        let fates = branching.fates(runs_of(&sampler, 1500).outbreaks());
        assert!((fates.died_early as f64 / 1500.0 - chance).abs() < 0.04 && fates.undecided < 15, "{flows}: {fates:?}");
    }
    let branching = |flows: &str| sampler(&format!("{start}I -> : I\n{flows}"), &[9.0], Algorithm::Exact).branching();
    assert_eq!(branching("S -> I : S * I / 9999").map(|it| it.extinction), Some(1.0));
    assert_eq!(
        [branching("S -> I : S * (I + 1) / 5000"), branching("S -> I : (2 + sin(t)) * S * I / 9999")],
        [None, None]
    );
}
