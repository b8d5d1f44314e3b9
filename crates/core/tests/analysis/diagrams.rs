use limiar_core::analysis::BifurcationKind::*;
use limiar_core::analysis::{Diagram, DiagramError, Remark};
use limiar_core::model::SliderRange;
use limiar_core::{Options, Quantity};

use crate::support::*;

/// How many feasible branches pass a value, and how many of them are stable.
fn count_at(diagram: &Diagram, value: f64) -> (usize, usize) {
    let pairs = diagram.branches.iter().flat_map(|branch| branch.points.windows(2));
    let passing = pairs.filter(|pair| pair[0].feasible && (pair[0].value < value) != (pair[1].value < value));
    (passing.clone().count(), passing.filter(|pair| pair[0].stable).count())
}

#[test]
fn both_branches_appear_from_either_side_of_the_threshold() {
    for (beta, log, high) in [(0.05, false, 1.0), (0.9, false, 1.0), (0.4, true, 1e3), (0.4, false, 1e3)] {
        let sirs = textbook("sirs", &[("beta", beta)]);
        let range = SliderRange { low: if log { 1e-4 } else { 0.0 }, high, log };
        let diagram = sirs.bifurcations(named(&sirs, "beta"), range).unwrap();
        assert_bifurcations(&diagram, &[(Transcritical, 0.1)]);
        assert_near(&diagram.points[0].state, &[1000.0, 0.0, 0.0], 1e-9);
        assert_eq!([0.09, 0.11, 0.99].map(|value| count_at(&diagram, value)), [(1, 1), (2, 1), (2, 1)]);
        for point in diagram.branches.iter().flat_map(|branch| &branch.points).filter(|point| point.state[1] > 0.0) {
            assert_near(&point.state[..1], &[100.0 / point.value], 1e-6);
        }
    }
}

#[test]
fn a_backward_bifurcation_has_a_fold_below_its_threshold() {
    // The discriminant of the quadratic for I vanishes.
    let (phi, theta, s) = (0.05, 0.01, 0.2_f64);
    let fold = (s - theta - s * phi + 2.0 * (s * (1.0 - s) * phi).sqrt()) / s;
    let diagram = diagram(&textbook("backward", &[]), "beta", 0.5, 6.0);
    assert_bifurcations(&diagram, &[(Fold, fold), (Transcritical, 3.0)]);
    assert_eq!([1.0, 2.5, 5.0].map(|value| count_at(&diagram, value)), [(1, 1), (3, 2), (2, 1)]);
}

#[test]
fn enrichment_makes_predator_and_prey_oscillate() {
    let model = textbook("rosenzweig", &[]);
    let diagram = diagram(&model, "K", 0.2, 8.0);
    assert_bifurcations(&diagram, &[(Transcritical, 1.0), (Hopf, 3.0)]);
    assert_near(&[diagram.points[1].frequency.unwrap()], &[(1.0_f64 / 12.0).sqrt()], 1e-7);
    assert_eq!([0.5, 2.0, 7.0].map(|value| count_at(&diagram, value)), [(2, 1), (3, 1), (3, 0)]);

    let (prey, rich) = ([Quantity::State(0)], model.with(&[("K", 4.0)]).unwrap());
    assert_eq!(model.oscillation(&prey), None);
    let run = rich.simulate(&Options { rtol: 1e-9, ..Options::until(3000.0) }).unwrap();
    let late = run.trace(&prey, 2900.0, 3000.0, 20_000).values.remove(0);
    let (low, high) = rich.oscillation(&prey).unwrap().extremes[0];
    assert_near(
        &[low, high],
        &[late.iter().copied().fold(4.0, f64::min), late.iter().copied().fold(0.0, f64::max)],
        1e-3,
    );
}

#[test]
fn the_cycle_of_hopfs_normal_form_has_its_known_radius() {
    let text = "param a = 1\nstate x = 1 in -2 .. 2\nstate y = 0 in -2 .. 2\nlet g = a - x^2 - y^2\nx' = g * x - y\ny' = g * y + x";
    for a in [0.002, 0.25, 2.0_f64] {
        let cycle = typed(text).with(&[("a", a)]).unwrap().oscillation(&[Quantity::State(1)]).unwrap();
        assert_near(&[cycle.extremes[0].0, cycle.extremes[0].1], &[-a.sqrt(), a.sqrt()], 2e-3);
    }
    assert_eq!(typed(&text.replace("a - x^2 - y^2", "a")).oscillation(&[Quantity::State(1)]), None);
}

#[test]
fn folds_and_pitchforks_are_named() {
    assert_bifurcations(&diagram(&textbook("harvest", &[]), "H", 200.0, 0.0), &[(Fold, 125.0)]);
    assert_bifurcations(&diagram(&textbook("pitchfork", &[]), "r", -1.0, 1.0), &[(Pitchfork, 0.0)]);
    let lorenz = diagram(&textbook("lorenz", &[]), "rho", 0.0, 30.0);
    assert_bifurcations(&lorenz, &[(Pitchfork, 1.0), (Hopf, 470.0 / 19.0), (Hopf, 470.0 / 19.0)]);

    let budworm = diagram(&textbook("budworm", &[]), "r", 0.1, 0.8);
    assert_eq!(budworm.points.len(), 2);
    for fold in budworm.points {
        let x = fold.state[0];
        assert_near(
            &[fold.value, 10.0],
            &[2.0 * x.powi(3) / (1.0 + x * x).powi(2), 2.0 * x.powi(3) / (x * x - 1.0)],
            1e-7,
        );
    }
}

#[test]
fn a_closed_loop_that_touches_no_other_branch_is_drawn_once() {
    let isola = diagram(&typed("param a = 0\nstate x = 1\nx' = x * (1 - (x - 3)^2 - (a - 5)^2)"), "a", 0.0, 10.0);
    assert_bifurcations(&isola, &[(Fold, 4.0), (Fold, 6.0)]);
    assert_eq!([3.0, 4.5, 5.5].map(|value| count_at(&isola, value)), [(1, 1), (3, 2), (3, 2)]);
}

#[test]
fn an_initial_value_that_sets_a_total_can_be_swept() {
    let sis = typed("state S = 90\nstate I = 10\nS -> I : 0.004 * S * I\nI -> S : 0.1 * I\ninfected I");
    assert_bifurcations(&diagram(&sis, "S", 0.0, 200.0), &[(Transcritical, 15.0)]);
    assert_near(&[sis.critical_value(named(&sis, "S")).unwrap()], &[15.0], 1e-9);
}

#[test]
fn a_line_of_centres_has_no_bifurcation() {
    assert_bifurcations(&diagram(&textbook("lotka", &[]), "a", 0.0, 3.0), &[]);
}

#[test]
fn a_sweep_that_makes_no_sense_is_refused() {
    let sir = typed("param b = 1\nlet c = b\nstate S = 9\nstate I = 1\nS -> I : b * S * I\nI -> : I");
    assert_eq!(diagram(&sir, "b", 0.0, 2.0).remarks, [Remark::Continuum]);
    let sweep = |name, low, high, log| sir.bifurcations(named(&sir, name), SliderRange { low, high, log });
    assert_eq!(sweep("c", 0.0, 1.0, false), Err(DiagramError::NotAnInput));
    for (low, high, log) in [(1.0, 1.0, false), (0.0, 1.0, true), (f64::NAN, 1.0, false), (0.0, f64::INFINITY, false)] {
        assert_eq!(sweep("b", low, high, log), Err(DiagramError::BadRange));
    }
}
