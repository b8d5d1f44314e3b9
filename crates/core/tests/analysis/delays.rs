use std::f64::consts::{E, PI};

use limiar_core::Options;
use limiar_core::analysis::BifurcationKind::Hopf;
use limiar_core::analysis::Stability::*;
use proptest::prelude::*;

use crate::support::*;

/// The lag and frequency at which x′ = −a x(t) − b x(t − τ) loses stability.
fn scalar_hopf(a: f64, b: f64) -> (f64, f64) {
    let frequency = (b * b - a * a).sqrt();
    ((-a / b).acos() / frequency, frequency)
}

#[test]
fn hutchinsons_roots_are_lamberts_w() {
    let roots = &textbook("hutchinson", &[]).equilibria().points[1].eigenvalues;
    // W₀(−1) and W₁(−1).
    let expected = [-0.318_131_505_204_764, 1.337_235_701_430_689, -2.062_277_729_598_284, 7.588_631_178_472_513];
    assert_near(&[roots[0].re, roots[0].im, roots[2].re, roots[2].im], &expected, 1e-10);
    for (tau, stability) in [
        (0.0, StableNode),
        (1e-12, StableNode),
        (1e-6, StableNode),
        (0.99 / E, StableNode),
        (1.01 / E, StableSpiral),
        (PI / 2.0, Undecided),
        (1e4, UnstableSpiral),
    ] {
        let found = textbook("hutchinson", &[("tau", tau)]).equilibria().points[1].stability;
        assert_eq!(found, stability, "{tau}");
    }
}

#[test]
fn the_classic_delay_equations_have_their_hopf_points() {
    let cases = [
        ("hutchinson", scalar_hopf(0.0, 1.0)),
        ("nicholson", scalar_hopf(0.175, 0.175 * ((8.0_f64 / 0.175).ln() - 1.0))),
        ("mackey-glass", scalar_hopf(0.1, 0.4)),
    ];
    for (name, (lag, frequency)) in cases {
        let diagram = diagram(&textbook(name, &[]), "tau", 0.0, 25.0);
        assert_bifurcations(&diagram, &[(Hopf, lag)]);
        assert_near(&[diagram.points[0].frequency.unwrap()], &[frequency], 1e-7);
    }
}

#[test]
fn those_in_transit_through_a_fixed_immune_period_are_counted() {
    let sirs = textbook("sirs-lag", &[]);
    assert_equilibria(&sirs, &[(&[1.0, 0.0, 0.0], UnstableNode), (&[1.0 / 3.0; 3], StableSpiral)]);
    // The history, the initial recovered and an event each move the hidden total; the run must agree.
    let text = sirs.model().text();
    let others = [
        text.replace(", tau, 0)", ", tau)"),
        text.replace("R = 0", "R = 0.2"),
        format!("{text}at 40: R = R + I / 2, I = I / 2"),
    ];
    for text in others {
        let instance = typed(&text);
        let end = instance.simulate(&Options { rtol: 1e-9, ..Options::default() }).unwrap().state_at(2000.0);
        assert_near(&instance.equilibria().endemic().unwrap().state, &end, 1e-6);
    }
}

#[test]
fn an_unstable_root_at_a_high_frequency_is_not_missed() {
    // λ² + 0.2 λ + 1600 = 20 e^(−λτ): the resonance at 40 is fed or damped as the lag's phase turns.
    for (turns, is_stable) in [(12.25, true), (12.75, false)] {
        let lag = turns * 2.0 * PI / 40.0;
        let spring =
            typed(&format!("state x = 1\nstate v = 0\nx' = v\nv' = -0.2 * v - 1600 * x + 20 * delay(x, {lag})"));
        let point = &spring.equilibria().points[0];
        assert_eq!((point.is_stable(), point.stability.is_unstable()), (is_stable, !is_stable));
        assert!((point.eigenvalues[0].im - 40.0).abs() < 1.0);
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn a_scalar_equation_is_stable_exactly_below_its_critical_lag(a in 0.0..20.0_f64, excess in 0.1..5.0_f64, share in 0.01..3.0_f64) {
        let (b, lag) = (a + excess, share * scalar_hopf(a, a + excess).0);
        let equilibria = typed(&format!("state x = 1\nx' = -{a} * x - {b} * delay(x, {lag})")).equilibria();
        prop_assert_eq!(equilibria.points[0].is_stable(), share < 1.0);
        for root in &equilibria.points[0].eigenvalues {
            prop_assert!((root + a + b * (-root * lag).exp()).norm() < 1e-7 * (root.norm() + b));
        }
    }
}
