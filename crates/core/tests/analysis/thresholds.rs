use limiar_core::analysis::R0Error;

use crate::support::*;

#[test]
fn the_matrices_of_seir_are_the_textbooks() {
    let (sigma, gamma, mu) = (0.2, 1.0 / 7.0, 1.0 / 25550.0);
    for name in ["seir", "seir-lines"] {
        let generation = textbook(name, &[]).next_generation().unwrap();
        assert!(generation.infected == [1, 2] && generation.at_equilibrium);
        assert_near(&generation.f.rows().flatten().copied().collect::<Vec<_>>(), &[0.0, 0.5, 0.0, 0.0], 1e-9);
        assert_near(
            &generation.v.rows().flatten().copied().collect::<Vec<_>>(),
            &[sigma + mu, 0.0, -sigma, gamma + mu],
            1e-12,
        );
    }
}

#[test]
fn r0_is_taken_where_the_uninfected_population_settles() {
    assert_near(&[textbook("vaccination", &[]).r0().unwrap()], &[0.25 / 0.101], 1e-9);
    assert_near(&[textbook("backward", &[]).r0().unwrap()], &[2.5 * (0.01 + 0.2 * 0.05) / 0.06], 1e-9);
    assert_near(&[textbook("strains", &[]).r0().unwrap()], &[0.4 / 0.11], 1e-9);
    assert_near(&[textbook("treatment", &[]).r0().unwrap()], &[1.6 / 2.3], 1e-9);
}

#[test]
fn new_infections_are_told_apart_however_the_line_is_written() {
    let rates = [
        "0.3 * I * (1 - I) - 0.1 * I",
        "I * (0.3 * (1 - I) - 0.1)",
        "(b - g) * I - b * I^2",
        "b * I - g * I",
        "-(g * I - (1 - exp(-b * I)))",
        "(6 * I * (1 - I) - 2 * I) / 20",
        "0.4 * I * (1 - I - 0.25) - g * I",
    ];
    for rate in rates {
        let sis = typed(&format!("param b = 0.3\nparam g = 0.1\nstate I = 0.01\nI' = {rate}\ninfected I"));
        assert!((sis.r0().unwrap() - 3.0).abs() < 1e-9, "{rate}: {:?}", sis.r0());
    }
}

#[test]
fn saturated_treatment_is_a_transition_and_not_an_infection() {
    let text = "state S = 1\nstate I = 0.01\nstate T = 0\nlet care = 0.2 * I / (1 + I)\ninfected I, T
        S' = -S * (I + 0.1 * T)\nI' = S * (I + 0.1 * T) - care - 0.3 * I\nT' = care - 0.5 * T";
    assert_near(&[typed(text).r0().unwrap()], &[2.0 + 0.4 * 0.2], 1e-9);
}

#[test]
fn stages_of_fixed_length_give_their_known_r0() {
    assert_near(&[textbook("seir-lag", &[]).r0().unwrap()], &[0.5 * (-0.08_f64).exp() / 0.11], 1e-9);
    let fixed = "state S = 1\nstate I = 1e-9\nS -> I : 0.3 * S * I\nI -> : delay(0.3 * S * I, 7, 0)\ninfected I";
    assert_near(&[typed(fixed).r0().unwrap()], &[2.1], 1e-6);
}

#[test]
fn a_growing_population_and_a_lockdown_are_taken_at_the_start() {
    let sis = "state S = 90\nstate I = 10\nI -> S : 0.1 * I\ninfected I\nS -> I : b * S * I / (S + I)\n";
    let growing = typed(&format!("{sis}let b = 0.3\n-> S : 0.01 * S")).next_generation().unwrap();
    assert!(!growing.at_equilibrium);
    let lockdown = typed(&format!("{sis}let b = if(t < 30, 0.3, 0.05)"));
    assert_near(&[growing.r0, lockdown.r0().unwrap()], &[3.0, 3.0], 1e-12);
    assert_eq!(typed(&format!("{sis}let b = 2 + sin(t) + sin(pi * t)")).r0(), Err(R0Error::Forced));
    assert_eq!(typed(&format!("{sis}let b = 1\n-> I : 1")).r0(), Err(R0Error::NoDiseaseFreeState));
}

#[test]
fn where_there_is_no_r0_the_reason_is_given() {
    assert_eq!(textbook("lotka", &[]).r0(), Err(R0Error::NoInfectedStates));
    assert_eq!(typed("state S = 9\nstate I = 1\nS -> I : S * I\ninfected I").r0(), Err(R0Error::NoExit));
}

#[test]
fn elasticities_and_critical_values_are_the_same_by_formula_and_by_matrix() {
    let by_matrix = textbook("vaccination", &[]);
    let by_formula = typed(&format!("{}r0 = beta * (1 - p) / (gamma + mu)", by_matrix.model().text()));
    for instance in [by_matrix, by_formula] {
        let elasticities: Vec<f64> = instance.elasticities().into_iter().map(|(_, value)| value).collect();
        assert_near(&elasticities, &[1.0, -0.1 / 0.101, -0.001 / 0.101, -1.0], 1e-6);
        let critical = |name| instance.critical_value(named(&instance, name));
        assert_near(&["beta", "gamma", "p"].map(|name| critical(name).unwrap()), &[0.202, 0.249, 0.798], 1e-9);
        assert_near(&[critical("mu").unwrap()], &[0.15], 1e-9);
        assert_eq!(critical("S"), None);
    }
}

#[test]
fn the_critical_value_is_the_nearest_and_never_a_pole() {
    let critical = |formula: &str| {
        let instance = typed(&format!("param a = 4 in 0 .. 10\nparam b = 2 * a\nstate x = 1\nx' = -x\nr0 = {formula}"));
        instance.critical_value(named(&instance, "a"))
    };
    assert_near(&[critical("1 + (a - 1) * (a - 5.5)").unwrap(), critical("b / 30").unwrap()], &[5.5, 15.0], 1e-12);
    assert_near(&[critical("1e-4 / a").unwrap()], &[1e-4], 1e-9);
    assert_eq!(critical("1 + 1 / (a - 5.1)"), None);
}
