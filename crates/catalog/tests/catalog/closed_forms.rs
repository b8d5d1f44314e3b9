//! The endemic points that the sources give in closed form, over random values.

use limiar_core::Instance;
use proptest::prelude::*;

use crate::support::{assert_close, cases, instance};

/// An endemic point exists or not, and if it does its first states are `expected`.
#[track_caller]
fn assert_endemic(instance: &Instance, exists: bool, expected: &[f64]) {
    let equilibria = instance.equilibria();
    assert_eq!(equilibria.endemic().is_some(), exists);
    if let Some(endemic) = equilibria.endemic() {
        endemic.state.iter().zip(expected).for_each(|(&found, &expected)| assert_close(found, expected, 1e-8));
    }
}

fn values<const N: usize>(instance: &Instance, names: [&str; N]) -> [f64; N] {
    names.map(|name| instance.value_of(name).unwrap())
}

/// The coefficients of the cubic for y₃: (2.6) for the first model and (2.17) for the second, each over the factor
/// μ″ₛ (μ′ₛ τ + 1)(μ_ω + μ_h), and in L = λ₀ y₃.
fn immunity_cubic(model: &Instance) -> [f64; 4] {
    let [theta, lambda_0, sigma_1, nu_1, sigma_2, nu_2, mu_h] =
        values(model, ["theta", "lambda_0", "sigma_1", "nu_1", "sigma_2", "nu_2", "mu_h"]);
    let [b, eta, tau, mu_s1, mu_s2, mu_w] = values(model, ["b", "eta", "tau", "mu_s1", "mu_s2", "mu_w"]);
    let (xi, lambda_1) = (model.value_of("xi").unwrap_or(0.0), model.value_of("lambda_1").unwrap_or(0.0));
    let (a, k) = (nu_2 + mu_h, sigma_1 + nu_1 + mu_h);
    let r = b * eta * lambda_0 / (mu_s2 * (mu_s1 * tau + 1.0) * (mu_w + mu_h));
    let (s, u) = (mu_h * (a + k) + sigma_2 * (a + nu_1), k * theta + a * nu_1);
    let worms = [mu_h + xi * nu_1, s + xi * u + lambda_1 * nu_1, k * (a + theta) * (sigma_2 + mu_h) + lambda_1 * u];
    let g = r * (mu_s2 * tau + 1.0) / lambda_0;
    [
        g * worms[0],
        g * worms[1] + nu_1 + mu_h - r * worms[0],
        g * worms[2] + s + u - r * worms[1],
        k * (a + theta) * (sigma_2 + mu_h) - r * worms[2],
    ]
}

proptest! {
    #![proptest_config(cases(100))]

    #[test]
    fn rosss_endemic_point_is_his_formula_4(bites in 0.01..0.5, recovery in 0.001..0.2) {
        let ross = instance("ross", &[("b_m", bites), ("r", recovery)]);
        let [b, b_m, f, f_m, m, m_m] = values(&ross, ["b", "b_m", "f", "f_m", "M", "M_m"]);
        let cycle = b * b_m * f * f_m;
        let excess = cycle - (m + recovery) * m_m;
        assert_endemic(&ross, excess > 0.0, &[excess / ((m + recovery) * b_m * f + cycle), excess / (m_m * b * f_m + cycle)]);
    }

    #[test]
    fn woolhouses_burden_is_one_transmission_less_the_inverse_of_the_other(beta in 5e-5..0.01, xi in 2e-6..2e-4) {
        let model = instance("woolhouse", &[("beta", beta), ("xi", xi)]);
        let burden = beta * 667.0 / 0.214 - 0.3 / (xi * 3571.0);
        assert_endemic(&model, burden > 0.0, &[burden]);
    }

    #[test]
    fn the_three_babesiosis_models_have_their_endemic_points(to_cattle in 1e-4..0.01, to_ticks in 1e-4..0.01, p in 0.01..1.0) {
        for id in ["babesiosis", "babesiosis-exponential", "babesiosis-logistic"] {
            let model = instance(id, &[("beta_B", to_cattle), ("beta_C", to_ticks), ("p", p)]);
            let ([lambda, mu_b, alpha, mu_c], r0) = (values(&model, ["lambda_B", "mu_B", "alpha_B", "mu_C"]), model.r0().unwrap());
            let infected = (1.0 - 1.0 / r0) / (1.0 + lambda / (mu_b + alpha) + lambda / to_cattle);
            let susceptible = lambda * infected / to_cattle + 1.0 / r0;
            let carriers = lambda * infected / (to_cattle * susceptible);
            let ticks = match id {
                "babesiosis" => None,
                "babesiosis-exponential" => Some(200.0 / (0.0006 + 0.0012 - mu_c)),
                _ => Some(17000.0 * (mu_c - 0.0006) / 0.00108),
            };
            let in_heads = |ticks: f64| vec![1e4 * susceptible, 1e4 * infected, ticks * (1.0 - carriers), ticks * carriers];
            assert_endemic(&model, r0 > 1.0, &ticks.map_or(vec![susceptible, infected, carriers], in_heads));
        }
    }

    #[test]
    fn the_shedding_snails_are_a_root_of_the_immunity_cubic(theta in 0.0..1.0, force in 2.0..15.0, loss in 0.0..0.5) {
        for id in ["immunity-1", "immunity-2"] {
            let model = instance(id, &[("theta", theta), ("lambda_0", force), ("nu_2", loss)]);
            let (l, [a, b, c, d]) = (force * model.equilibria().endemic().unwrap().state[7], immunity_cubic(&model));
            assert_close(((a * l + b) * l + c) * l, -d, 1e-8);
        }
    }
}
