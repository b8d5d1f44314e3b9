//! Generated epidemics, each written in several ways. R₀ is checked against a matrix built from the generator's own
//! knowledge of which flows are infections, and against the growth of a small infection.

use limiar_core::{Options, Quantity};
use proptest::prelude::*;

use crate::support::*;

const STATES: [&str; 7] = ["S", "V", "E", "I", "A", "W", "R"];
const PARAMS: [&str; 14] = ["b", "u", "eps", "sg", "p", "g", "al", "mu", "nu", "om", "xi", "dl", "bw", "rel"];

#[derive(Clone, Debug)]
struct Epidemic {
    values: [f64; 14],
    is_by_frequency: bool,
    has_water: bool,
    has_relapse: bool,
    /// Whether births are μN, and not a constant.
    keeps_size: bool,
}

/// A rate is a product of sums.
type Flow = (&'static str, &'static str, Vec<Vec<&'static str>>);

#[derive(Clone, Copy, Debug)]
enum Spelling {
    Flows,
    Factored,
    Expanded,
    WithLets,
    OverN,
    InNumbers,
}

impl Epidemic {
    fn flows(&self) -> Vec<Flow> {
        let per_head = if self.is_by_frequency { "1/N" } else { "1" };
        let contact = |who| vec![vec!["b"], vec!["1", "-u"], vec![who], vec!["I", "eps*A"], vec![per_head]];
        let mut flows = vec![
            ("", "S", vec![vec!["mu"], vec![if self.keeps_size { "N" } else { "1" }]]),
            ("S", "E", contact("S")),
            ("V", "E", contact("0.25*V")),
            ("S", "V", vec![vec!["nu*S"]]),
            ("E", "I", vec![vec!["p"], vec!["sg*E"]]),
            ("E", "A", vec![vec!["1", "-p"], vec!["sg*E"]]),
            ("I", "R", vec![vec!["g*I"]]),
            ("A", "R", vec![vec!["2*g*A"]]),
            ("I", "", vec![vec!["al*I"]]),
            ("R", "S", vec![vec!["om*R"]]),
            ("W", "", vec![vec!["dl*W"]]),
        ];
        flows.extend(["S", "V", "E", "I", "A", "R"].map(|state| (state, "", vec![vec!["mu"], vec![state]])));
        if self.has_water {
            flows.extend([("", "W", vec![vec!["xi*I"]]), ("S", "E", vec![vec!["bw*S*W/(1 + W)"]])]);
        }
        if self.has_relapse {
            flows.push(("R", "I", vec![vec!["rel*R"]]));
        }
        flows
    }

    /// By following one case through its stages.
    fn r0(&self) -> f64 {
        let [b, u, eps, sg, p, g, al, mu, nu, om, xi, dl, bw, rel] = self.values;
        let susceptible = mu / (mu + nu);
        let contacts = b * (1.0 - u) * (susceptible + 0.25 * (1.0 - susceptible));
        let by_water = if self.has_water { bw * susceptible * xi / dl } else { 0.0 };
        let relapses = if self.has_relapse { rel / (rel + om + mu) } else { 0.0 };
        let time_in_a = (1.0 - p) / (2.0 * g + mu);
        let time_in_i = (p + 2.0 * g * time_in_a * relapses) / (g + al + mu - g * relapses);
        sg / (sg + mu) * ((contacts + by_water) * time_in_i + contacts * eps * time_in_a)
    }

    fn text(&self, spelling: Spelling, turn: usize, infection: f64) -> String {
        let mut flows = self.flows();
        let count = flows.len();
        flows.rotate_left(turn % count);
        let factored = |rate: &[Vec<&str>]| {
            let mut factors: Vec<_> = rate.iter().map(|sum| format!("({})", sum.join(" + "))).collect();
            factors.rotate_left(turn % rate.len());
            factors.join(" * ")
        };
        let mut lines = vec!["let N = S + V + E + I + A + R".to_owned()];
        for (index, (from, to, rate)) in flows.iter().enumerate() {
            match spelling {
                Spelling::Flows | Spelling::InNumbers => lines.push(format!("{from} -> {to} : {}", factored(rate))),
                Spelling::WithLets => lines.push(format!("let f{index} = {}", factored(rate))),
                _ => {}
            }
        }
        for state in STATES.iter().filter(|_| !matches!(spelling, Spelling::Flows | Spelling::InNumbers)) {
            let mut sum = "0".to_owned();
            for (index, (from, _, rate)) in
                flows.iter().enumerate().filter(|(_, flow)| [flow.0, flow.1].contains(state))
            {
                let terms = match spelling {
                    Spelling::Expanded => multiplied_out(rate),
                    Spelling::OverN => multiplied_out(&[&rate[..], &[vec!["N"]]].concat()),
                    Spelling::WithLets => vec![format!("f{index}")],
                    _ => vec![factored(rate)],
                };
                sum.extend(terms.iter().map(|term| format!(" {} {term}", if from == state { "-" } else { "+" })));
            }
            lines.push(if matches!(spelling, Spelling::OverN) {
                format!("{state}' = ({sum}) / N")
            } else {
                format!("d{state}/dt = {sum}")
            });
        }
        let keyword = if matches!(spelling, Spelling::InNumbers) { "let" } else { "param" };
        lines.extend(PARAMS.iter().zip(self.values).map(|(name, value)| format!("{keyword} {name} = {value}")));
        let susceptible = self.values[7] / (self.values[7] + self.values[8]);
        let start = [susceptible - infection, 1.0 - susceptible, infection, 0.0, 0.0, 0.0, 0.0];
        lines.extend(STATES.iter().zip(start).map(|(name, value)| format!("state {name} = {value:e}")));
        lines.extend(["infected E, I, A, W", "infected I", ""].get(turn % 3).map(|&line| line.to_owned()));
        let count = lines.len();
        lines.rotate_left(turn * 7 % count);
        lines.join("\n")
    }
}

fn multiplied_out(rate: &[Vec<&str>]) -> Vec<String> {
    let times = |terms: Vec<String>, sum: &Vec<&str>| {
        terms.iter().flat_map(|term| sum.iter().map(move |part| format!("{term} * ({part})"))).collect()
    };
    rate.iter().fold(vec!["1".to_owned()], times)
}

fn epidemics() -> impl Strategy<Value = Epidemic> {
    (prop::array::uniform14(0.05..0.95), any::<[bool; 4]>()).prop_map(|(mut values, flags)| {
        values[0] *= 25.0;
        Epidemic { values, is_by_frequency: flags[0], has_water: flags[1], has_relapse: flags[2], keeps_size: flags[3] }
    })
}

proptest! {
    #![proptest_config(seeded(48))]

    #[test]
    fn r0_does_not_move_when_a_model_is_rewritten(epidemic in epidemics(), turn in 0..1000_usize) {
        use Spelling::*;
        for spelling in [Flows, Factored, Expanded, WithLets, OverN, InNumbers] {
            let text = epidemic.text(spelling, turn, 1e-3);
            let found = typed(&text).r0();
            let is_right = found.is_ok_and(|r0| (r0 / epidemic.r0() - 1.0).abs() < 1e-8);
            prop_assert!(is_right, "{found:?}, not {}, as {spelling:?}:\n{text}", epidemic.r0());
        }
    }

    #[test]
    fn r0_is_above_1_exactly_where_a_small_infection_grows(epidemic in epidemics(), season in 0.0..1.0, turn in 0..1000_usize) {
        let mut text = epidemic.text(Spelling::Expanded, turn, 1e-30);
        if turn % 2 == 0 {
            text = text.replace("param b =", &format!("let b = b0 * (1 + {season} * sin(2 * pi * t / 5))\nparam b0 ="));
        }
        let instance = typed(&text);
        let r0 = instance.r0().unwrap();
        let run = instance.simulate(&Options { rtol: 1e-8, atol: Some(1e-200), ..Options::until(25.0) }).unwrap();
        let exposed = |time| run.value_at(named(&instance, "E"), time);
        prop_assume!((r0 - 1.0).abs() > 0.03 && run.peak(Quantity::State(0)).1.is_finite() && exposed(25.0) < 1e-6);
        prop_assert_eq!(r0 > 1.0, exposed(25.0) > exposed(20.0), "R₀ = {} for\n{}", r0, text);
    }
}
