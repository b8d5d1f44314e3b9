use limiar_core::{Model, Options};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

const DECLARED: &str = "state S = 900; state E = 9; state I = 20; state R = 1; state C = 0
    param b = 0.5; param g = 0.1; param m = 0.01; param p = 0.3; param k = 20\nlet N = S + E + I + R\n";

fn flows(derivatives: &str) -> Vec<String> {
    let mut lines = Model::parse(&format!("{DECLARED}{derivatives}")).unwrap().paired_flows().unwrap().to_vec();
    lines.sort();
    lines
}

#[test]
fn derivatives_give_the_flows_that_their_author_had_in_mind() {
    let cases: [(&str, &[&str]); 9] = [
        (
            "S' = -b*S*I/N\nI' = I*(b*S/N - g - m)\nR' = g*I",
            &["I -> : m * I", "I -> R : g * I", "S -> I : b * S * I / N"],
        ),
        (
            "S' = -b*S*I\nE' = p*b*S*I\nI' = (1 - p)*b*S*I",
            &["S -> E : b * p * S * I", "S -> I : b * S * I - b * p * S * I"],
        ),
        ("S' = -(1 - p)*b*S*I\nI' = (1 - p)*b*S*I\nC' = (1 - p)*b*S*I", &["S -> I + C : b * S * I - b * p * S * I"]),
        ("I' = -0.1*I\nR' = 0.07*I\nC' = 10*I", &["-> C : 10 * I", "I -> : 0.03 * I", "I -> R : 0.07 * I"]),
        ("I' = -g*I\nC' = k*g*I", &["-> C : g * k * I", "I -> : g * I"]),
        ("S' = -b*S*E\nE' = -b*S*E\nC' = b*S*E", &["S + E -> C : b * S * E"]),
        ("I' = b*I*(1 - I/k) - g*I", &["-> I : b * I - b * I^2 / k", "I -> : g * I"]),
        ("I' = b*I*(1 - I/k)", &["-> I : b * I", "I -> : b * I^2 / k"]),
        (
            "S' = k - m*S - 0.2*(1 - p)*S\nR' = 0.2*(1 - p)*S",
            &["-> S : k", "S -> : m * S", "S -> R : 0.2 * S - 0.2 * p * S"],
        ),
    ];
    for (derivatives, expected) in cases {
        assert_eq!(flows(derivatives), expected, "{derivatives}");
    }
}

proptest! {
    #![proptest_config(Config { cases: 400, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn the_flows_add_up_to_the_derivatives(terms in prop::collection::vec((0..5_usize, 0..5_usize, 0..8_usize, 0..4_usize), 1..7)) {
        let states = ["S", "E", "I", "R"];
        let mut rates = states.map(|state| format!("{state}' = 0"));
        for (from, to, constant, shape) in terms {
            let constant = ["b", "g", "b*p", "b*(1 - p)", "0.3", "0.1*(1 - p)", "(g + m)", "0.2*(1 + sin(t)/2)"][constant];
            let term = format!("{constant} * {} * {}", states[from % 4], ["1", "I/N", "I/1000", "(1 - R/2000)"][shape]);
            for (state, sign) in [(from, '-'), (to, '+')] {
                rates.get_mut(state).into_iter().for_each(|rate| *rate += &format!(" {sign} {term}"));
            }
        }
        let model = Model::parse(&format!("{DECLARED}{}", rates.join("\n"))).unwrap();
        let Ok(lines) = model.paired_flows() else { return Ok(()) };
        let again = Model::parse(&format!("{DECLARED}{}", lines.join("\n"))).unwrap();
        let [ours, theirs] = [again, model.clone()].map(|it| it.defaults().simulate(&Options::until(1.0)).unwrap().state_at(1.0));
        prop_assert!(ours.iter().zip(theirs).all(|(a, b)| (a - b).abs() < 1e-4 * (1.0 + b)), "{rates:?} {lines:?}");
    }
}
